package shop

// steepness is how many times its weight the first unit of tardiness beyond the limit costs.
const steepness = 10

// tardinessLimit is a model's MaxTardiness. The price of a unit beyond it triples within the span.
type tardinessLimit struct{ limit, span float64 }

// newTardinessLimit takes the limit itself for the span, or the longest route if that is more, so that a limit of 0 has one too.
func newTardinessLimit(limit *float64, jobs []Job) *tardinessLimit {
	if limit == nil {
		return nil
	}
	l := &tardinessLimit{*limit, max(*limit, leastTime)}
	for _, job := range jobs {
		l.span = max(l.span, job.work)
	}
	return l
}

// HasMaxTardiness reports whether tardiness beyond some limit has a [Shop.Surcharge].
func (s *Shop) HasMaxTardiness() bool { return s.maxTardiness != nil }

// Surcharge is what a job's tardiness costs beyond that tardiness itself, for each unit of its weight.
// For an excess e over the limit it is 9e(1 + e/span). The square keeps one order from taking all of an overloaded shop's excess.
func (s *Shop) Surcharge(tardiness float64) float64 {
	l := s.maxTardiness
	if l == nil || tardiness <= l.limit {
		return 0
	}
	excess := tardiness - l.limit
	return (steepness - 1) * excess * (1 + excess/l.span)
}

// Aging is the factor by which a method should raise the weight of a job that is set to end so late.
// Beyond the limit it is the slope of the cost. It rises to that beforehand, since the job may have to queue again.
func (s *Shop) Aging(tardiness float64) float64 {
	l := s.maxTardiness
	if l == nil || tardiness <= 0 {
		return 1
	}
	if tardiness >= l.limit {
		return 1 + (steepness-1)*(1+2*(tardiness-l.limit)/l.span)
	}
	share := tardiness / l.limit
	return 1 + (steepness-1)*share*share*share*share
}
