package study

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
)

// maxDetails is the budget of values for jobs and groups. A larger study keeps them for every n-th replication.
const maxDetails = 2_000_000

// A simulation's details are each job's completion, then each resource's utilisation, then its mean wait, and then each pool's part in all queueing.
// In a shop with delays, each job's work, queueing and delay follow.
func (s *Study) detailWidth() int {
	width := partsAt(s.Shop, len(s.Shop.Jobs))
	if s.Shop.Delays() != nil {
		width += partCount * len(s.Shop.Jobs)
	}
	return width
}

// resources counts the groups, and after them the pools.
func resources(s *shop.Shop) int { return len(s.Groups) + len(s.Pools) }

func (s *Study) detailStride() int {
	if s.part != nil {
		return s.part.stride
	}
	most := max(1, maxDetails/(s.Width()*s.detailWidth()))
	return (s.Replications + most - 1) / most
}

// Detailed returns how many of a shard's replications the figures for jobs and groups rest on.
func (s *Study) Detailed(shard Shard) int {
	stride := s.detailStride()
	return (shard.End+stride-1)/stride - (shard.First+stride-1)/stride
}

// DetailLen is the length of a shard's [Samples.Details].
func (s *Study) DetailLen(shard Shard) int { return s.Detailed(shard) * s.Width() * s.detailWidth() }

// details returns the values of a cell in the i-th detailed replication of the samples.
func (s *Study) details(samples *Samples, i int, c Cell) []float64 {
	width := s.detailWidth()
	return samples.Details[(i*s.Width()+c.Scenario*len(s.Methods)+c.Method)*width:][:width]
}

// OpenShare returns the open orders' share of a method's tardiness, with the given scenarios pooled. The rest is that of arrivals.
func (s *Study) OpenShare(samples *Samples, method int, scenarios ...int) float64 {
	open, all, stride := 0.0, 0.0, s.detailStride()
	for _, c := range scenarios {
		seen := s.Scenarios[c].Apply(s.Shop)
		for i := range s.Detailed(samples.Shard) {
			all += s.Column(samples, c, method)[(stride-samples.First%stride)%stride+i*stride]
			for j, completion := range s.details(samples, i, Cell{c, method})[:len(seen.Jobs)] {
				if job := &seen.Jobs[j]; job.Open() {
					open += job.Weight * job.Tardiness(completion)
				}
			}
		}
	}
	if all == 0 {
		return 1
	}
	return min(1, open/all)
}

// JobRisk is how a job fares under a method. Its tardiness is not weighted.
type JobRisk struct {
	// OnTime is the chance of meeting the due date.
	OnTime                      float64
	MeanTardiness, P95Tardiness float64
	// P90Completion is a completion time that the job meets at least 90% of the time.
	P90Completion float64
	// P90Parts says where the time until then goes. It is empty in a shop that has no delays.
	P90Parts TimeParts
}

// GroupUse is how busy a group, or a pool, is under a method.
type GroupUse struct {
	// Utilisation is the share of its working time, until the last open order ends, spent on work and changeovers.
	Utilisation float64
	// MeanWait is the time that an operation of its spends in a queue, in the shop's hours.
	// For a pool it counts only while a machine is idle, and the pool is lent out or off shift.
	MeanWait float64
	// Queueing is the share of all operations' time in queues that is such waiting for a pool. It is 0 for a group.
	Queueing float64
}

// Detail returns the figures of every job and group under a method, with the given scenarios pooled.
// Those of any pools follow the groups'.
func (s *Study) Detail(samples *Samples, method int, scenarios ...int) ([]JobRisk, []GroupUse) {
	n := s.Detailed(samples.Shard)
	var rows [][]float64
	var shops []*shop.Shop
	for _, c := range scenarios {
		seen := s.Scenarios[c].Apply(s.Shop)
		for i := range n {
			rows, shops = append(rows, s.details(samples, i, Cell{c, method})), append(shops, seen)
		}
	}
	values, tardiness := make([]float64, len(rows)), make([]float64, len(rows))
	column := func(i int) []float64 {
		for r, row := range rows {
			values[r] = row[i]
		}
		return values
	}
	jobs := make([]JobRisk, len(s.Shop.Jobs))
	for j, job := range s.Shop.Jobs {
		if jobs[j].OnTime = 1; !job.Open() {
			continue
		}
		completions, onTime := column(j), 0
		for r, completion := range completions {
			tardiness[r] = shops[r].Jobs[j].Tardiness(completion)
			if !shops[r].Jobs[j].Late(completion) {
				onTime++
			}
		}
		slices.Sort(completions)
		slices.Sort(tardiness)
		jobs[j] = JobRisk{
			OnTime: float64(onTime) / float64(len(rows)), MeanTardiness: stat.Mean(tardiness, nil), P95Tardiness: stats.Quantile(tardiness, 0.95),
			P90Completion: completions[(9*len(rows)+9)/10-1],
		}
		if s.Shop.Delays() != nil {
			jobs[j].P90Parts = s.partsNear(rows, j, completions, jobs[j].P90Completion)
		}
	}
	groups := make([]GroupUse, resources(s.Shop))
	for g := range groups {
		groups[g].Utilisation = stat.Mean(column(len(jobs)+g), nil)
		groups[g].MeanWait = stat.Mean(column(len(jobs)+len(groups)+g), nil)
		if pool := g - len(s.Shop.Groups); pool >= 0 {
			groups[g].Queueing = stat.Mean(column(len(jobs)+2*len(groups)+pool), nil)
		}
	}
	return jobs, groups
}
