// Package importer makes a ShopModel from a planner's spreadsheets, or from a benchmark instance.
// It never guesses silently: it notes how it read each file, and refuses what could mean two things.
//
// There are three stages. Package columns finds what each column means, rows turns cells into records, and assemble makes a model of those.
package importer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/arrivals"
	"github.com/shopplan/shopplan/internal/input/importer/assemble"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/history"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/learn"
)

// Report says how the files were read.
type Report struct {
	// Notes end with an overview of the model, if there is one.
	Notes, Warnings []string
	// Doubts are what could change the work and was not read. Questions are those in the error that a flag answers.
	Doubts    []notes.Doubt
	Questions []notes.Question
	// Columns has every header with a few of its values, if there are questions.
	Columns []columns.Preview
	Layouts []Layout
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
	said := prepare(&o)
	report := Report{}
	open, err := read(files, nil, &o, nil, said, &report)
	if err == nil {
		err = addNewOrders(open, files, o, said)
	}
	if err == nil {
		said.Note("%s", overviewOf(open, &o, said))
		err = said.Failure()
	}
	report.take(said)
	report.AsOf, report.Zero = o.AsOf, o.TimeZero()
	if err != nil {
		return nil, report, err
	}
	return open.Spec, report, nil
}

// prepare fills in the options' defaults, and returns the notes of a new reading.
func prepare(o *Options) *notes.List {
	if o.Location = cmp.Or(o.Location, time.UTC); o.Now.IsZero() {
		o.Now = time.Now()
	}
	staleness := notes.RefuseStale
	if o.OfPast() || o.LogsOnly() && o.Layouts != nil {
		staleness = notes.IgnoreStale
	} else if o.Layouts != nil {
		staleness = notes.WarnOfStale
	}
	said := notes.New(staleness)
	said.Accepted = o.Accepted
	if o.Strict && !o.OfPast() {
		said.Strict = func(subject string) bool {
			// One odd order must not stop an import that runs every night.
			return !slices.Contains(o.Tolerated, subject) && (subject != outliers || o.Layouts == nil || o.NewLayout)
		}
	}
	return said
}

// take copies what a reading had to say.
func (r *Report) take(said *notes.List) {
	r.Notes, r.Warnings, r.Doubts, r.Questions = said.Notes, said.Warnings, said.Doubts, said.Questions()
	if r.Doubts == nil {
		return
	}
	lines := []string{"THE MODEL MAY BE WRONG. It takes no account of the following, which could change the work. With --strict each is a question."}
	for _, doubt := range r.Doubts {
		lines = append(lines, "  * "+doubt.Text)
	}
	r.Warnings = append(r.Warnings, strings.Join(lines, "\n"))
}

// reading is what is kept of some files once they are a model.
type reading struct {
	assemble.Result
	// sheets are kept only if they have finished orders, which are read again.
	sheets  [][]*sheet.Sheet
	learned *history.Learned
	leftOut map[string]rows.Fate
	// batches are the batch machines, as --batch would give them.
	batches []Pair
	// assumesMinutes says that nothing names the unit of the times.
	benchmark, assumesMinutes bool
}

// read takes files, or their sheets if those are at hand, through the stages, and fills in what the report says of them. It goes on past faults and questions
// for as long as the rest means anything, so that all are told at once. Past orders get the estimates of the open ones.
func read(files []File, sheets [][]*sheet.Sheet, o *Options, estimate assemble.Estimates, said *notes.List, report *Report) (r reading, _ error) {
	if len(files) == 1 && len(bytes.TrimSpace(bytes.TrimPrefix(files[0].Data, []byte("\ufeff")))) == 0 {
		report.ExportedAt = dateExport(files, nil, o, said)
		return r, fmt.Errorf("%s: the file is empty, so %w", files[0], ErrNoOrders)
	}
	opened := opener{flags: o, List: said}
	logs := opened.open(o.History, false)
	if sheets == nil {
		sheets = opened.open(files, true)
	}
	source, ok := columns.Recognise(sheets, logs, o, said)
	defer func() {
		if said.Failed() {
			report.Columns = source.Previews()
		}
	}()
	if !ok {
		source.Describe()
		return r, said.Failure()
	}
	report.ExportedAt = dateExport(files, source, o, said)
	shop, ok := rows.Read(source, opened.instance, o, said)
	if o.Past == nil && !o.OfPast() && slices.Contains(slices.Collect(maps.Values(shop.LeftOut)), rows.IsFinished) {
		r.sheets = sheets
	}
	r.assumesMinutes = source.NamesNoUnit()
	if r.leftOut, r.benchmark = shop.LeftOut, shop.Benchmark; ok {
		assemble.Settle(shop, o, said)
		if r.learned = history.Read(shop, o, said); estimate == nil {
			estimate = r.learned.Estimate
		}
		r.Result, r.batches = assemble.Model(shop, estimate, o, said), shop.BatchFlags()
	}
	switch described := source.Describe(); {
	case o.OfPast():
		report.Notes = described
	case ok && !said.Failed():
		for _, t := range source.Tables {
			report.Layouts = append(report.Layouts, t.Layout())
			report.OpenEnded = report.OpenEnded || t.OpenEnded && source.IsLive(t)
		}
		report.Log, report.Standards = r.learned.LogOf(r.Spec, &shop.Groups, o.Location), r.learned.Standards()
		summarise(r.Spec, said)
	}
	switch {
	case ok || said.Failed():
		return r, said.Failure()
	case len(r.leftOut) > 0:
		return r, fmt.Errorf("%s: %w but those that are left out", source.Tables[0], ErrNoOrders)
	}
	return r, fmt.Errorf("%s: %w below the header", source.Tables[0], ErrNoOrders)
}

// addNewOrders adds the orders still to come, for which it reads the past ones.
func addNewOrders(open reading, files []File, o Options, said *notes.List) error {
	shown := arrivals.Evidence{WholeRoutes: open.WholeRoutes, Logged: open.learned.Orders}
	// Flags that name a sheet or a group may find none there, and nobody asks how many machines there were.
	past := o
	past.Purpose, past.Calendar = flags.PastOrders, open.Spec.Calendar
	past.Machines, past.History, past.Floor = nil, nil, Floor{Outside: o.Outside, Waits: o.Waits, Batches: open.batches, AbsentPartsDone: true}
	var report Report
	switch {
	case o.Past != nil:
		past.Tables = nil
		r, err := read(o.Past, nil, &past, open.learned.Estimate, prepare(&past), &report)
		for _, described := range report.Notes {
			said.Note("--past: %s", described)
		}
		if err != nil {
			return fmt.Errorf("--past: %w", err)
		}
		shown.Past = r.Spec
	case open.sheets != nil && o.Arrivals != flags.NoArrivals && o.Arrivals != flags.FromOpen:
		// Nobody asked for the finished orders, so if they cannot be read the open ones serve.
		if r, err := read(files, open.sheets, &past, open.learned.Estimate, prepare(&past), &report); err == nil {
			shown.Past = r.Spec
		}
	}
	told, err := arrivals.Add(open.Spec, shown, &o)
	said.Notes = append(said.Notes, told...)
	return err
}
