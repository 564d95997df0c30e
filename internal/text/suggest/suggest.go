// Package suggest finds the word that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// Closest returns the choice nearest to word, if one is near enough to be a slip.
func Closest(word string, choices []string) (string, bool) {
	word = fold(word)
	reach := max(1, min(2, len(word)-2), len(word)/3)
	best, least, fewest := "", reach+1, 0
	for _, choice := range choices {
		folded := fold(choice)
		edits := levenshtein.ComputeDistance(word, folded)
		distance := edits
		// "dueDate" for "due" is many edits away, yet plainly the same word.
		if min(len(word), len(folded)) >= 3 && (strings.Contains(folded, word) || strings.Contains(word, folded)) {
			distance = min(distance, reach)
		}
		if distance < least || distance == least && edits < fewest {
			best, least, fewest = choice, distance, edits
		}
	}
	return best, least <= reach
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func fold(s string) string { return separators.Replace(strings.ToLower(s)) }

// Nearest returns up to n choices, the most like word first, however unlike they are.
func Nearest(word string, choices []string, n int) []string {
	word = fold(word[:min(len(word), longestWord)])
	distances := make(map[string]int, len(choices))
	for _, choice := range choices {
		folded := fold(choice)
		// A planner often types only the number in a name.
		if distances[choice] = levenshtein.ComputeDistance(word, folded); !strings.Contains(folded, word) {
			distances[choice] += longestWord
		}
	}
	nearest := slices.SortedStableFunc(slices.Values(choices), func(a, b string) int { return distances[a] - distances[b] })
	return nearest[:min(n, len(nearest))]
}

// longestWord bounds the work of comparing.
const longestWord = 256

// Unknown says that there is nothing of some kind with a name, and what there is.
func Unknown(kind, name string, names []string) string {
	const shown = 5
	nearest := Nearest(name, names, shown)
	for i := range nearest {
		nearest[i] = strconv.Quote(nearest[i])
	}
	list := strings.Join(nearest, ", ")
	switch {
	case len(names) == 0:
		return fmt.Sprintf("there is no %s %.253q, and the model has no other", kind, name)
	case len(names) <= shown:
		return fmt.Sprintf("there is no %s %.253q; choose from %s", kind, name, list)
	}
	return fmt.Sprintf("there is no %s %.253q; the nearest are %s", kind, name, list)
}

// Index finds a name, which may be typed in another case, with spaces around it or with its accents encoded apart.
// It is -1 if there is none, or several would do.
func Index(names []string, name string) int {
	if exact := slices.Index(names, name); exact >= 0 {
		return exact
	}
	name = norm.NFC.String(strings.TrimSpace(name))
	alike := func(other string) bool { return strings.EqualFold(norm.NFC.String(other), name) }
	if i := slices.IndexFunc(names, alike); i >= 0 && !slices.ContainsFunc(names[i+1:], alike) {
		return i
	}
	return -1
}
