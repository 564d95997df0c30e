package importer_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/must"
)

func workbook(t testing.TB, mac bool) []byte {
	book := excelize.NewFile()
	format := func(cell, code string) error {
		return book.SetCellStyle("Plan", cell, cell, must.Get(book.NewStyle(&excelize.Style{CustomNumFmt: &code})))
	}
	must.Get(book.NewSheet("Plan"))
	must.Get(book.NewSheet("Old plan"))
	if err := errors.Join(
		book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &mac}),
		book.SetCellStr("Sheet1", "A1", "Read me first"),
		book.SetSheetRow("Old plan", "A1", &[]string{"job", "group", "time"}), book.SetSheetVisible("Old plan", false),
		book.SetCellStr("Plan", "B2", "Week 52"),
		book.SetSheetRow("Plan", "B4", &[]string{"Job", "Machine", "Time", "Due date"}),
		book.SetSheetRow("Plan", "B5", &[]any{71, "Saw", 1.234, time.Date(2027, 4, 3, 14, 0, 0, 0, time.UTC)}),
		book.SetSheetRow("Plan", "B6", &[]any{nil, "Mill", 26.5 / 24}), book.MergeCell("Plan", "B5", "B6"),
		book.SetSheetRow("Plan", "B9", &[]any{"B", "Saw", "12\u00a0", time.Date(2027, 4, 5, 0, 0, 0, 0, time.UTC)}),
		format("B5", "0000"), format("D5", "0.0"), format("D6", "[h]:mm"), format("E5", "dd/mm/yyyy"), format("E9", "d-mmm"),
	); err != nil {
		t.Fatal(err)
	}
	return must.Get(book.WriteToBuffer()).Bytes()
}

func TestWorkbookCellsAreReadAsStoredAndNamesAsShown(t *testing.T) {
	for _, mac := range []bool{false, true} {
		expect(t, fmt.Sprint("1904 dates: ", mac), []importer.File{{Name: "plan.xlsx", Data: workbook(t, mac)}}, options{},
			"0071 due 2027-04-03T14:00:00Z: Saw 1.234, Mill 1590; B due 2027-04-05T23:59:59Z: Saw 12")
	}
}

func TestAWorkbookThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	entry := must.Get(archive.Create("xl/worksheets/sheet1.xml"))
	for range 100 {
		must.Get(entry.Write(make([]byte, 1<<20)))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	if _, _, err := importer.Import([]importer.File{{Name: "big.xlsx", Data: data.Bytes()}}, options{}); err == nil || !strings.Contains(err.Error(), "limit of 96 MiB") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkImport shows that memory grows in proportion to the rows.
func BenchmarkImport(b *testing.B) {
	for _, rows := range []int{1000, 10000} {
		book := excelize.NewFile()
		_ = book.SetSheetRow("Sheet1", "A1", &[]string{"job", "group", "time", "due"})
		for row := range rows {
			_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", row+2), &[]any{fmt.Sprint("J", row/5), fmt.Sprint("G", row%17), 12.5, 480})
		}
		in := []importer.File{{Name: "shop.xlsx", Data: must.Get(book.WriteToBuffer()).Bytes()}}
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := importer.Import(in, options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
