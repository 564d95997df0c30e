package sheet

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// worksheet is the state of the one pass over a sheet's XML.
type worksheet struct {
	*workbook
	sheet  *Sheet
	merges []merge
	// row is the row that is being read, and text the characters of its current cell. Both are used again for the next.
	row  Row
	text []byte
	// zeros has the formulas of an uncalculated workbook whose value is 0, and calculated says that some formula has another.
	zeros      []address
	calculated bool
}

func (b *workbook) readSheet(s *Sheet, name string) error {
	w := &worksheet{workbook: b, sheet: s}
	err := b.read(name, func(p *part, e element) error {
		switch {
		case e.name == "row" && e.depth == 3:
			return w.readRow(p, e)
		case e.name == "mergeCell":
			if m, ok := parseMerge(e.attr("ref")); ok {
				w.merges = append(w.merges, m)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(s.Rows, func(a, b Row) int { return cmp.Compare(a.Number, b.Number) })
	w.markPlaceholders()
	return fillMerges(s.Rows, w.merges, &b.spent)
}

// readRow reads a row. A row or a cell that does not give its place follows the one before.
func (w *worksheet) readRow(p *part, e element) error {
	w.row = Row{w.row.Number + 1, w.row.Cells[:0]}
	if given := e.attr("r"); given != "" {
		w.row.Number, _ = strconv.Atoi(given) // What is no number is out of range too.
	}
	if w.row.Number < 1 || w.row.Number > sheetRows {
		return damaged("it has a row outside the %d of a sheet", sheetRows)
	}
	column := -1
	for c, ok := p.next(e.depth); ok; c, ok = p.next(e.depth) {
		if c.name != "c" {
			continue
		}
		column++
		if given := c.attr("r"); given != "" {
			at, ok := parseAddress(given)
			if !ok {
				return damaged("row %d has a cell at %.20q", w.row.Number, given)
			}
			if column = at.column; e.attr("r") == "" {
				w.row.Number = at.row
			}
		}
		cell, err := w.readCell(p, c, address{w.row.Number, column})
		switch {
		case err != nil:
			return err
		case cell.blank():
		case column >= maxColumns:
			return tooWide(w.row.Number)
		default:
			w.row.set(column, cell)
		}
	}
	return w.spent.add(w.sheet, w.row)
}

// set puts a cell in its column, with blanks before it if need be.
func (r *Row) set(column int, c Cell) {
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, Cell{})
	}
	r.Cells[column] = c
}

func (w *worksheet) readCell(p *part, e element, at address) (Cell, error) {
	formula, valued := false, false
	w.text = w.text[:0]
	for inner, ok := p.next(e.depth); ok; inner, ok = p.next(e.depth) {
		switch inner.name {
		case "f":
			formula = true
		case "v":
			w.text, valued = p.appendText(w.text, inner), true
		case "is":
			w.text, valued = p.appendRichText(w.text[:0], inner), true
		}
	}
	cellType, value := e.attr("t"), bytes.TrimSpace(w.text)
	// Only a formula that gives text can rightly give nothing.
	givesText := cellType == "str" || cellType == "inlineStr" || cellType == "s"
	switch {
	case formula && len(value) == 0 && (!valued || !givesText):
		return faultyCell("", unsavedKind, at), nil
	case formula && w.uncalculated && string(value) == "0" && !givesText:
		w.zeros = append(w.zeros, at)
	case formula:
		w.calculated = true
	}
	if len(value) == 0 {
		return Cell{}, nil
	}
	return w.typed(e, string(value), at)
}

// typed makes a cell by its type. Text is never more than text, whatever it looks like and whatever its format.
func (w *worksheet) typed(e element, value string, at address) (Cell, error) {
	var c Cell
	switch e.attr("t") {
	case "s":
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(w.shared) {
			return c, damaged("cell %s refers to a text that is not there", at)
		}
		return Cell{Text: w.shared[index]}, nil
	case "b":
		c.Text = strings.ToUpper(strconv.FormatBool(isTrue(value)))
	case "e":
		c = faultyCell(value, errorKind, at)
	case "d":
		c = w.format(e.attr("s")).isoCell(value)
	case "", "n":
		c = w.format(e.attr("s")).cell(value, w.from1904)
	default:
		c.Text = unescape(value)
	}
	c.Text = w.texts.clean(c.Text)
	return c, nil
}

// markPlaceholders finds the formulas for which a library such as XlsxWriter has saved 0, as it cannot work them out.
// The sign of that is a workbook that asks to be calculated, and a sheet in which no formula gives anything else.
func (w *worksheet) markPlaceholders() {
	if w.calculated {
		return
	}
	rows := w.sheet.Rows
	for _, at := range w.zeros {
		if i, found := findRow(rows, at.row); found && at.column < len(rows[i].Cells) {
			rows[i].Cells[at.column] = faultyCell("", unsavedKind, at)
		}
	}
}

// findRow returns the index of the row with a number, or else of the next one.
func findRow(rows []Row, number int) (index int, found bool) {
	return slices.BinarySearchFunc(rows, number, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
}
