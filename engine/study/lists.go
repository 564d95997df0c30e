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
	// Turn, from 1, says which of the lines that need a pool gets it first, across all lists. It is 0 for other lines, and new ones.
	Turn int
}

// Lists returns those of a cell whose method is a WorkList.
func (s *Study) Lists(ctx context.Context, c Cell, o Options) (*Lists, error) {
	method := s.Methods[c.Method]
	if method.Kind != policy.WorkList {
		return nil, s.blame(c, errors.New("it makes no lists"))
	}
	stage, err := s.scoringStage(ctx, s.Scenarios[c.Scenario], o)
	if err != nil {
		return nil, err
	}
	steps, tuning, err := s.Ask(ctx, c, o)
	if err != nil {
		return nil, err
	}
	set := stage.settingOf(s, method)
	named, err := policy.Save(set.Shop, method.Method, tuning)
	if err != nil {
		return nil, s.blame(c, err)
	}
	arrivals, err := stage.arrivals(ctx, set, method.Method, tuning)
	if err != nil {
		return nil, s.blame(c, err)
	}
	return &Lists{lines(stage.Shop, named, steps, arrivals), *named.NewOrders}, nil
}

// arrivals returns when each operation joins its queue, on average.
func (s *stage) arrivals(ctx context.Context, set policy.Setting, m policy.Method, t policy.Tuning) ([]float64, error) {
	p, err := policy.New(set, m, t)
	if err != nil {
		return nil, err
	}
	simulator, times, means := sim.New(set.Shop), sample.Means(s.Shop), make([]float64, len(s.Shop.Ops))
	// An average of times on two days may fall into the night between, so it is taken in the hours of the operation's group.
	hours := func(o int) *shop.Hours { return s.Shop.Groups[s.Shop.Modes[o].Group].Hours() }
	known := func(o int) bool {
		j := s.Shop.Ops[o].Job
		return o == s.Shop.Jobs[j].First && len(s.Shop.Parts(j)) == 0
	}
	for r := range arrivalRuns {
		s.sampler.Draw(times, r)
		if _, err := simulator.Run(ctx, p, times); err != nil {
			return nil, err
		}
		for o := range means {
			means[o] += hours(o).Worked(simulator.Joined(o)) / arrivalRuns
		}
	}
	for o, worked := range means {
		if means[o] = hours(o).Opens(hours(o).After(0, worked)); known(o) {
			means[o] = simulator.Joined(o)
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
	groups, start, all := map[string]int{}, s.Start(), []ranked{}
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
				all = append(all, ranked{Line{Op: o, Hold: place.Hold, Arrival: arrivals[o]}, place.Rank, s.ModeOn(o, g)})
			}
			if len(step.Places) == 0 {
				unlisted = append(unlisted, o)
			}
		}
	}
	group := func(line ranked) int { return s.Modes[line.mode].Group }
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.rank, b.rank), group(a)-group(b), a.mode-b.mode) })
	lists, turns := make([][]Line, len(s.Groups)), 0
	for _, line := range all {
		if len(s.Needs(line.mode)) > 0 {
			turns++
			line.Turn = turns
		}
		lists[group(line)] = append(lists[group(line)], line.Line)
	}
	for _, o := range unlisted {
		g := s.GroupOf[steps[o].Machine]
		lists[g] = slices.Insert(lists[g], placeOn(lists[g], steps, o), Line{Op: o, New: true, Arrival: arrivals[o]})
	}
	return lists
}

// placeOn finds an operation's place on a list: below as many lines as are loaded before it, and below all that are loaded now.
func placeOn(list []Line, steps []Step, o int) (place int) {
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
