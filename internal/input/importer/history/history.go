// Package history reads logs of bookings, for what they show of times and of where the orders stand.
package history

import (
	"iter"

	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/learn"
)

// Learned is what some logs show.
type Learned struct {
	// Orders has those that have a name and stamps.
	Orders []learn.Order
	times  *learn.Times
	// bySteps says that the logs and the export both number their steps.
	bySteps  bool
	products words.Spellings
}

// Estimate gives what is known of the time of a product's step on a group.
func (l *Learned) Estimate(group, product string, step *float64) (learn.Estimate, bool) {
	return l.times.Of(learn.Cell{Group: group, Product: words.Caseless(product), Step: l.labelOf(step)})
}

// Read reads the logs among a shop's tables. The shop's records must be settled.
func Read(shop *rows.Shop, o *flags.Options, said *notes.List) *Learned {
	lr := newLogReader(shop, o, said)
	lr.readHistory()
	return lr.Learned
}

type logReader struct {
	*rows.Reader
	*Learned
	flags  *flags.Options
	clocks map[string]*calendar.Calendar
	// strangers has the groups that only the logs have.
	strangers map[string]bool
}

func newLogReader(shop *rows.Shop, o *flags.Options, said *notes.List) *logReader {
	return &logReader{
		Reader: rows.NewReader(shop, o, said), Learned: &Learned{times: &learn.Times{}, products: words.Spellings{}}, flags: o,
		clocks: map[string]*calendar.Calendar{}, strangers: map[string]bool{},
	}
}

// logTable is a table of bookings.
type logTable struct {
	*columns.Table
	// stoppages says of each booking type that has come up whether it is one.
	stoppages map[string]bool
	// suspects has the booking types whose rows put steps over their plans.
	suspects []string
}

func (lr *logReader) logs(r *columns.Role) (logs []*logTable) {
	for _, t := range lr.Source.Tables {
		if t.Role == r {
			logs = append(logs, &logTable{Table: t, stoppages: map[string]bool{}})
		}
	}
	return logs
}

// entry is a row of a log.
type entry struct {
	rows.Record
	lr *logReader
	t  *logTable
}

func (lr *logReader) entries(t *logTable, of func(*columns.Table) iter.Seq[rows.Record]) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		of(t.Table)(func(r rows.Record) bool { return yield(entry{r, lr, t}) })
	}
}
