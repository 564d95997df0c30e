package text

import (
	"cmp"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// NaturalOrder returns a comparison of names as people order them, J2 before J10. It is not safe for concurrent use.
func NaturalOrder() func(a, b string) int {
	collator := collate.New(language.Und, collate.Numeric)
	return func(a, b string) int { return cmp.Or(collator.CompareString(a, b), strings.Compare(a, b)) }
}
