// Package rows turns the cells of recognised tables into typed records of jobs, steps, machine groups and pools.
package rows

import (
	"maps"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/benchmark"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// Shop are all that the files and the flags say of a shop, as typed values. Times are in timeUnit.
type Shop struct {
	Jobs JobList
	// Lines has the names of the jobs of each order that is parted into lines.
	Lines       map[string][]string
	LeftOut     map[string]Fate
	Groups      Named[Group]
	Pools       Named[Pool]
	Families    words.Spellings
	Changeovers ChangeoverTable
	Calendar    *v1alpha1.Calendar

	TimeUnit v1alpha1.TimeUnit
	// Unit is timeUnit in seconds, and PlainUnit that of a column whose header names none.
	Unit, PlainUnit sheet.Unit
	// Workday says how long a day of work is.
	Workday sheet.Shifts

	// Source lets a question name the column that it is about.
	Source *columns.Export
	// Benchmark says that the shop is from a benchmark file, whose numbers have no real unit.
	Benchmark bool
}

// Group is a machine group.
type Group struct {
	Machines        *int32
	Breakdowns      *v1alpha1.Breakdowns
	Changeover      float64
	Hours           OwnHours
	Outages         []v1alpha1.Outage
	Uninterruptible bool
	Needs           Needs
	Batch           Batch
	// Wait follows each of its steps that has none of its own.
	Wait, Efficiency float64
	// Setup, Teardown and PiecesAtOnce are those of its steps that have none, and Alternatives the groups that can do them too.
	Setup, Teardown *float64
	PiecesAtOnce    float64
	Alternatives    []string
	// DailyHours are those that a table of machines gives as a capacity.
	DailyHours float64
}

// OwnHours are a group's or a pool's. Without shifts it has the shop's, unless it works around the clock.
type OwnHours struct {
	Calendar *v1alpha1.OwnCalendar
	AllWeek  bool
	breaks   []v1alpha1.Shift
}

// Named holds groups or pools by their keys, which all spellings of a name share.
type Named[T Group | Pool] struct {
	words.Spellings
	ByKey map[string]*T
}

// Get returns the one with a key. Of a new one nothing is known.
func (n *Named[T]) Get(key string) *T {
	if n.ByKey[key] == nil {
		n.ByKey[key] = new(T)
	}
	return n.ByKey[key]
}

// Knows reports whether the files have a name, in any spelling.
func (n *Named[T]) Knows(name string) bool { return n.Spellings[words.Caseless(name)] != nil }

// Keys lists them in natural order.
func (n *Named[T]) Keys() []string {
	return slices.SortedFunc(maps.Keys(n.Spellings), text.NaturalOrder())
}

// Reader turns cells into records.
type Reader struct {
	*Shop
	*notes.List
	flags *flags.Options
	order func(a, b string) int
	// statuses has the known words that have come up, and used the groups that a job needs.
	statuses map[string]status.State
	used     map[string]bool
}

// NewReader reads further tables of a shop, such as its logs.
func NewReader(shop *Shop, o *flags.Options, said *notes.List) *Reader {
	return &Reader{Shop: shop, List: said, flags: o, order: text.NaturalOrder(), statuses: map[string]status.State{}}
}

func begin(source *columns.Export, o *flags.Options, said *notes.List) *Reader {
	in := NewReader(&Shop{
		Source: source, Calendar: o.Calendar.DeepCopy(), LeftOut: map[string]Fate{}, Lines: map[string][]string{},
		Groups: Named[Group]{words.Spellings{}, map[string]*Group{}}, Pools: Named[Pool]{words.Spellings{}, map[string]*Pool{}}, Families: words.Spellings{},
	}, o, said)
	in.findWorkingDay()
	in.TimeUnit = source.HeadedUnit()
	in.Unit = sheet.Unit(calendar.Seconds(in.TimeUnit))
	in.PlainUnit = in.Unit
	return in
}

// Read reads the tables of an export, or a benchmark instance. It is not ok if there is no job to go on with.
func Read(source *columns.Export, instance *benchmark.Instance, o *flags.Options, said *notes.List) (_ *Shop, ok bool) {
	in := begin(source, o, said)
	if instance != nil {
		in.readInstance(instance)
	}
	in.chooseUnit()
	in.findLeftOut()
	if in.readRoutes() {
		in.readOrders()
	}
	if len(in.Jobs.All) == 0 && in.Failed() || !in.checkSize() {
		return in.Shop, false
	}
	in.seatVendors()
	in.readMachines()
	in.readChangeovers()
	in.readPools()
	in.readCalendars()
	in.readOutages()
	return in.Shop, true
}

// ReadLogged reads the groups that some logs name, and what other tables say of those.
func ReadLogged(source *columns.Export, o *flags.Options, said *notes.List) *Shop {
	in := begin(source, o, said)
	if o.Purpose == flags.Reports {
		return in.Shop
	}
	for _, t := range source.Tables {
		for r := range in.AllRecords(t) {
			if t.Role == columns.HistoryRole && r.Text(columns.Group) != "" && !r.Skipped(t.Role.Fields...) && !r.IsTotal() {
				in.Groups.Key(r.Text(columns.Group))
			}
		}
	}
	in.readMachines()
	in.readPools()
	in.readCalendars()
	return in.Shop
}

// JobList keeps jobs in the order of their first mention.
type JobList struct {
	All    []*Job
	ByName map[string]*Job
}

func (l *JobList) get(name string, at notes.Place) *Job {
	if l.ByName == nil {
		l.ByName = map[string]*Job{}
	}
	if l.ByName[name] == nil {
		l.ByName[name] = &Job{Name: name, At: at}
		l.All = append(l.All, l.ByName[name])
	}
	return l.ByName[name]
}
