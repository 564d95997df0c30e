// Package words compares texts whatever their case, accents and spacing.
package words

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

var (
	camelHump  = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	headerWord = regexp.MustCompile(`[\pL\d]+`)
)

// Fold makes spellings that differ in case or accents equal.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(text)))
}

// Spaced folds a header, and parts the words of runTime and run_time.
func Spaced(text string) string {
	return strings.ReplaceAll(Fold(camelHump.ReplaceAllString(text, "$1$3 $2$4")), "_", " ")
}

// In folds a text and lists its words.
func In(text string) []string { return headerWord.FindAllString(Fold(text), -1) }

// Squeezed is a cell's words run together, so that "On-Hold" and "on hold" are one.
func Squeezed(text string) string { return strings.Join(In(text), "") }

// Set is some folded words.
type Set map[string]bool

// SetOf makes a set of the words in some lists.
func SetOf(lists ...string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(strings.Join(lists, " ")) {
		set[word] = true
	}
	return set
}

// IsYes reports whether a text says yes.
func IsYes(text string) bool { answer, _ := AnswerOf(text); return answer }

var listSeparator = regexp.MustCompile(`\s*[,;|+\n]\s*`)

// Split returns the names in a list.
func Split(text string) []string {
	return slices.DeleteFunc(listSeparator.Split(text, -1), func(name string) bool { return name == "" })
}

// Caseless returns what all spellings of a name share.
func Caseless(name string) string {
	return strings.TrimSuffix(norm.NFKC.String(cases.Fold().String(name)), ".")
}

var (
	stepNumber = regexp.MustCompile(`^(\pL{1,3}|step|task|operation|stage)?\W*\d+([.,]\d+(e\+\d\d?)?)?\W*$`)
	lastNumber = regexp.MustCompile(`(^\d[.,]\d+e\+\d\d?|\d+(?:[.,]\d+)?)\D*$`)
)

// TrailingNumber reads 20 from "OP20", "Lathe 20" or a spreadsheet's "2.0E+01".
func TrailingNumber(text string) *float64 {
	match := lastNumber.FindStringSubmatch(Fold(text))
	if match == nil {
		return nil
	}
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	return &value
}

// IsFlag reports whether a text is one of the plainest words for yes and no.
func IsFlag(text string) bool { return Yes[Squeezed(text)] || No[Squeezed(text)] }

// AnswerOf reads a yes or a no as a person, a form or a spreadsheet in another language writes it.
func AnswerOf(text string) (answer, known bool) {
	word := Squeezed(text)
	switch {
	case Yes[word] || otherYes[word] || word == "" && strings.ContainsAny(text, "✓✔☑☒"):
		return true, true
	case No[word] || otherNo[word] || text == "☐":
		return false, true
	}
	return false, false
}

// IsAnswer reports whether a text says yes or no.
func IsAnswer(text string) bool { _, known := AnswerOf(text); return known }

// The words for yes and no, and those that say that a step needs no person.
var (
	Yes    = SetOf(yesWords)
	No     = SetOf(noWords)
	Nobody = SetOf(noWords, "nobody unattended unmanned lightsout")

	otherYes, otherNo = SetOf("ano tak sim evet wahr vrai verdadero vero waar allowed"), SetOf("ne nie nao nej hayir falsch faux falso onwaar nee notallowed")
)

const yesWords, noWords = "yes y true x 1 ja j oui si", "no n false 0 nein non none"

// IsStepNumber reports whether a text is like "20" or "OP20". The 8 of "Drill 8" is no step number.
func IsStepNumber(text string) bool { return stepNumber.MatchString(Fold(text)) }

// Tokens lists the words of a text that is folded already.
func Tokens(folded string) []string { return headerWord.FindAllString(folded, -1) }
