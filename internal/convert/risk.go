package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
)

// AllScenarios lists the indices of a study's scenarios.
func AllScenarios(s *study.Study) []int {
	all := make([]int, len(s.Scenarios))
	for c := range all {
		all[c] = c
	}
	return all
}

// Risks returns how every job fares under a method, with some scenarios pooled.
func (c Clock) Risks(s *study.Study, samples *study.Samples, method int, scenarios ...int) []v1alpha1.JobRisk {
	jobs, _ := s.Detail(samples, method, scenarios...)
	return c.JobRisks(s, jobs)
}

// JobRisks names and rounds the figures of every job, in the model's order.
func (c Clock) JobRisks(s *study.Study, jobs []study.JobRisk) []v1alpha1.JobRisk {
	risks := make([]v1alpha1.JobRisk, len(jobs))
	for j, job := range jobs {
		risks[j] = v1alpha1.JobRisk{
			Name: s.Shop.Jobs[j].Name, OnTimeProbability: Round(job.OnTime), MeanTardiness: Round(job.MeanTardiness), P95Tardiness: Round(job.P95Tardiness),
			P90Completion: Round(c.Number(job.P90Completion)), P90CompletionAt: c.EndAt(job.P90Completion),
		}
		if p := job.P90Parts; s.Shop.Delays() != nil && s.Shop.Jobs[j].Open() {
			other := max(0, c.Number(job.P90Completion)-p.Work-p.Queueing-p.Delay)
			risks[j].P90Parts = &v1alpha1.TimeParts{Work: Round(p.Work), Queueing: Round(p.Queueing), Delay: Round(p.Delay), Other: math.Round(1e4*other) / 1e4}
		}
		if spec := &s.Shop.Jobs[j]; spec.Open() && spec.Late(job.P90Completion) && spec.Tardiness(job.P90Completion) == 0 {
			// It has nothing left but to be finished off, which waits for the pause to end.
			risks[j].P90CompletionAt = c.StartAt(job.P90Completion)
		}
	}
	return risks
}

// ByRisk orders the open jobs that have a due date by their chance of being late, and then by how late.
func ByRisk(s *study.Study, risks []v1alpha1.JobRisk) (open []v1alpha1.JobRisk) {
	for j, job := range s.Shop.Jobs {
		if job.Open() && !job.Undated {
			open = append(open, risks[j])
		}
	}
	slices.SortStableFunc(open, func(a, b v1alpha1.JobRisk) int {
		return cmp.Or(cmp.Compare(a.OnTimeProbability, b.OnTimeProbability), cmp.Compare(b.MeanTardiness, a.MeanTardiness))
	})
	return open
}

// Assumption says what promise dates take for granted about orders still to come.
func (in *Input) Assumption() string {
	if in.Model.Arrivals == nil {
		return "The dates assume no new orders; a shop that takes more will be later. To allow for them, give the model arrivals."
	}
	return fmt.Sprintf("The dates allow for a new order every %s, on average.", newUnits(&in.Model).Span(in.Model.Arrivals.MeanTimeBetween))
}
