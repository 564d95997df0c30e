package advise_test

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/advise"
)

func TestOrdersChangeSidesOnlyWhenTheyClearlyHave(t *testing.T) {
	last := &advise.Standing{Late: []string{"recovers", "wavers", "held", "shipped"}, OnTime: []string{"slips", "dips"}}
	var orders []v1alpha1.JobRisk
	for _, o := range []struct {
		name   string
		chance float64
	}{{"new and late", 0}, {"slips", 0.3}, {"dips", 0.4}, {"wavers", 0.6}, {"recovers", 0.7}, {"new", 1}} {
		orders = append(orders, v1alpha1.JobRisk{Name: o.name, OnTimeProbability: o.chance})
	}
	now, changes := advise.Compare(last, orders, []v1alpha1.HeldJob{{Name: "held"}}, 200)
	diff := cmp.Diff(&advise.Changes{NewlyLate: []string{"new and late", "slips"}, Recovered: []string{"recovers"}}, changes) +
		cmp.Diff(&advise.Standing{Late: []string{"new and late", "slips", "wavers", "held"}, OnTime: []string{"dips", "recovers", "new"}}, now)
	if diff != "" {
		t.Error(diff)
	}
	if _, changes := advise.Compare(nil, orders, nil, 200); changes != nil {
		t.Errorf("a first run has the changes %+v", changes)
	}
}

// An order's true chance stays the same for 100 runs, and only the samples differ. An even chance is the worst case.
func TestSamplingNoiseSeldomMovesAnOrderBack(t *testing.T) {
	for _, replications := range []int{10, 50, 200, 1000} {
		for _, chance := range []float64{0.35, 0.45, 0.5, 0.6} {
			onTime, moves := distuv.Binomial{N: float64(replications), P: chance, Src: rand.NewPCG(1, 1)}, 0
			const orders = 20
			for range orders {
				var standing *advise.Standing
				for range 100 {
					var changes *advise.Changes
					standing, changes = advise.Compare(standing, []v1alpha1.JobRisk{{Name: "a", OnTimeProbability: onTime.Rand() / onTime.N}}, nil, replications)
					if changes != nil {
						moves += len(changes.NewlyLate) + len(changes.Recovered)
					}
				}
			}
			if moves > orders/2 {
				t.Errorf("at a chance of %v and %d replications, %d orders moved %d times", chance, replications, orders, moves)
			}
		}
	}
}
