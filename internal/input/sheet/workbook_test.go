package sheet_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/mutate"
)

func TestSyntheticWorkbooksThatWereOnceMisread(t *testing.T) {
	for file, want := range map[string]string{
		"duration-elapsed-minutes": "2:A|10|Saw|1:30:00|2027-01-15 3:A|20|Mill|0:30:00|",
		"duration-with-letters":    "2:A|10|Saw|1:30:00|2027-01-15 3:A|20|Mill|0:30:00|",
		"duration-with-point":      "2:A|10|Saw|1:30:00|2027-01-15 3:A|20|Mill|0:30:00|",
		"east-asian-date":          "2:A|10|Saw|90|2027-01-15",
		"formula-without-value":    "3:A|20|Mill|30|2027-01-15| 4:",
		"long-order-numbers":       "3:100000000001|Mill|30|2027-01-15 4:100000000002|",
		"long-sheet-name":          "2:Saw|3 3:Mill|4",
		"numbers-as-text":          "2:A|10|Saw|1.500|15.01.2027",
	} {
		sheets, err := sheet.ReadWorkbook(file, must.Get(os.ReadFile(filepath.Join("testdata", file+".xlsx"))))
		if err != nil {
			t.Fatal(file, err)
		}
		if got := grid(sheets[len(sheets)-1]); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", file, got)
		}
	}
}

func TestTextCellsAreThoseOfATextFile(t *testing.T) {
	b := book{
		shared: `<si><t>1.500</t></si><si/><si><r><rPr><b/></rPr><t>旋</t></r><r><t>盤</t></r><rPh sb="0" eb="2"><t>センバン</t></rPh></si>`,
		styles: `<cellXfs><xf numFmtId="14"/></cellXfs>`,
		rows: `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="str"><f>A1</f><v>0010</v></c>
			<c t="inlineStr"><is> <r><t xml:space="preserve"> Saw </t></r> <r><t>&amp;_x000D_mill _x005F_x0041_</t></r><rPh><t>x</t></rPh></is></c>
			<c t="inlineStr"><is><t>46402</t></is></c><c t="b"><v>1</v></c><c t="b"><v>0</v></c><c><v>n/a</v></c></row>`,
	}
	for i, want := range []string{"1.500", "", "旋盤", "0010", "Saw & mill _x0041_", "46402", "TRUE", "FALSE", "n/a"} {
		if got := b.read(t)[0].Rows[0].At(i); got != (sheet.Cell{Text: want}) {
			t.Errorf("cell %d: got %+v, want the text %q", i, got, want)
		}
	}
}

func TestCellsWithoutAValueCarryTheirFault(t *testing.T) {
	const unsaved, uncalculated = "cell AB7 holds a formula that was saved without its value; open", `<calcPr fullCalcOnLoad="1"/>`
	for _, c := range []struct{ settings, cell, fault string }{
		{"", `><f>60*2</f>`, unsaved},
		{"", `><f>60*2</f><v/>`, unsaved},
		{"", `t="str"><f>A1</f>`, unsaved},
		{"", `><f t="shared" si="0"/>`, unsaved},
		{uncalculated, `><f>60*2</f><v>0</v>`, unsaved},
		{"", `t="e"><f>1/0</f><v>#DIV/0!</v>`, "cell AB7 holds the error #DIV/0!; correct"},
		{"", `t="e"><v>#N/A</v>`, "cell AB7 holds the error #N/A; correct"},
	} {
		cell := book{settings: c.settings, rows: `<row r="7"><c r="AB7" ` + c.cell + `</c></row>`}.read(t)[0].Rows[0].At(27)
		_, asNumber := new(sheet.Numbers).Number(cell, 0)
		_, asDuration := new(sheet.Numbers).Duration(cell, 0, sheet.Hour, sheet.Shifts{})
		_, asDate := new(sheet.Dates).Date(cell)
		for _, err := range []error{cell.Fault(), asNumber, asDuration, asDate} {
			if err == nil || !strings.HasPrefix(err.Error(), c.fault) || cell.Missing() {
				t.Errorf("%+v: got %v, missing %v", c, err, cell.Missing())
			}
		}
	}
	const zero = `<c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c>`
	for _, b := range []book{{rows: "<row>" + zero + "</row>"}, {settings: uncalculated, rows: "<row>" + zero + "<c><f>1+1</f><v>2</v></c></row>"}} {
		if row := b.read(t)[0].Rows[0]; row.At(0) != (sheet.Cell{}) || row.At(1).Text != "0" || row.At(1).Fault() != nil {
			t.Errorf("%+v: got %+v", b, row)
		}
	}
}

func TestHiddenSheetsAreMarkedAndChartsLeftOut(t *testing.T) {
	long := strings.Repeat("Machines [1] ", 4)
	b := book{rows: `<row hidden="1"><c><v>1</v></c></row>`, tabs: `<sheet name="Chart" r:id="chart"/><sheet name="` + long + `" state="visible" r:id="rows"/>
		<sheet name="Old" state="hidden" r:id="rows"/><sheet name="Macro" state="veryHidden" r:id=""/>`}
	got := ""
	for _, s := range b.read(t) {
		got += fmt.Sprintf("%s %v %s;", s.Name, s.Hidden, grid(s))
	}
	if want := long + " false 1:1;Old true ;Macro true ;"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRowsAndCellsNeedNotGiveTheirPlaces(t *testing.T) {
	b := book{rows: `<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/><row><c r="B3"><v>3</v></c><c><v>4</v></c></row>
		<row r="9"><c r="C9"><v>6</v></c><c r="A9"><v>5</v></c><c r="XFD9" s="1"/></row><row><c><v>7</v></c></row><row><c r="A12"><v>8</v></c></row>`}
	if got, want := grid(b.read(t)[0]), "1:1||2 3:|3|4 9:5||6 10:7 12:8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestStrictAndPrefixedNamespacesAreRead(t *testing.T) {
	parts := book{shared: "<si><t>Saw</t></si>"}.parts()
	parts["xl/worksheets/sheet1.xml"] = "\ufeff" + `<?xml version="1.0"?><x:worksheet xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main">
		<x:sheetData><x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="d"><x:v>2027-01-15</x:v></x:c></x:row></x:sheetData></x:worksheet>`
	for name, content := range parts {
		parts[name] = strings.ReplaceAll(content, transitional, "http://purl.oclc.org/ooxml/officeDocument/relationships")
	}
	if got := grid(must.Get(sheet.ReadWorkbook("strict.xlsx", zipped(parts)))[0]); got != "1:Saw|2027-01-15" {
		t.Error(got)
	}
}

func TestAValueMergedDownHoldsForEachRowBelowTheHeader(t *testing.T) {
	var b book
	for _, row := range []string{"Plan", "Order,Group,Time,Due", ",,min", "A,Saw,5,9", ",Mill,6", "", ",,7", "B,Saw,8"} {
		b.rows += "<row>"
		for value := range strings.SplitSeq(row, ",") {
			b.rows += "<c><v>" + value + "</v></c>"
		}
		b.rows += "</row>"
	}
	for _, ref := range []string{"A1:D1", "A2:A3", "B2:B3", "A4:A7", "B5:B7", "D4:E7", "F4:F8"} {
		b.merges += `<mergeCell ref="` + ref + `"/>`
	}
	if got, want := grid(b.read(t)[0]), "1:Plan 2:Order|Group|Time|Due 3:||min 4:A|Saw|5|9 5:A|Mill|6|9 7:A|Mill|7|9 8:B|Saw|8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDamagedAndOversizedWorkbooksAreRefused(t *testing.T) {
	const unsound, one = "not a sound .xlsx", "<row><c><v>1</v></c></row>"
	cut := book{}.parts()
	cut["xl/worksheets/sheet1.xml"] = "<worksheet><sheetData>" + one
	for name, c := range map[string]struct {
		parts map[string]string
		want  string
	}{
		"no workbook":     {map[string]string{"content.xml": "<a/>"}, unsound},
		"cut off":         {cut, unsound},
		"only a chart":    {book{tabs: `<sheet name="Chart" r:id="chart"/>`}.parts(), unsound},
		"no part":         {book{tabs: `<sheet name="Plan" r:id="gone"/>`}.parts(), unsound},
		"no such text":    {book{rows: `<row><c t="s"><v>3</v></c></row>`}.parts(), "cell A1 refers to a text"},
		"no such row":     {book{rows: `<row r="1048577"/>`}.parts(), unsound},
		"no such column":  {book{rows: `<row><c r="ZZZZZZZZZZZZZZZZ1"/></row>`}.parts(), unsound},
		"too wide":        {book{rows: `<row><c r="AMK1"><v>1</v></c></row>`}.parts(), "limit of 1024 columns"},
		"too many cells":  {book{rows: strings.Repeat(`<row r="1"><c r="AMJ1"><v>1</v></c></row>`, 4000)}.parts(), "4000000 cells"},
		"merges overlap":  {book{rows: strings.Repeat(one, 3000), merges: strings.Repeat(`<mergeCell ref="A2:A3000"/>`, 2000)}.parts(), "4000000 cells"},
		"a part repeated": {book{rows: strings.Repeat(" ", 1<<20), tabs: strings.Repeat(`<sheet name="Plan" r:id="rows"/>`, 100)}.parts(), "limit of 96 MiB"},
	} {
		if _, err := sheet.ReadWorkbook("plan.xlsx", zipped(c.parts)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// A changed byte of a zip file only fails its checksum, so the parts are changed before they are packed.
func TestMutatedPartsGiveSoundRowsOrAnErrorWithACure(t *testing.T) {
	b := formatted(`[<1]"a"00\-0.0%;[h]:mm;d/m/yy;@`, "n", "0.5")
	b.shared, b.merges = "<si><r><t>_x0041_</t></r></si>", `<mergeCell ref="B2:B3"/>`
	b.rows += `<row r="2"><c t="s"><v>0</v></c><c r="B2" s="1"><f>1</f><v>46402.5</v></c></row><row><c s="1" t="d"><v>2027-01-15</v></c></row>`
	random := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		parts, name := b.parts(), []string{"xl/workbook.xml", "xl/styles.xml", "xl/worksheets/sheet1.xml"}[random.IntN(3)]
		parts[name] = string(mutate.Once(random, []byte(parts[name])))
		sheets, err := sheet.ReadWorkbook("plan.xlsx", zipped(parts))
		if err != nil && !strings.Contains(err.Error(), "; ") {
			t.Fatalf("%s: %v", parts[name], err)
		}
		for _, s := range sheets {
			for _, row := range s.Rows {
				if row.Number < 1 || len(row.Cells) == 0 {
					t.Fatalf("%s: got %+v", parts[name], row)
				}
			}
		}
	}
}
