// Package sheet reads tables as people save them: CSV and TSV in any common encoding, and Excel workbooks.
// Where a file could mean two things it returns an error that names the flag of `shopplan import` that settles it.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// Limits on one file.
const (
	MaxBytes         = 32 << 20
	maxUnpackedBytes = 96 << 20
	maxRows          = 250_000
	maxColumns       = 1024
	maxCells         = 4_000_000
)

// Sheet is a text file, or one sheet of a workbook.
type Sheet struct {
	File string
	// Name is empty for a text file.
	Name string
	// Rows leaves out those that are blank.
	Rows []Row
	// Separator is 0 for a workbook.
	Separator rune
	Hidden    bool
	// Parts names the sheets that this one is a stack of, if it is one.
	Parts []*Sheet
	// OpenEnded says that a text file has no line end after its last row, and CutOff that this row is also shorter than all the others.
	OpenEnded, CutOff bool
}

func (s *Sheet) String() string {
	if n := len(s.Parts); n == 2 {
		return fmt.Sprintf("%s and %s", s.Parts[0], s.Parts[1])
	} else if n > 2 {
		return fmt.Sprintf("%s and %d others", s.Parts[0], n-1)
	}
	if s.Name == "" {
		return s.File
	}
	return fmt.Sprintf("%s, sheet %q", s.File, s.Name)
}

// Row is a row, without the blank cells at its end.
type Row struct {
	// Number is the row's number as its author sees it: the line of a text file.
	Number int
	Cells  []Cell
}

// At returns a cell, which is blank past the row's end.
func (r Row) At(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// IsWorkbook reports whether data is an .xlsx file. It refuses other spreadsheet formats.
func IsWorkbook(data []byte) (bool, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return false, errors.New("this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return false, errors.New("this file is compressed with gzip; unpack it first")
	}
	return bytes.HasPrefix(data, []byte("PK\x03\x04")), nil
}

// budget counts a file's rows and cells against the limits, and stores them.
type budget struct {
	rows, cells int
	// block is the room that is left for further cells.
	block []Cell
}

// add appends a copy of a row, unless it is blank.
func (b *budget) add(s *Sheet, row Row) error {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1].blank() {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) == 0 {
		return nil
	}
	if len(row.Cells) > maxColumns {
		return tooWide(row.Number)
	}
	if err := b.spend(1, len(row.Cells)); err != nil {
		return err
	}
	row.Cells = b.keep(row.Cells)
	if len(s.Rows) == cap(s.Rows) {
		s.Rows = slices.Grow(s.Rows, len(s.Rows)) // Append grows a long slice by a quarter, which leaves four times its size as garbage.
	}
	s.Rows = append(s.Rows, row)
	return nil
}

func (b *budget) spend(rows, cells int) error {
	b.rows, b.cells = b.rows+rows, b.cells+cells
	if b.rows > maxRows || b.cells > maxCells {
		return errTooLong
	}
	return nil
}

// keep copies cells into a block that many rows share, which spares an allocation and its rounding for each.
func (b *budget) keep(cells []Cell) []Cell {
	const largestBlock = 4096
	if len(b.block) < len(cells) {
		b.block = make([]Cell, max(len(cells), min(b.cells, largestBlock)))
	}
	n := copy(b.block, cells)
	kept := b.block[:n:n]
	b.block = b.block[n:]
	return kept
}

var errTooLong = fmt.Errorf("the limit for a file is %d rows and %d cells; export only what is needed", maxRows, maxCells)

func tooWide(row int) error {
	return fmt.Errorf("row %d goes past the limit of %d columns; delete the columns that are not needed", row, maxColumns)
}
