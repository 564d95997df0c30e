package rules

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Dispatcher never leaves a machine idle while its group has a queue, but for operations that another group would end sooner.
type Dispatcher struct {
	// shop is base with the orders that have arrived.
	base, shop *shop.Shop
	rule       Rule
	method.ATC
	// terms is indexed by mode.
	terms                []terms
	indices, changeovers []float64
	// flexible is nil for a shop without alternatives.
	*flexible
}

// terms is the part of an operation's index that does not change with time.
type terms struct {
	mean float64
	// density is weight over mean time, and logDensity its logarithm.
	density, logDensity float64
	due                 float64
	// work is the mean time of this and the later operations, with the moves between them.
	work float64
	// latest is the last start that meets the due date if later steps queue as ATC expects.
	latest                 float64
	op, group, job, family int
}

// New returns a dispatcher that goes by a rule.
func New(s *shop.Shop, rule Rule, m method.ATC) *Dispatcher {
	room := arrival.LayoutOf(s).Modes
	d := &Dispatcher{base: s, rule: rule, terms: make([]terms, 0, room), indices: make([]float64, room), changeovers: make([]float64, room)}
	d.flexible = newFlexible(s, room)
	d.SetParameters(m)
	return d
}

// SetParameters changes k, b and k₂.
func (d *Dispatcher) SetParameters(m method.ATC) {
	d.ATC, d.terms = m, d.terms[:0]
	d.Admit(d.base)
}

// Admit moves on to the shop as it has grown, and works out the terms of its new modes.
func (d *Dispatcher) Admit(s *shop.Shop) {
	d.shop = s
	for i := len(d.terms); i < len(s.Modes); i++ {
		mode := &s.Modes[i]
		op := &s.Ops[mode.Op]
		job := &s.Jobs[op.Job]
		d.terms = append(d.terms, terms{
			mean: mode.Mean, density: job.Weight / mode.Mean, logDensity: math.Log(job.Weight / mode.Mean), due: job.Due,
			work: mode.Mean + op.Later + op.LaterMoves, latest: job.Due - mode.Mean - (1+d.WaitFactor)*op.Later - op.LaterMoves,
			op: mode.Op, group: mode.Group, job: op.Job, family: job.Family,
		})
		if mode.Mean == 0 {
			d.terms[i].logDensity, d.terms[i].latest = math.Inf(1), 0
		}
		if d.flexible != nil {
			d.quickest[i] = mode.Mean == leastTime(s, mode.Op)
		}
	}
}

// Reset forgets the orders that arrived. A rule has no other memory.
func (d *Dispatcher) Reset() { d.shop, d.terms = d.base, d.terms[:len(d.base.Modes)] }

// Decide loads every machine that can be.
func (d *Dispatcher) Decide(f *sim.Floor) {
	if len(f.Jobs) > len(d.base.Jobs) && len(f.Shop().Modes) > len(d.terms) {
		d.Admit(f.Shop())
	}
	if d.flexible != nil {
		d.look++
	}
	for g := f.Loadable(0); g != shop.None; {
		queue, shares := f.Queue(g), d.flexible != nil && d.shares[g]
		if shares {
			if queue = d.bestDoneHere(f, queue); len(queue) == 0 {
				g = f.Loadable(g + 1)
				continue
			}
		}
		mode, machine := queue[0], f.FirstIdle(g)
		if len(queue) > 1 {
			mode = d.Choose(f, queue, shop.None)
		}
		if d.shop.Groups[g].HasChangeovers() {
			machine, _ = Readiest(d.shop, f, g, d.terms[mode].family)
		}
		f.Load(d.terms[mode].op, machine)
		if shares {
			d.look++
			g = 0 // An earlier group may now be the best for something.
		}
		g = f.Loadable(g)
	}
}

// Readiest returns the group's idle machine with the shortest changeover to a family, or the lowest of several.
func Readiest(s *shop.Shop, f *sim.Floor, g, family int) (machine int, least float64) {
	least = math.Inf(1)
	for m, left := f.FirstIdle(g), f.IdleCount(g); left > 0 && least > 0; m++ {
		if !f.Idle(m) {
			continue
		}
		left--
		if changeover := s.Groups[g].Changeover(f.Machines[m].Family, family); changeover < least {
			machine, least = m, changeover
		}
	}
	return machine, least
}
