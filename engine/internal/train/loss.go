package train

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/stats"
)

// loss is what a cost counts for. For the mean that is the cost. For a quantile or a threshold it is mostly
// a smooth step at that point, since only costs that cross it change the objective.
type loss struct{ point, width float64 }

func (l loss) of(cost float64) float64 {
	if l.width == 0 {
		return cost
	}
	x := (cost - l.point) / l.width
	return l.width * (x/math.Sqrt(1+x*x) + 0.03*x)
}

// follow moves the step to where the latest costs put it.
func (l *loss) follow(o stats.Objective, costs []float64) {
	slices.Sort(costs)
	point := o.Threshold
	switch o.Measure {
	case stats.Median:
		point = stats.Quantile(costs, 0.5)
	case stats.P95:
		point = stats.Quantile(costs, 0.95)
	case stats.Exceedance:
	default:
		return
	}
	width, rate := (stats.Quantile(costs, 0.9)-stats.Quantile(costs, 0.1))/5, 0.2
	if l.width == 0 {
		rate = 1
	}
	l.point, l.width = l.point+rate*(point-l.point), l.width+rate*(width-l.width)
}
