// Package priority holds the policy of the form [saved.Priorities]. Optimized now chooses it only with no priorities at all,
// as the rule for new orders alone. But policy files of version 1 may hold some, and no other form gives the same loads.
//
// A mode's priority reads like a planned start: the lowest in the queue goes first. But a machine stays idle for a more urgent
// operation that is near enough. With endless patience that follows a plan; with none it is a dispatching rule.
package priority

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/auction"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// tooFar is a wait that no priority makes up for.
const tooFar = 1e30

type policy struct {
	auction.Ranking
	shop  *shop.Shop
	costs saved.Costs
	// backlogs is by mode, and impatience by group.
	backlogs, impatience []float64
	// urgent lists each group's modes by priority, and passed how many at its head have started.
	urgent [][]int
	passed []int
}

// Policy returns that of a tuning.
func Policy(set method.Setting, _ method.Options, t method.Tuning) (sim.Policy, error) {
	p, err := Decode(set.Shop, t)
	if err != nil {
		return nil, err
	}
	return p.Policy(set.Shop), nil
}

// Policy returns one that goes by the parameters.
func (p *Parameters) Policy(s *shop.Shop) sim.Policy {
	unit := method.Unit(s)
	made := &policy{shop: s, costs: p.costs(unit), backlogs: p.backlogs, urgent: make([][]int, len(s.Groups)), passed: make([]int, len(s.Groups))}
	made.Ranks = p.priorities
	made.NewOrders.Set(s, p.newOrders, unit)
	for i, mode := range s.Modes {
		made.urgent[mode.Group] = append(made.urgent[mode.Group], i)
	}
	for g, modes := range made.urgent {
		slices.SortStableFunc(modes, func(a, b int) int { return cmp.Compare(p.priorities[a], p.priorities[b]) })
		made.impatience = append(made.impatience, method.Square(p.impatience[g])/unit)
	}
	return made
}

func (p *policy) Reset() {
	clear(p.passed)
	p.NewOrders.Reset()
}

func (p *policy) Decide(f *sim.Floor) {
	p.Run(f, p)
	if f.Still() {
		p.goAhead(f)
	}
}

func (p *policy) Bid(f *sim.Floor, g int) auction.Bid {
	newest := neworder.NoChoice
	best := p.pick(f, g, &newest)
	if p.NewOrders.Beats(f, newest, best.Mode) {
		machine, _ := timing.Of(f).Soonest(newest.Mode)
		return auction.Bid{Mode: newest.Mode, Op: f.Shop().Modes[newest.Mode].Op, Machine: machine, Rank: method.Unranked}
	}
	if best.Mode == shop.None || p.worthWaiting(f, g, best) {
		return auction.NoBid
	}
	return best
}

// goAhead is for when every machine is waiting for another. It loads the most urgent operation of all.
func (p *policy) goAhead(f *sim.Floor) {
	best := auction.NoBid
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		if b := p.pick(f, g, nil); b.Mode != shop.None && (best.Mode == shop.None || b.Rank < best.Rank) {
			best = b
		}
	}
	if best.Mode != shop.None {
		p.Load(f, best)
	}
}

// pick returns the most urgent mode that a group may start, with its priority on the idle machine that suits it.
// It puts the best unranked one into newest. With no newest it is a last resort, and takes any alternative.
func (p *policy) pick(f *sim.Floor, g int, newest *neworder.Choice) auction.Bid {
	s, best := p.shop, auction.Bid{Mode: shop.None, Rank: math.Inf(1)}
	p.NewOrders.Survey(f, g)
	for _, i := range f.Startable(g) {
		if !p.Ranked(i) {
			if newest != nil {
				p.NewOrders.Consider(f, i, newest)
			}
			continue
		}
		mode := &s.Modes[i]
		if newest != nil && float64(len(f.Queue(s.Modes[mode.Op].Group))) < p.backlogs[i] {
			continue
		}
		machine, changeover := timing.Of(f).Soonest(i)
		priority := p.Ranks[i] + p.costs.Changeover*changeover + p.costs.Pause*(p.NewOrders.Blocking(f, i)-mode.Mean)
		if priority < best.Rank || priority == best.Rank && i < best.Mode {
			best = auction.Bid{Mode: i, Op: mode.Op, Machine: machine, Rank: priority}
		}
	}
	return best
}

// worthWaiting reports whether each of a group's idle machines has something on its way that beats the best in the queue.
func (p *policy) worthWaiting(f *sim.Floor, g int, best auction.Bid) bool {
	t, needed, head := timing.Of(f), f.IdleCount(g), true
	for _, mode := range p.urgent[g][p.passed[g]:] {
		priority, op := p.Ranks[mode], p.shop.Modes[mode].Op
		if priority >= best.Rank {
			break
		}
		if priority == method.Unranked || t.Started(op) {
			if head {
				p.passed[g]++
			}
			continue
		}
		head = false
		if f.Queued(op) || p.backlogs[mode] > 1 {
			continue
		}
		wait := p.wait(t, op, g, (best.Rank-priority)/p.impatience[g])
		if priority+p.impatience[g]*wait+p.costs.Gap*max(0, wait-p.shop.Modes[best.Mode].Mean) < best.Rank {
			needed--
		}
		if needed == 0 {
			return true
		}
	}
	return false
}

// wait returns how much of its working time a group is expected to stand idle for an operation that is on its way.
// Past a limit it stops counting.
func (p *policy) wait(t *timing.Forecast, op, g int, limit float64) float64 {
	until := t.After(g, min(limit, tooFar))
	switch time, queueing := t.Arrival(op, until); {
	case time > until:
		return tooFar
	case queueing:
		return t.Until(g, time) + p.costs.Queueing
	default:
		return t.Until(g, time)
	}
}
