package importer

import (
	"fmt"
	"slices"
	"strings"
)

// state is how far an operation or an order has come. Of several codes in one cell, the greatest holds.
type state int

const (
	open state = iota
	running
	held
	done
	cancelled
)

const statusMeanings = "open, running, done, hold or cancelled"

// stateWords has only the words that mean the same in every system. "Confirmed" does not: it is "not begun" in some and "done" in others.
var stateWords = map[state]wordSet{
	open: setOf("open new planned firmplanned firm created released queued queue inqueue waiting ready pending todo notstarted scheduled no n false " +
		"offen frei freigegeben eroffnet geplant wartend ouvert afaire planifie abierto abierta pendiente aperto rel crtd erof"),
	running: setOf("running started inprogress inprocess workinprogress workinprocess progress active wip busy lauft inarbeit inbearbeitung begonnen encours encurso enproceso incorso pcnf truc"),
	held:    setOf("onhold hold held blocked suspended gesperrt bloque bloqueado sospeso sospesa lkd"),
	done: setOf("done complete completed finished closed ended reportedasfinished technicallycompleted yes y true x fertig erledigt abgeschlossen termine terminado terminada " +
		"terminee completato completata cnf teco clsd dlv ruck tabg abgs"),
	cancelled: setOf("cancelled canceled cancel deleted void voided inactive obsolete leftout omit ignore storniert geloscht annule annulee anulado anulada cancelado cancelada annullato annullata dlfl dlt lovm"),
}

var (
	// sideCodes stand beside SAP's statuses, and speak of printing, costing and material.
	sideCodes = setOf("prt pprt prc manc macm mspt nmat setc gmps cser ntup csrv pdlv oasp opgn druc vokl mabs nmvp abrv wabe fmat")
	// inUse says of a routing or a machine that it counts.
	inUse = setOf("active aktiv actif activo certified approved valid current ok up available operational idle inservice inuse working production normal")
)

// statusOf reads a word such as "In progress" or "40 - Released", or a row of codes such as "CNF REL".
func statusOf(text string) (s state, known bool) {
	lookUp := func(word string) (state, bool) {
		for s, words := range stateWords {
			if words[word] {
				return s, true
			}
		}
		return open, false
	}
	words := wordsOf(text)
	if len(words) > 1 && words[0][0] <= '9' {
		words = words[1:]
	}
	if s, known = lookUp(strings.Join(words, "")); known || text != strings.ToUpper(text) {
		return s, known
	}
	for _, word := range slices.DeleteFunc(words, func(word string) bool { return sideCodes[word] }) {
		code, isCode := lookUp(word)
		if !isCode || len(word) > 4 || len(word) < 3 {
			return open, false
		}
		s, known = max(s, code), true
	}
	return s, known
}

// meansOpen reports whether a status would change nothing.
func (im *importer) meansOpen(text string) bool {
	s, known := statusOf(text)
	return known && s == open || inUse[squeezed(text)] || text == "0"
}

// status reads a column of statuses, and asks about a word that it does not know.
func (r record) status(f field) state {
	c := r.t.columns[f]
	if r.cell(f).Missing() {
		return open
	}
	if s, seen := r.im.statuses[r.text(f)]; seen {
		return s
	}
	s, known := statusOf(r.text(f))
	if known {
		r.im.statuses[r.text(f)] = s
	}
	// Under "Done", 1 is yes. Under "Status" it is some system's code.
	if word := squeezed(r.text(f)); !known && (c.mentions(setOf(doneWords, endWords, "erledigt")) || c.asked && r.t.sample(c.index).all(isFlag)) && isFlag(word) {
		if yes[word] {
			return done
		}
		return open
	}
	if !known {
		r.im.ask(r.t, fmt.Sprintf("the status %q in column %q means different things in different systems, or is unknown; say which with %s, where MEANING is %s",
			r.text(f), c.text, r.valueFlag(f, "MEANING"), statusMeanings))
	}
	return s
}

func isFlag(text string) bool { return yes[squeezed(text)] || no[squeezed(text)] }

// answerOf reads a yes or a no as a person, a form or a spreadsheet in another language writes it.
func answerOf(text string) (answer, known bool) {
	word := squeezed(text)
	switch {
	case yes[word] || setOf("wahr vrai verdadero vero waar allowed")[word] || word == "" && strings.ContainsAny(text, "✓✔☑☒"):
		return true, true
	case no[word] || setOf("falsch faux falso onwaar nee notallowed")[word] || text == "☐":
		return false, true
	}
	return false, false
}

func isAnswer(text string) bool { _, known := answerOf(text); return known }

// yesOrNo reads a column in which a blank says nothing, and is nil.
func (r record) yesOrNo(f field) *bool {
	if r.cell(f).Missing() {
		return nil
	}
	answer, known := answerOf(r.text(f))
	if !known {
		r.askYesOrNo(f)
		return nil
	}
	return &answer
}

func (r record) askYesOrNo(f field) {
	r.im.ask(r.t, fmt.Sprintf("in column %q, %q is neither yes nor no; say which with %s or %s, or drop the column with --column %s=",
		r.t.columns[f].text, r.text(f), r.valueFlag(f, "yes"), r.valueFlag(f, "no"), f))
}

// inUse reads the status of a routing or a machine, which says only whether it is in use.
func (r record) inUse() bool {
	s, known := statusOf(r.text(statusField))
	switch {
	case r.cell(statusField).Missing() || !r.cell(downUntilField).Missing() || inUse[squeezed(r.text(statusField))] || known && s <= running:
		return true
	case s == cancelled:
		return false
	}
	r.im.ask(r.t, fmt.Sprintf("it is unknown whether rows with %q in column %q count; say so with %s, or leave them out with %s",
		r.text(statusField), r.t.columns[statusField].text, r.valueFlag(statusField, "open"), r.valueFlag(statusField, skipMeaning)))
	return true
}

// flagged reads a column of yes and no. A date in it is a yes.
func (r record) flagged(f field) bool {
	word := squeezed(r.text(f))
	if _, err := r.t.dates.Date(r.cell(f)); r.cell(f).Missing() || no[word] || err == nil {
		return err == nil
	}
	if s, known := statusOf(word); !yes[word] && (!known || s != held && s != cancelled) {
		r.askYesOrNo(f)
		return false
	}
	return true
}
