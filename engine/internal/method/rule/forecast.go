package rule

import (
	"sort"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sim"
)

// forecast deals a busy group's queue out to its machines, in the rule's present order and on mean times, as far as it is asked to.
// Operations that another group does more quickly are not expected to hold up those behind them.
type forecast struct {
	// timed and ranked are the looks at which machines and queue were last put in order. Each starts from the order before.
	timed, ranked int
	// running has the machines in the order in which they come free, and machines that order after what has been dealt.
	running, machines []machineForecast
	queue             []queued
	dealt             int
}

type machineForecast struct {
	free            float64
	machine, family int
}

type queued struct {
	index    float64
	op, mode int32
}

// turn is a mode's part in a forecast.
type turn struct {
	// ends is how long from now it would take to end, as of the look at which it was dealt.
	ends  float64
	dealt int
	// index is its own as of the look at which it was rated, until it has a place in the queue.
	index float64
	rated int
}

// endsWithin reports whether a mode must wait for its group, and is expected to end in less than some time all the same.
func (d *Dispatcher) endsWithin(f *sim.Floor, mode int, time float64) bool {
	t := &d.terms[mode]
	if t.mean >= time || f.IdleCount(t.group) > 0 && timing.Of(f).OnShift(mode) {
		return false
	}
	c, turn := &d.forecasts[t.group], &d.turns[mode]
	if c.timed != d.look {
		d.timeMachines(f, c, t.group)
	}
	for turn.dealt != d.look {
		if c.machines[0].free+t.mean >= time {
			return false
		}
		if c.ranked != d.look {
			d.rankQueue(f, c, t.group)
		}
		d.deal(f, c)
	}
	return near.Less(turn.ends, time)
}

func (d *Dispatcher) timeMachines(f *sim.Floor, c *forecast, g int) {
	t, group := timing.Of(f), &d.base.Groups[g]
	for m := group.First + len(c.running); m < group.End; m++ {
		c.running = append(c.running, machineForecast{machine: m})
	}
	for i := range c.running {
		m := c.running[i].machine
		c.running[i] = machineForecast{t.FreeIn(m), m, f.Machines[m].Family}
		for j := i; j > 0 && c.running[j].before(&c.running[j-1]); j-- {
			c.running[j], c.running[j-1] = c.running[j-1], c.running[j]
		}
	}
	c.timed, c.machines = d.look, append(c.machines[:0], c.running...)
}

func (d *Dispatcher) rankQueue(f *sim.Floor, c *forecast, g int) {
	queue := f.Queue(g)
	for i, index := range d.rate(f, queue, c.machines[0].machine) {
		turn := &d.turns[queue[i]]
		turn.index, turn.rated = index, d.look
	}
	former := c.queue
	c.ranked, c.dealt, c.queue = d.look, 0, c.queue[:0]
	for _, q := range former {
		if turn := &d.turns[q.mode]; turn.rated == d.look {
			turn.rated = 0
			c.insert(queued{turn.index, int32(d.terms[q.mode].op), q.mode})
		}
	}
	for i := len(queue) - 1; len(c.queue) < len(queue); i-- {
		if turn := &d.turns[queue[i]]; turn.rated == d.look {
			turn.rated = 0
			c.insert(queued{turn.index, int32(d.terms[queue[i]].op), int32(queue[i])})
		}
	}
}

// insert is quickest for a mode that belongs near the end.
func (c *forecast) insert(q queued) {
	const nearby = 4
	c.queue = append(c.queue, q)
	place := len(c.queue) - 1
	for from := max(0, place-nearby); place > from; place-- {
		if !q.before(c.queue[place-1]) {
			c.queue[place] = q
			return
		}
		c.queue[place] = c.queue[place-1]
	}
	first := sort.Search(place, func(i int) bool { return q.before(c.queue[i]) })
	copy(c.queue[first+1:], c.queue[first:place])
	c.queue[first] = q
}

// deal gives the next mode to the machine that comes free first.
func (d *Dispatcher) deal(f *sim.Floor, c *forecast) {
	mode, next := int(c.queue[c.dealt].mode), c.machines[0]
	t, turn := &d.terms[mode], &d.turns[mode]
	changeover := d.base.Groups[t.group].Changeover(next.family, t.family)
	turn.ends, turn.dealt = timing.Of(f).EndsIn(mode, next.machine, next.free, changeover), d.look
	c.dealt++
	if t.mean <= d.choices[mode].rivalMean {
		next.free, next.family = turn.ends, t.family
		place := sort.Search(len(c.machines)-1, func(i int) bool { return next.before(&c.machines[i+1]) })
		copy(c.machines, c.machines[1:place+1])
		c.machines[place] = next
	}
}

func (q queued) before(other queued) bool {
	if q.index < other.index {
		return q.op < other.op && q.index >= tiesFrom(other.index)
	}
	return q.op < other.op || other.index < tiesFrom(q.index)
}

func (m *machineForecast) before(other *machineForecast) bool {
	margin := near.Tolerance * (m.free + other.free)
	return m.free < other.free-margin || m.machine < other.machine && other.free >= m.free-margin
}
