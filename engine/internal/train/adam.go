package train

import "math"

// The decay rates of Adam's two moments are β₁ = 1 − momentumRate and β₂ = 1 − varianceRate.
const momentumRate, varianceRate = 0.2, 0.01

// trainConfig says how each parameter of a vector learns. Each takes steps of its own, and more with each group that it is in.
type trainConfig struct {
	// learningRates has each parameter's largest step. One with none is left as it is.
	learningRates []float64
	// decays has the share of the way that each goes towards its prior in a generation. It may be nil.
	// That keeps choices open, and unused parameters harmless.
	decays []float64
	// If priors is nil, they are the values with which a spell of training begins.
	priors []float64
	groups []paramGroup
}

// paramGroup is parameters that are likely to be off in the same way. Their gradients together have less noise than any has alone.
type paramGroup struct {
	members      []int
	learningRate float64
}

// adam moves each parameter against its recent gradient, over that gradient's recent size.
type adam struct {
	trainConfig
	ofParameters, ofGroups []moments
	// bias is β₂ᵗ, for the correction of the second moment. The first has none, so the first steps are short.
	bias float64
}

type moments struct{ first, second float64 }

func newAdam(c trainConfig, values []float64) *adam {
	if c.priors == nil {
		c.priors = append(c.priors, values...)
	}
	return &adam{trainConfig: c, ofParameters: make([]moments, len(values)), ofGroups: make([]moments, len(c.groups)), bias: 1}
}

// step moves the values in place. The size scales all learning rates and decays.
func (a *adam) step(values, gradient []float64, size float64) {
	a.bias *= 1 - varianceRate
	for i, rate := range a.learningRates {
		if rate > 0 {
			values[i] -= size * rate * a.ofParameters[i].update(gradient[i], a.bias)
		}
	}
	for i, decay := range a.decays {
		if decay > 0 {
			values[i] -= size * decay * (values[i] - a.priors[i])
		}
	}
	for g, group := range a.groups {
		sum := 0.0
		for _, i := range group.members {
			sum += gradient[i]
		}
		step := size * group.learningRate * a.ofGroups[g].update(sum, a.bias)
		for _, i := range group.members {
			values[i] -= step
		}
	}
}

// update takes in a gradient, and returns the direction of the step.
func (m *moments) update(gradient, bias float64) float64 {
	m.first += momentumRate * (gradient - m.first)
	// Both are kept from the smallest numbers, which are many times slower to work with.
	if math.Abs(m.first) < 1e-100 {
		m.first = 0
	}
	m.second += varianceRate * (gradient*gradient + 1e-100 - m.second)
	return m.first / math.Sqrt(m.second/(1-bias))
}
