package rule

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/near"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// crowded draws a shop whose queues grow long.
func crowded(r *rapid.T, alternatives int) *shop.Shop {
	pick := func(label string, values ...int) int { return rapid.SampledFrom(values).Draw(r, label) }
	return st.Shape{
		Jobs: pick("jobs", 60, 120), Steps: pick("steps", 1, 3), Groups: pick("groups", 2, 3), Machines: pick("machines", 1, 4), Alternatives: alternatives,
		Families: pick("families", 0, 3, 40), Pools: pick("pools", 0, 1), Shifts: rapid.Bool().Draw(r, "shifts"), CV: 0.3 * float64(pick("varies", 0, 1)),
	}.Build(r, rapid.Uint64().Draw(r, "seed"))
}

func anyATC(r *rapid.T) method.ATC {
	pick := func(label string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(r, label) }
	return method.ATC{Lookahead: pick("k", 3, 0.04, 40), WaitFactor: pick("b", 2, 0), SetupLookahead: pick("k₂", 1, 0.04)}
}

// traceOf returns the second of two replications, so that the first may leave something behind.
func traceOf(r *rapid.T, s *shop.Shop, p sim.Policy) []sim.Visit {
	sampler, err := sample.New(s, sample.Lognormal, 0, 1)
	simulator, times := sim.New(s), sample.Means(s)
	for i := 0; i < 2 && err == nil; i++ {
		sampler.Draw(times, i)
		_, err = simulator.Run(context.Background(), p, times)
	}
	if err != nil {
		r.Fatal(err)
	}
	return simulator.Trace()
}

func TestABacklogChoosesWhatReadingTheWholeQueueDoes(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s, atc := crowded(r, 0), anyATC(r)
		if rapid.Bool().Draw(r, "flooded with orders") {
			m := st.RandomReal(r).Model
			st.AddArrivals(r, &m)
			m.Arrivals.MeanTimeBetween = 2
			s = st.Build(r, m).WithHorizon(150)
		}
		plain := New(s, ATC, atc)
		plain.backlogs, plain.bare = nil, false
		if !slices.Equal(traceOf(r, s, New(s, ATC, atc)), traceOf(r, s, plain)) {
			r.Fatal("the traces differ")
		}
	})
}

func TestTheBarePathLoadsWhatTheGeneralOneDoes(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		// With no variation, indices tie.
		shape := st.Shape{Jobs: rapid.IntRange(2, 60).Draw(r, "jobs"), Steps: 3, Groups: 3, Machines: rapid.IntRange(1, 3).Draw(r, "machines")}
		shape.CV = rapid.SampledFrom([]float64{0, 0.3}).Draw(r, "σ/μ")
		s, atc := shape.Build(r, rapid.Uint64().Draw(r, "seed")), anyATC(r)
		bare, general := New(s, ATC, atc), New(s, ATC, atc)
		if general.bare = false; !bare.bare || !slices.Equal(traceOf(r, s, bare), traceOf(r, s, general)) {
			r.Fatalf("the traces differ, or the shop is not bare: %v", bare.bare)
		}
	})
}

// audited checks the dispatcher's shortcuts before each decision.
type audited struct {
	*Dispatcher
	t *rapid.T
}

func (a audited) Decide(f *sim.Floor) {
	a.catchUp(f)
	for g := range f.Shop().Groups {
		var startable []int
		for _, mode := range f.Queue(g) {
			if a.mayStartPlainly(f, mode) {
				startable = append(startable, mode)
			}
			if needs := f.Shop().Needs(mode); f.Contested(mode) != (len(needs) > 0) {
				a.t.Fatalf("mode %d needs %v, and is contested: %v", mode, needs, f.Contested(mode))
			}
		}
		if got := f.Startable(g); !slices.Equal(got, startable) || (f.Unblocked(g) == g) != (len(startable)*f.IdleCount(g) > 0) {
			a.t.Fatalf("at %v, group %d may start %v, not %v; the next unblocked one is %d", f.Now, g, startable, got, f.Unblocked(g))
		}
		if len(f.Queue(g)) > 0 && f.IdleCount(g) > 0 {
			a.checkSoonest(f, f.Queue(g)[0])
		} else if len(f.Queue(g)) > 0 && a.flexible != nil {
			a.checkForecast(f, g)
		}
	}
	a.Dispatcher.Decide(f)
}

func (a audited) mayStartPlainly(f *sim.Floor, mode int) bool {
	s := f.Shop()
	for _, need := range s.Needs(mode) {
		free := s.Pools[need.Pool].Size
		for m, at := range f.Machines {
			if at.Op == shop.None {
				continue
			}
			for _, held := range s.Needs(s.ModeOn(at.Op, s.GroupOf[m])) {
				if held.Pool == need.Pool {
					free -= held.Count
				}
			}
		}
		if need.Count > free {
			return false
		}
	}
	return s.Steady() || len(s.Pools) == 0 || s.Clock(mode, shop.None).Opens(f.Now) == f.Now
}

func (a audited) checkSoonest(f *sim.Floor, mode int) {
	s, t := f.Shop(), &a.terms[mode]
	end := func(m int) float64 {
		_, end := s.Clock(mode, m).Span(f.Now, s.Groups[t.group].Changeover(f.Machines[m].Family, t.family), t.mean)
		return end
	}
	for m := s.Groups[t.group].First; m < s.Groups[t.group].End; m++ {
		if got, _ := timing.Of(f).Soonest(mode); f.Idle(m) && near.Less(end(m), end(got)) {
			a.t.Fatalf("at %v, machine %d would end mode %d before %d does", f.Now, m, mode, got)
		}
	}
}

// checkForecast deals the whole queue out, picking each mode and each machine by a scan.
func (a audited) checkForecast(f *sim.Floor, g int) {
	s, fresh := f.Shop(), forecast{}
	a.look++
	a.timeMachines(f, &fresh, g)
	queue, machines := f.Queue(g), fresh.machines
	indices, ends := slices.Clone(a.rate(f, queue, machines[0].machine)), map[int]float64{}
	for left := slices.Clone(queue); len(left) > 0; {
		mode, next := a.first(left, indices), &machines[0]
		for m := range machines {
			if machines[m].before(next) {
				next = &machines[m]
			}
		}
		t, i := &a.terms[mode], slices.Index(left, mode)
		_, end := s.Clock(mode, next.machine).Span(f.Now+next.free, s.Groups[g].Changeover(next.family, t.family), t.mean)
		if ends[mode] = end - f.Now; t.mean <= a.choices[mode].rivalMean {
			next.free, next.family = ends[mode], t.family
		}
		left, indices = slices.Delete(left, i, i+1), slices.Delete(indices, i, i+1)
	}
	for _, mode := range queue {
		margin := 1e-6 * math.Max(1, ends[mode])
		if a.endsWithin(f, mode, ends[mode]-margin) || !a.endsWithin(f, mode, ends[mode]+margin) {
			a.t.Fatalf("at %v, mode %d should end in %v, not %v", f.Now, mode, ends[mode], a.turns[mode].ends)
		}
	}
}

func TestShortcutsMatchLookingAtEverything(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s := st.Build(r, st.RandomReal(r).Model)
		if rapid.IntRange(0, 19).Draw(r, "crowded") == 10 {
			s = crowded(r, 1)
		}
		traceOf(r, s, audited{New(s, ATC, anyATC(r)), r})
	})
}
