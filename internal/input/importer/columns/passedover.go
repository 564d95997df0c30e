package columns

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// checkPassedOver casts doubt on each sheet that is not read, unless it has only notes that name no order and no group.
func (ex *Export) checkPassedOver() {
	named := func(string) bool { return false }
	if routes := ex.Only(OperationsRole); routes != nil {
		groups, orders := routes.namesIn(routes.Column(Group).Index), routes.namesIn(routes.Column(routes.KeyField()).Index)
		named = func(word string) bool {
			word = words.Caseless(strings.Trim(word, ",:;()"))
			return groups[word] || orders[word]
		}
	}
	for _, s := range ex.passedOver {
		dismiss := notes.Flag("table", ignoredRole.Name, s.Name)
		telling := slices.IndexFunc(s.Rows, func(row sheet.Row) bool {
			return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool {
				return len(row.Cells) > 1 && c.Text != "" && unicode.IsDigit(rune(c.Text[0])) || named(c.Text) || slices.ContainsFunc(strings.Fields(c.Text), named)
			})
		})
		switch {
		case s.Hidden:
			ex.Doubt(s, s.Name, "it is hidden, and is not read; unhide it, or confirm with %s", dismiss)
		case telling >= 0:
			var cells []string
			for _, c := range s.Rows[telling].Cells {
				cells = append(cells, c.Text)
			}
			ex.Doubt(s, s.Name, "it is not known what it holds (row %d has %s), and it is not read; read it with %s, or confirm with %s",
				s.Rows[telling].Number, notes.Some(cells), notes.Flag("table", notes.AnyRole, s.Name), dismiss)
		}
	}
}

var longClock = regexp.MustCompile(`^([3-9]\d|\d{3}):\d\d$`)

// checkTitles casts doubt on a table whose times have no unit, if they could be minutes and seconds or a row above its header names one.
func (ex *Export) checkTitles(t *Table) {
	if c, has := t.LookUp(Time); has && c.Unit == 0 && c.Units == nil && t.Sample(c.Index).Some(longClock.MatchString) {
		ex.Doubt(t, c.Text, "%q (%s) is taken as hours and minutes, and could be minutes and seconds; say which with %s",
			c.Text, notes.Some(t.Sample(c.Index).Few()), notes.Either{notes.Flag("unit", c.Text, "h:mm"), notes.Flag("unit", c.Text, "mm:ss")})
	}
	unitless := slices.ContainsFunc([]Field{Time, PieceTime}, func(f Field) bool { c, has := t.LookUp(f); return has && c.Unit == 0 && c.Units == nil && !c.UnitGiven })
	if !unitless || ex.flags.TimeUnit != "" {
		return
	}
	for _, row := range t.Rows {
		if row.Number >= t.headerRow {
			return
		}
		for _, c := range row.Cells {
			for _, word := range words.In(c.Text) {
				if unit := sheet.UnitOf(word); len(word) > 2 && unit != 0 && unit < sheet.Day && unit != t.plainUnit {
					ex.Doubt(t, c.Text, "its times name no unit and are taken as %s, but row %d says %q; say what they count with %s",
						strings.ToLower(string(ex.HeadedUnit())), row.Number, c.Text, TimeUnits)
				}
			}
		}
	}
}

// TimeUnits are the flags that say what a column with no unit counts.
var TimeUnits = notes.Either{notes.Option("time-unit", "hours"), notes.Option("time-unit", "minutes"), notes.Option("time-unit", "seconds")}

// NamesNoUnit reports whether nothing says what the times of the operations count.
func (ex *Export) NamesNoUnit() bool {
	t := ex.Only(OperationsRole)
	return t != nil && ex.flags.TimeUnit == "" && !slices.ContainsFunc([]Field{Time, PieceTime, Setup}, func(f Field) bool {
		c, has := t.LookUp(f)
		return has && (c.Unit != 0 || c.Units != nil || t.Sample(c.Index).Some(func(text string) bool { return strings.ContainsAny(text, ":hm") }))
	})
}

var (
	// saysBasis matches a note on what times are for, and saysState a heading above rows that are not to be planned as they stand.
	saysBasis = regexp.MustCompile(`\b(per|je|pro) (\d{2,}|hundred|thousand)`)
	saysState = regexp.MustCompile(`\b(cancell?ed|completed|finished|closed|on hold|quotes?|quoted|outside|subcontract\w*|down)\b`)
	excludes  = regexp.MustCompile(`\b(not|no|without|excl\w*|total\w*)\b`)
)

// checkNotes casts doubt on a row with a single text, above a table of operations or in it, that says what its times are for.
func (ex *Export) checkNotes(t *Table) {
	based := t.Has(Basis) || t.Has(BaseQuantity) || slices.ContainsFunc([]Field{Time, PieceTime},
		func(f Field) bool { return t.Column(f).Pieces > 1 || t.Column(f).UnitGiven })
	if t.Role == OperationsRole && !based {
		ex.doubtNotes(t.Sheet, t.Rows, saysBasis.MatchString)
	}
}

// checkHeadings does so for those among a sheet's rows that give a state. It comes before headings are spread, which keeps only their names.
func (ex *Export) checkHeadings(s *sheet.Sheet) {
	if header := slices.IndexFunc(s.Rows, func(row sheet.Row) bool { return len(filled(row)) > 2 }); header >= 0 {
		ex.doubtNotes(s, s.Rows[header:], func(text string) bool { return saysState.MatchString(text) && !excludes.MatchString(text) })
	}
}

func (ex *Export) doubtNotes(s *sheet.Sheet, rows []sheet.Row, matters func(folded string) bool) {
	for _, row := range rows {
		if len(row.Cells) <= 2 && len(filled(row)) == 1 && matters(words.Fold(filled(row)[0])) {
			ex.Doubt(s, filled(row)[0], "row %d says %q, which is not read in full; put what it says into a column or a header", row.Number, filled(row)[0])
		}
	}
}
