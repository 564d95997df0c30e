package importer

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// File is a file's name and contents.
type File struct {
	Name string
	Data []byte
	// Time is when it was written, if that is known.
	Time time.Time
}

// Options are the flags of `shopplan import`. The zero value leaves everything to the files.
type Options struct {
	// How to read.
	Encoding  string
	Separator rune
	Decimal   byte
	DateOrder sheet.DateOrder
	Format    Format
	// Columns and Tables are NAME=VALUE pairs: a field and its header, a role and its sheet or file.
	Columns, Tables []Pair
	// Units pairs a header with what its numbers count.
	Units  []Pair
	Values []Value
	// SameStep says that rows with one step number are alternatives, and DatesPerStep that a row's dates are its step's.
	SameStep, DatesPerStep bool
	// DueAtMidnight says that due dates at 00:00 mean that moment, and QueueExtraStarted that a started step may lack a machine.
	DueAtMidnight, QueueExtraStarted bool
	Priority                         Direction
	Unbooked                         Unbooked
	// Layouts are a profile's. NewLayout says that the files may differ from them.
	Layouts   []Layout
	NewLayout bool

	// What the files do not say.
	TimeUnit v1alpha1.TimeUnit
	Location *time.Location
	AsOf     v1alpha1.DateTime
	// Unattended is for a model that nobody looks at before it is used. With no AsOf it gets the export's time, and an export that seems cut off is refused.
	Unattended bool
	// Now stands for time zero in the notes, if there is no AsOf.
	Now       time.Time
	Calendar  *v1alpha1.Calendar
	DueFactor *float64
	CV        float64
	// MaxTardiness is a length of working time as the user wrote it, or "none".
	MaxTardiness string
	// Overtime is what could be worked beyond the calendars.
	Overtime *v1alpha1.Overtime
	// Weights, if set, are those of the first fifth of the jobs, the middle, and the last fifth.
	Weights  []float64
	Machines []MachineCount
	// History has the logs of past work. NoDelays says that only times are to be learned from them.
	History  []File
	NoDelays bool
	// Arrivals says where the orders still to come are taken from. Past, if given, holds past orders in the form of the open ones.
	Arrivals ArrivalSource
	Past     []File

	Floor
}

// Floor is the flags that say what a real shop has. A pair's name is a group's, a pool's or a job's, and its value is as the user wrote it.
type Floor struct {
	Shifts, Closed, Outages, Pools, Needs, SetupNeeds, Batches, Waits, After []Pair
	// Outside names the groups that are subcontractors, and Holds the jobs on hold.
	Outside, Holds []string
	// First names jobs, or steps as JOB:STEP, and Uninterruptible the groups whose steps may not pause.
	First, Uninterruptible []string
	// AbsentPartsDone says that a job which another waits for, and which no file has, is finished.
	AbsentPartsDone bool
}

// Pair is a flag's NAME=VALUE.
type Pair struct{ Name, Value string }

// MachineCount is the size of a group.
type MachineCount struct {
	Group    string
	Machines int32
}

func (f File) String() string { return f.Name }

// checkFlags refuses what is wrong with the flags whatever the files hold.
func (im *importer) checkFlags() {
	for _, pair := range im.Columns {
		if fieldNamed(pair.Name) == "" && pair.Name != ignoreColumn {
			im.fail(nil, "--column: "+unknown("field", pair.Name, append(FieldNames(), ignoreColumn)))
		}
	}
	for _, pair := range im.Tables {
		if !slices.Contains(RoleNames(), pair.Name) {
			im.fail(nil, "--table: "+unknown("role", pair.Name, RoleNames()))
		}
	}
	im.readUnitFlags()
	im.readValueFlags()
	im.checkLayouts()
}

// checkFlagsUsed refuses a flag that matched nothing, as that is a slip.
func (im *importer) checkFlagsUsed() {
	var headers []string
	for _, t := range im.tables {
		headers = append(headers, t.titles()...)
	}
	check := func(flag, header string) {
		if header != "" && !slices.ContainsFunc(headers, func(h string) bool { return sameHeader(h, header) }) {
			im.stale(flag + ": " + unknown("header", header, headers))
		}
	}
	for _, pair := range im.Columns {
		check("--column", pair.Value)
	}
	for _, pair := range im.Units {
		check("--unit", pair.Name)
	}
	for _, pair := range im.Tables {
		if pair.Name != ignoredRole.name && !slices.ContainsFunc(im.tables, func(t *table) bool { return isNamed(t.Sheet, pair.Value) }) {
			im.stale(fmt.Sprintf("--table: no sheet or file is named %q", pair.Value))
		}
	}
}
