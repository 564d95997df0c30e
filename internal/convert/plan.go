package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// MethodName is what results call a method.
func MethodName(m v1alpha1.Method) string { return cmp.Or(m.Name, string(m.Type)) }

// Method returns the experiment's method with a name, or the zero value.
func (in *Input) Method(name string) v1alpha1.Method {
	for _, m := range in.Experiment.Methods {
		if MethodName(m) == name {
			return m
		}
	}
	return v1alpha1.Method{}
}

// MethodNamed returns a method's index in a study, or -1.
func MethodNamed(s *study.Study, name string) int {
	return slices.IndexFunc(s.Methods, func(m study.Method) bool { return m.Name == name })
}

func checkFollow(e *v1alpha1.Experiment) shop.Faults {
	var names []string
	for _, m := range e.Methods {
		names = append(names, MethodName(m))
	}
	if e.Follow == "" || slices.Contains(names, e.Follow) {
		return nil
	}
	return shop.Faults{{Field: "spec.follow", Message: fmt.Sprintf("the study has no method %q; add it to spec.methods, or choose from %s",
		e.Follow, strings.Join(suggest.Nearest(e.Follow, names, len(names)), ", "))}}
}

// Followable lists the methods of which the best is followed: the one that the study names, or its WorkLists, or else all.
func (in *Input) Followable(s *study.Study) []int {
	if named := MethodNamed(s, in.Experiment.Follow); named >= 0 {
		return []int{named}
	}
	var lists, all []int
	for m, method := range s.Methods {
		if all = append(all, m); method.Kind == policy.WorkList {
			lists = append(lists, m)
		}
	}
	if lists != nil {
		return lists
	}
	return all
}

// Followed returns the method that the floor works by, given the ranking over all scenarios.
func (in *Input) Followed(s *study.Study, ranking stats.Ranking) int {
	followable := in.Followable(s)
	place := slices.IndexFunc(ranking.Standings, func(st stats.Standing) bool { return slices.Contains(followable, st.Method) })
	return ranking.Standings[place].Method
}

// Plan sums up what a method gives in a study's first scenario. The risks are in the model's order.
func (c Clock) Plan(s *study.Study, method string, risks []v1alpha1.JobRisk) *v1alpha1.Plan {
	plan, byRisk := &v1alpha1.Plan{Method: method, Scenario: s.Scenarios[0].Name}, ByRisk(s, risks)
	for _, job := range s.Shop.Jobs {
		if job.Open() {
			plan.OpenOrders++
		}
	}
	late, tardiness := 0.0, 0.0
	for _, risk := range byRisk {
		late += 1 - risk.OnTimeProbability
		tardiness += risk.MeanTardiness
	}
	if late > 0 {
		tardiness /= late
	}
	plan.ExpectedLate, plan.MeanDaysLate = Round(late), Round(tardiness/c.Day)
	plan.JobsAtRisk = slices.Clone(byRisk[:min(len(byRisk), jobsInStatus)])
	plan.Summary = c.planSummary(int(plan.OpenOrders), late, tardiness)
	return plan
}

func (c Clock) planSummary(open int, late, tardiness float64) string {
	orders := text.Count(open, "open order")
	switch {
	case open == 0:
		return "There are no open orders."
	case late == 0:
		return fmt.Sprintf("None of %s will be late.", orders)
	case late < 0.5:
		return fmt.Sprintf("Probably none of %s will be late.", orders)
	}
	count := fmt.Sprintf("About %.0f", math.Round(late))
	if late == math.Round(late) {
		count = text.Exact(late)
	}
	if tardiness == 0 {
		return fmt.Sprintf("%s of %s will be late, though by no working time.", count, orders)
	}
	return fmt.Sprintf("%s of %s will be late, by %s on average.", count, orders, c.Span(tardiness))
}

// AssumedDueDates is a caution for whatever shows due dates that a scenario has put in place of the model's. It is empty for any other scenario.
func AssumedDueDates(c study.Scenario) string {
	if c.DueDateFactor == nil {
		return ""
	}
	return fmt.Sprintf("These are not the orders' real due dates: scenario %s makes each order due after %s times its work (dueDateFactor).",
		text.Plain(c.Name), text.Exact(*c.DueDateFactor))
}
