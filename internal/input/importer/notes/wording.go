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
	s, row := p.Sheet.Locate(p.Row)
	return fmt.Sprintf("%s, row %d", s, row)
}

// From names the place to a reader who is already at another.
func (p Place) From(other Place) string {
	s, row := p.Sheet.Locate(p.Row)
	if there, _ := other.Sheet.Locate(other.Row); s == there {
		return fmt.Sprintf("row %d", row)
	}
	return p.String()
}

// RowsOf lists some rows of a sheet. In a stack of sheets it says which part each is in.
func RowsOf(s *sheet.Sheet, numbers []int) string {
	if s.Parts == nil {
		return RowList(numbers)
	}
	var lists []string
	byPart := map[*sheet.Sheet][]int{}
	for _, number := range numbers {
		part, row := s.Locate(number)
		byPart[part] = append(byPart[part], row)
	}
	for _, part := range s.Parts {
		if byPart[part] != nil {
			lists = append(lists, fmt.Sprintf("%s of %s", RowList(byPart[part]), part))
		}
	}
	return strings.Join(lists, "; ")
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
