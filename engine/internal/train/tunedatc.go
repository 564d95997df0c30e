package train

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/shop"
)

// The ranges of ATC's parameters. Below them the rule goes by slack alone, and above them by weight and time alone.
const (
	leastLookahead, mostLookahead = rule.LeastLookahead, 40
	mostWaitFactor                = 8
)

// TunedATC chooses ATC's parameters for a shop and an objective.
func TunedATC(ctx context.Context, set method.Setting, _ method.Options) (method.Tuning, error) {
	atc, err := tuneATC(ctx, set)
	if err != nil {
		return method.Tuning{}, err
	}
	return atc.Tuning(set.Shop), nil
}

// tuneATC runs several brackets of successive halving, as Hyperband does.
//
// The first finds the region, and shows how noisy the shop is. Where times vary little the best lie in narrow
// pockets, so later brackets take many candidates and few samples. Where they vary much it is the other way round.
func tuneATC(ctx context.Context, set method.Setting) (tunedRule, error) {
	if budget.Size(set.Shop) == 0 {
		return tunedRule(rule.Textbook), nil
	}
	simulations := budget.Rule(set.Shop)
	r, err := newSuccessiveHalving(ctx, set, simulations)
	if err != nil {
		return tunedRule{}, err
	}
	space := space{
		random:      rand.New(rand.NewPCG(uint64(set.Seed), 200)),
		changeovers: slices.ContainsFunc(set.Shop.Groups, func(g shop.Group) bool { return g.HasChangeovers() }),
	}
	total, leaders := float64(simulations), []method.ATC{rule.Textbook}
	for _, bracket := range brackets {
		first := min(max(bracket.first, int(bracket.firstIfNoisy*r.noise(leaders))), len(r.samples))
		field := make([]method.ATC, r.fieldFor(int(bracket.share*total), first))
		for i := range field {
			if float64(i) < bracket.anywhere*float64(len(field)) {
				field[i] = space.spread()
			} else {
				field[i] = space.near(leaders[i%min(len(leaders), 5)], bracket.reach)
			}
		}
		winners, err := r.halve(ctx, field, first)
		if err == nil {
			leaders, err = r.rank(ctx, append(leaders, winners...), min(len(r.samples), max(1, int(0.008*total))))
		}
		if err != nil {
			return tunedRule{}, err
		}
	}
	// The final: eight on a third of the samples, then three on all.
	leaders, err = r.rank(ctx, leaders[:min(len(leaders), 8)], max(1, len(r.samples)/3))
	if err == nil {
		leaders, err = r.rank(ctx, leaders[:min(len(leaders), 3)], len(r.samples))
	}
	if err != nil {
		return tunedRule{}, err
	}
	return tunedRule(leaders[0]), nil
}

// brackets are those before the final.
var brackets = []struct {
	// share is of the budget. first is the samples of the first round, and firstIfNoisy that at the greatest noise.
	share        float64
	first        int
	firstIfNoisy float64
	// anywhere is the share of candidates from the whole space. The rest are within reach of a leader.
	anywhere, reach float64
}{{0.08, 6, 0, 1, 0}, {0.28, 1, 24, 0.4, 0.16}, {0.18, 3, 40, 0, 0.07}, {0.05, 6, 60, 0, 0.025}}

// space places candidates. Their parameters are round numbers, for a planner to copy into a plain ATC.
type space struct {
	random      *rand.Rand
	changeovers bool
	placed      float64
}

// spread returns the next point of a sequence that fills the space evenly, however far it is taken.
func (s *space) spread() method.ATC {
	s.placed++
	step := func(by float64) float64 { return math.Mod(0.5+s.placed*by, 1) }
	return s.at(step(0.7548776662), step(0.5698402910), step(0.4142135624))
}

func (s *space) near(p method.ATC, reach float64) method.ATC {
	stray := func(x float64) float64 { return max(0, min(1, x+reach*(2*s.random.Float64()-1))) }
	place := func(lookahead float64) float64 {
		return math.Log(lookahead/leastLookahead) / math.Log(mostLookahead/leastLookahead)
	}
	return s.at(stray(place(p.Lookahead)), stray(math.Cbrt(p.WaitFactor/mostWaitFactor)), stray(place(p.SetupLookahead)))
}

// at maps the unit cube onto the ranges. Small wait factors get more of it, as a small change matters more there.
func (s *space) at(k, b, setup float64) method.ATC {
	lookahead := func(x float64) float64 { return twoDigits(leastLookahead * math.Pow(mostLookahead/leastLookahead, x)) }
	p := method.ATC{Lookahead: lookahead(k), WaitFactor: math.Round(100*mostWaitFactor*b*b*b) / 100, SetupLookahead: 1}
	if s.changeovers {
		p.SetupLookahead = lookahead(setup)
	}
	return p
}

func twoDigits(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 2, 64), 64)
	return rounded
}
