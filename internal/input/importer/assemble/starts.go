package assemble

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// settleStarts gives each job its release, and leaves a notBefore on just the steps that it holds back.
func (asm *assembler) settleStarts() {
	t := asm.Source.Only(columns.OperationsRole)
	if t == nil {
		return
	}
	scheduled := asm.holdsSchedule(t)
	for _, j := range asm.Jobs.All {
		if j.Release.Value == nil {
			j.Release = j.Steps[0].Start
		}
		ordersOwn := !slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return !ptr.Equal(s.Start.Value, j.Release.Value) })
		if c := t.Column(columns.Release); scheduled && !ordersOwn {
			asm.Note("%q is taken as the order system's own schedule, so an order is released at its first step's date "+
				"and the others are passed over; if no step can start before its date, give %s.", c.Text, columns.AsField(columns.NotBefore, c.Header))
		}
		j.Steps[0].NotBefore = later(j.Steps[0].NotBefore, j.NotBefore)
		for i := range j.Steps {
			if s := &j.Steps[i]; !scheduled && !ordersOwn {
				s.NotBefore = later(s.NotBefore, s.Start)
			}
		}
		asm.dropNeedlessStarts(j)
	}
}

// holdsSchedule reports whether the releases are a column such as "Start date" that dates every step. Those are a plan, and hold nothing back.
func (asm *assembler) holdsSchedule(t *columns.Table) bool {
	c, has := t.LookUp(columns.Release)
	if !has || c.Rank(columns.NotBefore) != columns.NoMatch || !c.Mentions(words.SetOf(columns.StartWords, "starttermin startdate")) {
		return false
	}
	undated := func(s rows.Step) bool { return s.Start.Value == nil && s.State == status.Open && s.Vendor == "" }
	return asm.flags.DatesPerStep || !slices.ContainsFunc(asm.Jobs.All, func(j *rows.Job) bool { return slices.ContainsFunc(j.Steps, undated) })
}

// later returns the later of two dates, either of which may be missing. One that is in doubt is kept, so that it is asked about.
func later(a, b rows.Fact[rows.Moment]) rows.Fact[rows.Moment] {
	if a.Value == nil || b.Value != nil && a.Value.Doubt == "" && (b.Value.Doubt != "" || b.Value.Compare(*a.Value) > 0) {
		return b
	}
	return a
}

// dropNeedlessStarts removes the dates that have passed, those of steps that have begun, and those that an earlier date implies.
func (asm *assembler) dropNeedlessStarts(j *rows.Job) {
	var latest *rows.Moment
	if j.Steps[0].State == status.Open {
		latest = j.Release.Value
	}
	for i := range j.Steps {
		s := &j.Steps[i]
		switch m := s.NotBefore.Value; {
		case m == nil:
		case s.State != status.Open || asm.flags.OfPast() || ptr.Equal(m, latest):
			s.NotBefore.Value = nil
		case m.Doubt != "":
		case !asm.isAhead(m) && (!m.Dated || asm.flags.AsOf != ""), latest != nil && latest.Dated == m.Dated && m.Compare(*latest) < 0:
			s.NotBefore.Value = nil
		case s.Vendor != "" && i > 0:
			asm.holdReturn(j, i)
		default:
			latest = m
		}
	}
}

// holdReturn moves the date of a step at a subcontractor, which becomes a wait, on to the step after it.
func (asm *assembler) holdReturn(j *rows.Job, i int) {
	s := j.Steps[i]
	if i+1 == len(j.Steps) {
		asm.Warn("%s: the date of an order's last step is passed over if a subcontractor does it; add a step for receiving the parts.", s.At.Sheet)
		return
	}
	run, _ := s.Run()
	back, away := *s.NotBefore.Value, run+s.Preparation()+ptr.Deref(s.Wait, 0)
	if back.Dated {
		back.Unix += int64(min(away*asm.Unit.Seconds(), 1e9))
	} else {
		back.Offset += away * asm.workingShare()
	}
	j.Steps[i+1].NotBefore = later(j.Steps[i+1].NotBefore, rows.Fact[rows.Moment]{Value: &back, Text: s.NotBefore.Text, At: s.At})
}
