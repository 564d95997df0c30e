// Package run holds the steps of a run that a cluster's workers and the command line share.
// Its packages hold the worker, and the formats in which a run is stored.
package run

import (
	"context"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// Tune does a study's searches one after another, and announces each as it begins.
func Tune(ctx context.Context, s *study.Study, o study.Options, announce func(i int, cell study.Cell)) (map[study.Cell]policy.Tuning, error) {
	tunings := map[study.Cell]policy.Tuning{}
	for i, cell := range s.Searches() {
		announce(i, cell)
		tuning, err := s.Tune(ctx, cell, o)
		if err != nil {
			return nil, err
		}
		tunings[cell] = tuning
	}
	return tunings, nil
}

// Simulate runs a shard. If the result is for a report, the study's first shard gets the outlook.
func Simulate(ctx context.Context, s *study.Study, shard study.Shard, o study.Options, forReport bool) (r wire.Result, err error) {
	if r.Samples, err = s.Run(ctx, shard, o); err == nil && forReport && shard.First == 0 {
		r.Outlook, err = s.Outlook(ctx, o)
	}
	return r, err
}
