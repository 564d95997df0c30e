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
//
//nolint:misspell // Most are in other languages.
var stateWords = map[State]words.Set{
	Open: words.SetOf("open approved zatwierdzone genehmigt new planned firmplanned firm created released queued queue inqueue waiting ready pending todo notstarted scheduled no n false",
		"wait unstarted notyetstarted notbegun unreleased issued unscheduled notscheduled readytostart waitingforanotherwo waitingforanotherworkorder",
		"offen frei freigegeben eroffnet geplant wartend neu angelegt festgeplant eingeplant bereit nichtbegonnen nichtgestartet wartet nein",
		"ouvert ouverte afaire planifie planifiee lance lancee alancer pret prete noncommence noncommencee nondemarre nondemarree non",
		"abierto abierta pendiente planificado planificada lanzado lanzada liberado liberada programado programada noiniciado noiniciada sininiciar porhacer encola",
		"aperto aperta dafare dainiziare pianificato pianificata rilasciato rilasciata lanciato lanciata noniniziato noniniziata incoda",
		"aberto aberta emaberto pendente planejado planejada planeado planeada naoiniciado naoiniciada afazer nao",
		"nieuw gepland vrijgegeven tedoen nietgestart wachtend nee",
		"nowe nowy nowa otwarte otwarta planowane planowana zaplanowane zaplanowana oczekuje oczekujace nierozpoczete nierozpoczeta dowykonania nie",
		"nova novy otevreno otevrena naplanovano zaplanovano uvolneno ceka nezahajeno",
		"ny oppen planerad frislappt ejpaborjad ejstartad aben apen planlagt frigivet frigitt ikkestartet ikkepabegyndt ikkepabegynt nej nei",
		"rel crtd erof prel tfre"),
	Running: words.SetOf("running started inprogress inprocess workinprogress workinprocess progress active wip busy",
		"atvendor atsupplier atsubcontractor sentout inwork inproduction underway insetup partiallycomplete partiallycompleted partlydone partiallyconfirmed",
		"lauft inarbeit inbearbeitung begonnen gestartet laufend angefangen infertigung inproduktion teilruckgemeldet teilfertig",
		"encours commence commencee demarre demarree encurso enproceso enprogreso iniciado iniciada enfabricacion enproduccion",
		"incorso inlavorazione iniziato iniziata avviato avviata emandamento emcurso emprocesso emproducao emexecucao",
		"bezig gestart inbewerking onderhanden inuitvoering inproductie wtoku wtrakcie wrealizacji wtrakcierealizacji rozpoczete rozpoczeta",
		"probiha rozpracovano zahajeno vevyrobe pagar pagaende paborjad startad igang startet pabegyndt pabegynt",
		"pcnf truc"),
	Held: words.SetOf("stopped onhold hold held blocked suspended gesperrt angehalten bloque bloquee suspendu suspendue bloqueado bloqueada suspendido suspendida",
		"retenido retenida sospeso sospesa bloccato bloccata suspenso suspensa geblokkeerd wstrzymane wstrzymana wstrzymany zablokowane",
		"pozastaveno blokovano sparrad sperret",
		"lkd sper"),
	Done: words.SetOf("done complete completed finished closed ended reportedasfinished technicallycompleted yes y true x fulfilled",
		"fertig erledigt abgeschlossen beendet fertiggemeldet endruckgemeldet geschlossen ja termine terminee fini finie fait solde soldee cloture cloturee oui",
		"terminado terminada finalizado finalizada completado completada cerrado cerrada hecho si completato completata finito finita terminato terminata",
		"chiuso chiusa evaso evasa fatto concluido concluida encerrado encerrada fechado fechada sim gereedgemeld afgerond voltooid afgesloten",
		"zakonczone zakonczona zakonczony wykonane wykonana zamkniete zrealizowane tak hotovo dokonceno ukonceno uzavreno",
		"fardig avslutad ferdig afsluttet avsluttet fullfort",
		"cnf teco clsd dlv ruck tabg abgs glft"),
	Cancelled: words.SetOf("cancelled canceled cancel deleted void voided inactive obsolete leftout omit ignore storniert geloscht annule annulee",
		"anulado anulada cancelado cancelada annullato annullata geannuleerd vervallen anulowane anulowana zruseno stornovano makulerad annullerad annulleret",
		"dlfl dlt lovm lokz"),
}

var (
	// sideCodes stand beside SAP's statuses, and speak of printing, costing, material, inspection and dispatching.
	sideCodes = words.SetOf("prt pprt prc manc macm mspt nmat setc gmps cser ntup csrv pdlv oasp opgn dspt ilas ilcr icha resa vcal mcnf basc bcrq ssap acas",
		"druc tdru vokl mabs nmvp abrv wabe fmat tgli eigp nter mnpr plos kkmp abwe")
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
	// One known side code shows that the row is SAP's, whose other codes of up to four letters are side codes too.
	ofSAP := slices.ContainsFunc(words, func(word string) bool { return sideCodes[word] })
	for _, word := range words {
		code, isCode := lookUp(word)
		if !isCode && ofSAP && len(word) <= 4 {
			continue
		}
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
