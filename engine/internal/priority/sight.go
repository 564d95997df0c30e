package priority

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// sight keeps, for each group, the work that it can see coming.
// It follows from the state of the floor alone, and is only kept up to date because that is quicker.
type sight struct {
	// unit is the time in which work counts.
	unit float64
	// far says whether it keeps the second list.
	far    bool
	groups []groupSight
	// modes grows with the orders that come. own counts those of the shop itself.
	modes []modeSight
	own   int
	// hidden counts, for each job, what keeps it out of sight: its release, and each part that has operations to start.
	hidden []int
	// nearing has those that nothing else hides, until they are expected soon.
	nearing []int
	// starts has when each of the shop's own jobs is first ready. byRelease lists them in that order, and released how many are near enough.
	// known counts all jobs met so far.
	starts          []shop.JobProgress
	byRelease       []int
	released, known int
}

// modeSight keeps together what is read most often of a mode.
type modeSight struct {
	op, job, group int32
	// place is its index in the list that holds it.
	place int32
	// work is in grains. An operation's is split evenly between its groups.
	work           int64
	mean           float64
	flexible, last bool
}

type groupSight struct {
	// lists has the modes of each job's first unstarted operation, whether that is there or on its way, and of the one after it.
	lists [depths][]int
	// work is that of the first list, in whole grains, so that it does not depend on the order in which it was summed.
	work       int64
	perMachine float64
	// changes counts those of the lists.
	changes int
}

const (
	upcoming = iota
	following
	depths
)

const (
	// grains is how many make a unit.
	grains = 1 << 16
	// notice is how many units ahead a group looks. It is not round, so that round times do not fall on the edge.
	notice = 3.001
)

func newSight(s *shop.Shop) sight {
	v := sight{
		unit: unitOf(s), groups: make([]groupSight, len(s.Groups)), own: len(s.Modes),
		hidden: make([]int, len(s.Jobs)), starts: s.Start().Jobs, byRelease: make([]int, len(s.Jobs)),
	}
	for g, group := range s.Groups {
		v.groups[g].perMachine = 1 / float64(grains*(group.End-group.First))
	}
	for j := range v.byRelease {
		v.byRelease[j] = j
	}
	slices.SortStableFunc(v.byRelease, func(a, b int) int { return cmp.Compare(v.starts[a].Ready, v.starts[b].Ready) })
	return v
}

func (v *sight) forget() { v.known, v.modes = shop.None, v.modes[:min(len(v.modes), v.own)] }

// backlog is the work that is at a group or on its way there, in units for each machine.
func (v *sight) backlog(g int) float64 { return float64(v.groups[g].work) * v.groups[g].perMachine }

// look takes in what has come since the last instant.
func (v *sight) look(f *sim.Floor) {
	if v.known != len(f.Jobs) {
		v.meet(f)
	}
	for ; v.released < len(v.byRelease) && v.starts[v.byRelease[v.released]].Ready <= f.Now+notice*v.unit; v.released++ {
		if j := v.byRelease[v.released]; !begun(f, j) {
			v.reveal(j)
		}
	}
	if len(v.nearing) > 0 {
		v.nearing = slices.DeleteFunc(v.nearing, func(j int) bool {
			soon := f.Queued(f.Jobs[j].Next) || v.expected(f, j) <= f.Now+notice*v.unit
			if soon {
				v.enter(f.Shop(), j, f.Jobs[j].Next)
			}
			return soon
		})
	}
}

func (v *sight) meet(f *sim.Floor) {
	s := f.Shop()
	for i := len(v.modes); i < len(s.Modes); i++ {
		mode := &s.Modes[i]
		op := &s.Ops[mode.Op]
		v.modes = append(v.modes, modeSight{
			op: int32(mode.Op), job: int32(op.Job), group: int32(mode.Group), mean: mode.Mean,
			work:     int64(min(mode.Mean/v.unit, 1e6) * grains / float64(1+len(op.Alternatives))),
			flexible: len(op.Alternatives) > 0, last: mode.Op+1 == s.Jobs[op.Job].End,
		})
	}
	if v.known == shop.None {
		v.begin(f)
	}
	for ; v.known < len(f.Jobs); v.known++ {
		v.enter(s, v.known, f.Jobs[v.known].Next)
	}
}

func (v *sight) begin(f *sim.Floor) {
	s := f.Shop()
	for i := range v.groups {
		g := &v.groups[i]
		g.lists[upcoming], g.lists[following], g.work = g.lists[upcoming][:0], g.lists[following][:0], 0
	}
	v.known, v.released, v.nearing = len(v.hidden), 0, v.nearing[:0]
	for j := range v.hidden {
		if begun(f, j) {
			v.enter(s, j, unstarted(f, j))
			continue
		}
		v.hidden[j] = 1
		for _, part := range s.Parts(j) {
			if unstarted(f, part) < s.Jobs[part].End {
				v.hidden[j]++
			}
		}
	}
}

// begun reports whether a job's first step has started.
func begun(f *sim.Floor, j int) bool {
	s := f.Shop()
	first := s.Jobs[j].First
	return first == s.Jobs[j].End || unstarted(f, j) > first || s.Ops[first].Step > 1
}

// unstarted returns the first of a job's operations that has not started.
func unstarted(f *sim.Floor, j int) int {
	if f.Running(j) != shop.None {
		return f.Jobs[j].Next + 1
	}
	return f.Jobs[j].Next
}

func (v *sight) reveal(j int) {
	if v.hidden[j]--; v.hidden[j] == 0 {
		v.nearing = append(v.nearing, j)
	}
}

// enter lists a job's first unstarted operation and the one after it.
func (v *sight) enter(s *shop.Shop, j, op int) {
	if op == s.Jobs[j].End {
		return
	}
	if v.list(s, op, upcoming); v.far && !v.modes[op].last {
		v.list(s, op+1, following)
	}
}

// load starts an operation, and moves its job on.
func (v *sight) load(f *sim.Floor, op, machine int) {
	f.Load(op, machine)
	s, j := f.Shop(), int(v.modes[op].job)
	if v.unlist(s, op, upcoming); !v.modes[op].last {
		if v.far {
			v.unlist(s, op+1, following)
		}
		v.enter(s, j, op+1)
	} else if j < len(v.hidden) {
		for _, fed := range s.Feeds(j) {
			v.reveal(fed)
		}
	}
}

func (v *sight) list(s *shop.Shop, op, depth int) {
	if v.add(op, depth); v.modes[op].flexible {
		for _, mode := range s.Ops[op].Alternatives {
			v.add(mode, depth)
		}
	}
}

func (v *sight) unlist(s *shop.Shop, op, depth int) {
	if v.remove(op, depth); v.modes[op].flexible {
		for _, mode := range s.Ops[op].Alternatives {
			v.remove(mode, depth)
		}
	}
}

func (v *sight) add(i, depth int) {
	mode := &v.modes[i]
	g := &v.groups[mode.group]
	mode.place = int32(len(g.lists[depth]))
	if g.lists[depth], g.changes = append(g.lists[depth], i), g.changes+1; depth == upcoming {
		g.work += mode.work
	}
}

func (v *sight) remove(i, depth int) {
	mode := &v.modes[i]
	g := &v.groups[mode.group]
	list := g.lists[depth]
	last := list[len(list)-1]
	list[mode.place], v.modes[last].place = last, mode.place
	if g.lists[depth], g.changes = list[:len(list)-1], g.changes+1; depth == upcoming {
		g.work -= mode.work
	}
}
