package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Some systems have a row for each of a step's activities or resources: the machine's set-up, its run, and the people who attend.

var (
	runActivities = words.SetOf("run running runtime process processing production produce machine machining bearbeiten bearbeitung fertigung " +
		"fabrication ejecucion lavorazione")
	endActivities = words.SetOf("teardown abrusten cleanup")
	peopleWords   = words.SetOf("person people labor labour operator employee human personal personnel worker")
	ofScheduling  = regexp.MustCompile(`^(is)?scheduled?(flag|ind|type)?$`)
)

// activityIn returns the field of the time on a row that has some word for its activity, or nil. The time of people is [Operator].
func activityIn(text string) Field {
	switch word := words.Squeezed(text); {
	case setupWords[word] || word == "s":
		return Setup
	case runActivities[word] || word == "r" || word == "p":
		return Time
	case endActivities[word]:
		return Teardown
	case peopleWords[word]:
		return Operator
	}
	return nil
}

// findActivities returns the column that tells set-ups from runs, and the one that tells people from machines, or -1.
func (t *Table) findActivities() (activity, kind int) {
	activity, kind = -1, -1
	for i, h := range t.Headers {
		if f := t.FieldAt(i); f != nil && f != Basis && (f != Group && f != Step || h.Rank(f) < WeakRank) || !t.Free(i) && f == nil || !t.hasFewWords(i) {
			continue
		}
		has := func(f Field) bool { return t.Sample(i).Some(func(text string) bool { return activityIn(text) == f }) }
		if has(Setup) && has(Time) && !has(nil) && !t.Uses(i) {
			activity = i
		} else if has(Operator) && has(Time) && !t.Uses(i) {
			kind = i
		}
	}
	return activity, kind
}

// hasFewWords spares a long table a closer look at a column whose first rows name no activity.
func (g *Grid) hasFewWords(column int) bool {
	return slices.ContainsFunc(g.Body[:min(len(g.Body), 20)], func(row sheet.Row) bool { return activityIn(row.At(column).Text) != nil })
}

// mergeActivities makes one row of a step's rows. Those that do not add up to one machine's set-up and run are left as they are.
func (re *reshaper) mergeActivities(s *sheet.Sheet) *sheet.Sheet {
	if !re.is(s, OperationsRole) || re.fit(s).Has(Setup) && re.fit(s).Has(Operator) {
		return nil
	}
	t := re.draft(s)
	activity, kind := t.findActivities()
	times := t.indexes(Time, PieceTime)
	if t.Has(Setup) {
		activity = -1
	}
	if activity < 0 && (kind < 0 || !t.Has(Step)) || len(times) != 1 {
		return nil
	}
	re.prepare(t)
	re.attachUnits(t)
	time := t.Column(t.FieldAt(times[0]))
	scheduled := slices.IndexFunc(t.Headers, func(h Header) bool { return ofScheduling.MatchString(words.Squeezed(h.Text)) })
	basis := slices.IndexFunc(t.except(), t.holdsBasis)
	cell := func(row sheet.Row, column int) string {
		if column < 0 {
			return ""
		}
		return row.At(column).Text
	}
	// timeOn returns a row's time with its unit, which the run's row need not share.
	timeOn := func(row sheet.Row) []sheet.Cell {
		m := Measure{Unit: time.Unit, HoursAndMinutes: time.HoursAndMinutes}
		if time.Units != nil {
			own, known := re.UnitIn(cell(row, time.Units.Index))
			if m = own.Or(m); !known {
				return []sheet.Cell{row.At(time.Index), row.At(time.Units.Index)}
			}
		}
		if basis != activity {
			pieces, _ := ParseBasis(cell(row, basis))
			m.Pieces = cmp.Or(m.Pieces, pieces)
		}
		return []sheet.Cell{row.At(time.Index), {Text: m.written()}}
	}
	var body []sheet.Row
	torn, staffed := false, false
	for _, rows := range t.rowsByStep() {
		by := map[Field][]sheet.Row{}
		for _, row := range rows {
			f := cmp.Or(activityIn(cell(row, activity)), Time)
			if activityIn(cell(row, kind)) == Operator && slices.ContainsFunc(rows, func(r sheet.Row) bool { return activityIn(cell(r, kind)) != Operator }) {
				f = Operator
			}
			by[f] = append(by[f], row)
		}
		machine := slices.Concat(by[Time], by[Setup], by[Teardown])
		if len(machine) == 0 || len(by[Time]) > 1 || len(by[Setup]) > 1 || len(by[Teardown]) > 1 ||
			slices.ContainsFunc(machine, func(row sheet.Row) bool {
				return t.text(row, Group) != t.text(machine[0], Group) && t.text(row, Group) != ""
			}) {
			body = append(body, rows...)
			continue
		}
		var people []string
		for _, row := range by[Operator] {
			switch name := t.text(row, Group); {
			case words.No[words.Squeezed(cell(row, scheduled))]:
				t.Pass(row, "of people who are not scheduled")
			case name == t.text(machine[0], Group) || name == "":
				t.Pass(row, "with the time of the machine's people")
			case !slices.Contains(people, name):
				people, staffed = append(people, name), true
			}
		}
		merged := widened(machine[0], len(t.Headers))
		for _, row := range rows {
			for f, c := range t.all() {
				if merged.Cells[c.Index].Text == "" && f.holds != lengths {
					merged.Cells[c.Index] = row.At(c.Index)
				}
			}
		}
		if by[Time] == nil {
			merged.Cells[time.Index] = sheet.Cell{Text: "0"}
		}
		for _, f := range []Field{Setup, Teardown} {
			if by[f] == nil {
				merged.Cells = append(merged.Cells, textCells("0", "")...)
			} else {
				merged.Cells, torn = append(merged.Cells, timeOn(by[f][0])...), torn || f == Teardown
			}
		}
		body = append(body, widened(merged, len(merged.Cells), sheet.Cell{Text: strings.Join(people, ", ")}))
	}
	if len(body) == len(t.Body) {
		return nil
	}
	width := len(t.Headers)
	titles, kept := append(t.ownTitles(), "Setup", "Setup unit", "Teardown", "Teardown unit", "Operator"), t.except(activity, kind, scheduled)
	for i, wanted := range []bool{activity >= 0, activity >= 0, torn, torn, staffed || kind >= 0 && !t.Has(Operator)} {
		if wanted {
			kept = append(kept, width+i)
		}
	}
	for i, row := range body {
		body[i].Cells = picked(kept, row.At)
	}
	re.Note("%s: the rows of one step are its set-up, its run and its people, as %q says, and are read as one.", t, t.Headers[max(activity, kind)].Text)
	return re.rebuild(t, picked(kept, func(i int) string { return titles[i] }), body)
}

// rowsByStep gathers the rows with one order and step number or, if there are no numbers, those that follow each other on one group.
func (t *Table) rowsByStep() (steps [][]sheet.Row) {
	places, job := map[[3]string]int{}, ""
	for _, row := range t.Body {
		job = cmp.Or(t.text(row, t.KeyField()), job)
		key := [3]string{job, t.text(row, Line), cmp.Or(t.text(row, Step), t.text(row, Group))}
		at, known := places[key]
		if !known || t.text(row, Step) == "" && at != len(steps)-1 {
			at, places[key], steps = len(steps), len(steps), append(steps, nil)
		}
		steps[at] = append(steps[at], row)
	}
	return steps
}
