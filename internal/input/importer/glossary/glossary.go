// Package glossary puts a column's header into plain English words. It knows abbreviations, other languages, and words that are run together.
package glossary

import (
	"cmp"
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

//go:embed glossary.txt
var source string

// entries has the English for each word or phrase, by its letters run together.
var entries = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for line := range strings.Lines(source) {
		english, others, found := strings.Cut(line, ":")
		if !found || strings.HasPrefix(line, "#") {
			continue
		}
		for other := range strings.FieldsSeq(others) {
			all[strings.ReplaceAll(other, "_", "")] = english
		}
		if english != "" && !strings.Contains(english, " ") {
			all[english] = english
		}
	}
	for word := range strings.FieldsSeq(plainParts) {
		all[word] = word
	}
	return all
})

// plainParts are further English words that headers run together, as in ESTSETUPHRS.
const plainParts = "job work part est std act req due hrs min mins sec id prod base per"

var (
	// phrase is words with nothing between them that bears on a measure, as a stroke or a bracket does.
	phrase = regexp.MustCompile(`[\pL\d]+(?:[ .'’°-]+[\pL\d]+)*`)
	// letters are those that have no accent to drop.
	letters = strings.NewReplacer("ł", "l", "ø", "o", "æ", "ae")
	// shortPiece is the "p" of "p/h" and "min/p", and the "u" of "u/h".
	shortPiece = regexp.MustCompile(`\b[pu] ?(/ ?(h|min))|\b((?:h|min|mn|s|sec) ?/) ?[pu]\b`)
	// stroked matches the abbreviations whose stroke makes no ratio, as those for set-up and machine.
	stroked = regexp.MustCompile(`\b(s/u|m/c|c/t|p/n)\b`)
)

// English translates a text that is folded already. What it does not know stays as it is, and so do strokes and brackets.
func English(folded string) string {
	folded = stroked.ReplaceAllStringFunc(letters.Replace(folded), func(short string) string { return strings.ReplaceAll(short, "/", "") })
	folded = shortPiece.ReplaceAllString(folded, "${3}pcs$1")
	title, _, _ := strings.Cut(strings.ReplaceAll(folded, "[", "("), "(")
	if strings.Contains(title, "/") {
		return phrase.ReplaceAllStringFunc(folded, translate)
	}
	whole, unlabelled := strings.Join(words.Tokens(title), ""), slices.DeleteFunc(telling(title), isLabel)
	if english := cmp.Or(entries()[whole+"."], entries()[strings.Join(unlabelled, "")+"."], entries()[whole]); english != "" {
		return english + " " + phrase.ReplaceAllStringFunc(folded[len(title):], translate)
	}
	return phrase.ReplaceAllStringFunc(folded, translate)
}

func isLabel(word string) bool {
	return entries()[word] == "no" || word == "n" || word == "id" || word == "ref"
}

// telling lists a text's words, but for those that only join others.
func telling(text string) []string {
	all := words.Tokens(text)
	if len(all) == 1 {
		return all // The "d" of "(d)" is days.
	}
	return slices.DeleteFunc(all, func(word string) bool { english, known := entries()[word]; return known && english == "" })
}

// translate takes the longest phrase that is known at each word.
func translate(text string) string {
	var said []string
	for rest := telling(text); len(rest) > 0; {
		n := min(len(rest), 5)
		for n > 1 && entries()[strings.Join(rest[:n], "")] == "" {
			n--
		}
		english := split(strings.Join(rest[:n], ""))
		if english == "" {
			english = rest[0]
		}
		said, rest = append(said, english), rest[n:]
	}
	return strings.Join(slices.Compact(said), " ")
}

// split translates a word, or a compound of up to 40 letters whose parts are all known. It is "" for any other.
func split(word string) string {
	if english := entries()[word]; english != "" || len(word) > 40 {
		return english
	}
	for end := len(word) - 2; end >= 3; end-- {
		head := entries()[word[:end]]
		if head == "" {
			continue
		}
		// German and its kin put a letter or two between the parts.
		for _, link := range []string{"", "s", "n", "en"} {
			if rest, linked := strings.CutPrefix(word[end:], link); linked && (len(rest) > 2 || rest == "nr" || rest == "no" || rest == "id") {
				if tail := split(rest); tail != "" {
					return head + " " + tail
				}
			}
		}
	}
	return ""
}
