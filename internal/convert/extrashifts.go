package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// extraShift is one in the engine's time. With 0 machines, all work.
type extraShift struct {
	shop.Period
	group, pool string
	machines    int
}

// addExtraShifts lengthens the hours of the groups, the pools and the moves that have any.
func (d *dates) addExtraShifts(m *shop.Model, spec *v1alpha1.ShopModelSpec) {
	if len(spec.ExtraShifts) == 0 {
		return
	}
	var all []extraShift
	for i, written := range spec.ExtraShifts {
		all = append(all, d.extraShift(fmt.Sprintf("extraShifts[%d]", i), written, m))
	}
	of := func(group, pool string) []extraShift {
		return slices.DeleteFunc(slices.Clone(all), func(e extraShift) bool { return e.group+e.pool != "" && (e.group != group || e.pool != pool) })
	}
	longer := lengthened{}
	m.MoveHours = longer.hours(cmp.Or(m.MoveHours, m.Hours), of("", ""))
	for p := range m.Pools {
		pool := &m.Pools[p]
		pool.Hours = longer.hours(cmp.Or(pool.Hours, m.Hours), of("", pool.Name))
	}
	listed, outages := 0, 0
	for g := range m.Groups {
		group := &m.Groups[g]
		listed += len(group.Planned)
		usual, own := cmp.Or(group.Hours, m.Hours), of(group.Name, "")
		group.Hours = longer.hours(usual, own)
		if slices.ContainsFunc(own, func(e extraShift) bool { return e.machines > 0 }) {
			standDown(group, usual, own, m.Jobs)
		}
		outages += len(group.Planned)
	}
	if outages > shop.MaxPlannedOutages && listed <= shop.MaxPlannedOutages {
		d.fault("extraShifts", fmt.Sprintf("each machine that stays off in an extra shift counts as a planned outage, and the limit is %d of those; "+
			"let whole groups work, or leave out the distant shifts", shop.MaxPlannedOutages))
	}
}

// extraShift checks one. Whether it has a fault does not depend on the time of the run.
func (d *dates) extraShift(path string, written v1alpha1.ExtraShift, m *shop.Model) extraShift {
	e := extraShift{group: written.Group, pool: written.Pool, machines: int(written.Machines)}
	from, validFrom := d.parse(path+".fromAt", written.FromAt)
	until, validUntil := d.parse(path+".untilAt", written.UntilAt)
	if validFrom && validUntil && until.Before(from) {
		d.fault(path, "the extra shift ends before it begins; correct one of the two times")
	}
	e.From, e.To = max(0, d.Calendar.Elapsed(from)), d.Calendar.Elapsed(until)

	var groups, pools []string
	for _, group := range m.Groups {
		groups = append(groups, group.Name)
	}
	for _, pool := range m.Pools {
		pools = append(pools, pool.Name)
	}
	switch g := slices.Index(groups, e.group); {
	case e.group != "" && e.pool != "":
		d.fault(path, "it names a group and a pool; give each an extra shift of its own")
	case e.group != "" && g < 0:
		d.fault(path+".group", suggest.Unknown("machine group", e.group, groups))
	case e.pool != "" && !slices.Contains(pools, e.pool):
		d.fault(path+".pool", suggest.Unknown("pool", e.pool, pools))
	case e.group == "" && e.machines > 0:
		d.fault(path+".machines", "only a group can work with some of its machines; name the group, or leave machines out")
	case g >= 0 && e.machines > m.Groups[g].Machines:
		d.fault(path+".machines", fmt.Sprintf("%d machines cannot work, as group %q has %d; lower the number, or leave it out for all",
			e.machines, e.group, m.Groups[g].Machines))
	}
	return e
}

// lengthened lays out each combination of some hours and their extra shifts once, since the engine knows equal hours by their address.
type lengthened map[string]*shop.Hours

func (l lengthened) hours(usual *shop.Hours, shifts []extraShift) *shop.Hours {
	var added []shop.Period
	for _, e := range shifts {
		added = append(added, usual.Off(e.Period)...)
	}
	if len(added) == 0 {
		return usual
	}
	key := fmt.Sprintf("%p%v", usual, added)
	if l[key] == nil {
		l[key] = usual.With(added)
	}
	return l[key]
}

// standDown gives outages to the machines that stay off while others of their group work.
func standDown(group *shop.GroupModel, usual *shop.Hours, shifts []extraShift, jobs []shop.JobModel) {
	var edges []float64
	for _, e := range shifts {
		edges = append(edges, e.From, e.To)
	}
	slices.Sort(edges)
	edges, machines := slices.Compact(edges), byUsefulness(group, shifts, jobs)
	for i := range len(edges) - 1 {
		between, working := shop.Period{From: edges[i], To: edges[i+1]}, 0
		for _, e := range shifts {
			if e.From <= between.From && between.To <= e.To {
				working = max(working, cmp.Or(e.machines, len(machines)))
			}
		}
		for _, off := range usual.Off(between) {
			for m := working; working > 0 && m < len(machines) && len(group.Planned) <= shop.MaxPlannedOutages; m++ {
				group.Planned = append(group.Planned, shop.PlannedOutage{Machine: machines[m], From: off.From, Until: off.To})
			}
		}
	}
}

// byUsefulness lists a group's machines. Those with the most left of a running step come first, and those that are out during a shift last.
func byUsefulness(group *shop.GroupModel, shifts []extraShift, jobs []shop.JobModel) (machines []int) {
	worth := map[int]float64{}
	for _, job := range jobs {
		eachRunning(job, func(on string, r shop.Running, op shop.OperationModel) {
			if a := slices.IndexFunc(op.Alternatives, func(a shop.Alternative) bool { return a.Group == on }); a >= 0 {
				op.Time = op.Alternatives[a].Time
			}
			// A step that has overrun its time still comes before an idle machine.
			if on == group.Name && !job.OnHold {
				worth[r.Machine] = max(worth[r.Machine], r.ChangeoverLeft+op.Time-r.Elapsed, math.SmallestNonzeroFloat64)
			}
		})
	}
	out := func(machine int, from, until float64) {
		if slices.ContainsFunc(shifts, func(e extraShift) bool { return from < e.To && e.From < until }) {
			worth[machine] = -1
		}
	}
	for _, outage := range group.Unavailable {
		out(outage.Machine, 0, outage.Until)
	}
	for _, outage := range group.Planned {
		out(outage.Machine, outage.From, outage.Until)
	}
	for m := range group.Machines {
		machines = append(machines, m+1)
	}
	slices.SortStableFunc(machines, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	return machines
}
