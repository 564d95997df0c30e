package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

type machine struct{ group, number int }

// byLoad puts first, of the steps that are loaded at one instant, one that is running and then those that take no time.
func byLoad(a, b *visit) int {
	turn := func(v *visit) float64 {
		if v.running != nil {
			return -1
		}
		return v.End
	}
	return cmp.Or(cmp.Compare(a.Loaded, b.Loaded), cmp.Compare(turn(a), turn(b)))
}

// checkMachines checks that each did one step at a time, only while it was up, and with the changeover that was due.
func (c *Checker) checkMachines(visits []*visit) error {
	sequences, machines := map[machine][]*visit{}, []machine{}
	for _, v := range slices.SortedStableFunc(slices.Values(visits), byLoad) {
		m := machine{v.Group, v.Machine}
		if sequences[m] == nil {
			machines = append(machines, m)
		}
		sequences[m] = append(sequences[m], v)
	}
	for _, m := range machines {
		if err := cmp.Or(c.checkTurns(m, sequences[m]), c.checkChangeovers(m, sequences[m])); err != nil {
			return err
		}
	}
	return nil
}

func (c *Checker) checkTurns(m machine, sequence []*visit) error {
	for _, outage := range c.model.Groups[m.group].Unavailable {
		if first := sequence[0]; outage.Machine == m.number && first.Loaded < outage.Until-slack(outage.Until) {
			return fmt.Errorf("%v: it was loaded at %v, and its machine was down until %v", first, first.Loaded, outage.Until)
		}
	}
	for i, v := range sequence[1:] {
		if before := sequence[i]; v.Loaded < before.End-slack(before.End) {
			return fmt.Errorf("%v: it was loaded at %v, and its machine was busy with %v until %v", v, v.Loaded, before, before.End)
		}
	}
	return nil
}

func (c *Checker) checkChangeovers(m machine, sequence []*visit) error {
	group := &c.model.Groups[m.group]
	// A trace does not show the order of steps that take no time. So there may be several families that a machine was last set up for.
	last := c.firstFamily(m)
	for len(sequence) > 0 {
		tied := tiedAtFront(sequence)
		families := make([]string, tied)
		for i, v := range sequence[:tied] {
			families[i] = v.family()
		}
		for i, v := range sequence[:tied] {
			took := v.setupClock.worked(v.Loaded, v.Start)
			fits := func(due float64) bool { return math.Abs(took-due) <= slack(v.Start) }
			follows := func(from string) bool { return fits(changeover(group, from, v.family())) }
			switch {
			case v.running != nil && fits(v.running.ChangeoverLeft):
			case v.running == nil && len(last) == 0 && fits(0):
			case v.running == nil && slices.ContainsFunc(last, follows):
			case slices.ContainsFunc(families[:i], follows) || slices.ContainsFunc(families[i+1:], follows):
			default:
				return fmt.Errorf("%v: its changeover at %v took %v, which is not what its machine needed", v, v.Loaded, took)
			}
		}
		last, sequence = families, sequence[tied:]
	}
	return nil
}

// tiedAtFront counts the steps at the front of a sequence that may have come in any order. That is at least 1.
func tiedAtFront(sequence []*visit) int {
	first, tied := sequence[0], 1
	for first.running == nil && tied < len(sequence) && sequence[tied].End == first.Loaded {
		tied++
	}
	return tied
}

// firstFamily returns what a machine that runs nothing is set up for at time zero, if anything. A job on hold has left it set up.
func (c *Checker) firstFamily(m machine) []string {
	group := &c.model.Groups[m.group]
	for _, entry := range group.SetUpFor {
		if entry.Machine == m.number {
			return []string{entry.Family}
		}
	}
	for _, j := range c.takenOff {
		job := &c.model.Jobs[j]
		for i, r := range append([]shop.Running{*job.Running}, job.AlsoRunning...) {
			if op := &job.Operations[job.Completed+i]; cmp.Or(r.Group, op.Group) == group.Name && r.Machine == m.number {
				return []string{cmp.Or(op.Family, job.Family)}
			}
		}
	}
	return nil
}

func changeover(group *shop.GroupModel, from, to string) float64 {
	for _, entry := range group.Changeovers.Times {
		if entry.From == from && entry.To == to {
			return entry.Time
		}
	}
	if from == to {
		return 0
	}
	return group.Changeovers.Default
}
