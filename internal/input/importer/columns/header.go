package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	gluedLabel = regexp.MustCompile(`s?(nummer|nr)$|(id|no|num|number|name)$`)
	numbered   = regexp.MustCompile(`^release(no|nr|num|number|id)$`)
	// letterUnit matches the s of "Machine(s)".
	letterUnit = regexp.MustCompile(`\b[sm]\b`)
)

// Header is a column's title, understood.
type Header struct {
	Text string
	// English is the wording by which it is understood, if that is not its own.
	English string
	// Keys are the title's words run together, from the fullest form to the barest.
	Keys [4]string
	// Words are all but units and fillers, and bare those of them outside brackets.
	Words, bare []string
	Measure
	// aside is what stands in brackets and is not understood.
	aside      string
	systemKeys [2]string
	// inferred says that the column is known by its values.
	inferred bool
}

// parseHeader finds the measure and the keys: "Run Time (min/pc)" is "runtime", in minutes for one piece.
func parseHeader(text string) Header {
	h := Header{Text: text}
	h.systemKeys = systemKeys(h)
	var rest string
	h.Measure, rest = parseMeasure(words.Spaced(text))
	words := func(text string) []string {
		return slices.DeleteFunc(words.Tokens(text), func(word string) bool { return sheet.UnitOf(word) != 0 })
	}
	telling := func(words []string) []string {
		return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return fillers[word] })
	}
	all, outside := words(rest), words(bracketed.ReplaceAllString(rest, " "))
	h.Words, h.bare = telling(all), telling(outside)
	bare := h.key(h.bare)
	h.Keys = [4]string{strings.Join(all, ""), strings.Join(outside, ""), bare, gluedLabel.ReplaceAllString(bare, "")}
	inside := words(strings.Join(bracketed.FindAllString(rest, -1), " "))
	h.aside = strings.Join(slices.DeleteFunc(inside, func(word string) bool { return harmless[word] || workDays[word] || anyDays[word] }), " ")
	if h.Unit == 0 && (strings.Contains(rest, "(std") || strings.Contains(rest, "[std") || strings.Contains(rest, " in std")) {
		h.aside = "std" // "Standard", or German for hours.
	}
	return h
}

func (h Header) key(words []string) string {
	if len(words) == 0 && (h.Unit != 0 || h.Pieces > 0) {
		return unitAlone
	}
	return strings.Join(words, "")
}

// Doubt returns the part of the header that could change what its numbers mean as a field's, and is not understood.
func (h Header) Doubt(f Field) string {
	if f.holds == lengths && !h.PerPiece() && h.Mentions(speeds) {
		return "rate"
	}
	if f.holds == moments && OfWeeks[strings.TrimSuffix(h.aside, " no")] {
		return h.unread
	}
	if _, whole := f.tiers[h.Keys[0]]; whole || f.pattern.match(h) {
		return h.unread
	}
	return cmp.Or(h.unread, h.aside)
}

// Mentions reports whether the header has one of some words.
func (h Header) Mentions(set words.Set) bool {
	return slices.ContainsFunc(h.Words, func(word string) bool { return set[word] })
}

// IsTotal reports whether the header calls its column a total.
func (h Header) IsTotal() bool {
	return strings.Contains(h.Keys[0], "total") || strings.Contains(h.Keys[0], "gesamt")
}

// A rank is twice the tier in the vocabulary, and one more if words had to be set aside. NoMatch is worse than any.
const (
	SureRank = 1
	WeakRank = 4
	NoMatch  = 100
)

// Rank says how well the header fits a field.
func (h Header) Rank(f Field) int {
	if !h.measures(f) || h.English != "" && !slices.Contains(translatable, f) {
		return NoMatch
	}
	if f == BatchCapacity && h.PerBatch && h.Mentions(loadContents) {
		return WeakRank
	}
	if f == Capacity && h.Period {
		return SureRank
	}
	rank := h.exactRank(f)
	if rank == NoMatch {
		rank = h.looseRank(f)
	}
	if f == PieceTime && h.PerPiece() {
		rank = min(rank, h.exactRank(Time), h.looseRank(Time))
		if h.Unit != 0 && h.Mentions(speeds) {
			rank = min(rank, SureRank)
		}
	}
	if p := f.pattern; p.match(h) {
		rank = min(rank, p.rank)
	}
	return rank
}

// measures reports whether the header's measure could be a field's.
func (h Header) measures(f Field) bool {
	switch {
	case h.Unit != 0 && f.is(isThing) && !letterUnit.MatchString(words.Spaced(h.Text)):
		return false // "Machine hours" name no machine.
	case f == Capacity:
		return h.Unit != 0 || h.Foreign || h.Percent || h.Period
	case f == Scrap && strings.Contains(h.Text, "%"):
		return false
	case h.Percent:
		return f == PercentDone || f == StdDev
	case h.Foreign:
		return f.holds == amounts && f != Weight && f != Machines && f != Priority || f.holds == names || f.holds == moments
	case h.Period:
		return false
	case h.PerPiece():
		return f == PieceTime || f == Setup || f == AltTime || f == Planned || f == Actual
	case h.Unit != 0 && f.holds == amounts:
		return false
	}
	// "Working days" and "Working hours" differ only in the word that is taken for their unit.
	return (f != Days || h.Unit == 0 || h.Unit == sheet.Day) && (f != Shifts || h.Unit != sheet.Day)
}

func (h Header) exactRank(f Field) int {
	if (f == Interruptible || f == Uninterruptible) && h.SpeaksOfPauses(f) {
		return 0
	}
	for i, key := range h.Keys {
		tier, known := f.tiers[key]
		switch named := strings.HasSuffix(h.Keys[0], "name") && i > 0; {
		case !known || named && f == Step:
		case f == Release && i > 1 && numbered.MatchString(h.Keys[1]): // "Release no" is the number of a call-off.
		// "Order name" and "order no" can stand side by side, and then the number is the key.
		case h.unread != "" && f.holds == amounts:
			return 2*tier + 3
		case named || i > 0 && h.aside != "" || h.unread != "":
			return 2*tier + 1
		default:
			return 2 * tier
		}
	}
	return NoMatch
}

// looseRank sets aside words that do not change what a field is: "Expected time required" is a time.
func (h Header) looseRank(f Field) int {
	const mostWords = 6
	best, spare := NoMatch, f.qualifiers
	if spare == nil || len(h.bare) > mostWords || f == Step && strings.HasSuffix(h.Keys[0], "name") {
		return best
	}
	var removable uint
	for i, word := range h.bare {
		if spare[word] {
			removable |= 1 << i
		}
	}
	for removed := removable; removed > 0; removed = (removed - 1) & removable {
		var kept []string
		for i, word := range h.bare {
			if removed&(1<<i) == 0 {
				kept = append(kept, word)
			}
		}
		if tier, known := f.tiers[h.key(kept)]; known {
			best = min(best, 2*tier+1)
		}
	}
	// A step's status is the status, but its due date is not the order's.
	switch {
	case best == NoMatch:
	case f == Status && h.Mentions(OfStep):
		return SureRank
	case f == Due && h.Mentions(OfStep):
		return best + 2
	}
	return best
}

func headerKey(text string) string { return strings.Join(strings.Fields(words.Fold(text)), "") }

func sameHeader(a, b string) bool { return headerKey(a) == headerKey(b) }
