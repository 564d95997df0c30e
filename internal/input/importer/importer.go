// Package importer makes a ShopModel from a planner's spreadsheets, or from a benchmark instance.
// It never guesses silently: it notes how it read each file, and refuses what could mean two things.
package importer

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// Report says how the files were read.
type Report struct {
	// Notes end with an overview of the model, if there is one.
	Notes, Warnings []string
	Layouts         []Layout
	// AsOf is time zero, and OpenEnded says that the orders or operations have no line end after their last row.
	AsOf      v1alpha1.DateTime
	OpenEnded bool
	// ExportedAt is when the oldest of the files that say where the orders stand was written, or the present if that is not known.
	ExportedAt time.Time
	// Zero is time zero, or the present if the model has none.
	Zero time.Time
	// Log is nil unless a history shows when orders were worked on.
	Log *learn.Log
	// Standards are the planned times that the history does not bear out.
	Standards []learn.Standard
}

// ErrNoOrders is for files that are sound, and hold no order to plan.
var ErrNoOrders = errors.New("there are no jobs")

// Import reads the files as one shop. The report comes with an error too.
func Import(files []File, o Options) (*v1alpha1.ShopModelSpec, Report, error) {
	im := newImporter(o, false)
	spec, err := im.read(files)
	report := Report{AsOf: im.AsOf, Zero: im.timeZero(), ExportedAt: im.exportTime(files)}
	if err == nil {
		for _, t := range im.tables {
			report.Layouts = append(report.Layouts, t.layout())
			report.OpenEnded = report.OpenEnded || t.OpenEnded && im.isLive(t)
		}
		im.summarise(spec)
		report.Log, report.Standards = im.logOf(spec), im.standards()
		// The past orders may be read from the same files, and need the room.
		im.tables, im.misfits, im.jobs = nil, nil, jobList{}
		err = im.lookAhead(spec, files)
	}
	if err == nil {
		im.note(im.overview(spec))
	} else {
		spec = nil
	}
	report.Notes, report.Warnings = im.notes, im.warnings
	return spec, report, err
}

// lookAhead adds the orders still to come, for which it reads the past ones.
func (im *importer) lookAhead(spec *v1alpha1.ShopModelSpec, files []File) (err error) {
	var past *v1alpha1.ShopModelSpec
	// Flags that name a sheet or a group may find none there, and nobody asks how many machines there were.
	o := im.Options
	o.Machines, o.History, o.Floor = nil, nil, Floor{Outside: o.Outside, Waits: o.Waits, AbsentPartsDone: true}
	if !im.unitAsked {
		o.TimeUnit = ""
	}
	switch finished := slices.Contains(slices.Collect(maps.Values(im.leftOut)), isFinished); {
	case o.Past != nil:
		o.Tables = nil
		reader := im.pastReader(o)
		past, err = reader.read(o.Past)
		for _, t := range reader.tables {
			im.note("--past: " + reader.notes[t.note])
		}
		if err != nil {
			return fmt.Errorf("--past: %w", err)
		}
	case finished && o.Arrivals != NoArrivals && o.Arrivals != FromOpen:
		// Nobody asked for the finished orders, so if they cannot be read the open ones serve.
		past, _ = im.pastReader(o).read(files)
	}
	said, err := im.addArrivals(spec, past)
	im.notes = append(im.notes, said...)
	return err
}

// pastReader returns an importer for past orders, which gives them the times and the batch machines that this one has learned.
func (im *importer) pastReader(o Options) *importer {
	reader := newImporter(o, true)
	reader.history.times, reader.history.bySteps = im.history.times, im.history.bySteps
	reader.batches = maps.Clone(im.batches)
	return reader
}

func newImporter(o Options, past bool) *importer {
	if o.Location == nil {
		o.Location = time.UTC
	}
	if o.Calendar = o.Calendar.DeepCopy(); o.Now.IsZero() {
		o.Now = time.Now()
	}
	return &importer{
		Options: o, past: past, unitAsked: o.TimeUnit != "", order: text.NaturalOrder(), said: map[string]bool{}, raised: map[string]*fault{}, leftOut: map[string]fate{},
		history:  history{times: &learn.Times{}, clocks: map[string]*calendar.Calendar{}, titles: map[string]bool{}, strangers: map[string]bool{}},
		statuses: map[string]state{}, allWeek: map[*v1alpha1.OwnCalendar]bool{}, wholeRoutes: map[string][]v1alpha1.Operation{},
		groups: groupList{efficiencies: map[string]float64{}, dailyHours: map[string]float64{}}, batches: map[string]batch{},
	}
}

// read goes on past faults and questions for as long as the rest means anything, so that all are told at once.
func (im *importer) read(files []File) (spec *v1alpha1.ShopModelSpec, err error) {
	if len(files) == 1 && len(bytes.TrimSpace(bytes.TrimPrefix(files[0].Data, []byte("\ufeff")))) == 0 {
		im.dateExport(files)
		return nil, fmt.Errorf("%s: the file is empty, so %w", files[0], ErrNoOrders)
	}
	if im.checkFlags(); im.faults == nil {
		im.load(files)
	}
	if im.faults == nil {
		im.checkFlagsUsed()
		im.byProduct = im.routesByProduct()
		im.dateExport(files)
		im.findWorkingDay()
		im.settleColumns()
		im.chooseUnit()
		im.findLeftOut()
		if im.readRoutes() {
			im.readOrders()
		}
	}
	if len(im.jobs.all) > 0 || im.faults == nil {
		if im.checkSize() {
			for _, stage := range []func(){
				im.settleProgress, im.linkJobs, im.seatVendors, im.readMachines, im.settleBatches, im.readChangeovers, im.readPools, im.seatRunning,
				im.readCalendars, im.readOutages, im.readHistory, im.settleStarts, im.settleFirst,
			} {
				stage()
			}
			spec = im.build()
		}
	}
	for _, t := range im.tables {
		im.notes[t.note] = t.describe(im.faults == nil)
	}
	switch {
	case im.faults != nil:
		return nil, im.failure()
	case spec == nil && len(im.leftOut) > 0:
		return nil, fmt.Errorf("%s: %w but those that are left out", im.tables[0], ErrNoOrders)
	case spec == nil:
		return nil, fmt.Errorf("%s: %w below the header", im.tables[0], ErrNoOrders)
	}
	return spec, nil
}

type importer struct {
	Options
	tables  []*table
	misfits []misfit
	// units and values are those of the flags, by header and by field and word.
	units  map[string]measure
	values map[field]map[string]string
	// statuses has the known words that have come up.
	statuses map[string]state
	// instance says that the shop is from a benchmark file, whose due dates are whole numbers by custom.
	instance bool
	// past says that the files hold past orders, of which only a sample goes into the model.
	past bool
	// logsOnly says that there is no export, but only logs.
	logsOnly bool
	// byProduct says that the operations are routings.
	byProduct bool

	// unit is the model's, and plainUnit that of a column whose header names none.
	unit, plainUnit sheet.Unit
	unitAsked       bool
	shifts          sheet.Shifts
	// share is that of workingShare, once it is known.
	share float64

	jobs    jobList
	leftOut map[string]fate
	groups  groupList
	pools   poolList
	order   func(a, b string) int
	// batches has the groups of batch machines.
	batches map[string]batch
	// used has the groups that a job needs.
	used map[string]bool
	// allWeek has the calendars that work around the clock. Others with no shifts get the shop's.
	allWeek     map[*v1alpha1.OwnCalendar]bool
	wholeRoutes map[string][]v1alpha1.Operation
	history     history

	notes, warnings []string
	said            map[string]bool
	faults          []*fault
	raised          map[string]*fault
	// complaints counts every fault raised, repeated or not.
	complaints      int
	askedAboutDates bool
}

// note tells the user something, once.
func (im *importer) note(message string) {
	if !im.said[message] {
		im.said[message] = true
		im.notes = append(im.notes, message)
	}
}

// warn is for what is probably wrong, and need not be.
func (im *importer) warn(message string) {
	if !im.said[message] {
		im.said[message] = true
		im.warnings = append(im.warnings, message)
	}
}

// stale is for a flag that names something which the files lack. Typed by hand that is a slip, but a profile outlives the orders that it was made on.
func (im *importer) stale(message string) {
	switch {
	case im.past || im.logsOnly && im.Layouts != nil:
	case im.Layouts != nil:
		im.warn(message)
	default:
		im.fail(nil, message)
	}
}
