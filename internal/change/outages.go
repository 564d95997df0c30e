package change

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// down changes nothing if the outage is over by time zero, just as an extra shift in the past does.
func (e editor) down(c v1alpha1.DownChange) *Error {
	group, err := e.groupWith("down", c.Group, c.Machine)
	switch {
	case err != nil:
		return err
	case (c.Until != nil) == (c.UntilAt != ""):
		return refuse("down.until", "say when it is back, with one of until (a time from time zero) and untilAt (a date)")
	case c.From != nil && c.FromAt != "":
		return refuse("down.from", "give from or fromAt, not both")
	}
	outage := v1alpha1.Outage{Machine: c.Machine, From: c.From, FromAt: c.FromAt, Until: ptr.Deref(c.Until, 0), UntilAt: c.UntilAt}
	if e.begun(outage) && e.over(outage) {
		return nil
	}
	// An outage with no beginning states that the machine is empty, and may be listed only once.
	listed := slices.ContainsFunc(group.Unavailable, func(o v1alpha1.Outage) bool { return o.Machine == c.Machine })
	running := slices.ContainsFunc(e.running(), func(r runningStep) bool { return r.seat == seat{group.Name, c.Machine} })
	if c.From == nil && c.FromAt == "" && (listed || running) {
		outage.From = new(0.0)
	}
	group.Unavailable = append(group.Unavailable, outage)
	return nil
}

func (e editor) up(c v1alpha1.UpChange) *Error {
	group, err := e.groupWith("up", c.Group, c.Machine)
	if err != nil {
		return err
	}
	var left []v1alpha1.Outage
	for _, outage := range group.Unavailable {
		switch {
		case !e.begun(outage) || e.over(outage) || c.Machine != 0 && outage.Machine != 0 && outage.Machine != c.Machine:
			left = append(left, outage)
		case c.Machine != 0 && outage.Machine == 0:
			// The rest of the group stays down.
			if outage.FromAt == "" {
				outage.From = new(0.0)
			}
			for outage.Machine = 1; outage.Machine <= ptr.Deref(group.Machines, 1); outage.Machine++ {
				if outage.Machine != c.Machine {
					left = append(left, outage)
				}
			}
		}
	}
	group.Unavailable = left
	return nil
}

// groupWith returns a group that has some machine. Every group has machine 0, which stands for all.
func (e editor) groupWith(kind, name string, machine int32) (*v1alpha1.MachineGroup, *Error) {
	group, err := e.group(kind, name)
	if err == nil && (machine < 0 || machine > ptr.Deref(group.Machines, 1)) {
		err = refuse(kind+".machine", "there is no machine %d, as group %q has %s; correct the number, or leave it out for all",
			machine, group.Name, text.Count(int(ptr.Deref(group.Machines, 1)), "machine"))
	}
	return group, err
}

func (e editor) begun(o v1alpha1.Outage) bool { return !e.afterZero(ptr.Deref(o.From, 0), o.FromAt) }

func (e editor) over(o v1alpha1.Outage) bool { return !e.afterZero(o.Until, o.UntilAt) }

// afterZero reports whether a time, which is a date if that is given, is still to come.
func (e editor) afterZero(number float64, date v1alpha1.DateTime) bool {
	if date == "" {
		return number > 0
	}
	zero, _ := parseDate(cmp.Or(e.AsOf, convert.DateTime(e.now)))
	t, _ := parseDate(date)
	return t.After(zero)
}
