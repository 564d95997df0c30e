package columns

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// frePPLe keeps orders, operations, the resources that those load, and the resources in a table each.
// They are rewritten as orders, routings, machines and pools. The meanings are those of its model reference.

// freppleTable is one of those, with its columns by their headers' words run together.
type freppleTable struct {
	*Table
	columns map[string]int
}

func (t *freppleTable) has(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { _, has := t.columns[name]; return !has })
}

// cell returns what a row has in the first of some columns that the table has.
func (t *freppleTable) cell(row sheet.Row, names ...string) sheet.Cell {
	for _, name := range names {
		if i, has := t.columns[name]; has {
			return row.At(i)
		}
	}
	return sheet.Cell{}
}

func (t *freppleTable) get(row sheet.Row, names ...string) string { return t.cell(row, names...).Text }

func (t *freppleTable) number(row sheet.Row, name string, otherwise float64) float64 {
	if n, err := t.Numbers.Number(t.cell(row, name), t.Separator); err == nil {
		return n
	}
	return otherwise
}

func (t *freppleTable) byPriority(a, b sheet.Row) int {
	return cmp.Compare(t.number(a, "priority", 1), t.number(b, "priority", 1))
}

// by gathers the rows by a column. A table that is not there has none.
func (t *freppleTable) by(name string) map[string][]sheet.Row {
	rows := map[string][]sheet.Row{}
	for _, row := range t.Body {
		rows[t.get(row, name)] = append(rows[t.get(row, name)], row)
	}
	return rows
}

var daysAndClock = regexp.MustCompile(`^(\d+) (?:days?,? )?(\d+:\d\d:\d\d)`)

// duration writes a length of time with its unit. A plain number is seconds.
func (t *freppleTable) duration(row sheet.Row, names ...string) sheet.Cell {
	c, days := t.cell(row, names...), 0
	if match := daysAndClock.FindStringSubmatch(c.Text); match != nil {
		days, _ = strconv.Atoi(match[1])
		c = sheet.Cell{Text: match[2]}
	}
	seconds, err := t.Numbers.Duration(c, t.Separator, sheet.Second, sheet.Shifts{})
	if err != nil {
		return c
	}
	// With six decimals, the point cannot be taken for a mark between thousands.
	return sheet.Cell{Text: strings.TrimSuffix(strconv.FormatFloat(seconds+float64(days)*sheet.Day.Seconds(), 'f', 6, 64), ".000000") + " s"}
}

// frepple is an export of that system.
type frepple struct {
	*reshaper
	operations, loads, resources, materials, sales, orders, rules *freppleTable
	// others are the tables that say nothing of the work.
	others []*sheet.Sheet
	// named, steps, loadsOf and resource have the rows by the operation's name, its owner, the operation and the resource's name.
	named, steps, loadsOf, resource map[string][]sheet.Row
	// machines and pools have the resources that are used as each.
	machines, pools words.Set
}

var freppleLists = words.SetOf("item location customer supplier parameter")

// readFrepple rewrites frePPLe's tables, if the files are those.
func (re *reshaper) readFrepple() {
	none := &freppleTable{Table: &Table{Grid: &Grid{}}}
	f := &frepple{re, none, none, none, none, none, none, none, nil, nil, nil, nil, nil, words.Set{}, words.Set{}}
	for _, s := range re.sheets() {
		t := &freppleTable{columns: map[string]int{}}
		for i, c := range s.Rows[0].Cells {
			t.columns[strings.TrimSuffix(words.Squeezed(c.Text), "id")] = i
		}
		var role **freppleTable
		switch name := words.Squeezed(shortName(s)); {
		case t.has("name") && (t.has("type") || t.has("item")) && (t.has("duration") || t.has("durationper") || t.has("durationperunit")) && !t.has("resource"):
			role = &f.operations
		case t.has("operation", "resource") && !t.has("duration") && !t.has("reference"):
			role = &f.loads
		case t.has("name", "item", "quantity", "due"):
			role = &f.sales
		case t.has("reference", "operation", "quantity"):
			role = &f.orders
		case t.has("operation", "item", "quantity"):
			role = &f.materials
		case t.has("fromsetup", "tosetup", "duration"):
			role = &f.rules
		case t.has("name") && (t.has("maximum") || strings.HasSuffix(name, "resource")):
			role = &f.resources
		case freppleLists[name] && !t.has("available") || name == "setupmatrix":
			f.others = append(f.others, s)
		}
		if role != nil && *role == none {
			t.Table, *role = re.tableOf(newGrid(s, s.Rows[0].Number, re.parseHeaders(s.Rows[:1]), s.Rows[1:]), OperationsRole), t
		}
	}
	ops := f.operations
	typed := slices.ContainsFunc(ops.Body, func(row sheet.Row) bool { return freppleTypes[words.Squeezed(ops.get(row, "type"))] })
	if !typed || f.sales == none && f.orders == none {
		return
	}
	if f.sales != none && f.orders != none {
		re.Ask(f.orders, "these manufacturing orders may be making what the sales orders of %s ask for, so to plan both could count work twice; leave one "+
			"table out with %s",
			f.sales, notes.Either{f.sales.ignoring(), f.orders.ignoring()})
	}
	f.named, f.steps, f.loadsOf, f.resource = ops.by("name"), ops.by("owner"), f.loads.by("operation"), f.resources.by("name")
	f.rewrite()
}

var freppleTypes = words.SetOf("fixedtime timeper routing operationfixedtime operationtimeper operationrouting")

func (t *freppleTable) ignoring() notes.Answer {
	return notes.Flag("table", ignoredRole.Name, cmp.Or(t.Name, t.File))
}

func (f *frepple) rewrite() {
	f.Note("%s and the tables that refer to it are read as frePPLe's. An order gets the operation that it names or that makes its item, and a routing's "+
		"steps are in the order of their priorities. A step with no resource is a wait, as at a subcontractor.", f.operations)
	f.flags.Priority = cmp.Or(f.flags.Priority, flags.LowFirst)
	wanted, makers := words.Set{}, f.makers()
	orders := f.sales
	if orders.Sheet == nil {
		orders = f.orders
	}
	f.replace(orders.Sheet, f.listOrders(orders, makers, wanted))
	routings := f.listRoutings(wanted)
	f.replace(f.operations.Sheet, routings)
	if f.resources.Sheet != nil {
		f.replace(f.resources.Sheet, f.listResources()...)
	}
	if t := f.rules; t.Sheet != nil {
		body := make([]sheet.Row, len(t.Body))
		for i, row := range t.Body {
			body[i] = widened(row, len(t.Headers))
			body[i].Cells[t.columns["duration"]] = t.duration(row, "duration")
		}
		f.replace(t.Sheet, f.rebuild(t.Table, t.titles(), body))
	}
	f.doubtMaterials(makers, wanted)
	for _, s := range append(f.others, f.loads.Sheet, f.materials.Sheet, f.orders.Sheet) {
		if s != nil && f.fileOf(s) >= 0 {
			f.absorb(s, routings)
		}
	}
	for _, s := range f.others {
		f.Note("%s: passed over, as it says nothing of the work.", s)
	}
}

// doubtColumns tells of the columns that bear on a plan and are not read, if a row has other than their usual values.
func (f *frepple) doubtColumns(t *freppleTable, row sheet.Row, usual string, names ...string) {
	for _, name := range names {
		if c := t.cell(row, name); isSomeWork(c) && c.Text != usual && t.number(row, name, 0) != 1 {
			h := t.Headers[t.columns[name]]
			if !slices.Contains(f.flags.Columns, flags.Pair{Name: IgnoreColumn, Value: h.Text}) {
				f.Doubt(t, h.Text, "column %q could change the plan, and is not read; confirm with %s", h.Text, AsIgnored(h))
			}
			f.formerTitles[headerKey(h.Text)] = true
		}
	}
}

// makers lists the operations that make each item, the preferred one first.
func (f *frepple) makers() map[string][]string {
	ops, makers := f.operations, map[string][]string{}
	for _, row := range slices.SortedStableFunc(slices.Values(ops.Body), ops.byPriority) {
		if item := ops.get(row, "item"); item != "" && ops.get(row, "owner") == "" && ops.number(row, "priority", 1) != 0 {
			makers[item] = append(makers[item], ops.get(row, "name"))
		}
	}
	for _, row := range f.materials.Body {
		item, name := f.materials.get(row, "item"), f.materials.get(row, "operation")
		if made := f.named[name]; made != nil && f.materials.number(row, "quantity", 0) > 0 && makers[item] == nil {
			makers[item] = []string{cmp.Or(ops.get(made[0], "owner"), name)}
		}
	}
	return makers
}

var freppleStatuses = map[string]string{"proposed": "open", "approved": "open", "confirmed": "open", "inquiry": "cancelled", "quote": "cancelled"}

// listOrders rewrites the sales or the manufacturing orders, and adds their operations to those that are wanted.
func (f *frepple) listOrders(t *freppleTable, makers map[string][]string, wanted words.Set) *sheet.Sheet {
	var body []sheet.Row
	for _, row := range t.Body {
		item, state := t.get(row, "item"), t.get(row, "status")
		operation := cmp.Or(t.get(row, "operation"), append(makers[item], item)[0])
		if len(makers[item]) > 1 && t.get(row, "operation") == "" {
			f.Doubt(f.operations, item, "%q is made by %s, and only the first is planned; remove those that are not used", item, notes.Some(makers[item]))
		}
		if t == f.orders && t.get(row, "owner") != "" {
			t.Pass(row, "of the steps of other orders")
			f.Doubt(t, "owner", "the rows of single steps are not read, so each order is planned from its first; remove those of orders that have not begun")
			continue
		}
		wanted[operation] = true
		body = append(body, sheet.Row{Number: row.Number, Cells: []sheet.Cell{
			t.cell(row, "reference", "name"), {Text: operation}, t.cell(row, "quantity"), t.cell(row, "quantitycompleted", "completedquantity"),
			t.cell(row, "startdate"), t.cell(row, "due", "enddate"), {Text: cmp.Or(freppleStatuses[strings.ToLower(state)], state)},
			t.cell(row, "priority"), t.cell(row, "customer"),
		}})
	}
	return f.rebuild(t.Table, []string{"Order", "Routing", "Quantity", "Quantity completed", "Release", "Due", "Order status", "Priority", "Customer"}, body)
}

// leaves lists the steps of an operation in their order.
func (f *frepple) leaves(row sheet.Row, depth int) (steps []sheet.Row) {
	const deepest = 5
	ops := f.operations
	name, kind := ops.get(row, "name"), strings.TrimPrefix(words.Squeezed(ops.get(row, "type")), "operation")
	f.doubtColumns(ops, row, "", "sizeminimum", "sizemultiple", "sizemaximum", "posttime", "postoptime", "available", "effectivestart", "effectiveend")
	if kind == "" || kind == "fixedtime" || kind == "timeper" {
		return []sheet.Row{row}
	}
	below := slices.SortedStableFunc(slices.Values(f.steps[name]), ops.byPriority)
	switch {
	case depth > deepest || len(below) == 0:
		f.Fail(notes.Place{Sheet: ops.Sheet, Row: row.Number}, "%q has no steps, or is its own owner; give each of its steps that name as its owner", name)
		return nil
	case kind != "routing":
		below = below[:1]
		f.Doubt(ops, name, "%q is a choice among operations, and only %q is planned; remove those that are not used", name, ops.get(below[0], "name"))
	case f.loadsOf[name] != nil:
		f.Doubt(f.loads, name, "the resources of the whole routing %q are not read; give them to its steps", name)
	}
	for _, step := range below {
		if steps = append(steps, f.leaves(step, depth+1)...); len(steps) > len(ops.Body) {
			break
		}
	}
	return steps
}

func (f *frepple) listRoutings(wanted words.Set) *sheet.Sheet {
	ops, used := f.operations, map[int]bool{}
	// With no resources at all, the user may take each operation for a machine.
	ownMachines := slices.ContainsFunc(f.flags.Columns, func(p flags.Pair) bool { return fieldNamed(p.Name) == Group && sameHeader(p.Value, "Operation") })
	if len(f.loads.Body) == 0 && !ownMachines {
		f.Ask(ops, "no operation loads a resource, so there is no machine to plan; add the table of operation resources, or give each operation a machine "+
			"of its own with %s",
			notes.Flag("column", Group.name, "Operation"))
	}
	var body []sheet.Row
	for _, name := range slices.Sorted(maps.Keys(wanted)) {
		if len(f.named[name]) > 1 {
			f.Fail(notes.Place{Sheet: ops.Sheet, Row: f.named[name][1].Number}, "an earlier row has the operation %q too; remove one", name)
		}
		if len(f.named[name]) != 1 {
			continue
		}
		used[f.named[name][0].Number] = true
		for i, row := range f.leaves(f.named[name][0], 0) {
			step, each := ops.get(row, "name"), sheet.Cell{Text: "0"}
			if c := ops.duration(row, "durationperunit", "durationper"); c.Text != "" && strings.Contains(words.Squeezed(ops.get(row, "type")), "timeper") {
				each = c
			}
			needs, waits := f.needsOf(step), ""
			if needs[0] == "" && !ownMachines {
				waits = step
			}
			used[row.Number] = true
			cells := append(textCells(name, strconv.Itoa(i+1), step, waits), ops.duration(row, "duration"), each)
			body = append(body, sheet.Row{Number: row.Number, Cells: append(cells, textCells(needs[:]...)...)})
		}
	}
	for _, row := range ops.Body {
		if !used[row.Number] {
			ops.Pass(row, "of routings that no open order has")
		}
	}
	titles := []string{"Routing", stepTitle, "Operation", "Subcontractor", "Fixed time", "Piece time", "Resource", "Alt resource", "Operator",
		"Operators", "Step family"}
	if ownMachines {
		titles = titles[:6]
		for i := range body {
			body[i].Cells = body[i].Cells[:6]
		}
	}
	return f.rebuild(ops.Table, titles, body)
}

// needsOf returns a step's machine, its alternative, its pools, how many of each it holds, and its set-up.
// Loads are all needed at once, unless they share a name.
func (f *frepple) needsOf(step string) (needs [5]string) {
	t, resources := f.loads, f.resources
	var loads []sheet.Row
	for _, row := range f.loadsOf[step] {
		kind := ""
		if rows := f.resource[t.get(row, "resource")]; rows != nil {
			kind = words.Squeezed(resources.get(rows[0], "type"))
			if words.No[words.Squeezed(resources.get(rows[0], "constrained"))] {
				kind = "infinite"
			}
		}
		if f.doubtColumns(t, row, "", "skill", "effectivestart", "effectiveend", "quantityfixed"); !strings.Contains(kind, "infinite") {
			loads = append(loads, row)
		}
	}
	people := func(row sheet.Row) int { return len(OfPeople.FindString(words.Fold(t.get(row, "resource")))) }
	slices.SortStableFunc(loads, func(a, b sheet.Row) int {
		return cmp.Or(cmp.Compare(min(1, people(a)), min(1, people(b))), t.byPriority(a, b))
	})
	var pools []string
	choices := words.Set{}
	for i, row := range loads {
		name, choice, count := t.get(row, "resource"), t.get(row, "name"), cmp.Or(t.get(row, "quantity"), "1")
		needs[4] = cmp.Or(needs[4], t.get(row, "setup"))
		switch {
		case i == 0 && people(row) > 0:
			// People who work alone are the step's machine too, and stay one pool with those who attend machines.
			needs[0], needs[3], pools, f.machines[name], f.pools[name] = name, count, []string{name}, true, true
		case i == 0:
			if needs[0], f.machines[name] = name, true; t.number(row, "quantity", 1) != 1 {
				f.Doubt(t, step, "%q loads %s of %q, and is planned on one machine; make the quantity 1", step, count, name)
			}
		case choices[choice] && choice == t.get(loads[0], "name") && needs[1] == "":
			needs[1], f.machines[name] = name, true
		case choices[choice]:
			f.Doubt(t, step, "%q may also use %q, which is not planned; remove that row", step, name)
		default:
			if needs[3] != "" && needs[3] != count {
				f.Doubt(t, step, "%q needs different numbers of its further resources, and is planned with %s of each; make them the same", step, needs[3])
			}
			needs[3], pools, f.pools[name] = cmp.Or(needs[3], count), append(pools, name), true
		}
		choices[choice] = choice != ""
	}
	needs[2] = strings.Join(pools, ", ")
	return needs
}

// listResources rewrites the resources as machines and pools. One that is used as both has a pool's limit as well as a group's.
func (f *frepple) listResources() []*sheet.Sheet {
	t, members := f.resources, f.resources.by("owner")
	var machines, pools []sheet.Row
	asPools := t.copied()
	loaded := func(name string) bool { return f.machines[name] || f.pools[name] }
	for _, row := range t.Body {
		name, size := t.get(row, "name"), t.number(row, "maximum", 1)
		if members[name] != nil {
			size = 0
			for _, member := range members[name] {
				size += t.number(member, "maximum", 1)
			}
		}
		count := strconv.FormatFloat(size, 'f', -1, 64)
		if loaded(name) {
			f.doubtColumns(t, row, "default", "type", "available", "maximumcalendar", "efficiencycalendar", "setup")
		}
		if loaded(name) && loaded(t.get(row, "owner")) || f.machines[name] && f.pools[name] && !OfPeople.MatchString(words.Fold(name)) {
			f.Doubt(t, name, "%q is needed in two ways, and the model counts its capacity for each; load it in one way only", name)
		}
		if !f.machines[name] {
			t.Pass(row, "of resources that are no step's machine")
		} else {
			machines = append(machines, sheet.Row{Number: row.Number, Cells: append(textCells(name, count, t.get(row, "setupmatrix")), t.cell(row, "efficiency"))})
		}
		if !f.pools[name] {
			asPools.Pass(row, "of resources that are no pool")
		} else {
			pools = append(pools, sheet.Row{Number: row.Number, Cells: textCells(name, count)})
		}
	}
	return []*sheet.Sheet{
		f.rebuild(t.Table, []string{"Resource", "Machines", "Setup matrix", "Efficiency"}, machines), f.rebuild(asPools, []string{"Pool", "Size"}, pools),
	}
}

// doubtMaterials tells of the operations that make parts which the orders may need first.
func (f *frepple) doubtMaterials(makers map[string][]string, wanted words.Set) {
	needed := words.Set{}
	for _, row := range f.materials.Body {
		name := f.materials.get(row, "operation")
		if rows := f.named[name]; rows != nil && (wanted[name] || wanted[f.operations.get(rows[0], "owner")]) && f.materials.number(row, "quantity", 0) < 0 {
			needed[f.materials.get(row, "item")] = true
		}
	}
	var unplanned []string
	for _, item := range slices.Sorted(maps.Keys(makers)) {
		if needed[item] || f.materials.Sheet == nil && !wanted[makers[item][0]] {
			unplanned = append(unplanned, makers[item][0])
		}
	}
	if unplanned != nil {
		f.Doubt(f.operations, "operation material", "the orders may need parts that are made by %s, and no bill of materials is followed; "+
			"give that work as manufacturing orders", notes.Some(unplanned))
	} else if f.materials.Sheet != nil {
		f.Note("%s: the orders need no part that is made in the shop. Bought ones are taken to be in stock.", f.materials)
	}
}
