// Package sheet reads tables as people save them: CSV and TSV in any common encoding, and Excel workbooks.
// Where a file could mean two things it returns an error that names the flag of `shopplan import` that settles it.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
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
	// OpenEnded says that a text file has no line end after its last row, and CutOff that this row is also shorter than all the others.
	OpenEnded, CutOff bool
}

func (s *Sheet) String() string {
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

type kind uint8

// What a cell holds. In a text file it is always text.
const (
	textKind kind = iota
	numberKind
	dateKind
	durationKind
)

// Cell is one value.
type Cell struct {
	// Text is what the author sees, without stray spaces.
	Text string
	kind kind
	// value is the number; days for a duration; and for a date, days since 1899-12-30.
	value float64
}

// noDate matches what databases hold in place of a date.
var noDate = regexp.MustCompile(`^(0000-00-00|(0001|1753|1900)-01-01|00[./]00[./]0000|01[./]01[./](0001|1753|1900))([ T]00:00[:.0]*Z?)?$`)

// Missing reports whether a cell that should hold a number or a date says that there is none.
func (c Cell) Missing() bool {
	switch strings.ToLower(c.Text) {
	case "", "-", "–", "—", "n/a", "na", "null", "none", "nan", `\n`:
		return true
	}
	return len(c.Text) >= 10 && noDate.MatchString(c.Text)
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

// budget counts a file's rows and cells against the limits.
type budget struct{ rows, cells int }

func (b *budget) add(s *Sheet, row Row) error {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1].Text == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) == 0 {
		return nil
	}
	b.rows, b.cells = b.rows+1, b.cells+len(row.Cells)
	switch {
	case len(row.Cells) > maxColumns:
		return fmt.Errorf("row %d goes past the limit of %d columns; delete the columns that are not needed", row.Number, maxColumns)
	case b.rows > maxRows || b.cells > maxCells:
		return fmt.Errorf("the limit for a file is %d rows and %d cells; export only what is needed", maxRows, maxCells)
	}
	row.Cells = append([]Cell(nil), row.Cells...) // Without the room that the blank cells took.
	s.Rows = append(s.Rows, row)
	return nil
}

// asText matches the two ways of keeping a spreadsheet from reading a name as a number or formula.
var asText = regexp.MustCompile(`^(?:="(.*)"|'([-+=@0-9].*[^']|[0-9]))$`)

func clean(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("\u200b\u200e\u200f\ufeff\u00ad\ufffe\uffff", r):
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, text)
	text = norm.NFC.String(strings.Join(strings.Fields(text), " "))
	if strings.HasPrefix(text, "=") || strings.HasPrefix(text, "'") {
		return asText.ReplaceAllString(text, "$1$2")
	}
	return text
}

// serialDate returns the wall time that many days after Excel's day zero.
func serialDate(days float64) time.Time {
	whole := int(days)
	return time.Date(1899, 12, 30+whole, 0, 0, 0, 0, time.UTC).Add(time.Duration((days - float64(whole)) * float64(24*time.Hour))).Round(time.Second)
}
