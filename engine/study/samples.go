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
	// Details has the values behind [Study.Detail], by replication first.
	Details []float64
	// Chosen has what TunedATC chose in each of [Study.Choosers].
	Chosen []policy.ATCParameters
}

// Column returns the tardiness of one method under one scenario, by replication.
func (s *Study) Column(samples *Samples, scenario, method int) []float64 {
	n := samples.Len()
	return samples.Tardiness[(scenario*len(s.Methods)+method)*n:][:n]
}

// Merge joins shards that cover the study, in order.
func (s *Study) Merge(parts []*Samples) (*Samples, error) {
	all := &Samples{Shard: s.Shard(0, 1), Tardiness: make([]float64, s.Width()*s.Replications)}
	all.Details = make([]float64, 0, s.DetailLen(all.Shard))
	next := 0
	for _, part := range parts {
		if part.First != next || part.End > s.Replications || len(part.Tardiness) != s.Width()*part.Len() || len(part.Details) != s.DetailLen(part.Shard) {
			return nil, fmt.Errorf("replications %d to %d do not continue the study from %d", part.First+1, part.End, next+1)
		}
		for c := range s.Width() {
			copy(all.Tardiness[c*s.Replications+part.First:], part.Tardiness[c*part.Len():][:part.Len()])
		}
		all.Details, all.Chosen, next = append(all.Details, part.Details...), part.Chosen, part.End
	}
	if next != s.Replications {
		return nil, fmt.Errorf("replications %d to %d are missing", next+1, s.Replications)
	}
	return all, nil
}
