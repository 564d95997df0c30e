package sheet_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
)

const logRows = 10_000

// syntheticLog is a log of bookings as a German system writes it.
func syntheticLog() []byte {
	var log []byte
	for i := range logRows {
		start := time.Date(2026, 1, 1, 6, 7*i, 0, 0, time.UTC).Format("02.01.2006 15:04")
		log = fmt.Appendf(log, "WO-%d;P-%d;%d;Fräse %d;%s;%d,%d\r\n", i/5, i%300, 10+10*(i%5), i%10, start, i%90, i%10)
	}
	return log
}

func readLog(data []byte) *sheet.Sheet {
	text, _, err := sheet.Decode(data, "")
	if err != nil {
		panic(err)
	}
	return must.Get(sheet.ReadDelimited("log.csv", text, ';'))
}

func BenchmarkReadDelimited(b *testing.B) {
	data := syntheticLog()
	b.ReportAllocs()
	for b.Loop() {
		readLog(data)
	}
}

func BenchmarkValues(b *testing.B) {
	rows := readLog(syntheticLog()).Rows
	b.ReportAllocs()
	for b.Loop() {
		var numbers sheet.Numbers
		var dates sheet.Dates
		for _, row := range rows {
			start, minutes := row.At(4), row.At(5)
			dates.Learn(start)
			numbers.Learn(start)
			numbers.Learn(minutes)
			if !start.Missing() && !minutes.Missing() {
				must.Get(dates.Date(start))
				must.Get(numbers.Duration(minutes, ';', sheet.Minute, sheet.Shifts{}))
			}
		}
	}
}

func BenchmarkReadWorkbook(b *testing.B) {
	var rows strings.Builder
	for i := range logRows {
		fmt.Fprintf(&rows, `<row r="%d"><c r="A%[1]d"><v>%d</v></c><c r="B%[1]d" t="s"><v>0</v></c><c r="C%[1]d" s="1"><v>%[3]v</v></c></row>`,
			i+1, i/5, 46023+float64(i)/288)
	}
	data := zipped(book{rows: rows.String(), shared: "<si><t>Saw</t></si>", styles: `<cellXfs><xf/><xf numFmtId="22"/></cellXfs>`}.parts())
	b.ReportAllocs()
	for b.Loop() {
		must.Get(sheet.ReadWorkbook("log.xlsx", data))
	}
}
