// Package explore makes a policy's choices at random while it is trained, the likelier the better they score.
package explore

import "math/rand/v2"

// Explorer draws choices from a softmax. It is told how each parameter bore on the logarithm of the chance of each choice,
// which is the score function of a policy gradient. Parameters go by their indices in the policy's vector.
type Explorer struct {
	Random rand.PCG
	// Now is the time of the decision under way.
	Now float64
	// Common has the sums of the slopes of the first so many parameters, which bear on every choice. Slopes has the rest.
	Common []float64
	Slopes []Slope
}

// Slope is how a parameter bore on a choice at some time.
type Slope struct {
	Index       int32
	Time, Value float32
}

// Negligible is a chance that is not worth noting.
const Negligible = 1e-3

// Note adds a slope.
func (e *Explorer) Note(index int, slope float64) {
	e.Slopes = append(e.Slopes, Slope{int32(index), float32(e.Now), float32(slope)})
}

func (e *Explorer) uniform() float64 { return float64(e.Random.Uint64()>>11) / (1 << 53) }

// Draw picks one of some scores, given the highest. It replaces each by its chance.
func (e *Explorer) Draw(scores []float64, best int) (picked int) {
	top, sum := scores[best], 0.0
	for i, score := range scores {
		scores[i] = portableExp(score - top)
		sum += scores[i]
	}
	left, per := e.uniform(), 1/sum
	picked = best
	for i := range scores {
		scores[i] *= per
		if left >= 0 && left < scores[i] {
			picked = i
		}
		left -= scores[i]
	}
	return picked
}

// Flip says yes or no by the log-odds that a parameter holds, and notes its slope.
func (e *Explorer) Flip(logOdds float64, index int) bool {
	forIt, against := portableExp(min(0, logOdds)), portableExp(min(0, -logOdds))
	chance := forIt / (forIt + against)
	yes, slope := e.uniform() < chance, -chance
	if yes {
		slope++
	}
	e.Note(index, slope)
	return yes
}

// portableExp is close to the exponential of a number that is not above zero. Unlike math.Exp it is the same on every processor.
func portableExp(x float64) float64 {
	if x < -32 {
		return 0
	}
	y := 1 + x/64
	y *= y
	y *= y
	y *= y
	y *= y
	y *= y
	return y * y
}
