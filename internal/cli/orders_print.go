package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// weeksShown keeps the table of the load narrow; --load has every week and day.
const weeksShown = 6

func printOrders(w io.Writer, plan *advise.Plan, clock convert.Clock) {
	fmt.Fprintf(w, "Orders under %s, %s\n\n%s\n\n", text.Plain(plan.Method), timeZero(plan.TimeUnit, clock), plan.Summary)
	if plan.First != nil {
		fmt.Fprintf(w, "%s\n\n", plan.First.Summary)
	}
	t := table{align: "llrrrrrl", optional: []int{1, 6, 7}}
	t.row("ORDER", "PART", "ON TIME", "DUE", "EXPECTED", "90% DONE BY", "LATE, ON AVERAGE", "WHY")
	for _, o := range plan.Orders {
		chance, late := "", ""
		if o.Dated() {
			chance = text.Percent(o.OnTimeProbability)
		}
		if o.MeanTardiness > 0 {
			late = clock.Span(o.MeanTardiness)
		}
		t.row(o.Job, o.About(), chance, o.ShowDue(clock), clock.Show(o.MeanCompletion, o.MeanCompletionAt), clock.Show(o.P90Completion, o.P90CompletionAt), late, o.Why())
	}
	if len(plan.Orders) > 0 {
		t.print(w)
		printBasis(w, plan)
	}
	printHeld(w, plan.Held, len(plan.Held))
	if len(plan.Orders) > 0 {
		printLoad(w, plan.WeeklyLoad, clock)
		printBottlenecks(w, plan)
	}
}

func printBasis(w io.Writer, plan *advise.Plan) {
	for _, sentence := range []string{plan.AssumedDueDates, plan.Assumption, plan.Reliability} {
		if sentence != "" {
			fmt.Fprintf(w, "  %s\n", sentence)
		}
	}
}

func printLoad(w io.Writer, weeks []advise.Load, clock convert.Clock) {
	resources := advise.ByResource(weeks)
	shown, t := min(len(resources[0]), weeksShown), table{align: "lrrrrrr"}
	header := []string{""}
	for i, week := range weeks[:shown] {
		header = append(header, week.Period(clock, i+1, false))
	}
	t.row(header...)
	for _, own := range resources {
		cells := []string{own[0].Group}
		for _, week := range own[:shown] {
			cells = append(cells, text.Rough(clock.InHours(week.Needed))+"/"+text.Rough(clock.InHours(week.Available)))
		}
		t.row(cells...)
	}
	fmt.Fprint(w, "\nHours needed to meet the due dates, and hours available, by week\n")
	t.print(w)
}

func printBottlenecks(w io.Writer, plan *advise.Plan) {
	fmt.Fprintf(w, "\n%s\n", plan.BottleneckSummary())
	t := table{align: "lrr", optional: []int{2}}
	t.row("WITH ONE MORE OF", "LESS LATENESS", "FEWER LATE ORDERS")
	for _, b := range plan.Bottlenecks {
		fewer := text.Rough(b.FewerLate)
		if plan.Basis.ByATC {
			fewer = ""
		}
		if b.Clear() {
			t.row(b.Name, text.Percent(b.Share), fewer)
		}
	}
	if len(t.rows) > 1 {
		t.print(w)
	}
}

func printOrder(w io.Writer, plan *advise.Plan, name string, clock convert.Clock) {
	o := plan.Order(name)
	if o == nil {
		fmt.Fprintf(w, "Order %s\n\n%s\n", text.Plain(name), plan.WhyNotPlanned(name))
		return
	}
	fmt.Fprintf(w, "Order %s under %s, %s\n", text.Plain(name), text.Plain(plan.Method), timeZero(plan.TimeUnit, clock))
	if about := o.About(); about != "" {
		fmt.Fprintln(w, text.Plain(about))
	}
	fmt.Fprintf(w, "\n%s\n", strings.Join(append([]string{o.Verdict(clock)}, o.Remarks()...), "\n"))
	if cost := plan.FirstCostOf(name); cost != "" {
		fmt.Fprintln(w, cost)
	}
	dates := table{align: "ll"}
	if !o.Undated {
		dates.row("Due", o.ShowDue(clock))
	}
	dates.row("Expected", clock.Show(o.MeanCompletion, o.MeanCompletionAt))
	dates.row("90% done by", clock.Show(o.P90Completion, o.P90CompletionAt))
	dates.row("In an empty shop", clock.Show(o.EarliestCompletion, o.EarliestCompletionAt))
	if o.WaitsFor != nil {
		dates.row("Waits for", text.Few(o.WaitsFor, 20))
	}
	dates.print(w)
	printBasis(w, plan)

	fmt.Fprintf(w, "\nWhere its time goes, of %s in all\n", clock.Span(o.MeanCompletion))
	causes := table{align: "lrr"}
	for _, cause := range o.Causes {
		causes.row(cause.Words(), clock.Span(cause.Time), text.Percent(cause.Time/o.MeanCompletion))
	}
	causes.print(w)
	fmt.Fprintln(w)
	printSteps(w, o.Steps, clock)
}

func printSteps(w io.Writer, steps []advise.Step, clock convert.Clock) {
	t := table{align: "rllrrrrl", optional: []int{4, 7}}
	t.row("STEP", "WHERE", "STATE", "TIME", "WAITS BEFORE IT", "EXPECTED START", "EXPECTED END", "REMARK")
	for _, s := range steps {
		var waits, start, end string
		if s.Expected != nil {
			if end = clock.Show(s.End, s.EndAt); !s.Begun() {
				start = clock.Show(s.Start, s.StartAt)
			}
			if s.Queue > 0 {
				waits = clock.Span(s.Queue)
			}
		}
		t.row(s.Name(), s.Where(), string(s.State), clock.Work(s.Time), waits, start, end, s.Notes(clock))
	}
	t.print(w)
}
