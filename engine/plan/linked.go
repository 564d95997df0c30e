package plan

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// linked is what it takes to time a plan of a shop that is not simple.
type linked struct {
	// spans is by operation.
	spans []span
	// missing counts each job's untimed parts. joins has the links to them that are not its first operation's own.
	missing []int
	joins   [][]Link
	// eligible lists the operations that wait for nothing untimed.
	eligible []int
	lender   lender
}

// span has an operation's end, and when its job goes on, in all the time that passes. lag is between the two, in the shop's hours.
type span struct{ end, onward, lag float64 }

func newLinked(s *shop.Shop) *linked {
	if s.Simple() {
		return nil
	}
	jobs, ops := arrival.LayoutOf(s).Jobs, arrival.MostOps(s)
	return &linked{spans: make([]span, ops), missing: make([]int, jobs), joins: make([][]Link, jobs), lender: newLender(s, ops)}
}

// Reset forgets the orders that have arrived, for a shop that has been put back to its start.
func (n *Network) Reset() {
	if n.linked != nil {
		n.lender.arbiter.Reset()
	}
}

// timeLinked times all that can be. Those that need a pool take their turns in order of time, as on the floor.
func (n *Network) timeLinked(p *Plan, at *shop.Progress, firsts, jobs []int) {
	s := n.Shop
	for _, j := range jobs {
		n.missing[j] = 0
		for _, part := range s.Parts(j) {
			if at.Jobs[part].Next < s.Jobs[part].End {
				n.missing[j]++
			}
		}
	}
	n.eligible = n.eligible[:0]
	n.lender.reset()
	for _, o := range firsts {
		n.offer(p, o)
	}
	for i := 0; ; i++ {
		if i == len(n.eligible) {
			o, time := n.lender.next(s)
			if o == shop.None {
				return
			}
			n.settle(p, o, at, time)
			i--
			continue
		}
		o := n.eligible[i]
		m := p.Machine(o)
		mode, time := s.ModeOn(o, s.GroupOf[m]), n.earliest(o, m, p.Prev(o), at)
		if len(s.Needs(mode)) > 0 && at.Machines[m].Op != o {
			n.lender.request(s, mode, m, time)
		} else {
			n.settle(p, o, at, time)
		}
	}
}

func (n *Network) offer(p *Plan, o int) {
	if o == shop.None || !n.includes(o) {
		return
	}
	if j := n.Shop.Ops[o].Job; n.untimed[j] == o && n.missing[j] == 0 && n.front[p.Machine(o)] == o {
		n.eligible = append(n.eligible, o)
	}
}

// settle times an operation that takes its machine at some time, and offers those that waited for it.
func (n *Network) settle(p *Plan, o int, at *shop.Progress, time float64) {
	s, j, place := n.Shop, n.Shop.Ops[o].Job, p.slots[o]
	mode := n.placeLinked(o, place.machine, place.prev, at, time)
	n.lender.lend(s, mode, n.spans[o].end)
	// The machine moves on last, so that what follows in both ways is offered once.
	if n.Order, n.untimed[j] = append(n.Order, o), o+1; o+1 < s.Jobs[j].End {
		n.offer(p, o+1)
	} else {
		for _, fed := range s.Feeds(j) {
			n.missing[fed]--
			n.offer(p, s.Jobs[fed].First)
		}
	}
	n.front[place.machine] = place.next
	n.offer(p, place.next)
}

// Ready returns when an operation's job is expected to be there for it. Like [Network.Frees], it counts all the time that passes.
func (n *Network) Ready(o int, at *shop.Progress) float64 {
	if n.linked == nil {
		return n.Clears(n.JobLink(o, at))
	}
	s, j := n.Shop, n.Shop.Ops[o].Job
	if at.Jobs[j].Next != o {
		return n.spans[o-1].onward
	}
	ready := max(at.Now, at.Jobs[j].Ready)
	for _, part := range s.Parts(j) {
		if end := s.Jobs[part].End; at.Jobs[part].Next < end {
			ready = max(ready, n.spans[end-1].onward)
		} else {
			ready = max(ready, at.Jobs[part].Ready)
		}
	}
	return ready
}

// Frees returns when an operation is expected to free its machine.
func (n *Network) Frees(o int) float64 {
	if n.linked == nil {
		return n.Nodes[o].End
	}
	return n.spans[o].end
}

// earliest returns when an operation has both its job and its machine. For a running one it is when its work goes on from.
func (n *Network) earliest(o, m, prev int, at *shop.Progress) float64 {
	switch machine := &at.Machines[m]; {
	case machine.Op == o:
		return max(at.Now, machine.Since)
	case prev == shop.None:
		return max(n.Ready(o, at), machine.DownUntil)
	}
	return max(n.Ready(o, at), n.spans[prev].end)
}

// placeLinked times an operation by its clock, and fits a node to that. It returns its mode.
func (n *Network) placeLinked(o, m, prev int, at *shop.Progress, time float64) int {
	s, node, machine, hours := n.Shop, &n.Nodes[o], &at.Machines[m], n.Shop.Hours()
	mode := s.ModeOn(o, s.GroupOf[m])
	clock, work, changeover := s.Clock(mode, m), s.Modes[mode].Moments, 0.0
	node.Job, node.Machine = n.linkedJobLink(o, at), Link{From: prev}
	if machine.Op == o {
		work, node.Machine.Lag = work.After(s.Elapsed(m, at)), hours.Worked(time)
	} else if changeover = s.Changeover(o, m, prev, at); prev == shop.None {
		node.Machine.Lag = hours.Worked(max(at.Now, machine.DownUntil))
	}
	start, end := clock.Span(time, changeover, work.Mean)
	node.Moments, node.Start, node.End = work, hours.Worked(start), hours.Worked(end)
	n.spans[o] = span{end, s.Onward(o, end, s.Ops[o].Wait.Mean), 0}
	if !s.Steady() {
		// A deviation is taken to stretch as the clock does in the long run, but no more than the operation itself has.
		if node.Mean = node.End - node.Start; work.StdDev > 0 {
			node.StdDev *= min(node.Mean/work.Mean, hours.Share()/clock.Hours.Share())
		}
		if changeover = node.Start - max(n.Clears(node.Job), n.Clears(node.Machine)); n.spans[o].onward > end {
			n.spans[o].lag = hours.Worked(n.spans[o].onward) - node.End
		}
	}
	node.Job.Lag += changeover
	node.Machine.Lag += changeover
	for i := range n.Joins(o) {
		n.Joins(o)[i].Lag += changeover
	}
	return mode
}

// lag returns the time from an operation's end until its job goes on.
func (n *Network) lag(o int) float64 {
	if op := &n.Shop.Ops[o]; n.Shop.Steady() {
		return op.Wait.Mean + op.Move
	}
	return n.spans[o].lag
}

// Wait returns the part of the lag after an operation that may vary, for the links of its job and of those that it feeds.
func (n *Network) Wait(o int) shop.Moments {
	op := &n.Shop.Ops[o]
	if op.Wait.StdDev == 0 || n.Shop.Steady() {
		return op.Wait
	}
	mean := max(0, n.spans[o].lag-op.Move)
	return shop.Moments{Mean: mean, StdDev: op.Wait.StdDev * min(mean/op.Wait.Mean, n.Shop.Hours().Share())}
}

func (n *Network) linkedJobLink(o int, at *shop.Progress) Link {
	s, j := n.Shop, n.Shop.Ops[o].Job
	if at.Jobs[j].Next != o {
		return Link{o - 1, n.lag(o - 1)}
	}
	time, joins := max(at.Now, at.Jobs[j].Ready), n.joins[j][:0]
	for _, part := range s.Parts(j) {
		if at.Jobs[part].Next < s.Jobs[part].End {
			joins = append(joins, n.Exit(part))
		} else {
			time = max(time, at.Jobs[part].Ready)
		}
	}
	last := Link{shop.None, s.Hours().Worked(time)}
	for i := range joins {
		if n.Clears(joins[i]) > n.Clears(last) {
			last, joins[i] = joins[i], last
		}
	}
	n.joins[j] = joins
	return last
}

// Joins returns the further links of an operation that waits for other jobs, as [Network.JobLink] last left them.
func (n *Network) Joins(o int) []Link {
	if n.linked == nil {
		return nil
	}
	if j := n.Shop.Ops[o].Job; o == n.Shop.Jobs[j].First {
		return n.joins[j]
	}
	return nil
}
