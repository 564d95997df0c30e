package importer

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

var (
	camelHump  = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	headerWord = regexp.MustCompile(`[\pL\d]+`)
)

// fold makes spellings that differ in case or accents equal.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(text)))
}

// spaced folds a header, and parts the words of runTime and run_time.
func spaced(text string) string {
	return strings.ReplaceAll(fold(camelHump.ReplaceAllString(text, "$1$3 $2$4")), "_", " ")
}

func wordsOf(text string) []string { return headerWord.FindAllString(fold(text), -1) }

// squeezed is a cell's words run together, so that "On-Hold" and "on hold" are one.
func squeezed(text string) string { return strings.Join(wordsOf(text), "") }

// wordSet is some folded words.
type wordSet map[string]bool

func setOf(lists ...string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(strings.Join(lists, " ")) {
		set[word] = true
	}
	return set
}

// The kinds of word that headers are made of, besides the nouns in the vocabulary.
//
//nolint:misspell // Some are French, Spanish or Italian.
const (
	// A name is called "order", "order no." or "order ID" alike.
	fillerWords   = "no nr num number nummer numero n id identifier identification name ref in the en de du di"
	planningWords = "planned plan expected required req reqd standard std estimated est target nominal budget budgeted quoted allowed scheduled sched " +
		"soll vorgabe geplant geplante prevu prevue previsto prevista gepland geplande planowany"
	orderWords   = "order job wo mo prod production manufacturing mfg shop header auftrag"
	stepWords    = "operation op oper opr step routing route task line activity vorgang"
	neutralWords = "code main primary assigned default current system input base work"

	amountWords = "qty quantity quantities qte menge gutmenge quantite cantidad quantita qta aantal ilosc pieces pcs units parts stk stuck"
	doneWords   = "done complete completed compl comp finished produced good made confirmed reported yield output actual act fertig gut gutmenge " +
		"ruckgemeldet ruckgemeldete gefertigt gefertigte produite realisee terminee producida fabricada prodotta gereed"
	leftWords   = "remaining rem remain left outstanding open balance rest offen offene restant restante pendiente residua"
	timeWords   = "time duration run runtime machine zeit dauer temps tiempo tempo " + unitAlone
	bookedWords = "actual act booked real logged spent worked reported ist reel"
	endWords    = "end ended finish finished completion completed complete done closed ende fin"
	startWords  = "start started begin beginn debut inicio"
	dateWords   = "date on at time datetime timestamp datum fecha data"

	yesWords = "yes y true x 1 ja j oui si"
	noWords  = "no n false 0 nein non none"
)

var (
	fillers  = setOf(fillerWords)
	planning = setOf(planningWords)
	ofStep   = setOf(stepWords)
	yes, no  = setOf(yesWords), setOf(noWords)
)
