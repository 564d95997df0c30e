package study

import (
	"fmt"

	"github.com/shopplan/shopplan/engine/policy"
)

// Shard is the replications First to End-1, counted from 0.
type Shard struct{ First, End int }

// Len is the number of replications.
func (s Shard) Len() int { return s.End - s.First }

// Shard returns the i-th of n nearly equal shards. Shard(0, 1) is the whole study.
func (s *Study) Shard(i, n int) Shard {
	return Shard{i * s.Replications / n, (i + 1) * s.Replications / n}
}

// Samples is what a shard yields.
type Samples struct {
	Shard
	// Tardiness is indexed by scenario, then method, then replication.
	Tardiness []float64
	// Costs is like Tardiness, with the surcharges of a shop that has a MaxTardiness. It is nil for any other.
	Costs []float64
	// Details has the values behind [Study.Detail], by replication first.
	Details []float64
	// Chosen has what TunedATC chose in each of [Study.Choosers].
	Chosen []policy.ATCParameters
}

// Column returns the tardiness of one method under one scenario, by replication.
func (s *Study) Column(samples *Samples, scenario, method int) []float64 {
	return s.column(samples.Tardiness, samples.Len(), Cell{scenario, method})
}

// costs is the column that methods are ranked by.
func (s *Study) costs(samples *Samples, c Cell) []float64 {
	if samples.Costs == nil {
		return s.column(samples.Tardiness, samples.Len(), c)
	}
	return s.column(samples.Costs, samples.Len(), c)
}

func (s *Study) column(values []float64, n int, c Cell) []float64 {
	return values[(c.Scenario*len(s.Methods)+c.Method)*n:][:n]
}

// CostLen is the length of a shard's [Samples.Costs].
func (s *Study) CostLen(shard Shard) int {
	if !s.Shop.HasMaxTardiness() {
		return 0
	}
	return s.Width() * shard.Len()
}

// newSamples has no room for details yet.
func (s *Study) newSamples(shard Shard) *Samples {
	samples := &Samples{Shard: shard, Tardiness: make([]float64, s.Width()*shard.Len())}
	if s.Shop.HasMaxTardiness() {
		samples.Costs = make([]float64, s.CostLen(shard))
	}
	return samples
}

// Merge joins shards that cover the study, in order.
func (s *Study) Merge(parts []*Samples) (*Samples, error) {
	all := s.newSamples(s.Shard(0, 1))
	all.Details = make([]float64, 0, s.DetailLen(all.Shard))
	next := 0
	for _, part := range parts {
		whole := len(part.Tardiness) == s.Width()*part.Len() && len(part.Costs) == s.CostLen(part.Shard) && len(part.Details) == s.DetailLen(part.Shard)
		if part.First != next || part.End > s.Replications || !whole {
			return nil, fmt.Errorf("replications %d to %d do not continue the study from %d", part.First+1, part.End, next+1)
		}
		for c := range s.Width() {
			copy(all.Tardiness[c*s.Replications+part.First:], part.Tardiness[c*part.Len():][:part.Len()])
			if all.Costs != nil {
				copy(all.Costs[c*s.Replications+part.First:], part.Costs[c*part.Len():][:part.Len()])
			}
		}
		all.Details, all.Chosen, next = append(all.Details, part.Details...), part.Chosen, part.End
	}
	if next != s.Replications {
		return nil, fmt.Errorf("replications %d to %d are missing", next+1, s.Replications)
	}
	return all, nil
}
