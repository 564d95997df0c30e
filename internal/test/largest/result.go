package largest

import (
	"fmt"
	"math"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// MadeUp is a shard's result with no simulation behind it. It passes the shard's own checks, and has the longest lists that a worker could write.
func MadeUp(s *study.Study, shard study.Shard, value func() float64) wire.Result {
	values := func(n int) []float64 {
		all := make([]float64, n)
		for i := range all {
			all[i] = value()
		}
		return all
	}
	r := wire.Result{Samples: &study.Samples{
		Shard: shard, Tardiness: values(s.Width() * shard.Len()), Details: values(s.DetailLen(shard)), Chosen: make([]policy.ATCParameters, len(s.Choosers())),
	}}
	if s.Shop.HasMaxTardiness() {
		r.Samples.Costs = values(s.CostLen(shard))
	}
	if shard.First > 0 {
		return r
	}
	r.Outlook = &study.Outlook{Lower: value(), Upper: value(), Previews: make([][]study.Step, len(s.Methods)), Lists: map[int]*study.Lists{}}
	for m := range s.Methods {
		lines := make([][]study.Line, len(s.Shop.Groups))
		for i, mode := range s.Shop.Modes {
			if step := (study.Step{Now: value() > 1}); i < len(s.Shop.Ops) {
				step.Machine, step.Loaded, step.Start, step.End = s.Shop.Groups[mode.Group].First, value(), value(), value()
				r.Outlook.Previews[m] = append(r.Outlook.Previews[m], step)
			}
			lines[mode.Group] = append(lines[mode.Group], study.Line{Op: mode.Op, Hold: value() > 1, Arrival: value(), Turn: int(min(value(), math.MaxInt32))})
		}
		r.Outlook.Lists[m] = &study.Lists{Groups: lines}
	}
	r.Forecasts = map[int]*advise.Forecast{}
	for m := range s.Methods {
		r.Forecasts[m] = advise.EmptyForecast(s.Shop)
		for o := range s.Shop.Ops {
			r.Forecasts[m].Steps[o] = advise.StepForecast{Group: int32(s.Shop.Modes[o].Group), Start: value(), End: value(), Queue: value()}
		}
	}
	return r
}

// Experiment has the most scenarios, methods and replications. Its methods are of the given types, in turn.
func Experiment(types ...v1alpha1.MethodType) v1alpha1.Experiment {
	const scenarios, methods = 50, 20
	e := v1alpha1.Experiment{Replications: new(int32(study.MaxValues / scenarios / methods))}
	for c := range scenarios {
		e.Scenarios = append(e.Scenarios, v1alpha1.Scenario{Name: fmt.Sprint("c", c), Distribution: v1alpha1.DistributionBreakdowns, DueDateFactor: new(float64(c))})
	}
	for m := range methods {
		e.Methods = append(e.Methods, v1alpha1.Method{Name: fmt.Sprint("m", m), Type: types[m%len(types)]})
	}
	return e
}
