package columns

import (
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Where the headers make a shop as they are written, translated ones only fill gaps. So a word that is new in the glossary
// changes no column that was read before. Where they make none, all headers compete alike.

// fillGaps gives free columns with translated headers to the fields that a table lacks.
func (ex *Export) fillGaps(t *Table) {
	timed := t.Has(Time) || t.Has(PieceTime)
	for i := range t.Headers {
		plain, f := ex.translation(t.Grid, i)
		if f == Status && t.Role == OrdersRole {
			f = OrderStatus
		}
		if !t.Free(i) || !slices.Contains(t.Role.Fields, f) || slices.Contains(Hours, f) && t.Role != ShiftsRole {
			continue
		}
		switch taken := t.Column(f); {
		case f == Time || f == PieceTime:
			if timed {
				continue
			}
		case !t.Has(f):
			if ex.written[f] && (f == Job || f == Product || slices.Contains(jobFacts, f)) || !t.readsWithoutQuestion(f, i) {
				continue
			}
			ex.AddedQuantity = ex.AddedQuantity || f == Quantity
		case taken.Settled || taken.English != "":
			continue
		// An operation's name stands in for its group only where no column names one, and an order's status for a step's.
		case f == Group && taken.Rank(f) > WeakRank+1 && plain.Rank(f) < WeakRank && t.Role == OperationsRole,
			f == Step && taken.Rank(f) >= WeakRank && plain.Rank(f) <= SureRank && !t.numbersRows(taken.Index),
			f == Status && taken.Rank(f) > SureRank && plain.Rank(f) <= SureRank && !t.Has(OrderStatus):
			t.Drop(f)
		default:
			continue
		}
		t.Headers[i] = plain
	}
	ex.assign(t)
}

// readsWithoutQuestion reports whether a column can be read as a field with no further flag. One that cannot stays unread, and in doubt.
func (t *Table) readsWithoutQuestion(f Field, index int) bool {
	switch s := t.Sample(index); f {
	case Due, Priority:
		return false
	case Status, OrderStatus:
		return s.All(func(text string) bool { _, known := status.Of(text); return known })
	case Hold, Cancelled:
		return s.All(words.IsFlag)
	case Elapsed:
		return t.Has(Status)
	case Step:
		return !s.Gaps && s.All(words.IsStepNumber) && (t.numbersRows(index) || len(t.namingColumns()) > 0 && !t.decides(t.Column(t.KeyField()).Index, index))
	}
	return true
}

// findTable finds a sheet's table, with as much translation as the export needs.
func (ex *Export) findTable(s *sheet.Sheet, roles []*Role) (*Table, misfit) {
	t, lack := ex.findHeader(s, roles, ex.translating)
	switch {
	case ex.translating || !ofShop(roles):
	case t != nil && t.LaidOut == nil && t.Role.Fields != nil:
		if t.Role == MachinesRole && t.Has(Changeover) && !t.Has(Machines) {
			if other, _ := ex.findHeader(s, roles, true); other != nil && other.Role == ChangeoversRole {
				return other, lack
			}
		}
		ex.fillGaps(t)
	case t == nil && !ex.written[Machines] && ex.flags.Machines == nil && ex.flags.Layouts == nil:
		if other, _ := ex.findHeader(s, roles, true); other != nil && other.Role == MachinesRole && other.Has(Machines) && !ex.written[MachineName] {
			return other, lack
		}
	}
	return t, lack
}

// ofShop reports whether some roles are those of a shop's tables. Logs have a vocabulary of their own.
func ofShop(roles []*Role) bool { return roles[0].Name != HistoryRole.Name }

// chooseTranslation looks at the top of each sheet, to see whether the headers make a shop as they are written.
func (ex *Export) chooseTranslation(files [][]*sheet.Sheet) {
	if !ofShop(rolesFor[ex.flags.Purpose]) {
		return
	}
	ex.written = map[Field]bool{}
	routed, lacking := false, false
	for _, sheets := range files {
		tables, _ := ex.tryTables(sheets, headerRows+sampleSize)
		lacking = lacking || len(tables) == 0 && slices.ContainsFunc(sheets, ex.isWanted) && !ex.beginsAsLog(sheets)
		for _, t := range tables {
			routed = routed || t.Role == OperationsRole || t.Role == TimesRole
			for f, c := range t.all() {
				ex.written[f] = true
				lacking = lacking || (f == Time || f == PieceTime) && !c.Settled && c.unread != ""
			}
		}
	}
	due := ex.written[Due] || ex.flags.DueFactor != nil || ex.flags.OfPast()
	if ex.translating = lacking || !routed || !due || ex.written[PieceTime] && !ex.written[Quantity]; ex.translating {
		ex.inferKeys(slices.Concat(files...))
	}
}

// beginsAsLog reports whether a file has a header of the logs', as those do that follow --history logs/*.csv.
func (ex *Export) beginsAsLog(sheets []*sheet.Sheet) bool {
	return slices.ContainsFunc(sheets[0].Rows[:min(len(sheets[0].Rows), headerRows)], func(row sheet.Row) bool {
		return len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !ex.logTitles[headerKey(c.Text)] })
	})
}

func (ex *Export) isWanted(s *sheet.Sheet) bool {
	return !s.Hidden && ex.roleAskedFor(s) != ignoredRole
}

// tryTables finds the tables in the first rows of some sheets, and what the other sheets come nearest to. It tells the user nothing.
func (ex *Export) tryTables(sheets []*sheet.Sheet, rows int) (tables, misfits []*Table) {
	for _, s := range sheets {
		if !ex.isWanted(s) {
			continue
		}
		roles := ex.rolesOf(s, shopRoles)
		if len(s.Rows) > rows {
			top := *s
			top.Rows, s = s.Rows[:rows], &top
		}
		if t, lack := ex.findHeader(s, roles, ex.translating); t != nil {
			tables = append(tables, t)
		} else if lack.Table != nil {
			misfits = append(misfits, lack.Table)
		}
	}
	return tables, misfits
}
