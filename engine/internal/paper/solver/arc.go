package solver

import "math"

const (
	// leastFlow caps the slope of √x, which is infinite at 0, at ten million deviations.
	leastFlow = 2.5e-15
	// rampWidth turns the jump in an arc's length at its knee into a steep ramp, so that
	// every flow has one length.
	rampWidth = 1e-9
	// kneeReach is how near its knee, as a share of it, an arc is about to resist.
	kneeReach = 1e-4
)

// arc is an operation, or a wait of fixed length. Its length is the slope of its share of the
// dual value. That falls as the flow grows, and is the operation's allowance at the optimum.
type arc struct {
	tail, head int32
	// curved is false where the length is always the mean.
	curved bool
	flow   float64
	length float64
	// resistance is how fast the length falls with the flow.
	resistance float64
	// stiffness ranks the arc for the tree. It is the resistance, but high beside the ramp as well as on it.
	stiffness float64
	duration
}

// kneeLength is (μ²+σ²)/2μ, the length just before the knee.
func (a *arc) kneeLength() float64 { return a.mean / (2 * a.knee) }

// measure updates a curved arc's length and resistance from its flow.
func (a *arc) measure() {
	switch x, ramp := a.flow, a.knee*rampWidth; {
	case x <= a.knee:
		x = max(x, leastFlow*a.knee)
		inverse := 1 / math.Sqrt(x*(1-x))
		a.length = a.mean + a.sd*(0.5-x)*inverse
		a.resistance = a.sd * inverse * inverse * inverse / 4
	case x < a.knee+ramp:
		a.resistance = a.kneeLength() / ramp
		a.length = a.resistance * (a.knee + ramp - x)
	default:
		a.length, a.resistance = 0, 0
	}
	a.stiffness = a.resistance
	if away := math.Abs(a.flow - a.knee); away < a.knee*kneeReach {
		a.stiffness = max(a.resistance, a.kneeLength()/(away+a.knee*rampWidth))
	}
}

// reach is how far a curved arc's flow may move, up (+1) or down (-1),
// before its present length and resistance say nothing about the new ones.
func (a *arc) reach(direction float64) float64 {
	ramp := a.knee * rampWidth
	switch x := a.flow; {
	case direction > 0 && x <= a.knee:
		return a.knee + ramp/2 - x
	case direction > 0:
		return math.Inf(1)
	case x >= a.knee+ramp:
		return x - a.knee - ramp/2
	case x > leastFlow*a.knee:
		return x * 0.9
	default:
		return x
	}
}
