package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/shopplan/shopplan/internal/text"
)

// table lines up names on the left and figures on the right, which text/tabwriter cannot mix.
type table struct {
	// align has an 'l' or an 'r' for each column.
	align string
	// optional lists the columns that are left out if they have nothing below their heading.
	optional []int
	rows     [][]string
}

func (t *table) row(cells ...string) {
	for i, cell := range cells {
		cells[i] = text.Plain(cell)
	}
	t.rows = append(t.rows, cells)
}

func (t *table) print(w io.Writer) {
	widths := make([]int, len(t.align))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	unused := slices.DeleteFunc(slices.Clone(t.optional), func(i int) bool {
		return slices.ContainsFunc(t.rows[1:], func(row []string) bool { return row[i] != "" })
	})
	for _, row := range t.rows {
		var line strings.Builder
		for i, cell := range row {
			if slices.Contains(unused, i) {
				continue
			}
			if padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)); t.align[i] == 'l' {
				line.WriteString("  " + cell + padding)
			} else {
				line.WriteString("  " + padding + cell)
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}
