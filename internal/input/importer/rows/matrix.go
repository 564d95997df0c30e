package rows

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/benchmark"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

func (in *Reader) readMatrices(routes, times *columns.Table) {
	timeRows := map[string]Record{}
	for r := range in.AllRecords(times) {
		if _, twice := timeRows[r.At(0).Text]; twice {
			in.Fail(r.Place(), "job %q has a second row of times; remove one", r.At(0).Text)
		}
		timeRows[r.At(0).Text] = r
	}
	byMachine := columns.MachineHeader.MatchString(words.Fold(times.Headers[1].Text))
	if byMachine {
		in.Note("%s: the columns are machines, not steps.", times)
	}
	for r := range in.AllRecords(routes) {
		name := r.At(0).Text
		row, timed := timeRows[name]
		if name == "" || !timed {
			in.Fail(r.Place(), "job %q has a route but no row of its own in %s; add one, or remove the route", name, times)
			continue
		}
		delete(timeRows, name)
		j := in.Jobs.get(name, r.Place())
		for i, machine := range r.Cells[1:] {
			column := i + 1
			if byMachine {
				column = machineColumn(times, machine.Text)
			}
			if !machine.Missing() {
				j.Steps = append(j.Steps, row.matrixStep(machine.Text, column))
			}
		}
		if given := len(slices.DeleteFunc(slices.Clone(row.Cells[1:]), sheet.Cell.Missing)); !byMachine && given > len(j.Steps) {
			in.Fail(row.Place(), "job %q has %d times for %d steps; correct its route or its times", name, given, len(j.Steps))
		}
	}
	for r := range in.AllRecords(times) {
		if _, left := timeRows[r.At(0).Text]; left {
			in.Fail(r.Place(), "job %q has times but no row in %s; add one, or remove the times", r.At(0).Text, routes)
		}
	}
}

// machineColumn finds "M3" for the machine "3" or "M3". Past the last column if there is none.
func machineColumn(t *columns.Table, machine string) int {
	for i, h := range t.Headers[1:] {
		if a, b := words.TrailingNumber(h.Text), words.TrailingNumber(machine); a != nil && b != nil && *a == *b {
			return i + 1
		}
	}
	return len(t.Headers)
}

func (r Record) matrixStep(machine string, column int) Step {
	time, err := r.inUnit(columns.Time, r.At(column), r.t.Column(columns.Time).Measure)
	if err != nil {
		r.in.Fail(r.Place(), "the time of job %q on machine %q: %v", r.At(0).Text, machine, err)
	}
	return Step{At: r.Place(), Group: r.in.Groups.Key(machine), Time: &time}
}

func (in *Reader) readInstance(instance *benchmark.Instance) {
	in.Benchmark = true
	source := &sheet.Sheet{File: instance.File}
	for i, route := range instance.Routes {
		j := in.Jobs.get(fmt.Sprint("J", i+1), notes.Place{Sheet: source, Row: i + 1})
		for _, choices := range route {
			// The quickest machine is the step's own, and the others its alternatives.
			slices.SortStableFunc(choices, func(a, b benchmark.Choice) int { return cmp.Compare(a.Time, b.Time) })
			steps := make([]Step, len(choices))
			for k, c := range choices {
				steps[k] = Step{At: j.At, Group: in.Groups.Key(fmt.Sprint("M", c.Machine)), Time: &c.Time}
			}
			steps[0].Alternatives = steps[1:]
			j.Steps = append(j.Steps, steps[0])
		}
	}
}
