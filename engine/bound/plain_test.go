package bound_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/bound"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// plainProblem is the upper bound's primal as written in the package's comment, for a textbook barrier method.
// Its variables are time zero, which stays put, each operation's start and end, and the tardiness.
type plainProblem struct {
	x []float64
	// Each gap is x[to] − x[from] − lag, and must be positive. Those of operations cost h as well.
	gaps []plainGap

	network *plan.Network
	plan    *plan.Plan
	start   *shop.Progress
	// ends and waits have the variables for the end of each operation, and of its wait.
	ends, waits map[int]int
}

type plainGap struct {
	from, to int
	lag      float64
	shop.Moments
}

// after adds a variable that follows others by some lags.
func (p *plainProblem) after(gaps ...plainGap) int {
	at := 0.0
	for _, g := range gaps {
		if g.to = len(p.x); g.StdDev == 0 {
			g.lag, g.Mean = g.lag+g.Mean, 0
		}
		p.gaps, at = append(p.gaps, g), max(at, p.x[g.from]+g.lag+g.Mean)
	}
	p.x = append(p.x, at+1)
	return len(p.x) - 1
}

// add takes only an operation's moments and its machine's link from the network. What its job waits for comes from the shop.
func (p *plainProblem) add(o int) int {
	if end, seen := p.ends[o]; seen {
		return end
	}
	s, node := p.network.Shop, p.network.Nodes[o]
	j, changeover := s.Ops[o].Job, 0.0
	if m := p.plan.Machine(o); p.start.Machines[m].Op != o {
		changeover = s.Changeover(o, m, p.plan.Prev(o), p.start)
	}
	gaps := []plainGap{{from: p.add(node.Machine.From), lag: node.Machine.Lag}, {lag: max(0, p.start.Jobs[j].Ready) + changeover}}
	if o > s.Jobs[j].First {
		gaps[1] = plainGap{from: p.wait(o - 1), lag: s.Ops[o-1].Move + changeover}
	} else {
		for _, part := range s.Parts(j) {
			gaps = append(gaps, plainGap{from: p.wait(s.Jobs[part].End - 1), lag: changeover})
		}
	}
	if date := s.Ops[o].NotBefore; date > 0 {
		gaps = append(gaps, plainGap{lag: date + changeover})
	}
	p.ends[o] = p.after(plainGap{from: p.after(gaps...), Moments: node.Moments})
	return p.ends[o]
}

func (p *plainProblem) wait(o int) int {
	wait := p.network.Shop.Ops[o].Wait
	if wait.Mean == 0 {
		return p.add(o)
	}
	if _, seen := p.waits[o]; !seen {
		p.waits[o] = p.after(plainGap{from: p.add(o), Moments: wait})
	}
	return p.waits[o]
}

// overrun is h and its first two derivatives.
func (g plainGap) overrun(z float64) (h, slope, curve float64) {
	second := g.Mean*g.Mean + g.StdDev*g.StdDev
	switch radius := math.Hypot(g.StdDev, g.Mean-z); {
	case g.StdDev == 0:
		return 0, 0, 0
	case z <= second/(2*g.Mean):
		return g.Mean - z*g.Mean*g.Mean/second, -g.Mean * g.Mean / second, 0
	default:
		return (g.Mean - z + radius) / 2, ((z-g.Mean)/radius - 1) / 2, g.StdDev * g.StdDev / (2 * radius * radius * radius)
	}
}

func (p *plainProblem) value(x []float64, barrier float64) float64 {
	value := x[len(x)-1]
	for _, g := range p.gaps {
		z := x[g.to] - x[g.from] - g.lag
		if z <= 0 {
			return math.Inf(1)
		}
		h, _, _ := g.overrun(z)
		value += h - barrier*math.Log(z)
	}
	return value
}

// newton takes one damped step, and reports whether it was worth taking.
func (p *plainProblem) newton(barrier float64) bool {
	n := len(p.x)
	gradient, hessian := make([]float64, n), mat.NewSymDense(n, nil)
	gradient[n-1] = 1
	for _, g := range p.gaps {
		z := p.x[g.to] - p.x[g.from] - g.lag
		_, slope, curve := g.overrun(z)
		slope, curve = slope-barrier/z, curve+barrier/(z*z)
		gradient[g.to], gradient[g.from] = gradient[g.to]+slope, gradient[g.from]-slope
		hessian.SetSym(g.to, g.to, hessian.At(g.to, g.to)+curve)
		hessian.SetSym(g.from, g.from, hessian.At(g.from, g.from)+curve)
		hessian.SetSym(g.to, g.from, hessian.At(g.to, g.from)-curve)
	}
	var factors mat.Cholesky
	step := make([]float64, n)
	if !factors.Factorize(hessian.SliceSym(1, n)) {
		return false
	}
	_ = factors.SolveVecTo(mat.NewVecDense(n-1, step[1:]), mat.NewVecDense(n-1, gradient[1:])) // The line search copes with a poor condition.
	gain := floats.Dot(step, gradient)
	for size := 1.0; size > 1e-12 && gain > barrier/100; size /= 2 {
		if next := floats.AddScaledTo(make([]float64, n), p.x, -size, step); p.value(next, barrier) < p.value(p.x, barrier)-size*gain/4 {
			p.x = next
			return true
		}
	}
	return false
}

func plainUpper(n *plan.Network, of *plan.Plan, job shop.Job) float64 {
	p := &plainProblem{x: []float64{0}, network: n, plan: of, start: n.Shop.Start(), ends: map[int]int{shop.None: 0}, waits: map[int]int{}}
	p.after(plainGap{from: p.wait(job.End - 1), lag: -job.Due}, plainGap{})
	for barrier := 1.0; barrier > 1e-7; {
		if !p.newton(barrier) {
			barrier /= 5
		}
	}
	return p.value(p.x, 0)
}

func timed(s *shop.Shop, p *plan.Plan) *plan.Network {
	n := plan.NewNetwork(s)
	n.Time(p, s.Start())
	return n
}

func TestTheSolverMatchesThePlainOne(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := steadyModel(r)
		for j := range model.Jobs {
			model.Jobs[j].Due = min(model.Jobs[j].Due, 2000) // A dense factorisation cannot span nine orders of size.
		}
		s := st.Build(r, model)
		p, b := boundsOfATC(t, r, s)
		n := timed(s, p)
		for _, j := range n.Open {
			if s.Jobs[j].Undated {
				continue
			}
			if want := plainUpper(n, p, s.Jobs[j]); math.Abs(b.Jobs[j].Upper-want) > 1e-4*want+2e-4 {
				r.Fatalf("job %d: %v, but the plain solver gives %v", j, b.Jobs[j].Upper, want)
			}
		}
	})
}

// BenchmarkBound bounds all 15 jobs of auto-parts from scratch.
func BenchmarkBound(b *testing.B) {
	ref := st.References(b)[0]
	p, err := plan.New(ref.Shop, ref.Sequences)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("plain", func(b *testing.B) {
		for n := timed(ref.Shop, p); b.Loop(); {
			for _, job := range ref.Shop.Jobs {
				plainUpper(n, p, job)
			}
		}
	})
	b.Run("fast", func(b *testing.B) {
		for b.Loop() {
			if _, err := bound.Of(b.Context(), ref.Shop, p); err != nil {
				b.Fatal(err)
			}
		}
	})
}
