package wire

import (
	"fmt"
	"slices"
)

// partBytes is what one ConfigMap holds of a larger whole: its limit is 1 MiB.
const partBytes = 1_000_000

// Split cuts data into parts that each fit a ConfigMap.
func Split(data []byte) [][]byte { return slices.Collect(slices.Chunk(data, partBytes)) }

// PartNames names the n ConfigMaps that hold the parts of a whole. The first has the whole's own name.
func PartNames(name string, n int) []string {
	names := []string{name}
	for part := 1; part < n; part++ {
		names = append(names, fmt.Sprintf("%s-%d", name, part))
	}
	return names
}
