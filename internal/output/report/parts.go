package report

import (
	"cmp"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// timeParts is where the time until a 90% date goes.
type timeParts v1alpha1.TimeParts

// plus returns a sum. Nil stands for nothing.
func (t *timeParts) plus(other *timeParts) *timeParts {
	if t == nil || other == nil {
		return cmp.Or(t, other)
	}
	return &timeParts{t.Work + other.Work, t.Queueing + other.Queueing, t.Delay + other.Delay, t.Other + other.Other}
}

// Shares returns the parts as shares of their sum.
func (t *timeParts) Shares() timeParts {
	sum := max(t.Work+t.Queueing+t.Delay+t.Other, 1e-9)
	return timeParts{t.Work / sum, t.Queueing / sum, t.Delay / sum, t.Other / sum}
}
