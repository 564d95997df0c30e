package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer/benchmark"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// opener turns files into sheets, or into a benchmark instance.
type opener struct {
	*notes.List
	flags    *Options
	instance *benchmark.Instance
}

// open returns each file's sheets.
func (op *opener) open(files []File, mayBeInstance bool) (all [][]*sheet.Sheet) {
	for _, file := range files {
		sheets, err := op.sheets(file, mayBeInstance)
		if all = append(all, sheets); err != nil {
			op.Fail(file, "%v", err)
		}
	}
	return all
}

func (op *opener) sheets(file File, mayBeInstance bool) ([]*sheet.Sheet, error) {
	if len(file.Data) > sheet.MaxBytes {
		return nil, fmt.Errorf("the limit for a file is %d MiB; export only what is needed", sheet.MaxBytes>>20)
	}
	if is, err := sheet.IsWorkbook(file.Data); err != nil {
		return nil, err
	} else if is {
		return sheet.ReadWorkbook(file.Name, file.Data)
	}
	text, note, err := sheet.Decode(file.Data, op.flags.Encoding)
	if err != nil {
		return nil, err
	}
	if note != "" {
		op.Note("%s", file.Name+": "+note)
	}
	if sheet.IsJSON(text) {
		read, err := sheet.ReadJSON(file.Name, text)
		for _, note := range read.Notes {
			op.Note("%s", note)
		}
		for _, warning := range read.Warnings {
			op.Warn("%s", warning)
		}
		return read.Sheets, err
	}
	if mayBeInstance && op.flags.Format != flags.Tables {
		switch instance, err := benchmark.Parse(file.Name, text, op.flags.Format); {
		case instance != nil && op.instance != nil:
			return nil, errors.New("this is a second benchmark instance; import one at a time")
		case err != nil:
			return nil, err
		case instance != nil:
			op.instance = instance
			op.Note("%s: a benchmark instance in the %s layout. Machines keep the file's numbers, after an M.", file, instance.Format)
			return nil, nil
		}
	}
	separator := cmp.Or(op.flags.Separator, sheet.Separator(text))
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
	if s.CutOff && !op.flags.OfPast() && len(s.Rows) > 0 {
		said := fmt.Sprintf("its last row, %d, is shorter than the others and has no line end, so the file seems cut off; export it again, or end the row",
			s.Rows[len(s.Rows)-1].Number)
		if op.flags.Unattended {
			return nil, errors.New(said)
		}
		op.Warn("%s", file.Name+": "+said)
	}
	return []*sheet.Sheet{s}, nil
}

// dateExport returns when the oldest of the files that say where the orders stand was written.
// It makes that the time zero of a model that nobody looks at.
func dateExport(files []File, source *columns.Export, o *Options, said *notes.List) time.Time {
	oldest := o.Now
	for _, file := range files {
		isLive := func(t *columns.Table) bool { return t.IsFrom(file.Name) && source.IsLive(t) }
		live := source == nil || source.Tables == nil || slices.ContainsFunc(source.Tables, isLive)
		if live && !file.Time.IsZero() && file.Time.Before(oldest) {
			oldest = file.Time
		}
	}
	if oldest = oldest.In(o.Location); o.Unattended && o.AsOf == "" {
		o.AsOf = convert.DateTime(oldest)
		said.Note("Time zero is the export's time, %s; --as-of changes that.", o.AsOf)
	}
	return oldest
}
