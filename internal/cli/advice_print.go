package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// effectsShown keeps each option's list short; -o json has every order.
const effectsShown = 5

func printWhatIf(w io.Writer, result *v1alpha1.WhatIfResult, clock convert.Clock, unit v1alpha1.TimeUnit) {
	fmt.Fprintf(w, "What if, under %s, %s\n\n", text.Plain(result.Method), timeZero(unit, clock))
	t := table{align: "lrrrrrrr", optional: []int{6, 7}}
	t.row("OPTION", "LATE ORDERS", "DAYS LATE", "TARDINESS", "DIFFERENCE", "95% INTERVAL", "PAID HOURS", "GAIN AN HOUR")
	t.row(append(expectationCells("As it is", result.Base), "", "", "", "")...)
	for _, o := range result.Options {
		hours, gain := "", ""
		if o.GainPerHour != nil {
			hours, gain = text.Number(o.ExtraHours), text.Rough(*o.GainPerHour)
		}
		if !o.Refused {
			t.row(append(expectationCells(o.Name, o.Expectation), signed(o.Difference), span(o.Low, o.High), hours, gain)...)
		}
	}
	t.print(w)
	printSimulation(w, result.Simulation, unit)
	for _, o := range result.Options {
		fmt.Fprintf(w, "\n%s: %s\n", text.Plain(o.Name), o.Summary)
		for _, note := range o.Notes {
			fmt.Fprintln(w, note)
		}
		printEffects(w, &o, clock)
	}
}

func expectationCells(name string, e v1alpha1.Expectation) []string {
	return []string{name, text.Number(e.ExpectedLate), text.Number(e.MeanDaysLate), text.Number(e.MeanTardiness)}
}

func signed(v float64) string {
	if v > 0 {
		return "+" + text.Number(v)
	}
	return text.Number(v)
}

func printSimulation(w io.Writer, s v1alpha1.Simulation, unit v1alpha1.TimeUnit) {
	fmt.Fprintf(w, "  Days late are a late order's, on average. Tardiness is weighted, in %s, over %s.\n",
		strings.ToLower(string(unit)), text.Count(int(s.Replications), "replication"))
	if s.Note != "" {
		fmt.Fprintf(w, "  %s\n", s.Note)
	}
}

func printEffects(w io.Writer, o *v1alpha1.OptionResult, clock convert.Clock) {
	t, shown := table{align: "llrr"}, map[v1alpha1.Effect]int32{}
	t.row("ORDER", "IS", "ON TIME", "LATE, ON AVERAGE")
	for _, e := range o.Orders {
		if shown[e.Effect] == effectsShown {
			continue
		}
		chance, late := text.Percent(e.After), clock.BriefSpan(e.TardinessAfter)
		if shown[e.Effect]++; e.Effect != v1alpha1.EffectAdded {
			chance, late = text.Percent(e.Before)+" to "+chance, clock.BriefSpan(e.TardinessBefore)+" to "+late
		}
		t.row(e.Job, strings.ToLower(string(e.Effect)), chance, late)
	}
	if len(t.rows) > 1 {
		t.print(w)
	}
	if o.Helped > shown[v1alpha1.EffectHelped] || o.Hurt > shown[v1alpha1.EffectHurt] {
		fmt.Fprintf(w, "  In all it helps %s and hurts %d.\n", text.Count(int(o.Helped), "order"), o.Hurt)
	}
}

func printOvertime(w io.Writer, advice *v1alpha1.OvertimeAdvice, clock convert.Clock, unit v1alpha1.TimeUnit) {
	fmt.Fprintf(w, "Overtime under %s, %s\n\n%s\n", text.Plain(advice.Method), timeZero(unit, clock), advice.Summary)
	if len(advice.Changes) == 0 {
		return
	}
	printShifts(w, advice.Changes, clock)
	t := table{align: "rrrrrrl"}
	t.row("HOURS", "LATE ORDERS", "DAYS LATE", "TARDINESS", "DIFFERENCE", "95% INTERVAL", "BY ADDING")
	for i, p := range advice.Curve {
		difference, interval := signed(p.Difference), span(p.Low, p.High)
		if i == 0 {
			difference, interval = "", ""
		}
		t.row(append(expectationCells(text.Number(p.Hours), p.Expectation), difference, interval, p.Adds)...)
	}
	fmt.Fprint(w, "\nWhat the hours gain, on replications that played no part in choosing them\n")
	t.print(w)
	printSimulation(w, advice.Simulation, unit)
}

func printShifts(w io.Writer, shifts []v1alpha1.OvertimeChange, clock convert.Clock) {
	t := table{align: "lrl"}
	t.row("WHO", "MACHINES", "WHEN")
	inOrder := func(a, b v1alpha1.OvertimeChange) int {
		return clock.Local(a.Overtime.FromAt).Compare(clock.Local(b.Overtime.FromAt))
	}
	for _, c := range slices.SortedStableFunc(slices.Values(shifts), inOrder) {
		who, when := advise.DescribeShift(clock, c.Overtime)
		t.row(who, text.OrBlank(int(c.Overtime.Machines)), when)
	}
	fmt.Fprintln(w)
	t.print(w)
}

func printQuote(w io.Writer, quote *advise.Quote, about string, clock convert.Clock) {
	fmt.Fprintf(w, "Quote under %s, %s\n%s\n\n%s\n", text.Plain(quote.Method), timeZero(quote.TimeUnit, clock), about, quote.Summary)
	if len(quote.Harmed) > 0 {
		t := table{align: "lrr"}
		t.row("ORDER", "ON TIME WITHOUT IT", "WITH IT")
		for _, harm := range quote.Harmed {
			t.row(harm.Job, text.Percent(harm.Before), text.Percent(harm.After))
		}
		fmt.Fprintln(w)
		t.print(w)
	}
	if quote.Overtime != nil && len(quote.Overtime.Changes) > 0 {
		printShifts(w, quote.Overtime.Changes, clock)
	}
	fmt.Fprintln(w)
	for _, sentence := range []string{quote.Note, quote.Assumption, quote.Reliability} {
		if sentence != "" {
			fmt.Fprintf(w, "  %s\n", sentence)
		}
	}
}
