package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	stepHeader    = regexp.MustCompile(`^(o|op|operation|step|stage|task|m|mc|machine)?\W*\d+$`)
	machineHeader = regexp.MustCompile(`^m`)
	saysTimes     = regexp.MustCompile(`time|duration|zeit|dauer`)
	saysRoutes    = regexp.MustCompile(`rout|machine|sequence|maschine|folge`)
)

// fitsMatrix reports whether a table is the matrix that its role says, by its headers and its name.
// If the user has named it so, the headers may be anything.
func fitsMatrix(t *table, asked bool) bool {
	headers := t.headers
	if len(headers) < 2 || len(t.body) == 0 {
		return false
	}
	title := parseHeader(cmp.Or(t.Name, filepath.Base(t.File)))
	t.columns[jobField] = column{header: headers[0]}
	t.columns[timeField] = column{header: header{measure: measure{unit: cmp.Or(headers[0].unit, title.unit)}}}
	if asked {
		return true
	}
	for i, h := range headers[1:] {
		// Bare numbers must count up, or this is a row of data.
		n := trailingNumber(h.text)
		if !stepHeader.MatchString(fold(h.text)) || *n != *trailingNumber(headers[1].text)+float64(i) && h.text[0] <= '9' {
			return false
		}
	}
	named := slices.ContainsFunc(t.body[0].Cells[1:], func(c sheet.Cell) bool { return c.Text != "" && c.Text[0] > '9' })
	words := title.keys[0] + " " + headers[0].keys[0]
	if t.role == timesRole {
		return !named && saysTimes.MatchString(words) || !named && !saysRoutes.MatchString(words)
	}
	return named || saysRoutes.MatchString(words) && !saysTimes.MatchString(title.keys[0])
}

func (im *importer) readMatrices(routes, times *table) {
	timeRows := map[string]record{}
	for r := range im.allRecords(times) {
		if _, twice := timeRows[r.At(0).Text]; twice {
			im.fail(r.place(), fmt.Sprintf("job %q has a second row of times; remove one", r.At(0).Text))
		}
		timeRows[r.At(0).Text] = r
	}
	byMachine := machineHeader.MatchString(fold(times.headers[1].text))
	if byMachine {
		im.note(fmt.Sprintf("%s: the columns are machines, not steps.", times))
	}
	for r := range im.allRecords(routes) {
		name := r.At(0).Text
		row, timed := timeRows[name]
		if name == "" || !timed {
			im.fail(r.place(), fmt.Sprintf("job %q has a route but no row of its own in %s; add one, or remove the route", name, times))
			continue
		}
		delete(timeRows, name)
		j := im.jobs.get(name, r.place())
		for i, machine := range r.Cells[1:] {
			column := i + 1
			if byMachine {
				column = times.machineColumn(machine.Text)
			}
			if !machine.Missing() {
				j.steps = append(j.steps, row.matrixStep(machine.Text, column))
			}
		}
		if given := len(slices.DeleteFunc(slices.Clone(row.Cells[1:]), sheet.Cell.Missing)); !byMachine && given > len(j.steps) {
			im.fail(row.place(), fmt.Sprintf("job %q has %d times for %d steps; correct its route or its times", name, given, len(j.steps)))
		}
	}
	for r := range im.allRecords(times) {
		if _, left := timeRows[r.At(0).Text]; left {
			im.fail(r.place(), fmt.Sprintf("job %q has times but no row in %s; add one, or remove the times", r.At(0).Text, routes))
		}
	}
}

// machineColumn finds "M3" for the machine "3" or "M3". Past the last column if there is none.
func (t *table) machineColumn(machine string) int {
	for i, h := range t.headers[1:] {
		if a, b := trailingNumber(h.text), trailingNumber(machine); a != nil && b != nil && *a == *b {
			return i + 1
		}
	}
	return len(t.headers)
}

func (r record) matrixStep(machine string, column int) step {
	time, err := r.inUnit(timeField, r.At(column), r.t.columns[timeField].measure)
	if err != nil {
		r.im.fail(r.place(), fmt.Sprintf("the time of job %q on machine %q: %v", r.At(0).Text, machine, err))
	}
	return step{at: r.place(), group: r.im.groups.names.key(machine), time: &time}
}
