package revise

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/score"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// decisionTolerance is the least gain that WorstCase is sure to notice, as a share of the distance between the bounds.
const decisionTolerance = 1e-3

// worstCase judges by the upper bound. It races each trial against the best plan so far, over the jobs
// for which they differ, and refines the widest bracket until the race is decided. A plan wins only when that is certain.
type worstCase struct {
	threshold
	horizon int
	shop    *shop.Shop
	current *plan.Network
	floor   *sim.Floor
	// now is in the network's time.
	now  float64
	jobs []jobBound
	// spare has the solvers that no job holds.
	spare []*score.Solver
	// first has the flows that a saved policy starts from.
	first  map[int]score.Flow
	rivals []rivals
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
	current, trial, best *score.Solver
	// flow is the latest solution for the current plan, from which all others start.
	flow score.Flow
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

// load returns a solver that has a job's problem in a network.
func (w *worstCase) load(n *plan.Network, j int) *score.Solver {
	if len(w.spare) == 0 {
		w.spare = append(w.spare, score.NewSolver(w.shop))
	}
	s := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	s.Load(n, j, w.due[j], w.jobs[j].flow)
	return s
}

func (w *worstCase) release(s **score.Solver) {
	if *s != nil {
		w.spare, *s = append(w.spare, *s), nil
	}
}

func (w *worstCase) open(o outlook, f *sim.Floor) {
	current := o.Network
	w.current, w.floor, w.now, w.edge = current, f, w.shop.Hours().Worked(f.Now), math.Inf(1)
	// The upper bound on the chance is the one on the expectation with later due dates, over a constant.
	limit, _ := w.left(w.shop, f)
	if limit > 0 {
		score.Extend(current, limit, w.due)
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

// rivals is one job's bound under the best plan so far and under the trial.
type rivals struct {
	best, trial *score.Solver
	weight      float64
}

func (w *worstCase) improves(trial outlook) bool {
	w.markTouched(trial.Network)
	w.rivals = w.rivals[:0]
	distant := w.distantCost(trial)
	rounding := near.Tolerance * (math.Abs(distant) + w.ahead(trial.Nodes[trial.Order[len(trial.Order)-1]].End))
	for _, j := range trial.Open {
		job, spec := &w.jobs[j], &w.shop.Jobs[j]
		affected := w.affects(trial.Network, j)
		if spec.Weight == 0 || w.isDistant(j) || !affected && job.best == nil || w.floor.Cancelled() {
			continue
		}
		if job.current == nil {
			job.current = w.load(w.current, j)
		}
		if affected {
			job.trial = w.load(trial.Network, j)
		}
		pair := rivals{cmp.Or(job.best, job.current), cmp.Or(job.trial, job.current), spec.Weight}
		w.rivals = append(w.rivals, pair)
		rounding += near.Tolerance * spec.Weight * (pair.best.Bracket().Dual + w.ahead(trial.Completion(j)))
	}
	wins := w.race(w.distant-distant, rounding)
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

// race reports whether the trial is certain to save more than rounding could, given a part of the saving that is known.
func (w *worstCase) race(known, rounding float64) bool {
	for !w.floor.Cancelled() {
		// The saving is between least and most, and likely near the difference of the duals, which converge faster.
		least, likely, most, risk := known, known, known, 0.0
		for _, pair := range w.rivals {
			best, trial := pair.best.Bracket(), pair.trial.Bracket()
			least += pair.weight * (best.Dual - trial.Primal)
			likely += pair.weight * (best.Dual - trial.Dual)
			most += pair.weight * (best.Primal - trial.Dual)
			risk += pair.weight * pair.best.Risk()
		}
		if least > rounding {
			return true
		}
		if most <= max(rounding, decisionTolerance*risk) {
			return false
		}
		next := w.widest(likely < 0)
		if next == nil {
			return false
		}
		next.Refine()
	}
	return false
}

// widest returns the solver whose bracket most needs work, or nil if none can be narrowed.
func (w *worstCase) widest(losing bool) (next *score.Solver) {
	widest := 0.0
	consider := func(s *score.Solver, weight float64) {
		if width := weight * (s.Bracket().Primal - s.Bracket().Dual); width > widest && !s.Solved() {
			next, widest = s, width
		}
	}
	for _, pair := range w.rivals {
		consider(pair.best, pair.weight)
		// To lose, a trial needs no primal value, and its dual is low already.
		if !losing {
			consider(pair.trial, pair.weight)
		}
	}
	if next == nil && losing {
		return w.widest(false)
	}
	return next
}

// markTouched finds the operations whose part of the network differs between the current plan and the trial.
func (w *worstCase) markTouched(trial *plan.Network) {
	touched := func(l plan.Link) bool { return l.From != shop.None && w.touched[l.From] }
	for _, o := range trial.Order {
		node, was := &trial.Nodes[o], &w.current.Nodes[o]
		w.touched[o] = node.Machine != was.Machine || node.Job != was.Job || node.Moments != was.Moments || touched(node.Job) || touched(node.Machine)
		if joins := trial.Joins(o); len(joins) > 0 && !w.touched[o] {
			w.touched[o] = slices.ContainsFunc(joins, touched) || !slices.Equal(joins, w.current.Joins(o))
		}
	}
}

func (w *worstCase) affects(trial *plan.Network, j int) bool {
	exit := trial.Exit(j)
	return w.touched[exit.From] || exit != w.current.Exit(j)
}
