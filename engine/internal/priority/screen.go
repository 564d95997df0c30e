package priority

import (
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// screen has what gives a quick lower bound on the rule's number: the formula with no changeover, from terms that are worked out once.
// It spares most of a long queue the whole formula, and changes no choice.
type screen struct {
	// modes has those that the replication has met so far.
	modes []screenedMode
	// nextQueues is by group. An entry holds for the survey in which it was worked out, since nothing is loaded during one.
	nextQueues []queueCost
	surveys    int
}

// screenMargin keeps the bound below the number, although the two are rounded differently.
const screenMargin = 1e-6

type screenedMode struct {
	// latest is when the job must start this step, in a simple shop.
	cost, perStake, latest, perLookahead float64
	// next is the group of the job's next step, or None.
	next int
}

type queueCost struct {
	cost   float64
	survey int
}

// surelyAbove reports whether the number of a mode in the surveyed queue is above another, if that is quick to tell.
func (r *rule) surelyAbove(f *sim.Floor, mode int, number float64) bool {
	s := f.Shop()
	// Among a pool's rivals an operation can count for less than its time.
	if len(s.Pools) > 0 {
		return false
	}
	if mode >= len(r.screen.modes) {
		r.extendScreen(s)
	}
	m := &r.screen.modes[mode]
	cost := m.cost + r.surveyedQueueCost(f, m.next)
	slack := m.latest - f.Now
	if !s.Simple() {
		slack = r.urgency.Slack(s, mode, f.Now)
	}
	if slack < 0 {
		return cost*m.perStake > number*s.Aging(-slack)
	}
	ease := 1 + slack*m.perLookahead
	return cost*m.perStake*ease*ease > number
}

// surveyedQueueCost is [nextQueueCost], worked out once in each survey.
func (r *rule) surveyedQueueCost(f *sim.Floor, g int) float64 {
	if g == shop.None {
		return 0
	}
	if g >= len(r.screen.nextQueues) {
		r.screen.nextQueues = make([]queueCost, len(f.Shop().Groups))
	}
	queue := &r.screen.nextQueues[g]
	if queue.survey != r.screen.surveys {
		*queue = queueCost{nextQueueCost(f, g, r.NextQueue), r.screen.surveys}
	}
	return queue.cost
}

func (r *rule) extendScreen(s *shop.Shop) {
	for i := len(r.screen.modes); i < len(s.Modes); i++ {
		mode := &s.Modes[i]
		op := &s.Ops[mode.Op]
		left := mode.Mean + op.Later + op.LaterMoves
		r.screen.modes = append(r.screen.modes, screenedMode{
			cost: mode.Mean + r.WorkLeft*left, perStake: (1 - screenMargin) / max(s.Stake(op.Job), 1e-9), next: nextGroup(s, i),
			latest: s.Jobs[op.Job].Due - (1+r.Allowance)*left, perLookahead: 1 / (r.Lookahead + r.LookaheadPerWork*left),
		})
	}
}
