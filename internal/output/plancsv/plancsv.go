// Package plancsv writes the plan as CSV: its orders, its operations' dates for an order system, and its load.
package plancsv

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// ErrNoForecast is why a result has no dates for its operations.
var ErrNoForecast = errors.New("the result is from an earlier release, which gave operations no dates; run the study again")

// WriteOrders writes a row for each of the plan's orders, and then for each order on hold. checked is how such dates have done.
func WriteOrders(w io.Writer, p *advise.Plan, checked string) error {
	header := slices.Concat([]string{"job"}, convert.DescriptionHeader, []string{
		"state", "due", "dueAt", "onTimeProbability", "meanTardiness", "meanCompletion", "meanCompletionAt", "p90Completion", "p90CompletionAt",
		"lateInEmptyShop", "why", "dueDates", "method", "scenario", "checked",
	})
	rows, dueDates := [][]string{header}, "real"
	if p.AssumedDueDates != "" {
		dueDates = "assumed by the scenario"
	}
	for _, o := range p.Orders {
		mean := text.Exact(o.MeanCompletion)
		if p.Basis == nil {
			mean = ""
		}
		rows = append(rows, slices.Concat([]string{text.Cell(o.Job)}, o.Cells(), []string{
			"open", o.DueCell(), string(o.DueAt), text.Exact(o.OnTimeProbability), text.Exact(o.MeanTardiness), mean, string(o.MeanCompletionAt),
			text.Exact(o.P90Completion), string(o.P90CompletionAt), strconv.FormatBool(o.LateInEmptyShop), o.Why(), dueDates, text.Cell(p.Method), text.Cell(p.Scenario), checked,
		}))
	}
	for _, held := range p.Held {
		row := make([]string, len(header))
		row[0], row[slices.Index(header, "state")] = text.Cell(held.Name), "on hold"
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteOperations writes the planned start and end of every operation that is not done, by order and in the order of its route.
func WriteOperations(w io.Writer, p *advise.Plan) error {
	if p.Basis == nil {
		return ErrNoForecast
	}
	rows := [][]string{{"job", "operation", "step", "product", "group", "vendor", "state", "start", "end", "startAt", "endAt"}}
	for _, o := range p.ByName() {
		for _, s := range o.Steps {
			if s.Expected != nil && s.Vendor != advise.UnnamedWait {
				rows = append(rows, []string{
					text.Cell(o.Job), text.Cell(s.Name()), strconv.Itoa(s.Step), text.Cell(o.Product), text.Cell(s.Group), text.Cell(s.Vendor), string(s.State),
					text.Exact(s.Start), text.Exact(s.End), string(s.StartAt), string(s.EndAt),
				})
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteLoad writes each group's and pool's load, by day and then by week.
func WriteLoad(w io.Writer, p *advise.Plan) error {
	rows := [][]string{{"group", "kind", "period", "from", "fromAt", "needed", "available", "newOrders"}}
	add := func(period string, loads []advise.Load) {
		for _, l := range loads {
			row := []string{text.Cell(l.Group), string(l.Kind), period, text.Exact(l.From), string(l.FromAt), text.Exact(l.Needed), text.Exact(l.Available), text.Exact(l.NewOrders)}
			if l.Beyond {
				row[2] = "after the last " + period
			}
			rows = append(rows, row)
		}
	}
	add("day", p.Load)
	add("week", p.WeeklyLoad)
	return csv.NewWriter(w).WriteAll(rows)
}
