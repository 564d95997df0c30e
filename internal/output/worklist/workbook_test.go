package worklist_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/worklist"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestNamesStayTextAndEveryCentreGetsASheet(t *testing.T) {
	groups := []string{"Saw", "SAW", "a/b:c[1]?", "'quoted'", "History", "Orders at risk", strings.Repeat("🔧", 40), strings.Repeat("🔧", 41), "=1+1", "Sheet1"}
	jobs := []string{`=HYPERLINK("x")`, "007", "1e3", "2026-12-24", "+1", "@a", "TRUE", " padded ", "<b>&", "_x0041_"}
	due := convert.Deadline{Due: 420, DueAt: "2026-12-21T13:00:00+01:00"}
	lists := &worklist.Lists{AsOf: "2026-12-21T06:00:00+01:00", TimeUnit: v1alpha1.Minutes}
	for i, name := range groups {
		lists.Groups = append(lists.Groups, worklist.Group{Group: name, Lines: []worklist.Line{{Job: jobs[i], Step: 2, Hold: true, From: []string{name}, Here: true, Deadline: due}}})
		lists.Orders = append(lists.Orders, worklist.Order{JobRisk: v1alpha1.JobRisk{Name: jobs[i]}, Deadline: due})
	}
	var file bytes.Buffer
	if err := lists.WriteWorkbook(&file, convert.Clock{}, ""); err != nil {
		t.Fatal(err)
	}
	book := must.Get(excelize.OpenReader(&file))
	sheets := book.GetSheetList()
	if len(sheets) != len(groups)+1 {
		t.Fatalf("the sheets are %q", sheets)
	}
	expectText := func(sheet, cell, want string) {
		kind, formula := must.Get(book.GetCellType(sheet, cell)), must.Get(book.GetCellFormula(sheet, cell))
		if got := must.Get(book.GetCellValue(sheet, cell)); got != want || kind != excelize.CellTypeSharedString || formula != "" {
			t.Errorf("%s!%s is %q of type %v, not the text %q", sheet, cell, got, kind, want)
		}
	}
	for i, name := range groups {
		expectText(sheets[0], fmt.Sprint("A", 4+i), jobs[i])
		expectText(sheets[i+1], "B4", jobs[i])
		expectText(sheets[i+1], "D4", name)
		if row := must.Get(book.GetRows(sheets[i+1]))[3]; !slices.Equal(row[4:7], []string{"here", "Mon 21 Dec 26 13:00", "yes"}) {
			t.Errorf("%s has %q", name, row)
		}
	}
}

func TestTheWorkbookShowsFiguresAsTheReportDoesAndFitsAPage(t *testing.T) {
	long := "Order 2027-000123 for the north plant, Pos. "
	line := worklist.Line{Job: long + "10", Step: 3, Label: "0030", Time: 0.0042, Setup: 0.002, From: []string{strings.Repeat("Horizontal mill ", 5)}, Deadline: convert.Deadline{DueAt: "2027-03-05T12:00:00Z"},
		ArrivalAt: "2027-03-01T12:00:00Z", Description: convert.Description{Product: "P-1042", Quantity: new(200.0), Customer: strings.Repeat("Acme ", 20)}}
	lists := &worklist.Lists{TimeUnit: v1alpha1.Days, Groups: []worklist.Group{{Group: "Mill", Lines: []worklist.Line{line}}}}
	for _, chance := range []float64{0, 0.001, 0.5, 0.995, 1} {
		lists.Orders = append(lists.Orders, worklist.Order{JobRisk: v1alpha1.JobRisk{Name: long + "20", OnTimeProbability: chance}})
	}
	var file bytes.Buffer
	must.Get(0, lists.WriteWorkbook(&file, convert.Clock{}, "This plan is stale."))
	book := must.Get(excelize.OpenReader(&file))
	for i, want := range []string{"0%", "<1%", "50%", ">99%", "100%"} {
		if got := must.Get(book.GetCellValue("Orders at risk", fmt.Sprint("B", 4+i))); got != want {
			t.Errorf("a chance shows as %q, and not as %q", got, want)
		}
	}
	rows := must.Get(book.GetRows("Mill"))
	if got := rows[3]; got[2] != "0030" || got[7] != "0.0042" || !slices.Equal(got[9:12], []string{"0.002", "P-1042", "200"}) || !strings.HasPrefix(rows[1][0], "This plan is stale.") {
		t.Errorf("%q", rows)
	}
	width := 0.0
	for column := range rows[2] {
		width += must.Get(book.GetColWidth("Mill", string(rune('A'+column))))
	}
	// A4 across has room for 149 characters at 11 points, so this prints at 9 points or more.
	if name := must.Get(book.GetStyle(must.Get(book.GetCellStyle("Mill", "B4")))); width > 149*11/9 || !name.Alignment.WrapText {
		t.Errorf("the sheet is %v characters wide, and wraps names: %v", width, name.Alignment.WrapText)
	}
}

func TestAHoldDoesNotApplyBeforeItsStepsDate(t *testing.T) {
	line := worklist.Line{Hold: true, From: []string{"saw"}, Constraints: convert.Constraints{NotBefore: 30}}
	if got, want := line.Remarks(convert.Clock{}), "From its date, keep a machine free while it is on or coming from saw; not before 30"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALargeBatchIsCountedAndNotNamed(t *testing.T) {
	if got := (worklist.Line{Batch: 2, Others: 7}).Remarks(convert.Clock{}); got != "batch 2, with 7 others" {
		t.Error(got)
	}
}
