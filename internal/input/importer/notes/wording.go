package notes

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Unknown says that a name is none of some, and which was probably meant.
func Unknown(what, name string, known []string) string {
	if closest, ok := suggest.Closest(name, known); ok {
		return fmt.Sprintf("there is no %s %q; did you mean %q?", what, name, closest)
	}
	return fmt.Sprintf("there is no %s %q; choose from %s", what, name, strings.Join(known, ", "))
}

// Place is a row of a sheet.
type Place struct {
	Sheet *sheet.Sheet
	Row   int
}

func (p Place) String() string {
	if p.Row == 0 {
		return p.Sheet.String() // It is a flag.
	}
	return fmt.Sprintf("%s, row %d", p.Sheet, p.Row)
}

// From names the place to a reader who is already at another.
func (p Place) From(other Place) string {
	if p.Sheet == other.Sheet {
		return fmt.Sprintf("row %d", p.Row)
	}
	return p.String()
}

// Some lists the first few of many names.
func Some(names []string) string { return text.Few(inQuotes(names), 8) }

func inQuotes(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = strconv.Quote(name)
	}
	return all
}
