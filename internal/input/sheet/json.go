package sheet

import (
	"fmt"
	"slices"

	"github.com/tidwall/gjson"
)

// JSONTable is the table that a JSON text holds, with what a user should know about how it was read.
type JSONTable struct {
	// Sheets has one sheet, or none if there are no records to take the headers from.
	Sheets          []*Sheet
	Notes, Warnings []string
}

// ReadJSON makes a table of JSON records. Their keys are row 1, and each record is a row, or one for each element of a list in it.
func ReadJSON(file, text string) (t JSONTable, err error) {
	page, err := ParseJSON(text)
	if err != nil {
		return t, err
	}
	if err := page.checkWhole(); err != nil {
		return t, err
	}
	r := &jsonReader{JSONPage: page, sheet: &Sheet{File: file}}
	if err := r.read(); err != nil {
		return t, err
	}
	if len(r.sheet.Rows) > 0 {
		t.Sheets = []*Sheet{r.sheet}
	} else {
		r.notes = append(r.notes, "It has no rows, and is passed over.")
	}
	for _, note := range r.notes {
		t.Notes = append(t.Notes, file+": "+note)
	}
	for _, warning := range r.warnings {
		t.Warnings = append(t.Warnings, file+": "+warning)
	}
	return t, nil
}

type jsonReader struct {
	*JSONPage
	sheet         *Sheet
	spent         budget
	headers       []Cell
	keys, objects int
	rows          int
}

func (r *jsonReader) read() error {
	root := &key{}
	r.learnColumns(root)
	for i, raw := range r.Records {
		if err := r.learnRecord(root, gjson.Parse(raw)); err != nil {
			return fmt.Errorf("record %d %w", i+1, err)
		}
	}
	if err := r.layOut(root); err != nil {
		return err
	}
	if r.headers != nil {
		if err := r.addRow(r.headers); err != nil {
			return err
		}
	}
	for _, raw := range r.Records {
		if err := r.addRecord(root, gjson.Parse(raw)); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) addRow(cells []Cell) error {
	r.rows++
	return r.spent.add(r.sheet, Row{Number: r.rows, Cells: cells})
}

func (r *jsonReader) addRecord(root *key, record gjson.Result) error {
	if record.IsObject() {
		return r.addObject(root, record, make([]Cell, len(r.headers)))
	}
	var cells []Cell
	for _, value := range record.ForEach {
		if cells = append(cells, r.cell(value, true)); len(cells) > maxColumns {
			break // That is enough for the row to be refused.
		}
	}
	return r.addRow(cells)
}

// addObject adds an object's row, or the rows of its list. One whose list is empty keeps a row, so that no order vanishes.
func (r *jsonReader) addObject(level *key, object gjson.Result, cells []Cell) error {
	inner, list := r.fill(level, object, cells)
	if inner == nil {
		return r.addRow(cells)
	}
	for _, element := range gjson.Parse(asList(list)).ForEach {
		if err := r.addObject(inner, element, slices.Clone(cells)); err != nil {
			return err
		}
	}
	return nil
}

// fill puts an object's values into their cells, and returns the list to expand if it has elements.
func (r *jsonReader) fill(parent *key, object gjson.Result, cells []Cell) (expanded *key, list gjson.Result) {
	for name, value := range object.ForEach {
		k := parent.byName[name.Str]
		switch value = unwrapList(value); {
		case k == nil:
		case !value.IsObject() && !isListOfObjects(value):
			if k.column > 0 {
				cells[k.column-1] = r.cell(value, k.hasClock)
			}
		case k.expanded:
			expanded, list = k, value
		case !k.isList:
			if inner, elements := r.fill(k, value, cells); inner != nil {
				expanded, list = inner, elements
			}
		}
	}
	return expanded, list
}
