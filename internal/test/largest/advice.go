package largest

import (
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// Advice answers an input's what-ifs and overtime with the longest lists and names that there can be, which are made of one letter. It is not trimmed.
func Advice(in *convert.Input, letter string) wire.Advice {
	const figure = -123456.789012
	name := strings.Repeat(letter, 253)
	expectation := v1alpha1.Expectation{MeanTardiness: figure, ExpectedLate: figure, MeanDaysLate: figure}
	difference := v1alpha1.PairedDifference{Difference: figure, Low: figure, High: figure}
	effect := v1alpha1.OrderEffect{Job: name, Effect: v1alpha1.EffectHelped, Before: figure, After: figure, TardinessBefore: figure, TardinessAfter: figure}
	whatIf := &v1alpha1.WhatIfResult{Base: expectation}
	for _, option := range in.Experiment.WhatIf {
		whatIf.Options = append(whatIf.Options, v1alpha1.OptionResult{
			Name: option.Name, Summary: name + name, Expectation: expectation, PairedDifference: difference,
			Orders: slices.Repeat([]v1alpha1.OrderEffect{effect}, 20), Notes: slices.Repeat([]string{name + name + name}, 5),
		})
	}
	shift := v1alpha1.ExtraShift{Group: in.Model.MachineGroups[0].Name, Machines: 1, FromAt: convert.DateTime(zero), UntilAt: convert.DateTime(zero)}
	point := v1alpha1.OvertimePoint{Hours: figure, Adds: name + name, Expectation: expectation, PairedDifference: difference}
	return wire.Advice{WhatIf: whatIf, Overtime: &v1alpha1.OvertimeAdvice{
		Summary: name + name, Curve: slices.Repeat([]v1alpha1.OvertimePoint{point}, 41),
		Changes: slices.Repeat([]v1alpha1.OvertimeChange{{Overtime: shift}}, v1alpha1.MaxChanges),
	}}
}
