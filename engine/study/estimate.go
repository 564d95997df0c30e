package study

import "time"

// Estimate guesses the study's running time on one core from its size alone, to within a factor of about three.
func (s *Study) Estimate() time.Duration {
	seconds, sized := 0.0, s.Shop
	if sized.Stream != nil {
		sized = sized.WithHorizon(roughHorizon(sized))
	}
	for _, m := range s.Methods {
		tuning, _ := m.Estimate(forTuning(sized))
		_, replication := m.Estimate(sized)
		if m.TunedOn != nil {
			seconds, tuning = seconds+tuning, 0
		}
		seconds += float64(len(s.Scenarios)) * (tuning + replication*float64(s.Replications))
	}
	return time.Duration(min(seconds, 1e9) * float64(time.Second))
}
