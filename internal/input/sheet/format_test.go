package sheet_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

func TestNumbersKeepTheirValueAndNamesTheirSpelling(t *testing.T) {
	for _, c := range []struct {
		format, stored, text string
		value                float64
	}{
		{"id 0", "100000000001", "100000000001", 100000000001},
		{"id 11", "1.00000000002E+11", "100000000002", 100000000002},
		{"0.00E+00", "12345678901234567891", "12345678901234567891", 12345678901234567891},
		{"General", "1.2345678901234568E+16", "12345678901234568", 12345678901234568},
		{"id 49", "4711.0", "4711", 4711},
		{"id 0", "0.30000000000000004", "0.3", 0.3},
		{"id 0", "2.9999999999999996", "3", 3},
		{"id 0", "0.3333333333333333", "0.333333333333333", 1.0 / 3},
		{"id 0", "1.5E-7", "0.00000015", 1.5e-7},
		{"id 0", "-0", "0", 0},
		{"0", "10.4", "10.4", 10.4},
		{"0.0", "1.234", "1.234", 1.234},
		{"0.00", "1001", "1001", 1001},
		{"id 2", "4711.1", "4711.10", 4711.1},
		{"#,##0", "1234567", "1234567", 1234567},
		{`0.0,,"M"`, "1234567", "1234567", 1234567},
		{"# ?/?", "1.5", "1.5", 1.5},
		{"000000", "123", "000123", 123},
		{"[Color10]0000;-0000", "10", "0010", 10},
		{"0000", "123456", "123456", 123456},
		{"00.00", "6", "06.00", 6},
		{`"WO-2026;"0000`, "12", "WO-2026;0012", 12},
		{`M0000`, "12", "M0012", 12},
		{`00\-000\-00`, "1234567", "12-345-67", 1234567},
		{`0"/26"`, "17", "17/26", 17},
		{`0" min"`, "30", "30", 30},
		{`0.0\h`, "1.5", "1.5", 1.5},
		{`0.0 days`, "2.5", "2.5", 2.5},
		{`General" hours"`, "2", "2", 2},
		{`0" Mar"`, "3", "3", 3},
		{`[$€-407]0`, "12", "12", 12},
		{`"$"0`, "12", "12", 12},
		{`#,##0.00;[Red](#,##0.00);"-"`, "0", "0", 0},
		{`0;(0)`, "-5", "-5", -5},
		{`"Yes";;"No"`, "0", "No", 0},
		{`;;;`, "7", "7", 7},
		{"id 9", "0.12345", "12.345%", 0.12345},
		{"0.0%", "0.07", "7%", 0.07},
		{`0"%"`, "85", "85%", 85},
		{"id 61", "1500", "1500", 1500},
		{"id 14", "20270115", "20270115", 20270115},
	} {
		cell := formatted(c.format, "n", c.stored).cell(t)
		numbers := sheet.Numbers{Decimal: ','}
		value, err := numbers.Number(cell, 0)
		seconds, _ := numbers.Duration(cell, 0, sheet.Minute, sheet.Shifts{})
		if err != nil || value != c.value || cell.Text != c.text || seconds != 60*c.value || cell.Missing() {
			t.Errorf("%+v: got %q, %v, %v s, %v", c, cell.Text, value, seconds, err)
		}
	}
}

func TestAPercentageIsCutWithoutDoubtAboutItsMark(t *testing.T) {
	numbers := sheet.Numbers{Decimal: ','}
	for cell, want := range map[sheet.Cell]float64{
		formatted("0%", "n", "0.12345").cell(t): 12.345, formatted("0.00", "n", "1.125").cell(t): 1.125, {Text: "12,5 %"}: 12.5,
	} {
		cut, found := cell.CutPercent()
		if got, err := numbers.Number(cut, 0); err != nil || got != want || found != (want > 2) {
			t.Errorf("%q: got %v, %v, %v", cell.Text, got, found, err)
		}
	}
}

func builtIn(ids ...int) (formats []string) {
	for _, id := range ids {
		formats = append(formats, fmt.Sprint("id ", id))
	}
	return formats
}

func TestEveryFormatOfATimeGivesItsLength(t *testing.T) {
	formats := append(builtIn(18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 52, 53, 55, 56, 75, 76, 78, 79, 80),
		"[m]", "[mm]:ss", "[s]", "[ss].00", "[H]", "[h]:mm", `[h]"h" mm"m"`, `h\.mm`, "h.mm", `h\hmm`, "mm:ss", "mm:ss.000", `d "days" h:mm`, "[Red][h]:mm;@",
		"[$-F400]h:mm:ss AM/PM", `[<1]h:mm:ss;[h]:mm`, `[=0]"";[h]:mm`, `[>=100]0;[m]" min"`, `h"時"mm"分"`, "[ช]:นน")
	for _, format := range formats {
		for stored, want := range map[string]float64{"0.0625": 5400, "1.1041666666666667": 95400, "0": 0, "1.0416666666666667E-3": 90} {
			b := formatted(format, "n", stored)
			b.settings = `<workbookPr date1904="1"/>`
			cell := b.cell(t)
			_, asNumber := new(sheet.Numbers).Number(cell, 0)
			if got, err := new(sheet.Numbers).Duration(cell, 0, sheet.Hour, sheet.Shifts{}); err != nil || got != want || !errors.Is(asNumber, sheet.ErrNotANumber) {
				t.Errorf("%s as %s: got %v, %v, %v", stored, format, got, err, asNumber)
			}
		}
	}
}

func TestOnlyATypedClockTimeMayBeMinutesAndSeconds(t *testing.T) {
	for _, c := range []struct {
		format, stored, text string
		seconds              float64
	}{
		{"id 20", "0.0625", "1:30", 90}, {"[$-409]hh:mm;@", "0.0625", "1:30", 90}, {"h:mm", "1.0416666666666667E-3", "0:01", 90},
		{"[h]:mm", "0.0625", "1:30:00", 5400}, {"h.mm", "0.0625", "1:30:00", 5400}, {"mm:ss", "0.0625", "1:30:00", 5400},
		{"id 18", "0.58333333333333337", "14:00:00", 50400}, {"[h]:mm", "-1.25", "-30:00:00", -108000},
	} {
		cell := formatted(c.format, "n", c.stored).cell(t)
		if got, err := new(sheet.Numbers).Duration(cell, 0, sheet.MinutesAndSeconds, sheet.Shifts{}); err != nil || got != c.seconds || cell.Text != c.text {
			t.Errorf("%+v: got %q, %v, %v", c, cell.Text, got, err)
		}
	}
}

func TestEveryFormatOfADateGivesItsDayAndTime(t *testing.T) {
	formats := append(builtIn(14, 15, 16, 17, 20, 22, 27, 28, 29, 30, 31, 34, 35, 36, 47, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 77, 81),
		"yyyymmdd", "DD.MM.YYYY", `dd\.mm\.`, "d", "mm", "dddd", "ddd hh:mm", "[$-F800]dddd, mmmm dd, yyyy", `[$-411]ggge"年"m"月"d"日"`, "[$-1070000]d/m/bb;@",
		`"Due 1st: "d mmm`, `[Blue][>40000]yyyy-mm-dd;0`, `yyyy-mm-dd"T"hh:mm:ss.000`, "yyyy-mm-dd 00:00", "ว/ด/ปปปป")
	for _, format := range formats {
		for _, c := range []struct{ settings, cellType, stored, want string }{
			{"", "n", "46402", "2027-01-15 00:00:00"},
			{"", "n", "46402.583333333336", "2027-01-15 14:00:00"},
			{`<workbookPr date1904="true"/>`, "n", "44940.25", "2027-01-15 06:00:00"},
			{`<workbookPr date1904="1"/>`, "d", "2027-01-15T14:00:30.000", "2027-01-15 14:00:30"},
			{"", "d", "2027-01-15", "2027-01-15 00:00:00"},
		} {
			b := formatted(format, c.cellType, c.stored)
			b.settings = c.settings
			got, err := new(sheet.Dates).Date(b.cell(t))
			if err != nil || got.Wall.Format(time.DateTime) != c.want || got.HasTime == strings.HasSuffix(c.want, "00:00:00") {
				t.Errorf("%+v as %s: got %v, %v", c, format, got, err)
			}
		}
	}
}

func TestDatesAndTimesAreWrittenAsInISO(t *testing.T) {
	for _, c := range []struct {
		format, cellType, stored, text string
		missing                        bool
	}{
		{"d-mmm", "n", "46402", "2027-01-15", false}, {"id 14", "n", "46402.25", "2027-01-15 06:00", false}, {"h:mm", "n", "46402.25", "6:00", false},
		{"id 14", "n", "30", "1900-01-30", false}, {"id 14", "n", "0", "1900-01-01", true}, {"id 22", "n", "1", "1900-01-01", true},
		{"dd/mm/yy;@", "n", "-53688", "1753-01-01", true}, {"id 14", "d", "1900-01-01", "1900-01-01", true},
		{"id 0", "d", "01:30:00", "1:30:00", false}, {"[h]:mm", "d", "1899-12-31T02:30:00", "26:30:00", false},
		{"id 22", "d", "2027-01-15T14:00:00+01:00", "2027-01-15T14:00:00+01:00", false}, {"[h]:mm", "d", "PT1H30M", "PT1H30M", false},
	} {
		if cell := formatted(c.format, c.cellType, c.stored).cell(t); cell.Text != c.text || cell.Missing() != c.missing {
			t.Errorf("%+v: got %q, %v", c, cell.Text, cell.Missing())
		}
	}
}
