package learn_test

import (
	"bytes"
	"encoding/csv"
	"maps"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

// realShop is a public log, with the flags that it needs and the Mondays on which it is checked.
type realShop struct {
	name, folder, file string
	columns            []importer.Pair
	days               string
	from, until        string
}

var realShops = []realShop{
	{"machine-shop", "erp", "levy-Production.csv", []importer.Pair{{Name: "group", Value: "activity"}}, "Sun-Fri", "2012-02-06", "2012-02-27"},
	{"print-shop", "logs", "print-shop.csv", []importer.Pair{{Name: "job", Value: "OP"}, {Name: "group", Value: "Sección"}}, "Mon-Sat", "2024-02-05", "2024-05-27"},
}

func (s realShop) open(t testing.TB) (log []byte, o importer.Options, on learn.Schedule) {
	shifts, _ := importer.ParseShifts(s.days + " 00:00-24:00")
	morning := func(day string) time.Time { return must.Get(time.Parse(time.DateOnly, day)).Add(6 * time.Hour) }
	return must.Get(os.ReadFile(publicdata.Path(t, s.folder, s.file))),
		importer.Options{Columns: s.columns, Calendar: &v1alpha1.Calendar{TimeZone: "UTC", Shifts: shifts}},
		learn.Schedule{From: morning(s.from), Until: morning(s.until), EveryDays: 7}
}

// promises goes the way of a planner: on each morning it imports an export with the log, and runs a study of ATC.
// The export has each open order's true remaining steps and times, and each group has the most machines that the log shows at work.
func (s realShop) promises(t testing.TB, noDelays bool) (got tally) {
	data, o, on := s.open(t)
	log := must.Get(importer.ReadLogs([]importer.File{{Name: s.file, Data: data}}, o)).Log
	o.Machines, o.NoDelays, o.DueFactor = mostAtOnce(log), noDelays, new(3.0)
	o.Layouts, o.NewLayout = []importer.Layout{}, true // A group that no open order needs is then no fault.
	for date := on.From; !date.After(on.Until); date = date.AddDate(0, 0, on.EveryDays) {
		export, ends := exportOf(log, date)
		for name, promised := range importWith(t, export, data, date, o).dates(t, v1alpha1.MethodATC, 200) {
			got.add(promised, ends[name])
		}
	}
	return got
}

func exportOf(log *learn.Log, date time.Time) (export []byte, ends map[string]time.Time) {
	rows, ends := [][]string{{"Order", "Work centre", "Time (min)"}}, map[string]time.Time{}
	for _, o := range log.Orders {
		type booking struct {
			learn.Booking
			group string
		}
		var left []booking
		for _, s := range o.Steps {
			for _, b := range s.Bookings {
				if o.Began().Before(date) && b.Until.After(date) {
					left = append(left, booking{b, s.Group})
				}
			}
		}
		slices.SortStableFunc(left, func(a, b booking) int { return a.From.Compare(b.From) })
		var route []string
		minutes := map[string]float64{}
		for _, b := range left {
			if !slices.Contains(route, b.group) {
				route = append(route, b.group)
			}
			if minutes[b.group] += min(b.Until.Sub(b.From), b.Until.Sub(date)).Minutes(); b.Until.After(ends[o.Name]) {
				ends[o.Name] = b.Until
			}
		}
		for _, group := range route {
			rows = append(rows, []string{o.Name, group, strconv.Itoa(int(minutes[group]) + 1)})
		}
	}
	var out bytes.Buffer
	must.Get(0, csv.NewWriter(&out).WriteAll(rows))
	return out.Bytes(), ends
}

func mostAtOnce(log *learn.Log) (counts []importer.MachineCount) {
	changes := map[string]map[int64]int32{}
	for _, o := range log.Orders {
		for _, s := range o.Steps {
			if changes[s.Group] == nil {
				changes[s.Group] = map[int64]int32{}
			}
			for _, b := range s.Bookings {
				changes[s.Group][b.From.Unix()]++
				changes[s.Group][b.Until.Unix()]--
			}
		}
	}
	for group, own := range changes {
		var now, most int32
		for _, at := range slices.Sorted(maps.Keys(own)) {
			now += own[at]
			most = max(most, now)
		}
		counts = append(counts, importer.MachineCount{Group: group, Machines: most})
	}
	return counts
}

func TestLongDatesComeTrueInRealShops(t *testing.T) {
	for _, s := range realShops {
		log, o, on := s.open(t)
		if got := backtest(t, log, o, on); got.Shopplan.Kept90 < 0.85 || got.Shopplan.LossDays > got.Table.LossDays {
			t.Errorf("%s: %+v, against the table's %+v", s.name, got.Shopplan, got.Table)
		}
	}
	if got := realShops[0].promises(t, false); got.share() < 0.85 {
		t.Errorf("after an import, %v", got)
	}
}
