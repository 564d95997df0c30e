package importer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Direction is the way that priorities in numbers run.
type Direction string

// The directions.
const (
	LowFirst  Direction = "low-first"
	HighFirst Direction = "high-first"
)

// priority is a place on the export's own scale, or a weight already.
type priority struct {
	value   float64
	weighed bool
}

var priorityWeights = []struct {
	weight float64
	words  wordSet
}{
	{4, setOf("urgent veryurgent rush critical highest veryhigh hot expedite emergency top sehrhoch dringend eilig urgente critique")},
	{2, setOf("high hoch haute haut alta alto hoog yes y x true")},
	{1, setOf("normal medium med standard regular default noturgent mittel normale moyenne media no n false")},
	{0.5, setOf("low lowest verylow niedrig basse baja bassa laag")},
}

func (r record) priority() *priority {
	f, c := priorityField, r.t.columns[priorityField]
	if r.cell(f).Missing() || r.t.has(weightField) {
		return nil
	}
	_, given := r.meaning(f)
	if number, err := r.t.numbers.Number(r.cell(f), r.t.Separator); err == nil && number >= 0 {
		return &priority{number, given}
	}
	// In "2 - High" the word says more than the number.
	words := slices.DeleteFunc(wordsOf(r.text(f)), func(word string) bool { return strings.ContainsAny(word, "0123456789") })
	for _, p := range priorityWeights {
		if p.words[strings.Join(words, "")] {
			return &priority{p.weight, true}
		}
	}
	if number := trailingNumber(r.text(f)); number != nil && stepNumber.MatchString(fold(r.text(f))) {
		return &priority{*number, false}
	}
	if len(r.t.sample(c.index).cells) > 1 || r.t.sample(c.index).gaps {
		r.im.ask(r.t, fmt.Sprintf("the priority %q in column %q is unknown; give its weight, where an ordinary order's is 1, with %s, or give %s",
			r.text(f), c.text, r.valueFlag(f, "WEIGHT"), asIgnored(c.header)))
	}
	return nil
}

// weighPriorities turns priorities into weights. No order becomes free to be late, and 0 is no priority.
func (im *importer) weighPriorities() {
	least, most, differ := math.Inf(1), 0.0, false
	var first *job
	for _, j := range im.jobs.all {
		if p := j.priority.value; p != nil && !p.weighed && p.value > 0 {
			if least, most = min(least, p.value), max(most, p.value); first == nil {
				first = j
			}
		}
	}
	for _, j := range im.jobs.all {
		differ = differ || first != nil && (j.priority.value == nil || *j.priority.value != *first.priority.value)
	}
	// Beside matrices it is the literature's word for a weight.
	if differ && im.Priority == "" && im.Weights == nil && im.only(routesRole) == nil {
		im.ask(first.priority.at.sheet, fmt.Sprintf("priorities go up to %s, and could run either way; give --priority %s if 1 is the most urgent, or --priority %s if the highest is (0 is no priority)",
			strconv.FormatFloat(most, 'f', -1, 64), LowFirst, HighFirst))
	}
	for _, j := range im.jobs.all {
		switch p := j.priority.value; {
		case j.weight.value != nil:
		case p != nil && (p.weighed || p.value > 0 && im.Priority != LowFirst):
			j.weight.value = &p.value
		case p != nil && p.value > 0:
			j.weight.value = new(least + most - p.value)
		case first != nil && im.Priority == LowFirst && differ && least < most:
			j.weight.value = new((least + most) / 2)
		case first != nil && im.Priority == LowFirst || p != nil && first != nil && least <= 1:
			j.weight.value = new(least / 2)
		}
	}
	if differ && im.Priority == LowFirst {
		im.note(fmt.Sprintf("Priority %v has the weight %v, and priority %[2]v the weight %[1]v; --value priority:N=WEIGHT sets others.", least, most))
	}
}
