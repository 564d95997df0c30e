// Package notes collects what an import has to say: notes, warnings, faults and questions.
package notes

import (
	"fmt"
	"slices"
)

// List is what one reading has to say.
type List struct {
	// Notes say how the files were read, and Warnings what is probably wrong and need not be.
	Notes, Warnings []string
	// Doubts are the questions that do not stop an import.
	Doubts []Doubt
	// Complaints counts every fault raised, repeated or not.
	Complaints int

	// Strict, if set, reports whether a doubt about some column or sheet is a question.
	Strict func(subject string) bool
	// Accepted has the subjects of the doubts that --accept dismisses.
	Accepted []string

	staleness    Staleness
	said         map[string]bool
	faults       []*fault
	raised       map[string]*fault
	datesInDoubt bool
}

// Staleness is what becomes of a flag that names something which the files lack.
type Staleness int

// Typed by hand such a flag is a slip, but a profile outlives the orders that it was made on.
const (
	RefuseStale Staleness = iota
	WarnOfStale
	IgnoreStale
)

// New returns one with nothing in it.
func New(s Staleness) *List {
	return &List{staleness: s, said: map[string]bool{}, raised: map[string]*fault{}}
}

// Note tells the user something, once.
func (l *List) Note(format string, args ...any) { l.add(&l.Notes, fmt.Sprintf(format, args...)) }

// Warn tells once of what is probably wrong.
func (l *List) Warn(format string, args ...any) { l.add(&l.Warnings, fmt.Sprintf(format, args...)) }

func (l *List) add(to *[]string, message string) {
	if !l.said[message] {
		l.said[message], *to = true, append(*to, message)
	}
}

// Stale tells of a flag that names something which the files lack.
func (l *List) Stale(format string, args ...any) {
	switch l.staleness {
	case RefuseStale:
		l.Fail(nil, format, args...)
	case WarnOfStale:
		l.Warn(format, args...)
	}
}

// Doubt is something in the files that could change the work, and that the model takes no account of.
type Doubt struct {
	// Subject is the header of the column that it is about, or the sheet's name.
	Subject, Text string
}

// Doubt tells of one, or with --strict asks about it. If no flags are among the arguments, it offers --accept.
func (l *List) Doubt(where fmt.Stringer, subject, format string, args ...any) {
	doubt := Phrasef(format, args...)
	if slices.Contains(l.Accepted, subject) {
		return
	} else if doubt.choices == nil {
		doubt = Phrasef("%s, or confirm with %s", doubt, Option("accept", subject))
	}
	if l.Strict != nil && l.Strict(subject) {
		l.Ask(where, "%s", doubt)
		return
	}
	said := doubt.text + "."
	if where != nil {
		said = where.String() + ": " + said
	}
	if !l.said[said] {
		l.said[said], l.Doubts = true, append(l.Doubts, Doubt{subject, said})
	}
}
