package columns

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// misfit is what a sheet lacks to have the role that it comes nearest to.
type misfit struct {
	*Table
	lacks []Field
}

func (m misfit) phrase() notes.Phrase {
	if m.Table == nil {
		return notes.Phrasef("it has no header row that names the columns, such as job, group, time and due; add one")
	}
	if m.Role == HistoryRole && !slices.Equal(m.lacks, []Field{Group}) {
		return m.asHistory()
	}
	var nouns []string
	var flags notes.Choice
	for _, f := range m.lacks {
		nouns, flags = append(nouns, strings.TrimSuffix(f.String(), "s")+"s"), append(flags, AnyColumn(f))
	}
	return notes.Phrasef("it has no %s: none of the columns in row %d (%s) is known to hold them; name one with %s, or add one",
		strings.Join(nouns, " and no "), m.headerRow, notes.Some(m.titles()), flags)
}

// asHistory says what a history lacks. It can be of two kinds, and its values show which is meant.
func (m misfit) asHistory() notes.Phrase {
	wanted, dated := []Field{Group, Planned, Actual}, 0
	for i := range m.Headers {
		if m.Sample(i).Dated() {
			dated++
		}
	}
	if dated >= 2 {
		wanted = []Field{Group, Start, End}
	}
	var flags notes.Choice
	for _, f := range slices.DeleteFunc(wanted, m.Has) {
		flags = append(flags, AnyColumn(f))
	}
	return notes.Phrasef("a history needs each row's group, and either its start and end or its planned and actual time. "+
		"Not all of those are known among the columns in row %d (%s); name them with %s", m.headerRow, notes.Some(m.titles()), flags)
}

func (m misfit) nearer(other misfit) bool {
	if other.Table == nil {
		return m.count() > 0 || (m.Role.Name == HistoryRole.Name || m.Role == OperationsRole) && m.hasTitles()
	}
	return m.count() > other.count()
}

// hasTitles reports whether the header row is one in any language: words alone, above a column of dates or numbers.
func (g *Grid) hasTitles() bool {
	figures := false
	for i, h := range g.Headers {
		if first, _ := utf8.DecodeRuneInString(h.Text); !unicode.IsLetter(first) {
			return false
		}
		// A sample is slow to take, so each candidate row gets one only for a column that starts as figures do.
		likely := slices.ContainsFunc(g.Body[:min(len(g.Body), 3)], func(row sheet.Row) bool { return strings.IndexAny(row.At(i).Text, "0123456789") == 0 })
		figures = figures || likely && (g.Sample(i).Dated() || g.Sample(i).Numeric())
	}
	return figures && len(g.Headers) > 1
}

// hint says what else a sheet that nearly fits may be.
func (m misfit) hint() notes.Phrase {
	stamps := func(f Field) bool {
		return slices.ContainsFunc(m.Headers, func(h Header) bool { return h.Rank(f) != NoMatch && strings.Contains(h.Keys[0], "time") })
	}
	switch {
	case m.Table == nil || m.Role != OperationsRole:
	case slices.Contains(m.lacks, Time) && stamps(Start) && stamps(End):
		return notes.Phrasef(". If it is a log of past work, give it with --history")
	case m.lacks != nil && slices.Contains(unlabelled, m.Headers[len(m.Headers)-1].Text) && m.lacks[0].holds == names:
		h := m.Headers[len(m.Headers)-1]
		return notes.Phrasef(". If %s are those, give %s", notes.Some(m.Sample(len(m.Headers)-1).Few()), AsField(m.lacks[0], h))
	}
	return notes.Phrase{}
}

// NoOperations says why no table was taken for one of operations, by the one that comes nearest.
func (ex *Export) NoOperations() notes.Phrase {
	var nearest misfit
	for _, t := range ex.Tables {
		ex.misfits = append(ex.misfits, misfit{Table: t})
	}
	for _, m := range ex.misfits {
		if m.Table == nil || m.Role.Fields == nil {
			continue
		}
		t := ex.tableOf(m.Grid, OperationsRole)
		ex.assign(t)
		if m := (misfit{t, t.lacks()}); m.lacks != nil && (t.Has(Time) || t.Has(PieceTime)) && m.nearer(nearest) {
			nearest = m
		}
	}
	if nearest.Table == nil {
		return notes.Phrasef("no file has operations: rows with a job or product, a machine group and a time; add the routings, or name the columns with --column FIELD=HEADER")
	}
	return notes.Phrasef("no file has operations. %s comes nearest, but %s%s", nearest.Sheet, nearest.phrase(), nearest.hint())
}
