package study_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

var tunedKinds = []policy.Kind{policy.TunedATC, policy.WorkList, policy.Optimized, policy.FixedPlan, policy.BestCase, policy.WorstCase}

func tunedOn(m study.Method, scenarios ...study.Scenario) study.Method {
	m.TunedOn = &study.Training{Scenarios: scenarios}
	return m
}

func whole(t *testing.T, s *study.Study, o study.Options) *study.Samples {
	return must.Get(s.Run(t.Context(), s.Shard(0, 1), o))
}

// breakingSaw takes new orders, and for longer where repairs take longer.
func breakingSaw(t *testing.T) *shop.Shop {
	return st.Build(t, shop.Model{
		Groups:   []shop.GroupModel{{Name: "saw", Machines: 1, Breakdowns: shop.Breakdowns{MeanTimeBetween: 100, RepairTime: 10}}},
		Jobs:     []shop.JobModel{st.Job("first", 90, 1, st.On("saw", 100, 10))},
		Arrivals: &shop.Arrivals{MeanTimeBetween: 20, Orders: []shop.OrderModel{{Weight: 1, DueIn: 50, Operations: []shop.OperationModel{st.On("saw", 4, 2)}}}},
	})
}

func TestInItsOwnScenarioAMethodTunedOnceIsTheUsualOne(t *testing.T) {
	for _, kind := range tunedKinds {
		s := newStudy(breakingSaw(t), 20, kind)
		s.Methods = append(s.Methods, tunedOn(s.Methods[0], s.Scenarios[1]))
		samples := whole(t, s, study.Options{})
		if diff := cmp.Diff(s.Column(samples, 1, 0), s.Column(samples, 1, 1)); diff != "" {
			t.Errorf("%s: %s", kind, diff)
		}
	}
}

// The plain way: tune for one scenario, keep that very policy, and give it another's times and due dates.
func TestAMethodTunedOnceIsTheSamePolicyInAnotherScenario(t *testing.T) {
	for _, kind := range tunedKinds {
		s := newStudy(st.References(t)[0].Shop, 10, kind)
		plain, rough := s.Scenarios[0], s.Scenarios[1]
		tuning := must.Get(s.Tune(t.Context(), study.Cell{}, study.Options{}))
		expected := s.Shop.WithDueDateFactor(*rough.DueDateFactor)
		p := must.Get(policy.New(policy.Setting{Shop: expected}, s.Methods[0].Method, tuning))
		sampler, times := must.Get(sample.New(rough.Apply(s.Shop), rough.Distribution, rough.Correlation, s.Seed)), sample.Means(expected)
		var want []float64
		for r := range s.Replications {
			sampler.Draw(times, r)
			want = append(want, must.Get(sim.New(expected).Run(t.Context(), p, times)))
		}

		s.Methods[0], s.Scenarios = tunedOn(s.Methods[0], plain), []study.Scenario{rough, plain}
		if diff := cmp.Diff(want, s.Column(whole(t, s, study.Options{}), 0, 0)); diff != "" {
			t.Errorf("%s: %s", kind, diff)
		}
	}
}

// Repairs make every time one or three times its length. The orders that are best for something cost:
//
//	       ×1  ×2  ×3
//	b c a   2  14  62   the best for no repairs, and for the average
//	c a b  14  32  50   the best for long ones
//	c b a   6  16  53   the best for the two together
func TestTuningOnAllFindsWhatIsBestForThemTogether(t *testing.T) {
	saw := shop.GroupModel{Name: "saw", Machines: 1, Breakdowns: shop.Breakdowns{MeanTimeBetween: 10, RepairTime: 10}}
	none := study.Scenario{Name: "none", Distribution: sample.Deterministic, RepairTimeFactor: new(0.0)}
	long := study.Scenario{Name: "long", Distribution: sample.Deterministic, RepairTimeFactor: new(2.0)}
	s := lognormal(st.Build(t, shop.Model{Groups: []shop.GroupModel{saw}, Jobs: []shop.JobModel{
		st.Job("a", 18, 3, st.On("saw", 4, 0)), st.Job("b", 2, 2, st.On("saw", 3, 0)), st.Job("c", 8, 3, st.On("saw", 2, 0)),
	}}), 1, policy.WorkList)
	each := s.Methods[0]
	s.Scenarios, s.Methods = []study.Scenario{none, long}, []study.Method{each, tunedOn(each, none), tunedOn(each, long), tunedOn(each, none, long)}
	if got, want := whole(t, s, study.Options{}).Tardiness, []float64{2, 2, 14, 6, 50, 62, 50, 53}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPooledSamplesAreEachScenariosOwnInTurn(t *testing.T) {
	s := lognormal(breakingSaw(t), 1, policy.TunedATC)
	s.Scenarios = append(s.Scenarios, study.Scenario{Distribution: sample.Bimodal, Correlation: 0.5, RepairTimeFactor: new(9.0)})
	setting := func(m study.Method, scenarios ...study.Scenario) policy.Setting {
		return must.Get(study.TrainingOf(s, t.Context(), m, scenarios, study.Options{}))
	}
	// draws has the open order's time, and then each new order's arrival and time.
	draws := func(set policy.Setting, i int) []float64 {
		times := sample.Means(set.Shop)
		set.Train(times, i)
		all := []float64{times[0]}
		for orders := arrival.LayoutOf(set.Shop).Orders(times); orders.Next() < 1e100; orders = orders.Rest() {
			all = append(all, orders.Next(), times[len(all)/2+1])
		}
		return all
	}
	pooled := setting(tunedOn(s.Methods[0], s.Scenarios...), s.Scenarios...)
	own := []policy.Setting{setting(s.Methods[0], s.Scenarios[0]), setting(s.Methods[0], s.Scenarios[1])}
	if short, long := own[0].Shop.Stream.Horizon, own[1].Shop.Stream.Horizon; long < 1.5*short {
		t.Fatalf("the horizons %v and %v are too alike to tell", short, long)
	}
	for i := range 20 {
		if diff := cmp.Diff(draws(own[i%2], i), draws(pooled, i)); diff != "" {
			t.Errorf("sample %d: %s", i, diff)
		}
	}
	if mean := pooled.Shop.Modes[0].Mean; mean != 150 {
		t.Errorf("the method expects %v, not the average of 110 and 190", mean)
	}
}

func TestAMethodTunedOnceIsOneSearchThatAllScenariosShare(t *testing.T) {
	s := newStudy(st.References(t)[0].Shop, 4, policy.TunedATC, policy.FixedPlan)
	forEach := s.Estimate()
	for m, method := range s.Methods {
		s.Methods[m] = tunedOn(method, s.Scenarios[1])
	}
	if once := s.Estimate(); once < forEach*49/100 || once > forEach*51/100 {
		t.Errorf("one search should take half as long as two, not %v against %v", once, forEach)
	}
	if got := s.Searches(); !slices.Equal(got, []study.Cell{{Method: 0}, {Method: 1}}) {
		t.Errorf("the searches are %v", got)
	}
	given := policy.ATCParameters{Lookahead: 1.234, WaitFactor: 1, SetupLookahead: 1}
	o := study.Options{Tunings: map[study.Cell]policy.Tuning{{}: {ATC: &given}}}
	if chosen := whole(t, s, o).Chosen; !slices.Equal(chosen, []policy.ATCParameters{given, given}) {
		t.Errorf("the scenarios have %v", chosen)
	}
	if _, asked, err := s.Ask(t.Context(), study.Cell{Scenario: 1}, o); err != nil || *asked.ATC != given {
		t.Errorf("the second scenario answers with %+v: %v", asked.ATC, err)
	}
}

func TestTrainingThatMeansNothingIsRefused(t *testing.T) {
	s := newStudy(st.References(t)[0].Shop, 1, policy.EDD, policy.BestCase, policy.Optimized)
	plain, rough := s.Scenarios[0], s.Scenarios[1]
	loose := study.Scenario{Distribution: sample.Lognormal, DueDateFactor: new(3.0)}
	for _, c := range []struct {
		method study.Method
		want   string
	}{
		{tunedOn(s.Methods[0], plain), "not tuned"}, {tunedOn(s.Methods[1], plain, plain), "first plan"}, {tunedOn(s.Methods[2]), "no scenario"},
		{tunedOn(s.Methods[2], plain, rough), "due dates differ"}, {tunedOn(s.Methods[2], rough, loose), "due dates differ"},
	} {
		s.Methods = []study.Method{c.method}
		_, tuneErr := s.Tune(t.Context(), study.Cell{}, study.Options{})
		for _, err := range []error{s.Check(), tuneErr} {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("want %q, got %v", c.want, err)
			}
		}
	}
}
