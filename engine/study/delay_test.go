package study_test

import (
	"math"
	"testing"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

// delayedStudy has two jobs for one saw. The urgent one goes on to a mill, before which the mean delay is 50.
func delayedStudy(kind policy.Kind, d sample.Distribution, urgent shop.JobModel, other shop.JobModel) *study.Study {
	m := policy.Default(kind)
	m.Effort = 0.01
	return &study.Study{
		Shop: must.Get(shop.New(shop.Model{
			Groups: []shop.GroupModel{{Name: "saw", Machines: 1}, {Name: "mill", Machines: 1}},
			Jobs:   []shop.JobModel{urgent, other},
			Delays: &shop.Delays{Factor: 1, Groups: []shop.GroupDelay{{Group: "mill", Quantiles: []shop.DelayQuantile{{Share: 1 - 1/math.E, Within: 50}}}}},
		})),
		Scenarios: []study.Scenario{{Distribution: d}}, Methods: []study.Method{{Method: m}}, Replications: 2000,
	}
}

func TestADateIsSplitIntoWorkQueueingAndDelay(t *testing.T) {
	first := shop.JobModel{Name: "first", Weight: 1, Operations: []shop.OperationModel{{Group: "saw", Time: 30}}}
	second := shop.JobModel{Name: "second", Weight: 1, Operations: []shop.OperationModel{{Group: "saw", Time: 10, MoveTime: 7}, {Group: "mill", Time: 20}}}
	// The 90th percentile of an exponential is ln 10 times its mean.
	for d, delay := range map[sample.Distribution]float64{sample.Deterministic: 50, sample.Lognormal: 50 * math.Ln10} {
		s := delayedStudy(policy.FIFO, d, first, second)
		jobs, groups := s.Detail(must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{})), 0, 0)
		got := jobs[1]
		if p := got.P90Parts; math.Abs(p.Work-30) > 1 || math.Abs(p.Queueing-30) > 1 || math.Abs(p.Delay/delay-1) > 0.06 ||
			math.Abs(got.P90Completion-p.Work-p.Queueing-p.Delay-7) > 0.3 || groups[1].MeanWait > 1e-6 {
			t.Errorf("%s: %+v, with a queue of %v at the mill", d, got, groups[1].MeanWait)
		}
	}
}

func TestADelayHidesNoOrderFromTheFloor(t *testing.T) {
	lying := shop.JobModel{Name: "lying", Weight: 1, Operations: []shop.OperationModel{{Group: "mill", Time: 20}}, Delay: shop.JobDelay{Lain: 500}}
	other := shop.JobModel{Name: "other", Weight: 1, Operations: []shop.OperationModel{{Group: "saw", Time: 10}}}
	s := delayedStudy(policy.WorkList, sample.Lognormal, lying, other)
	if lines := must.Get(s.Lists(t.Context(), study.Cell{}, study.Options{})).Groups[1]; len(lines) != 1 || lines[0].Arrival != 0 {
		t.Errorf("the mill's list is %+v", lines)
	}
	if steps := must.Get(s.Preview(t.Context(), study.Cell{}, study.Options{})); !steps[0].Now {
		t.Errorf("it is not to be loaded now: %+v", steps)
	}
}

func TestARevisedPlanDoesNotWaitForADelayedOrder(t *testing.T) {
	// The plan puts the urgent job first on the mill. The other one is there after 1 and its own delay, and must not wait for the first's too.
	urgent := shop.JobModel{Name: "urgent", Weight: 100, Operations: []shop.OperationModel{{Group: "mill", Time: 1e-3}}}
	other := shop.JobModel{Name: "other", Weight: 1, Operations: []shop.OperationModel{{Group: "saw", Time: 1}, {Group: "mill", Time: 1}}}
	for _, kind := range []policy.Kind{policy.BestCase, policy.WorstCase, policy.WorkList} {
		s := delayedStudy(kind, sample.Lognormal, urgent, other)
		jobs, _ := s.Detail(must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{})), 0, 0)
		if queueing := jobs[1].P90Parts.Queueing; queueing > 0.1 {
			t.Errorf("%s has it queue for %v", kind, queueing)
		}
	}
}
