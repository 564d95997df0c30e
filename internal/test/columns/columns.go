// Package columns compares a CSV file with one that a release wrote.
package columns

import (
	"bytes"
	"encoding/csv"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/internal/test/must"
)

// Diff is empty if a file is as it was, but for columns that were added on the right.
func Diff(was, is []byte) string {
	before, now := must.Get(csv.NewReader(bytes.NewReader(was)).ReadAll()), must.Get(csv.NewReader(bytes.NewReader(is)).ReadAll())
	for i, row := range now {
		now[i] = row[:min(len(row), len(before[0]))]
	}
	return cmp.Diff(before, now)
}
