// Package flags has what a user gives to an import: the files, and the flags that say how to read them.
package flags

import (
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
	// SameStepParallel says that such rows are all done, side by side.
	SameStepParallel bool
	// DeductShortfall says that the pieces which a finished step lacks are lost, and not only unbooked.
	DeductShortfall bool
	// DueAtMidnight says that due dates at 00:00 mean that moment, and QueueExtraStarted that a started step may lack a machine.
	DueAtMidnight, QueueExtraStarted bool
	Priority                         Direction
	Unbooked                         Unbooked
	// Strict makes a question of whatever could change the work and is not read, but for the columns and sheets in Tolerated.
	Strict    bool
	Tolerated []string
	// Accepted names the doubts that no other flag dismisses, and that need not be told.
	Accepted []string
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

	// Purpose is set by the importer itself.
	Purpose Purpose
}

// Purpose is what some files are read for.
type Purpose int

// The purposes. Of past orders only a sample goes into the model. Logs are read with no export beside them, and reports for where the orders stand.
const (
	OpenOrders Purpose = iota
	PastOrders
	Logs
	Reports
)

// OfPast reports whether the files hold past orders.
func (o *Options) OfPast() bool { return o.Purpose == PastOrders }

// LogsOnly reports whether there is no export, but only logs.
func (o *Options) LogsOnly() bool { return o.Purpose == Logs || o.Purpose == Reports }

// TimeZero returns AsOf, or else the present.
func (o *Options) TimeZero() time.Time {
	if zero, err := time.Parse(time.RFC3339, string(o.AsOf)); err == nil {
		return zero
	}
	return o.Now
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

// Layout is how one table was read. A profile keeps it, to read later exports the same way and to notice when they change.
type Layout struct {
	Role    string
	Columns []LaidColumn
	// DateOrder and Decimal are what its cells showed, for a night on which they show nothing.
	DateOrder sheet.DateOrder
	Decimal   byte
}

// LaidColumn is a header, with its field if it has one.
type LaidColumn struct{ Header, Field string }

// Value is what a word means in a field's column.
type Value struct{ Field, Word, Meaning string }

// Format is the layout of a text file.
type Format string

// The formats. The zero Format is whichever fits.
const (
	Tables    Format = "table"
	ORLibrary Format = "orlib"
	Taillard  Format = "taillard"
	FJS       Format = "fjs"
)

// Unbooked is what to make of a step that is not done, though a later one has begun.
type Unbooked string

// The answers. With none, it is asked.
const (
	UnbookedDone Unbooked = "done"
	UnbookedOpen Unbooked = "open"
)

// Direction is the way that priorities in numbers run.
type Direction string

// The directions.
const (
	LowFirst  Direction = "low-first"
	HighFirst Direction = "high-first"
)

// ArrivalSource is what the orders still to come are modelled on.
type ArrivalSource string

// The sources. With none named, the best that the files have is taken.
const (
	FromPast    ArrivalSource = "past"
	FromHistory ArrivalSource = "history"
	FromOpen    ArrivalSource = "open"
	NoArrivals  ArrivalSource = "none"
)
