package rows

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// readMachines applies the table of machines, and then --machines.
func (in *Reader) readMachines() {
	if t := in.Source.Only(columns.MachinesRole); t != nil {
		in.readMachineTable(t)
	} else if len(in.flags.Machines) == 0 && !in.Benchmark && !in.flags.LogsOnly() {
		in.Note("Each group has one machine; a table of machines, or --machines GROUP=N, changes that.")
	}
	for _, count := range in.flags.Machines {
		if group := in.knownGroup(nil, "--machines: ", count.Group); group != nil {
			group.Machines = &count.Machines
		}
	}
	for _, name := range in.flags.Uninterruptible {
		if group := in.knownGroup(nil, "--uninterruptible: ", name); group != nil {
			group.Uninterruptible = true
		}
	}
	for _, pair := range in.flags.Waits {
		if group := in.knownGroup(nil, "--wait: ", pair.Name); group != nil {
			group.Wait = ptr.Deref(in.flagRecord("--wait", []columns.Field{columns.Wait}, pair.Value).Duration(columns.Wait), 0)
		}
	}
	in.readBatchFlags()
}

func (in *Reader) readMachineTable(t *columns.Table) {
	routed := slices.Sorted(maps.Keys(in.Groups.Spellings))
	rows, retired := map[string][]Record{}, map[string]notes.Answer{}
	for r := range in.Records(t) {
		switch {
		case r.Text(columns.Group) == "" && r.Text(columns.MachineName) != "":
			r.fail(columns.Group, "it is blank; give the machine's group")
		case r.Text(columns.Group) == "":
			r.Pass("with no group")
		case !r.inUse():
			r.Pass("of machines that are not in use")
			retired[words.Caseless(r.Text(columns.Group))] = r.ValueFlag(columns.Status, "open")
		default:
			key := in.Groups.Key(r.Text(columns.Group))
			rows[key] = append(rows[key], r)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(rows)) {
		in.readGroup(key, rows[key])
	}
	var missing []string
	for _, key := range routed {
		switch name := in.Groups.Name(key); {
		case rows[key] != nil:
		case retired[key].Name != "" && in.isNeeded(key):
			in.Ask(t, "orders need %q, and none of its machines is in use; correct its status, or count them with %s", name, retired[key])
		case in.isNeeded(key):
			missing = append(missing, name)
		}
	}
	if len(missing) > 0 {
		in.Warn("%s lacks %s, so each has one machine. Is a name misspelt?", t, notes.Some(missing))
	}
}

func (in *Reader) isNeeded(group string) bool {
	if in.used == nil {
		in.used = map[string]bool{}
		for _, j := range in.Jobs.All {
			for _, s := range j.Steps {
				for _, choice := range append([]Step{s}, s.Alternatives...) {
					in.used[choice.Group] = in.used[choice.Group] || s.Vendor == ""
				}
			}
		}
	}
	return in.used[group]
}

// readGroup reads a group's row, or its row for each machine.
func (in *Reader) readGroup(key string, rows []Record) {
	group, first := in.Groups.Get(key), rows[0]
	slices.SortStableFunc(rows, func(a, b Record) int { return in.order(a.Text(columns.MachineName), b.Text(columns.MachineName)) })
	machines, failures := 0.0, failureRate{}
	for i, r := range rows {
		if i > 0 && r.Text(columns.MachineName) == rows[i-1].Text(columns.MachineName) {
			r.ask("group %q is in %s too; give each group one row with its number of machines, or if each row is a machine name that column with %s",
				r.Text(columns.Group), rows[i-1].Place().From(r.Place()), columns.AnyColumn(columns.MachineName))
		}
		for _, f := range slices.Concat(columns.Hours, columns.OfSteps,
			[]columns.Field{columns.Changeover, columns.Operator, columns.Operators, columns.Tool, columns.Wait, columns.Efficiency, columns.Setup, columns.Teardown, columns.BatchSize}) {
			if r.Text(f) != first.Text(f) {
				r.fail(f, "it differs from %s, and the machines of a group are all alike; make them the same, or drop the column with --column %s=",
					first.Place().From(r.Place()), f)
			}
		}
		if r.t.Has(columns.Machines) && r.Cell(columns.Machines).Missing() {
			in.Note("A blank under %q is one machine.", r.t.Column(columns.Machines).Text)
		}
		count, own := ptr.Deref(r.count(columns.Machines), 1), int32(0)
		if machines += count; len(rows) > 1 && count == 1 {
			own = int32(min(machines, math.MaxInt32))
		}
		failures.add(r, count)
		r.readDowntime(group, own)
	}
	if len(rows) > 1 || !first.Cell(columns.Machines).Missing() {
		group.Machines = new(int32(min(machines, math.MaxInt32)))
	}
	if group.Breakdowns = failures.breakdowns(machines); len(rows) > 1 {
		in.Note("%s has a row for each machine. A group's machines count in the order of their names, and share the mean of their breakdowns.", first.t)
	}
	first.addHours(&group.Hours, first.Text(columns.Group))
	first.readBatch(key)
	group.Changeover, group.Needs, group.Uninterruptible = ptr.Deref(first.Duration(columns.Changeover), 0), first.needs(), !ptr.Deref(first.interruptible(), true)
	group.Wait, group.Efficiency = ptr.Deref(first.Duration(columns.Wait), 0), first.share(columns.Efficiency)
	group.Setup, group.Teardown, group.PiecesAtOnce = first.Duration(columns.Setup), first.Duration(columns.Teardown), ptr.Deref(first.Number(columns.BatchSize), 0)
	for _, name := range first.List(columns.AltGroup) {
		group.Alternatives = append(group.Alternatives, in.Groups.Key(name))
	}
	if c := first.t.Column(columns.Capacity); c.Period && c.Unit != 0 && !strings.Contains(words.Fold(c.Text), "w") {
		hours, _ := first.t.Numbers.Duration(first.Cell(columns.Capacity), first.t.Separator, c.Unit, sheet.Shifts{})
		group.DailyHours = hours / 3600
	}
}

// failureRate sums up the breakdowns of a group's machines.
type failureRate struct{ rate, repair, square float64 }

func (f *failureRate) add(r Record, machines float64) {
	between, repair, spread := r.Duration(columns.MeanTimeBetween), r.Duration(columns.Repair), ptr.Deref(r.Duration(columns.RepairStdDev), 0)
	switch {
	case between != nil && repair != nil && *between > 0:
		rate := machines / *between
		f.rate, f.repair, f.square = f.rate+rate, f.repair+rate**repair, f.square+rate*spread*spread
	case ptr.Deref(between, 0) > 0 || ptr.Deref(repair, 0) > 0:
		r.in.Fail(r.Place(), "breakdowns need both a mean time between them and a repair time; give both, or neither")
	}
}

func (f *failureRate) breakdowns(machines float64) *v1alpha1.Breakdowns {
	if f.rate == 0 {
		return nil
	}
	return &v1alpha1.Breakdowns{MeanTimeBetween: figure.Tidy(machines / f.rate), RepairTime: figure.Tidy(f.repair / f.rate), RepairStdDev: figure.Tidy(math.Sqrt(f.square / f.rate))}
}

func (in *Reader) knownGroup(where fmt.Stringer, prefix, name string) *Group {
	if in.Groups.Knows(name) {
		return in.Groups.Get(words.Caseless(name))
	}
	var known []string
	for _, key := range slices.Sorted(maps.Keys(in.Groups.Spellings)) {
		known = append(known, in.Groups.Name(key))
	}
	// A group that no order needs tonight is no slip, unless its name is near one that is.
	switch _, near := suggest.Closest(name, known); {
	case where == nil:
		in.Stale("%s", prefix+notes.Unknown("group", name, known))
	case near || name == "":
		in.Fail(where, "%s", prefix+notes.Unknown("group", name, known))
	default:
		in.Warn("No order needs a group %q, and the table of machines has none, so what is said of it is passed over.", name)
	}
	return nil
}

// readDowntime reads when a row's machine, or else any one of its group, is down.
func (r Record) readDowntime(g *Group, machine int32) {
	planned := !r.Cell(columns.OutageFrom).Missing() || !r.Cell(columns.OutageUntil).Missing()
	if planned && !r.t.Has(columns.OutageUntil) {
		r.addOutage(g, machine, columns.DownUntil)
		return
	}
	if until := r.Moment(columns.DownUntil); until != nil && (until.Dated || until.Offset > 0) {
		outage := r.outageUntil(until)
		outage.Machine = cmp.Or(machine, AnyMachine)
		g.Outages = append(g.Outages, outage)
	}
	if planned {
		r.addOutage(g, machine, columns.OutageUntil)
	}
}

// AnyMachine stands for one that is down, until seatJobs picks it.
const AnyMachine = -1
