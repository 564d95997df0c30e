package worklist

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// namer puts the engine's lines into a planner's words.
type namer struct {
	in    *convert.Input
	clock convert.Clock
	shop  *shop.Shop
	start *shop.Progress
	// groups has, for each operation, the group that is doing it or else those that list it.
	groups    [][]string
	deadlines []convert.Deadline
}

func (n *namer) findGroups(lists *study.Lists) {
	s := n.shop
	for m, machine := range n.start.Machines {
		if machine.Op != shop.None {
			n.groups[machine.Op] = []string{s.Groups[s.GroupOf[m]].Name}
		}
	}
	for g, lines := range lists.Groups {
		for _, line := range lines {
			n.groups[line.Op] = append(n.groups[line.Op], s.Groups[g].Name)
		}
	}
}

func (n *namer) line(g int, from study.Line) Line {
	s, op := n.shop, n.shop.Ops[from.Op]
	job, mode, written := &s.Jobs[op.Job], s.ModeOn(from.Op, g), n.in.Operation(s, from.Op)
	line := Line{
		Job: job.Name, Step: op.Step, Hold: from.Hold, New: from.New, WaitsFor: convert.PartsOf(s, from.Op), Needs: convert.PoolsOf(s, mode), Turn: from.Turn,
		Arrival: convert.Round(n.clock.Number(from.Arrival)), ArrivalAt: n.clock.StartAt(from.Arrival), Time: convert.Round(s.Modes[mode].Mean),
		Label: written.Label, Setup: written.Setup, Description: convert.Describe(&n.in.Model.Jobs[op.Job]), Deadline: n.deadlines[op.Job],
		AlsoOn: slices.DeleteFunc(slices.Clone(n.groups[from.Op]), func(name string) bool { return name == s.Groups[g].Name }),
	}
	line.Here = from.Op == job.First && n.start.Jobs[op.Job].Ready <= 0 && line.WaitsFor == nil
	moving := from.Op == job.First && op.Step > 1 && !line.Here
	line.Near = line.Hold && (moving || from.Op == job.First+1 && slices.ContainsFunc(n.start.Machines, func(m shop.MachineProgress) bool { return m.Op == job.First }))
	if from.Op > job.First {
		line.From = n.groups[from.Op-1]
	} else if op.Step > 1 {
		line.From = []string{n.in.Model.Jobs[op.Job].Operations[op.Step-2].Group}
	}
	return line
}
