package columns

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A database keeps a step's order, work centre and times in tables of their own. They are joined where keys match exactly and uniquely.

func keyOf(row sheet.Row, columns []int) string {
	key := strings.Join(picked(columns, func(i int) string { return row.At(i).Text }), "\n")
	if strings.Trim(key, "\n") == "" {
		return ""
	}
	return key
}

// byKey returns the rows by what they have in some columns. It is nil if two have the same.
func (g *Grid) byKey(columns ...int) map[string]sheet.Row {
	rows := map[string]sheet.Row{}
	for _, row := range g.Body {
		key := keyOf(row, columns)
		if _, twice := rows[key]; twice {
			return nil
		} else if key != "" {
			rows[key] = row
		}
	}
	return rows
}

func (g *Grid) isKey(columns ...int) bool { return g.byKey(columns...) != nil }

// valuesIn returns the texts in a column.
func (g *Grid) valuesIn(column int) words.Set {
	set := words.Set{}
	for _, row := range g.Body {
		set[row.At(column).Text] = true
	}
	delete(set, "")
	return set
}

// shareIn returns the share of some texts that are among others.
func shareIn(some, others words.Set) float64 {
	found := 0
	for text := range some {
		if others[text] {
			found++
		}
	}
	return float64(found) / float64(max(1, len(some)))
}

var (
	ownKeys  = words.SetOf("id rowid pk no nr key code name number ref")
	keyNames = []Field{Job, Product, Step, Group, Line, Parent}
)

// refersTo reports whether a header such as "workcenter_id" names the table whose own key is another header, such as "id".
func refersTo(h Header, t *Table, key Header) bool {
	stem := strings.TrimPrefix(h.Keys[3], "fk")
	return ownKeys[key.Keys[0]] && len(stem) > 1 && !ownKeys[h.Keys[0]] && strings.Contains(words.Squeezed(shortName(t.Sheet)), stem)
}

// sharedKey returns the columns in which two tables name the same things, as pairs in the same order.
func sharedKey(a, b *Table) (inA, inB []int) {
	mayBeKey := func(t *Table, i int) bool {
		f, h := t.FieldAt(i), t.Headers[i]
		text := words.Spaced(h.Text)
		return slices.Contains(keyNames, f) || (f == nil || OfIdentity.MatchString(text)) && text != "" && h.Unit == 0 && !Beside.MatchString(text) &&
			!t.Sample(i).Dated()
	}
	for i, h := range a.Headers {
		for j, other := range b.Headers {
			f := a.FieldAt(i)
			// Each table's "id" is its own.
			alike := !ownKeys[h.Keys[0]] && !ownKeys[other.Keys[0]] && (h.Keys[0] == other.Keys[0] || f != nil && f == b.FieldAt(j))
			// "workEffortParentId" refers to another table's "workEffortId".
			alike = alike || strings.Contains(h.Keys[0], "parent") && strings.Replace(h.Keys[0], "parent", "", 1) == other.Keys[0]
			if (alike || refersTo(h, b, other) || refersTo(other, a, h)) && mayBeKey(a, i) && mayBeKey(b, j) && !slices.Contains(inA, i) && !slices.Contains(inB, j) {
				if mine, theirs := a.valuesIn(i), b.valuesIn(j); max(shareIn(mine, theirs), shareIn(theirs, mine)) >= 0.5 {
					inA, inB = append(inA, i), append(inB, j)
				}
			}
		}
	}
	return inA, inB
}

// link is a table that has one row for each value of a key, and the columns that another table takes from it.
type link struct {
	*Table
	from, key, taken []int
	rows             map[string]sheet.Row
	// stays says that it is read as a table of its own too.
	stays bool
}

// linkTo returns how a table adds to the steps, or nil if it does not.
func (re *reshaper) linkTo(steps, other *Table) *link {
	l := &link{Table: other}
	if l.from, l.key = sharedKey(steps, other); l.key == nil {
		return nil
	}
	l.rows, l.taken = other.byKey(l.key...), other.except(l.key...)
	if slices.Equal(l.from, steps.indexes(Group)) && steps.Column(Group).Rank(Group) < WeakRank && !other.Has(Time) && !other.Has(PieceTime) {
		return nil // It is a table of machines.
	}
	fitted := re.fit(other.Sheet)
	name := map[*Role]Field{OrdersRole: Job, MachinesRole: Group}
	// Orders have due dates. A table with only a job and a quantity may be the steps' times.
	if fitted != nil && (fitted.Role != OrdersRole || fitted.Has(Due) || !other.Has(Time) && !other.Has(PieceTime)) && !ownKeys[fitted.Column(Job).Keys[0]] {
		f := name[fitted.Role]
		if f == nil || slices.Contains(l.key, fitted.Column(f).Index) || f == Job && slices.Contains(l.key, fitted.Column(Product).Index) && fitted.Has(Product) {
			return nil // The later stages join those.
		}
		l.taken, l.stays = []int{fitted.Column(f).Index}, true
	}
	// A column that both have is taken once, if they agree in it.
	l.taken = slices.DeleteFunc(l.taken, func(i int) bool {
		own := steps.find(other.Headers[i].Text)
		return own >= 0 && (ownKeys[other.Headers[i].Keys[0]] || !slices.ContainsFunc(steps.Body, func(row sheet.Row) bool {
			partner, found := l.rows[keyOf(row, l.from)]
			return found && partner.At(i).Text != row.At(own).Text
		}))
	})
	// A column with one value, such as a plant, joins anything to a table of one row.
	identifies := func(i int) bool { return OfIdentity.MatchString(words.Spaced(steps.Headers[i].Text)) || steps.Uses(i) }
	telling := len(steps.Body) == 1 || len(other.Body) > 1 || l.stays || slices.ContainsFunc(l.from, identifies)
	if len(l.taken) == 0 || !telling || !slices.ContainsFunc(steps.Body, func(row sheet.Row) bool { _, found := l.rows[keyOf(row, l.from)]; return found }) {
		return nil
	}
	return l
}

// noPartner stands for the order or the product of a row that finds none, which would otherwise be that of the row above.
const noPartner = "unmatched"

// joined returns a table with a link's columns added.
func (re *reshaper) joined(steps *Table, l *link) *Table {
	own := l.ownTitles()
	titles, body := append(steps.ownTitles(), picked(l.taken, func(i int) string { return own[i] })...), make([]sheet.Row, len(steps.Body))
	missing := sheet.Row{Cells: make([]sheet.Cell, len(l.Headers))}
	if l.Has(l.KeyField()) {
		missing.Cells[l.Column(l.KeyField()).Index].Text = noPartner
	}
	for i, row := range steps.Body {
		partner, found := l.rows[keyOf(row, l.from)]
		if !found {
			partner = missing
		}
		body[i] = widened(row, len(steps.Headers), picked(l.taken, partner.At)...)
	}
	return re.draftAt(re.rebuild(steps, titles, body), 0)
}

// join completes a table of steps from the tables that it refers to. It is done if no table has all that operations need,
// or if the one that has names its machines only by the operation, or nothing gives its orders a due date.
func (re *reshaper) join() {
	sheets, present := re.sheets(), re.first(OperationsRole)
	const mostTables = 12
	if len(sheets) < 2 || len(sheets) > mostTables || re.first(RoutesRole) != nil {
		return
	}
	undated := func(t *Table) bool { return !t.Has(Due) && re.first(OrdersRole) == nil && re.flags.DueFactor == nil }
	unplaced := func(t *Table) bool { return t.Column(Group).Rank(Group) >= WeakRank }
	if present != nil && !undated(present) && !unplaced(present) {
		return
	}
	var tables []*Table
	for _, s := range sheets {
		if re.fit(s) == nil || re.fit(s).Role.Fields != nil {
			tables = append(tables, re.prepare(re.draft(s)))
		}
	}
	// Where two tables have a row for each step, the one that numbers them is the one that messages should name.
	worth := func(t *Table) int { return len(t.indexes(Step, Step, Group)) }
	slices.SortStableFunc(tables, func(a, b *Table) int { return cmp.Or(worth(b)-worth(a), len(b.Body)-len(a.Body)) })
	var best *Table
	var base *sheet.Sheet
	var links []*link
	for _, start := range tables {
		if t, used := re.joinAll(start, tables); used != nil && (best == nil || len(t.lacks()) < len(best.lacks())) {
			best, base, links = t, start.Sheet, used
		}
	}
	// With all but one thing known, the user is better asked about the joined table.
	if best == nil || present != nil && (best.lacks() != nil || undated(best) == undated(present) && unplaced(best) == unplaced(present)) ||
		best.lacks() != nil && (len(best.lacks()) >= len(re.draft(base).lacks()) || !slices.ContainsFunc(links, func(l *link) bool { return !l.stays })) {
		return
	}
	re.replace(base, best.Sheet)
	re.decimals = map[*sheet.Sheet]byte{}
	decimal := re.prepare(best.copied()).Numbers.Shown()
	for _, l := range links {
		re.decimals[l.Sheet] = decimal
		re.tellOfJoin(best, l)
		if !l.stays {
			re.absorb(l.Sheet, best.Sheet)
		}
	}
}

// joinAll adds to a table all that can be reached from it.
func (re *reshaper) joinAll(t *Table, tables []*Table) (_ *Table, links []*link) {
	rest := slices.DeleteFunc(slices.Clone(tables), func(other *Table) bool { return other == t })
	for i := 0; i < len(rest); i++ {
		if l := re.linkTo(t, rest[i]); l != nil {
			t, links, rest, i = re.joined(t, l), append(links, l), slices.Delete(rest, i, i+1), -1
		}
	}
	return t, links
}

// tellOfJoin notes a join, and the rows on either side that found no partner.
func (re *reshaper) tellOfJoin(steps *Table, l *link) {
	key := notes.Some(picked(l.from, func(i int) string { return steps.Headers[i].Text }))
	re.Note("%s: the row of %s with the same %s gives each row %s.", steps, l, key, notes.Some(picked(l.taken, func(i int) string { return l.Headers[i].Text })))
	unused := maps.Clone(l.rows)
	for _, row := range steps.Body {
		delete(unused, keyOf(row, l.from))
		if _, found := l.rows[keyOf(row, l.from)]; found {
			continue
		}
		at, f := notes.Place{Sheet: steps.Sheet, Row: row.Number}, steps.KeyField()
		if steps.text(row, f) != noPartner {
			re.Warn("%s: no row of %s has its %s, so the columns from there are blank.", at, l, key)
		} else if re.values[f][noPartner] == "" {
			re.Ask(at, "no row of %s has its %s; add one, or leave such rows out with %s", l, key, notes.Flag("value", f.name+":"+noPartner, SkipMeaning))
		}
	}
	var numbers []int
	for _, row := range unused {
		numbers = append(numbers, row.Number)
	}
	switch said := notes.RowsOf(l.Sheet, numbers); {
	case numbers == nil || l.stays:
	case len(l.rows) > len(steps.Body)/2 && (len(l.key) > 1 || l.Has(Job) || l.Has(Time) || l.Has(PieceTime)):
		re.Doubt(l, shortName(l.Sheet), "no row of %s has the %s of %s, which may be work that is not planned; add the missing rows, or remove these",
			steps, key, said)
	default:
		re.Note("%s: no step refers to %s.", l, said)
	}
}

// resolveIDs puts names in the place of the numbers by which tables refer to a list of work centres, orders or products.
func (re *reshaper) resolveIDs() {
	for _, list := range re.sheets() {
		if len(re.sheets()) > 1 && re.fileOf(list) >= 0 && !re.is(list, OperationsRole, RoutesRole, TimesRole) {
			re.resolveIn(re.draft(list))
		}
	}
}

var idMark = regexp.MustCompile(`^fk | ?id$|^pk$`)

// isID reports whether a header is that of a row's number in a database, its own or another table's.
func isID(h Header) bool { return h.Unit == 0 && idMark.MatchString(words.Spaced(h.Text)) }

// withoutID returns the header of what such a column refers to.
func withoutID(h Header) Header {
	return parseHeader(idMark.ReplaceAllString(words.Spaced(h.Text), ""))
}

func (re *reshaper) resolveIn(list *Table) {
	id := slices.IndexFunc(list.Headers, isID)
	if id < 0 || !list.Sample(id).Numeric() {
		return
	}
	key := list.Headers[id]
	name := -1
	// A code is what other tables and the user are likeliest to know a thing by, so it comes last and holds.
	for _, ending := range []string{"label", "name", "number", "no", "ref", "code", ""} {
		at := slices.IndexFunc(list.Headers, func(h Header) bool {
			stem, found := strings.CutSuffix(words.Squeezed(h.Text), ending)
			own := stem == "" && ending != "" || stem != "" && (stem == withoutID(key).Keys[0] || strings.Contains(words.Squeezed(shortName(list.Sheet)), stem))
			return !isID(h) && found && (own || ending == "" && h.Rank(Group) <= SureRank && list.FieldAt(id) != Job)
		})
		if at >= 0 && !list.Sample(at).Gaps && list.isKey(at) {
			name = at
		}
	}
	rows := list.byKey(id)
	if name < 0 || rows == nil || re.flagsName(list.valuesIn(id)) {
		return
	}
	var title string
	var user *sheet.Sheet
	re.each(func(s *sheet.Sheet) *sheet.Sheet {
		t := re.draft(s)
		at := slices.IndexFunc(t.Headers, func(h Header) bool {
			// Orders that have a number beside their id are known by the number.
			numbered := h.Keys[0] == key.Keys[0] && list.Headers[name].rivals(key, Job) && !re.isNamedByFlag(key)
			return isID(h) && (refersTo(h, list, key) || numbered || h.Rank(Group) < WeakRank && (h.Keys[0] == key.Keys[0] || key.Keys[0] == "id" && list.Has(Group)))
		})
		if s == list.Sheet || at < 0 || withoutID(t.Headers[at]).bestField([]Field{Job, Product, Group}) == nil || shareIn(t.valuesIn(at), list.valuesIn(id)) < 0.5 {
			return nil
		}
		titles := t.ownTitles()
		if !t.Uses(at) {
			titles[at] = withoutID(t.Headers[at]).Text
		}
		title = titles[at]
		re.prepare(t)
		for i, row := range t.Body {
			if partner, found := rows[row.At(at).Text]; found {
				t.Body[i] = widened(row, len(row.Cells))
				t.Body[i].Cells[at] = partner.At(name)
			} else if row.At(at).Text != "" {
				re.Warn("%s: %s has no %q of %s, so that number stays as the name.", t, list, key.Text, row.At(at).Text)
			}
		}
		re.Note("%s: each number under %q is read as the %q that %s gives it.", t, t.Headers[at].Text, list.Headers[name].Text, list)
		user = re.rebuild(t, titles, t.Body)
		return user
	})
	if title == "" {
		return
	}
	kept, titles := list.except(id), list.ownTitles()
	titles[name] = title
	re.prepare(list)
	for i, row := range list.Body {
		list.Body[i].Cells = picked(kept, row.At)
	}
	named := re.rebuild(list, picked(kept, func(i int) string { return titles[i] }), list.Body)
	// A list of nothing but names has served its purpose.
	figures := slices.ContainsFunc(kept, func(i int) bool { return i != name && !noFigures(list.Sample(i), 0) })
	if re.replace(list.Sheet, named); !figures && re.fit(named) == nil {
		re.absorb(named, user)
	}
}

// flagsName reports whether a flag or a log may know things by their numbers, which must then stay.
func (re *reshaper) flagsName(ids words.Set) bool {
	o := re.flags
	names := slices.Concat(o.Outside, o.Holds, o.First, o.Uninterruptible)
	for _, p := range slices.Concat(o.Shifts, o.Closed, o.Outages, o.Needs, o.SetupNeeds, o.Batches, o.Waits, o.After) {
		names = append(names, p.Name)
	}
	return re.logs != nil || slices.ContainsFunc(names, func(name string) bool { return ids[strings.Split(strings.Split(name, "#")[0], ":")[0]] }) ||
		slices.ContainsFunc(o.Machines, func(m flags.MachineCount) bool { return ids[m.Group] })
}

// nameRoutings gives each product the lines of its routing, where the lines have only the routing's number and another table says whose that is.
func (re *reshaper) nameRoutings() {
	lines, orders := re.first(OperationsRole), re.first(OrdersRole)
	if lines == nil || orders == nil || lines.Has(Job) || !orders.Has(Product) {
		return
	}
	key := lines.Column(Product).Index
	products, routings := orders.valuesIn(orders.Column(Product).Index), lines.valuesIn(key)
	for _, s := range re.sheets() {
		if re.fit(s) != nil || shareIn(products, routings) > 0 {
			continue
		}
		list := re.prepare(re.draft(s))
		product := slices.IndexFunc(list.except(), func(i int) bool { return shareIn(products, list.valuesIn(i)) >= 0.5 })
		routing := slices.IndexFunc(list.except(), func(i int) bool { return i != product && shareIn(list.valuesIn(i), routings) >= 0.5 })
		if product < 0 || routing < 0 {
			continue
		}
		if !list.isKey(product) {
			re.Fail(list, "a product under %q has several routings; keep the row of the one that is in use", list.Headers[product].Text)
			return
		}
		users, t := map[string][]sheet.Cell{}, re.prepared(lines.Sheet)
		for _, row := range list.Body {
			if products[row.At(product).Text] {
				users[row.At(routing).Text] = append(users[row.At(routing).Text], row.At(product))
			}
		}
		var body []sheet.Row
		name := ""
		for _, row := range t.Body {
			if name = cmp.Or(row.At(key).Text, name); users[name] == nil {
				t.Pass(row, "of routings that no open order has")
			}
			for _, user := range users[name] {
				body = append(body, widened(row, len(t.Headers)))
				body[len(body)-1].Cells[key] = user
			}
			if len(body) > mostRewritten {
				re.Fail(t, "the orders' products have over %d steps; export fewer orders", mostRewritten)
				return
			}
		}
		re.Note("%s: each %q stands for the %q that %s gives it.", t, t.Headers[key].Text, list.Headers[product].Text, list)
		named := re.rebuild(t, t.ownTitles(), body)
		re.replace(lines.Sheet, named)
		re.absorb(s, named)
		return
	}
}
