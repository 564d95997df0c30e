package sheet_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		text, neighbour string
		separator       rune
		want            float64
	}{
		{"12.5", "", ';', 12.5}, {"12,5", "", ';', 12.5}, {"0,125", "", ';', 0.125}, {"1e3", "", ',', 1000}, {"−5", "", ',', -5}, {"１２", "", ',', 12},
		{"1,234.5", "", ',', 1234.5}, {"1.234,5", "", ';', 1234.5}, {"1 234,5", "", ';', 1234.5}, {"1’234.5", "", ';', 1234.5}, {"1.234.567", "", ';', 1234567},
		{"1.234", "", ',', 1.234}, {"1.234", "7,25", ';', 1234}, {"1,234", "7,25", ';', 1.234}, {"1,234", "7.25", ',', 1234}, {"1,234", "1,5 h", ';', 1.234},
		{"1,234", "", ',', math.NaN()}, {"1.234", "", ';', math.NaN()}, {"1,234", "", '\t', math.NaN()},
	} {
		var n sheet.Numbers
		n.Learn(sheet.Cell{Text: c.neighbour})
		got, err := n.Number(sheet.Cell{Text: c.text}, c.separator)
		if ambiguous := math.IsNaN(c.want); ambiguous && (err == nil || !strings.Contains(err.Error(), "--decimal")) || !ambiguous && (err != nil || got != c.want) {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
	for _, text := range []string{"", "abc", "NaN", "Inf", "0x10", "1_000", "1,2,3", "12 5", "1e999", "#REF!"} {
		if got, err := new(sheet.Numbers).Number(sheet.Cell{Text: text}, ','); !errors.Is(err, sheet.ErrNotANumber) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestDurations(t *testing.T) {
	for _, c := range []struct {
		text string
		unit sheet.Unit
		want float64
	}{
		{"1.5", sheet.Hour, 5400}, {"1:30", sheet.Minute, 5400}, {"26:00:30", sheet.Hour, 93630}, {"1:30", sheet.MinutesAndSeconds, 90},
		{"90 min", sheet.Hour, 5400}, {"1h 30m", sheet.Second, 5400}, {"1,5 h", sheet.Minute, 5400},
	} {
		if got, err := new(sheet.Numbers).Duration(sheet.Cell{Text: c.text}, ';', c.unit, sheet.Shifts{}); err != nil || got != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}

func TestDates(t *testing.T) {
	for want, texts := range map[string][]string{
		"2026-12-21T00:00:00Z": {
			"2026-12-21", "2026/12/21", "20261221", "21.12.2026", "21.12.26", "21/12/2026", "12/21/2026", "12/21/26", "21-Dec-26", "21 December 2026",
			"Monday, December 21st, 2026", "21. Dez. 2026", "Mon 21/12/2026", "2026年12月21日", "mardi 21 décembre 2026",
		},
		"2027-04-03T00:00:00Z":      {"03.04.2027"},
		"2027-04-04T00:00:00Z":      {"4/4/2027"},
		"2026-12-21T14:05:00Z":      {"2026-12-21 14:05", "2026-12-21T14:05:00.000", "12/21/2026 2:05 PM", "21.12.2026, 14:05 Uhr", "2026-12-21T14:05:00Z"},
		"2026-12-21T00:30:00-05:00": {"2026-12-21T00:30:00-05:00", "Dec 21, 2026 12:30 a.m. -0500"},
	} {
		for _, text := range texts {
			var d sheet.Dates
			d.Learn(sheet.Cell{Text: text})
			if got, err := d.Date(sheet.Cell{Text: text}); err != nil || got.Wall.Format(time.RFC3339) != want {
				t.Errorf("%q: got %v, %v", text, got, err)
			}
		}
	}
}

func TestDayAndMonthAreToldByOtherCellsOrByTheUser(t *testing.T) {
	read := func(order sheet.DateOrder, others ...string) (time.Month, error) {
		d := sheet.Dates{Order: order}
		for _, other := range others {
			d.Learn(sheet.Cell{Text: other})
		}
		date, err := d.Date(sheet.Cell{Text: "03/04/2027"})
		return date.Wall.Month(), err
	}
	dayFirst, _ := read("", "25/04/2027")
	monthFirst, _ := read("", "04/25/2027")
	told, _ := read(sheet.MonthFirst)
	_, alone := read("")
	_, mixed := read("", "25/04/2027", "04/25/2027")
	if dayFirst != time.April || monthFirst != time.March || told != time.March || !errors.Is(alone, sheet.ErrDayOrMonth) || !errors.Is(mixed, sheet.ErrDayOrMonth) {
		t.Error(dayFirst, monthFirst, told, alone, mixed)
	}
	if _, err := new(sheet.Dates).Date(sheet.Cell{Text: "2027-02-30"}); err == nil {
		t.Error("30 February was read")
	}
}

func TestOtherCodePagesAreRefusedUntilNamed(t *testing.T) {
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		text     string
	}{
		"windows-1251": {charmap.Windows1251, "Токарный"}, "windows-1250": {charmap.Windows1250, "Piła"},
		"cp850": {charmap.CodePage850, "Säge"}, "shift_jis": {japanese.ShiftJIS, "旋盤"},
	} {
		data, err := c.encoding.NewEncoder().Bytes([]byte("group\n" + c.text))
		if err != nil {
			t.Fatal(err)
		}
		if _, _, err := sheet.Decode(data, ""); err == nil || !strings.Contains(err.Error(), "line 2") || !strings.Contains(err.Error(), "--encoding") {
			t.Errorf("%s: got %v", name, err)
		}
		if got, _, err := sheet.Decode(data, name); err != nil || got != "group\n"+c.text {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}
