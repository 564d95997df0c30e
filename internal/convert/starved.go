package convert

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// UsualMaxDaysLate is the maxTardiness that suits most shops, in working days.
	UsualMaxDaysLate = 10
	// starvedFactor is how many times later than the backlog explains an order must be to count as starved.
	starvedFactor = 3
	starvedShown  = 8
)

// starved warns of orders that a method keeps putting off: those whose 90% date is far later than their route and the work due before them explain.
func (in *Input) starved(c Clock, s *shop.Shop, method study.Method, risks []v1alpha1.JobRisk) []string {
	// With a limit, these two have weighed such lateness against the other orders' already.
	if in.Model.MaxTardiness != nil && (method.Kind == policy.WorkList || method.Kind == policy.Optimized) {
		return nil
	}
	allowed := max(UsualMaxDaysLate*c.Day, starvedFactor*backlog(s), starvedFactor*ptr.Deref(in.Model.MaxTardiness, 0))
	var starved []v1alpha1.JobRisk
	_, ends := plan.EarliestTimes(s)
	for j, alone := range ends {
		job, risk := &s.Jobs[j], risks[j]
		putOff := risk.P90Completion - s.Hours().Worked(max(alone, job.Due))
		if parts := risk.P90Parts; parts != nil {
			putOff = min(putOff, parts.Queueing)
		}
		if job.First < job.End && !job.Undated && job.Weight > 0 && putOff > allowed {
			starved = append(starved, risk)
		}
	}
	if starved == nil {
		return nil
	}
	slices.SortStableFunc(starved, func(a, b v1alpha1.JobRisk) int { return cmp.Compare(b.P90Completion, a.P90Completion) })
	var names []string
	for _, risk := range starved {
		names = append(names, text.Plain(risk.Name))
	}
	cure := fmt.Sprintf("To prevent that, give the model maxTardiness: %s, which is %s.", text.Number(UsualMaxDaysLate*c.Day), c.Span(UsualMaxDaysLate*c.Day))
	if in.Model.MaxTardiness != nil {
		cure = "To prevent that, follow WorkList or Optimized, which put an order forward as it nears the model's maxTardiness."
	}
	return []string{fmt.Sprintf("%s starves %s, by putting others first again and again: %s. The last may take until %s. %s",
		text.Plain(method.Name), text.Count(len(starved), "order"), text.Few(names, starvedShown), c.Promise(starved[0]), cure)}
}

// backlog returns the furthest that any group or pool falls behind, if it does the open orders in the order of their due dates and nothing else.
func backlog(s *shop.Shop) (behind float64) {
	share, due := s.Hours().Share(), make([]float64, len(s.Jobs))
	for _, j := range slices.Backward(s.PartsFirst()) {
		due[j] = s.Jobs[j].Due
		for _, fed := range s.Feeds(j) {
			due[j] = min(due[j], due[fed])
		}
	}
	groups, pools := make([]float64, len(s.Groups)), make([]float64, len(s.Pools))
	for _, j := range slices.SortedStableFunc(slices.Values(s.PartsFirst()), func(a, b int) int { return cmp.Compare(due[a], due[b]) }) {
		busy := 0.0
		for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
			mode := s.Modes[o]
			group := &s.Groups[mode.Group]
			groups[mode.Group] += s.MachineTime(o) * share / (group.Hours().Share() * float64(group.End-group.First))
			busy = max(busy, groups[mode.Group])
			for p, time := range s.PoolTime(o) {
				pools[p] += time * share / (s.Pools[p].Hours.Share() * s.Pools[p].Size)
				busy = max(busy, pools[p])
			}
		}
		behind = max(behind, busy-max(0, s.Hours().Worked(due[j])))
	}
	return behind
}
