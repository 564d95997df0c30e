package revise

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// worstCase judges by the upper bound. It races each trial against the best plan so far, over the jobs
// that it affects. A plan wins only when that is certain.
type worstCase struct {
	threshold
	horizon int
	shop    *shop.Shop
	current *timing.Network
	floor   *sim.Floor
	// now is in the network's time.
	now  float64
	jobs []jobBound
	// spare has the solvers that no job holds.
	spare []*solver.Solver
	// first has the flows that a saved policy starts from.
	first map[int]solver.Flow
	race  race
	// due is each job's due date for this decision.
	due []float64
	// Jobs that end after edge, on mean times, are past the horizon. distant is their lower bound under the best plan.
	edge, distant float64
	ends          []float64

	// touched marks the operations whose own links or times, or those of anything before them, differ in the trial.
	touched []bool
}

type jobBound struct {
	// current, trial and best solve the job's problem under those plans. Each is nil unless this decision has needed it.
	current, trial, best *solver.Solver
	// flow is the latest solution for the current plan, from which all others start.
	flow solver.Flow
}

func newWorstCase(s *shop.Shop, horizon int, t threshold, flows []saved.Flow) *worstCase {
	jobs := arrival.LayoutOf(s).Jobs
	return &worstCase{
		threshold: t, horizon: horizon, shop: s, first: findFlows(s, flows),
		due: make([]float64, jobs), jobs: make([]jobBound, jobs), touched: make([]bool, arrival.MostOps(s)),
	}
}

func (w *worstCase) reset() {
	for j := range w.jobs {
		w.jobs[j].flow = append(w.jobs[j].flow[:0], w.first[j]...)
	}
}

func (w *worstCase) ended(j int) { w.jobs[j].flow = w.jobs[j].flow[:0] }

// take returns a solver that no job holds.
func (w *worstCase) take() *solver.Solver {
	if len(w.spare) == 0 {
		return solver.NewSolver(w.shop)
	}
	s := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return s
}

func (w *worstCase) release(s **solver.Solver) {
	if *s != nil {
		w.spare, *s = append(w.spare, *s), nil
	}
}

func (w *worstCase) open(o outlook, f *sim.Floor) {
	current := o.Network
	w.current, w.floor, w.now, w.edge = current, f, current.Worked(f.Now), math.Inf(1)
	// The upper bound on the chance is the one on the expectation with later due dates, over a constant.
	limit, _ := w.left(w.shop, f)
	if limit > 0 {
		solver.Extend(current, limit, w.due)
	} else {
		for _, j := range current.Open {
			w.due[j] = current.Due(j)
		}
	}
	if len(current.Order) > w.horizon {
		w.ends = w.ends[:0]
		for _, o := range current.Order {
			w.ends = append(w.ends, current.Nodes[o].End)
		}
		slices.Sort(w.ends)
		w.edge = w.ends[w.horizon-1]
	}
	w.distant = w.distantCost(o)
}

func (w *worstCase) isDistant(j int) bool {
	return near.Less(w.edge, w.current.Nodes[w.shop.Jobs[j].End-1].End)
}

func (w *worstCase) distantCost(n outlook) float64 {
	cost := n.beyond
	for _, j := range n.Open {
		if job := &w.shop.Jobs[j]; w.isDistant(j) {
			cost += job.Weight * max(0, n.Completion(j)-w.due[j])
		}
	}
	return cost
}

func (w *worstCase) close() {
	for _, j := range w.current.Open {
		job := &w.jobs[j]
		if solved := cmp.Or(job.best, job.current); solved != nil {
			solved.Save(&job.flow)
		}
		w.release(&job.best)
		w.release(&job.current)
	}
}

func (w *worstCase) improves(trial outlook) bool {
	w.markTouched(trial.Network)
	w.race = w.race[:0]
	distant := w.distantCost(trial)
	rounding := near.Tolerance * (math.Abs(distant) + w.ahead(trial.Nodes[trial.Order[len(trial.Order)-1]].End))
	for _, j := range trial.Open {
		job, spec := &w.jobs[j], &w.shop.Jobs[j]
		affected := w.affects(trial.Network, j)
		if spec.Weight == 0 || w.isDistant(j) || !affected && job.best == nil || w.floor.Cancelled() {
			continue
		}
		if job.current == nil {
			job.current = w.take()
			job.current.Load(w.current, j, w.due[j], job.flow)
		}
		if affected {
			job.trial = w.take()
			job.trial.LoadLike(trial.Network, j, w.due[j], job.current)
		}
		pair := rivals{cmp.Or(job.best, job.current), cmp.Or(job.trial, job.current), spec.Weight}
		w.race = append(w.race, pair)
		rounding += near.Tolerance * spec.Weight * (pair.best.Bracket().Dual + w.ahead(trial.Completion(j)))
	}
	wins := w.race.run(w.distant-distant, rounding, w.floor.Cancelled)
	if wins {
		w.distant = distant
	}
	for _, j := range trial.Open {
		job := &w.jobs[j]
		if wins {
			job.best, job.trial = job.trial, job.best
		}
		w.release(&job.trial)
	}
	return wins
}

// ahead is the scale of a time's rounding. It hardly depends on when time zero was, so a saved policy decides as the simulated one did.
func (w *worstCase) ahead(time float64) float64 { return time - (1-1e-4)*w.now }

// markTouched finds the operations whose part of the network differs between the current plan and the trial.
func (w *worstCase) markTouched(trial *timing.Network) {
	touched := func(l timing.Link) bool { return l.From != shop.None && w.touched[l.From] }
	for _, o := range trial.Order {
		node, was := &trial.Nodes[o], &w.current.Nodes[o]
		w.touched[o] = node.Machine != was.Machine || node.Job != was.Job || node.Moments != was.Moments || touched(node.Job) || touched(node.Machine)
		if joins := trial.Joins(o); len(joins) > 0 && !w.touched[o] {
			w.touched[o] = slices.ContainsFunc(joins, touched) || !slices.Equal(joins, w.current.Joins(o))
		}
	}
}

func (w *worstCase) affects(trial *timing.Network, j int) bool {
	exit := trial.Exit(j)
	return w.touched[exit.From] || exit != w.current.Exit(j)
}
