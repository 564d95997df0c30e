// Package status reads the words by which order systems say how far work has come.
package status

import (
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// State is how far an operation or an order has come. Of several codes in one cell, the greatest holds.
type State int

// The states.
const (
	Open State = iota
	Running
	Held
	Done
	Cancelled
)

// Meanings lists the states as --value takes them.
const Meanings = "open, running, done, hold or cancelled"

// stateWords has only the words that mean the same in every system. "Confirmed" does not: it is "not begun" in some and "done" in others.
var stateWords = map[State]words.Set{
	Open: words.SetOf("open new planned firmplanned firm created released queued queue inqueue waiting ready pending todo notstarted scheduled no n false " +
		"offen frei freigegeben eroffnet geplant wartend ouvert afaire planifie abierto abierta pendiente aperto rel crtd erof"),
	Running: words.SetOf("running started inprogress inprocess workinprogress workinprocess progress active wip busy lauft inarbeit inbearbeitung begonnen encours encurso enproceso incorso pcnf truc"),
	Held:    words.SetOf("onhold hold held blocked suspended gesperrt bloque bloqueado sospeso sospesa lkd"),
	Done: words.SetOf("done complete completed finished closed ended reportedasfinished technicallycompleted yes y true x fertig erledigt abgeschlossen termine terminado terminada " +
		"terminee completato completata cnf teco clsd dlv ruck tabg abgs"),
	Cancelled: words.SetOf("cancelled canceled cancel deleted void voided inactive obsolete leftout omit ignore storniert geloscht annule annulee anulado anulada cancelado cancelada annullato annullata dlfl dlt lovm"),
}

var (
	// sideCodes stand beside SAP's statuses, and speak of printing, costing and material.
	sideCodes = words.SetOf("prt pprt prc manc macm mspt nmat setc gmps cser ntup csrv pdlv oasp opgn druc vokl mabs nmvp abrv wabe fmat")
	// InUse says of a routing or a machine that it counts.
	InUse = words.SetOf("active aktiv actif activo certified approved valid current ok up available operational idle inservice inuse working production normal")
)

// Of reads a word such as "In progress" or "40 - Released", or a row of codes such as "CNF REL".
func Of(text string) (s State, known bool) {
	lookUp := func(word string) (State, bool) {
		for s, words := range stateWords {
			if words[word] {
				return s, true
			}
		}
		return Open, false
	}
	words := words.In(text)
	if len(words) > 1 && words[0][0] <= '9' {
		words = words[1:]
	}
	if s, known = lookUp(strings.Join(words, "")); known || text != strings.ToUpper(text) {
		return s, known
	}
	for _, word := range slices.DeleteFunc(words, func(word string) bool { return sideCodes[word] }) {
		code, isCode := lookUp(word)
		if !isCode || len(word) > 4 || len(word) < 3 {
			return Open, false
		}
		s, known = max(s, code), true
	}
	return s, known
}

// MeansOpen reports whether a status would change nothing.
func MeansOpen(text string) bool {
	s, known := Of(text)
	return known && s == Open || InUse[words.Squeezed(text)] || text == "0"
}
