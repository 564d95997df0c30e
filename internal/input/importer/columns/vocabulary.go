package columns

import (
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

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
	DoneWords   = "done complete completed compl comp finished produced good made confirmed reported yield output actual act fertig gut gutmenge " +
		"ruckgemeldet ruckgemeldete gefertigt gefertigte produite realisee terminee producida fabricada prodotta gereed"
	leftWords   = "remaining rem remain left outstanding open balance rest offen offene restant restante pendiente residua"
	timeWords   = "time duration run runtime machine zeit dauer temps tiempo tempo " + unitAlone
	bookedWords = "actual act booked real logged spent worked reported ist reel"
	EndWords    = "end ended finish finished completion completed complete done closed ende fin"
	StartWords  = "start started begin beginn debut inicio"
	dateWords   = "date on at time datetime timestamp datum fecha data"
)

var (
	fillers = words.SetOf(fillerWords)
	// Planning has the words that call a figure planned.
	Planning = words.SetOf(planningWords)
	// OfStep has the words for a step.
	OfStep = words.SetOf(stepWords)
)

// pattern is a header that has a word of each of some kinds, in any order, and else only qualifiers.
type pattern struct {
	forms [][]words.Set
	rank  int
}

const percentWord = "(percent)"

var (
	incidental = words.SetOf(orderWords, stepWords, "total est estimated work so far to")
	// Amount has the words for a quantity.
	Amount   = words.SetOf(amountWords)
	lasting  = words.SetOf(timeWords)
	booked   = words.SetOf(bookedWords)
	dating   = words.SetOf(dateWords)
	promised = words.SetOf("due delivery deliver promise promised want wanted need needed required request requested ship livraison entrega consegna levering dostawy")
	asAgreed = words.SetOf(planningWords, "customer confirmed original revised rescheduled current latest by souhaitee prevue richiesta")
	starting = words.SetOf(StartWords, "inizio comienzo inicial rozpoczecia")
	ending   = words.SetOf(EndWords, "fine final termino finalizacion zakonczenia")
	began    = pattern{forms: [][]words.Set{{booked, words.SetOf(StartWords)}, {booked, words.SetOf(StartWords), dating}, {words.SetOf("started"), dating}}}
	ended    = pattern{forms: [][]words.Set{{booked, words.SetOf(EndWords)}, {booked, words.SetOf(EndWords), dating},
		{words.SetOf("finished completed done closed ended"), dating}}}
	supplies = words.SetOf("material materials matl mat raw stock parts tool tools tooling fixture")
	arriving = words.SetOf(dateWords, "available avail availability ready due eta arrival arrives expected from")
	// speeds are times for one piece only with a unit such as pcs/h. Alone, a rate may be money.
	speeds = words.SetOf("rate output speed throughput leistung cadence")

	ofMeasured = words.SetOf(planningWords, orderWords, stepWords, neutralWords, "total machine mean avg average working calendar business on after to next")
	ofLimits   = words.SetOf(orderWords, stepWords, "is flag max maximum minimum")

	// loadContents are what a header such as "Orders per load" may count, besides pieces.
	loadContents = words.SetOf(amountWords, "jobs orders lots capacity racks trays baskets pallets kg")
	// FirstWords say yes in a column of what must go first.
	FirstWords = words.SetOf("first gofirst mustgofirst next expedite expedited rush hot urgent")
	// BatchWords say in a column of machine types that a machine takes several orders at once.
	BatchWords = words.SetOf("batch batchmachine batchprocess batchoven batchfurnace")
)

func (p pattern) match(h Header) bool {
	if p.forms == nil {
		return false
	}
	all := h.Words
	if h.Unit != 0 {
		all = append(slices.Clip(all), unitAlone)
	}
	if h.Percent {
		all = append(slices.Clip(all), percentWord)
	}
	return slices.ContainsFunc(p.forms, func(kinds []words.Set) bool {
		stray := func(word string) bool {
			return !incidental[word] && !slices.ContainsFunc(kinds, func(kind words.Set) bool { return kind[word] })
		}
		lacking := func(kind words.Set) bool {
			return !slices.ContainsFunc(all, func(word string) bool { return kind[word] })
		}
		return !slices.ContainsFunc(all, stray) && !slices.ContainsFunc(kinds, lacking)
	})
}
