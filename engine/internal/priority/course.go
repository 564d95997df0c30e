package priority

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// The largest steps: of a shared weight, of a mode's correction by itself, of a line's rank, and of a line's hold or listing.
	sharedRate, correctionRate, rankRate, flagRate = 0.1, 0.05, 0.18, 0.25
	teamRate                                       = 0.05
	// fading is how many times over a scorer's weights go home in all its training, and fastestFade the most in one generation.
	fading, fastestFade = 1.2, 0.004
	// Arrivals drown most of a rank's gradient. Larger or freer steps would only wander, and shuffle the lists from one morning to the next.
	calmRankRate, calmRankFade = 0.06, 0.01
	// longestTeam is how many steps a team spans at most, so that a long route does not cost its square.
	longestTeam = 8
)

// routeTeams returns the teams of a parameter that each mode has, at first+stride·mode: each job's, and for each step
// that of the steps up to it. A job gains little by hurrying to a queue, and much by hurrying to a machine that is about to be taken.
func routeTeams(s *shop.Shop, first, stride int, stepRate float64) (teams []team) {
	for _, job := range s.Jobs {
		var members, starts []int
		for o := job.First; o < job.End; o++ {
			starts = append(starts, len(members))
			for _, mode := range modesOf(s, o) {
				members = append(members, first+stride*mode)
			}
			teams = append(teams, team{members[starts[max(0, len(starts)-longestTeam)]:], stepRate})
		}
		teams = append(teams, team{members, teamRate})
	}
	return teams
}

// scorerCourse is for a scorer with so many corrections to each mode, and so many simulations. Its shared weights may be left as they are.
func scorerCourse(s *shop.Shop, width int, shared bool, simulations int) course {
	fade := min(fastestFade, fading*samplesPerGeneration*tries/float64(max(1, simulations)))
	c := course{paces: make([]pace, ownAt+width*len(s.Modes)), enrol: func(e *explorer) pupil {
		p := newScorer(s)
		p.explorer = e
		return p
	}}
	for k := always + 1; shared && k < features; k++ {
		c.paces[sharedAt+k] = pace{sharedRate, firstWeights[k], fade}
	}
	for k := range width {
		// The correction that always counts has the clearest gradient.
		haste := 0.5
		if k == always {
			haste = 1
		}
		for mode := range s.Modes {
			c.paces[ownAt+mode*width+k] = pace{rate: haste * correctionRate, fade: fade}
		}
		c.teams = append(c.teams, routeTeams(s, ownAt+k, width, haste*teamRate)...)
	}
	return c
}

// listCourse is for all of a lister's parameters but those of its rule.
func listCourse(s *shop.Shop) course {
	shape, rank := newLister(s), pace{rate: rankRate}
	if s.Stream != nil {
		rank = pace{rate: calmRankRate, fade: calmRankFade}
	}
	return course{
		paces: slices.Concat(slices.Repeat([]pace{rank}, shape.holds), slices.Repeat([]pace{{rate: flagRate}}, shape.rule-shape.holds)),
		teams: routeTeams(s, 0, 1, teamRate), startsAtHome: true,
		enrol: func(e *explorer) pupil { return newListTrier(s, e) },
	}
}
