package sheet

import (
	"hash/maphash"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// clean returns a cell's text without stray spaces and invisible characters.
func clean(text string) string {
	if trimmed := strings.Trim(text, " "); isCleanASCII(trimmed) {
		return trimmed
	}
	return cleanUnicode(text)
}

func isCleanASCII(text string) bool {
	for i := range len(text) {
		if b := text[i]; b < ' ' || b > '~' || i > 0 && b == ' ' && text[i-1] == ' ' || i == 0 && (b == '=' || b == '\'') {
			return false
		}
	}
	return true
}

// asText matches the two ways of keeping a spreadsheet from reading a name as a number or formula.
var asText = regexp.MustCompile(`^(?:="(.*)"|'([-+=@0-9].*[^']|[0-9]))$`)

func cleanUnicode(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("\u200b\u200e\u200f\ufeff\u00ad\ufffe\uffff", r):
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, text)
	text = norm.NFC.String(strings.Join(strings.Fields(text), " "))
	if strings.HasPrefix(text, "=") || strings.HasPrefix(text, "'") {
		return asText.ReplaceAllString(text, "$1$2")
	}
	return text
}

var lookalikes = strings.NewReplacer("−", "-", "–", "-", "’", "'")

// normalise turns the other forms of digits and signs into those of ASCII.
func normalise(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return lookalikes.Replace(norm.NFKC.String(text))
		}
	}
	return text
}

// textCache lets cells with the same text share one cleaned copy. A text has one slot, and takes it from any other, so the size is fixed.
type textCache [1 << 13]struct{ raw, cleaned string }

var cacheSeed = maphash.MakeSeed()

// clean is the function of that name, but its result never keeps the line or the file that raw is a part of in memory.
func (t *textCache) clean(raw string) string {
	slot := &t[maphash.String(cacheSeed, raw)%uint64(len(t))]
	if slot.raw != raw {
		slot.raw = strings.Clone(raw)
		slot.cleaned = clean(slot.raw)
	}
	return slot.cleaned
}
