package words

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// Spellings joins names that differ only in case, in width or by a final full stop.
type Spellings map[string]map[string]int

// Key counts a use of a name, and returns what all its spellings share.
func (s Spellings) Key(name string) string {
	key := Caseless(name)
	if s[key] == nil {
		s[key] = map[string]int{}
	}
	s[key][name]++
	return key
}

// Name returns the commonest spelling. Ties go to capitals, so the order of the rows does not matter.
func (s Spellings) Name(key string) string {
	uses := s[key]
	if uses == nil {
		return key
	}
	return slices.MinFunc(slices.Collect(maps.Keys(uses)), func(a, b string) int { return cmp.Or(uses[b]-uses[a], strings.Compare(a, b)) })
}
