package importer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// fault is something to correct in a file, or a question that a flag answers. The same one in several rows is told once.
type fault struct {
	where, message string
	rows           []int
	question       bool
}

// Past these, the rest are only counted.
const maxFaults, maxQuestions = 20, 100

func (im *importer) fail(where fmt.Stringer, message string) { im.raise(where, message, false) }

// ask puts a question. Reading goes on, so that all are put in one go.
func (im *importer) ask(where fmt.Stringer, message string) { im.raise(where, message, true) }

func (im *importer) raise(where fmt.Stringer, message string, question bool) {
	f, row := &fault{message: message, question: question}, 0
	if at, ok := where.(place); ok {
		where, row = at.sheet, at.row
	}
	if where != nil {
		f.where = where.String()
	}
	key := f.where + "\n" + message
	if im.raised[key] == nil {
		im.raised[key], im.faults = f, append(im.faults, f)
	}
	if im.complaints++; row > 0 {
		im.raised[key].rows = append(im.raised[key].rows, row)
	}
}

func (f *fault) String() string {
	switch {
	case f.where == "":
		return f.message
	case f.rows == nil:
		return f.where + ": " + f.message
	}
	return fmt.Sprintf("%s, %s: %s", f.where, rowList(f.rows), f.message)
}

func rowList(rows []int) string {
	var numbers []string
	for _, row := range slices.Compact(slices.Sorted(slices.Values(rows))) {
		numbers = append(numbers, strconv.Itoa(row))
	}
	if len(numbers) == 1 {
		return "row " + numbers[0]
	}
	return "rows " + text.Few(numbers, 10)
}

func (im *importer) failure() error {
	if len(im.faults) == 1 {
		return errors.New(im.faults[0].String())
	}
	var heads, lines []string
	for _, kind := range []struct {
		question bool
		noun     string
		most     int
	}{{true, "question", maxQuestions}, {false, "fault", maxFaults}} {
		all := slices.DeleteFunc(slices.Clone(im.faults), func(f *fault) bool { return f.question != kind.question })
		if len(all) > 0 {
			heads = append(heads, text.Count(len(all), kind.noun))
		}
		for _, f := range all[:min(len(all), kind.most)] {
			lines = append(lines, f.String())
		}
		if len(all) > kind.most {
			lines = append(lines, fmt.Sprintf("and %d more", len(all)-kind.most))
		}
	}
	return fmt.Errorf("%s:\n  %s", strings.Join(heads, " and "), strings.Join(lines, "\n  "))
}

var plainInShell = regexp.MustCompile(`^[\pL\d_:./+-]*$`)

// flag writes --NAME KEY=VALUE so that it can be pasted into a shell, whatever a file has put into it.
func flag(name, key, value string) string {
	return fmt.Sprintf("--%s %s=%s", name, quoted(key), quoted(value))
}

func quoted(word string) string {
	switch {
	case plainInShell.MatchString(word):
		return word
	case !strings.ContainsAny(word, "$`\\\"!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func asField(f field, h header) string { return flag("column", string(f), h.text) }
func asIgnored(h header) string        { return flag("column", ignoreColumn, h.text) }

func unknown(what, name string, known []string) string {
	if closest, ok := suggest.Closest(name, known); ok {
		return fmt.Sprintf("there is no %s %q; did you mean %q?", what, name, closest)
	}
	return fmt.Sprintf("there is no %s %q; choose from %s", what, name, strings.Join(known, ", "))
}

// place is a row of a sheet.
type place struct {
	sheet *sheet.Sheet
	row   int
}

func (p place) String() string {
	if p.row == 0 {
		return p.sheet.String() // It is a flag.
	}
	return fmt.Sprintf("%s, row %d", p.sheet, p.row)
}

// from names the place to a reader who is already at another.
func (p place) from(other place) string {
	if p.sheet == other.sheet {
		return fmt.Sprintf("row %d", p.row)
	}
	return p.String()
}

// some lists the first few of many names.
func some(names []string) string { return text.Few(inQuotes(names), 8) }

func inQuotes(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = strconv.Quote(name)
	}
	return all
}
