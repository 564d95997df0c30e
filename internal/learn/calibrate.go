package learn

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// promised is the chance with which a date is meant to be kept.
	promised = 0.9
	// trialRounds is enough for a share of many dates, though not for any one of them.
	trialRounds = 3
	// A log of over manyOrders has so many open on each morning that every other one is enough.
	manyOrders = 15_000
	// priorDates is the weight of the belief that the delays are right as they were learned, in dates. It is large because
	// the dates of one order, and of one morning, share their luck.
	priorDates = 200
)

// trialWeeks says how many weeks back the mornings lie that the factor rests on. They thin out, so the latest weeks count most.
var trialWeeks = []int{26, 22, 18, 15, 12, 10, 8, 6, 5, 4, 3, 2, 1}

// trialFactors are simulated. An order's date at a factor between them is interpolated.
var trialFactors = [3]float64{0.3, 1, 3}

// trial is the 90% dates of a past morning, each forecast from what was known then.
type trial struct {
	at    float64
	dates []trialDate
}

type trialDate struct {
	// byFactor has the date at each of trialFactors, and took when the order really ended. Both count from the morning.
	byFactor [len(trialFactors)]float64
	took     float64
}

func (d *trialDate) at(factor float64) float64 {
	i := 0
	if factor > trialFactors[1] {
		i = 1
	}
	return d.byFactor[i] + (d.byFactor[i+1]-d.byFactor[i])*(factor-trialFactors[i])/(trialFactors[i+1]-trialFactors[i])
}

// trialOn returns nil for a morning that cannot be forecast.
func (h *history) trialOn(ctx context.Context, date time.Time) (*trial, error) {
	if known, tried := h.trials[date.Unix()]; tried {
		return known, nil
	}
	t, err := h.tryMorning(ctx, date)
	if err == nil {
		h.trials[date.Unix()] = t
	}
	return t, err
}

//nolint:nilnil // No trial is an answer, and not a fault.
func (h *history) tryMorning(ctx context.Context, date time.Time) (*trial, error) {
	at := h.clock.Offset(date)
	if at > h.end || h.nextGap(at) < at {
		return nil, nil
	}
	fit := h.fitDelays(at)
	if fit.groups == nil {
		return nil, nil
	}
	m := h.rebuild(date, fit)
	factors := trialFactors[:]
	if len(m.model.Delays.Groups) == 0 {
		factors = factors[:1]
	}
	forecasts, err := m.forecasts(ctx, trialRounds, factors...)
	if _, invalid := errors.AsType[shop.Faults](err); invalid {
		return nil, nil // It had no orders, or more than a model may have.
	} else if err != nil {
		return nil, err
	}
	t := &trial{at: at, dates: make([]trialDate, len(m.open))}
	for j, o := range m.open {
		for i := range trialFactors {
			t.dates[j].byFactor[i] = forecasts[min(i, len(forecasts)-1)].quantile(j, promised)
		}
		t.dates[j].took = o.ended - at
	}
	return t, nil
}

// fallenDue counts a trial's dates that had fallen due by a time, and those of them that were kept. A date that had not fallen due
// does not count even if its order had ended, or the early orders would count and the late ones not.
func (h *history) fallenDue(t *trial, factor, by float64) (due, kept int) {
	seen := min(by, h.end, h.nextGap(t.at)) - t.at
	for _, d := range t.dates {
		if date := d.at(factor); date <= seen {
			due++
			if d.took <= date {
				kept++
			}
		}
	}
	return due, kept
}

// factorAt returns the least factor at which nine in ten of the trials' dates had been kept, as far as was known at a time.
func (h *history) factorAt(trials []*trial, t float64) float64 {
	const step = 0.02
	factor := trialFactors[0]
	for ; factor < trialFactors[2]; factor += step {
		// The prior's dates are kept as exponential delays would keep them, which is nine in ten at a factor of 1.
		surplus := priorDates * (1 - math.Pow(1-promised, factor) - promised)
		for _, trial := range trials {
			due, kept := h.fallenDue(trial, factor, t)
			surplus += float64(kept) - promised*float64(due)
		}
		if surplus >= -1e-6 {
			break
		}
	}
	return math.Round(100*factor) / 100
}

// calibration is what past mornings say of a shop's dates.
type calibration struct {
	factor float64
	// due and kept count the mornings' dates, each at the factor that the mornings before it gave.
	mornings, due, kept int
}

func (h *history) calibrate(ctx context.Context, date time.Time) (c calibration, err error) {
	var trials []*trial
	now := h.clock.Offset(date)
	for i, weeks := range trialWeeks {
		if i%2 == 1 && len(h.begunBefore(now)) > manyOrders {
			continue
		}
		t, err := h.trialOn(ctx, date.AddDate(0, 0, -7*weeks))
		if err != nil {
			return c, err
		}
		if t != nil {
			due, kept := h.fallenDue(t, h.factorAt(trials, t.at), now)
			c.mornings, c.due, c.kept = c.mornings+min(1, due), c.due+due, c.kept+kept
			trials = append(trials, t)
		}
	}
	c.factor = h.factorAt(trials, now)
	return c, nil
}
