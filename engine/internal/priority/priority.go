package priority

import (
	"cmp"
	"math"
	"slices"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// prioritiser follows stored priorities, or with none the rule for new orders alone. A mode's priority reads like a planned start:
// the lowest in the queue goes first. But a machine stays idle for a more urgent operation that is near enough.
// With endless patience that follows a plan; with none it is a dispatching rule.
type prioritiser struct {
	shop *shop.Shop
	layout
	ranking
	unit float64
	// ahead is by mode.
	ahead []lookahead

	// urgent lists each group's modes by priority, and passed how many at its head have started.
	urgent                                       [][]int32
	passed                                       []int
	impatience                                   []float64
	gapCost, queueing, changeoverCost, pauseCost float64
}

// layout is where each kind of parameter starts in the vector. The priorities come first, one for each mode.
type layout struct {
	// backlogs has, for each alternative, how long its operation's own queue must be before it is used.
	backlogs int
	// impatiences has, for each group, the root of what a unit of waiting adds to a priority.
	impatiences int
	// general has the roots of three more costs: of idling longer than the queue's best would take,
	// of the awaited job's being in a queue itself, and of a changeover.
	// A shop that is not steady has a fourth: of the time that an operation costs the others, beyond its own.
	general int
	// rule has the parameters of the rule for new orders.
	rule int
}

func newPrioritiser(s *shop.Shop) *prioritiser {
	p := &prioritiser{
		shop: s, unit: unitOf(s), urgent: make([][]int32, len(s.Groups)),
		passed: make([]int, len(s.Groups)), impatience: make([]float64, len(s.Groups)),
	}
	p.backlogs = len(s.Modes)
	p.impatiences = p.backlogs + len(s.Modes) - len(s.Ops)
	p.general = p.impatiences + len(s.Groups)
	if p.rule = p.general + 3; !s.Steady() {
		p.rule++
	}
	for i, mode := range s.Modes {
		p.ahead, p.urgent[mode.Group] = append(p.ahead, lookaheadOf(s, i)), append(p.urgent[mode.Group], int32(i))
	}
	return p
}

func (p *prioritiser) adopt(values []float64) error {
	if len(values) != p.rule && len(values) != p.rule+len(firstRule) {
		return errOtherShop
	}
	p.ranks = values[:p.backlogs]
	p.newOrders.adopt(values[p.rule:], p.unit)
	for i, backlog := range values[p.backlogs:p.impatiences] {
		p.ahead[len(p.shop.Ops)+i].backlog = backlog
	}
	for g, modes := range p.urgent {
		slices.SortFunc(modes, func(a, b int32) int { return cmp.Or(cmp.Compare(p.ranks[a], p.ranks[b]), cmp.Compare(a, b)) })
		p.impatience[g] = square(values[p.impatiences+g]) / p.unit
	}
	general := values[p.general:]
	p.gapCost, p.queueing, p.changeoverCost = square(general[0])/p.unit, square(general[1])*p.unit, square(general[2])/p.unit
	if !p.shop.Steady() {
		p.pauseCost = square(general[3]) / p.unit
	}
	return nil
}

func square(v float64) float64 { return v * v }

func (p *prioritiser) Reset() {
	clear(p.passed)
	p.newOrders.reset()
}

func (p *prioritiser) bid(f *sim.Floor, g int) bid {
	n := newcomer{mode: shop.None}
	mode, machine, key := p.pick(f, g, &n)
	if p.newOrders.beats(f, n, mode) {
		return bid{n.mode, f.Shop().Modes[n.mode].Op, rules.Soonest(f, n.mode), unranked}
	}
	// Most often nothing more urgent is still to come, which the head of the group's list shows.
	if mode == shop.None || p.ranks[p.urgent[g][p.passed[g]]] < key && p.worthWaiting(f, g, mode, key) {
		return noBid
	}
	return bid{mode, p.ahead[mode].op, machine, key}
}

func (p *prioritiser) Decide(f *sim.Floor) {
	p.auction.run(f, p)
	if f.Still() {
		p.goAhead(f)
	}
}

// goAhead is for when every machine is waiting for another. It loads the most urgent operation of all.
func (p *prioritiser) goAhead(f *sim.Floor) {
	best, on, least := shop.None, shop.None, 0.0
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		if mode, machine, key := p.pick(f, g, nil); mode != shop.None && (best == shop.None || key < least) {
			best, on, least = mode, machine, key
		}
	}
	if best != shop.None {
		f.Load(p.ahead[best].op, on)
	}
}

// pick returns the most urgent mode that a group may start, the idle machine for it, and its priority there.
// It puts the best unranked one into n. With no n it is a last resort, and takes any alternative.
func (p *prioritiser) pick(f *sim.Floor, g int, n *newcomer) (best, machine int, least float64) {
	s, first, uneven := p.shop, f.FirstIdle(g), p.shop.Groups[g].Uneven()
	best, least = shop.None, math.Inf(1)
	p.newOrders.survey(f, g)
	for _, mode := range f.Startable(g) {
		if !p.ranked(mode) {
			if n != nil {
				p.newOrders.consider(f, mode, n)
			}
			continue
		}
		if ahead := &p.ahead[mode]; n != nil && ahead.backlog > 0 && float64(len(f.Queue(s.Modes[ahead.op].Group))) < ahead.backlog {
			continue
		}
		key, on := p.ranks[mode], first
		if uneven {
			var changeover float64
			on, changeover = rules.SoonestAfter(f, mode)
			key += p.changeoverCost * changeover
		}
		if p.pauseCost > 0 {
			key += p.pauseCost * (p.newOrders.urgency.Delay(s, mode, f.Now) - p.ahead[mode].mean)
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
		priority := p.ranks[mode]
		if priority >= key {
			break
		}
		coming := &p.ahead[mode]
		job, machine := &f.Jobs[coming.job], f.Running(coming.job)
		if priority == unranked || coming.op < job.Next || coming.op == job.Next && machine != shop.None {
			if head {
				p.passed[g]++
			}
			continue
		}
		if head = false; f.Queued(coming.op) || coming.backlog > 1 {
			continue
		}
		wait := p.wait(f, coming, g, (key-priority)/p.impatience[g])
		if priority+p.impatience[g]*wait+p.gapCost*max(0, wait-p.ahead[best].mean) < key {
			if needed--; needed == 0 {
				return true
			}
		}
	}
	return false
}
