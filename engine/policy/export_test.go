package policy

import (
	"maps"
	"slices"
)

// Kinds lists the table's methods.
func Kinds() []Kind { return slices.Sorted(maps.Keys(table)) }
