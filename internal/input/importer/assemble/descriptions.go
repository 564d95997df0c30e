package assemble

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/text"
)

// Descriptions are the fields of a model that are only shown. No value of theirs may fail an import, so each is cut to what a model holds.
const (
	longestWords     = 128
	mostOutsideSteps = 16
	largestQuantity  = 1e12
)

func describeJob(j *rows.Job, built *v1alpha1.Job) {
	if built.Customer = text.Cut(j.Customer, longestWords); j.Made != j.Name {
		built.Product = text.Cut(j.Made, longestWords)
	}
	if quantity := cmp.Or(j.Good, j.Steps[0].Quantity); quantity != nil && *quantity <= largestQuantity {
		built.Quantity = quantity
	}
}

// setupIn returns the part of a step's time in the model that is set-up. That time may be only what is left, and may be corrected by a history.
func setupIn(s rows.Step, time float64) float64 {
	run, _ := s.Run()
	withSetup, _ := workLeft(s, run, s.Preparation())
	without, _ := workLeft(s, run, 0)
	if withSetup <= without || s.Vendor != "" {
		return 0
	}
	return min(time, figure.Digits(time*(withSetup-without)/withSetup, 4))
}

// SetupsMatter reports whether the plan depends on which part of a route's times is set-up.
func SetupsMatter(spec *v1alpha1.ShopModelSpec, route []v1alpha1.Operation) bool {
	return slices.ContainsFunc(route, func(op v1alpha1.Operation) bool { return op.TransferBatches > 1 || len(op.SetupNeeds) > 0 }) ||
		slices.ContainsFunc(spec.MachineGroups, func(g v1alpha1.MachineGroup) bool { return len(g.SetupNeeds) > 0 })
}

// Abridgement takes one kind of description out of a model that is too large with it.
type Abridgement struct {
	Of    string
	apply func(*v1alpha1.Job, *v1alpha1.Operation)
}

const setupTimes = "set-up times"

// Abridgements are in the order in which to try them: what is missed least comes first.
var Abridgements = []Abridgement{
	{"time factors", WithoutTimeFactors},
	{setupTimes, func(_ *v1alpha1.Job, op *v1alpha1.Operation) { op.Setup = 0 }},
	{"customers", func(j *v1alpha1.Job, _ *v1alpha1.Operation) { j.Customer = "" }},
	{"subcontractors", func(_ *v1alpha1.Job, op *v1alpha1.Operation) { op.Outside = nil }},
	{"operation numbers", func(_ *v1alpha1.Job, op *v1alpha1.Operation) { op.Label = "" }},
	{"products and quantities", func(j *v1alpha1.Job, _ *v1alpha1.Operation) { j.Product, j.Quantity = "", nil }},
}

// Apply changes a model in place.
func (a Abridgement) Apply(spec *v1alpha1.ShopModelSpec) {
	for j := range spec.Jobs {
		if a.Of == setupTimes && SetupsMatter(spec, spec.Jobs[j].Operations) {
			continue
		}
		for o := range spec.Jobs[j].Operations {
			a.apply(&spec.Jobs[j], &spec.Jobs[j].Operations[o])
		}
	}
}

// WithoutTimeFactors takes from a step what its times were corrected by.
func WithoutTimeFactors(_ *v1alpha1.Job, op *v1alpha1.Operation) {
	op.TimeFactor, op.Alternatives = 0, slices.Clone(op.Alternatives)
	for i := range op.Alternatives {
		op.Alternatives[i].TimeFactor = 0
	}
}
