package priority

import (
	"errors"
	"math"

	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// prioritiser is the policy that Optimized tunes. Each mode has a priority, which reads like a planned start:
// the lowest in the queue goes first. But a machine stays idle for a more urgent operation that is near enough.
// With endless patience that follows a plan; with none it is a dispatching rule.
type prioritiser struct {
	shop *shop.Shop
	layout
	// unit is the mean time of an operation. Parameters count in it, so that one step size suits any shop.
	unit   float64
	ahead  []lookahead
	values []float64

	// urgent lists each group's modes by priority, and passed how many at its head have started.
	urgent                            [][]int32
	passed                            []int
	impatience                        []float64
	gapCost, queueing, changeoverCost float64
}

// lookahead is what it takes to tell when an operation will arrive.
type lookahead struct {
	op, job int
	// before is its start on mean times with no queueing, counted from its job's end.
	// credit is how much of its time may count as done: what is running is never taken to be all but over.
	before, credit, mean float64
}

// layout is where each kind of parameter starts in the vector. The priorities come first, one for each mode.
type layout struct {
	// backlogs has, for each alternative, how long its operation's own queue must be before it is used.
	backlogs int
	// impatiences has, for each group, the root of what a unit of waiting adds to a priority.
	impatiences int
	// general has the roots of three more costs: of idling longer than the queue's best would take,
	// of the awaited job's being in a queue itself, and of a changeover.
	general int
	size    int
}

func newPrioritiser(s *shop.Shop) *prioritiser {
	p := &prioritiser{
		shop: s, ahead: make([]lookahead, len(s.Modes)),
		urgent: make([][]int32, len(s.Groups)), passed: make([]int, len(s.Groups)), impatience: make([]float64, len(s.Groups)),
	}
	p.backlogs = len(s.Modes)
	p.impatiences = p.backlogs + len(s.Modes) - len(s.Ops)
	p.general = p.impatiences + len(s.Groups)
	p.size = p.general + 3
	for i, mode := range s.Modes {
		op := s.Ops[mode.Op]
		p.ahead[i] = lookahead{
			op: mode.Op, job: op.Job, mean: mode.Mean,
			before: -s.Modes[mode.Op].Mean - op.Later - op.LaterMoves, credit: max(0, mode.Mean-mode.StdDev/2),
		}
		p.urgent[mode.Group] = append(p.urgent[mode.Group], int32(i))
		p.unit += mode.Mean / float64(len(s.Modes))
	}
	p.unit = max(p.unit, 1e-9)
	return p
}

// adopt takes a vector of parameters, and keeps it.
func (p *prioritiser) adopt(values []float64) error {
	if len(values) != p.size {
		return errors.New("the tuning is for another shop")
	}
	p.values = values
	for g, modes := range p.urgent {
		// Training changes the order little from one call to the next, which suits an insertion sort.
		for i, mode := range modes {
			for ; i > 0 && p.before(int(mode), int(modes[i-1])); i-- {
				modes[i] = modes[i-1]
			}
			modes[i] = mode
		}
		p.impatience[g] = square(values[p.impatiences+g]) / p.unit
	}
	general := values[p.general:]
	p.gapCost, p.queueing, p.changeoverCost = square(general[0])/p.unit, square(general[1])*p.unit, square(general[2])/p.unit
	return nil
}

func square(v float64) float64 { return v * v }

func (p *prioritiser) before(a, b int) bool {
	return p.values[a] < p.values[b] || p.values[a] == p.values[b] && a < b
}

func (p *prioritiser) Reset() { clear(p.passed) }

func (p *prioritiser) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for f.IdleCount(g) > 0 && len(f.Queue(g)) > 0 {
			mode, machine, key := p.pick(f, g, true)
			if mode == shop.None || p.worthWaiting(f, g, mode, key) {
				break
			}
			f.Load(p.ahead[mode].op, machine)
		}
	}
	if !f.Still() {
		return
	}
	// Every machine is waiting for another, so the most urgent operation of all goes ahead.
	best, on, least := shop.None, shop.None, 0.0
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		if mode, machine, key := p.pick(f, g, false); best == shop.None || key < least {
			best, on, least = mode, machine, key
		}
	}
	if best != shop.None {
		f.Load(p.ahead[best].op, on)
	}
}

// pick returns a group's most urgent queued mode, the idle machine for it, and its priority there.
func (p *prioritiser) pick(f *sim.Floor, g int, choosy bool) (best, machine int, least float64) {
	s, first := p.shop, f.FirstIdle(g)
	best, least = shop.None, math.Inf(1)
	for _, mode := range f.Queue(g) {
		if choosy && mode >= len(s.Ops) && float64(len(f.Queue(s.Modes[p.ahead[mode].op].Group))) < p.values[p.backlogs+mode-len(s.Ops)] {
			continue
		}
		key, on := p.values[mode], first
		if s.Groups[g].HasChangeovers() {
			var changeover float64
			on, changeover = rules.Readiest(s, f, g, s.Jobs[p.ahead[mode].job].Family)
			key += p.changeoverCost * changeover
		}
		if key < least || key == least && mode < best {
			best, machine, least = mode, on, key
		}
	}
	return best, machine, least
}

// worthWaiting reports whether each of a group's idle machines has something on its way that beats the best in the queue.
func (p *prioritiser) worthWaiting(f *sim.Floor, g, best int, key float64) bool {
	needed, head := f.IdleCount(g), true
	for _, mode := range p.urgent[g][p.passed[g]:] {
		priority := p.values[mode]
		if priority >= key {
			break
		}
		coming := &p.ahead[mode]
		job, machine := &f.Jobs[coming.job], f.Running(coming.job)
		if coming.op < job.Next || coming.op == job.Next && machine != shop.None {
			if head {
				p.passed[g]++
			}
			continue
		}
		if head = false; f.Queued(coming.op) || int(mode) >= len(p.shop.Ops) && p.values[p.backlogs+int(mode)-len(p.shop.Ops)] > 1 {
			continue
		}
		next := &p.ahead[job.Next]
		wait := coming.before - next.before
		switch {
		case machine != shop.None:
			wait -= min(f.Now-f.Machines[machine].Since, next.credit)
		case job.Ready > f.Now:
			wait += job.Ready - f.Now
		default:
			wait += p.queueing
		}
		if priority+p.impatience[g]*wait+p.gapCost*max(0, wait-p.ahead[best].mean) < key {
			if needed--; needed == 0 {
				return true
			}
		}
	}
	return false
}
