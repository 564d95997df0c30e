package advise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
)

// Effort is how long a question may take.
type Effort float64

// Quick is for a saved policy, whose user is waiting. Thorough is for a study that has had the time to search.
const (
	Quick    Effort = 1
	Thorough Effort = 4
)

// whatIfPoints is what one side of a quick comparison may take.
const whatIfPoints = 2 * second

// CheckOptions returns why some options do not fit a valid model, with paths from the study's root. It simulates nothing.
func CheckOptions(in *convert.Input) (faults shop.Faults) {
	for i, option := range in.Experiment.WhatIf {
		_, err := change.Apply(in.Model, in.Now, option.Changes)
		if refusal, is := errors.AsType[*change.Error](err); is {
			faults = append(faults, shop.Fault{Field: fmt.Sprintf("spec.whatIf[%d].%s", i, refusal.Path()), Message: refusal.Message})
		}
	}
	return faults
}

// WhatIf compares each option with the plan. One that does not fit the model is marked as refused, and the others are still compared.
func (a *Adviser) WhatIf(ctx context.Context, options []v1alpha1.WhatIf, effort Effort) (*v1alpha1.WhatIfResult, error) {
	var all []v1alpha1.Change
	for _, option := range options {
		all = append(all, option.Changes...)
	}
	model := a.commonModel(all)
	unchanged := a.outlasting(a.on(model), all)
	n := pairsFor(unchanged, float64(effort)*whatIfPoints/a.sideCost())
	b, err := a.newBaseline(ctx, unchanged, n)
	if err != nil {
		return nil, err
	}
	result := &v1alpha1.WhatIfResult{Simulation: a.simulation(unchanged, n), Base: b.plan.expectation(a.units), Options: []v1alpha1.OptionResult{}}
	if b.best != 0 {
		result.Note = strings.TrimSpace(result.Note + " A looser form of the policy does better than the plan even with no change, so the options are set against that.")
	}
	for i, option := range options {
		a.report(float64(1+i) / float64(1+len(options)))
		compared := v1alpha1.OptionResult{Name: option.Name, Orders: []v1alpha1.OrderEffect{}}
		if changed, err := change.Apply(model, a.in.Now, option.Changes); err != nil {
			compared.Refused, compared.Summary = true, fmt.Sprintf("It does not fit the model: %v.", err)
		} else if err := b.compare(ctx, &compared, model, changed, option.Changes); err != nil {
			return nil, fmt.Errorf("what-if %q: %w", option.Name, err)
		}
		result.Options = append(result.Options, compared)
	}
	return result, nil
}

// compare fills in the figures of an option.
func (b *baseline) compare(
	ctx context.Context, o *v1alpha1.OptionResult, model v1alpha1.ShopModelSpec, changed *change.Changed, changes []v1alpha1.Change,
) error {
	with, _, err := b.simulate(ctx, changed.Shop)
	if err != nil {
		return err
	}
	tardiness, late, timeLate := b.effect(with, sample.tardiness), b.effect(with, sample.allLate), b.effect(with, sample.allTimeLate)
	o.Expectation = b.plan.expectationWith(b.units, tardiness.mean, late.mean, timeLate.mean)
	o.PairedDifference, o.LateInterval, o.DaysLateInterval = tardiness.paired(), late.interval(1), timeLate.interval(b.units.Day)
	o.Orders = effects(with, b.reference)
	for _, order := range o.Orders {
		switch order.Effect {
		case v1alpha1.EffectHelped:
			o.Helped++
		case v1alpha1.EffectHurt:
			o.Hurt++
		}
	}
	if paid := b.paidTime(model, changed, changes, with); paid > 0 {
		o.ExtraHours, o.GainPerHour = convert.Round(b.units.InHours(paid)), new(convert.Round(0-tardiness.mean/paid))
	}
	o.Summary, o.Notes = b.optionSummary(o, tardiness, late), b.optionNotes(o, changed, changes)
	return nil
}

// effects lists the orders that a change adds, and those that it moves by more than chance explains, the most moved first.
func effects(with, without sample) []v1alpha1.OrderEffect {
	all, level := []v1alpha1.OrderEffect{}, levelForEach(len(without.shop.Jobs))
	for j, job := range with.shop.Jobs {
		if !job.Open() || job.Undated {
			continue
		}
		e := v1alpha1.OrderEffect{Job: job.Name, Effect: v1alpha1.EffectAdded}
		e.After, e.TardinessAfter = convert.Round(with.onTime(j)), convert.Round(mean(with.timeLate(j, j+1)))
		if j < len(without.shop.Jobs) && without.shop.Jobs[j].Open() {
			e.Before, e.TardinessBefore = convert.Round(without.onTime(j)), convert.Round(mean(without.timeLate(j, j+1)))
			moved := differ(with.timeLate(j, j+1), without.timeLate(j, j+1))
			if !moved.clear(level) {
				moved = differ(with.late(j, j+1), without.late(j, j+1))
			}
			if !moved.clear(level) {
				continue
			} else if e.Effect = v1alpha1.EffectHurt; moved.mean < 0 {
				e.Effect = v1alpha1.EffectHelped
			}
		}
		all = append(all, e)
	}
	slices.SortStableFunc(all, func(a, b v1alpha1.OrderEffect) int {
		added := func(e v1alpha1.OrderEffect) bool { return e.Effect == v1alpha1.EffectAdded }
		if added(a) != added(b) {
			return cmp.Compare(a.Effect, b.Effect)
		}
		return cmp.Or(cmp.Compare(math.Abs(b.TardinessAfter-b.TardinessBefore), math.Abs(a.TardinessAfter-a.TardinessBefore)),
			cmp.Compare(math.Abs(b.After-b.Before), math.Abs(a.After-a.Before)))
	})
	return all
}

// paidTime returns the machine time that an option's overtime and calendars add, or if there is none that of the pools' members.
// Other shifts count until the open orders are done, on average, and no more new ones come.
func (b *baseline) paidTime(model v1alpha1.ShopModelSpec, changed *change.Changed, changes []v1alpha1.Change, with sample) float64 {
	others := slices.DeleteFunc(slices.Clone(changes), changesHours)
	if len(others) == len(changes) {
		return 0
	}
	usual, err := change.Apply(model, b.in.Now, others)
	if err != nil {
		return 0 // The rest of the option needs those hours, so there is nothing to set them against.
	}
	clock := convert.NewClock(&convert.Input{Model: changed.Model, Now: b.in.Now})
	until := max(with.makespan(), clock.Time(new(b.study.Horizon()), ""))
	for _, c := range changes {
		if c.Overtime != nil {
			until = max(until, clock.Calendar.Elapsed(clock.Local(c.Overtime.UntilAt)))
		}
	}
	machines, members := 0.0, 0.0
	for m := range changed.Shop.GroupOf {
		machines += changed.Shop.MachineClock(m).Done(0, until) - usual.Shop.MachineClock(m).Done(0, until)
	}
	for p, pool := range changed.Shop.Pools {
		members += pool.Size * (pool.Hours.Worked(until) - usual.Shop.Pools[p].Hours.Worked(until))
	}
	for _, paid := range []float64{machines, members} {
		if math.Abs(paid) > 1e-9*until {
			return paid
		}
	}
	return 0
}

// ordersKept is how many helped orders a study keeps of an option, and how many others.
const ordersKept = 10

// Shorten cuts each option's orders down to those that fit a study's status.
func Shorten(result *v1alpha1.WhatIfResult) {
	for i := range result.Options {
		kept := map[bool]int{}
		result.Options[i].Orders = slices.DeleteFunc(result.Options[i].Orders, func(e v1alpha1.OrderEffect) bool {
			helped := e.Effect == v1alpha1.EffectHelped
			kept[helped]++
			return kept[helped] > ordersKept
		})
	}
}
