package convert

import (
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// TrainingScenarios returns those of the scenarios that a method is tuned on once. There are none for one that is tuned for each.
func TrainingScenarios(on *v1alpha1.TunedOn, scenarios []v1alpha1.Scenario) []v1alpha1.Scenario {
	return slices.DeleteFunc(slices.Clone(scenarios), func(c v1alpha1.Scenario) bool { return on == nil || !on.AllScenarios && c.Name != on.Scenario })
}

func training(on *v1alpha1.TunedOn, scenarios []v1alpha1.Scenario) *study.Training {
	if on == nil {
		return nil
	}
	t := &study.Training{}
	for _, c := range TrainingScenarios(on, scenarios) {
		t.Scenarios = append(t.Scenarios, scenario(c))
	}
	return t
}

// TunedOn returns that field of the method with a name.
func (in *Input) TunedOn(method string) *v1alpha1.TunedOn {
	return in.Method(method).TunedOn.DeepCopy()
}

// DescribeTuning says what a method was tuned on once.
func DescribeTuning(method string, on *v1alpha1.TunedOn) string {
	if on.AllScenarios {
		return fmt.Sprintf("%s was tuned on all scenarios together.", text.Plain(method))
	}
	return fmt.Sprintf("%s was tuned on scenario %s alone.", text.Plain(method), text.Plain(on.Scenario))
}

// WinnersTuning follows a sentence about the winner. It is empty unless some method was tuned once for several scenarios.
func (in *Input) WinnersTuning(s *study.Study, winner string) string {
	if len(s.Scenarios) == 1 || !slices.ContainsFunc(s.Methods, func(m study.Method) bool { return m.TunedOn != nil }) {
		return ""
	}
	if on := in.TunedOn(winner); on != nil {
		return " " + DescribeTuning(winner, on)
	}
	if in.Refresh == nil && slices.ContainsFunc(s.Methods, func(m study.Method) bool { return m.Name == winner && m.Searches() }) {
		return fmt.Sprintf(" %s was tuned anew for each scenario, which a floor can match only if it knows which one it is in.", text.Plain(winner))
	}
	return ""
}
