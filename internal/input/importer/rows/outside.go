package rows

import (
	"cmp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// A step at a subcontractor holds none of the shop's machines. It becomes a wait after the step before it.

// isOutside reports whether a row is such a step.
func (r Record) isOutside(timed bool) bool {
	group, lead := r.Text(columns.Group), !r.Cell(columns.LeadTime).Missing()
	switch {
	case group != "" && slices.ContainsFunc(r.in.flags.Outside, func(name string) bool { return words.Caseless(name) == words.Caseless(group) }):
		return true
	case r.Cell(columns.Vendor).Missing():
		if c := r.t.Column(columns.LeadTime); group != "" && lead && r.Text(columns.LeadTime) != "0" && !r.t.Has(columns.Vendor) {
			r.in.Doubt(r.t, c.Text, "%q counts only for steps at a subcontractor, and steps on %q have one; if those are done outside give %s, and if not %s",
				c.Text, group, notes.Option("outside", group), columns.AsIgnored(c.Header))
		}
		return lead && group == "" && !timed && r.Text(columns.Step) != ""
	case r.Says(columns.Vendor, words.No) || r.Says(columns.Vendor, inHouse):
		return false
	case group == "" || lead || r.Says(columns.Vendor, words.Yes) || !timed || !r.Cell(columns.ReturnDate).Missing() && strings.Trim(r.Text(columns.Time), "0.,") == "":
		return true
	}
	r.ask("the step has a vendor, a group and no lead time; if it is done outside give %s, and if not drop the column with %s", notes.Option("outside", group),
		columns.Dropped(columns.Vendor))
	return false
}

func (r Record) outsideStep() Step {
	s := r.anyStep()
	if s.Vendor = cmp.Or(r.Text(columns.Group), "Outside"); r.Text(columns.Group) == "" && !r.Cell(columns.Vendor).Missing() && !r.Says(columns.Vendor, words.Yes) {
		s.Vendor = r.Text(columns.Vendor)
	}
	if s.Party = s.Vendor; !r.Cell(columns.Vendor).Missing() && !r.Says(columns.Vendor, words.Yes) {
		s.Party = r.Text(columns.Vendor)
	}
	if lead := r.Duration(columns.LeadTime); lead != nil {
		s.Wait = new(*lead + ptr.Deref(s.Wait, 0))
	}
	if s.Wait == nil && s.Time == nil && s.Piece == nil && s.State != status.Done && r.Cell(columns.ReturnDate).Missing() {
		r.ask("the step is done outside, and has no lead time; give one, or name its column with %s",
			columns.AnyColumn(columns.LeadTime))
	}
	r.in.Note("A step at a subcontractor becomes a wait, by day and night, after the step before it.")
	return s
}

// seatVendors gives a group to each subcontractor that a job starts at, as there is no step before it to wait after.
func (in *Reader) seatVendors() {
	used := map[string]bool{}
	for _, j := range in.Jobs.All {
		for _, s := range j.Steps {
			used[words.Caseless(s.Vendor)] = true
		}
		if first := &j.Steps[0]; first.Vendor != "" {
			first.Group = in.Groups.Key(first.Vendor)
			in.Note("A job that starts at a subcontractor gets a step of no time on %q, for sending it there.", first.Vendor)
		}
	}
	for _, name := range in.flags.Outside {
		if !used[words.Caseless(name)] && !in.flags.OfPast() {
			in.Stale("--outside: no step is on a group %q; correct the name", name)
		}
	}
}

var inHouse = words.SetOf("internal inhouse own eigen")
