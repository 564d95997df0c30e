package importer_test

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
)

// reading is a case of an export. If it has answers, the import must first ask for each by its very text.
type reading struct {
	in      []importer.File
	o       options
	answers []string
	// want has pieces of the model's JSON less its quotes, and says pieces of the notes. One that starts with "!" must not be there.
	want, says []string
}

var placeholder = regexp.MustCompile(`^(--(?:value|unit|batch|pool) .*=)[^=]*$`)

func (c reading) check(t *testing.T) {
	t.Helper()
	o := c.o
	_, _, err := importer.Import(c.in, o)
	for _, answer := range c.answers {
		if asked := placeholder.ReplaceAllString(answer, "$1"); err == nil || !strings.Contains(err.Error(), asked) {
			t.Errorf("it does not ask for %s: %v", asked, err)
		}
		give(&o, answer)
	}
	spec, report, err := importer.Import(c.in, o)
	if err == nil {
		_, err = convert.Shop(spec, time.Now())
	}
	if err != nil {
		t.Fatal(err)
	}
	// The fields that are only shown have tests of their own.
	for _, abridgement := range importer.Abridgements {
		abridgement.Apply(spec)
	}
	contains(t, bareJSON(spec), c.want)
	contains(t, strings.Join(append(report.Notes, report.Warnings...), "\n"), c.says)
}

func bareJSON(spec *v1alpha1.ShopModelSpec) string {
	return strings.ReplaceAll(string(must.Get(json.Marshal(spec))), `"`, "")
}

func contains(t *testing.T, got string, pieces []string) {
	t.Helper()
	for _, want := range pieces {
		if piece, absent := strings.CutPrefix(want, "!"); strings.Contains(got, piece) == absent {
			t.Errorf("want %s in\n%s", want, got)
		}
	}
}

func give(o *options, flag string) {
	name, value, _ := strings.Cut(strings.ReplaceAll(flag, `"`, ""), " ")
	switch name {
	case "--column":
		o.Columns = append(o.Columns, pairs(value)...)
	case "--unit":
		o.Units = append(o.Units, pairs(value)...)
	case "--pool":
		o.Pools = append(o.Pools, pairs(value)...)
	case "--batch":
		o.Batches = append(o.Batches, pairs(value)...)
	case "--value":
		field, rest, _ := strings.Cut(value, ":")
		word, meaning, _ := strings.Cut(rest, "=")
		o.Values = append(o.Values, importer.Value{Field: field, Word: word, Meaning: meaning})
	case "--priority":
		o.Priority = importer.Direction(value)
	case "--unbooked-steps":
		o.Unbooked = importer.Unbooked(value)
	case "--date-order":
		o.DateOrder = sheet.DateOrder(value)
	case "--queue-extra-started":
		o.QueueExtraStarted = true
	case "--table":
		o.Tables = append(o.Tables, pairs(value)...)
	case "--outside":
		o.Outside = append(o.Outside, value)
	case "--time-unit":
		o.TimeUnit = v1alpha1.TimeUnit(strings.ToUpper(value[:1]) + value[1:])
	case "--same-step-parallel":
		o.SameStepParallel = true
	case "--deduct-shortfall":
		o.DeductShortfall = true
	case "--accept":
		o.Accepted = append(o.Accepted, value)
	case "--dates-per-step":
		o.DatesPerStep = true
	default:
		panic(flag)
	}
}

func list(pieces ...string) []string { return pieces }

func exports(numbers ...string) (all []importer.File) {
	for _, number := range numbers {
		all = append(all, open("", must.Get(filepath.Glob("testdata/exports/" + number + "-*"))[0])...)
	}
	return all
}

func onShifts(text string) options {
	shifts, _ := importer.ParseShifts(text)
	return options{Calendar: &v1alpha1.Calendar{Shifts: shifts}}
}

var (
	monday     = options{AsOf: "2026-12-21T06:00:00Z"}
	eightHours = onShifts("Mon-Fri 08:00-16:00")
)

func TestExportsModelledOnERPs(t *testing.T) {
	for name, c := range map[string]reading{
		"confirmed":          {exports("01"), monday, list("--value status:Confirmed=open"), list("!progress"), nil},
		"booked time":        {exports("02"), options{}, nil, list("time:100}", "time:50}"), nil},
		"operations' ids":    {exports("03"), options{}, nil, list("machineGroups:[{name:LATHE,machines:1}]"), nil},
		"a routing line":     {exports("04"), options{}, list(`--column pieceTime="Run Time"`), list("progress:{completed:1}", "time:120}", "time:280}"), nil},
		"orders' statuses":   {exports("05a", "05b"), monday, nil, list("name:A1", "!A2", "!A3"), list(`cancelled: 1 order, "A2"`, `finished: 1 order, "A3"`, "2 left out")},
		"days of move":       {exports("06"), eightHours, nil, list("moveTime:24}"), nil},
		"due in days":        {exports("07"), eightHours, nil, list("due:16,"), nil},
		"pieces an hour":     {exports("08"), options{}, nil, list("timeUnit:Hours", "time:5}"), nil},
		"a column of units":  {exports("10"), options{}, nil, list("time:120}", "time:20}"), nil},
		"minutes:seconds":    {exports("12"), options{}, nil, list("time:45}"), nil},
		"a day number":       {exports("13"), options{}, list("--date-order serial"), list("dueAt:2026-12-21T23:59:59Z"), nil},
		"times on the clock": {exports("14a", "14b"), monday, nil, list("dueAt:2026-12-21T14:00:00Z", "untilAt:2026-12-21T10:00:00Z"), nil},
		"a subcontractor":    {exports("15"), options{}, nil, list("waitTime:120"), nil},
		"blank run times":    {exports("16"), options{}, list("--value pieceTime:blank=1"), list("time:130}", "!A3"), list(`for no pieces: 1 order, "A3"`)},
		"hours a day":        {exports("17a", "17b"), options{}, nil, list("machines:1}"), list("16 hours a day")},
		"a shift of 20 h":    {exports("17a"), onShifts("Mon-Fri 8:00-4:30"), nil, nil, list("lasts 20.5 hours")},
		"history in hours":   {exports("17a"), options{History: exports("25")}, nil, list("time:61.5,"), nil},
		"priorities": {
			exports("19"), options{}, list("--priority low-first"), list("name:PLAIN,due:30,weight:5", "name:RUSH,due:30,weight:9", "name:STOCK,due:30,weight:1"), nil,
		},
		"partly done":            {exports("20"), options{}, nil, list("running:{machine:1}", "time:60}"), nil},
		"fixed and per unit":     {exports("21"), options{}, nil, list("time:50}", "time:90}"), nil},
		"done on an alternative": {exports("23"), options{SameStep: true}, nil, list("progress:{completed:1}"), nil},
		"families":               {exports("24a", "24b"), options{}, nil, list("{from:white,to:black,time:10}"), list(`"wite"`, `did you mean "white"`)},
		"an active routing":      {exports("26a", "26b"), options{}, nil, list("!progress"), nil},
		"midnight":               {exports("28"), monday, nil, list("dueAt:2026-12-21T23:59:59Z", "dueAt:2026-12-22T23:59:59Z"), list("--due-at-midnight")},
		"status words": {
			exports("29"), options{}, list(`--value "status:Waiting for components"=open`),
			list("A1,due:500,progress:{completed:1}", "A2,due:500,progress:{completed:1}", "A3,due:500,progress:{running", "!A4", "A5,due:500,onHold", "A6,due:500,operations"),
			list("1 open, 1 running, 1 on hold, 2 done, 1 left out"),
		},
		"dates for each step":    {exports("30"), options{}, nil, list("releaseAt:2027-01-11T00:00:00Z,dueAt:2027-01-15T23:59:59Z"), nil},
		"steps that overlap":     {exports("31"), options{}, nil, list("alsoRunning:[{machine:1}]", "transferBatches:2"), list("in 2 equal parts")},
		"two on one machine":     {exports("32"), options{}, list("--queue-extra-started"), list("A1,due:500,progress", "A2,due:500,operations"), nil},
		"a row for each machine": {exports("17a", "34"), options{}, nil, list("name:Saw,machines:2,breakdowns"), nil},
		"changeovers, no group":  {exports("24a", "35"), options{}, nil, list("name:Paint,machines:1,changeovers:{times:[{from:black,to:white,time:45}]"), nil},
		"down until a date":      {exports("17a", "36"), monday, nil, list("untilAt:2026-12-22T14:00:00Z"), nil},
	} {
		t.Run(name, c.check)
	}
}
