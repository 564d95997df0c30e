package anneal

import (
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// jobByJob puts each operation behind the running ones, on the first machine of its group.
func jobByJob(t *rapid.T, s *shop.Shop) *sequence.Plan {
	sequences, running := make([][]int, len(s.GroupOf)), map[int]bool{}
	for m, machine := range s.Start().Machines {
		if machine.Op != shop.None {
			sequences[m], running[machine.Op] = []int{machine.Op}, true
		}
	}
	for _, o := range problem.Compile(s).Order {
		if m := s.Groups[s.Modes[o].Group].First; !running[o] {
			sequences[m] = append(sequences[m], o)
		}
	}
	p, err := timing.NewPlan(s, sequences)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPartialTimingMatchesTimingFromScratch(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s := st.Random(r)
		if rapid.Bool().Draw(r, "real") {
			s = st.Build(r, st.RandomReal(r).Model)
		}
		if len(s.Ops) == 0 {
			return
		}
		c, network := newChain(s, jobByJob(r, s), sample.Means(s)), timing.NewNetwork(problem.Compile(s))
		population := []*member{{}, {}}
		c.store(population[0])
		for i := range 300 {
			if c.step(20); i%25 == 24 {
				c.store(population[1])
				c.conceive(population, i%2)
				c.stale = 0
			}
			p, err := timing.NewPlan(s, c.Plan.Sequences())
			if err != nil {
				r.Fatalf("move %d: %v", i, err)
			}
			if network.Time(p, s.Start()); math.Abs(c.Cost-network.Cost()) > 1e-6 {
				r.Fatalf("move %d: cost %v, but from scratch %v", i, c.Cost, network.Cost())
			}
		}
	})
}

func TestTheSearchLosesNothingAndDoesNotDependOnTheWorkers(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s := st.Random(r)
		if rapid.Bool().Draw(r, "real") {
			s = st.Build(r, st.RandomReal(r).Model)
		}
		from, moves := jobByJob(r, s), rapid.SampledFrom([]int{0, 30, 10_000}).Draw(r, "moves")
		one, err := Best(t.Context(), s, from, sample.Means(s), moves, 1, 1)
		if err != nil {
			r.Fatal(err)
		}
		three, err := Best(t.Context(), s, from, sample.Means(s), moves, 1, 3)
		if err != nil || !reflect.DeepEqual(one.Sequences(), three.Sequences()) {
			r.Fatalf("one worker finds %v, and three %v: %v", one.Sequences(), three.Sequences(), err)
		}
		cost := func(p *sequence.Plan) float64 {
			network := timing.NewNetwork(problem.Compile(s))
			network.Time(p, s.Start())
			return network.Cost()
		}
		if cost(one) > cost(from)+1e-6 {
			r.Fatalf("the cost rose from %v to %v", cost(from), cost(one))
		}
	})
}

func TestSurvivorsKeepTheirDistance(t *testing.T) {
	at := func(end timing.Ticks, cost float64) *member { return &member{ends: []timing.Ticks{end}, cost: cost} }
	best, twin, near, far := at(100, 1), at(101, 2), at(105, 3), at(200, 4)
	for _, c := range []struct {
		apart float64
		want  []*member
	}{{0, []*member{best, twin, near}}, {2, []*member{best, near, far}}, {50, []*member{best, far, near}}} {
		if got := survivors([]*member{far, near, twin, best}, 3, c.apart); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%v apart: got %+v, %+v and %+v", c.apart, got[0], got[1], got[2])
		}
	}
}
