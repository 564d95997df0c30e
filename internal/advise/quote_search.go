package advise

import (
	"context"
	"fmt"
	"math"

	"github.com/shopplan/shopplan/internal/text"
)

const (
	// A date that fails is put off by a factor that grows. The search ends when it has the earliest to within the tolerance.
	firstGrowth, mostGrowth, dateTolerance = 1.1, 1.5, 1.05
	// mostPutOff is the factor by which the dates of the model's arrivals may put a quote off.
	mostPutOff = 2
)

// earliestSafe returns the earliest date that has the confidence and breaks no other promise.
func (q *quoter) earliestSafe(ctx context.Context) (attempt, error) {
	alike, modelled, err := q.earliestFrom(ctx, 0)
	if err == nil && modelled.harmful && modelled.OnTimeProbability >= q.Confidence {
		var release float64
		if release, err = q.harmlessRelease(ctx); release > 0 {
			alike, modelled, err = q.earliestFrom(ctx, release)
		} else if err == nil {
			modelled, err = q.search(ctx, asModelled, modelled.terms, modelled.due, math.Inf(1))
		}
	}
	if err != nil || modelled.Safe || !alike.Safe {
		return modelled, err
	}
	// Whatever its date, the order would lose to later ones for as long as the shop stays this full. But in a full shop those are quoted later too.
	modelled, err = q.try(ctx, asModelled, alike.terms, true)
	q.warnings = append(q.warnings, fmt.Sprintf(
		"The date counts on later orders being given as much time as this one. If they keep the dates of the model's arrivals, it has a chance of %s%s; "+
			"--one-off gives the date that holds then.",
		text.Percent(modelled.OnTimeProbability), describeHarm(modelled.Chances)))
	return alike, err
}

// loosest is a date that gives the order no say against any open one.
func (q *quoter) loosest() float64 {
	const factor = 4
	return factor * (q.without.makespan() + q.soonest)
}

// earliestFrom is for an order that is released at some time. It finds the date that holds if later orders are quoted alike,
// and from there one that holds with the model's arrivals too. In a shop that takes no more orders, the two are the same.
func (q *quoter) earliestFrom(ctx context.Context, release float64) (alike, modelled attempt, err error) {
	first := terms{q.clock.RoundUp(max(release, q.soonest)), release}
	if q.later == nil || q.OneOff {
		modelled, err = q.search(ctx, asModelled, first, 0, math.Inf(1))
		return modelled, modelled, err
	}
	if alike, err = q.search(ctx, quotedAlike, first, 0, math.Inf(1)); err == nil {
		modelled, err = q.search(ctx, asModelled, alike.terms, alike.due, mostPutOff*alike.due)
	}
	return alike, modelled, err
}

// search puts a date off until it is safe, and then narrows it down to one after a date that has failed.
// It gives up at the latest date, and at one that does harm although it is loose.
func (q *quoter) search(ctx context.Context, later outlook, t terms, failed, latest float64) (attempt, error) {
	best, err := q.try(ctx, later, t, t.due >= latest)
	for growth := firstGrowth; err == nil && !best.Safe; growth = min(growth*growth, mostGrowth) {
		if failed = t.due; t.due >= latest || best.harmful && t.due >= q.loosest() {
			return best, nil
		}
		t.due = q.clock.RoundUp(min(latest, max(best.ends, growth*t.due, q.units.Day/1000)))
		best, err = q.try(ctx, later, t, t.due >= latest)
	}
	narrow := func(due float64) {
		var a attempt
		if t.due = q.clock.RoundUp(due); t.due <= failed || t.due >= best.due {
			failed = max(failed, due)
		} else if a, err = q.try(ctx, later, t, false); a.Safe {
			best = a
		} else {
			failed = t.due
		}
	}
	for err == nil && best.due > dateTolerance*failed && failed > 0 {
		narrow(math.Sqrt(failed * best.due))
	}
	if err == nil {
		narrow(best.ends) // It is done by then, so that may be its very date.
	}
	return best, err
}

// harmlessRelease returns the earliest release at which the order harms nobody, if it is given a loose date. That is 0 if it needs no holding back.
func (q *quoter) harmlessRelease(ctx context.Context) (float64, error) {
	const steps = 7
	due, harmful, harmless := q.loosest(), 0.0, q.clock.RoundUp(q.without.makespan())
	a, err := q.try(ctx, asModelled, terms{due, 0}, true)
	if err != nil || !a.harmful {
		return 0, err
	}
	for range steps {
		release := q.clock.RoundUp((harmful + harmless) / 2)
		if a, err = q.try(ctx, asModelled, terms{due, release}, true); err != nil {
			return 0, err
		} else if a.harmful {
			harmful = release
		} else {
			harmless = release
		}
	}
	return harmless, nil
}
