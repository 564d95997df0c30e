package columns

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	stepHeader = regexp.MustCompile(`^(o|op|operation|step|stage|task|m|mc|machine)?\W*\d+$`)
	// MachineHeader matches the header of a matrix whose columns are machines.
	MachineHeader = regexp.MustCompile(`^m`)
	saysTimes     = regexp.MustCompile(`time|duration|zeit|dauer`)
	saysRoutes    = regexp.MustCompile(`rout|machine|sequence|maschine|folge`)
)

// fitsMatrix reports whether a table is the matrix that its role says, by its headers and its name.
// If the user has named it so, the headers may be anything.
func fitsMatrix(t *Table, asked bool) bool {
	headers := t.Headers
	if len(headers) < 2 || len(t.Body) == 0 {
		return false
	}
	title := parseHeader(cmp.Or(t.Name, filepath.Base(t.File)))
	t.bound[Job.id] = &Column{Header: headers[0]}
	t.bound[Time.id] = &Column{Header: Header{Measure: Measure{Unit: cmp.Or(headers[0].Unit, title.Unit)}}}
	if asked {
		return true
	}
	if len(headers) == 2 && t.headerRow > 1 && !strings.ContainsFunc(headers[1].Text, unicode.IsLetter) {
		return false // A name and a number, under a header that is not understood.
	}
	for i, h := range headers[1:] {
		// Bare numbers must count up, or this is a row of data.
		n := words.TrailingNumber(h.Text)
		if !stepHeader.MatchString(words.Fold(h.Text)) || *n != *words.TrailingNumber(headers[1].Text)+float64(i) && h.Text[0] <= '9' {
			return false
		}
	}
	named := slices.ContainsFunc(t.Body[0].Cells[1:], func(c sheet.Cell) bool { return c.Text != "" && c.Text[0] > '9' })
	words := title.Keys[0] + " " + headers[0].Keys[0]
	if t.Role == TimesRole {
		return !named && saysTimes.MatchString(words) || !named && !saysRoutes.MatchString(words)
	}
	return named || saysRoutes.MatchString(words) && !saysTimes.MatchString(title.Keys[0])
}
