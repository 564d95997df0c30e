package convert_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestALongStudyIsToldItsRealCost(t *testing.T) {
	model := small()
	for range 40 {
		model.Jobs[0].Operations = append(model.Jobs[0].Operations, v1alpha1.Operation{Group: "mill", Time: 3, StdDev: 1})
	}
	for _, c := range []struct {
		kinds        []policy.Kind
		replications int
		want         string
	}{
		{[]policy.Kind{policy.ATC, policy.WorstCase, policy.Optimized}, 10, "the search of Optimized; a lower effort"},
		{[]policy.Kind{policy.ATC, policy.WorstCase}, 100_000, "the simulation of WorstCase; fewer replications"},
		{[]policy.Kind{policy.ATC}, 100_000, "the simulations; fewer replications"},
	} {
		s := &study.Study{Shop: must.Get(convert.Shop(model, time.Time{})), Replications: c.replications, Scenarios: []study.Scenario{{Name: "base"}}}
		for _, kind := range c.kinds {
			s.Methods = append(s.Methods, study.Method{Name: string(kind), Method: policy.Default(kind)})
		}
		if got := convert.Costliest(s); !strings.HasPrefix(got, c.want) {
			t.Errorf("%v: %s", c.kinds, got)
		}
	}
}
