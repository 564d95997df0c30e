package importer

import (
	"fmt"
	"maps"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// readMachines applies the tables of machines and changeovers, and then --machines.
func (im *importer) readMachines() {
	routed := slices.Sorted(maps.Keys(im.groups.names))
	if t := im.only(machinesRole); t != nil {
		listed := map[string]place{}
		for r := range im.records(t) {
			if r.text(groupField) == "" || r.isTotal() {
				im.note(fmt.Sprintf("%s: passed over, as it names no group.", r.place()))
				continue
			}
			key := im.groups.names.key(r.text(groupField))
			if first, twice := listed[key]; twice {
				im.fail(r.place(), fmt.Sprintf("group %q is in %s too; give each group one row, with its number of machines", r.text(groupField), first.from(r.place())))
			}
			listed[key] = r.place()
			r.machineGroup(im.groups.get(key))
			im.groups.setNeeds(key, r.needs())
			im.groups.setWait(key, r.duration(waitField))
		}
		var missing []string
		for _, key := range routed {
			if _, ok := listed[key]; !ok {
				missing = append(missing, im.groups.names.name(key))
			}
		}
		if len(missing) > 0 {
			im.note(fmt.Sprintf("%s lacks %s, so each has one machine. Is a name misspelt?", t, some(missing)))
		}
	} else if len(im.Machines) == 0 && !im.instance {
		im.note("Each group has one machine; a table of machines, or --machines GROUP=N, changes that.")
	}
	if t := im.only(changeoversRole); t != nil {
		for r := range im.records(t) {
			r.changeover()
		}
	}
	for _, count := range im.Machines {
		if group := im.knownGroup(nil, "--machines: ", count.Group); group != nil {
			group.Machines = &count.Machines
		}
	}
	for _, pair := range im.Waits {
		if im.past || im.knownGroup(nil, "--wait: ", pair.Name) != nil {
			im.groups.setWait(caseless(pair.Name), im.flagRecord("--wait", []field{waitField}, pair.Value).duration(waitField))
		}
	}
}

func (l *groupList) setWait(key string, wait *float64) {
	if l.waits == nil {
		l.waits = map[string]float64{}
	}
	l.waits[key] = ptr.Deref(wait, 0)
}

func (im *importer) knownGroup(where fmt.Stringer, prefix, name string) *v1alpha1.MachineGroup {
	if im.groups.names[caseless(name)] != nil {
		return im.groups.get(caseless(name))
	}
	var known []string
	for _, key := range slices.Sorted(maps.Keys(im.groups.names)) {
		known = append(known, im.groups.names.name(key))
	}
	im.fail(where, prefix+unknown("group", name, known))
	return nil
}

func (r record) machineGroup(group *v1alpha1.MachineGroup) {
	if n := r.count(machinesField); n != nil {
		group.Machines = new(int32(*n))
	}
	between, repair := r.duration(mtbfField), r.duration(repairField)
	switch {
	case between != nil && repair != nil && *between > 0:
		group.Breakdowns = &v1alpha1.Breakdowns{MeanTimeBetween: tidy(*between), RepairTime: tidy(*repair), RepairStdDev: tidy(ptr.Deref(r.duration(repairStdDevField), 0))}
	case ptr.Deref(between, 0) > 0 || ptr.Deref(repair, 0) > 0:
		r.im.fail(r.place(), "breakdowns need both a mean time between them and a repair time; give both, or neither")
	}
	if time := ptr.Deref(r.duration(changeoverField), 0); time > 0 {
		group.Changeovers = &v1alpha1.Changeovers{Default: tidy(time)}
	}
	r.addHours(&group.Calendar, r.text(groupField))
	planned := !r.cell(outageFromField).Missing() || !r.cell(outageUntilField).Missing()
	if planned && !r.t.has(outageUntilField) {
		r.addOutage(group, 0, downUntilField)
		return
	}
	if until := r.moment(downUntilField); until != nil && (until.dated || until.offset > 0) {
		group.Unavailable = append(group.Unavailable, r.outageUntil(until))
		group.Unavailable[0].Machine = anyMachine
	}
	if planned {
		r.addOutage(group, 0, outageUntilField)
	}
}

// anyMachine stands for one that is down, until seatJobs picks it.
const anyMachine = -1

func (r record) changeover() {
	var time *float64
	for _, f := range []field{setupField, timeField, changeoverField} {
		if r.t.has(f) {
			time = r.duration(f)
		}
	}
	group := r.im.knownGroup(r.place(), "", r.text(groupField))
	if time == nil {
		r.im.fail(r.place(), "the changeover has no time; give one, or 0")
	}
	if group == nil || time == nil {
		return
	}
	if group.Changeovers == nil {
		group.Changeovers = &v1alpha1.Changeovers{}
	}
	families := &r.im.groups.families
	group.Changeovers.Times = append(group.Changeovers.Times, v1alpha1.Changeover{From: families.key(r.text(fromField)), To: families.key(r.text(toField)), Time: tidy(*time)})
}

// seatJobs gives the lowest free machine to each running job, and then to each outage, that names none.
func seatJobs(spec *v1alpha1.ShopModelSpec) {
	taken := map[string][]int32{}
	free := func(group string) int32 {
		machine := int32(1)
		for slices.Contains(taken[group], machine) {
			machine++
		}
		taken[group] = append(taken[group], machine)
		return machine
	}
	for _, named := range []bool{true, false} {
		for _, j := range spec.Jobs {
			if j.Progress == nil || j.Progress.Running == nil {
				continue
			}
			group, run := j.Operations[j.Progress.Completed].Group, j.Progress.Running
			if named && run.Machine != nil {
				taken[group] = append(taken[group], *run.Machine)
			} else if !named && run.Machine == nil {
				run.Machine = new(free(group))
			}
		}
	}
	for _, group := range spec.MachineGroups {
		for i, outage := range group.Unavailable {
			if outage.Machine == anyMachine {
				group.Unavailable[i].Machine = free(group.Name)
			}
		}
		sortOutages(group.Unavailable)
	}
}
