package policyfile

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// New saves the tuning of a cell of the input's study.
func New(model string, in *convert.Input, s *study.Study, c study.Cell, t policy.Tuning) (*File, error) {
	e, method := in.Experiment, in.Method(s.Methods[c.Method].Name)
	tuning, err := policy.Save(s.Assumed(c), s.Methods[c.Method].Method, t)
	others := slices.Concat(e.Scenarios[:c.Scenario], e.Scenarios[c.Scenario+1:])
	return &File{
		Model: model, AsOf: convert.NewClock(in).EndAt(0), TimeUnit: in.Model.TimeUnit,
		Method: method, Scenario: e.Scenarios[c.Scenario], Objective: e.Objective, Threshold: e.Threshold, Seed: s.Seed, Tuning: tuning,
		OtherScenarios: convert.TrainingScenarios(method.TunedOn, others),
	}, err
}

// Name is the method's.
func (f *File) Name() string { return convert.MethodName(f.Method) }

// Experiment is the study, with so many replications, of the saved method alone. Its first scenario is the one to ask in.
func (f *File) Experiment(replications *int32) v1alpha1.Experiment {
	return v1alpha1.Experiment{
		Methods: []v1alpha1.Method{f.Method}, Scenarios: f.scenarios(),
		Replications: replications, Seed: &f.Seed, Objective: f.Objective, Threshold: f.Threshold,
	}
}

func (f *File) scenarios() []v1alpha1.Scenario {
	return append([]v1alpha1.Scenario{f.Scenario}, f.OtherScenarios...)
}

// Changes checks that the policy is for the shop of one of a study's methods in its first scenario, and says how that has moved on.
// It simulates nothing.
func (f *File) Changes(model string, in *convert.Input, s *study.Study, method int) (saved.Change, error) {
	within := func(factor *float64) bool { return ptr.Deref(factor, 0) >= 0 && ptr.Deref(factor, 0) <= 1e6 }
	if slices.ContainsFunc(f.scenarios(), func(c v1alpha1.Scenario) bool { return !within(c.DueDateFactor) || !within(c.RepairTimeFactor) }) {
		return saved.Change{}, errors.New("it is damaged: its scenario is out of range; " + cure)
	}
	if _, err := sample.New(s.Shop, s.Scenarios[0].Distribution, s.Scenarios[0].Correlation, 0); err != nil {
		return saved.Change{}, fmt.Errorf("it is damaged (%w); %s", err, cure)
	}
	if err := convert.CheckMethods(s); errors.Is(err, policy.ErrUnsupported) {
		return saved.Change{}, err
	}
	change, err := policy.Changes(s.Assumed(study.Cell{Method: method}), f.Tuning)
	switch {
	case err != nil:
	case f.TimeUnit != in.Model.TimeUnit:
		err = fmt.Errorf("%w: it counts in %s, and the model in %s", policy.ErrOtherShop, f.TimeUnit, in.Model.TimeUnit)
	case f.Model != model && change.Orders > 0 && change.Gone == len(f.Tuning.Jobs):
		err = fmt.Errorf("%w: it was tuned on %q, and knows none of the orders of %q", policy.ErrOtherShop, f.Model, model)
	}
	if err != nil {
		return change, fmt.Errorf("%w; give it the model that it was tuned on, or %s", err, cure)
	}
	return change, nil
}

// Restore fits the policy to that shop, as the tuning of one of the study's methods.
func (f *File) Restore(ctx context.Context, s *study.Study, method int) (policy.Tuning, error) {
	err := s.Check()
	var t policy.Tuning
	seen, m := s.Assumed(study.Cell{Method: method}), s.Methods[method].Method
	if err == nil {
		t, _, err = policy.Restore(ctx, seen, m, f.Tuning)
	}
	if err == nil {
		// Only the method knows whether the tuning has all that it needs.
		_, err = policy.New(policy.Setting{Shop: seen}, m, t)
	}
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("it is damaged (%w); %s", err, cure)
	}
	return t, err
}

// Describe says how much of a shop is new to a policy.
func Describe(c saved.Change) string {
	said := []string{fmt.Sprintf("New to the policy: %d of %s, with %d of %s", c.New, text.Count(c.Orders, "open order"), c.NewOperations, text.Count(c.Operations, "operation"))}
	if c.Revised > 0 {
		said = append(said, fmt.Sprintf("with another due date or weight: %d", c.Revised))
	}
	if c.Gone > 0 {
		said = append(said, fmt.Sprintf("finished or cancelled: %d", c.Gone))
	}
	return strings.Join(said, "; ") + "."
}

// Stale is a warning if the policy knows less than half of the open orders, and otherwise empty. A rule has no need to know any.
func (f *File) Stale(c saved.Change) string {
	if f.Tuning.Form == saved.Rule || 2*(c.New+c.Revised) <= c.Orders {
		return ""
	}
	return "Most of the open orders are new to the policy, or have changed, so a rule places them; run the whole study again to tune for them."
}
