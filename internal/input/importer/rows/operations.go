package rows

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// readRoutes reads the table of operations, or the two matrices, into in.jobs. It reports whether the files have just one of those.
func (in *Reader) readRoutes() bool {
	operations, routes, times := in.Source.Only(columns.OperationsRole), in.Source.Only(columns.RoutesRole), in.Source.Only(columns.TimesRole)
	switch matrices := cmp.Or(routes, times); {
	case operations != nil && matrices != nil || in.Benchmark && cmp.Or(operations, matrices) != nil:
		in.Fail(cmp.Or(matrices, operations), "another file or sheet has routes too; import one at a time, or leave one out with --table ignore=NAME")
	case operations != nil:
		return in.readOperations(operations)
	case routes != nil && times != nil:
		in.readMatrices(routes, times)
		return true
	case matrices != nil:
		in.Fail(matrices, "a matrix of routes needs one of times, and the other way round; add the other, and if need be name them with --table routes=NAME --table times=NAME")
	case !in.Benchmark:
		in.Ask(nil, "%s", in.Source.NoOperations())
	}
	return in.Benchmark
}

// readOperations reports whether it read them all.
func (in *Reader) readOperations(t *columns.Table) bool {
	const mostRows = 2 * shop.MaxOperations
	name, rows := "", 0
	// lead is an order's first row, if its step is left out. The rows below may rely on it for the order's facts.
	var lead *Record
	var names namer
	for r := range in.AllRecords(t) {
		own := names.of(r, r.Text(t.KeyField()))
		timed := slices.ContainsFunc([]columns.Field{columns.Time, columns.PieceTime, columns.Setup, columns.FixedTime, columns.TimeLeft},
			func(f columns.Field) bool { return !r.Cell(f).Missing() })
		if r.IsTotal() {
			r.Pass(withTotal)
			continue
		}
		if own != "" {
			name, lead = own, nil
		}
		if why := in.LeftOut[name]; why != "" && !in.Source.IsRouting(t) {
			r.Pass(why.ofRows())
			continue
		}
		if why := r.whyNoStep(); why != "" {
			if r.Pass(why); name != "" {
				in.Jobs.get(name, r.Place()).lostSteps = true
			}
			if own != "" {
				lead = &r
			}
			continue
		}
		outside := r.isOutside(timed)
		switch {
		case own == "" && r.Text(columns.Group) == "" && r.Text(columns.Step) == "" && !outside && !timed:
			r.Pass("with no operation")
			continue
		case name == "":
			r.fail(t.KeyField(), "it is blank, and no row above names one; fill it in")
			continue
		case own == "":
			in.Note("%s: a row with no %s belongs to the one above.", t, t.KeyField())
		}
		j := in.Jobs.get(name, r.Place())
		// The room that append has left on a job is given back when the next begins.
		if n := len(in.Jobs.All); j.Steps == nil && n > 1 && in.Jobs.All[n-1] == j {
			in.Jobs.All[n-2].Steps = slices.Clone(in.Jobs.All[n-2].Steps)
		}
		if lead != nil {
			lead.learnFacts(j)
			lead.learnOrdersOwn(j)
			j.Quantity.learn(*lead, j, columns.Quantity, lead.Number(columns.Quantity))
			lead = nil
		}
		j.addRow(r, outside, timed)
		// Rows may be headings or alternatives, so only far past the limit is the count of steps not worth waiting for.
		if rows++; rows > mostRows && !in.flags.OfPast() && !in.flags.SameStep && !in.Source.IsRouting(t) {
			in.Fail(t, "it has over %d rows of open orders, and the limits are %d jobs and %d operations; export fewer orders", mostRows, shop.MaxJobs, shop.MaxOperations)
			in.Jobs = JobList{}
			return false
		}
	}
	in.dropHeadings(t)
	in.settleDates(t)
	for _, j := range in.Jobs.All {
		for i, s := range j.Steps {
			if j.mixed {
				j.Steps[i].Family = cmp.Or(s.Family, s.rowFamily)
			}
		}
		in.orderSteps(j)
	}
	return true
}

// whyNoStep says why a row is left out of its job, if it is.
func (r Record) whyNoStep() string {
	switch routing := r.in.Source.IsRouting(r.t); {
	case r.Skipped(r.t.Role.Fields...):
		return bySkip
	case r.flagged(columns.Cancelled) || !routing && r.Status(columns.Status) == status.Cancelled:
		return "with a cancelled step"
	case routing && !r.inUse():
		return "of routings that are not in use"
	}
	return ""
}

func (j *Job) addRow(r Record, outside, timed bool) {
	r.learnFacts(j)
	switch {
	case outside:
		j.Steps = append(j.Steps, r.outsideStep())
	case r.Text(columns.Group) != "":
		j.Steps = append(j.Steps, r.step())
	case timed || r.Text(columns.Step) != "":
		j.lostSteps = true
		r.ask("column %q is blank; give the machine group, there or with %s, take the one above with %s, or leave such rows out with %s",
			r.t.Column(columns.Group).Text, r.ValueFlag(columns.Group, "GROUP").Blank(), columns.GroupAbove, r.ValueFlag(columns.Group, columns.SkipMeaning))
		return
	case len(j.Steps) > 0:
		r.Pass("with no operation")
		r.in.Warn("%s has rows among an order's steps with no group and no time. They are passed over; if they are steps, fill them in.", r.t)
		return
	default:
		r.learnOrdersOwn(j) // It is the job's heading.
		return
	}
	if last := &j.Steps[len(j.Steps)-1]; last.State == status.Held {
		j.Held, last.State = true, status.Open
	}
}

// dropHeadings removes the jobs that have no steps left, and those that were only a line of text in the job's column.
func (in *Reader) dropHeadings(t *columns.Table) {
	in.Jobs.All = slices.DeleteFunc(in.Jobs.All, func(j *Job) bool {
		switch {
		case len(j.Steps) > 0 || len(j.dues) > 0 && !j.lostSteps:
			return false
		case j.lostSteps && !in.Source.IsRouting(t):
			in.LeftOut[j.Name] = isCancelled
		case !j.lostSteps:
			t.Pass(sheet.Row{Number: j.At.Row}, "with no operation")
		}
		delete(in.Jobs.ByName, j.Name)
		return true
	})
}

// anyStep reads what a step has whether it is done here or outside.
func (r Record) anyStep() Step {
	s := Step{At: r.Place(), Quantity: r.Number(columns.Quantity), Move: r.Duration(columns.Move), Wait: r.Duration(columns.Wait), WaitStdDev: r.Duration(columns.WaitStdDev)}
	if r.t.Column(columns.StdDev).Percent || strings.HasSuffix(r.Text(columns.StdDev), "%") {
		s.Cv = r.share(columns.StdDev)
	} else {
		s.StdDev = r.Duration(columns.StdDev)
	}
	if words.IsStepNumber(r.Text(columns.Step)) {
		s.Order = words.TrailingNumber(r.Text(columns.Step))
	}
	s.Label = stepLabel(r.Text(columns.Step), s.Order)
	s.Next, s.Previous, s.Names = r.List(columns.NextStep), r.List(columns.PreviousStep), r.StepNames()
	s.beside, s.optional = r.Text(columns.BesideStep), r.IsAlternative()
	s.First, s.Transfers = r.goesFirst(), r.transfers()
	r.readWork(&s)
	if !r.in.Source.IsRouting(r.t) {
		r.readProgress(&s)
		r.readStarts(&s)
	}
	return s
}

func (r Record) step() Step {
	s := r.anyStep()
	r.askForBlankTime(s)
	group, others := r.Text(columns.Group), r.List(columns.AltGroup)
	if c, has := r.t.LookUp(columns.AltGroup); has && c.Index == r.t.Column(columns.Group).Index && len(columns.GroupsIn(group)) > 0 {
		group, others = columns.GroupsIn(group)[0], columns.GroupsIn(group)[1:]
	} else if r.in.Groups.Knows(r.Text(columns.AltGroup)) {
		others = []string{r.Text(columns.AltGroup)}
	}
	s.Group, s.Needs, s.rowFamily = r.in.Groups.Key(group), r.needs(), words.Caseless(r.Text(columns.Family))
	s.Interruptible, s.Size = r.interruptible(), r.Number(columns.StepSize)
	r.readBatch(s.Group)
	// The export may leave out the step at the subcontractor, and say on the next when the parts are back.
	s.NotBefore = cmp.Or(s.NotBefore, r.date(columns.ReturnDate))
	if !r.Cell(columns.StepFamily).Missing() {
		s.Family = r.in.Families.Key(r.Text(columns.StepFamily))
	}
	for _, other := range others {
		alternative := s
		alternative.Alternatives = nil
		alternative.Group, alternative.StdDev = r.in.Groups.Key(other), nil
		if time := r.Duration(columns.AltTime); time != nil && r.t.Column(columns.AltTime).PerPiece() {
			alternative.Piece = time
		} else if time != nil {
			alternative.Time, alternative.Piece = time, nil
		}
		s.Alternatives = append(s.Alternatives, alternative)
	}
	return s
}
