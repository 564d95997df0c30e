package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

func (p *Page) objective(m v1alpha1.MethodResult) float64 { return convert.ObjectiveOf(p.study, m) }

// Lead says which method to use, how much better it is than the runner-up and than a tuned rule, and how sure that is.
func (p *Page) Lead() string {
	methods := p.Result.Methods
	best := p.objective(methods[0])
	if len(methods) == 1 || best == p.objective(methods[1]) {
		if len(p.study.Choosers()) > 0 || p.Input.Refresh != nil {
			return p.Result.Summary // It has the comparison already.
		}
		return p.Result.Summary + p.againstATC(best)
	}
	over := text.Count(p.study.Replications, "replication")
	verdict, sureness := "Use "+methods[0].Name, "and that lead is clear at 95% confidence over "+over
	if !*p.Result.Decisive {
		verdict, sureness = methods[0].Name+" is ahead", "but over "+over+" that lead could be chance"
		if needed := int(p.Result.ReplicationsNeeded); needed > 0 {
			sureness += "; " + convert.Cure(p.study, needed)
		}
	}
	return fmt.Sprintf("%s: it has %s, %s below the runner-up, %s, %s.", verdict, p.Input.Figure(p.study, methods[0]),
		text.Percent(1-best/p.objective(methods[1])), methods[1].Name, sureness) + p.againstATC(best) + p.Input.ListsCost(p.study, methods) +
		p.Input.WinnersTuning(p.study, methods[0].Name)
}

func (p *Page) againstATC(best float64) (said string) {
	kind := policy.TunedATC
	if len(p.study.Choosers()) == 0 && p.Input.Refresh == nil {
		kind, said = policy.ATC, " TunedATC was not in the study, so a simple rule may do better than any here."
	}
	if p.VersusATC == nil {
		return said
	}
	place := slices.IndexFunc(p.Result.Methods, func(m v1alpha1.MethodResult) bool { return m.Name == p.VersusATC.Method })
	name := p.VersusATC.Method
	if !strings.Contains(name, string(kind)) {
		name += " (" + string(kind) + ")"
	}
	if place < 1 || place == 1 && name == p.VersusATC.Method {
		return said
	}
	return convert.Versus(name, best, p.objective(p.Result.Methods[place]), p.VersusATC.Decisive) + said
}

// Ranking is the methods of one scenario, or of all, with the best first.
type Ranking struct {
	Title    string
	Decisive bool
	Methods  []rankedMethod
	// MeanReach is where the axis of the intervals ends. Reach is that of the histograms; 0 if there are none.
	MeanReach, Reach float64
	// Marks label the histograms' axis. Stretched says that it is not even.
	Marks     []float64
	Stretched bool
}

type rankedMethod struct {
	v1alpha1.MethodResult
	Won float64
	// Bars has each bin's share of the replications, and Tallest the greatest of those.
	Bars    []float64
	Tallest float64
}

// Rankings has one for each scenario, after the pooled one if there are several.
func (p *Page) Rankings() (all []Ranking) {
	rank := func(title string, decisive bool, methods []v1alpha1.MethodResult, scenario Scenario) {
		r := Ranking{Title: title, Decisive: decisive, Reach: scenario.Reach, Marks: scenario.marks(), Stretched: scenario.Knee > 0}
		for _, m := range methods {
			row := rankedMethod{MethodResult: m, Won: m.BestCount / float64(p.study.Replications)}
			if i := slices.IndexFunc(scenario.Methods, func(s Method) bool { return s.Name == m.Name }); i >= 0 {
				for _, count := range scenario.Methods[i].Histogram {
					share := float64(count) / float64(p.study.Replications)
					row.Bars, row.Tallest = append(row.Bars, share), max(row.Tallest, share)
				}
			}
			if r.MeanReach = max(r.MeanReach, m.MeanTardiness); m.MeanInterval != nil {
				r.MeanReach = max(r.MeanReach, m.MeanInterval.High)
			}
			r.Methods = append(r.Methods, row)
		}
		all = append(all, r)
	}
	if len(p.Scenarios) > 1 {
		rank("All scenarios pooled", *p.Result.Decisive, p.Result.Methods, Scenario{})
	}
	for c, scenario := range p.Result.Scenarios {
		rank("Scenario "+scenario.Name, scenario.Decisive, scenario.Methods, p.Scenarios[c])
	}
	return all
}
