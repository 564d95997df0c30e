package neworder

import (
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// screen has what gives a quick lower bound on the rule's score: the formula with no changeover, from terms that are worked out once.
// It spares most of a long queue the whole formula, and changes no choice.
type screen struct {
	// modes has those that the replication has met so far.
	modes []screenedMode
	// nextQueues is by group. An entry holds for the survey in which it was worked out, since nothing is loaded during one.
	nextQueues []queueCost
	surveys    int
}

// screenMargin keeps the bound below the score, although the two are rounded differently.
const screenMargin = 1e-6

type screenedMode struct {
	cost, perStake, perLookahead float64
	// next is the group of the job's next step, or None.
	next int
}

type queueCost struct {
	cost   float64
	survey int
}

// surelyAbove reports whether the score of a mode in the surveyed queue is above another, if that is quick to tell.
func (r *Rule) surelyAbove(f *sim.Floor, mode int, score float64) bool {
	// Among rivals that work in other hours, an operation can count for less than its time.
	if !r.rivals.Alike() {
		return false
	}
	p := timing.Of(f).Problem
	if mode >= len(r.screen.modes) {
		r.extendScreen(p)
	}
	m := &r.screen.modes[mode]
	cost, slack := m.cost+r.surveyedQueueCost(f, m.next), r.deadlines.Slack(p, mode, f.Now)
	if slack < 0 {
		return cost*m.perStake > score*p.Aging(-slack)
	}
	ease := 1 + slack*m.perLookahead
	return cost*m.perStake*ease*ease > score
}

// surveyedQueueCost is [nextQueueCost], worked out once in each survey.
func (r *Rule) surveyedQueueCost(f *sim.Floor, g int) float64 {
	if g == shop.None {
		return 0
	}
	if g >= len(r.screen.nextQueues) {
		r.screen.nextQueues = make([]queueCost, len(f.Shop().Groups))
	}
	queue := &r.screen.nextQueues[g]
	if queue.survey != r.screen.surveys {
		*queue = queueCost{nextQueueCost(f, g, r.coefficients.NextQueue), r.screen.surveys}
	}
	return queue.cost
}

func (r *Rule) extendScreen(p *problem.Problem) {
	c := &r.coefficients
	for i := len(r.screen.modes); i < len(p.Modes); i++ {
		mode, left := &p.Modes[i], p.WorkLeft(i)
		r.screen.modes = append(r.screen.modes, screenedMode{
			cost: mode.Mean + c.WorkLeft*left, perStake: (1 - screenMargin) / max(p.Stake(p.Ops[mode.Op].Job), 1e-9),
			perLookahead: 1 / (c.Lookahead + c.LookaheadPerWork*left), next: nextGroup(p.Shop, i),
		})
	}
}
