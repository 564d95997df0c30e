package columns

import (
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const (
	// blankWord stands for a cell with nothing in it, or with "n/a" and its like.
	blankWord = "blank"
	// SkipMeaning leaves out the rows that have the word.
	SkipMeaning = "skip"
)

func valueKey(word string) string {
	if (sheet.Cell{Text: word}).Missing() {
		return blankWord
	}
	return strings.Join(strings.Fields(words.Caseless(word)), " ")
}

func (ex *Export) readValueFlags() {
	ex.values = map[Field]map[string]string{}
	for _, v := range ex.flags.Values {
		f, given := fieldNamed(v.Field), notes.Flag("value", v.Field+":"+v.Word, v.Meaning)
		if strings.EqualFold(v.Field, unitValues.name) {
			f = unitValues
		}
		fields := []Field{f}
		switch _, isUnit := parseUnit(v.Meaning); f {
		case nil:
			ex.Fail(nil, "%s", "--value: "+notes.Unknown("field", v.Field, append(FieldNames(), unitValues.name)))
		case unitValues:
			if !isUnit {
				ex.Fail(nil, "%s must give a unit such as %s", given, UnitForms)
			}
		case Status, OrderStatus:
			if _, known := status.Of(v.Meaning); !known && v.Meaning != SkipMeaning {
				ex.Fail(nil, "%s must give one of %s", given, status.Meanings)
			}
			if f == Status {
				fields = append(fields, OrderStatus)
			}
		case Weight, Priority:
			fields = []Field{Weight, Priority}
		}
		for _, each := range fields {
			if ex.values[each] == nil {
				ex.values[each] = map[string]string{}
			}
			ex.values[each][valueKey(v.Word)] = v.Meaning
		}
	}
}
