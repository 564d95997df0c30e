package columns

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	ofLines = regexp.MustCompile(`\b(line|ln|suffix|suf|split|release|rel|lot|sub|pos|position|item (no|nr|num|number)|routing reference|delivery|call.?off|zeile|ligne|linea|riga|regel)\b`)
	// OfAssemblies part an order too, into its final assembly, numbered 0, and those that go into that.
	OfAssemblies = regexp.MustCompile(`\b(asm|assembly seq)`)
	// ofPlacesInLists are those of them that may only number the rows.
	ofPlacesInLists = regexp.MustCompile(`\b(line|ln|pos|position|item|zeile|ligne|linea|riga|regel)\b`)
)

// settleLines looks for the column that parts an order into several, if its rows cannot be those of one.
func (ex *Export) settleLines(t *Table) {
	operations := ex.Only(OperationsRole)
	if t.Role == OrdersRole && operations != nil && operations.Has(Line) {
		ex.findByValues(t, Line, func(i int) bool { return sameHeader(t.Headers[i].Text, operations.Column(Line).Text) })
	}
	if t.Has(Line) || t.Role == OrdersRole && !ex.ByProduct && (operations == nil || !operations.Has(Line)) {
		return
	}
	if release := t.Column(Release); t.numbersReleases() {
		t.Drop(Release)
		// Unless it turns out to part the orders, a bare "Release" is a time from time zero after all.
		defer func() {
			if t.Free(release.Index) && !t.headed(release.Index, OfIdentity) {
				t.bound[Release.id] = release
			}
		}()
	}
	whole := t.clashes(-1)
	if whole == (clash{}) {
		return
	}
	products := whole.products
	ex.findByValues(t, Line, func(i int) bool { return t.headed(i, ofLines) && !t.Sample(i).Dated() && ex.parts(t, i, whole) })
	if c := t.Column(Product); !t.Has(Line) && products != "" && !ex.Dropped(Line) && t.Role == OperationsRole {
		ex.Doubt(t, c.Text, "%q changes within order %q, and its rows are taken as one route; if each product is made by itself give %s, and if not %s",
			c.Text, products, AsField(Line, c.Header), Dropped(Line))
	}
}

// numbersReleases reports whether the column taken for the release holds no dates, as "Release no." does not, nor a 2 beside due dates.
func (t *Table) numbersReleases() bool {
	c, has := t.LookUp(Release)
	if !has || c.Settled || c.Unit != 0 || t.Sample(c.Index).Dated() {
		return false
	}
	s := t.Sample(c.Index)
	return t.headed(c.Index, OfIdentity) || t.Has(Due) && t.Sample(t.Column(Due).Index).Dated() && s.Above(0) && !s.Above(99)
}

// parts reports whether a column's values part the orders into jobs, and so explain what speaks against each being one.
func (ex *Export) parts(t *Table, index int, whole clash) bool {
	parted := t.clashes(index)
	switch {
	case parted.products != "":
		return false
	case t.Role == OrdersRole:
		return !parted.repeats
	// Steps whose numbers run on are one route, and a running number parts any rows.
	case !whole.repeats && (t.Has(Step) || t.numbersRows(index)):
		return false
	case whole.products != "":
		return true
	case ex.flags.SameStep || ex.flags.SameStepParallel || parted.repeats:
		return false
	}
	return whole.facts && !parted.facts || whole.repeats && !t.headed(index, ofPlacesInLists)
}

// clash is what speaks against some rows being one job's.
type clash struct {
	// products is an order whose product changes.
	products string
	// repeats says that a step's number or an order's row comes twice, and facts that a due date or a quantity changes.
	repeats, facts bool
}

// clashes looks at the rows that share an order, and a value in some column unless that is -1.
func (t *Table) clashes(line int) (found clash) {
	type lot struct{ order, line, step string }
	made, facts, seen := map[lot]string{}, map[lot]string{}, map[lot]bool{}
	t.eachWithin(line, func(r Row, order, line string) {
		of := lot{order: order, line: line}
		if product := r.Text(Product); product != "" && words.Caseless(cmp.Or(made[of], product)) != words.Caseless(product) {
			found.products = cmp.Or(found.products, order)
		}
		if own := r.Text(Due) + "\n" + r.Text(Quantity); r.Text(Due) != "" || !t.Has(Due) {
			facts[of] = cmp.Or(facts[of], own)
			found.facts = found.facts || own != facts[of]
		}
		made[of], of.step = cmp.Or(made[of], r.Text(Product)), r.Text(Step)
		if of.step != "" || t.Role == OrdersRole {
			found.repeats, seen[of] = found.repeats || seen[of], true
		}
	})
	return found
}

// numbersRows reports whether a column has another value in each of an order's rows, as a running number has.
func (t *Table) numbersRows(index int) bool {
	seen, differs := map[[2]string]bool{}, true
	t.eachWithin(index, func(_ Row, order, value string) {
		differs, seen[[2]string{order, value}] = differs && !seen[[2]string{order, value}], true
	})
	return differs
}

// eachWithin goes through the first rows with their order and their value in a column, where a blank is the one above.
func (t *Table) eachWithin(index int, visit func(r Row, order, value string)) {
	// No model has more rows, and an export of past orders shows as much in these.
	const enough = 4 * shop.MaxOperations
	order, value := "", ""
	for _, cells := range t.Body[:min(len(t.Body), enough)] {
		r := Row{t, cells}
		if own := r.Text(t.KeyField()); own != "" && own != order {
			order, value = own, ""
		}
		if index >= 0 {
			value = cmp.Or(cells.At(index).Text, value)
		}
		visit(r, order, value)
	}
}

// FiltersOrders reports whether the filter stands on each order's first row only, and so speaks of all its rows.
func (t *Table) FiltersOrders() bool {
	if t.filtersOrders == nil {
		index := t.Column(Filter).Index
		t.filtersOrders = new(t.Sample(index).Gaps && !t.isSparse(index) && !slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
			return t.text(row, Job) == "" && !row.At(index).Missing()
		}))
	}
	return *t.filtersOrders
}

// findVersions takes a column that tells a product's routings apart, if the orders have one of the same name.
func (ex *Export) findVersions(t *Table) {
	orders := ex.Only(OrdersRole)
	if !ex.IsRouting(t) {
		return
	}
	ex.findByValues(t, Version, func(i int) bool {
		own := orders.find(t.Headers[i].Text)
		return own >= 0 && orders.Free(own) && t.headed(i, ofVersions) && !t.decides(t.Column(t.KeyField()).Index, i)
	})
	if t.Has(Version) {
		ex.findByValues(orders, Version, func(i int) bool { return sameHeader(orders.Headers[i].Text, t.Column(Version).Text) })
	}
}
