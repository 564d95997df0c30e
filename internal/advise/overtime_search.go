package advise

import (
	"cmp"
	"context"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/change"
)

const (
	// mostMoves is how many a roster has, and so the points of its curve.
	mostMoves = 40
	// After the first round, a round screens only so many moves: those that gained most when they were last tried.
	retried = 6
	// A move is screened on a quarter of the replications that confirm it.
	screenShare = 4
	// buildPoints is what it takes to build a changed shop, for each of its modes and its arrivals'.
	buildPoints = 2500
)

// overtimeSearch adds, round by round, the move that saves most for each paid hour.
// Gains mostly shrink as other moves are made, so a round tries again only those that led before: Minoux's lazy greedy method.
// Each round has replications of its own, and a move is made only if further ones confirm its gain.
type overtimeSearch struct {
	*offer
	adviser *Adviser
	model   v1alpha1.ShopModelSpec
	study   *study.Study
	// loss is what to lower, by replication. price is the least of it that a paid hour must save.
	loss  func(sample) []float64
	price float64
	// enough, if set, ends the search when a roster satisfies it. It is asked about the last one in any case.
	enough func(*trial) (bool, error)
	// points is the budget. spending is told of the share that has gone.
	points, spent float64
	spending      func(share float64)

	confirming, nextReplication int
	// firstLoss is the mean with no overtime.
	firstLoss float64
	// lastGain has, for each move that has been tried, the most that it may save for each hour.
	lastGain map[string]float64
	// exhausted says that the search ended for want of points or of room, and not of gains.
	exhausted bool
}

// candidate is a move with its losses on the replications of a round.
type candidate struct {
	move   move
	trial  *trial
	losses []float64
	gain   difference
}

// cautious is the gain for each hour less a standard error. Where there is noise it favours large moves, whose gain can be told from that.
func (c *candidate) cautious() float64 { return (c.gain.mean - c.gain.standardError) / c.move.hours() }

func (s *overtimeSearch) run(ctx context.Context) (chosen roster, err error) {
	const fewest, most, usualRounds, eachRound = 12, 200, 6, 6
	s.lastGain, s.nextReplication = map[string]float64{}, firstPilot
	s.confirming = affordable(s.study, s.points/(float64(len(s.singles(nil)))/screenShare+usualRounds*eachRound), fewest, most)
	for {
		present, err := s.trial(ctx, chosen)
		enough := false
		if err == nil && s.enough != nil {
			enough, err = s.enough(present)
		}
		if s.exhausted = s.spent >= s.points || len(chosen) == mostMoves; s.exhausted || enough || err != nil {
			return chosen, err
		}
		best, err := s.round(ctx, chosen, present)
		if best == nil {
			return chosen, err
		}
		chosen = chosen.with(best)
	}
}

// round returns the next move, or nil if there is none.
func (s *overtimeSearch) round(ctx context.Context, chosen roster, present *trial) (move, error) {
	first := s.take(s.confirming)
	now, err := s.simulate(ctx, present, first, s.confirming)
	if err != nil {
		return nil, err
	}
	losses := s.loss(now)
	if len(chosen) == 0 {
		s.firstLoss = mean(losses)
	}
	// No move can save more than all that there is.
	worthTrying := func(moves []move) []move {
		return slices.DeleteFunc(moves, func(m move) bool {
			return mean(losses) <= s.price*m.hours() || len(s.shifts(chosen.with(m))) > v1alpha1.MaxChanges
		})
	}
	singles, compounds := worthTrying(s.singles(chosen)), worthTrying(s.compounds(chosen))
	if s.enough != nil {
		// A date may lie weeks ahead and the points are few, so the large moves come first.
		singles, compounds = slices.Concat(compounds, singles), nil
	}
	leading, others := s.promising(singles)
	together, _ := s.promising(compounds)
	// The others get their turn last, since one move can make room for another that gained nothing before.
	for _, moves := range [][]move{leading, together, others} {
		leaders, err := s.race(ctx, chosen, moves[:min(len(moves), s.room())], first, losses)
		if err != nil {
			return nil, err
		}
		if best, err := s.confirm(ctx, chosen, present, leaders); best != nil || err != nil {
			return best, err
		}
	}
	return nil, nil
}

// promising returns the few moves that led when they were last tried and those that never were, and then the others.
func (s *overtimeSearch) promising(moves []move) (leading, others []move) {
	var untried, tried []move
	for _, m := range moves {
		if _, known := s.lastGain[m.key()]; known {
			tried = append(tried, m)
		} else {
			untried = append(untried, m)
		}
	}
	slices.SortStableFunc(tried, func(a, b move) int { return cmp.Compare(s.lastGain[b.key()], s.lastGain[a.key()]) })
	few := min(len(tried), retried)
	return slices.Concat(tried[:few], untried), tried[few:]
}

// room is how many moves half of the points that are left can screen.
func (s *overtimeSearch) room() int {
	return max(retried, int((s.points-s.spent)/2/(s.building()+float64(s.confirming/screenShare)*s.study.Points())))
}

// race is successive halving. It returns the best two moves, if they seem to gain at all.
func (s *overtimeSearch) race(ctx context.Context, chosen roster, moves []move, first int, without []float64) (field []*candidate, err error) {
	for _, m := range moves {
		t, err := s.trial(ctx, chosen.with(m))
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err == nil { // A move that would pass one of the model's limits is left out.
			field = append(field, &candidate{move: m, trial: t})
		}
	}
	for _, stage := range []struct{ replications, kept int }{{s.confirming / screenShare, 5}, {s.confirming / 2, 3}, {s.confirming, 2}} {
		for _, c := range field {
			more, err := s.simulate(ctx, c.trial, first+len(c.losses), stage.replications-len(c.losses))
			if err != nil {
				return nil, err
			}
			c.losses = append(c.losses, s.loss(more)...)
			c.gain = differ(without[:len(c.losses)], c.losses)
			s.lastGain[c.move.key()] = (c.gain.mean + c.gain.standardError) / c.move.hours()
		}
		field = slices.DeleteFunc(field, func(c *candidate) bool { return s.lastGain[c.move.key()] <= s.price })
		slices.SortStableFunc(field, func(a, b *candidate) int { return cmp.Compare(b.cautious(), a.cautious()) })
		field = field[:min(len(field), stage.kept)]
	}
	return field, nil
}

// confirm returns the first of some moves whose gain holds on further replications, less any part of it that adds nothing.
func (s *overtimeSearch) confirm(ctx context.Context, chosen roster, present *trial, leaders []*candidate) (move, error) {
	if len(leaders) == 0 {
		return nil, nil
	}
	first := s.take(s.confirming)
	lossesOf := func(t *trial) ([]float64, error) {
		result, err := s.simulate(ctx, t, first, s.confirming)
		return s.loss(result), err
	}
	without, err := lossesOf(present)
	for i := 0; err == nil && i < len(leaders); i++ {
		var with []float64
		if with, err = lossesOf(leaders[i].trial); err == nil && s.pays(differ(without, with), leaders[i].move.hours()) {
			return s.prune(ctx, chosen, leaders[i].move, with, lossesOf)
		}
	}
	return nil, err
}

// pays reports whether a gain is clear, and worth some hours. One that is slight both beside the whole loss and beside the hours is not.
func (s *overtimeSearch) pays(gain difference, hours float64) bool {
	const slightShare, slightGainPerHour = 0.01, 0.05
	slight := gain.mean < slightShare*s.firstLoss && s.adviser.units.InHours(gain.mean) < slightGainPerHour*hours
	return gain.mean > s.price*hours && gain.clear(usualLevel) && !slight
}

// prune drops, from the last, each booking of a move without which the loss is not clearly higher.
func (s *overtimeSearch) prune(ctx context.Context, chosen roster, m move, with []float64, lossesOf func(*trial) ([]float64, error)) (move, error) {
	whole := m.hours()
	for i := len(m) - 1; i >= 0 && len(m) > 1 && s.spent < s.points; i-- {
		rest := slices.Delete(slices.Clone(m), i, i+1)
		t, err := s.trial(ctx, chosen.with(rest))
		if err != nil {
			return nil, err
		}
		without, err := lossesOf(t)
		if err != nil {
			return nil, err
		}
		// Each is set against the whole move, so that many small losses cannot add up unseen.
		if lost := differ(without, with); lost.mean-lost.standardError <= s.price*(whole-rest.hours()) {
			m = rest
		}
	}
	return m, nil
}

// take returns the first of n replications that nothing has used.
func (s *overtimeSearch) take(n int) int {
	s.nextReplication += n
	return s.nextReplication - n
}

func (s *overtimeSearch) building() float64 {
	modes := len(s.shop.Modes)
	if s.shop.Stream != nil {
		modes += len(s.shop.Stream.Orders.Modes)
	}
	return buildPoints * float64(modes)
}

// trial is the shop with a roster's shifts, under the floor's policy.
func (s *overtimeSearch) trial(ctx context.Context, r roster) (*trial, error) {
	s.spent += s.building()
	changed, err := change.Apply(s.model, s.adviser.in.Now, AsChanges(s.shifts(r)))
	if err != nil {
		return nil, err
	}
	return newTrial(ctx, s.study, changed.Shop, s.adviser.variants[0], s.adviser.workers)
}

func (s *overtimeSearch) simulate(ctx context.Context, t *trial, first, n int) (sample, error) {
	s.spent += float64(n) * s.study.Points()
	s.spending(min(1, s.spent/s.points))
	return t.run(ctx, first, n)
}
