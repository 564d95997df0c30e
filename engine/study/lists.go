package study

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// arrivalRuns is how many replications the expected arrivals rest on.
const arrivalRuns = 100

// Lists are what a WorkList gives the floor.
type Lists struct {
	// Groups has each group's lines, from the top. Every operation that has not started is on at least one.
	Groups    [][]Line
	NewOrders saved.NewOrders
}

// Line is an operation on a group's list.
type Line struct {
	Op   int
	Hold bool
	// New marks one that the lists were not tuned for. It stands where the rule for new orders is expected to take it.
	New bool
	// Arrival is when the job gets there, on average.
	Arrival float64
}

// Lists returns those of a cell whose method is a WorkList.
func (s *Study) Lists(ctx context.Context, c Cell, o Options) (*Lists, error) {
	method := s.Methods[c.Method].Method
	if method.Kind != policy.WorkList {
		return nil, s.blame(c, errors.New("it makes no lists"))
	}
	stage, err := s.scoringStage(ctx, c.Scenario, o)
	if err != nil {
		return nil, err
	}
	steps, tuning, err := s.Ask(ctx, c, o)
	if err != nil {
		return nil, err
	}
	named, err := policy.Save(stage.Shop, method, tuning)
	if err != nil {
		return nil, s.blame(c, err)
	}
	arrivals, err := stage.arrivals(ctx, method, tuning)
	if err != nil {
		return nil, s.blame(c, err)
	}
	return &Lists{lines(stage.Shop, named, steps, arrivals), *named.NewOrders}, nil
}

// arrivals returns when each operation joins its queue, on average.
func (s *stage) arrivals(ctx context.Context, m policy.Method, t policy.Tuning) ([]float64, error) {
	p, err := policy.New(s.Setting, m, t)
	if err != nil {
		return nil, err
	}
	simulator, times, start, means := sim.New(s.Shop), sample.Means(s.Shop), s.Shop.Start(), make([]float64, len(s.Shop.Ops))
	for r := range arrivalRuns {
		s.sampler.Draw(times, r)
		if _, err := simulator.Run(ctx, p, times); err != nil {
			return nil, err
		}
		for o, op := range s.Shop.Ops {
			if o == s.Shop.Jobs[op.Job].First {
				means[o] = max(0, start.Jobs[op.Job].Ready)
			} else {
				means[o] += (simulator.Trace()[o-1].End + s.Shop.Ops[o-1].Move) / arrivalRuns
			}
		}
	}
	return means, nil
}

func lines(s *shop.Shop, named *saved.Tuning, steps []Step, arrivals []float64) [][]Line {
	type ranked struct {
		Line
		rank float64
		mode int
	}
	groups, start, byGroup := map[string]int{}, s.Start(), make([][]ranked, len(s.Groups))
	for g, group := range s.Groups {
		groups[group.Name] = g
	}
	// The saved steps are the shop's operations, in order.
	var unlisted []int
	o := -1
	for _, job := range named.Jobs {
		for _, step := range job.Steps {
			if o++; start.Machines[steps[o].Machine].Op == o {
				continue
			}
			for _, place := range step.Places {
				g := groups[place.Group]
				byGroup[g] = append(byGroup[g], ranked{Line{Op: o, Hold: place.Hold, Arrival: arrivals[o]}, place.Rank, s.ModeOn(o, g)})
			}
			if len(step.Places) == 0 {
				unlisted = append(unlisted, o)
			}
		}
	}
	lists := make([][]Line, len(s.Groups))
	for g, all := range byGroup {
		slices.SortFunc(all, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.rank, b.rank), a.mode-b.mode) })
		for _, line := range all {
			lists[g] = append(lists[g], line.Line)
		}
	}
	for _, o := range unlisted {
		g := s.GroupOf[steps[o].Machine]
		lists[g] = slices.Insert(lists[g], turn(lists[g], steps, o), Line{Op: o, New: true, Arrival: arrivals[o]})
	}
	return lists
}

// turn finds an operation's place on a list: below as many lines as are loaded before it, and below all that are loaded now.
func turn(list []Line, steps []Step, o int) (place int) {
	if steps[o].Now {
		return 0
	}
	below := 0
	for i, line := range list {
		if steps[line.Op].Now {
			below = i + 1
		}
		if steps[line.Op].Loaded <= steps[o].Loaded {
			place++
		}
	}
	return max(place, below)
}
