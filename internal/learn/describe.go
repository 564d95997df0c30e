package learn

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	dateLayout = "Mon 2 Jan 2006"
	// A group is said to have too few machines if it had more steps booked at once for this share of its busy time.
	muchOverfull = 0.05
	// The log is said to be short beside the shop's delays if this share of its steps have not ended.
	manyUnended = 0.15
	// poorlyKept is the share of past 90% dates below which the import warns.
	poorlyKept = 0.8
)

func (h *history) date(t float64) string { return h.clock.End(t).Format(dateLayout) }

// length writes a working time in minutes, hours or working days.
func (h *history) length(t float64) string {
	hours, days := t*calendar.Seconds(h.Shop.TimeUnit)/3600, t/h.day
	switch {
	case days >= 1.5 && h.day*calendar.Seconds(h.Shop.TimeUnit) < 24*3600:
		return text.Exact(rounded(days, 2)) + " working days"
	case days >= 1.5:
		return text.Exact(rounded(days, 2)) + " days"
	case hours >= 1.5:
		return text.Exact(rounded(hours, 2)) + " hours"
	}
	return text.Count(int(math.Round(60*hours)), "minute")
}

// cautions warns of what is amiss with the log itself.
func (h *history) cautions() (warnings []string) {
	var gaps, overfull []string
	for _, gap := range h.gaps {
		gaps = append(gaps, fmt.Sprintf("from %s to %s", h.date(gap.from), h.clock.Start(gap.until).Format(dateLayout)))
	}
	if gaps != nil {
		warnings = append(warnings, fmt.Sprintf("The log has no bookings %s, so nothing is learned from that time, and none of it counts as a delay. "+
			"If the shop was closed, say so with --closed; otherwise export the missing bookings.", text.Few(gaps, 3)))
	}
	for _, g := range h.groups {
		if g.overfull > muchOverfull {
			overfull = append(overfull, fmt.Sprintf("%d on %s, which has %s", g.observed, text.Plain(g.Name), text.Count(g.machines, "machine")))
		}
	}
	if overfull != nil {
		warnings = append(warnings, fmt.Sprintf("The log shows more steps under way at once than the model has machines: %s. "+
			"Its queues will be too long, and delays cannot be told from them. Correct the numbers with --machines GROUP=N.", text.Few(overfull, 5)))
	}
	return warnings
}

func (h *history) describeEarlyEnd(zero time.Time) string {
	return fmt.Sprintf("The log ends on %s, %s before time zero. How long each open order has lain could not be learned, and the dates may be too early, "+
		"since orders that were still open then seem to have ended. Export the bookings up to time zero.",
		h.endDate.In(h.Location).Format(dateLayout), text.Duration(zero.Sub(h.endDate).Seconds()))
}

func (h *history) describeTooLittle(fit *delayFit) string {
	return fmt.Sprintf("No delays could be learned: the log covers %s, and shows an order going on to another step %s. It takes %d weeks and %d such steps. "+
		"The dates allow for queues alone, and are too early if orders also lie still for other reasons.",
		h.length(h.loggedBefore(fit.at)), text.Count(fit.steps, "time"), leastWeeks, leastSteps)
}

func (f *delayFit) hasDelays() bool {
	return slices.ContainsFunc(f.groups, func(g groupFit) bool { return g.table != nil })
}

func (h *history) describe(fit *delayFit, checked calibration) (notes []string) {
	basis := fmt.Sprintf("%s of %s in %s of bookings", text.Count(fit.steps, "step"), text.Count(fit.orders, "order"),
		text.Count(int(math.Round(min(memory, h.loggedBefore(fit.at)/h.week))), "week"))
	if !fit.hasDelays() {
		notes = []string{fmt.Sprintf("No delays to speak of show in %s: orders hardly ever lay still while a machine was free for them.", basis)}
	} else {
		notes = []string{h.describeDelays(fit, basis)}
	}
	if checked.due < leastChecked {
		return notes
	}
	said := fmt.Sprintf("Checked on %s, each forecast from what was known then: %s of %d dates that were 90%% sure were kept.",
		text.Count(checked.mornings, "past morning"), text.Percent(float64(checked.kept)/float64(checked.due)), checked.due)
	if fit.hasDelays() && checked.factor != 1 {
		said += fmt.Sprintf(" For nine in ten to be kept, the delays are multiplied by %s.", text.Number(checked.factor))
	}
	return append(notes, said)
}

func (h *history) describeDelays(fit *delayFit, basis string) string {
	lines := []string{fmt.Sprintf("Delays, learned from %s; %d of those steps had not ended:", basis, fit.unended)}
	for g, own := range fit.groups {
		said := "no delay to speak of"
		if own.table != nil {
			said = fmt.Sprintf("%s have a delay; ", text.Percent(1-own.table[0]))
			if middle := own.table.quantile(0.5); middle > 0 {
				said += fmt.Sprintf("half of all are over %s, and ", h.length(middle*h.week))
			}
			if long := own.table.quantile(0.9); long > 0 {
				said += "one in ten is over " + h.length(long*h.week)
			} else {
				said += "half of those are over " + h.length(own.table.quantile((1+own.table[0])/2)*h.week)
			}
			if own.steps < leastSteps {
				said += "; few, so this leans on the other groups"
			}
		}
		lines = append(lines, fmt.Sprintf("  %-16s %s: %s", text.Plain(h.groups[g].Name), text.Count(own.steps, "step"), said))
	}
	said := fmt.Sprintf("Orders lie still beside a free machine for about %s of the time after their first step.", text.Percent(math.Round(20*min(fit.share, 0.95))/20))
	if fit.correlation >= 0.1 {
		said += fmt.Sprintf(" One that is slow at one step tends to be slow at the next (correlation %s).", text.Number(fit.correlation))
	}
	return strings.Join(append(lines, said+" The dates allow for that; --no-delays leaves it out."), "\n")
}

// doubts warns of what the learned dates cannot be trusted for.
func (h *history) doubts(fit *delayFit, checked calibration, model *v1alpha1.ShopModelSpec) (warnings []string) {
	if float64(fit.unended) > manyUnended*float64(fit.steps) && fit.hasDelays() {
		warnings = append(warnings, fmt.Sprintf("The log is short beside this shop's delays: %d of its %d steps have not ended. "+
			"The longest delays could not be learned, and are extrapolated; export more months if you have them.", fit.unended, fit.steps))
	}
	switch share := float64(checked.kept) / float64(max(1, checked.due)); {
	case checked.due < leastChecked:
		warnings = append(warnings, fmt.Sprintf("The dates could not be checked or calibrated: only %s of past mornings had fallen due by the log's end, "+
			"and it takes %d. Export more weeks of bookings, and until then take the dates as rough.", text.Count(checked.due, "date"), leastChecked))
	case share < poorlyKept:
		warnings = append(warnings, fmt.Sprintf("Only %s of the past 90%% dates were kept, so take the dates as rough. shopplan backtest shows on which mornings they failed.", text.Percent(share)))
	}
	begun := slices.ContainsFunc(model.Jobs, func(j v1alpha1.Job) bool { return j.Progress != nil && j.Progress.Completed > 0 })
	if begun && !slices.ContainsFunc(h.orders, func(o order) bool { return len(o.Left) > 0 }) {
		warnings = append(warnings, "None of the open orders is in the log, though some have begun. Delays are learned from finished orders alone, which are the quick ones, "+
			"so the dates may be too early. Export the open orders' bookings too, under the same order numbers.")
	}
	return warnings
}
