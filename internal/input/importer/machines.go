package importer

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// readMachines applies the table of machines, and then --machines.
func (im *importer) readMachines() {
	if t := im.only(machinesRole); t != nil {
		im.readMachineTable(t)
	} else if len(im.Machines) == 0 && !im.instance && !im.logsOnly {
		im.note("Each group has one machine; a table of machines, or --machines GROUP=N, changes that.")
	}
	for _, count := range im.Machines {
		if group := im.knownGroup(nil, "--machines: ", count.Group); group != nil {
			group.Machines = &count.Machines
		}
	}
	for _, name := range im.Uninterruptible {
		if group := im.knownGroup(nil, "--uninterruptible: ", name); group != nil {
			group.Interruptible = new(false)
		}
	}
	for _, pair := range im.Waits {
		if im.past || im.knownGroup(nil, "--wait: ", pair.Name) != nil {
			im.groups.setWait(caseless(pair.Name), im.flagRecord("--wait", []field{waitField}, pair.Value).duration(waitField))
		}
	}
}

func (im *importer) readMachineTable(t *table) {
	routed := slices.Sorted(maps.Keys(im.groups.names))
	rows, retired := map[string][]record{}, map[string]bool{}
	for r := range im.records(t) {
		switch {
		case r.text(groupField) == "" && r.text(machineNameField) != "":
			r.fail(groupField, "it is blank; give the machine's group")
		case r.text(groupField) == "":
			r.pass("with no group")
		case !r.inUse():
			r.pass("of machines that are not in use")
			retired[caseless(r.text(groupField))] = true
		default:
			key := im.groups.names.key(r.text(groupField))
			rows[key] = append(rows[key], r)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(rows)) {
		im.readGroup(key, rows[key])
	}
	var missing []string
	for _, key := range routed {
		switch name := im.groups.names.name(key); {
		case rows[key] != nil:
		case retired[key] && im.isNeeded(key):
			im.ask(t, fmt.Sprintf("orders need %q, and none of its machines is in use; correct its status, or count them with --value status:WORD=open", name))
		case im.isNeeded(key):
			missing = append(missing, name)
		}
	}
	if len(missing) > 0 {
		im.warn(fmt.Sprintf("%s lacks %s, so each has one machine. Is a name misspelt?", t, some(missing)))
	}
}

func (im *importer) isNeeded(group string) bool {
	if im.used == nil {
		im.used = map[string]bool{}
		for _, j := range im.jobs.all {
			for _, s := range j.steps {
				for _, choice := range append([]step{s}, s.alternatives...) {
					im.used[choice.group] = true
				}
			}
		}
	}
	return im.used[group]
}

// readGroup reads a group's row, or its row for each machine.
func (im *importer) readGroup(key string, rows []record) {
	group, first := im.groups.get(key), rows[0]
	slices.SortStableFunc(rows, func(a, b record) int { return im.order(a.text(machineNameField), b.text(machineNameField)) })
	machines, failures := 0.0, failureRate{}
	for i, r := range rows {
		if i > 0 && r.text(machineNameField) == rows[i-1].text(machineNameField) {
			r.ask(fmt.Sprintf("group %q is in %s too; give each group one row with its number of machines, or if each row is a machine name that column with --column machineName=HEADER",
				r.text(groupField), rows[i-1].place().from(r.place())))
		}
		for _, f := range slices.Concat(hours, ofSteps, []field{changeoverField, operatorField, operatorsField, toolField, waitField, efficiencyField}) {
			if r.text(f) != first.text(f) {
				r.fail(f, fmt.Sprintf("it differs from %s, and the machines of a group are all alike; make them the same, or drop the column with --column %s=", first.place().from(r.place()), f))
			}
		}
		if r.t.has(machinesField) && r.cell(machinesField).Missing() {
			im.note(fmt.Sprintf("A blank under %q is one machine.", r.t.columns[machinesField].text))
		}
		count, own := ptr.Deref(r.count(machinesField), 1), int32(0)
		if machines += count; len(rows) > 1 && count == 1 {
			own = int32(min(machines, math.MaxInt32))
		}
		failures.add(r, count)
		r.readDowntime(group, own)
	}
	if len(rows) > 1 || !first.cell(machinesField).Missing() {
		group.Machines = new(int32(min(machines, math.MaxInt32)))
	}
	if group.Breakdowns = failures.breakdowns(machines); len(rows) > 1 {
		im.note(fmt.Sprintf("%s has a row for each machine. A group's machines count in the order of their names, and share the mean of their breakdowns.", first.t))
	}
	if time := ptr.Deref(first.duration(changeoverField), 0); time > 0 {
		group.Changeovers = &v1alpha1.Changeovers{Default: tidy(time)}
	}
	first.addHours(&group.Calendar, first.text(groupField))
	im.groups.setNeeds(key, first.needs())
	first.readBatch(key)
	if !ptr.Deref(first.interruptible(), true) {
		group.Interruptible = new(false)
	}
	im.groups.setWait(key, first.duration(waitField))
	im.groups.efficiencies[key] = first.share(efficiencyField)
	if c := first.t.columns[capacityField]; c.period && c.unit != 0 && !strings.Contains(fold(c.text), "w") {
		hours, _ := first.t.numbers.Duration(first.cell(capacityField), first.t.Separator, c.unit, sheet.Shifts{})
		im.groups.dailyHours[key] = hours / 3600
	}
}

// failureRate sums up the breakdowns of a group's machines.
type failureRate struct{ rate, repair, square float64 }

func (f *failureRate) add(r record, machines float64) {
	between, repair, spread := r.duration(mtbfField), r.duration(repairField), ptr.Deref(r.duration(repairStdDevField), 0)
	switch {
	case between != nil && repair != nil && *between > 0:
		rate := machines / *between
		f.rate, f.repair, f.square = f.rate+rate, f.repair+rate**repair, f.square+rate*spread*spread
	case ptr.Deref(between, 0) > 0 || ptr.Deref(repair, 0) > 0:
		r.im.fail(r.place(), "breakdowns need both a mean time between them and a repair time; give both, or neither")
	}
}

func (f *failureRate) breakdowns(machines float64) *v1alpha1.Breakdowns {
	if f.rate == 0 {
		return nil
	}
	return &v1alpha1.Breakdowns{MeanTimeBetween: tidy(machines / f.rate), RepairTime: tidy(f.repair / f.rate), RepairStdDev: tidy(math.Sqrt(f.square / f.rate))}
}

func (r record) looksLikeMachines() bool {
	// A loose header for the group needs a sure one beside it, or orders for an "Operation" with a "Quantity" would pass.
	return r.t.columns[groupField].rank(groupField) <= weakRank+1 || slices.ContainsFunc(r.t.role.needs[1], func(f field) bool {
		c, has := r.t.columns[f]
		return has && c.rank(f) <= sureRank
	})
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
	// A group that no order needs tonight is no slip, unless its name is near one that is.
	switch _, near := suggest.Closest(name, known); {
	case where == nil:
		im.stale(prefix + unknown("group", name, known))
	case near || name == "":
		im.fail(where, prefix+unknown("group", name, known))
	default:
		im.warn(fmt.Sprintf("No order needs a group %q, and the table of machines has none, so what is said of it is passed over.", name))
	}
	return nil
}

// readDowntime reads when a row's machine, or else any one of its group, is down.
func (r record) readDowntime(group *v1alpha1.MachineGroup, machine int32) {
	planned := !r.cell(outageFromField).Missing() || !r.cell(outageUntilField).Missing()
	if planned && !r.t.has(outageUntilField) {
		r.addOutage(group, machine, downUntilField)
		return
	}
	if until := r.moment(downUntilField); until != nil && (until.dated || until.offset > 0) {
		outage := r.outageUntil(until)
		outage.Machine = cmp.Or(machine, anyMachine)
		group.Unavailable = append(group.Unavailable, outage)
	}
	if planned {
		r.addOutage(group, machine, outageUntilField)
	}
}

// anyMachine stands for one that is down, until seatJobs picks it.
const anyMachine = -1
