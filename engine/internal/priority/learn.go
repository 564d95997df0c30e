package priority

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
)

const (
	// A generation has a fixed number of samples, so that the outcome does not depend on the workers.
	samplesPerGeneration = 4
	// remembered is how many samples' costs place the loss.
	remembered = 400
)

// course is how a policy's parameters learn. Each takes steps of its own, and more with each team that it is in.
type course struct {
	enrol func(*explorer) pupil
	paces []pace
	teams []team
	// startsAtHome makes each parameter's home the value that it has when a spell of learning begins.
	startsAtHome bool
}

type pace struct {
	// rate is a parameter's largest step.
	rate float64
	// It fades towards home, by a share of the way in each generation. That keeps choices open, and unused parameters harmless.
	home, fade float64
}

// team is parameters that are likely to be off in the same way. Their gradients together have less noise than any has alone.
type team struct {
	members []int
	rate    float64
}

// learner improves a policy's parameters by the gradient of its loss. Every sample is new, so it cannot learn the luck of a few.
type learner struct {
	course
	set method.Setting
	// drawn counts the training samples that have been used.
	drawn *int
	// Each worker makes its own room. Made together they would lie side by side, and writes to one would stall the others.
	rooms   [samplesPerGeneration]*classroom
	lessons [samplesPerGeneration]lesson
}

// learn spends about so many simulations on the parameters, in place.
// Steps keep their size for a third of the way, and then shrink to the last.
func (l *learner) learn(ctx context.Context, values []float64, simulations int, last float64) error {
	generations := simulations / (samplesPerGeneration * tries)
	steps := stepper{own: make([]adam, len(values)), teams: make([]adam, len(l.teams)), unseen: 1}
	for i := 0; l.startsAtHome && i < len(l.paces); i++ {
		l.paces[i].home = values[i]
	}
	var loss loss
	var costs []float64
	for generation := range generations {
		if err := parallel.Do(ctx, samplesPerGeneration, l.set.Workers, func(ctx context.Context, worker, i int) error {
			if l.rooms[worker] == nil {
				l.rooms[worker] = newClassroom(l.set, l.enrol)
			}
			return l.rooms[worker].teach(ctx, values, *l.drawn+i, loss, &l.lessons[i])
		}); err != nil {
			return err
		}
		*l.drawn += samplesPerGeneration
		gradient := l.lessons[0].gradient
		for i, lesson := range l.lessons {
			if costs = append(costs, lesson.cost); i > 0 {
				floats.Add(gradient, lesson.gradient)
			}
		}
		if costs = costs[max(0, len(costs)-remembered):]; generation%8 == 7 {
			loss.follow(l.set.Objective, slices.Clone(costs))
		}
		steps.take(&l.course, values, gradient, 1+(last-1)*max(0, 1.5*float64(generation)/float64(generations)-0.5))
	}
	return nil
}

// stepper moves parameters against their gradients. unseen is the share of its memory that is still empty.
type stepper struct {
	own, teams []adam
	unseen     float64
}

func (s *stepper) take(c *course, values, gradient []float64, size float64) {
	s.unseen *= 1 - powerPace
	for i, p := range c.paces {
		if p.rate > 0 {
			values[i] -= size * p.rate * s.own[i].step(gradient[i], s.unseen)
		}
		if p.fade > 0 {
			values[i] -= size * p.fade * (values[i] - p.home)
		}
	}
	for t, team := range c.teams {
		sum := 0.0
		for _, i := range team.members {
			sum += gradient[i]
		}
		step := size * team.rate * s.teams[t].step(sum, s.unseen)
		for _, i := range team.members {
			values[i] -= step
		}
	}
}

// adam is Kingma and Ba's rule: a parameter moves by its recent gradient over that gradient's recent size.
type adam struct{ momentum, power float64 }

const momentumPace, powerPace = 0.2, 0.01

func (a *adam) step(gradient, unseen float64) float64 {
	// Both are kept from the smallest numbers, which are many times slower to work with.
	if a.momentum += momentumPace * (gradient - a.momentum); math.Abs(a.momentum) < 1e-100 {
		a.momentum = 0
	}
	a.power += powerPace * (gradient*gradient + 1e-100 - a.power)
	return a.momentum / math.Sqrt(a.power/(1-unseen))
}
