package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// A streamed cell does not tell its format, so it is recognised by what the format makes of the number.
var (
	shownAsDate     = regexp.MustCompile(`^\D*\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(\D|$)|^\d\d?/\d\d?$|(?i:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])|[年月]`)
	shownAsDuration = regexp.MustCompile(`^\d+:\d\d`)
)

// days1904 is how much later the date system of old Mac workbooks begins.
const days1904 = 1462

// ReadWorkbook reads every sheet of an .xlsx file.
func ReadWorkbook(file string, data []byte) (sheets []*Sheet, err error) {
	damaged := func(cause string) error {
		return fmt.Errorf("this is not a sound .xlsx workbook (%s); open it and save it as .xlsx or CSV", cause)
	}
	defer func() {
		if cause := recover(); cause != nil { // The library indexes by numbers that it finds in the file.
			sheets, err = nil, damaged(fmt.Sprint(cause))
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err.Error())
	}
	// Package zip refuses to unpack more than an entry declares.
	unpacked := 0.0
	for _, entry := range archive.File {
		if unpacked += float64(entry.UncompressedSize64); unpacked > maxUnpackedBytes {
			return nil, fmt.Errorf("unpacked, the workbook is over the limit of %d MiB; export only what is needed", maxUnpackedBytes>>20)
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return nil, damaged(err.Error())
	}
	defer book.Close()
	r := workbookReader{book: book}
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		r.epoch = days1904
	}
	for _, name := range book.GetSheetList() {
		visible, _ := book.GetSheetVisible(name)
		s := &Sheet{File: file, Name: name, Hidden: !visible}
		if visible {
			if err := r.read(s); err != nil {
				return nil, fmt.Errorf("sheet %q: %w", name, err)
			}
		}
		sheets = append(sheets, s)
	}
	if len(sheets) == 0 {
		return nil, damaged("it has no sheets")
	}
	return sheets, nil
}

type workbookReader struct {
	book  *excelize.File
	epoch float64
	spent budget
}

// read streams a sheet twice in step: for the values as stored, and as shown.
func (r *workbookReader) read(s *Sheet) error {
	stored, err := r.book.Rows(s.Name)
	if err != nil {
		return err
	}
	defer stored.Close()
	shown, err := r.book.Rows(s.Name)
	if err != nil {
		return err
	}
	defer shown.Close()
	var cells []Cell
	for number := 1; stored.Next() && shown.Next(); number++ {
		if number > excelize.TotalRows {
			return excelize.ErrMaxRows
		}
		raw, rawErr := stored.Columns(excelize.Options{RawCellValue: true})
		texts, textErr := shown.Columns()
		if err := errors.Join(rawErr, textErr); err != nil {
			return err
		}
		cells = cells[:0]
		for i, value := range raw {
			text := ""
			if i < len(texts) {
				text = texts[i]
			}
			cells = append(cells, r.cell(value, cmp.Or(text, value)))
		}
		if err := r.spent.add(s, Row{number, cells}); err != nil {
			return err
		}
	}
	return stored.Error()
}

func (r *workbookReader) cell(stored, shown string) Cell {
	if stored == "" {
		return Cell{}
	}
	c := Cell{Text: clean(shown)}
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || !(math.Abs(value) < tooLarge):
	case shown != stored && shownAsDuration.MatchString(shown):
		c.kind, c.value = durationKind, value
	case shown != stored && shownAsDate.MatchString(shown) && value >= 1 && value < 3e6:
		c.kind, c.value = dateKind, value+r.epoch
	default:
		c.kind, c.value = numberKind, value
	}
	return c
}
