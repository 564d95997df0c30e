package convert

import (
	"fmt"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// summary says who won, by how much and how surely, and what that gains over a tuned rule.
func (in *Input) summary(s *study.Study, samples *study.Samples, ranking stats.Ranking, first v1alpha1.MethodResult, doubt stats.Verdict) string {
	winner := ranking.Standings[0]
	best := s.Objective.Of(winner.Summary)
	figure, over := in.Figure(s, first), text.Count(s.Replications, "replication")
	if len(ranking.Standings) == 1 {
		return fmt.Sprintf("%s, the only method, has %s over %s.", name(s, winner), figure, over)
	}
	second, versus := ranking.Standings[1], versusTunedATC(s, samples, ranking)
	if level(s, winner, second) {
		tieBreak := "being listed first"
		if Round(winner.Mean) < Round(second.Mean) {
			tieBreak = "its lower mean"
		}
		return fmt.Sprintf("%s and %s tie with %s over %s; %[1]s wins only by %[5]s.", name(s, winner), name(s, second), figure, over, tieBreak) + versus
	}
	lead := fmt.Sprintf("%s, %s below %s", figure, text.Percent(1-best/s.Objective.Of(second.Summary)), name(s, second))
	if ranking.Decisive {
		return fmt.Sprintf("%s wins with %s; over %s that lead is clear at 95%% confidence.", name(s, winner), lead, over) + versus
	}
	why := "over " + over + " that could be chance"
	if doubt.Rare {
		why = "rare large losses could undo that, and " + over + " show too few to judge by"
	}
	return fmt.Sprintf("%s leads with %s, but %s; %s.", name(s, winner), lead, why, Cure(s, doubt.Needed)) + versus
}

func name(s *study.Study, st stats.Standing) string { return text.Plain(s.Methods[st.Method].Name) }

// Cure says how many replications would settle a lead.
func Cure(s *study.Study, needed int) string {
	switch {
	case needed == 0:
		return "more replications may settle it"
	case needed > study.MaxValues/s.Width():
		return fmt.Sprintf("it would take about %d replications to settle, which is more than this study may have", needed)
	}
	return fmt.Sprintf("about %d replications would settle it", needed)
}

// versusTunedATC is empty unless the study has that rule, in third place or lower.
func versusTunedATC(s *study.Study, samples *study.Samples, ranking stats.Ranking) string {
	place := slices.IndexFunc(ranking.Standings, func(st stats.Standing) bool { return s.Methods[st.Method].Kind == policy.TunedATC })
	if place < 2 {
		return ""
	}
	winner, rule := ranking.Standings[0], ranking.Standings[place]
	return Versus(name(s, rule), Round(s.Objective.Of(winner.Summary)), Round(s.Objective.Of(rule.Summary)), s.Compare(samples, winner.Method, rule.Method, AllScenarios(s)...).Decisive)
}

// Versus sets the winner's figure against another method's, in a sentence that follows one about the winner.
func Versus(method string, best, other float64, decisive bool) string {
	switch {
	case other == best:
		return fmt.Sprintf(" It is level with %s.", method)
	case decisive:
		return fmt.Sprintf(" It is clearly below %s, by %s.", method, text.Percent(1-best/other))
	}
	return fmt.Sprintf(" It is %s below %s, which could be chance.", text.Percent(1-best/other), method)
}

// ObjectiveOf returns the figure by which a method is ranked.
func ObjectiveOf(s *study.Study, m v1alpha1.MethodResult) float64 {
	if m.Cost != nil {
		return *m.Cost
	}
	return s.Objective.Of(stats.Summary{Mean: m.MeanTardiness, Median: m.MedianTardiness, P95: m.P95Tardiness, Exceedance: ptr.Deref(m.Exceedance, 0)})
}

// BestLists returns the best of the ranked methods that is a WorkList: its place, and its index in the study. Both are -1 for none.
func BestLists(s *study.Study, ranked []v1alpha1.MethodResult) (place, method int) {
	for place, result := range ranked {
		if m := slices.IndexFunc(s.Methods, func(m study.Method) bool { return m.Name == result.Name && m.Kind == policy.WorkList }); m >= 0 {
			return place, m
		}
	}
	return -1, -1
}

// ListsCost says what it costs to work from lists, if the study has them and another method has won.
func (in *Input) ListsCost(s *study.Study, ranked []v1alpha1.MethodResult) string {
	place, _ := BestLists(s, ranked)
	if place < 1 {
		return ""
	}
	best, lists, name := ObjectiveOf(s, ranked[0]), ObjectiveOf(s, ranked[place]), text.Plain(ranked[place].Name)
	switch {
	case lists <= best:
		return fmt.Sprintf(" Working from printed lists (%s) instead costs nothing.", name)
	case lists > 10*best || s.Objective.Measure == stats.Exceedance:
		return fmt.Sprintf(" Working from printed lists (%s) instead gives %s.", name, in.Figure(s, ranked[place]))
	}
	more := fmt.Sprintf("%.0f%%", 100*(lists/best-1))
	if lists < 1.005*best {
		more = "under 1%"
	}
	return fmt.Sprintf(" Working from printed lists (%s) instead costs %s more: %s.", name, more, in.Figure(s, ranked[place]))
}

// Choice shows TunedATC's parameters as a method of type ATC takes them.
func Choice(p *v1alpha1.ATCParameters) string {
	shown := fmt.Sprintf("lookahead %s, waitFactor %s", text.Exact(p.Lookahead), text.Exact(p.WaitFactor))
	if p.SetupLookahead != 1 {
		shown += ", setupLookahead " + text.Exact(p.SetupLookahead)
	}
	return shown
}

// Figure names what a method is ranked by, such as "a mean tardiness of 41 minutes".
func (in *Input) Figure(s *study.Study, m v1alpha1.MethodResult) string {
	o, value := s.Objective, ObjectiveOf(s, m)
	unit, what := strings.ToLower(string(in.Model.TimeUnit)), "tardiness"
	if m.Cost != nil {
		what = "cost"
	}
	switch o.Measure {
	case stats.Exceedance:
		return fmt.Sprintf("a chance of %s that %s passes %s %s", text.Percent(value), what, text.Number(o.Threshold), unit)
	case stats.P95:
		return fmt.Sprintf("a P95 %s of %s %s", what, text.Number(value), unit)
	default:
		return fmt.Sprintf("a %s %s of %s %s", strings.ToLower(string(o.Measure)), what, text.Number(value), unit)
	}
}

// CostNote explains the word cost in a result that has costs. It is empty for any other.
func (in *Input) CostNote(r v1alpha1.Result) string {
	if in.Model.MaxTardiness == nil || r.Methods[0].Cost == nil {
		return ""
	}
	return fmt.Sprintf("The methods are ranked by cost: tardiness in which an order's lateness beyond %s counts ten times or more.",
		newUnits(&in.Model).Span(*in.Model.MaxTardiness))
}
