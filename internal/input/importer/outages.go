package importer

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var numberedMachine = regexp.MustCompile(`^(.*?)[ #-]*(\d{1,4})$`)

func (r record) looksLikeOutage() bool {
	if r.t.columns[groupField].rank(groupField) > weakRank+1 {
		return false // Operations with a start and an end are no machines.
	}
	if _, err := r.t.dates.Date(r.cell(outageFromField)); !errors.Is(err, sheet.ErrNotADate) || r.t.columns[outageFromField].rank(outageFromField) == 0 {
		return true
	}
	// Numbers under From and To are families, if a time stands beside them.
	_, err := r.t.numbers.Number(r.cell(outageFromField), r.t.Separator)
	return err == nil && !slices.ContainsFunc(r.t.headers, func(h header) bool {
		return h.rank(timeField) != noMatch || h.rank(setupField) != noMatch
	})
}

// readOutages applies the table of maintenance, and then --outage.
func (im *importer) readOutages() {
	if t := im.only(outagesRole); t != nil {
		for r := range im.records(t) {
			if r.cell(outageFromField).Missing() && r.cell(outageUntilField).Missing() {
				r.pass("with no times")
			} else if r.text(groupField) == "" {
				r.fail(groupField, "it is blank; give the machine group")
			} else if group, machine := im.knownMachine(r.place(), "", r.text(groupField)); group != nil {
				r.addOutage(group, machine, outageUntilField)
			} else {
				r.pass("of a group that the shop lacks")
			}
		}
	}
	for _, pair := range im.Outages {
		from, until, ranged := strings.Cut(pair.Value, "..")
		if !ranged {
			im.fail(nil, fmt.Sprintf(`--outage %q must be like "mill#2=2026-12-22 08:00..2026-12-22 12:00"`, pair.Name+"="+pair.Value))
		} else if group, machine := im.knownMachine(nil, "--outage: ", pair.Name); group != nil {
			im.flagRecord("--outage", []field{outageFromField, outageUntilField}, from, until).addOutage(group, machine, outageUntilField)
		}
	}
}

// flagRecord lets a flag's values be read as cells are.
func (im *importer) flagRecord(flag string, fields []field, values ...string) record {
	var row sheet.Row
	var headers []header
	for i, f := range fields {
		headers, row.Cells = append(headers, header{text: string(f)}), append(row.Cells, sheet.Cell{Text: strings.TrimSpace(values[i])})
	}
	r := record{im, newGrid(&sheet.Sheet{File: flag}, 0, headers, []sheet.Row{row}).as(ignoredRole), row}
	r.t.numbers.Decimal, r.t.dates.Order = cmp.Or(im.Decimal, '.'), im.DateOrder
	for i, f := range fields {
		r.t.take(f, i)
	}
	return r
}

// knownMachine finds a group by its name, or by that of one of its machines, such as "Mill #2".
func (im *importer) knownMachine(where fmt.Stringer, prefix, name string) (group *v1alpha1.MachineGroup, machine int32) {
	if match := numberedMachine.FindStringSubmatch(name); match != nil && im.groups.names[caseless(name)] == nil && im.groups.names[caseless(match[1])] != nil {
		number, _ := strconv.Atoi(match[2])
		name, machine = match[1], int32(number)
	}
	return im.knownGroup(where, prefix, name), machine
}

// addOutage reads a row's planned outage, whose end is in some column.
func (r record) addOutage(group *v1alpha1.MachineGroup, machine int32, end field) {
	machine = cmp.Or(r.outageMachine(), machine)
	complaints := r.im.complaints
	from, until, length := r.moment(outageFromField), r.moment(end), r.duration(outageLengthField)
	if until == nil && from != nil && length != nil {
		until = &moment{offset: from.offset + *length, dated: from.dated, unix: from.unix + int64(min(*length*r.im.unit.Seconds(), 1e10)), doubt: from.doubt}
	}
	if until == nil {
		if r.im.complaints == complaints {
			r.im.fail(r.place(), "the outage has no end; give one")
		}
		return
	}
	if machine == 0 && group.Machines != nil && *group.Machines > 1 {
		r.im.note("An outage that names no machine stops its whole group.")
	}
	outage := r.outageUntil(until)
	outage.From, outage.FromAt = r.im.write(fact[moment]{value: from, at: r.place()})
	if outage.Machine = machine; until.dated || until.offset >= 0 {
		group.Unavailable = append(group.Unavailable, outage)
	}
}

// outageMachine returns the number in a cell such as "2" or "Mill #2", and 0 for the whole group.
func (r record) outageMachine() int32 {
	text := r.text(outageMachineField)
	if r.cell(outageMachineField).Missing() || r.says(outageMachineField, shopWords) || caseless(text) == caseless(r.text(groupField)) {
		return 0
	}
	number, err := r.t.numbers.Number(r.cell(outageMachineField), r.t.Separator)
	if match := numberedMachine.FindStringSubmatch(text); err != nil && match != nil {
		number, _ = strconv.ParseFloat(match[2], 64)
	}
	if number < 1 || number > shop.MaxMachines || number != math.Trunc(number) {
		r.fail(outageMachineField, fmt.Sprintf("%q is no machine's number; count from 1 in its group, or leave it blank for the whole group", text))
		return 0
	}
	return int32(number)
}

func (r record) outageUntil(until *moment) (outage v1alpha1.Outage) {
	number, date := r.im.write(fact[moment]{value: until, at: r.place()})
	if outage.UntilAt = date; number != nil {
		outage.Until = *number
	}
	return outage
}

// sortOutages keeps the output from depending on the order of the rows.
func sortOutages(outages []v1alpha1.Outage) {
	start := func(o v1alpha1.Outage) float64 {
		date, _ := time.Parse(time.RFC3339, string(o.FromAt))
		return float64(date.Unix()) + *cmp.Or(o.From, new(0.0))
	}
	slices.SortStableFunc(outages, func(a, b v1alpha1.Outage) int {
		return cmp.Or(cmp.Compare(start(a), start(b)), int(a.Machine-b.Machine))
	})
}
