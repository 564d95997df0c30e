package sheet_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
)

// book is a synthetic workbook, as the XML inside the roots of its parts.
type book struct {
	// settings and tabs are in the workbook's part. With no tabs there is one, for the rows.
	settings, tabs string
	rows, merges   string
	shared, styles string
}

const transitional = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

func (b book) parts() map[string]string {
	link := func(id, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id=%q Type="%s/%s" Target=%q/>`, id, transitional, kind, target)
	}
	if b.tabs == "" {
		b.tabs = `<sheet name="Plan" r:id="rows"/>`
	}
	return map[string]string{
		"_rels/.rels":     "<Relationships>" + link("main", "officeDocument", "xl/workbook.xml") + "</Relationships>",
		"xl/workbook.xml": `<workbook xmlns:r="` + transitional + `">` + b.settings + "<sheets>" + b.tabs + "</sheets></workbook>",
		"xl/_rels/workbook.xml.rels": "<Relationships>" + link("rows", "worksheet", "worksheets/sheet1.xml") +
			link("chart", "chartsheet", "chartsheets/sheet1.xml") + link("texts", "sharedStrings", "/xl/Texts.xml") + "</Relationships>",
		"xl/worksheets/sheet1.xml": "<worksheet><sheetData>" + b.rows + "</sheetData><mergeCells>" + b.merges + "</mergeCells></worksheet>",
		"xl/texts.xml":             "<sst>" + b.shared + "</sst>",
		"xl/styles.xml":            "<styleSheet>" + b.styles + "</styleSheet>",
	}
}

func zipped(parts map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		must.Get(must.Get(archive.Create(name)).Write([]byte(parts[name])))
	}
	if err := archive.Close(); err != nil {
		panic(err)
	}
	return data.Bytes()
}

func (b book) read(t *testing.T) []*sheet.Sheet {
	t.Helper()
	sheets, err := sheet.ReadWorkbook("plan.xlsx", zipped(b.parts()))
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

// formatted has one cell, whose format is a code or, as in "id 14", a built-in one.
func formatted(format, cellType, value string) book {
	id, builtIn := strings.CutPrefix(format, "id ")
	if !builtIn {
		id = "164"
	}
	return book{
		rows: fmt.Sprintf(`<row><c s="1" t=%q><v>%s</v></c></row>`, cellType, value),
		styles: `<numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(format) + `"/></numFmts>` +
			`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="` + id + `"/></cellXfs>` +
			`<dxfs><dxf><numFmt numFmtId="164" formatCode="yyyy"/></dxf></dxfs>`,
	}
}

func (b book) cell(t *testing.T) sheet.Cell {
	t.Helper()
	return b.read(t)[0].Rows[0].At(0)
}

// grid writes a sheet's rows as "1:a|b 2:c".
func grid(s *sheet.Sheet) string {
	var rows []string
	for _, row := range s.Rows {
		var texts []string
		for _, c := range row.Cells {
			texts = append(texts, c.Text)
		}
		rows = append(rows, fmt.Sprintf("%d:%s", row.Number, strings.Join(texts, "|")))
	}
	return strings.Join(rows, " ")
}
