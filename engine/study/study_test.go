package study_test

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
)

func newStudy(s *shop.Shop, replications int, kinds ...policy.Kind) *study.Study {
	result := &study.Study{Shop: s, Replications: replications, Seed: 7, Scenarios: []study.Scenario{
		{Name: "plain", Distribution: sample.Lognormal},
		{Name: "rough", Distribution: sample.Breakdowns, Correlation: 0.4, DueDateFactor: new(1.2), RepairTimeFactor: new(2.0)},
	}}
	for _, kind := range kinds {
		method := policy.Default(kind)
		method.Effort = 0.005
		result.Methods = append(result.Methods, study.Method{Name: string(kind), Method: method})
	}
	return result
}

func TestShardsAndThreadsDoNotChangeTheResult(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		if rapid.Bool().Draw(r, "real") {
			model = st.RandomReal(r).Model
		}
		s := newStudy(st.Build(r, model), rapid.IntRange(1, 8).Draw(r, "replications"),
			policy.ATC, policy.TunedATC, policy.COVERT, policy.EDD, policy.WSPT, policy.MinSlack, policy.CriticalRatio, policy.FIFO,
			policy.FixedPlan, policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized)
		// One of the last two is tuned on both scenarios together, with the first's due dates.
		pooled, rough := len(s.Methods)-rapid.IntRange(1, 2).Draw(r, "pooled"), s.Scenarios[1]
		rough.DueDateFactor = nil
		s.Methods[pooled] = tunedOn(s.Methods[pooled], s.Scenarios[0], rough)
		want, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1})
		if err != nil {
			r.Fatal(err)
		}
		parts := make([]*study.Samples, rapid.IntRange(1, 4).Draw(r, "shards"))
		for i := range parts {
			if parts[i], err = s.Run(t.Context(), s.Shard(i, len(parts)), study.Options{Workers: rapid.IntRange(1, 5).Draw(r, "workers")}); err != nil {
				r.Fatal(err)
			}
		}
		got, err := s.Merge(parts)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			r.Fatal(err, diff)
		}
	})
}

func TestMergeRefusesGapsAndOverlaps(t *testing.T) {
	s := newStudy(st.References(t)[0].Shop, 4, policy.ATC)
	part := func(first, end int) *study.Samples {
		shard := study.Shard{First: first, End: end}
		return &study.Samples{Shard: shard, Tardiness: make([]float64, 2*shard.Len()), Details: make([]float64, s.DetailLen(shard))}
	}
	if _, err := s.Merge([]*study.Samples{part(0, 1), part(1, 4)}); err != nil {
		t.Fatal(err)
	}
	for name, parts := range map[string][]*study.Samples{
		"gap": {part(0, 1), part(2, 4)}, "overlap": {part(0, 3), part(2, 4)}, "short": {part(0, 3)}, "long": {part(0, 5)},
		"hollow": {{Shard: s.Shard(0, 1)}},
	} {
		if _, err := s.Merge(parts); err == nil {
			t.Errorf("%s: merged", name)
		}
	}
}

func TestTracesComeInOrderWithCommonTimes(t *testing.T) {
	s := newStudy(st.References(t)[0].Shop, 20, policy.ATC, policy.FIFO)
	var traces []study.Trace
	var done atomic.Int64
	if _, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{
		Workers:  4,
		Trace:    func(trace study.Trace) error { traces = append(traces, trace); return nil },
		Progress: func(n int) { done.Add(int64(n)) },
	}); err != nil || len(traces) != 80 || done.Load() != 80 {
		t.Fatal(err, len(traces), done.Load())
	}
	for i, trace := range traces {
		if got, want := []int{trace.Scenario, trace.Replication, trace.Method}, []int{i / 40, i / 2 % 20, i % 2}; !slices.Equal(got, want) {
			t.Fatalf("trace %d is %v", i, got)
		}
		for o, v := range trace.Visits {
			if other := traces[i^1].Visits[o]; float32(v.End-v.Start) != float32(other.End-other.Start) {
				t.Fatalf("trace %d: the methods met different times for operation %d", i, o)
			}
		}
	}
}

func TestCancellingStopsARun(t *testing.T) {
	s := newStudy(st.References(t)[0].Shop, 1000, policy.WorstCase)
	ctx, cancel := context.WithCancel(t.Context())
	var done atomic.Int64
	_, err := s.Run(ctx, s.Shard(0, 1), study.Options{Workers: 2, Progress: func(n int) { done.Add(int64(n)); cancel() }})
	if !errors.Is(err, context.Canceled) || done.Load() > 100 {
		t.Errorf("%v after %d simulations", err, done.Load())
	}
}
