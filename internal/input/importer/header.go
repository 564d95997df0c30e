package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	camelHump  = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	headerWord = regexp.MustCompile(`[\pL\d]+`)
	perPiece   = regexp.MustCompile(`(/ ?|\b(?:per|pro|je|par|por) )(pieces?|pcs?|units?|parts?|each|ea|item|stuck|stueck|stk|pieza)\b`)
	clockUnit  = regexp.MustCompile(`\[?\b(h+\]?:mm(:ss)?|m+:ss)\b`)
	bracketed  = regexp.MustCompile(`\(.*?\)|\[.*?\]`)
	// A name is called "order", "order no." or "order ID" alike.
	fillers    = []string{"no", "nr", "num", "number", "nummer", "numero", "n", "id", "name", "ref", "in", "the"}
	gluedLabel = regexp.MustCompile(`s?(nummer|nr)$|(id|no|num|number|name)$`)
)

// unitAlone is the key of a header such as "Hours".
const unitAlone = "(unit)"

// fold makes spellings that differ in case or accents equal.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(text)))
}

// header is a column's title, understood.
type header struct {
	text string
	// keys are the title's words run together, from the fullest form to the barest.
	keys [4]string
	unit sheet.Unit
}

// parseHeader finds the unit and the keys: "Run Time (min/pc)" is minutes and "runtimeperpiece".
func parseHeader(text string) header {
	h := header{text: text}
	folded := strings.ReplaceAll(fold(camelHump.ReplaceAllString(text, "$1 $2")), "_", " ")
	if clock := clockUnit.FindString(folded); clock != "" {
		if h.unit = sheet.Hour; !strings.Contains(clock, "h") {
			h.unit = sheet.MinutesAndSeconds
		}
		folded = strings.Replace(folded, clock, " ", 1)
	}
	suffix := ""
	if perPiece.MatchString(folded) {
		folded, suffix = perPiece.ReplaceAllString(folded, " "), "perpiece"
	}
	words := func(text string) (kept []string) {
		for _, word := range headerWord.FindAllString(text, -1) {
			if unit := sheet.UnitOf(word); unit != 0 {
				h.unit = cmp.Or(h.unit, unit)
			} else {
				kept = append(kept, word)
			}
		}
		return kept
	}
	all, outside := words(folded), words(bracketed.ReplaceAllString(folded, " "))
	bare := strings.Join(slices.DeleteFunc(slices.Clone(outside), func(word string) bool { return slices.Contains(fillers, word) }), "")
	if bare+suffix == "" && h.unit != 0 {
		bare = unitAlone
	}
	for i, key := range []string{strings.Join(all, ""), strings.Join(outside, ""), bare, gluedLabel.ReplaceAllString(bare, "")} {
		h.keys[i] = key + suffix
	}
	return h
}

// noMatch is worse than any rank.
const noMatch = 100

// rank says how well the header fits a field.
func (h header) rank(f field) int {
	// "Working days" and "Working hours" differ only in the word that is taken for their unit.
	if f == daysField && h.unit != 0 && h.unit != sheet.Day || f == shiftsField && h.unit == sheet.Day {
		return noMatch
	}
	for _, key := range h.keys {
		if rank, known := ranks[f][key]; known {
			switch {
			case !strings.HasSuffix(h.keys[0], "name") || key == h.keys[0]:
				return 2 * rank
			case f != stepField:
				// "Order name" and "order no" can stand side by side, and then the number is the key.
				return 2*rank + 1
			}
		}
	}
	return noMatch
}

func sameHeader(a, b string) bool {
	squeeze := func(s string) string { return strings.Join(strings.Fields(fold(s)), "") }
	return squeeze(a) == squeeze(b)
}
