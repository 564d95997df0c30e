package train

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// The learning rates: of a shared weight, of a mode's correction by itself, of a line's rank, and of a line's hold or listing.
	weightRate, correctionRate, rankRate, flagRate = 0.1, 0.05, 0.18, 0.25
	groupRate                                      = 0.05
	// totalDecay is how many times over a scorer's weights go to their priors in all its training, and fastestDecay the most in one generation.
	totalDecay, fastestDecay = 1.2, 0.004
	// Arrivals drown most of a rank's gradient. Larger or freer steps would only wander, and shuffle the lists from one morning to the next.
	calmRankRate, calmRankDecay = 0.06, 0.01
	// longestGroup is how many steps a group spans at most, so that a long route does not cost its square.
	longestGroup = 8
)

// routeGroups returns the groups of a parameter that each mode has: each job's, and for each step that of the steps up to it.
// A job gains little by hurrying to a queue, and much by hurrying to a machine that is about to be taken.
func routeGroups(s *shop.Shop, indexOf func(mode int) int, stepRate float64) (groups []paramGroup) {
	for _, job := range s.Jobs {
		var members, starts []int
		for o := job.First; o < job.End; o++ {
			starts = append(starts, len(members))
			for _, mode := range method.ModesOf(s, o) {
				members = append(members, indexOf(mode))
			}
			groups = append(groups, paramGroup{members[starts[max(0, len(starts)-longestGroup)]:], stepRate})
		}
		groups = append(groups, paramGroup{members, groupRate})
	}
	return groups
}

// scoreConfig is for a scorer with so many corrections to each mode, and so many simulations. Its shared weights may be left as they are.
func scoreConfig(s *shop.Shop, width int, trainsWeights bool, simulations int) trainConfig {
	decay := min(fastestDecay, totalDecay*samplesPerGeneration*rollouts/float64(max(1, simulations)))
	rates, decays := score.Zero(s, width), score.Zero(s, width)
	c := trainConfig{learningRates: rates.Vector(), decays: decays.Vector(), priors: score.First(s, width).Vector()}
	for k := range score.Features {
		if trainsWeights && k != score.Always {
			rates.Weights()[k], decays.Weights()[k] = weightRate, decay
		}
	}
	for k := range width {
		// The correction that always counts has the clearest gradient.
		haste := 0.5
		if k == score.Always {
			haste = 1
		}
		for mode := range s.Modes {
			rates.Corrections(mode)[k], decays.Corrections(mode)[k] = haste*correctionRate, decay
		}
		c.groups = append(c.groups, routeGroups(s, func(mode int) int { return rates.Index(mode, k) }, haste*groupRate)...)
	}
	return c
}

// listConfig is for lists. In a shop that takes new orders, ranks decay towards where they started.
func listConfig(s *shop.Shop) trainConfig {
	rates, decays := list.Zero(s), list.Zero(s)
	for mode := range s.Modes {
		rates.Ranks[mode], rates.Holds[mode] = rankRate, flagRate
		if s.Stream != nil {
			rates.Ranks[mode], decays.Ranks[mode] = calmRankRate, calmRankDecay
		}
	}
	for _, mode := range slices.Concat(list.Choices(s)...) {
		rates.Listed[mode] = flagRate
	}
	return trainConfig{learningRates: rates.Vector(), decays: decays.Vector(), groups: routeGroups(s, rates.RankIndex, groupRate)}
}
