package train

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

func training(s *shop.Shop) method.Setting {
	return method.Setting{Shop: s, Train: must.Get(sample.New(s, sample.Lognormal, 0, 3)).Draw, Seed: 1, Workers: 2}
}

// average returns the gradient that so many samples give, and the mean cost of their rollouts.
func average(s *shop.Shop, p trainablePolicy, samples int) (gradient []float64, cost float64) {
	estimator, gradient := newGradientEstimator(training(s), p), make([]float64, len(p.Vector()))
	var one gradientSample
	for n := range samples {
		must.Do(estimator.estimate(context.Background(), n, loss{}, &one))
		// Each rollout is compared with a mean that it is part of.
		floats.AddScaled(gradient, 1/float64((rollouts-1)*samples), one.gradient)
		for _, r := range estimator.rollouts {
			cost += r.cost / float64(rollouts*samples)
		}
	}
	return gradient, cost
}

// Both jobs are overdue. With a first the cost is 10 + 3·30, and with b first 3·20 + 30.
func TestTheGradientOfOneChoiceIsThatOfItsChance(t *testing.T) {
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("m", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, st.On("m", 10, 0)), st.Job("b", 0, 3, st.On("m", 20, 0))}})
	p := score.Zero(s, 1)
	p.Corrections(0)[score.Always] = 0.5
	gradient, cost := average(s, p, 4000)
	chance := 1 / (1 + math.Exp(-0.5))
	slope := 10 * chance * (1 - chance)
	got := []float64{cost, gradient[p.Index(0, score.Always)], gradient[p.Index(1, score.Always)], gradient[score.LogWeight]}
	if want := []float64{90 + 10*chance, slope, -slope, -slope * math.Log(3)}; !floats.EqualApprox(got, want, 0.02) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestLongTheGradientIsTheSlopeOfTheMeanCost(t *testing.T) {
	either := st.On("mill", 12, 3)
	either.Alternatives = []shop.Alternative{{Group: "saw", Time: 16}}
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1), st.Group("mill", 1)}, Jobs: []shop.JobModel{
		st.Job("a", 20, 4, st.On("saw", 4, 1), st.On("mill", 8, 2), st.On("saw", 6, 2)),
		st.Job("b", 30, 1, st.On("mill", 14, 4), st.On("saw", 9, 2)),
		st.Job("c", 25, 2, st.On("saw", 10, 3), either),
	}})
	scores, lists := score.First(s, score.Correctable), list.Zero(s)
	floats.Scale(0.2, scores.Vector())
	// The two lines of the step with a choice start well apart, so that no nudge changes which it is keenest on.
	choice := list.Choices(s)[0]
	lists.Listed[choice[0]], lists.Listed[choice[1]] = 0.5, -0.5
	for name, c := range map[string]struct {
		trainConfig
		policy trainablePolicy
	}{
		"scorer": {scoreConfig(s, score.Correctable, true, 1), scores},
		"lists":  {listConfig(s), lists},
	} {
		const samples, step = 600, 0.3
		gradient, _ := average(s, c.policy, 5*samples)
		slopes, values := make([]float64, len(gradient)), c.policy.Vector()
		for i, value := range values {
			if c.learningRates[i] == 0 {
				gradient[i] = 0
				continue
			}
			for _, sign := range []float64{1, -1} {
				values[i] = value + sign*step
				_, cost := average(s, c.policy, samples)
				slopes[i] += sign * cost / (2 * step)
			}
			values[i] = value
		}
		if off := floats.Distance(gradient, slopes, 2) / floats.Norm(slopes, 2); !(off < 0.2) {
			t.Errorf("%s: the gradient is off by %.2f:\n%.1f\n%.1f", name, off, gradient, slopes)
		}
	}
}

// What is trained must be what is printed: once no choice is open, training reads the lists by the printed rule.
func TestListsThatAreSureTrainAsTheyAreRead(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s := st.Build(r, st.RandomReal(r).Model)
		p := list.Zero(s)
		for i := range p.Vector() {
			p.Vector()[i] = 100 * float64(i)
			if i >= len(p.Ranks) {
				p.Vector()[i] *= rapid.SampledFrom([]float64{-1, 1}).Draw(r, "flag")
			}
		}
		copy(p.Ranks, rapid.Permutation(p.Ranks).Draw(r, "ranks"))
		estimator, floor := newGradientEstimator(training(s), p), sim.New(s)
		must.Do(estimator.estimate(t.Context(), 0, loss{}, &gradientSample{}))
		must.Get(floor.Run(t.Context(), p.Policy(s), estimator.times))
		if !slices.Equal(floor.Trace(), estimator.simulator.Trace()) {
			r.Fatalf("%v in training, and %v on the floor", estimator.simulator.Trace(), floor.Trace())
		}
	})
}

// Training does not choose again while a group waits, which must never leave it waiting for ever.
func TestTrainingGetsAllTheWorkDone(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomReal(r).Model
		if rapid.Bool().Draw(r, "arrivals") {
			st.AddArrivals(r, &model)
		}
		s := st.Build(r, model).WithHorizon(150)
		for n := range 3 {
			for _, p := range []trainablePolicy{score.Zero(s, score.Correctable), list.Zero(s)} {
				must.Do(newGradientEstimator(training(s), p).estimate(t.Context(), n, loss{}, &gradientSample{}))
			}
		}
	})
}
