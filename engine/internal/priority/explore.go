package priority

import (
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/sim"
)

// explorer makes a policy's choices at random in training, the likelier the better they score.
// It traces how each parameter bore on the logarithm of the chance of each choice.
type explorer struct {
	random rand.PCG
	// shared has the sums for a scorer's shared weights, which bear on every choice. marks has the rest.
	shared vector
	marks  []mark
	// floor is the one that the policy is deciding on.
	floor *sim.Floor
}

// mark is how a parameter bore on a choice at some time.
type mark struct {
	index       int32
	time, slope float32
}

// negligible is a chance that is not worth tracing.
const negligible = 1e-3

func (e *explorer) mark(index int, slope float64) {
	e.marks = append(e.marks, mark{int32(index), float32(e.floor.Now), float32(slope)})
}

func (e *explorer) uniform() float64 { return float64(e.random.Uint64()>>11) / (1 << 53) }

// draw picks one of some scores, given the highest. It replaces each by its chance.
func (e *explorer) draw(scores []float64, best int) (picked int) {
	top, sum := scores[best], 0.0
	for i, score := range scores {
		scores[i] = odds(score - top)
		sum += scores[i]
	}
	left, per := e.uniform(), 1/sum
	picked = best
	for i := range scores {
		if scores[i] *= per; left >= 0 && left < scores[i] {
			picked = i
		}
		left -= scores[i]
	}
	return picked
}

// flip says yes or no by a parameter, which makes the two as likely if it is 0.
func (e *explorer) flip(values []float64, index int) bool {
	forIt, against := odds(min(0, values[index])), odds(min(0, -values[index]))
	chance := forIt / (forIt + against)
	yes, slope := e.uniform() < chance, -chance
	if yes {
		slope++
	}
	e.mark(index, slope)
	return yes
}

// odds is close to the exponential of a number that is not above zero. Unlike math.Exp it is the same on every processor.
func odds(x float64) float64 {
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

// situation is what a group has chosen to wait in. In training it does not choose again until that changes:
// with a new draw at every event in the shop, it would hardly ever wait for long.
type situation struct{ changes, queued, startable, idle int }

func (v *sight) situation(f *sim.Floor, g int) situation {
	return situation{v.groups[g].changes, len(f.Queue(g)), len(f.Startable(g)), f.IdleCount(g)}
}
