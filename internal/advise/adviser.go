package advise

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// second is about how many of [study.Study.Points] one core does in a second. All budgets count in points, so that no answer depends on the computer.
const second = 1e9

// Adviser simulates changes to a shop under the method that its floor follows.
type Adviser struct {
	// Progress, if set, is told what share of a question's work is done.
	Progress func(share float64)

	in      *convert.Input
	units   convert.Units
	alone   *study.Study
	workers int
	// variants has the floor's policy first.
	variants []policy.Variant
	// replaced names the method for which ATC stands in, if there is one.
	replaced string
}

// NewAdviser takes a study that [study.Study.Alone] has made from the input's, with its options.
func NewAdviser(ctx context.Context, in *convert.Input, alone *study.Study, o study.Options) (a *Adviser, err error) {
	a = &Adviser{in: in, units: convert.NewClock(in).Units, alone: alone, workers: o.Workers}
	tuning := o.Tunings[study.Cell{}]
	if revises(alone.Methods[0].Kind) {
		standIn := *alone
		standIn.Methods = []study.Method{{Name: string(policy.ATC), Method: policy.Default(policy.ATC)}}
		a.alone, a.replaced, tuning = &standIn, alone.Methods[0].Name, policy.Tuning{}
	}
	a.variants, err = policy.Variants(ctx, a.alone.Assumed(study.Cell{}), a.alone.Methods[0].Method, tuning)
	return a, err
}

// revises reports whether a method revises a plan, which takes up to hundreds of times as long as a rule.
func revises(kind policy.Kind) bool { return kind == policy.BestCase || kind == policy.WorstCase }

func (a *Adviser) report(share float64) {
	if a.Progress != nil {
		a.Progress(min(1, share))
	}
}

// simulation describes figures that rest on so many replications of a study.
func (a *Adviser) simulation(s *study.Study, replications int) v1alpha1.Simulation {
	var notes []string
	if a.replaced != "" {
		notes = append(notes, fmt.Sprintf("The rule ATC stands in for %s, which is too slow to simulate so often.", text.Plain(a.replaced)))
	}
	if s.Horizon() > a.alone.Horizon() {
		notes = append(notes, fmt.Sprintf("The tardiness counts the new orders of %s, which is more than the plan does, so as to reach past the overtime.",
			a.units.Span(s.Horizon())))
	}
	return v1alpha1.Simulation{Method: a.alone.Methods[0].Name, Replications: int32(replications), Note: strings.Join(notes, " ")}
}

// daysAfterOvertime is the fewest working days for which new orders come after an extra shift.
const daysAfterOvertime = 2

// outlasting has new orders come until after the overtime of the next two weeks. Where the open orders end before a shift, it would otherwise help nobody.
func (a *Adviser) outlasting(s *study.Study, changes []v1alpha1.Change) *study.Study {
	clock := convert.NewClock(a.in)
	for _, c := range changes {
		if c.Overtime == nil || clock.Calendar == nil {
			continue
		}
		if until := clock.Local(c.Overtime.UntilAt); until.After(clock.Calendar.Zero()) && until.Sub(clock.Calendar.Zero()) <= 2*week {
			s = s.WithHorizon(max(s.Horizon(), clock.Calendar.Offset(until)+daysAfterOvertime*a.units.Day))
		}
	}
	return s
}

// affordable returns how many replications of a study some points pay for, within two bounds.
func affordable(s *study.Study, points float64, fewest, most int) int {
	return int(max(float64(fewest), min(float64(most), points/s.Points())))
}

const fewestPairs, mostPairs = 8, 2000

// pairsFor is how many replications a comparison has: the study's own, as far as some points pay for them, but enough for an interval.
func pairsFor(s *study.Study, points float64) int {
	return affordable(s, points, fewestPairs, min(s.Replications, mostPairs))
}

// commonModel returns the model to make any of some changes to. If one adds hours, every side then counts all the time that passes.
func (a *Adviser) commonModel(changes []v1alpha1.Change) v1alpha1.ShopModelSpec {
	addsPauses := func(c v1alpha1.Change) bool {
		return changesHours(c) || c.AddJob != nil && convert.PausesMatterTo(*c.AddJob)
	}
	if slices.ContainsFunc(changes, addsPauses) {
		return convert.CountingPauses(a.in.Model)
	}
	return a.in.Model
}

func changesHours(c v1alpha1.Change) bool { return c.Overtime != nil || c.Calendar != nil }

// on returns the study with another valid model's shop.
func (a *Adviser) on(model v1alpha1.ShopModelSpec) *study.Study {
	other := *a.alone
	if s, err := convert.Shop(&model, a.in.Now); err == nil {
		other.Shop = s
	}
	return &other
}

// baseline is the unchanged shop, as one side of comparisons.
type baseline struct {
	*Adviser
	study        *study.Study
	replications int
	// plan is under the floor's policy. reference is under the variant that does best, which is seldom another.
	plan, reference sample
	best            int
}

func (a *Adviser) newBaseline(ctx context.Context, unchanged *study.Study, replications int) (b *baseline, err error) {
	b = &baseline{Adviser: a, study: unchanged, replications: replications}
	if b.reference, b.best, err = b.simulate(ctx, unchanged.Shop); err != nil || b.best == 0 {
		b.plan = b.reference
		return b, err
	}
	own, err := newTrial(ctx, unchanged, unchanged.Shop, a.variants[0], a.workers)
	if err == nil {
		b.plan, err = own.run(ctx, 0, replications)
	}
	return b, err
}

// pilotShare is how many scored replications there are for each on which a variant is chosen.
const pilotShare, fewestPilots = 4, 4

// sideCost is how many times its replications one side of a comparison takes, with its pilots.
func (a *Adviser) sideCost() float64 {
	if len(a.variants) == 1 {
		return 1
	}
	return 1 + float64(len(a.variants))/pilotShare
}

// simulate runs a shop under the variant that the unchanged one has, unless pilots show that another clearly makes better use of it.
// Both sides choose from the same variants, so a better policy cannot pass for the effect of a change.
func (b *baseline) simulate(ctx context.Context, s *shop.Shop) (result sample, chosen int, err error) {
	var best *trial
	var leastCost []float64
	pilots := max(fewestPilots, b.replications/pilotShare)
	for i := range b.variants {
		v := (b.best + i) % len(b.variants)
		t, err := newTrial(ctx, b.study, s, b.variants[v], b.workers)
		if ctx.Err() == nil && err != nil {
			continue // Its ranks no longer fit. The last variant has none.
		}
		var pilot sample
		if err == nil && len(b.variants) > 1 {
			pilot, err = t.run(ctx, firstPilot, pilots)
		}
		if err != nil {
			return result, 0, err
		}
		if best != nil {
			if d := differ(pilot.cost(), leastCost); d.mean >= 0 || !d.clear(usualLevel) {
				continue
			}
		}
		best, chosen, leastCost = t, v, pilot.cost()
	}
	if best == nil {
		return result, 0, fmt.Errorf("%s does not fit the changed shop: %w", b.alone.Methods[0].Name, policy.ErrOtherShop)
	}
	result, err = best.run(ctx, 0, b.replications)
	return result, chosen, err
}

// effect is what a change does to some figure of the plan. Where the reference does better than the plan, a gain counts as the same share of the plan's.
func (b *baseline) effect(with sample, figure func(sample) []float64) difference {
	without := figure(b.reference)
	d := differ(figure(with), without)
	if b.best != 0 && d.mean < 0 {
		scale := mean(figure(b.plan)) / mean(without)
		d.mean, d.standardError = scale*d.mean, scale*d.standardError
	}
	return d
}
