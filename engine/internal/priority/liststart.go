package priority

import (
	"context"
	"slices"

	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// leaning is how firmly a search starts out for a hold or a line, or against it.
	leaning = 1
	// firmness is how far apart two ranks start whose operations are loaded a unit apart.
	firmness = 1.6
	// watched is how many samples show what a policy does.
	watched = 50
)

// copy returns lists in the order of a trace, on the groups that it used, with no holds.
func (l *lister) copy(trace []sim.Visit) []float64 {
	s, values := l.shop, make([]float64, l.rule)
	for i, mode := range s.Modes {
		values[i], values[l.holds+i] = rankAt(s, trace[mode.Op].Loaded, l.unit), -leaning
	}
	for i, mode := range l.flexible {
		if values[l.listed+i] = -leaning; s.GroupOf[trace[s.Modes[mode].Op].Machine] == s.Modes[mode].Group {
			values[l.listed+i] = leaning
		}
	}
	return append(values, firstRule...)
}

// imitate returns lists that do about what a policy does on average: its order, its choice of groups, and a hold where it mostly waits.
// It calls after, if there is one, at the end of each run.
func (o *optimizer) imitate(ctx context.Context, p sim.Policy, after func()) ([]float64, error) {
	s, l, simulator := o.Shop, newLister(o.Shop), sim.New(o.Shop)
	values := slices.Concat(make([]float64, l.rule), firstRule)
	for _, times := range o.samples[:watched] {
		if _, err := simulator.Run(ctx, p, times); err != nil {
			return nil, err
		}
		once, waited := l.copy(simulator.Trace()), awaited(s, simulator)
		for i, mode := range s.Modes {
			if once[i] *= firmness; waited[mode.Op] {
				once[l.holds+i] = leaning
			}
		}
		for i := range l.rule {
			values[i] += once[i] / watched
		}
		if after != nil {
			after()
		}
	}
	return values, nil
}
