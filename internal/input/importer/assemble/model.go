package assemble

import (
	"cmp"
	"maps"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/learn"
)

func (asm *assembler) buildGroups() []v1alpha1.MachineGroup {
	keys := asm.Groups.Keys()
	groups, byKey := make([]v1alpha1.MachineGroup, len(keys)), map[string]*v1alpha1.MachineGroup{}
	for i, key := range keys {
		g, built := asm.Groups.Get(key), &groups[i]
		*built, byKey[key] = v1alpha1.MachineGroup{
			Name: asm.Groups.Name(key), Machines: g.Machines, Breakdowns: g.Breakdowns, Calendar: g.Hours.Calendar, Unavailable: g.Outages,
			Needs: asm.buildNeeds(g.Needs.Held()), SetupNeeds: asm.buildNeeds(g.Needs.Setters),
		}, built
		// A log shows how many machines a group has.
		if g.Machines == nil && !asm.flags.LogsOnly() {
			built.Machines = new(int32(1))
		}
		if g.Changeover > 0 {
			built.Changeovers = &v1alpha1.Changeovers{Default: figure.Tidy(g.Changeover)}
		}
		if g.Uninterruptible {
			built.Interruptible = new(false)
		}
		if g.Batch.Capacity > 0 {
			built.Batch = &v1alpha1.Batch{Capacity: g.Batch.Capacity}
		}
		if spelt := slices.Sorted(maps.Keys(asm.Groups.Spellings[key])); len(spelt) > 1 {
			asm.Note("%s are one group, %q.", notes.Some(spelt), built.Name)
		}
	}
	asm.spellOut(byKey)
	return groups
}

// fresh returns the job as it was before work began.
func fresh(j rows.Job) *rows.Job {
	j.Steps = slices.Clone(j.Steps)
	for i, s := range j.Steps {
		if s.State, s.Made, s.Elapsed = status.Open, 0, 0; s.Time != nil || s.Piece != nil {
			s.TimeLeft = nil
		}
		j.Steps[i] = s
	}
	return &j
}

// weigh applies --weights, in the order of the file.
func (asm *assembler) weigh() {
	if asm.flags.Weights == nil {
		return
	}
	n := len(asm.Jobs.All)
	for i, j := range asm.Jobs.All {
		if j.Weight.Value != nil {
			asm.Note("--weights replaces the weights in the files.")
		}
		j.Weight.Value = &asm.flags.Weights[1]
		if i < n/5 {
			j.Weight.Value = &asm.flags.Weights[0]
		} else if i >= n-n/5 {
			j.Weight.Value = &asm.flags.Weights[2]
		}
	}
}

func (asm *assembler) buildJob(j *rows.Job) v1alpha1.Job {
	built := v1alpha1.Job{Name: j.Name, Weight: j.Weight.Value, Progress: progressOf(j), OnHold: j.Held}
	built.Operations = make([]v1alpha1.Operation, 0, len(j.Steps))
	describeJob(j, &built)
	for _, part := range j.Parts {
		built.After = append(built.After, part.Name)
	}
	if len(built.After) > 1 {
		slices.SortFunc(built.After, asm.order)
	}
	if j.Family.Value != nil {
		built.Family = asm.Families.Name(*j.Family.Value)
	}
	for i, s := range j.Steps {
		op := v1alpha1.Operation{Group: asm.Groups.Name(s.Group), Label: s.Label, MoveTime: figure.Tidy(ptr.Deref(s.Move, 0))}
		var spread *float64
		op.Time, spread, op.TimeFactor = asm.moments(j, s)
		op.Setup = setupIn(s, op.Time)
		op.StdDev = ptr.Deref(spread, 0)
		op.WaitTime, op.WaitStdDev = figure.Tidy(ptr.Deref(s.Wait, asm.Groups.Get(s.Group).Wait)), figure.Tidy(ptr.Deref(s.WaitStdDev, 0))
		if family := asm.Families.Name(s.Family); family != built.Family {
			op.Family = family
		}
		op.Needs, op.SetupNeeds = asm.ownNeeds(s)
		op.NotBefore, op.NotBeforeAt = asm.write(s.NotBefore)
		op.First, op.Interruptible, op.TransferBatches, op.Size = isFirst(s), asm.ownInterruptible(s), asm.transferBatches(j, i), s.Size
		for _, a := range s.Alternatives {
			a.State, a.Made, a.Elapsed, a.TimeLeft = s.State, s.Made, s.Elapsed, nil
			alternative := v1alpha1.Alternative{Group: asm.Groups.Name(a.Group)}
			alternative.Time, alternative.StdDev, alternative.TimeFactor = asm.moments(j, a)
			op.Alternatives = append(op.Alternatives, alternative)
		}
		built.Operations = append(built.Operations, op)
	}
	keepWhatIsMade(j, &built)
	asm.foldOutside(j, &built)
	return built
}

// moments works out a step's time, and its deviation if anything gives one: its own column, then history, then --cv.
// corrected is what the export's time has been multiplied by, and 0 if that is 1.
func (asm *assembler) moments(j *rows.Job, s rows.Step) (time float64, stdDev *float64, corrected float64) {
	run, ok := s.Run()
	if !ok && s.State != status.Done {
		asm.Ask(j.At, "the job has times for one piece but no quantity; fill it in, give %s, name its column with %s, "+
			"or take the times as they are with %s",
			notes.Flag("value", "quantity:blank", "N").Blank(), columns.AnyColumn(columns.Quantity), columns.AnyColumn(columns.Time))
	}
	setup := s.Preparation()
	time, _ = workLeft(s, run, setup)
	// The spread of a part of the work is less than that of the whole.
	if s.StdDev != nil && time < run+setup {
		s.StdDev = new(*s.StdDev * time / (run + setup))
	}
	e, estimated := asm.estimate(asm.Groups.Name(s.Group), j.Made, s.Order)
	estimated = estimated && s.Vendor == ""
	// A bias sets what was really worked against the plan, so the efficiency is in it already.
	factor, precision := 1/cmp.Or(s.Efficiency, asm.Groups.Get(s.Group).Efficiency, 1), 10
	if estimated {
		precision = 4
	}
	switch {
	case estimated && e.Bias > 0:
		if factor != 1 {
			asm.Note("Where the history gives a bias, that takes the place of the efficiency, since actual times have it in them.")
		}
		if factor = e.Bias; s.StdDev != nil {
			s.StdDev = new(*s.StdDev * e.Bias)
		}
		e.Spread /= e.Bias
	case asm.flags.CV > 0:
		e.Spread = 0 // With no plans to set them against, the times' own spread is too wide.
	}
	if corrected = figure.Digits(factor, 4); corrected == 1 || s.State == status.Done {
		corrected = 0
	}
	switch time *= factor; {
	case s.Cv > 0:
		s.StdDev = new(s.Cv * time)
	case s.StdDev != nil:
	case estimated && e.Spread >= learn.NoSpread:
		s.StdDev = new(e.Spread * time)
	case asm.flags.CV > 0 && s.Vendor == "":
		s.StdDev = new(asm.flags.CV * time)
	default:
		return figure.Digits(time, precision), nil, corrected
	}
	return figure.Digits(time, precision), new(figure.Digits(*s.StdDev, precision)), corrected
}

// ownInterruptible returns what a step says, unless its group says the same. Past orders are read without their groups' table.
func (asm *assembler) ownInterruptible(s rows.Step) *bool {
	group := !asm.Groups.Get(s.Group).Uninterruptible
	if ptr.Equal(s.Interruptible, &group) && len(s.Alternatives) == 0 && !asm.flags.OfPast() {
		return nil
	}
	return s.Interruptible
}
