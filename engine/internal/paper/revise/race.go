package revise

import "github.com/shopplan/shopplan/engine/internal/paper/solver"

// decisionTolerance is the least gain that WorstCase is sure to notice, as a share of the distance between the bounds.
const decisionTolerance = 1e-3

// race compares the best plan so far with a trial, over the jobs for which they differ.
//
// The dual values converge faster, so it raises those until they show the winner. To prove it then takes
// the primal values of that plan alone.
type race []rivals

// rivals is one job's bound under the two plans. Its weight is above 0.
type rivals struct {
	best, trial *solver.Solver
	weight      float64
}

// run reports whether the trial is certain to save more than rounding could, given a part of the saving that is known.
func (r race) run(known, rounding float64, cancelled func() bool) bool {
	for !cancelled() {
		// The saving is between least and most, and likely within doubt of the difference of the duals.
		least, likely, most, risk, doubt := known, known, known, 0.0, 0.0
		for _, pair := range r {
			best, trial := pair.best.Bracket(), pair.trial.Bracket()
			least += pair.weight * (best.Dual - trial.Primal)
			likely += pair.weight * (best.Dual - trial.Dual)
			most += pair.weight * (best.Primal - trial.Dual)
			risk += pair.weight * pair.best.Risk()
			doubt += pair.weight * (pair.best.Doubt() + pair.trial.Doubt())
		}
		negligible := max(rounding, decisionTolerance*risk)
		if least > rounding || most <= negligible {
			return least > rounding
		}
		toWin, toLose := likely-rounding, negligible-likely
		if doubt > max(toWin, toLose) && r.raise(doubt/float64(2*len(r))) {
			continue
		}
		if winning := toWin > toLose; !r.refine(winning) && !r.refine(!winning) {
			return false
		}
	}
	return false
}

// raise works on the dual values that are in so much doubt, and reports whether there were any.
func (r race) raise(doubt float64) (raised bool) {
	for _, pair := range r {
		for _, s := range [...]*solver.Solver{pair.best, pair.trial} {
			if pair.weight*s.Doubt() >= doubt && !s.Solved() {
				s.Raise()
				raised = true
			}
		}
	}
	return raised
}

// refine works on the widest brackets of the trial, or else of the best plan. It reports whether any could be narrowed.
func (r race) refine(trial bool) bool {
	widest := 0.0
	for _, pair := range r {
		_, width := pair.side(trial)
		widest = max(widest, width)
	}
	for _, pair := range r {
		if s, width := pair.side(trial); width > 0 && width >= widest/2 {
			s.Refine()
		}
	}
	return widest > 0
}

// side returns one of the solvers, and the weighted width that it can still narrow.
func (p rivals) side(trial bool) (s *solver.Solver, width float64) {
	s = p.best
	if trial {
		s = p.trial
	}
	if s.Solved() {
		return s, 0
	}
	return s, p.weight * (s.Bracket().Primal - s.Bracket().Dual)
}
