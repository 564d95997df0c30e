package rows

import (
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

var saysDone = words.SetOf(columns.DoneWords, columns.EndWords, "erledigt")

// Status reads a column of statuses, and asks about a word that it does not know.
func (r Record) Status(f columns.Field) status.State {
	c := r.t.Column(f)
	if r.Cell(f).Missing() {
		return status.Open
	}
	if s, seen := r.in.statuses[r.Text(f)]; seen {
		return s
	}
	s, known := status.Of(r.Text(f))
	if known {
		r.in.statuses[r.Text(f)] = s
	}
	// Under "Done", 1 is yes. Under "Status" it is some system's code.
	if word := words.Squeezed(r.Text(f)); !known && (c.Mentions(saysDone) || c.Asked &&
		r.t.Sample(c.Index).All(words.IsFlag)) && words.IsFlag(word) {
		if words.Yes[word] {
			return status.Done
		}
		return status.Open
	}
	if !known {
		r.in.Ask(r.t, "the status %q in column %q means different things in different systems, or is unknown; say which with %s, where MEANING is %s",
			r.Text(f), c.Text, r.ValueFlag(f, "MEANING").Blank(), status.Meanings)
	}
	return s
}

// yesOrNo reads a column in which a blank says nothing, and is nil.
func (r Record) yesOrNo(f columns.Field) *bool {
	if r.Cell(f).Missing() {
		return nil
	}
	answer, known := words.AnswerOf(r.Text(f))
	if !known {
		r.askYesOrNo(f)
		return nil
	}
	return &answer
}

func (r Record) askYesOrNo(f columns.Field) {
	r.in.Ask(r.t, "in column %q, %q is neither yes nor no; say which with %s or %s, or drop the column with %s",
		r.t.Column(f).Text, r.Text(f), r.ValueFlag(f, "yes"), r.ValueFlag(f, "no"), columns.Dropped(f))
}

// inUse reads the status of a routing or a machine, which says only whether it is in use.
func (r Record) inUse() bool {
	s, known := status.Of(r.Text(columns.Status))
	switch {
	case r.Cell(columns.Status).Missing() || !r.Cell(columns.DownUntil).Missing() || status.InUse[words.Squeezed(r.Text(columns.Status))] || known &&
		s <= status.Running:
		return true
	case s == status.Cancelled:
		return false
	}
	r.in.Ask(r.t, "it is unknown whether rows with %q in column %q count; say so with %s, or leave them out with %s",
		r.Text(columns.Status), r.t.Column(columns.Status).Text, r.ValueFlag(columns.Status, "open"), r.ValueFlag(columns.Status, columns.SkipMeaning))
	return true
}

// flagged reads a column of yes and no. A date in it is a yes.
func (r Record) flagged(f columns.Field) bool {
	if answer, known := words.AnswerOf(r.Text(f)); known && r.t.Column(f).IsInverted() {
		return !answer
	}
	word := words.Squeezed(r.Text(f))
	if _, err := r.t.Dates.Date(r.Cell(f)); r.Cell(f).Missing() || words.No[word] || err == nil {
		return err == nil
	}
	if s, known := status.Of(word); !words.Yes[word] && (!known || s != status.Held && s != status.Cancelled) {
		r.askYesOrNo(f)
		return false
	}
	return true
}
