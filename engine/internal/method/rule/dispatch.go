package rule

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/urgency"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Dispatcher never leaves a machine idle while something in its queue may start, but for operations that another group would end sooner.
type Dispatcher struct {
	// shop is base with the orders that have arrived.
	base, shop *shop.Shop
	rule       Rule
	method.ATC
	// bare says that [Dispatcher.decideBarely] will do.
	bare bool
	// terms is indexed by mode.
	terms                []terms
	indices, changeovers []float64
	// flexible is nil for a shop without alternatives.
	*flexible
	// urgency is nil for a simple shop.
	urgency *urgency.Table
	// contested has the choice of each group that must compete for it.
	contested []int
	// backlogs is by group, and has nil for those whose queues are read in full.
	backlogs []*backlog
	log      Log
}

// terms is the part of an operation's index that, in a simple shop, does not change with time.
type terms struct {
	// delay is the time that it costs the others: its mean, in a simple shop.
	mean, delay float64
	// density is weight over that, and logDensity its logarithm. ownDensity is the logarithm where the delay is the mean.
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
	d := &Dispatcher{base: s, rule: rule, terms: make([]terms, 0, room), indices: make([]float64, room), changeovers: make([]float64, room)}
	if d.flexible = newFlexible(s, room); !s.Simple() {
		d.urgency = &urgency.Table{}
	}
	d.backlogs, d.bare = d.newBacklogs(), d.isBare()
	d.SetParameters(m)
	return d
}

// SetParameters changes k, b and k₂.
func (d *Dispatcher) SetParameters(m method.ATC) {
	d.ATC, d.terms = m, d.terms[:0]
	if d.Admit(d.base); d.urgency != nil && d.rule == ATC {
		d.urgency.Allow(urgency.ATC(m.WaitFactor))
	} else if d.urgency != nil {
		d.urgency.Allow(urgency.Bare)
	}
}

// Admit moves on to the shop as it has grown, and works out the terms of its new modes.
func (d *Dispatcher) Admit(s *shop.Shop) {
	d.shop = s
	for i := len(d.terms); i < len(s.Modes); i++ {
		mode := &s.Modes[i]
		op := &s.Ops[mode.Op]
		job, weight := &s.Jobs[op.Job], s.Stake(op.Job)
		d.terms = append(d.terms, terms{
			mean: mode.Mean, delay: mode.Mean, density: weight / mode.Mean, logDensity: math.Log(weight / mode.Mean), due: job.Due,
			work: mode.Mean + op.Later + op.LaterMoves, latest: job.Due - mode.Mean - (1+d.WaitFactor)*op.Later - op.LaterMoves,
			op: mode.Op, group: mode.Group, job: op.Job, family: op.Family,
		})
		if mode.Mean == 0 {
			d.terms[i].logDensity, d.terms[i].latest = math.Inf(1), 0
		}
		if d.terms[i].ownDensity = d.terms[i].logDensity; d.flexible != nil {
			d.choices[i] = choiceOf(s, i)
		}
	}
}

// Reset forgets the orders that arrived. A rule has no other memory.
func (d *Dispatcher) Reset() {
	if d.shop, d.terms = d.base, d.terms[:len(d.base.Modes)]; d.urgency != nil {
		d.urgency.Reset()
	}
	for _, b := range d.backlogs {
		if b != nil {
			b.clear()
		}
	}
}

// Decide loads every machine that can be.
func (d *Dispatcher) Decide(f *sim.Floor) {
	if len(f.Jobs) > len(d.base.Jobs) && len(f.Shop().Modes) > len(d.terms) {
		d.Admit(f.Shop())
	}
	if d.bare {
		d.decideBarely(f)
		return
	}
	if d.flexible != nil {
		d.look++
	}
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
		mode, machine := queue[0], f.FirstIdle(g)
		if len(queue) > 1 {
			mode = d.chooseIn(f, g, queue)
		}
		if f.Contested(mode) {
			d.contested, g = append(d.contested, mode), f.Unblocked(g+1)
			continue
		}
		if d.shop.Groups[g].Uneven() {
			machine = Soonest(f, mode)
		}
		d.load(f, mode, machine)
		if shares {
			d.look++
			g, d.contested = 0, d.contested[:0] // An earlier group may now be the best for something.
		}
		g = f.Unblocked(g)
	}
}

func (d *Dispatcher) load(f *sim.Floor, mode, machine int) {
	t := &d.terms[mode]
	if d.backlogs != nil && d.backlogs[t.group] != nil {
		d.backlogs[t.group].remove(d, f, mode)
	}
	f.Load(t.op, machine)
	d.log.Note(t.op, machine)
}

// settleContest loads the most urgent of the groups' contested choices, once all have chosen. The others then choose again.
func (d *Dispatcher) settleContest(f *sim.Floor) {
	mode := d.contested[0]
	if len(d.contested) > 1 {
		mode = d.Choose(f, d.contested, anywhere)
	}
	d.load(f, mode, Soonest(f, mode))
	if d.contested = d.contested[:0]; d.flexible != nil {
		d.look++
	}
}
