package learn

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// backtestRounds gives as many replications as a study has unless told.
	backtestRounds = 10
	// maxMornings is the limit on a backtest.
	maxMornings = 400
	// firstMorning is how many weeks into the log a backtest begins unless told, and morningHour when on the day.
	firstMorning, morningHour = 4, 6
)

// chances are those at which dates are checked.
var chances = []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, promised, 0.95}

// Schedule says which mornings a backtest rebuilds. From and Until are chosen from the log if they are zero.
type Schedule struct {
	From, Until time.Time
	EveryDays   int
	// NoDelays forecasts from queues alone.
	NoDelays bool
	// Progress, if set, is told before each morning how many are done.
	Progress func(done, all int)
}

// Backtest is how forecasts of past mornings did. Scripts read it as JSON, so a field may be added but never changed.
type Backtest struct {
	// Forecasts counts each open order once for every morning, and Orders once.
	Forecasts int `json:"forecasts"`
	Orders    int `json:"orders"`
	// MedianDaysLeft is how long the orders really still took. Here and below, days are the calendar's.
	MedianDaysLeft float64 `json:"medianDaysLeft"`
	Shopplan       Score   `json:"shopplan"`
	// Table is what a planner could keep: how long finished orders with as many steps left still took.
	Table    Score           `json:"table"`
	Mornings []MorningResult `json:"mornings"`
	Notes    []string        `json:"notes"`
	Warnings []string        `json:"warnings"`
}

// Score is how one way of forecasting did.
type Score struct {
	// Kept50, Kept80 and Kept90 are the shares kept of the dates that were so many percent sure.
	Kept50 float64 `json:"kept50"`
	Kept80 float64 `json:"kept80"`
	Kept90 float64 `json:"kept90"`
	// ErrorDays is the mean distance of an order's end from its 50% date.
	ErrorDays float64 `json:"errorDays"`
	// LossDays is the mean quantile loss of the 90% dates: a day too early costs 0.9, and a day too late 0.1.
	LossDays    float64 `json:"lossDays"`
	Calibration []Point `json:"calibration,omitempty"`
}

// Point is the share kept of the dates that were given with some chance.
type Point struct {
	Chance float64 `json:"chance"`
	Kept   float64 `json:"kept"`
}

// MorningResult is how the forecasts of one morning did.
type MorningResult struct {
	AsOf      v1alpha1.DateTime `json:"asOf"`
	Forecasts int               `json:"forecasts"`
	Shopplan  Score             `json:"shopplan"`
	Table     Score             `json:"table"`
}

// outcome is one forecast beside what happened, in days from its morning.
type outcome struct {
	order *order
	took  float64
	// own and table have a date for each of chances.
	own, table []float64
}

// RunBacktest rebuilds past mornings from a log, forecasts each from what was known then, and compares that with what happened.
// An order is open from its first booking to its last.
func RunBacktest(ctx context.Context, log *Log, schedule Schedule) (*Backtest, error) {
	h := newHistory(log)
	dates, err := h.mornings(schedule)
	if err != nil {
		return nil, err
	}
	result := &Backtest{Warnings: append([]string{}, h.cautions()...)}
	var all []outcome
	var skipped []string
	for i, date := range dates {
		if schedule.Progress != nil {
			schedule.Progress(i, len(dates))
		}
		outcomes, err := h.backtestMorning(ctx, date, schedule.NoDelays)
		if err != nil {
			return nil, err
		}
		if all = append(all, outcomes...); outcomes == nil {
			skipped = append(skipped, date.Format(dateLayout))
			continue
		}
		own, table := scores(outcomes)
		own.Calibration, table.Calibration = nil, nil
		result.Mornings = append(result.Mornings, MorningResult{convert.DateTime(date), len(outcomes), own, table})
	}
	const why = "no order was open, the log has a gap there, or it had under %d weeks or under %d steps to learn from by then"
	if all == nil {
		return nil, fmt.Errorf("no morning from %s to %s can be forecast: "+why+"; export more weeks of bookings, or choose other days with --from and --until",
			dates[0].Format(dateLayout), dates[len(dates)-1].Format(dateLayout), leastWeeks, leastSteps)
	}
	if skipped != nil {
		result.Warnings = append(result.Warnings, fmt.Sprintf("Left out: %s. On each, "+why+".", text.Few(skipped, 3), leastWeeks, leastSteps))
	}
	h.conclude(result, all)
	return result, nil
}

// usualFlow returns the working time from their first booking within which a share of all the log's orders had their last.
func (h *history) usualFlow(share float64) float64 {
	flows := make([]float64, len(h.orders))
	for i, o := range h.orders {
		flows[i] = o.ended - o.began
	}
	slices.Sort(flows)
	return stat.Quantile(share, stat.Empirical, flows, nil)
}

// mornings lists them. Unless told, they stop early enough for most orders' ends to be in the log.
func (h *history) mornings(s Schedule) (dates []time.Time, err error) {
	first, last := h.clock.Zero(), h.endDate.In(h.Location)
	if s.From.IsZero() {
		day := first.AddDate(0, 0, 7*firstMorning+(8-int(first.Weekday()))%7)
		s.From = time.Date(day.Year(), day.Month(), day.Day(), morningHour, 0, 0, 0, h.Location)
	}
	if s.Until.IsZero() {
		s.Until = h.clock.End(h.end - min(h.usualFlow(0.95), h.end/3))
	}
	for date := s.From.In(h.Location); !date.After(s.Until) && date.Before(last); date = date.AddDate(0, 0, s.EveryDays) {
		if dates = append(dates, date); len(dates) > maxMornings {
			return nil, fmt.Errorf("the limit is %d mornings; give a longer --every, or a later --from", maxMornings)
		}
	}
	if dates == nil {
		return nil, fmt.Errorf("the log runs from %s to %s, and has no morning to check from %s to %s. A morning needs some weeks of bookings before it to learn from, "+
			"and some after it to show what happened; export more weeks, or choose the days with --from and --until",
			first.Format(dateLayout), last.Format(dateLayout), s.From.Format(dateLayout), s.Until.Format(dateLayout))
	}
	return dates, nil
}

// backtestMorning does what an import would have done then. It returns nothing for a morning that cannot be forecast.
func (h *history) backtestMorning(ctx context.Context, date time.Time, noDelays bool) (outcomes []outcome, err error) {
	fit := h.fitDelays(h.clock.Offset(date))
	table := h.tableAt(fit.at)
	if fit.groups == nil || len(table) == 0 || h.nextGap(fit.at) < fit.at {
		return nil, nil
	}
	m, checked := h.rebuild(date, fit), calibration{}
	if len(m.open) == 0 {
		return nil, nil
	}
	if !noDelays && fit.hasDelays() {
		checked, err = h.calibrate(ctx, date)
	}
	forecasts, failure := m.forecasts(ctx, backtestRounds, checked.factor)
	if err := errors.Join(err, failure); err != nil {
		return nil, err
	}
	days := func(t float64) float64 { return h.clock.End(m.at+t).Sub(date).Hours() / 24 }
	for j, o := range m.open {
		result := outcome{order: o, took: days(o.ended - m.at)}
		for _, chance := range chances {
			result.own = append(result.own, days(forecasts[0].quantile(j, chance)))
			result.table = append(result.table, days(table.quantile(len(m.model.Jobs[j].Operations), chance)))
		}
		outcomes = append(outcomes, result)
	}
	return outcomes, nil
}

func scores(outcomes []outcome) (own, table Score) {
	return score(outcomes, func(o outcome) []float64 { return o.own }), score(outcomes, func(o outcome) []float64 { return o.table })
}

func score(outcomes []outcome, datesOf func(outcome) []float64) (s Score) {
	n := float64(len(outcomes))
	at := func(chance float64) int { return slices.Index(chances, chance) }
	kept := make([]float64, len(chances))
	for _, o := range outcomes {
		dates := datesOf(o)
		for i, date := range dates {
			if o.took <= date {
				kept[i]++
			}
		}
		late := o.took - dates[at(promised)]
		s.ErrorDays, s.LossDays = s.ErrorDays+math.Abs(o.took-dates[at(0.5)])/n, s.LossDays+max(promised*late, (promised-1)*late)/n
	}
	for i, chance := range chances {
		kept[i] = convert.Round(kept[i] / n)
		s.Calibration = append(s.Calibration, Point{chance, kept[i]})
	}
	s.Kept50, s.Kept80, s.Kept90 = kept[at(0.5)], kept[at(0.8)], kept[at(promised)]
	s.ErrorDays, s.LossDays = convert.Round(s.ErrorDays), convert.Round(s.LossDays)
	return s
}

func (h *history) conclude(result *Backtest, all []outcome) {
	orders, took, unsure := map[*order]bool{}, make([]float64, len(all)), 0
	// An order whose last booking is this near the log's end may well have had more.
	recent := h.end - h.usualSpell()
	for i, o := range all {
		if orders[o.order], took[i] = true, o.took; o.order.ended > recent {
			unsure++
		}
	}
	result.Forecasts, result.Orders, result.MedianDaysLeft = len(all), len(orders), convert.Round(median(took))
	result.Shopplan, result.Table = scores(all)
	var counted []string
	for _, g := range h.groups {
		if g.Machines == nil {
			counted = append(counted, fmt.Sprintf("%s %d", text.Plain(g.Name), g.machines))
		}
	}
	if result.Notes = []string{}; counted != nil {
		result.Notes = append(result.Notes, fmt.Sprintf("Each group has as many machines as the log shows at work at once: %s. --machines GROUP=N changes that.", text.Few(counted, 12)))
	}
	if 10*unsure > len(all) {
		result.Warnings = append(result.Warnings, fmt.Sprintf("%d of the %d forecasts are for orders whose last booking is so near the log's end that they may not have ended. "+
			"Their dates count as kept too easily; give an earlier --until, or a longer log.", unsure, len(all)))
	}
	if len(orders) < 100 {
		result.Warnings = append(result.Warnings, fmt.Sprintf("The figures rest on only %s, so take them as rough.", text.Count(len(orders), "order")))
	}
}

// usualSpell returns the longest time for which the median order lay still between two bookings.
func (h *history) usualSpell() float64 {
	spells := []float64{0}
	for _, o := range h.orders {
		longest := 0.0
		for _, s := range o.spells {
			longest = max(longest, s.length())
		}
		if longest > 0 {
			spells = append(spells, longest)
		}
	}
	return median(spells)
}
