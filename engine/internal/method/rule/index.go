package rule

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// anywhere stands for the machine where modes of several groups are compared.
const anywhere = shop.None - 1

// rate returns the index of each mode in a queue, for a machine of its group. For [shop.None], each
// is rated for the idle machine that suits it best. The next call overwrites the result.
func (d *Dispatcher) rate(f *sim.Floor, queue []int, machine int) []float64 {
	indices := d.indices[:len(queue)]
	if !d.linear {
		d.update(f, queue)
	}
	if d.rule == ATC {
		d.rateByATC(f, queue, machine, indices)
	} else {
		for i, mode := range queue {
			indices[i] = d.index(f, &d.terms[mode])
		}
	}
	return indices
}

// update restates the terms of some modes for the present, so that the textbook's formulas give their true slack and cost.
func (d *Dispatcher) update(f *sim.Floor, queue []int) {
	p := timing.Of(f).Problem
	d.rivals.Survey(p, queue)
	for _, mode := range queue {
		t := &d.terms[mode]
		if t.mean == 0 {
			continue
		}
		blocking := t.mean
		if !d.rivals.Alike() {
			blocking = d.rivals.Blocking(p, mode, f.Now)
		}
		if blocking != t.blocking {
			t.blocking, t.density = blocking, p.Stake(t.job)/blocking
			t.logDensity = math.Log(t.density)
		}
		if d.rule == EDD {
			t.due = f.Now + d.deadlines.Until(p, t.job, f.Now)
		} else {
			t.latest = f.Now + d.deadlines.Slack(p, mode, f.Now)
			t.due = t.latest + t.work
		}
	}
}

// tiesFrom returns the least index that differs from one by rounding alone.
// The margin is tight, or a distant due date would hide real differences.
func tiesFrom(index float64) float64 {
	return index - near.Tolerance/1000*(1+min(math.Abs(index), math.MaxFloat64))
}

// Choose returns the queued mode with the highest index for a machine, or with [shop.None] for any idle one.
// Operations are numbered job by job, so the lowest of those that tie belongs to the job listed first.
func (d *Dispatcher) Choose(f *sim.Floor, queue []int, machine int) int {
	d.catchUp(f)
	return d.first(queue, d.rate(f, queue, machine))
}

func (d *Dispatcher) first(queue []int, indices []float64) int {
	highest := indices[0]
	for _, index := range indices[1:] {
		highest = max(highest, index)
	}
	least := tiesFrom(highest)
	const half = 32
	first := int64(math.MaxInt64)
	for i, mode := range queue {
		key := int64(d.terms[mode].op)<<half | int64(mode)
		if indices[i] < least {
			key = math.MaxInt64
		}
		first = min(first, key)
	}
	return int(first & (1<<half - 1))
}

// decay is what ATC's index loses for each unit of slack, in a queue of some length and work.
func (d *Dispatcher) decay(length int, work float64) float64 {
	return float64(length) / (d.Lookahead*work + 1e-200) // The second term is for a queue of nothing but zero times.
}

// atc is the logarithm of ATC's index, before changeovers: the exponential underflows for distant due dates.
func (t *terms) atc(now, decay float64) float64 {
	slack := t.latest - now
	return t.logDensity - (slack+math.Abs(slack))*(decay/2) // max(0, slack), with no branch.
}

func (d *Dispatcher) rateByATC(f *sim.Floor, queue []int, machine int, indices []float64) {
	work := 0.0
	for _, mode := range queue {
		work += d.terms[mode].mean
	}
	rate := d.decay(len(queue), work)
	for i, mode := range queue {
		indices[i] = d.terms[mode].atc(f.Now, rate)
	}
	g := d.terms[queue[0]].group
	group := &d.base.Groups[g]
	if !group.HasChangeovers() || machine == anywhere {
		return
	}
	total := 0.0
	for i, mode := range queue {
		if machine == shop.None {
			_, d.changeovers[i] = timing.Of(f).Readiest(g, d.terms[mode].family)
		} else {
			d.changeovers[i] = group.Changeover(f.Machines[machine].Family, d.terms[mode].family)
		}
		total += d.changeovers[i]
	}
	if scale := d.SetupLookahead * total / float64(len(queue)); scale > 0 {
		for i := range queue {
			indices[i] -= d.changeovers[i] / scale
		}
	}
}

// index ranks an operation by any rule but ATC.
func (d *Dispatcher) index(f *sim.Floor, t *terms) float64 {
	if t.mean == 0 {
		return math.Inf(1)
	}
	switch d.rule {
	case COVERT:
		slack := t.due - f.Now - t.work
		if slack <= 0 {
			return t.density
		}
		return t.density * max(0, 1-slack/(d.Lookahead*d.WaitFactor*t.work))
	case EDD:
		return -t.due
	case WSPT:
		return t.logDensity
	case MinSlack:
		return t.work - t.due
	case CriticalRatio:
		return (f.Now - t.due) / t.work
	default:
		return -timing.Of(f).Joined(t.op)
	}
}
