package learn

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// LeastRecords is the fewest that give a group, or a product's step, any estimate.
	LeastRecords = 3
	// A record is a slip if its ratio is off the usual one by more than slipRatio and by more than slipDeviations,
	// and if that makes a difference of more than slipSteps usual steps. A short step that overran does no harm to a sum.
	slipRatio, slipDeviations, slipSteps = 4, 4, 5
	// mostShrinkage is how many standard errors a product's step is moved toward its group at most, so that
	// one wrong standard among many right ones is still found. It is Efron and Morris's limited translation.
	mostShrinkage = 2
	// leastRepeats is how many records beyond each product's first it takes to tell products from chance.
	leastRepeats = 4
)

// Cell is a step of a product. Product and Step are empty where they are not known.
type Cell struct{ Group, Product, Step string }

// Observation is a finished operation. Planned is 0 if that is not known.
type Observation struct {
	Cell
	Planned, Actual float64
}

// Estimate is the mean and the deviation of actual times, as multiples of the planned ones.
type Estimate struct {
	Bias, Spread float64
	Records      int
}

// GroupTimes is what the records of one group show.
type GroupTimes struct {
	// Estimate has no bias if too few records have a planned time. Its spread is then that of the times themselves.
	Estimate
	// Slips counts the records that were left out, and WorstSlip is the ratio of the one that was furthest off.
	Slips     int
	WorstSlip float64
	// Products counts the products' steps that have an estimate of their own.
	Products int
	// actual has the moments of the times themselves, and planned the sum of the plans.
	actual  shop.Moments
	planned float64
}

// Times is what finished operations show of how long work takes. The zero value knows nothing.
type Times struct {
	groups map[string]GroupTimes
	cells  map[Cell]cellTimes
	// usual is for a group that has no records.
	usual shop.Moments
}

type cellTimes struct {
	Estimate
	planned float64
}

// FitTimes estimates each group's times, and then those of each product's step that has enough records.
func FitTimes(records []Observation) *Times {
	t, byGroup := &Times{groups: map[string]GroupTimes{}, cells: map[Cell]cellTimes{}}, map[string][]Observation{}
	for _, r := range records {
		byGroup[r.Group] = append(byGroup[r.Group], r)
		t.usual.Mean += r.Actual / float64(len(records))
	}
	t.usual.StdDev = t.usual.Mean
	for name, own := range byGroup {
		// So that the order of the rows cannot change the last digit.
		slices.SortFunc(own, func(a, b Observation) int {
			return cmp.Or(cmp.Compare(a.Product, b.Product), cmp.Compare(a.Step, b.Step), cmp.Compare(a.Planned, b.Planned), cmp.Compare(a.Actual, b.Actual))
		})
		t.groups[name] = t.fitGroup(own)
	}
	return t
}

// Group returns what is known of a group.
func (t *Times) Group(name string) GroupTimes { return t.groups[name] }

// Of returns the estimate for a product's step, or else that of its group. It is not ok if there are too few records.
func (t *Times) Of(c Cell) (e Estimate, ok bool) {
	if own, known := t.cells[c]; known {
		return own.Estimate, true
	}
	e = t.groups[c.Group].Estimate
	return e, e.Records >= LeastRecords
}

// expected returns the time of an operation, from its plan if the records say how to take that.
func (t *Times) expected(c Cell, planned float64) shop.Moments {
	switch e, ok := t.Of(c); {
	case ok && e.Bias > 0 && planned > 0:
		return shop.Moments{Mean: e.Bias * planned, StdDev: e.Spread * planned}
	case ok:
		return t.groups[c.Group].actual
	case planned > 0:
		return shop.Moments{Mean: planned}
	}
	return t.usual
}

func (t *Times) fitGroup(records []Observation) (g GroupTimes) {
	times := make([]float64, len(records))
	for i, r := range records {
		times[i] = r.Actual
	}
	if g.Records = len(records); len(records) < LeastRecords {
		return g
	}
	g.actual.Mean, g.actual.StdDev = stat.MeanStdDev(times, nil)
	planned := slices.DeleteFunc(slices.Clone(records), func(r Observation) bool { return r.Planned == 0 })
	if len(planned) < LeastRecords {
		g.Spread = g.actual.StdDev / g.actual.Mean
		return g
	}
	planned = g.dropSlips(planned)
	all := sumUp(planned)
	g.Estimate, g.planned = Estimate{all.bias(), math.Sqrt(all.residuals / all.freedom()), len(planned)}, all.planned
	g.Products = t.fitCells(cellsOf(planned), g.Estimate)
	return g
}

// sums are those of a ratio estimate: Σ actual ÷ Σ planned, in which each record counts by its length.
type sums struct {
	planned, actual, squares, residuals float64
	n                                   int
}

func sumUp(records []Observation) (s sums) {
	for _, r := range records {
		s.planned, s.actual, s.squares = s.planned+r.Planned, s.actual+r.Actual, s.squares+r.Planned*r.Planned
	}
	for _, r := range records {
		residual := r.Actual - s.bias()*r.Planned
		s.residuals += residual * residual
	}
	s.n = len(records)
	return s
}

func (s sums) bias() float64 { return s.actual / s.planned }

// freedom is what the residuals are divided by for the variance of a ratio: with equal plans, n − 1 times a plan's square.
func (s sums) freedom() float64 { return s.squares * float64(s.n-1) / float64(s.n) }

// cellsOf splits a group's sorted records by product and step. Those with no product are in no cell.
func cellsOf(records []Observation) (cells [][]Observation) {
	for first, end := 0, 0; first < len(records); first = end {
		for end < len(records) && records[end].Cell == records[first].Cell {
			end++
		}
		if records[first].Product != "" {
			cells = append(cells, records[first:end])
		}
	}
	return cells
}

func medianRatio(records []Observation) float64 {
	ratios := make([]float64, len(records))
	for i, r := range records {
		ratios[i] = r.Actual / r.Planned
	}
	return median(ratios)
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// dropSlips leaves out such records as a clock that ran on overnight, or a plan with a digit too many.
// A product that is always far off its standard is no slip, so a record is judged by its own product where it can be.
func (g *GroupTimes) dropSlips(records []Observation) []Observation {
	ofGroup, ofCell := medianRatio(records), map[Cell]float64{}
	for _, cell := range cellsOf(records) {
		if len(cell) >= LeastRecords {
			ofCell[cell[0].Cell] = medianRatio(cell)
		}
	}
	usual := func(r Observation) float64 { return cmp.Or(ofCell[r.Cell], ofGroup) * r.Planned }
	off := func(r Observation) float64 { return math.Abs(math.Log(r.Actual / usual(r))) }
	offs, size := make([]float64, len(records)), 0.0
	for i, r := range records {
		offs[i], size = off(r), size+min(usual(r), slipRatio*r.Actual)/float64(len(records))
	}
	const normalMAD = 1.4826
	limit, worst := max(math.Log(slipRatio), slipDeviations*normalMAD*median(offs)), 0.0
	return slices.DeleteFunc(records, func(r Observation) bool {
		if off(r) <= limit || math.Abs(r.Actual-usual(r)) <= slipSteps*size {
			return false
		}
		if g.Slips++; off(r) > worst {
			worst, g.WorstSlip = off(r), r.Actual/r.Planned
		}
		return true
	})
}

// fitCells gives a group's products their own estimates, by empirical Bayes: each is shrunk toward the group, by as
// much as chance explains of how the products differ. It returns how many it has given one.
func (t *Times) fitCells(cells [][]Observation, group Estimate) (fitted int) {
	all, repeats := make([]sums, len(cells)), 0
	var residuals, freedom float64
	for i, cell := range cells {
		all[i] = sumUp(cell)
		// Relative to the cell's own bias, since a step that takes twice its plan varies twice as much too.
		residuals, freedom, repeats = residuals+all[i].residuals, freedom+all[i].freedom()*all[i].bias()*all[i].bias(), repeats+len(cell)-1
	}
	if len(cells) < 2 || repeats < leastRepeats {
		return 0
	}
	within := residuals / freedom
	chance := func(s sums) float64 { return within * group.Bias * group.Bias * s.squares / (s.planned * s.planned) }
	var excess, planned float64
	for _, s := range all {
		excess, planned = excess+s.planned*((s.bias()-group.Bias)*(s.bias()-group.Bias)-chance(s)), planned+s.planned
	}
	between := max(0, excess/planned)
	for i, s := range all {
		if s.n < LeastRecords {
			continue
		}
		trust, most := between/max(1e-12, between+chance(s)), mostShrinkage*math.Sqrt(chance(s))
		bias := s.bias() + max(-most, min((1-trust)*(group.Bias-s.bias()), most))
		t.cells[cells[i][0].Cell] = cellTimes{Estimate{bias, math.Sqrt(within*bias*bias + trust*chance(s)), s.n}, s.planned}
		fitted++
	}
	return fitted
}

// NoSpread is the least spread that a history can show. Below it, the actual times were copied from the plan.
const NoSpread = 1e-6
