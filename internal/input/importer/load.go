package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// load turns the files into tables, or reads a benchmark instance outright.
func (im *importer) load(files []File) {
	var all []*sheet.Sheet
	var logs [][]*sheet.Sheet
	for _, file := range im.History {
		logs = append(logs, im.open(file, false))
		im.history.noteTitles(logs[len(logs)-1])
	}
	for _, file := range files {
		if sheets := im.open(file, true); im.isFurtherLog(sheets, logs) {
			logs = append(logs, sheets)
		} else {
			all = append(all, im.recognise(sheets, shopRoles)...)
		}
	}
	for _, sheets := range logs {
		all = append(all, im.recognise(sheets, []*role{historyRole})...)
	}
	// That the columns have changed says more than that one is missing.
	faults := im.faults
	if im.faults = nil; all != nil {
		im.compareWithProfile(all)
	}
	if im.faults == nil {
		im.faults = faults
	}
}

// isFurtherLog reports whether a file that follows the operations has the first log's header. That is how a shell hands over --history logs/*.csv.
func (im *importer) isFurtherLog(sheets []*sheet.Sheet, logs [][]*sheet.Sheet) bool {
	if len(sheets) == 0 || len(logs) == 0 || len(logs[0]) == 0 || !slices.ContainsFunc(im.tables, func(t *table) bool { return t.role == operationsRole }) {
		return false
	}
	log, _ := im.findHeader(logs[0][0], []*role{historyRole})
	return log != nil && slices.ContainsFunc(sheets[0].Rows[:min(len(sheets[0].Rows), headerRows)], log.repeatsHeader)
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
	if s.CutOff && !im.past && len(s.Rows) > 0 {
		said := fmt.Sprintf("its last row, %d, is shorter than the others and has no line end, so the file seems cut off; export it again, or end the row", s.Rows[len(s.Rows)-1].Number)
		if im.Unattended {
			return nil, errors.New(said)
		}
		im.warn(file.Name + ": " + said)
	}
	return []*sheet.Sheet{s}, nil
}

// isLive reports whether a table changes as the shop works. Machines and routings may rightly be a year old.
func (im *importer) isLive(t *table) bool {
	return t.role == ordersRole || t.role == operationsRole && !im.byProduct || t.role == routesRole
}

// exportTime is that of the oldest of the files that say where the orders stand.
func (im *importer) exportTime(files []File) time.Time {
	oldest := im.Now
	for _, file := range files {
		live := im.tables == nil || slices.ContainsFunc(im.tables, func(t *table) bool { return t.File == file.Name && im.isLive(t) })
		if live && !file.Time.IsZero() && file.Time.Before(oldest) {
			oldest = file.Time
		}
	}
	return oldest.In(im.Location)
}

// dateExport makes the export's time the time zero of a model that nobody looks at.
func (im *importer) dateExport(files []File) {
	if !im.Unattended || im.AsOf != "" {
		return
	}
	im.AsOf = convert.DateTime(im.exportTime(files))
	im.note(fmt.Sprintf("Time zero is the export's time, %s; --as-of changes that.", im.AsOf))
}

// recognise finds what each of a file's sheets holds. Sheets of no use are passed over, unless all are.
func (im *importer) recognise(sheets []*sheet.Sheet, roles []*role) []*sheet.Sheet {
	found := false
	misfits := map[*sheet.Sheet]misfit{}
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
			t, lack := im.findHeader(s, allowed)
			if t == nil {
				misfits[s], im.misfits = lack, append(im.misfits, lack)
				continue
			}
			found, im.tables = true, append(im.tables, im.prepare(t))
			t.note, im.notes = len(im.notes), append(im.notes, "")
		}
	}
	for _, s := range sheets {
		if lack, misfit := misfits[s]; misfit && found {
			im.note(fmt.Sprintf("%s: passed over, as %s.", s, lack))
		} else if misfit {
			im.fail(s, lack.String()+lack.hint())
		}
	}
	return sheets
}

func (im *importer) roleAskedFor(s *sheet.Sheet) *role {
	for _, pair := range im.Tables {
		if isNamed(s, pair.Value) {
			return roleNamed(pair.Name)
		}
	}
	return nil
}

// isNamed reports whether a user's word means this sheet.
func isNamed(s *sheet.Sheet, word string) bool {
	if s.Name != "" {
		return strings.EqualFold(s.Name, word)
	}
	return s.File == word || strings.HasSuffix(s.File, "/"+word)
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
