package study_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
)

// The second scenario has other due dates, longer repairs and breakdowns drawn one by one.
func TestEveryScenarioOfARealShopIsVerified(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomReal(r).Model
		if rapid.IntRange(0, 3).Draw(r, "arrivals") == 3 {
			st.AddArrivals(r, &model)
		}
		if rapid.Bool().Draw(r, "delays") {
			quantiles := []shop.DelayQuantile{{Share: 0.3}, {Share: 0.8, Within: 45}}
			model.Delays = &shop.Delays{Factor: 1, Groups: []shop.GroupDelay{{Group: model.Groups[0].Name, Quantiles: quantiles}}}
		}
		s := newStudy(st.Build(r, model), 3, policy.ATC, policy.FixedPlan)
		if _, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{Verify: &model}); err != nil {
			r.Fatal(err)
		}
	})
}

func TestASimulationThatBreaksTheModelFailsTheRun(t *testing.T) {
	model := shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("a", 5, 1, st.On("saw", 10, 2), st.On("saw", 10, 2))}}
	s := newStudy(st.Build(t, model), 2, policy.ATC)
	model.Jobs[0].Operations[0].MoveTime = 4
	_, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1, Verify: &model})
	const want = `scenario "plain", method "ATC": replication 1: the simulation breaks the model: job "a", step 2: it was loaded at`
	if !errors.Is(err, study.ErrUnverified) || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("the error is %v", err)
	}
}
