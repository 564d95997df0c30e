package learn

import (
	"context"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// leastChecked is the fewest past dates from which a share kept is worth stating.
const leastChecked = 30

// Findings says in plain words what was learned and from how much, and warns of what could not be.
type Findings struct{ Notes, Warnings []string }

// AddDelays learns the delays of a log that ends at time zero, calibrates them on its past mornings, and puts them into
// the model of the open orders. A log that shows too little leaves the model as it is, with a warning.
func AddDelays(ctx context.Context, log *Log, zero time.Time, model *v1alpha1.ShopModelSpec) (found Findings, err error) {
	h := newHistory(log)
	at := h.clock.Offset(zero)
	endsEarly := h.endsEarly(at)
	if found.Warnings = h.cautions(); endsEarly {
		found.Warnings = append(found.Warnings, h.describeEarlyEnd(zero))
		at, zero = h.end, h.endDate
	}
	fit := h.fitDelays(at)
	if fit.groups == nil {
		found.Warnings = append(found.Warnings, h.describeTooLittle(fit))
		return found, nil
	}
	checked, err := h.calibrate(ctx, zero.In(log.Location))
	if err != nil {
		return found, err
	}
	if model.Delays = h.delaysOf(fit); model.Delays.Groups != nil {
		model.Delays.Factor = &checked.factor
	}
	if checked.due >= leastChecked {
		model.Delays.Backtest = &v1alpha1.Backtest{Dates: int32(checked.due), KeptShare: rounded(float64(checked.kept)/float64(checked.due), 3)}
	}
	if model.Delays.Groups == nil && model.Delays.Backtest == nil {
		model.Delays = nil
	}
	h.markJobs(fit, model, endsEarly)
	found.Notes = h.describe(fit, checked)
	found.Warnings = append(found.Warnings, h.doubts(fit, checked, model)...)
	return found, nil
}

// markArrival says when an order came to its queue, which an export seldom does, and which decides its turn on many floors.
func markArrival(p *v1alpha1.JobProgress, o *order, now float64) {
	if p == nil || p.Completed == 0 || p.Running != nil || p.Arrival != nil || p.ArrivalAt != "" || len(o.spells) == 0 {
		return
	}
	if last := o.spells[len(o.spells)-1]; last.from < now && last.until > now {
		p.Arrival = new(rounded(last.from-now, 6))
	}
}

// markJobs tells each open order that the log has how long it has lain, and how slow it has been.
func (h *history) markJobs(fit *delayFit, model *v1alpha1.ShopModelSpec, endsEarly bool) {
	open := map[string]*order{}
	for i, o := range h.orders {
		if len(o.Left) > 0 {
			open[o.Name] = &h.orders[i]
		}
	}
	for j := range model.Jobs {
		job := &model.Jobs[j]
		if o := open[job.Name]; o != nil {
			if job.Delay = h.stateOf(fit, o, o.Left[0]); !endsEarly {
				markArrival(job.Progress, o, fit.at)
			}
		}
		if d := job.Delay; d != nil && (endsEarly || job.Progress != nil && job.Progress.Running != nil) {
			if d.Lain, d.Queued = 0, 0; d.Steps == 0 {
				job.Delay = nil
			}
		}
	}
}
