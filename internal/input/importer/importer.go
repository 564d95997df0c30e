// Package importer makes a ShopModel from a planner's spreadsheets, or from a benchmark instance.
// It never guesses silently: it notes how it read each file, and refuses what could mean two things.
package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// File is a file's name and contents.
type File struct {
	Name string
	Data []byte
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
	// SameStep says that rows with one step number are alternatives.
	SameStep bool

	// What the files do not say.
	TimeUnit  v1alpha1.TimeUnit
	Location  *time.Location
	AsOf      v1alpha1.DateTime
	Calendar  *v1alpha1.Calendar
	DueFactor *float64
	CV        float64
	// Weights, if set, are those of the first fifth of the jobs, the middle, and the last fifth.
	Weights  []float64
	Machines []MachineCount
	History  *File
	// Arrivals says where the orders still to come are taken from. Past, if given, holds past orders in the form of the open ones.
	Arrivals ArrivalSource
	Past     []File

	Floor
}

// Floor is the flags that say what a real shop has. A pair's name is a group's, a pool's or a job's, and its value is as the user wrote it.
type Floor struct {
	Shifts, Closed, Outages, Pools, Needs, Waits, After []Pair
	// Outside names the groups that are subcontractors, and Holds the jobs on hold.
	Outside, Holds []string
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

const maxFaults = 20

// Import reads the files as one shop. The notes say how it read them, and come with an error too.
func Import(files []File, o Options) (spec *v1alpha1.ShopModelSpec, notes []string, err error) {
	if spec, notes, err = read(files, o, false); err != nil {
		return nil, notes, err
	}
	var past *v1alpha1.ShopModelSpec
	if o.Past != nil {
		// Flags that name a sheet or a group may find none there, and nobody asks how many machines there were.
		o.Tables, o.Machines, o.Floor = nil, nil, Floor{Outside: o.Outside, Waits: o.Waits, AbsentPartsDone: true}
		if past, _, err = read(o.Past, o, true); err != nil {
			return nil, notes, fmt.Errorf("--past: %w", err)
		}
	}
	said, err := addArrivals(spec, past, o.Arrivals)
	if err != nil {
		spec = nil
	}
	return spec, append(notes, said...), err
}

func read(files []File, o Options, past bool) (spec *v1alpha1.ShopModelSpec, notes []string, err error) {
	if o.Location == nil {
		o.Location = time.UTC
	}
	o.Calendar = o.Calendar.DeepCopy()
	im := &importer{Options: o, past: past, said: map[string]bool{}, allWeek: map[*v1alpha1.OwnCalendar]bool{}, order: byName()}
	stages := []func(){
		func() { im.load(files) }, im.checkFlagsUsed, im.chooseUnit, im.readRoutes, im.readOrders,
		im.checkSize, im.linkJobs, im.seatVendors, im.readMachines, im.readPools, im.readCalendars, im.readOutages, im.readHistory, func() { spec = im.build() },
	}
	for _, stage := range stages {
		if stage(); len(im.faults) > 0 {
			return nil, im.notes, im.failure()
		}
	}
	return spec, im.notes, nil
}

type importer struct {
	Options
	tables []*table
	// instance says that the shop is from a benchmark file, whose due dates are whole numbers by custom.
	instance bool
	// past says that the files hold past orders, of which only a sample goes into the model.
	past   bool
	unit   sheet.Unit
	jobs   jobList
	groups groupList
	pools  poolList
	order  func(a, b string) int
	// share is that of workingShare, once it is known.
	share float64
	// allWeek has the calendars that work around the clock. Others with no shifts get the shop's.
	allWeek map[*v1alpha1.OwnCalendar]bool

	notes, faults []string
	said          map[string]bool
}

// note tells the user something, once.
func (im *importer) note(message string) {
	if !im.said[message] {
		im.said[message] = true
		im.notes = append(im.notes, message)
	}
}

func (im *importer) fail(where fmt.Stringer, message string) {
	if where != nil {
		message = where.String() + ": " + message
	}
	if !im.said[message] {
		im.said[message] = true
		im.faults = append(im.faults, message)
	}
}

func (im *importer) failure() error {
	if len(im.faults) == 1 {
		return errors.New(im.faults[0])
	}
	shown := slices.Clone(im.faults[:min(len(im.faults), maxFaults)])
	if more := len(im.faults) - maxFaults; more > 0 {
		shown = append(shown, fmt.Sprintf("and %d more", more))
	}
	return fmt.Errorf("%d faults:\n  %s", len(im.faults), strings.Join(shown, "\n  "))
}

func (f File) String() string { return f.Name }

// place is a row of a sheet.
type place struct {
	sheet *sheet.Sheet
	row   int
}

func (p place) String() string {
	if p.row == 0 {
		return p.sheet.String() // It is a flag.
	}
	return fmt.Sprintf("%s, row %d", p.sheet, p.row)
}

// from names the place to a reader who is already at another.
func (p place) from(other place) string {
	if p.sheet == other.sheet {
		return fmt.Sprintf("row %d", p.row)
	}
	return p.String()
}

// some lists the first few of many names.
func some(names []string) string {
	const few = 8
	quoted := make([]string, min(len(names), few))
	for i := range quoted {
		quoted[i] = fmt.Sprintf("%q", names[i])
	}
	if len(names) > few {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-few)
	}
	return strings.Join(quoted, ", ")
}
