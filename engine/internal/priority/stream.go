package priority

import (
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// The shares of the budget for the rule, for each of the two starts, and for the better of those.
	ruleShare, startShare, finishShare = 0.2, 0.15, 0.5
	// watched is how many samples show what the rule does with the open orders.
	watched = 50
	// ranksPerLog is how far apart two ranks start whose numbers differ by a factor of e.
	ranksPerLog = 3
)

// tuneRule tunes the rule for new orders, in place, on a shop in which it places all. It returns that policy.
func (o *optimizer) tuneRule(ctx context.Context, values []float64) (method.Tuning, error) {
	alone := o.byRuleAlone(values)
	err := newEvolver(o.Setting, o.family, o.samples, false, true).evolve(ctx, alone, int(ruleShare*float64(o.budget)), 1.5, 0.3)
	tuned := shortened(alone)
	copy(values[len(values)-len(firstRule):], alone[len(values)-len(firstRule):])
	return tuned, err
}

func (o *optimizer) byRuleAlone(values []float64) []float64 {
	return slices.Concat(slices.Repeat([]float64{unranked}, len(o.Shop.Modes)), values[len(o.Shop.Modes):])
}

// searchStream ranks the open orders of a shop that takes new ones, given parameters with a tuned rule.
// It learns from the near future alone: later arrivals add noise, and by then there will have been another run.
func (o *optimizer) searchStream(ctx context.Context, values []float64) (method.Tuning, error) {
	s := o.Shop
	field, err := o.starts(ctx, o.byRuleAlone(values))
	if err != nil || len(s.Ops) == 0 {
		return field[0], err
	}
	near, layout := min(nearFuture(s), s.Stream.Horizon), arrival.LayoutOf(s)
	for _, times := range o.samples {
		layout.Orders(times).StopAt(s.Hours().After(0, near))
	}
	budget := float64(o.budget*method.Size(s)) / float64(method.Size(s.WithHorizon(near)))
	e := newEvolver(o.Setting, o.family, o.samples, true, false)
	for _, t := range field {
		if err := e.evolve(ctx, t.Parameters, int(startShare*budget), 1, 0.6); err != nil {
			return t, err
		}
	}
	if field, _, err = o.rank(ctx, field); err != nil {
		return method.Tuning{}, err
	}
	err = e.evolve(ctx, field[0].Parameters, int(finishShare*budget), 0.6, 0.1)
	return shortened(field[0].Parameters), err
}

// nearFuture is how long the work in hand keeps the machines busy, or the average order if that is longer.
func nearFuture(s *shop.Shop) float64 {
	work, open := 0.0, 0
	for _, job := range s.Jobs {
		if job.First < job.End {
			work, open = work+s.Modes[job.First].Mean+s.Ops[job.First].Later, open+1
		}
	}
	return work / float64(min(open, len(s.GroupOf)))
}

// starts returns two ways to fix what the rule does: by when it loads each operation, and by the number that it then gives it.
// The first suits a shop with time in hand, and the second one that is behind.
func (o *optimizer) starts(ctx context.Context, byRule []float64) ([]method.Tuning, error) {
	s, field := o.Shop, make([]method.Tuning, 2)
	p, simulator, tuned := o.new(s), sim.New(s), byRule[len(byRule)-len(firstRule):]
	w := &watcher{Policy: p, numbers: make([]float64, len(s.Modes))}
	w.rule.adopt(tuned, unitOf(s))
	if err := p.adopt(byRule); err != nil {
		return field, err
	}
	if _, err := simulator.Run(ctx, w, sample.Means(s)); err != nil {
		return field, err
	}
	byTime := p.imitate(simulator)
	copy(byTime[len(byTime)-len(tuned):], tuned)
	if l, lists := p.(*lister); lists {
		// What the rule left waiting was not meant to.
		copy(byTime[l.holds:l.listed], slices.Repeat([]float64{-2 * leaning}, len(s.Modes)))
	}
	clear(byTime[:len(s.Modes)])
	byNumber, unit := slices.Clone(byTime), unitOf(s)
	for _, times := range o.samples[:watched] {
		if _, err := simulator.Run(ctx, w, times); err != nil {
			return field, err
		}
		for i, mode := range s.Modes {
			byTime[i] += rankAt(s, simulator.Trace()[mode.Op].Loaded, unit) / watched
			byNumber[i] += ranksPerLog * math.Log(w.numbers[i]/unit+1e-9) / watched
		}
	}
	return []method.Tuning{{Parameters: byTime}, {Parameters: byNumber}}, nil
}

// watcher notes the last number that the rule gives each of the open orders' modes.
type watcher struct {
	sim.Policy
	rule    rule
	numbers []float64
}

func (w *watcher) Reset() {
	w.Policy.Reset()
	w.rule.urgency.Reset()
}

func (w *watcher) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		w.rule.survey(f, g)
		for _, mode := range f.Queue(g) {
			if mode < len(w.numbers) {
				w.numbers[mode] = w.rule.number(f, mode)
			}
		}
	}
	w.Policy.Decide(f)
}
