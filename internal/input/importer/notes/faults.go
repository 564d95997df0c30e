package notes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/text"
)

// fault is something to correct in a file, or a question that a flag answers. The same one in several rows is told once.
type fault struct {
	Phrase
	where    string
	rows     []int
	question bool
}

// Question is one that stops an import until a flag answers it.
type Question struct {
	// Where names the file or sheet that it is about, if there is one.
	Where, Text string
	Choices     []Choice
}

// Questions lists those that are open.
func (l *List) Questions() (open []Question) {
	for _, f := range l.faults {
		if f.question {
			open = append(open, Question{f.where, f.String(), f.choices})
		}
	}
	return open
}

// Past these, the rest are only counted.
const maxFaults, maxQuestions = 20, 100

// Fail tells of something to correct. where may be nil.
func (l *List) Fail(where fmt.Stringer, format string, args ...any) {
	l.raise(where, Phrasef(format, args...), false)
}

// Ask puts a question. The flags among its arguments are its choices, and with none it is a fault. Reading goes on, so that all are put in one go.
func (l *List) Ask(where fmt.Stringer, format string, args ...any) {
	said := Phrasef(format, args...)
	l.raise(where, said, said.choices != nil)
}

// AskAboutDates asks once whether day or month comes first: one flag settles it for all.
func (l *List) AskAboutDates(at Place, date string) {
	if !l.datesInDoubt {
		l.datesInDoubt = true
		l.Ask(at, "in %q, day and month cannot be told apart; say which comes first with %s", date, Either{Option("date-order", "dmy"), Option("date-order", "mdy")})
	}
}

func (l *List) raise(where fmt.Stringer, message Phrase, question bool) {
	f, row := &fault{Phrase: message, question: question}, 0
	if at, ok := where.(Place); ok {
		where, row = at.Sheet.Locate(at.Row)
	}
	if where != nil {
		f.where = where.String()
	}
	key := f.where + "\n" + message.text
	if l.raised[key] == nil {
		l.raised[key], l.faults = f, append(l.faults, f)
	}
	if l.Complaints++; row > 0 {
		l.raised[key].rows = append(l.raised[key].rows, row)
	}
}

// Failed reports whether there is a fault or a question.
func (l *List) Failed() bool { return l.faults != nil }

// FailedAt reports whether one is about some file or sheet.
func (l *List) FailedAt(where fmt.Stringer) bool {
	return slices.ContainsFunc(l.faults, func(f *fault) bool { return f.where == where.String() })
}

// Instead puts the faults that a check finds, if it finds any, in the place of those so far.
func (l *List) Instead(check func()) {
	earlier := l.faults
	l.faults = nil
	if check(); l.faults == nil {
		l.faults = earlier
	}
}

func (f *fault) String() string {
	switch {
	case f.where == "":
		return f.text
	case f.rows == nil:
		return f.where + ": " + f.text
	}
	return fmt.Sprintf("%s, %s: %s", f.where, RowList(f.rows), f.text)
}

// RowList writes the numbers of the first few rows.
func RowList(rows []int) string {
	var numbers []string
	for _, row := range slices.Compact(slices.Sorted(slices.Values(rows))) {
		numbers = append(numbers, strconv.Itoa(row))
	}
	if len(numbers) == 1 {
		return "row " + numbers[0]
	}
	return "rows " + text.Few(numbers, 10)
}

// Failure joins the questions and the faults. It is nil if there are none.
func (l *List) Failure() error {
	if l.faults == nil {
		return nil
	}
	if len(l.faults) == 1 {
		return errors.New(l.faults[0].String())
	}
	var heads, lines []string
	for _, kind := range []struct {
		question bool
		noun     string
		most     int
	}{{true, "question", maxQuestions}, {false, "fault", maxFaults}} {
		all := slices.DeleteFunc(slices.Clone(l.faults), func(f *fault) bool { return f.question != kind.question })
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
