package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	gluedLabel = regexp.MustCompile(`s?(nummer|nr)$|(id|no|num|number|name)$`)
	// letterUnit matches the s of "Machine(s)".
	letterUnit = regexp.MustCompile(`\b[sm]\b`)
)

// header is a column's title, understood.
type header struct {
	text string
	// keys are the title's words run together, from the fullest form to the barest.
	keys [4]string
	// words are all but units and fillers, and bare those of them outside brackets.
	words, bare []string
	measure
	// aside is what stands in brackets and is not understood.
	aside string
}

// parseHeader finds the measure and the keys: "Run Time (min/pc)" is "runtime", in minutes for one piece.
func parseHeader(text string) header {
	h := header{text: text}
	var rest string
	h.measure, rest = parseMeasure(spaced(text))
	words := func(text string) []string {
		return slices.DeleteFunc(headerWord.FindAllString(text, -1), func(word string) bool { return sheet.UnitOf(word) != 0 })
	}
	telling := func(words []string) []string {
		return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return fillers[word] })
	}
	all, outside := words(rest), words(bracketed.ReplaceAllString(rest, " "))
	h.words, h.bare = telling(all), telling(outside)
	bare := h.key(h.bare)
	h.keys = [4]string{strings.Join(all, ""), strings.Join(outside, ""), bare, gluedLabel.ReplaceAllString(bare, "")}
	inside := words(strings.Join(bracketed.FindAllString(rest, -1), " "))
	h.aside = strings.Join(slices.DeleteFunc(inside, func(word string) bool { return harmless[word] || workDays[word] || anyDays[word] }), " ")
	if h.unit == 0 && (strings.Contains(rest, "(std") || strings.Contains(rest, "[std") || strings.Contains(rest, " in std")) {
		h.aside = "std" // "Standard", or German for hours.
	}
	return h
}

func (h header) key(words []string) string {
	if len(words) == 0 && (h.unit != 0 || h.pieces > 0) {
		return unitAlone
	}
	return strings.Join(words, "")
}

// doubt returns the part of the header that could change what its numbers mean as a field's, and is not understood.
func (h header) doubt(f field) string {
	if f.holds() == lengths && !h.perPiece() && h.mentions(speeds) {
		return "rate"
	}
	if _, whole := ranks[f][h.keys[0]]; whole || patterns[f].match(h) {
		return h.unread
	}
	return cmp.Or(h.unread, h.aside)
}

func (h header) mentions(set wordSet) bool {
	return slices.ContainsFunc(h.words, func(word string) bool { return set[word] })
}

func (h header) isTotal() bool {
	return strings.Contains(h.keys[0], "total") || strings.Contains(h.keys[0], "gesamt")
}

// A rank is twice the tier in the vocabulary, and one more if words had to be set aside. noMatch is worse than any.
const (
	sureRank = 1
	weakRank = 4
	noMatch  = 100
)

// rank says how well the header fits a field.
func (h header) rank(f field) int {
	if !h.measures(f) {
		return noMatch
	}
	if f == batchCapacityField && h.perBatch && h.mentions(loadContents) {
		return weakRank
	}
	if f == capacityField && h.period {
		return sureRank
	}
	rank := h.exactRank(f)
	if rank == noMatch {
		rank = h.looseRank(f)
	}
	if f == pieceTimeField && h.perPiece() {
		rank = min(rank, h.exactRank(timeField), h.looseRank(timeField))
		if h.unit != 0 && h.mentions(speeds) {
			rank = min(rank, sureRank)
		}
	}
	if p := patterns[f]; p.match(h) {
		rank = min(rank, p.rank)
	}
	return rank
}

var things = []field{groupField, altGroupField, machineNameField, machineNoField, outageMachineField, operatorField, setterField, toolField, vendorField}

// measures reports whether the header's measure could be a field's.
func (h header) measures(f field) bool {
	switch {
	case h.unit != 0 && slices.Contains(things, f) && !letterUnit.MatchString(spaced(h.text)):
		return false // "Machine hours" name no machine.
	case f == capacityField:
		return h.unit != 0 || h.foreign || h.percent || h.period
	case h.percent:
		return f == percentDoneField || f == stdDevField
	case h.foreign:
		return f.holds() == amounts && f != weightField && f != machinesField && f != priorityField || f.holds() == names || f.holds() == moments
	case h.period:
		return false
	case h.perPiece():
		return f == pieceTimeField || f == setupField || f == altTimeField || f == plannedField || f == actualField
	case h.unit != 0 && f.holds() == amounts:
		return false
	}
	// "Working days" and "Working hours" differ only in the word that is taken for their unit.
	return (f != daysField || h.unit == 0 || h.unit == sheet.Day) && (f != shiftsField || h.unit != sheet.Day)
}

func (h header) exactRank(f field) int {
	if (f == interruptibleField || f == uninterruptibleField) && h.speaksOfPauses(f) {
		return 0
	}
	for i, key := range h.keys {
		tier, known := ranks[f][key]
		switch named := strings.HasSuffix(h.keys[0], "name") && i > 0; {
		case !known || named && f == stepField:
		// "Order name" and "order no" can stand side by side, and then the number is the key.
		case h.unread != "" && f.holds() == amounts:
			return 2*tier + 3
		case named || i > 0 && h.aside != "" || h.unread != "":
			return 2*tier + 1
		default:
			return 2 * tier
		}
	}
	return noMatch
}

// looseRank sets aside words that do not change what a field is: "Expected time required" is a time.
func (h header) looseRank(f field) int {
	const mostWords = 6
	best, spare := noMatch, qualifiers[f]
	if spare == nil || len(h.bare) > mostWords || f == stepField && strings.HasSuffix(h.keys[0], "name") {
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
		if tier, known := ranks[f][h.key(kept)]; known {
			best = min(best, 2*tier+1)
		}
	}
	// A step's status is the status, but its due date is not the order's.
	switch {
	case best == noMatch:
	case f == statusField && h.mentions(ofStep):
		return sureRank
	case f == dueField && h.mentions(ofStep):
		return best + 2
	}
	return best
}

func headerKey(text string) string { return strings.Join(strings.Fields(fold(text)), "") }

func sameHeader(a, b string) bool { return headerKey(a) == headerKey(b) }
