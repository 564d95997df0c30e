package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Value is what a word means in a field's column.
type Value struct{ Field, Word, Meaning string }

const (
	// blankWord stands for a cell with nothing in it, or with "n/a" and its like.
	blankWord = "blank"
	// skipMeaning leaves out the rows that have the word.
	skipMeaning = "skip"
)

func valueKey(word string) string {
	if (sheet.Cell{Text: word}).Missing() {
		return blankWord
	}
	return strings.Join(strings.Fields(caseless(word)), " ")
}

func (im *importer) readValueFlags() {
	im.values = map[field]map[string]string{}
	for _, v := range im.Values {
		f, given := fieldNamed(v.Field), flag("value", v.Field+":"+v.Word, v.Meaning)
		if strings.EqualFold(v.Field, string(unitValues)) {
			f = unitValues
		}
		fields := []field{f}
		switch _, isUnit := parseUnit(v.Meaning); f {
		case "":
			im.fail(nil, "--value: "+unknown("field", v.Field, append(FieldNames(), string(unitValues))))
		case unitValues:
			if !isUnit {
				im.fail(nil, given+" must give a unit such as "+unitForms)
			}
		case statusField, orderStatusField:
			if _, known := statusOf(v.Meaning); !known && v.Meaning != skipMeaning {
				im.fail(nil, fmt.Sprintf("%s must give one of %s", given, statusMeanings))
			}
			if f == statusField {
				fields = append(fields, orderStatusField)
			}
		case weightField, priorityField:
			fields = []field{weightField, priorityField}
		}
		for _, each := range fields {
			if im.values[each] == nil {
				im.values[each] = map[string]string{}
			}
			im.values[each][valueKey(v.Word)] = v.Meaning
		}
	}
}

// meaning returns what --value makes of a row's cell, if it speaks of it.
func (r record) meaning(f field) (string, bool) {
	c, has := r.t.columns[f]
	if !has || r.im.values[f] == nil {
		return "", false
	}
	meaning, given := r.im.values[f][valueKey(r.At(c.index).Text)]
	return meaning, given
}

// skipped reports whether --value leaves the row out for what it has in any of some fields.
func (r record) skipped(fields ...field) bool {
	return len(r.im.values) > 0 && slices.ContainsFunc(fields, func(f field) bool { meaning, _ := r.meaning(f); return meaning == skipMeaning })
}

const bySkip = "that --value skips"

// valueFlag writes the flag that gives a meaning to a row's cell.
func (r record) valueFlag(f field, meaning string) string {
	word := r.At(r.t.columns[f].index)
	if word.Missing() {
		word.Text = blankWord
	}
	if f == orderStatusField {
		f = statusField
	}
	return flag("value", string(f)+":"+word.Text, meaning)
}
