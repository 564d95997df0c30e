package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
)

// Result ranks the methods in each scenario, and over all of them pooled.
type Result struct {
	Scenarios []stats.Ranking
	Overall   stats.Ranking
}

// Rank works out the statistics of the samples. They are of [Samples.Costs], if the shop has a MaxTardiness.
func (s *Study) Rank(samples *Samples) Result {
	var result Result
	all := make([]int, len(s.Scenarios))
	for c := range s.Scenarios {
		all[c] = c
		result.Scenarios = append(result.Scenarios, s.rank(samples, c))
	}
	if result.Overall = result.Scenarios[0]; len(s.Scenarios) > 1 {
		result.Overall = s.rank(samples, all...)
	}
	return result
}

func (s *Study) rank(samples *Samples, scenarios ...int) stats.Ranking {
	methods := make([]stats.Series, len(s.Methods))
	for m := range methods {
		methods[m] = s.series(samples, m, scenarios)
	}
	ranking := stats.Rank(methods, s.Objective)
	if ranking.Decisive && s.byMean() {
		ranking.Decisive = s.Compare(samples, ranking.Standings[0].Method, ranking.Standings[1].Method, scenarios...).Decisive
	}
	return ranking
}

func (s *Study) byMean() bool { return s.Objective.Measure == stats.Mean || s.Objective.Measure == "" }

func (s *Study) series(samples *Samples, method int, scenarios []int) (series stats.Series) {
	for _, c := range scenarios {
		series = append(series, s.costs(samples, Cell{c, method}))
	}
	return series
}

// Compare tests whether one method is truly below another, with the given scenarios pooled.
// Unlike [stats.Compare] alone, it knows from the shop what a delay that no replication has shown could cost.
func (s *Study) Compare(samples *Samples, first, second int, scenarios ...int) stats.Verdict {
	unseen := 0.0
	if s.byMean() && len(samples.Details) > 0 {
		for _, c := range scenarios {
			unseen += s.exposure(samples, c, first, second) / float64(len(scenarios))
		}
	}
	return stats.Compare(s.series(samples, first, scenarios), s.series(samples, second, scenarios), s.Objective, unseen)
}

// exposure estimates how much more the first method would lose than the second by one of the scenario's long delays.
//
// The delay comes on top of the worst replication for it. It may hit one job that the first method ends later than the second.
// Or it may hold up all jobs, and each method pay for those that it ends later than the other.
func (s *Study) exposure(samples *Samples, c, first, second int) float64 {
	seen := s.Scenarios[c].Apply(s.Shop)
	delay, rows := s.Scenarios[c].delay(seen, samples.Len()), s.Detailed(samples.Shard)
	if delay.Size == 0 {
		return 0
	}
	alone, together, hours := 0.0, make([]float64, rows), seen.Hours()
	ends := func(method, j int) []float64 {
		values := make([]float64, rows)
		for i := range values {
			values[i] = hours.Worked(s.details(samples, i, Cell{c, method})[j])
		}
		return values
	}
	for j, job := range seen.Jobs {
		later, sooner, weight := ends(first, j), ends(second, j), job.Weight
		end, other := stat.Mean(later, nil), stat.Mean(sooner, nil)
		if near.Less(end, other) {
			later, end, other, weight = sooner, other, end, -weight
		} else if !near.Less(other, end) {
			continue
		}
		// In the share of the job's time that only one method spends, a delay costs in full. In the rest it hits both.
		gap, share := end-other, (end-other)/(end-max(0, hours.Worked(job.Release)))
		for i, end := range later {
			hit := delay.Size * math.Exp(-max(0, hours.Worked(job.Due)-end)/delay.Size) // Delays are taken to be exponential.
			alone, together[i] = max(alone, weight*hit), together[i]+weight*(share*hit+(1-share)*min(hit, gap))
		}
	}
	// The test takes it for one replication in all, which overstates a delay that is known to be rarer still.
	return max(alone, slices.Max(together)) * min(1, delay.Chance*float64(samples.Len()))
}

// Delayed returns about how many replications of a scenario have a long time, where its distribution
// makes those rare events. It is all of them where times vary smoothly, or not at all.
func (s *Study) Delayed(scenario int) float64 {
	c := s.Scenarios[scenario]
	if delay := c.delay(c.Apply(s.Shop), s.Replications); delay.Size > 0 {
		return delay.Chance * float64(s.Replications)
	}
	return float64(s.Replications)
}

// delay is the longest that one event holds up a job, and the chance of any such event. Correlation makes
// the delays of a job's operations come together: in fewer replications, and longer if none has shown that yet.
func (c Scenario) delay(seen *shop.Shop, replications int) sample.Delay {
	var longest, likeliest, chances float64
	routes := make([]float64, len(seen.Jobs))
	for mode, delay := range sample.Delays(seen, c.Distribution) {
		longest, likeliest, chances = max(longest, delay.Size), max(likeliest, delay.Chance), chances+delay.Chance
		if mode < len(seen.Ops) {
			routes[seen.Ops[mode].Job] += delay.Size
		}
	}
	chance := min(1, chances+c.Correlation*(likeliest-chances))
	together := c.Correlation * math.Pow(1-chance, float64(replications))
	return sample.Delay{Size: longest + together*max(0, slices.Max(routes)-longest), Chance: chance}
}
