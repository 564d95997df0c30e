package rule

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Dispatcher never leaves a machine idle while something in its queue may start, but for operations that another group would end sooner.
type Dispatcher struct {
	base *shop.Shop
	rule Rule
	method.ATC
	// bare says that [Dispatcher.decideBarely] will do.
	bare bool
	// terms is indexed by mode.
	terms                []terms
	indices, changeovers []float64
	// flexible is nil for a shop without alternatives.
	*flexible
	deadlines timing.Deadlines
	rivals    timing.Rivals
	// linear says that the terms never have to be restated.
	linear bool
	// contested has the choice of each group that must compete for it.
	contested []int
	// backlogs is by group, and has nil for those whose queues are read in full.
	backlogs []*backlog
	log      Log
}

// terms is the part of an operation's index that, in a [timing.Linear] shop, does not change with time.
type terms struct {
	// blocking is the time that it costs the others, which is mostly its mean.
	mean, blocking float64
	// density is weight over that, and logDensity its logarithm. ownDensity is the logarithm where it blocks for its mean.
	density, logDensity, ownDensity float64
	due                             float64
	// work is the mean time of this and the later operations, with the moves between them.
	work float64
	// latest is the last start that meets the due date if later steps queue as ATC expects.
	latest                 float64
	op, group, job, family int
}

// New returns a dispatcher that goes by a rule.
func New(s *shop.Shop, rule Rule, m method.ATC) *Dispatcher {
	room := arrival.LayoutOf(s).Modes
	d := &Dispatcher{
		base: s, rule: rule, linear: timing.Linear(s), flexible: newFlexible(s, room),
		terms: make([]terms, 0, room), indices: make([]float64, room), changeovers: make([]float64, room),
	}
	d.backlogs, d.bare = d.newBacklogs(), rule == ATC && d.flexible == nil && timing.Plain(s)
	d.SetParameters(m)
	return d
}

// SetParameters changes k, b and k₂.
func (d *Dispatcher) SetParameters(m method.ATC) {
	d.ATC, d.terms = m, d.terms[:0]
	if d.rule == ATC {
		d.deadlines.Allow(timing.ATC(m.WaitFactor))
	} else {
		d.deadlines.Allow(timing.Evenly(1))
	}
}

// catchUp works out the terms of any modes that are new.
func (d *Dispatcher) catchUp(f *sim.Floor) {
	if len(d.terms) < len(f.Shop().Modes) {
		d.addTerms(f)
	}
}

func (d *Dispatcher) addTerms(f *sim.Floor) {
	p := timing.Of(f).Problem
	for i := len(d.terms); i < len(p.Modes); i++ {
		mode := &p.Modes[i]
		op := &p.Ops[mode.Op]
		density := p.Stake(op.Job) / mode.Mean
		t := terms{
			mean: mode.Mean, blocking: mode.Mean, density: density, logDensity: math.Log(density),
			due: p.Jobs[op.Job].Due, work: p.WorkLeft(i), latest: d.deadlines.Latest(p, i),
			op: mode.Op, group: mode.Group, job: op.Job, family: op.Family,
		}
		if mode.Mean == 0 {
			t.logDensity, t.latest = math.Inf(1), 0
		}
		t.ownDensity = t.logDensity
		d.terms = append(d.terms, t)
		if d.flexible != nil {
			d.choices[i] = choiceOf(p.Shop, i)
		}
	}
}

// Reset forgets the orders that arrived. A rule has no other memory.
func (d *Dispatcher) Reset() {
	d.terms = d.terms[:min(len(d.terms), len(d.base.Modes))]
	d.deadlines.Reset()
	for _, b := range d.backlogs {
		if b != nil {
			b.clear()
		}
	}
}

// Decide loads every machine that can be.
func (d *Dispatcher) Decide(f *sim.Floor) {
	d.catchUp(f)
	if d.bare {
		d.decideBarely(f)
		return
	}
	if d.flexible != nil {
		d.look++
	}
	d.fill(f)
	for g := f.Unblocked(0); g != shop.None || len(d.contested) > 0; {
		if g == shop.None {
			d.settleContest(f)
			g = f.Unblocked(0)
			continue
		}
		queue, shares := f.Startable(g), d.flexible != nil && d.shares[g]
		if shares {
			queue = d.bestDoneHere(f, g, queue)
		}
		if len(queue) == 0 {
			g = f.Unblocked(g + 1)
			continue
		}
		mode := queue[0]
		if len(queue) > 1 {
			mode = d.chooseIn(f, g, queue)
		}
		if f.Contested(mode) {
			d.contested, g = append(d.contested, mode), f.Unblocked(g+1)
			continue
		}
		d.load(f, mode)
		if shares {
			d.look++
			g, d.contested = 0, d.contested[:0] // An earlier group may now be the best for something.
		}
		g = f.Unblocked(g)
	}
}

func (d *Dispatcher) load(f *sim.Floor, mode int) {
	t := &d.terms[mode]
	machine := f.FirstIdle(t.group)
	if forecast := timing.Of(f); !forecast.AllAlike(t.group) {
		machine, _ = forecast.Soonest(mode)
	}
	if d.backlogs != nil && d.backlogs[t.group] != nil {
		d.backlogs[t.group].remove(d, f, mode)
	}
	f.Load(t.op, machine)
	d.log.Note(t.op, machine)
	d.fill(f)
}

// fill tops up any batch that has just begun, in the rule's order. A rule never waits to fill one.
func (d *Dispatcher) fill(f *sim.Floor) {
	if timing.Of(f).Filling() {
		method.Fill(f, d.join)
	}
}

func (d *Dispatcher) join(f *sim.Floor, machine int, modes []int) bool {
	f.Load(d.terms[d.Choose(f, modes, machine)].op, machine)
	return true
}

// settleContest loads the most urgent of the groups' contested choices, once all have chosen. The others then choose again.
func (d *Dispatcher) settleContest(f *sim.Floor) {
	mode := d.contested[0]
	if len(d.contested) > 1 {
		mode = d.Choose(f, d.contested, anywhere)
	}
	d.load(f, mode)
	d.contested = d.contested[:0]
	if d.flexible != nil {
		d.look++
	}
}
