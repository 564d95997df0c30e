package worklist

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/text"
)

// noticesShown is how many of a group's outages stand on its list, and heldShown how many orders on hold.
const noticesShown, heldShown = 5, 20

// notices tells of a group's outages, the first first, and then of its orders on hold.
func (n *namer) notices(g int, held map[string][]string, usual dispatch.UsualHours) (notices []string) {
	group, machines := &n.shop.Groups[g], map[shop.Period][]int{}
	var periods []shop.Period
	for m := group.First; m < group.End; m++ {
		outages := n.shop.MachineClock(m).Outages
		if until := n.start.Machines[m].DownUntil; until > 0 {
			outages = append([]shop.Period{{To: until}}, outages[:min(len(outages), noticesShown)]...)
		}
		for _, outage := range outages[:min(len(outages), noticesShown)] {
			if machines[outage] == nil {
				periods = append(periods, outage)
			}
			machines[outage] = append(machines[outage], m)
		}
	}
	slices.SortStableFunc(periods, func(a, b shop.Period) int { return cmp.Compare(a.From, b.From) })
	for _, outage := range periods[:min(len(periods), noticesShown)] {
		notices = append(notices, n.outageNotice(group, outage, machines[outage], usual))
	}
	if names := held[group.Name]; names != nil {
		notices = append(notices, "On hold, so do not load: "+text.Few(names, heldShown)+".")
	}
	return notices
}

func (n *namer) outageNotice(group *shop.Group, outage shop.Period, machines []int, usual dispatch.UsualHours) string {
	who := fmt.Sprintf("%d machines are", len(machines))
	if len(machines) == group.End-group.First {
		who = "The work centre is"
	} else if len(machines) == 1 {
		who = fmt.Sprintf("Machine %d is", machines[0]-group.First+1)
	}
	if usual.StaysOff(machines[0], outage) {
		return fmt.Sprintf("%s not working the extra shift from %s until %s.", who, n.clock.Start(outage.From), n.clock.End(outage.To))
	}
	if outage.From > 0 {
		return fmt.Sprintf("%s down from %s until %s.", who, n.clock.Start(outage.From), n.clock.End(outage.To))
	}
	var stuck []string
	for _, r := range n.shop.Running() {
		if slices.Contains(machines, r.Machine) {
			stuck = append(stuck, text.Plain(n.shop.Jobs[n.shop.Ops[r.Op].Job].Name))
		}
	}
	if stuck == nil {
		return fmt.Sprintf("%s down until %s.", who, n.clock.End(outage.To))
	}
	return fmt.Sprintf("%s down until %s, with %s stuck there.", who, n.clock.End(outage.To), text.Few(stuck, heldShown))
}

// heldByGroup names, for each group, the orders on hold that have a step left there.
func (n *namer) heldByGroup() map[string][]string {
	held := map[string][]string{}
	for j, job := range n.in.Model.Jobs {
		if !n.shop.Jobs[j].Held {
			continue
		}
		route := job.Operations
		if job.Progress != nil {
			route = route[job.Progress.Completed:]
		}
		note := func(group string) {
			if name := text.Plain(job.Name); !slices.Contains(held[group], name) {
				held[group] = append(held[group], name)
			}
		}
		for _, op := range route {
			note(op.Group)
			for _, alternative := range op.Alternatives {
				note(alternative.Group)
			}
		}
	}
	return held
}
