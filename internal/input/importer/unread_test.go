package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/must"
)

// beside gives two orders a further column.
func beside(header string, values ...string) []importer.File {
	rows := []string{"A,10,Saw,30,2027-03-19,", "A,20,Mill,45,2027-03-19,", "B,10,Saw,50,2027-03-19,", "B,20,Pack,35,2027-03-19,"}
	for i := range rows {
		rows[i] += values[i%len(values)]
	}
	return files("order,step,group,time (min),due," + header + "\n" + strings.Join(rows, "\n") + "\n")
}

func TestAnUnreadColumnThatCouldChangeTheWorkIsNeverDroppedQuietly(t *testing.T) {
	for header, values := range map[string][]string{
		"F17":    {"2", "5", "3", "2"},
		"Z_FAKT": {"1.5"},
		"XD":     {"2027-03-10", "2027-03-12"},
		"XE":     {"2027-03-10", "soon", "later", "never"},
		"XF":     {"tbd", "40", "ask", "15"},
		"Parked": {"", "yes", "", ""},
		"Q":      {"0", "0", "1", "0"},
		"LMO":    {"L", "M", "M", "L"},
		"Then":   {"Pack", "", "Mill", ""},
		"Needs":  {"B", "B", "", ""},
		"Notes":  {"", "", "ON HOLD until the drawing comes", ""},
		"":       {"7", "", "", "9"},
	} {
		t.Run(header, func(t *testing.T) {
			lenient, name := strictly, header
			if lenient.Strict = false; header == "" {
				name = "#6"
			}
			in := beside(header, values...)
			if header == "" {
				in[0].Data = []byte(strings.ReplaceAll(string(in[0].Data), ",", ";"))
			}
			spec, report, err := importer.Import(in, lenient)
			if err != nil && !strings.Contains(err.Error(), header) || err == nil && len(report.Doubts) != 1 {
				t.Fatalf("%v, with the doubts %v", err, report.Doubts)
			}
			if spec != nil {
				contains(t, strings.Join(report.Warnings, "\n"), list("THE MODEL MAY BE WRONG", `"`+name+`"`, `"`+strings.Join(values, "")[:1], "--column ignore="))
			}
			if _, _, err := importer.Import(in, strictly); err == nil {
				t.Error("a strict import does not ask")
			}
			dismissed := strictly
			dismissed.Columns = pairs("ignore=" + name)
			if _, report, err := importer.Import(in, dismissed); err != nil || report.Doubts != nil {
				t.Errorf("once it is dismissed: %v, with the doubts %v", err, report.Doubts)
			}
		})
	}
}

func TestAHarmlessColumnRaisesNoQuestion(t *testing.T) {
	for header, values := range map[string][]string{
		"Unit price":  {"9.50", "12"},
		"Description": {"Cut to length", "Mill the slot"},
		"Plant":       {"1000"},
		"Created":     {"2027-02-10", "2027-02-11"},
		"Sales order": {"4711", "4711", "4712", "4712"},
		"Drawing":     {"D-1", "D-2"},
		"Rev":         {"A", "A", "C", "C"},
		"F3":          {"0"},
		"F4":          {"1"},
		"F5":          {"no"},
		"F6":          {"30", "45", "50", "35"},
		"F7":          {"1", "2", "3", "4"},
		"F8":          {"0004500871", "0004500872"},
		"Released":    {"yes"},
		"Weight (kg)": {"12", "7"},
		"Remarks":     {"", "Customer collects"},
		"Queue time":  {"480"},
	} {
		if _, _, err := importer.Import(beside(header, values...), strictly); err != nil {
			t.Errorf("%s: %v", header, err)
		}
	}
}

func TestAResultThatIsAbsurdIsInDoubt(t *testing.T) {
	checkStrictly(t, map[string]reading{
		"a step past the due date": {in: files("order,group,time (h),due\nA,Saw,150,2027-03-03\n"), answers: list("--accept outliers"), want: list("time:150}")},
		"a step past its lead time": {
			in: files("order,group,time (h),release,due\nA,Saw,30,2027-03-09 06:00,2027-03-10 06:00\n"), answers: list("--accept outliers"), want: list("time:30}"),
		},
		"an order that is only late": {in: files("order,group,time (h),due\nA,Saw,30,2027-03-01\n"), want: list("time:30}")},
		"hours taken for minutes":    {in: files("order,group,time,due\nA,Saw,2.5,2027-03-19\n"), answers: list("--time-unit hours"), want: list("timeUnit:Hours")},
		"a unit in the title": {
			in: files("All times are in hours\norder,group,time,due\nA,Saw,30,2027-03-19\n"), answers: list("--time-unit hours"), want: list("timeUnit:Hours"),
		},
	})
}

func TestWhatMayBeTakenForWorkOrAGroupIsInDoubt(t *testing.T) {
	const orders, routings = "order,part,due\nA,P,2027-03-19\n", "part,rev,step,group,time (min)\nP,B,15,Laser,30\nP,A,10,Saw,40\n"
	checkStrictly(t, map[string]reading{
		"a quote": {
			in:      files("order,type,group,time (h),due\nA,Order,Saw,2,2027-03-19\nB,Quote,Saw,3,2027-03-19\n,,Mill,4,\n"),
			answers: list("--column filter=type", "--value filter:Quote=skip"), want: list("name:A,", "!name:B", "!time:4"),
		},
		"an old version": {in: files(orders, routings), answers: list("--column filter=rev", "--value filter:A=skip"), want: list("Laser", "!Saw")},
		"a numbered total": {
			in: route("time (h)", "10,Saw,2", "20,Mill,3", "30,Pack,1.5", "99,Load,6.5"), answers: list("--value group:Load=skip"), want: list("Pack", "!Load"),
		},
		"an operation's name": {
			in: files("order,task,spot,time (h),due\nA,Cut,Saw,2,2027-03-19\nA,Slot,Mill,3,2027-03-19\n"), answers: list("--column group=spot"), want: list("group:Saw"),
		},
		"a surname first": {
			in:      route("time (h),operator", `10,Saw,2,"Smith, Ann"`, `20,Mill,3,"Welder, Crane"`, "30,Pack,1,Welder"),
			answers: list(`--value "operator:Smith, Ann"="Ann Smith"`), want: list("pool:Ann Smith", "!pool:Smith", "pool:Crane"),
		},
		"a heading": {in: files("order,group,time (h),due\nA,Saw,2,2027-03-19\nCancelled\nB,Saw,3,2027-03-19\n"), answers: list("--accept Cancelled"), want: list("name:B")},
	})
}

func TestARowOfDataIsNotTakenForTheHeader(t *testing.T) {
	in := files("Order,Op,Sort,Spot,Time (min),Due\nA,10,Machine,Machines,30,2027-03-19\nA,20,Group,Count,45,2027-03-19\n")
	_, report, err := importer.Import(in, strictly)
	if len(report.Questions) != 1 || !strings.Contains(err.Error(), "it has no groups: none of the columns in row 1") {
		t.Errorf("got %v", err)
	}
}

// withSheet makes a workbook of one order and a further sheet, named More.
func withSheet(more [][]string) []importer.File {
	book := excelize.NewFile()
	must.Get(book.NewSheet("More"))
	for sheet, rows := range map[string][][]string{"Sheet1": {{"order", "group", "time (h)", "due", "family"}, {"A", "Saw", "2", "2027-03-19", "Red"}}, "More": more} {
		for i, row := range rows {
			must.Do(book.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
		}
	}
	return []importer.File{{Name: "plan.xlsx", Data: must.Get(book.WriteToBuffer()).Bytes()}}
}

func TestASheetThatIsPassedOverIsInDoubtUnlessItHasOnlyNotes(t *testing.T) {
	for name, c := range map[string]struct {
		rows    [][]string
		doubted bool
	}{
		"figures":         {[][]string{{"Key", "Factor"}, {"K1", "1.5"}}, true},
		"a note on Saw":   {[][]string{{"Saw is down on Tuesday"}}, true},
		"words on groups": {[][]string{{"Work centre", "Status"}, {"Saw", "Needs service"}}, true},
		"a plain note":    {[][]string{{"Bring this up to date every Friday."}}, false},
	} {
		plan := reading{in: withSheet(c.rows), o: strictly, want: list("Saw,time:2}")}
		if c.doubted {
			plan.answers = list("--table ignore=More")
		}
		t.Run(name, plan.check)
	}
}

func TestAMatrixThatAProfileLacksIsInDoubtAndStopsNothing(t *testing.T) {
	_, first, err := importer.Import(withSheet(nil), options{})
	must.Do(err)
	in := withSheet([][]string{{"From / to (min)", "Red", "Blue"}, {"Red", "0", "15"}, {"Blue", "30", "0"}})
	reading{in: in, want: list("changeover")}.check(t)
	reading{in: in, o: options{Layouts: first.Layouts}, want: list("Saw,time:2}", "!changeover"), says: list("the profile has no table of changeovers")}.check(t)
	strict := strictly
	strict.Layouts = first.Layouts
	reading{in: in, o: strict, answers: list("--table ignore=More"), want: list("!changeover")}.check(t)
}
