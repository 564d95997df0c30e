package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// load turns the files into tables, or reads a benchmark instance outright.
func (im *importer) load(files []File) {
	for _, pair := range im.Columns {
		if fieldNamed(pair.Name) == "" {
			im.fail(nil, "--column: "+unknown("field", pair.Name, FieldNames()))
		}
	}
	for _, pair := range im.Tables {
		if !slices.Contains(RoleNames(), pair.Name) {
			im.fail(nil, "--table: "+unknown("role", pair.Name, RoleNames()))
		}
	}
	if len(im.faults) > 0 {
		return
	}
	for _, file := range files {
		im.recognise(im.open(file, true), shopRoles)
	}
	if im.History != nil {
		im.recognise(im.open(*im.History, false), []*role{historyRole})
	}
}

func unknown(what, name string, known []string) string {
	if closest, ok := suggest.Closest(name, known); ok {
		return fmt.Sprintf("there is no %s %q; did you mean %q?", what, name, closest)
	}
	return fmt.Sprintf("there is no %s %q; choose from %s", what, name, strings.Join(known, ", "))
}

func (im *importer) open(file File, mayBeInstance bool) []*sheet.Sheet {
	sheets, err := im.sheets(file, mayBeInstance)
	if err != nil {
		im.fail(file, err.Error())
	}
	return sheets
}

func (im *importer) sheets(file File, mayBeInstance bool) ([]*sheet.Sheet, error) {
	if len(file.Data) > sheet.MaxBytes {
		return nil, fmt.Errorf("the limit for a file is %d MiB; export only what is needed", sheet.MaxBytes>>20)
	}
	if is, err := sheet.IsWorkbook(file.Data); err != nil {
		return nil, err
	} else if is {
		return sheet.ReadWorkbook(file.Name, file.Data)
	}
	text, note, err := sheet.Decode(file.Data, im.Encoding)
	if err != nil {
		return nil, err
	}
	if note != "" {
		im.note(file.Name + ": " + note)
	}
	if mayBeInstance && im.Format != Tables {
		if numbers := scanInstance(text); numbers != nil {
			return nil, im.readInstance(file.Name, numbers)
		}
	}
	separator := cmp.Or(im.Separator, sheet.Separator(text))
	switch {
	case strings.TrimSpace(text) == "":
		return nil, errors.New("the file is empty")
	case separator == 0:
		return nil, errors.New("it is neither a benchmark instance nor a table with commas, semicolons, tabs or bars between its cells; give --separator, or save it as CSV")
	}
	s, err := sheet.ReadDelimited(file.Name, text, separator)
	if err != nil {
		return nil, err
	}
	return []*sheet.Sheet{s}, nil
}

// recognise finds what each of a file's sheets holds. Sheets of no use are passed over, unless all are.
func (im *importer) recognise(sheets []*sheet.Sheet, roles []*role) {
	found := false
	misfits := map[*sheet.Sheet]string{}
	for _, s := range sheets {
		allowed := roles
		if asked := im.roleAskedFor(s); asked != nil && roles[0] != historyRole {
			allowed = []*role{asked}
		}
		switch {
		case s.Hidden || allowed[0] == ignoredRole:
			found = found || !s.Hidden
			im.note(fmt.Sprintf("%s: passed over, as it is hidden or --table says so.", s))
		case len(s.Rows) > 0 || len(sheets) == 1:
			t, lack := im.findTable(s, allowed)
			if t == nil {
				misfits[s] = lack
				continue
			}
			found, im.tables = true, append(im.tables, t)
			im.describe(t)
		}
	}
	for _, s := range sheets {
		if lack, misfit := misfits[s]; misfit && found {
			im.note(fmt.Sprintf("%s: passed over, as %s.", s, lack))
		} else if misfit {
			im.fail(s, lack)
		}
	}
}

func (im *importer) roleAskedFor(s *sheet.Sheet) *role {
	for _, pair := range im.Tables {
		if names(s, pair.Value) {
			return roleNamed(pair.Name)
		}
	}
	return nil
}

// names reports whether a user's word means this sheet.
func names(s *sheet.Sheet, word string) bool {
	if s.Name != "" {
		return strings.EqualFold(s.Name, word)
	}
	return s.File == word || strings.HasSuffix(s.File, "/"+word)
}

// checkFlagsUsed refuses a flag that matched nothing, as that is a slip.
func (im *importer) checkFlagsUsed() {
	var headers []string
	for _, t := range im.tables {
		headers = append(headers, t.headers...)
	}
	for _, pair := range im.Columns {
		if pair.Value != "" && !slices.ContainsFunc(headers, func(h string) bool { return sameHeader(h, pair.Value) }) {
			im.fail(nil, "--column: "+unknown("header", pair.Value, headers))
		}
	}
	for _, pair := range im.Tables {
		if pair.Name != ignoredRole.name && !slices.ContainsFunc(im.tables, func(t *table) bool { return names(t.Sheet, pair.Value) }) {
			im.fail(nil, fmt.Sprintf("--table: no sheet or file is named %q", pair.Value))
		}
	}
}

// only returns the table with a role, or nil if there is none.
func (im *importer) only(r *role) (found *table) {
	for _, t := range im.tables {
		if t.role == r && found != nil {
			im.fail(t, fmt.Sprintf("it holds %s, and so does %s; join the two, or leave one out with --table ignore=NAME", r.name, found))
		} else if t.role == r {
			found = t
		}
	}
	return found
}

var timeUnits = []v1alpha1.TimeUnit{v1alpha1.Seconds, v1alpha1.Minutes, v1alpha1.Hours, v1alpha1.Days}

// chooseUnit settles the model's unit: the flag's, or that in the header of the operations' times.
func (im *importer) chooseUnit() {
	var headed sheet.Unit
	for _, f := range []field{timeField, setupField, pieceTimeField} {
		for _, t := range im.tables {
			if t.role == operationsRole || t.role == timesRole {
				headed = cmp.Or(headed, t.columns[f].unit)
			}
		}
	}
	for _, unit := range timeUnits {
		if im.TimeUnit == "" && calendar.Seconds(unit) == headed.Seconds() {
			im.TimeUnit = unit
		}
	}
	if im.TimeUnit == "" {
		im.TimeUnit = v1alpha1.Minutes
	}
	im.unit = sheet.Unit(calendar.Seconds(im.TimeUnit))
	im.note(fmt.Sprintf("The model counts in %s, and so do columns whose header names no unit; --time-unit changes that.", strings.ToLower(string(im.TimeUnit))))
}
