package priority

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/method"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

func training(s *shop.Shop) method.Setting {
	return method.Setting{Shop: s, Train: must.Get(sample.New(s, sample.Lognormal, 0, 3)).Draw, Seed: 1, Workers: 2}
}

// average returns the gradient that a course estimates from so many samples, and the mean cost of its tries.
func average(s *shop.Shop, c course, values []float64, samples int) (gradient []float64, cost float64) {
	room, gradient := newClassroom(training(s), c.enrol), make([]float64, len(values))
	var l lesson
	for n := range samples {
		must.Do(room.teach(context.Background(), values, n, loss{}, &l))
		// Each try is compared with a mean that it is part of.
		floats.AddScaled(gradient, 1/float64((tries-1)*samples), l.gradient)
		for _, r := range room.records {
			cost += r.cost / float64(tries*samples)
		}
	}
	return gradient, cost
}

// Both jobs are overdue. With a first the cost is 10 + 3·30, and with b first 3·20 + 30.
func TestTheGradientOfOneChoiceIsThatOfItsChance(t *testing.T) {
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("m", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, st.On("m", 10, 0)), st.Job("b", 0, 3, st.On("m", 20, 0))}})
	values := firstScores(s, 1)
	clear(values[sharedAt:])
	values[ownAt] = 0.5
	gradient, cost := average(s, scorerCourse(s, 1, true, 1), values, 4000)
	chance := 1 / (1 + math.Exp(-0.5))
	slope := 10 * chance * (1 - chance)
	got := []float64{cost, gradient[ownAt], gradient[ownAt+1], gradient[sharedAt+logWeight]}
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
	scores := firstScores(s, correctable)
	floats.Scale(0.2, scores[sharedAt:])
	// The two lines of the step with a choice start well apart, so that no nudge changes which it is keenest on.
	lines := slices.Concat(make([]float64, 2*len(s.Modes)), []float64{0.5, -0.5}, firstRule)
	for name, c := range map[string]struct {
		course
		values []float64
	}{
		"scorer": {scorerCourse(s, correctable, true, 1), scores},
		"lists":  {listCourse(s), lines},
	} {
		const samples, step = 600, 0.3
		gradient, _ := average(s, c.course, c.values, 5*samples)
		slopes := make([]float64, len(gradient))
		for i, p := range c.paces {
			if p.rate == 0 {
				gradient[i] = 0
				continue
			}
			for _, sign := range []float64{1, -1} {
				nudged := slices.Clone(c.values)
				nudged[i] += sign * step
				_, cost := average(s, c.course, nudged, samples)
				slopes[i] += sign * cost / (2 * step)
			}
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
		l := newLister(s)
		values := slices.Concat(make([]float64, l.rule), firstRule)
		for i := range l.rule {
			if values[i] = 100 * float64(i); i >= l.holds {
				values[i] *= rapid.SampledFrom([]float64{-1, 1}).Draw(r, "flag")
			}
		}
		copy(values, rapid.Permutation(values[:l.holds]).Draw(r, "ranks"))
		room, reader := newClassroom(training(s), listCourse(s).enrol), sim.New(s)
		must.Do(room.teach(t.Context(), values, 0, loss{}, &lesson{}))
		must.Do(l.adopt(values))
		must.Get(reader.Run(t.Context(), l, room.times))
		if !slices.Equal(reader.Trace(), room.simulator.Trace()) {
			r.Fatalf("%v in training, and %v on the floor", room.simulator.Trace(), reader.Trace())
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
		scores := firstScores(s, correctable)
		clear(scores[sharedAt:])
		lines := slices.Concat(make([]float64, newLister(s).rule), firstRule)
		for n := range 3 {
			must.Do(newClassroom(training(s), scorerCourse(s, correctable, true, 1).enrol).teach(t.Context(), scores, n, loss{}, &lesson{}))
			must.Do(newClassroom(training(s), listCourse(s).enrol).teach(t.Context(), lines, n, loss{}, &lesson{}))
		}
	})
}
