package rules

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Dispatcher never leaves a machine idle while its group has a queue.
type Dispatcher struct {
	shop *shop.Shop
	rule Rule
	method.ATC
	// terms is indexed by mode.
	terms    []terms
	eligible []int
	indices  []float64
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
	latest          float64
	op, job, family int
}

// New returns a dispatcher that goes by a rule.
func New(s *shop.Shop, rule Rule, m method.ATC) *Dispatcher {
	d := &Dispatcher{shop: s, rule: rule, ATC: m, terms: make([]terms, len(s.Modes)), indices: make([]float64, len(s.Modes))}
	for i, mode := range s.Modes {
		op := s.Ops[mode.Op]
		job := s.Jobs[op.Job]
		d.terms[i] = terms{
			mean: mode.Mean, density: job.Weight / mode.Mean, logDensity: math.Log(job.Weight / mode.Mean), due: job.Due,
			work: mode.Mean + op.Later + op.LaterMoves, latest: job.Due - mode.Mean - (1+m.WaitFactor)*op.Later - op.LaterMoves,
			op: mode.Op, job: op.Job, family: job.Family,
		}
		if mode.Mean == 0 {
			d.terms[i].logDensity, d.terms[i].latest = math.Inf(1), 0
		}
	}
	return d
}

// Reset does nothing: a rule has no memory.
func (*Dispatcher) Reset() {}

// Decide loads every machine that can be.
func (d *Dispatcher) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(0) {
		queue := f.Queue(g)
		// An operation is left to the idle group that would end it soonest, so some group has one to take.
		for len(d.shop.Modes) > len(d.shop.Ops) {
			if queue = d.bestDoneHere(f, f.Queue(g)); len(queue) > 0 {
				break
			}
			g = f.Loadable(g + 1)
		}
		mode, machine := queue[0], f.FirstIdle(g)
		if len(queue) > 1 {
			mode = d.Choose(f, queue, machine)
		}
		f.Load(d.terms[mode].op, machine)
	}
}

// bestDoneHere returns the queued modes that are their operation's quickest on an idle machine.
func (d *Dispatcher) bestDoneHere(f *sim.Floor, queue []int) []int {
	d.eligible = d.eligible[:0]
	for _, mode := range queue {
		o := d.terms[mode].op
		quickest, least := o, d.timeIfLoaded(f, o)
		for _, alternative := range d.shop.Ops[o].Alternatives {
			if time := d.timeIfLoaded(f, alternative); time < least {
				quickest, least = alternative, time
			}
		}
		if quickest == mode {
			d.eligible = append(d.eligible, mode)
		}
	}
	return d.eligible
}

func (d *Dispatcher) timeIfLoaded(f *sim.Floor, mode int) float64 {
	g := d.shop.Modes[mode].Group
	if f.IdleCount(g) == 0 {
		return math.Inf(1)
	}
	return d.shop.Groups[g].Changeover(f.Machines[f.FirstIdle(g)].Family, d.terms[mode].family) + d.terms[mode].mean
}
