package wire

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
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

// SplitCSV writes rows as tables that each fit a ConfigMap, and each have the header.
func SplitCSV(header []string, rows [][]string) (tables []string) {
	line := func(row []string) string {
		var text strings.Builder
		_ = csv.NewWriter(&text).WriteAll([][]string{row}) // A builder never fails.
		return text.String()
	}
	table := []byte(line(header))
	for _, row := range rows {
		next := line(row)
		if len(table)+len(next) > partBytes {
			tables, table = append(tables, string(table)), []byte(line(header))
		}
		table = append(table, next...)
	}
	return append(tables, string(table))
}
