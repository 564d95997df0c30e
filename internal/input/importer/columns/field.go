package columns

import (
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// Field is something that a column can hold. It is nil for none.
type Field = *Definition

// Definition is all that is known of a field before a table is seen.
type Definition struct {
	// name is the field's in --column and in profiles.
	name  string
	holds Content
	// headers are the usual ones, as [parseHeader] writes them. Those before a bar say what a column is; those after it count
	// only where no better column, or no better use, is found. A field with none is never taken unasked by its header alone.
	headers string
	// qualifiers are the words that a header may have besides one of those, and pattern gives further headers.
	qualifiers words.Set
	pattern    pattern
	// suits tells whether a column's values could be the field's. Without it, lengths and amounts must be numbers.
	suits  valueTest
	traits trait
	// twin is the field with which --column FIELD= drops this one too.
	twin Field

	id int
	// tiers has the number of bars before each header.
	tiers map[string]int
}

// Content is the kind of value that a field's cells hold.
type Content int

const (
	names Content = iota
	amounts
	lengths
	moments
)

type trait uint8

const (
	// isThing is for the name of a machine, a person, a tool or a firm.
	isThing trait = 1 << iota
	// leftToProfile is for a field that never takes a column which a profile leaves unread, nor one against its values.
	leftToProfile
	// needsValues is for one whose headers have other meanings too, so that a column is never taken for it against its values.
	needsValues
	// byWallClock is for a length of time that runs on while the shop is closed.
	byWallClock
)

var allFields []Field

func declare(d Definition) Field {
	d.id, d.tiers = len(allFields), map[string]int{}
	for tier, headers := range strings.Split(d.headers, "|") {
		for header := range strings.FieldsSeq(headers) {
			d.tiers[header] = tier
		}
	}
	allFields = append(allFields, &d)
	return &d
}

func (f *Definition) String() string {
	if f == nil {
		return ""
	}
	return f.name
}

func (f *Definition) is(t trait) bool { return f.traits&t != 0 }

// ByTheWallClock reports whether a field's lengths of time run on while the shop is closed.
func (f *Definition) ByTheWallClock() bool { return f.is(byWallClock) }

// FieldNames lists the fields that --column takes.
func FieldNames() (names []string) {
	for _, f := range allFields {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

func fieldNamed(name string) Field {
	for _, f := range allFields {
		if strings.EqualFold(f.name, strings.ReplaceAll(name, "-", "")) {
			return f
		}
	}
	return nil
}

// valueTest looks at a column's values, given how well its header fits.
type valueTest func(s *Sample, rank int) bool

// suits reports whether the values could be a field's.
func (s *Sample) suits(f Field, h Header) bool {
	if f == OrderStatus {
		f = Status
	}
	if f == Due && h.Mentions(OfWeeks) {
		return s.All(hasDigit)
	}
	if f.suits != nil {
		return f.suits(s, h.Rank(f))
	}
	return s.Empty() || s.Numeric() || f.holds != lengths && f.holds != amounts
}

// mostSetters is the largest number under "Setter" that is a count, and not someone's staff number.
const mostSetters = 9

func anyValues(*Sample, int) bool             { return true }
func someNames(s *Sample, _ int) bool         { return !s.Empty() && !s.Dated() }
func someWork(s *Sample, _ int) bool          { return s.Numeric() && s.Above(0) }
func someMoments(s *Sample, _ int) bool       { return s.Numeric() || s.Dated() }
func onlyDates(s *Sample, _ int) bool         { return s.Empty() || s.Dated() }
func noDates(s *Sample, _ int) bool           { return !s.Dated() }
func noFigures(s *Sample, _ int) bool         { return !s.Numeric() && !s.Dated() }
func answers(s *Sample, _ int) bool           { return !s.Dated() && !s.Above(1) }
func datesIfWeak(s *Sample, rank int) bool    { return rank <= SureRank || onlyDates(s, rank) }
func statusesIfWeak(s *Sample, rank int) bool { return rank < WeakRank || answers(s, rank) }
func piecesIfWeak(s *Sample, rank int) bool {
	return s.Empty() || s.Numeric() && (rank <= SureRank || s.Above(1))
}
func fewIfWeak(s *Sample, rank int) bool {
	return s.Empty() || rank <= SureRank || s.Numeric() && !s.Above(mostSetters)
}
func countsOrRule(s *Sample, rank int) bool {
	return s.Empty() || s.Numeric() || rank <= SureRank && !s.All(words.IsFlag)
}

func someStepNumbers(s *Sample, _ int) bool { return s.Some(words.IsStepNumber) }

func someStamps(s *Sample, _ int) bool {
	return s.Dated() || s.All(OnTheClock.MatchString) || s.Numeric() && slices.Min(s.Numbers) >= FirstSerial
}

func marksIfWeak(s *Sample, rank int) bool {
	return s.Empty() || rank <= SureRank || s.All(func(text string) bool { return words.IsAnswer(text) || FirstWords[words.Squeezed(text)] })
}

func batchMarks(s *Sample, rank int) bool {
	return rank < WeakRank && s.All(words.IsFlag) || s.Some(func(text string) bool { return BatchWords[words.Squeezed(text)] })
}
