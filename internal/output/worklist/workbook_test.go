package worklist_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/worklist"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestNamesStayTextAndEveryCentreGetsASheet(t *testing.T) {
	groups := []string{"Saw", "SAW", "a/b:c[1]?", "'quoted'", "History", "Orders at risk", strings.Repeat("🔧", 40), strings.Repeat("🔧", 41), "=1+1", "Sheet1"}
	jobs := []string{`=HYPERLINK("x")`, "007", "1e3", "2026-12-24", "+1", "@a", "TRUE", " padded ", "<b>&", "_x0041_"}
	due := worklist.Deadline{Due: 420, DueAt: "2026-12-21T13:00:00+01:00"}
	lists := &worklist.Lists{AsOf: "2026-12-21T06:00:00+01:00", TimeUnit: v1alpha1.Minutes}
	for i, name := range groups {
		lists.Groups = append(lists.Groups, worklist.Group{Group: name, Lines: []worklist.Line{{Job: jobs[i], Step: 2, Hold: true, From: []string{name}, Here: true, Deadline: due}}})
		lists.Orders = append(lists.Orders, worklist.Order{JobRisk: v1alpha1.JobRisk{Name: jobs[i]}, Deadline: due})
	}
	var file bytes.Buffer
	if err := lists.WriteWorkbook(&file); err != nil {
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
		if row := must.Get(book.GetRows(sheets[i+1]))[3]; !slices.Equal(row[4:7], []string{"here", "Mon 21 Dec 2026 13:00", "HOLD"}) {
			t.Errorf("%s has %q", name, row)
		}
	}
}
