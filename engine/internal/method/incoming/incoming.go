// Package incoming keeps, for each group, the work that is at it or on its way there.
package incoming

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Notice is how many units ahead a group looks. It is not round, so that round times do not fall on the edge.
const Notice = 3.001

// grains is how many make a unit.
const grains = 1 << 16

// The lists of a group.
const (
	// Upcoming has the modes of each job's first unstarted operation, whether that is there or on its way.
	Upcoming = iota
	// Following has those of the operation after that. Only far-sighted work keeps it.
	Following
	depths
)

// Work follows from the state of the floor alone, and is only kept up to date because that is quicker.
// A policy calls [Work.Look] at each decision, and loads through [Work.Load].
type Work struct {
	// Modes grows with the orders that come.
	Modes []Mode

	// unit is the time in which work counts.
	unit       float64
	farSighted bool
	groups     []group
	ownModes   int
	// hidden counts, for each job, what keeps it out of sight: its release, and each task that it waits for that has not started.
	hidden []int
	// nearing has those that nothing else hides, until they are expected soon.
	nearing []int
	// releases has when each of the shop's own jobs is first ready. byRelease lists them in that order, and released how many are near enough.
	releases  []float64
	byRelease []int
	released  int
	// known counts the jobs met so far in this replication. It is None before the first decision.
	known int
}

// Mode keeps together what is read most often of one.
type Mode struct {
	Op, Job, Group int32
	// place is its index in the list that holds it.
	place int32
	// work is in grains. An operation's is split evenly between its groups.
	work int64
	Mean float64
	// Flexible says that its operation has other modes, and last that it ends its job.
	Flexible, last bool
}

type group struct {
	lists [depths][]int
	// work is that of the first list, in whole grains, so that it does not depend on the order in which it was summed.
	work       int64
	perMachine float64
	// changes counts those of the lists.
	changes int
}

// New returns the work of a shop, counted in some unit.
func New(s *shop.Shop, unit float64, farSighted bool) Work {
	w := Work{
		unit: unit, farSighted: farSighted, groups: make([]group, len(s.Groups)), ownModes: len(s.Modes),
		hidden: make([]int, len(s.Jobs)), releases: timing.Releases(s), byRelease: make([]int, len(s.Jobs)),
	}
	for g, group := range s.Groups {
		w.groups[g].perMachine = 1 / float64(grains*(group.End-group.First))
	}
	for j := range w.byRelease {
		w.byRelease[j] = j
	}
	slices.SortStableFunc(w.byRelease, func(a, b int) int { return cmp.Compare(w.releases[a], w.releases[b]) })
	return w
}

// Reset forgets a replication.
func (w *Work) Reset() { w.known, w.Modes = shop.None, w.Modes[:min(len(w.Modes), w.ownModes)] }

// List returns one of a group's, in no particular order.
func (w *Work) List(g, depth int) []int { return w.groups[g].lists[depth] }

// Backlog is the work on a group's [Upcoming] list, in units for each machine.
func (w *Work) Backlog(g int) float64 { return float64(w.groups[g].work) * w.groups[g].perMachine }

// Situation is what a group has chosen to wait in. In training it does not choose again until that changes:
// with a new draw at every event in the shop, it would hardly ever wait for long.
type Situation struct{ changes, queued, startable, idle int }

// Situation returns a group's.
func (w *Work) Situation(f *sim.Floor, g int) Situation {
	return Situation{w.groups[g].changes, len(f.Queue(g)), len(f.Startable(g)), f.IdleCount(g)}
}

// Look takes in what has come since the last instant.
func (w *Work) Look(f *sim.Floor) {
	t, horizon := timing.Of(f), f.Now+Notice*w.unit
	known := w.known
	if known != len(f.Jobs) {
		w.meet(f)
	}
	for _, op := range t.Imposed() {
		if j := int(w.Modes[op].Job); j < known {
			w.bringIntoSight(f.Shop(), j, op)
			w.moveOn(f, op)
		}
	}
	for ; w.released < len(w.byRelease) && w.releases[w.byRelease[w.released]] <= horizon; w.released++ {
		if j := w.byRelease[w.released]; !begun(t, j) {
			w.reveal(j)
		}
	}
	if len(w.nearing) > 0 {
		w.nearing = slices.DeleteFunc(w.nearing, func(j int) bool {
			soon := t.Ready(j) <= horizon
			if soon {
				w.enter(f.Shop(), j, t.Upcoming(j))
			}
			return soon
		})
	}
}

func (w *Work) meet(f *sim.Floor) {
	s, t := f.Shop(), timing.Of(f)
	for i := len(w.Modes); i < len(s.Modes); i++ {
		mode := &s.Modes[i]
		op := &s.Ops[mode.Op]
		w.Modes = append(w.Modes, Mode{
			Op: int32(mode.Op), Job: int32(op.Job), Group: int32(mode.Group), Mean: mode.Mean,
			work:     int64(min(mode.Mean/w.unit, 1e6) * grains / float64(1+len(op.Alternatives))),
			Flexible: len(op.Alternatives) > 0, last: t.Problem.Tasks[mode.Op].Last,
		})
	}
	if w.known == shop.None {
		w.begin(t)
	}
	for ; w.known < len(f.Jobs); w.known++ {
		w.enter(s, w.known, t.Upcoming(w.known))
	}
}

func (w *Work) begin(t *timing.Forecast) {
	for i := range w.groups {
		g := &w.groups[i]
		g.lists[Upcoming], g.lists[Following], g.work = g.lists[Upcoming][:0], g.lists[Following][:0], 0
	}
	w.known, w.released, w.nearing = len(w.hidden), 0, w.nearing[:0]
	for j := range w.hidden {
		if begun(t, j) {
			w.hidden[j] = 0
			w.enter(t.Problem.Shop, j, t.Upcoming(j))
			continue
		}
		w.hidden[j] = 1
		for _, before := range t.Problem.Predecessors(t.Upcoming(j)) {
			if !t.Started(before) {
				w.hidden[j]++
			}
		}
	}
}

// begun reports whether a job's first step has started.
func begun(t *timing.Forecast, j int) bool {
	job := &t.Problem.Jobs[j]
	return job.First == job.End || t.Started(job.First) || t.Problem.Ops[job.First].Step > 1
}

func (w *Work) reveal(j int) {
	w.hidden[j]--
	if w.hidden[j] == 0 {
		w.nearing = append(w.nearing, j)
	}
}

// bringIntoSight lists a job's operation, if the job was still out of sight.
func (w *Work) bringIntoSight(s *shop.Shop, j, op int) {
	if i := slices.Index(w.nearing, j); i >= 0 {
		w.nearing = slices.Delete(w.nearing, i, i+1)
	} else if j >= len(w.hidden) || w.hidden[j] == 0 {
		return
	}
	w.hidden[j] = 0
	w.enter(s, j, op)
}

// enter lists a job's first unstarted operation and the one after it.
func (w *Work) enter(s *shop.Shop, j, op int) {
	if op == s.Jobs[j].End {
		return
	}
	w.list(s, op, Upcoming)
	if w.farSighted && !w.Modes[op].last {
		w.list(s, op+1, Following)
	}
}

// Load starts an operation, and moves its job on.
func (w *Work) Load(f *sim.Floor, op, machine int) {
	f.Load(op, machine)
	w.moveOn(f, op)
}

func (w *Work) moveOn(f *sim.Floor, op int) {
	s := f.Shop()
	w.unlist(s, op, Upcoming)
	if w.Modes[op].last {
		p := timing.Of(f).Problem
		for _, next := range p.Successors(op) {
			w.reveal(p.Tasks[next].Job)
		}
		return
	}
	if w.farSighted {
		w.unlist(s, op+1, Following)
	}
	w.enter(s, int(w.Modes[op].Job), op+1)
}

func (w *Work) list(s *shop.Shop, op, depth int) {
	w.add(op, depth)
	if w.Modes[op].Flexible {
		for _, mode := range s.Ops[op].Alternatives {
			w.add(mode, depth)
		}
	}
}

func (w *Work) unlist(s *shop.Shop, op, depth int) {
	w.remove(op, depth)
	if w.Modes[op].Flexible {
		for _, mode := range s.Ops[op].Alternatives {
			w.remove(mode, depth)
		}
	}
}

func (w *Work) add(i, depth int) {
	mode := &w.Modes[i]
	g := &w.groups[mode.Group]
	mode.place = int32(len(g.lists[depth]))
	g.lists[depth], g.changes = append(g.lists[depth], i), g.changes+1
	if depth == Upcoming {
		g.work += mode.work
	}
}

func (w *Work) remove(i, depth int) {
	mode := &w.Modes[i]
	g := &w.groups[mode.Group]
	list := g.lists[depth]
	last := list[len(list)-1]
	list[mode.place], w.Modes[last].place = last, mode.place
	g.lists[depth], g.changes = list[:len(list)-1], g.changes+1
	if depth == Upcoming {
		g.work -= mode.work
	}
}
