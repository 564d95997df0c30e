package worklist

import (
	"cmp"
	"fmt"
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
	// ownDates says that the scenario keeps the model's due dates.
	ownDates bool
	// groups has, for each operation, the group that is doing it or else those that list it.
	groups  [][]string
	datedBy []int
}

// datedBy returns for each job the one whose due date it shows: itself, or if it has none the first due of those that it feeds.
func datedBy(s *shop.Shop) []int {
	by := make([]int, len(s.Jobs))
	for _, j := range slices.Backward(s.PartsFirst()) {
		by[j] = j
		for _, fed := range s.Feeds(j) {
			if s.Jobs[j].Undated && s.Jobs[by[fed]].Due < s.Jobs[by[j]].Due {
				by[j] = by[fed]
			}
		}
	}
	return by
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
	job, mode := &s.Jobs[op.Job], s.ModeOn(from.Op, g)
	line := Line{
		Job: job.Name, Step: op.Step, Hold: from.Hold, New: from.New, WaitsFor: convert.PartsOf(s, from.Op), Needs: convert.PoolsOf(s, mode), Turn: from.Turn,
		Arrival: convert.Round(n.clock.Number(from.Arrival)), ArrivalAt: n.clock.StartAt(from.Arrival), Time: convert.Round(s.Modes[mode].Mean), Deadline: n.deadline(op.Job),
		AlsoOn: slices.DeleteFunc(slices.Clone(n.groups[from.Op]), func(name string) bool { return name == s.Groups[g].Name }),
	}
	line.Here = from.Op == job.First && n.start.Jobs[op.Job].Ready <= 0 && line.WaitsFor == nil
	if from.Op > job.First {
		line.From = n.groups[from.Op-1]
	} else if op.Step > 1 {
		line.From = []string{n.in.Model.Jobs[op.Job].Operations[op.Step-2].Group}
	}
	return line
}

// deadline keeps a date as the planner wrote it, even outside working hours.
func (n *namer) deadline(j int) Deadline {
	by := n.datedBy[j]
	job := &n.shop.Jobs[by]
	if job.Undated {
		return Deadline{Undated: true}
	}
	d := Deadline{Due: convert.Round(n.clock.Number(job.Due)), DueAt: n.clock.EndAt(job.Due)}
	if written := n.in.Model.Jobs[by].DueAt; written != "" && n.ownDates {
		d.DueAt = convert.DateTime(n.clock.Local(written))
	}
	if by != j {
		d.For = job.Name
	}
	return d
}

// notices tells of a group's planned outages, the first first.
func (n *namer) notices(g int) (notices []string) {
	group, machines := &n.shop.Groups[g], map[shop.Period][]int{}
	var periods []shop.Period
	for m := group.First; m < group.End; m++ {
		outages := n.shop.MachineClock(m).Outages
		for _, outage := range outages[:min(len(outages), noticesShown)] {
			if machines[outage] == nil {
				periods = append(periods, outage)
			}
			machines[outage] = append(machines[outage], m-group.First+1)
		}
	}
	slices.SortStableFunc(periods, func(a, b shop.Period) int { return cmp.Compare(a.From, b.From) })
	for _, outage := range periods[:min(len(periods), noticesShown)] {
		who := fmt.Sprintf("%d machines are", len(machines[outage]))
		if stopped := machines[outage]; len(stopped) == group.End-group.First {
			who = "The work centre is"
		} else if len(stopped) == 1 {
			who = fmt.Sprintf("Machine %d is", stopped[0])
		}
		notices = append(notices, fmt.Sprintf("%s down from %s until %s.", who, n.clock.Start(outage.From), n.clock.End(outage.To)))
	}
	return notices
}
