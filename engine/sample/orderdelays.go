package sample

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/shopplan/shopplan/engine/internal/delay"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// delayKey sets a delay's draw apart from that of its operation.
	delayKey = 0x64656c6179
	// farthestHazard is where a normal score is near 6. An order that has lain for longer counts as no slower than that.
	farthestHazard = 20
	// farthestCut is the most deviations at which a normal's tail is worked out. One that is cut off farther out is shifted there.
	farthestCut = 8
)

// routeDelays draws the delays of one job, or of one kind of order. They are joined by a Gaussian copula with equal correlations.
type routeDelays struct {
	model *delay.Model
	// first is the job's first operation in its shop.
	first int
	steps []stepDelay
	// past has the job's delays before time zero.
	past delay.State
	// fixed says that each delay takes its mean.
	fixed bool
}

type stepDelay struct {
	// place is the operation's among those that its job has left.
	place int
	key   uint64
	curve *delay.Curve
	// state is that of time zero for the step at which the job is, and empty for the others.
	state delay.State
}

// delaysOf returns the delays of a job's operations from the given place on.
func delaysOf(s *shop.Shop, model *delay.Model, job, from int, state delay.State, d Distribution) routeDelays {
	r := routeDelays{model: model, first: s.Jobs[job].First, past: state, fixed: d == Deterministic}
	for o := s.Jobs[job].First + from; o < s.Jobs[job].End; o++ {
		step := stepDelay{place: o - s.Jobs[job].First, key: operationKey(s.Jobs[job].Name, s.Ops[o].Step) ^ delayKey, curve: model.Curves[s.Modes[o].Group]}
		if step.place == 0 {
			step.state = state
		}
		if step.curve != nil {
			r.steps = append(r.steps, step)
		}
	}
	return r
}

// ownDelays returns those of each of a shop's own jobs. A step that is under way has none left.
func ownDelays(s *shop.Shop, d Distribution) (jobs []routeDelays) {
	running := make([]int, len(s.Jobs))
	for _, r := range s.Running() {
		running[s.Ops[r.Op].Job]++
	}
	for j, state := range s.Delays().Jobs {
		jobs = append(jobs, delaysOf(s, s.Delays(), j, running[j], state, d))
	}
	return jobs
}

// draw fills in the delays of the job's operations. Each score is drawn given those before it, so an order that has
// lain long at its present step is likely to be slow at the later ones too.
func (r *routeDelays) draw(delays []float64, stream uint64) {
	rho, n, sum := r.model.Correlation, r.past.Steps, r.past.Steps*r.past.Slowness
	for _, step := range r.steps {
		if r.fixed {
			delays[step.place] = coarse(r.model.Factor * step.curve.MeanLeft(step.state))
			continue
		}
		weight := rho / (1 + (n-1)*rho)
		mean, deviation, z := weight*sum, math.Sqrt(1-n*rho*weight), normal(uniform(stream, mix(step.key), 0))
		score, survived := mean+deviation*z, step.curve.Survived(step.state)
		beyond := max(0, survived-farthestHazard)
		if survived > 0 {
			// The normal is cut off below the score of the time that has been lain already.
			least := -mathext.NormalQuantile(math.Exp(beyond - survived))
			cut := (least - mean) / deviation
			within := min(cut, farthestCut)
			score = mean + deviation*(max(0, cut-farthestCut)-mathext.NormalQuantile(upperTail(within)*upperTail(z)))
		}
		n, sum = n+1, sum+score
		whole := step.curve.Time(beyond - math.Log(upperTail(score)))
		delays[step.place] = coarse(r.model.Factor * max(0, whole-step.state.Lain))
	}
}
