package importer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// firstWords say yes in a column of what must go first.
const firstWords = "first gofirst mustgofirst next expedite expedited rush hot urgent"

func (r record) goesFirst() bool {
	if r.says(firstField, firstWords) {
		return true
	}
	answer := r.yesOrNo(firstField)
	return answer != nil && *answer
}

// settleFirst applies --first, and marks every step of the orders that go first as a whole.
func (im *importer) settleFirst() {
	for _, name := range im.First {
		im.putFirst(name)
	}
	ahead := 0
	for _, j := range im.jobs.all {
		marked := func(s step) bool { return s.first }
		// Where only an order's first row has its due date, a mark on that row is the order's too.
		onItsRow := len(j.dues) == 1 && j.dues[0].at == j.steps[0].at && j.steps[0].first && !slices.ContainsFunc(j.steps[1:], marked)
		if j.first || onItsRow {
			for i := range j.steps {
				j.steps[i].first = true
			}
		}
		if slices.ContainsFunc(j.steps, step.isFirst) {
			ahead++
		} else if slices.ContainsFunc(j.steps, marked) {
			im.note(fmt.Sprintf("What is marked to go first in job %q has begun or is done outside, so the mark changes nothing; "+
				"--first %s marks all its steps.",
				j.name, quoted(j.name)))
		}
	}
	if all := len(im.jobs.all); ahead > 2 && 2*ahead > all {
		im.warn(fmt.Sprintf("%d of %d orders are marked to go first, which leaves the plan little to decide. "+
			"If the column means something else, drop it with --column first=.",
			ahead, all))
	}
}

// isFirst reports whether a step is marked, and has yet to be loaded.
func (s step) isFirst() bool { return s.first && s.state == open && s.vendor == "" }

// putFirst reads JOB or JOB:STEP. A job's name is taken whole, even with a colon in it.
func (im *importer) putFirst(name string) {
	label := ""
	if i := strings.LastIndex(name, ":"); i >= 0 && im.jobs.byName[name] == nil && im.leftOut[name] == "" {
		name, label = name[:i], name[i+1:]
	}
	j := im.knownJob("--first", name)
	if j == nil {
		return
	}
	if label == "" {
		j.first = true
		return
	}
	number, err := strconv.ParseFloat(label, 64)
	var labels []string
	for i, s := range j.steps {
		if s.label == "" {
			s.label, s.order = strconv.Itoa(i+1), nil
		}
		if strings.EqualFold(s.label, label) || err == nil && s.order != nil && *s.order == number {
			j.steps[i].first = true
			return
		}
		labels = append(labels, s.label)
	}
	im.stale(fmt.Sprintf("--first: job %q has no step %q; choose from %s", name, label, some(labels)))
}
