package rows

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

var numberedMachine = regexp.MustCompile(`^(.*?)[ #-]*(\d{1,4})$`)

// readOutages applies the table of maintenance, and then --outage.
func (in *Reader) readOutages() {
	if t := in.Source.Only(columns.OutagesRole); t != nil {
		for r := range in.Records(t) {
			if r.Cell(columns.OutageFrom).Missing() && r.Cell(columns.OutageUntil).Missing() {
				r.Pass("with no times")
			} else if r.Text(columns.Group) == "" {
				r.fail(columns.Group, "it is blank; give the machine group")
			} else if group, machine := in.knownMachine(r.Place(), "", r.Text(columns.Group)); group != nil {
				r.addOutage(group, machine, columns.OutageUntil)
			} else {
				r.Pass("of a group that the shop lacks")
			}
		}
	}
	for _, pair := range in.flags.Outages {
		from, until, ranged := strings.Cut(pair.Value, "..")
		if !ranged {
			in.Fail(nil, `--outage %q must be like "mill#2=2026-12-22 08:00..2026-12-22 12:00"`, pair.Name+"="+pair.Value)
		} else if group, machine := in.knownMachine(nil, "--outage: ", pair.Name); group != nil {
			in.flagRecord("--outage", []columns.Field{columns.OutageFrom, columns.OutageUntil}, from, until).addOutage(group, machine, columns.OutageUntil)
		}
	}
}

// knownMachine finds a group by its name, or by that of one of its machines, such as "Mill #2".
func (in *Reader) knownMachine(where fmt.Stringer, prefix, name string) (g *Group, machine int32) {
	if match := numberedMachine.FindStringSubmatch(name); match != nil && !in.Groups.Knows(name) && in.Groups.Spellings[words.Caseless(match[1])] != nil {
		number, _ := strconv.Atoi(match[2])
		name, machine = match[1], int32(number)
	}
	return in.knownGroup(where, prefix, name), machine
}

// addOutage reads a row's planned outage, whose end is in some column.
func (r Record) addOutage(g *Group, machine int32, end columns.Field) {
	machine = cmp.Or(r.outageMachine(), machine)
	complaints := r.in.Complaints
	from, until, length := r.Moment(columns.OutageFrom), r.Moment(end), r.Duration(columns.OutageLength)
	if until == nil && from != nil && length != nil {
		until = &Moment{Offset: from.Offset + *length, Dated: from.Dated, Unix: from.Unix + int64(min(*length*r.in.Unit.Seconds(), 1e10)), Doubt: from.Doubt}
	}
	if until == nil {
		if r.in.Complaints == complaints {
			r.in.Fail(r.Place(), "the outage has no end; give one")
		}
		return
	}
	if machine == 0 && g.Machines != nil && *g.Machines > 1 {
		r.in.Note("An outage that names no machine stops its whole group.")
	}
	outage := r.outageUntil(until)
	outage.From, outage.FromAt = WriteMoment(Fact[Moment]{Value: from, At: r.Place()}, r.in.flags.Location, r.in.List)
	if outage.Machine = machine; until.Dated || until.Offset >= 0 {
		g.Outages = append(g.Outages, outage)
	}
}

// outageMachine returns the number in a cell such as "2" or "Mill #2", and 0 for the whole group.
func (r Record) outageMachine() int32 {
	text := r.Text(columns.OutageMachine)
	if r.Cell(columns.OutageMachine).Missing() || r.Says(columns.OutageMachine, shopWords) || words.Caseless(text) == words.Caseless(r.Text(columns.Group)) {
		return 0
	}
	number, err := r.t.Numbers.Number(r.Cell(columns.OutageMachine), r.t.Separator)
	if match := numberedMachine.FindStringSubmatch(text); err != nil && match != nil {
		number, _ = strconv.ParseFloat(match[2], 64)
	}
	if number < 1 || number > shop.MaxMachines || number != math.Trunc(number) {
		r.fail(columns.OutageMachine, "%q is no machine's number; count from 1 in its group, or leave it blank for the whole group", text)
		return 0
	}
	return int32(number)
}

func (r Record) outageUntil(until *Moment) (outage v1alpha1.Outage) {
	number, date := WriteMoment(Fact[Moment]{Value: until, At: r.Place()}, r.in.flags.Location, r.in.List)
	if outage.UntilAt = date; number != nil {
		outage.Until = *number
	}
	return outage
}
