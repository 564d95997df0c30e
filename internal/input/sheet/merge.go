package sheet

import (
	"slices"
	"strings"
)

// merge is a cell that covers the rows below it, down to the last.
type merge struct {
	top  address
	last int
}

// parseMerge reads a range such as A2:B5. One within a row is of no interest: its value stays in its first column, as a title's does.
func parseMerge(text string) (m merge, ok bool) {
	from, to, _ := strings.Cut(text, ":")
	top, topOK := parseAddress(from)
	bottom, bottomOK := parseAddress(to)
	return merge{top, bottom.row}, topOK && bottomOK && bottom.row > top.row
}

// fillMerges gives a merged cell's value to each row that it covers and that has something of its own.
// Titles and headers are left alone, or a row of units below the header would look like data.
func fillMerges(rows []Row, merges []merge, spent *budget) error {
	if len(merges) == 0 {
		return nil
	}
	header, covered := likelyHeader(rows), 0
	for _, m := range merges {
		top, found := findRow(rows, m.top.row)
		if !found || top <= header || rows[top].At(m.top.column).blank() {
			continue
		}
		for i := top + 1; i < len(rows) && rows[i].Number <= m.last; i++ {
			// Merges that overlap, as none of a sound file do, could go over the same rows without end.
			if covered++; covered > maxCells {
				return errTooLong
			}
			if err := spent.spend(0, max(0, m.top.column+1-len(rows[i].Cells))); err != nil {
				return err
			}
			if rows[i].At(m.top.column).blank() {
				rows[i].set(m.top.column, rows[top].Cells[m.top.column])
			}
		}
	}
	return nil
}

// likelyHeader returns the index of the first row that is over half as full as any near the top, or -1 if there are no rows.
func likelyHeader(rows []Row) int {
	const nearTheTop = 30
	rows = rows[:min(len(rows), nearTheTop)]
	filled := func(r Row) int { return len(slices.DeleteFunc(slices.Clone(r.Cells), Cell.blank)) }
	most := 0
	for _, r := range rows {
		most = max(most, filled(r))
	}
	first := slices.IndexFunc(rows, func(r Row) bool { return 2*filled(r) > most })
	// A row with numbers is the first of the data, below a header with gaps.
	if first > 0 && slices.ContainsFunc(rows[first].Cells, func(c Cell) bool { return c.kind() == numberKind }) {
		return first - 1
	}
	return first
}
