package anneal

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/score"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// jobByJob puts each operation behind the running ones, on the first machine of its group.
func jobByJob(t *rapid.T, s *shop.Shop) *plan.Plan {
	sequences, running := make([][]int, len(s.GroupOf)), map[int]bool{}
	for m, machine := range s.Start().Machines {
		if machine.Op != shop.None {
			sequences[m], running[machine.Op] = []int{machine.Op}, true
		}
	}
	for _, j := range s.PartsFirst() {
		for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
			if m := s.Groups[s.Modes[o].Group].First; !running[o] {
				sequences[m] = append(sequences[m], o)
			}
		}
	}
	p, err := plan.New(s, sequences)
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
		c := &chain{schedule: newSchedule(s, jobByJob(r, s), sample.Means(s)), random: rand.New(rand.NewPCG(1, 1))}
		network := plan.NewNetwork(s)
		for i := range 300 {
			if c.step(20); i%25 == 24 {
				var before plan.Plan
				if before.Set(&c.plan); !c.reinsertJob() {
					c.load(&before)
				}
				c.stale = 0
			}
			p, err := plan.New(s, c.plan.Sequences())
			if err != nil {
				r.Fatalf("move %d: %v", i, err)
			}
			if network.Time(p, s.Start()); math.Abs(c.cost-score.Lower(network)) > 1e-6 {
				r.Fatalf("move %d: cost %v, but from scratch %v", i, c.cost, score.Lower(network))
			}
		}
	})
}
