package priority

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// lookahead is what it takes to tell when an operation will arrive.
type lookahead struct {
	op, job int
	mean    float64
	// backlog is how long the operation's own queue must be before an alternative is used.
	backlog float64
}

func lookaheadOf(s *shop.Shop, i int) lookahead {
	mode := &s.Modes[i]
	op := &s.Ops[mode.Op]
	return lookahead{op: mode.Op, job: op.Job, mean: mode.Mean}
}

// wait returns how much of its working time a group is expected to stand idle for an operation that is on its way.
// Past a limit it stops counting.
func (p *prioritiser) wait(f *sim.Floor, coming *lookahead, g int, limit float64) float64 {
	hours := p.shop.Groups[g].Hours()
	until := hours.Opens(hours.After(f.Now, min(limit, tooFar)))
	time, queueing := p.arrival(f, coming.job, coming.op, until, true)
	if time > until {
		return tooFar
	}
	return hours.Between(f.Now, time) + queueing
}

// tooFar is a wait that no priority makes up for.
const tooFar = 1e30

// arrival returns when a job would come to an operation, or to its end, if it had no queues to stand in, and what to allow for the one that it is in.
// It gives up once that is past a time, and looks at the job's parts only if told to.
func (p *prioritiser) arrival(f *sim.Floor, j, op int, until float64, byParts bool) (time, queueing float64) {
	s, at := p.shop, &f.Jobs[j]
	time, o := max(f.Now, at.Ready), at.Next
	switch machine := f.Running(j); {
	case o == s.Jobs[j].End:
	case machine != shop.None:
		time, o = s.Onward(o, endOn(f, machine), s.Ops[o].Wait.Mean), o+1
	case f.Queued(o):
		queueing = p.queueing
	case o == s.Jobs[j].First:
		for _, part := range s.Parts(j) {
			if !byParts && f.Jobs[part].Next < s.Jobs[part].End {
				return math.Inf(1), 0
			}
			ends, more := p.arrival(f, part, s.Jobs[part].End, until, false)
			time, queueing = max(time, ends), max(queueing, more)
		}
	}
	for ; o < op && time <= until; o++ {
		_, end := s.Clock(o, shop.None).Span(time, 0, p.ahead[o].mean)
		time = s.Onward(o, end, s.Ops[o].Wait.Mean)
	}
	return time, queueing
}
