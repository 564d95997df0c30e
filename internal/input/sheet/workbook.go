package sheet

import (
	"fmt"
	"strconv"
)

// workbook is what the sheets of an .xlsx file share. The format is SpreadsheetML, in ECMA-376 part 1.
type workbook struct {
	*archive
	tabs []tab
	// from1904 says that dates count from 1904, as in old Mac workbooks.
	from1904 bool
	// uncalculated says that the program which wrote the file asks for every formula to be worked out when it is opened.
	uncalculated bool
	shared       []string
	// formats has the number format of each style.
	formats []numberFormat
	texts   textCache
	spent   budget
}

// tab is a sheet in the workbook's list.
type tab struct {
	name, part string
	hidden     bool
}

// ReadWorkbook reads every worksheet of an .xlsx file. Hidden ones have no rows, and sheets that only hold a chart are left out.
func ReadWorkbook(file string, data []byte) ([]*Sheet, error) {
	book, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	var sheets []*Sheet
	for _, tab := range book.tabs {
		s := &Sheet{File: file, Name: tab.name, Hidden: tab.hidden}
		if !tab.hidden {
			if err := book.readSheet(s, tab.part); err != nil {
				return nil, fmt.Errorf("sheet %q: %w", s.Name, err)
			}
		}
		sheets = append(sheets, s)
	}
	if len(sheets) == 0 {
		return nil, damaged("it has no sheets with cells")
	}
	return sheets, nil
}

func openWorkbook(data []byte) (*workbook, error) {
	a, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	links, err := a.relationships("/")
	if err != nil {
		return nil, err
	}
	main := a.find(links, "officeDocument", "xl/workbook.xml")
	if links, err = a.relationships(main); err != nil {
		return nil, err
	}
	b := &workbook{archive: a}
	if err := b.readTabs(main, links); err != nil {
		return nil, err
	}
	if err := b.readSharedStrings(a.find(links, "sharedStrings", "xl/sharedStrings.xml")); err != nil {
		return nil, err
	}
	return b, b.readStyles(a.find(links, "styles", "xl/styles.xml"))
}

func (b *workbook) readTabs(name string, links map[string]relationship) error {
	return b.read(name, func(_ *part, e element) error {
		switch e.name {
		case "workbookPr": // An extension has an element of this name too.
			b.from1904 = b.from1904 || e.flag("date1904")
		case "calcPr":
			b.uncalculated = e.flag("fullCalcOnLoad")
		case "sheet":
			link, linked := links[e.attr("id")]
			hidden := e.attr("state") == "hidden" || e.attr("state") == "veryHidden"
			if !linked && !hidden {
				return damaged("sheet %q has no part", e.attr("name"))
			}
			if link.kind != "chartsheet" && link.kind != "dialogsheet" {
				b.tabs = append(b.tabs, tab{unescape(e.attr("name")), link.target, hidden})
			}
		}
		return nil
	})
}

func (b *workbook) readSharedStrings(name string) error {
	if !b.has(name) {
		return nil
	}
	var text []byte
	return b.read(name, func(p *part, e element) error {
		if e.name != "si" {
			return nil
		}
		if len(b.shared) == maxCells {
			return errTooLong
		}
		text = p.appendRichText(text[:0], e)
		b.shared = append(b.shared, clean(unescape(string(text))))
		return nil
	})
}

func (b *workbook) readStyles(name string) error {
	if !b.has(name) {
		return nil
	}
	codes := map[int]string{}
	var ids []int
	list := ""
	err := b.read(name, func(_ *part, e element) error {
		id, _ := strconv.Atoi(e.attr("numFmtId")) // With none, the format is General.
		switch {
		case e.depth == 2: // Named styles and conditional formats have elements of the same names.
			list = e.name
		case list == "numFmts" && e.name == "numFmt" && len(codes) < maxStyles:
			codes[id] = e.attr("formatCode")
		case list == "cellXfs" && e.name == "xf" && len(ids) < maxCells:
			ids = append(ids, id)
		}
		return nil
	})
	parsed := map[int]numberFormat{}
	for id, code := range builtInCodes() {
		parsed[id] = parseFormat(code)
	}
	for id, code := range codes {
		parsed[id] = parseFormat(code)
	}
	b.formats = make([]numberFormat, len(ids))
	for style, id := range ids {
		b.formats[style] = parsed[id]
	}
	return err
}

// maxStyles is Excel's own limit, rounded up.
const maxStyles = 1 << 16

// format returns that of the style which a cell names. Nil is General.
func (b *workbook) format(style string) numberFormat {
	if digits, _ := cutDigits(style); atoi(digits) < len(b.formats) {
		return b.formats[atoi(digits)]
	}
	return nil
}
