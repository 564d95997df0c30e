package revise

import (
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// judge compares plans by a bound on their tardiness.
type judge interface {
	// reset forgets the last replication.
	reset()
	// open starts a decision, with the current plan as the best so far.
	open(current outlook, f *sim.Floor)
	// improves reports whether a plan is strictly better than the best so far, which it then becomes.
	improves(trial outlook) bool
	// close ends a decision: the best plan is now the current one.
	close()
	// ended says that a job will not come up again.
	ended(job int)
	// flows is what the judge carries from one decision to the next.
	flows() []saved.Flow
}

// threshold is the tardiness whose chance of being passed a judge goes by, or nil to go by the expected tardiness.
type threshold struct{ value *float64 }

// left returns the threshold less the cost of the jobs that have finished. Once that is spent only the expectation matters.
func (t threshold) left(s *shop.Shop, f *sim.Floor) (left float64, applies bool) {
	if t.value == nil {
		return 0, false
	}
	left = *t.value
	for j, at := range f.Jobs {
		if job := &s.Jobs[j]; job.First < job.End && at.Next == job.End {
			left -= job.Weight * job.Tardiness(timing.Of(f).Completion(j))
		}
	}
	return left, left >= 0
}

// bestCase judges by the lower bound: on the chance if there is a threshold, and then on the expectation.
type bestCase struct {
	threshold
	limit        float64
	byChance     bool
	chance, best float64
}

func (*bestCase) reset()              {}
func (*bestCase) close()              {}
func (*bestCase) ended(int)           {}
func (*bestCase) flows() []saved.Flow { return nil }

func (b *bestCase) open(current outlook, f *sim.Floor) {
	b.limit, b.byChance = b.left(current.Shop, f)
	b.chance, b.best = b.score(current)
}

func (b *bestCase) score(n outlook) (chance, expectation float64) {
	if b.byChance {
		chance = solver.LeastChance(n.Network, b.limit)
	}
	return chance, n.Cost() + n.beyond
}

func (b *bestCase) improves(trial outlook) bool {
	chance, expectation := b.score(trial)
	// Tardiness is a difference of times, so its rounding error is on the scale of those.
	scale := trial.Nodes[trial.Order[len(trial.Order)-1]].End
	if near.Less(1+b.chance, 1+chance) || !near.Less(1+chance, 1+b.chance) && !near.Less(scale+expectation, scale+b.best) {
		return false
	}
	b.chance, b.best = chance, expectation
	return true
}
