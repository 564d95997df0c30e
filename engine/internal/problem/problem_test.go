package problem_test

import (
	"slices"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/problem"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/shop"
)

func arcs(p *problem.Problem) (found [][2]int) {
	for _, job := range p.Jobs {
		for task := job.First; task < job.End; task++ {
			for _, next := range p.Successors(task) {
				if slices.Contains(p.Predecessors(next), task) {
					found = append(found, [2]int{task, next})
				}
			}
		}
	}
	return found
}

func TestRoutesAndAssembliesBecomeArcs(t *testing.T) {
	cut := st.On("saw", 5, 0)
	cured := shop.OperationModel{Group: "saw", Time: 5, WaitTime: 30, WaitStdDev: 3, MoveTime: 4}
	frame, rail, post := st.Job("frame", 90, 1, cut, cut), st.Job("rail", 90, 1, cured, cured), st.Job("post", 90, 1, cut, cut)
	frame.After, frame.Release, post.Completed = []string{"rail", "post"}, 12, 1
	p := problem.Compile(st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{frame, rail, post}}))
	if want := [][2]int{{0, 1}, {2, 3}, {3, 0}, {4, 0}}; !slices.Equal(arcs(p), want) || !slices.Equal(p.Order, []int{2, 3, 4, 0, 1}) {
		t.Errorf("the arcs are %v, and the order is %v", arcs(p), p.Order)
	}
	if p.Tasks[0].Earliest != 12 || p.Tasks[1].Earliest != 0 {
		t.Errorf("the frame's tasks are %+v", p.Tasks[:2])
	}
	// A job has nowhere to move after its last step.
	wait := shop.Moments{Mean: 30, StdDev: 3}
	if p.Tasks[2].Lag != (problem.Lag{Wait: wait, Move: 4}) || p.Tasks[3].Lag != (problem.Lag{Wait: wait}) {
		t.Errorf("the rail's tasks are %+v", p.Tasks[2:4])
	}
}

func TestNewOrdersAreCompiledAsTheyComeAndThenForgotten(t *testing.T) {
	cut, either := st.On("saw", 5, 0), st.On("saw", 5, 0)
	either.Alternatives = []shop.Alternative{{Group: "mill", Time: 9}}
	growing := arrival.Grow(st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("saw", 1), st.Group("mill", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, either)},
		Arrivals: &shop.Arrivals{MeanTimeBetween: 10, Orders: []shop.OrderModel{
			{Operations: []shop.OperationModel{cut, cut, cut}}, {Operations: []shop.OperationModel{cut, cut}},
		}},
	}).WithHorizon(100))
	p := problem.Compile(&growing.Shop)
	// Mode 1 is the alternative, so the new tasks count from 2.
	for kind, want := range [][][2]int{{{2, 3}, {3, 4}}, {{2, 3}}} {
		growing.Admit(kind, 7)
		p.Extend()
		if !slices.Equal(arcs(p), want) || p.Tasks[2].Earliest != 7 || p.Tasks[2].Job != 1 {
			t.Errorf("order %d has the arcs %v, and begins with %+v", kind, arcs(p), p.Tasks[2])
		}
		growing.Reset()
		p.Reset()
	}
}
