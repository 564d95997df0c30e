package importer

import (
	"slices"
	"time"

	"github.com/shopplan/shopplan/internal/input/importer/assemble"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/history"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/learn"
)

// maxGroups is the limit of a ShopModel.
const maxGroups = 1000

// ReadLogs reads event logs with no export beside them, as a backtest needs them. Tables of machines, shifts and pools may be among the files.
func ReadLogs(files []File, o Options) (Report, error) {
	var log *learn.Log
	o.Purpose = flags.Logs
	report, err := withLogs(files, &o, func(shop *rows.Shop, said *notes.List) {
		assemble.Settle(shop, &o, said)
		learned := history.Read(shop, &o, said)
		if !said.Failed() && learned.Orders == nil {
			said.Fail(nil, "no file is a log: rows with an order, a machine group, a start and an end; name those columns with --column FIELD=HEADER")
		}
		if n := len(shop.Groups.Keys()); n > maxGroups {
			said.Fail(nil, "the log has %d machine groups, and the limit is %d; name the column of work centres with --column group=HEADER", n, maxGroups)
		}
		log = learned.LogOf(assemble.Model(shop, nil, &o, said).Spec, &shop.Groups, o.Location)
	})
	report.Log = log
	return report, err
}

// ReadBooked reads logs row by row, and learns nothing from them.
func ReadBooked(files []File, o Options) (booked []Booked, _ Report, _ error) {
	o.Purpose, o.Tables = flags.Reports, nil
	report, err := withLogs(files, &o, func(shop *rows.Shop, said *notes.List) { booked = history.ReadReports(shop, &o, said) })
	return booked, report, err
}

func withLogs(files []File, o *Options, use func(*rows.Shop, *notes.List)) (Report, error) {
	o.Layouts = slices.DeleteFunc(slices.Clone(o.Layouts), func(l Layout) bool { return l.Role != columns.HistoryRole.Name })
	o.AsOf, o.NewLayout, o.Now = "", true, time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)
	said := prepare(o)
	source, ok := columns.Recognise((&opener{flags: o, List: said}).open(files, false), nil, o, said)
	if ok {
		use(rows.ReadLogged(source, o, said), said)
	}
	source.Describe()
	var report Report
	report.take(said)
	return report, said.Failure()
}
