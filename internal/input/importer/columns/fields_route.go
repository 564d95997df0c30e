package columns

import (
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

var scrapWords = words.SetOf("scrap scrapped reject rejects rejected loss lost spoiled spoilage defective nonconforming ausschuss rebut scarto scarti")

// The fields that change the shape of an order or the amount of its work.
var (
	// Line tells apart the lines, releases or splits that share an order's number. It is found by its values.
	Line = declare(Definition{name: "line", traits: leftToProfile})
	// QuantityUnit has units such as dozens, where a time is for one piece.
	QuantityUnit = declare(Definition{name: "quantityUnit", traits: leftToProfile})
	// Version tells apart the routings of one product, and says which of them an order has. It is found by its values.
	Version = declare(Definition{name: "version", traits: leftToProfile})
	// RevisedDue goes before the due date, in the rows that have one.
	RevisedDue = declare(Definition{name: "revisedDue", holds: moments, traits: leftToProfile})
	// Filter is any column by whose values --value leaves rows out.
	Filter = declare(Definition{name: "filter", traits: leftToProfile})
	Scrap  = declare(Definition{
		name: "scrap", holds: amounts, suits: counts, traits: leftToProfile, headers: "ausschussmenge | scrap scrapped rejects rejected ausschuss spoilage spoiled spoilt waste wastage loss losses defects defectives",
		pattern: pattern{forms: [][]words.Set{{Amount, scrapWords}, {Amount, scrapWords, words.SetOf("process actual act")}}},
	})
	CurrentStep = declare(Definition{
		name: "currentStep", suits: noDates, traits: leftToProfile, headers: "curstep curop currop curoper currstep aktuellervorgang nowat",
		pattern: pattern{forms: [][]words.Set{{words.SetOf("current cur curr at now"), words.SetOf(stepWords, "seq sequence stage")}}},
	})
	LastStep = declare(Definition{
		name: "lastStepDone", suits: noDates, traits: leftToProfile,
		pattern: pattern{forms: [][]words.Set{{words.SetOf("last"), words.SetOf(DoneWords), words.SetOf(stepWords, "seq sequence stage")}}},
	})
	NextStep = declare(Definition{
		name: "nextStep", suits: stepLists, traits: leftToProfile, headers: "nextoperation nextop nextstep successor successors nachfolger | next",
	})
	PreviousStep = declare(Definition{
		name: "previousStep", suits: stepLists, traits: leftToProfile, headers: "previousoperation previousop previousstep prevop prevstep afterstep afterop",
	})
	// BesideStep names the step that a row's is done together with, or says that there is one. It is found by its values.
	BesideStep = declare(Definition{name: "besideStep", traits: leftToProfile})
	Teardown   = declare(Definition{
		name: "teardown", holds: lengths, traits: leftToProfile, headers: "abrustzeit reinigungszeit timeafterprod timeafterproduction unloadtime unloadingtime", qualifiers: ofMeasured,
		pattern: pattern{forms: [][]words.Set{{words.SetOf("teardown cleanup cleaning cleandown"), lasting}}},
	})
	// Basis says row by row whether a time is for one piece, for a hundred or for the whole lot. It is found by its values.
	Basis          = declare(Definition{name: "basis", traits: leftToProfile})
	MachinesAtOnce = declare(Definition{
		name: "machinesAtOnce", holds: amounts, traits: leftToProfile, headers: "concurrentcapacities concurrentcapacity gleichzeitigekapazitaten simultaneouscapacities capacitessimultanees capacidadessimultaneas " +
			"concurrentmachines simultaneousmachines machinesused machinesparallel",
	})
	Passes     = declare(Definition{name: "passes", holds: amounts, traits: leftToProfile})
	ReturnDate = declare(Definition{
		name: "returnDate", holds: moments, suits: onlyDates, traits: leftToProfile,
		headers: "returndate expectedreturn expectedreturndate expectedback dueback backon returndue returneta ruckkehrerwartet ruckkehr ruckliefertermin" +
			" expectedbackon expectedback returnexpected dueback duebackon backdate",
	})
)

// The fields of the breaks in a shift.
var (
	// Break marks the rows that are no work. It is found by its values.
	Break      = declare(Definition{name: "break", traits: leftToProfile})
	BreakStart = declare(Definition{name: "breakStart", traits: leftToProfile, headers: "pausenbeginn", pattern: pattern{forms: [][]words.Set{{BreakWords, words.SetOf("start starts begin begins from von")}}}})
	BreakEnd   = declare(Definition{name: "breakEnd", traits: leftToProfile, headers: "pausenende", pattern: pattern{forms: [][]words.Set{{BreakWords, words.SetOf("end ends finish until to bis")}}}})
)

func stepLists(s *Sample, _ int) bool {
	return s.All(func(text string) bool {
		return !slices.ContainsFunc(words.Split(text), func(step string) bool { return !words.IsStepNumber(step) })
	})
}

func counts(s *Sample, _ int) bool { return s.Empty() || s.Numeric() && !s.Some(isPercentage) }
