package advise

import (
	"time"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// Estimate guesses how long an input's what-ifs and overtime advice take on one core, under one method of its study.
func Estimate(in *convert.Input, s *study.Study, effort Effort) time.Duration {
	// slower allows for pilots, and for a policy that is slower than the rule. However large the shop, the choice of overtime takes some replications.
	const slower, fewestForOvertime = 3, 200
	one := *s
	one.Scenarios, one.Methods, one.Replications = s.Scenarios[:1], []study.Method{{Method: policy.Default(policy.ATC)}}, 1
	replication, points := slower*one.Estimate().Seconds()*second, 0.0
	if options := len(in.Experiment.WhatIf); options > 0 {
		points += float64(1+options) * max(fewestPairs*replication, min(float64(effort)*whatIfPoints, float64(s.Replications)*replication))
	}
	if in.Model.Overtime != nil {
		points += max(fewestForOvertime*replication, float64(effort/Thorough)*(overtimePoints+curvePoints))
	}
	return time.Duration(min(points/second, 1e8) * float64(time.Second))
}
