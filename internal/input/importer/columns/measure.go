package columns

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/glossary"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Measure is what a column's numbers count, as its header, a column of units or --unit says.
type Measure struct {
	Unit sheet.Unit
	// Pieces is how many pieces a time is for, if that is said. With rate, the numbers are pieces in each unit of time.
	Pieces         float64
	Rate, PerBatch bool
	// Whole says that it is for any quantity.
	Whole bool
	// Period says that it is so much in each day, shift or week.
	Period bool
	// Working and Elapsed say which kind of day it counts, and HoursAndMinutes that 1:30 is ninety minutes.
	Working, Elapsed, HoursAndMinutes bool
	// Foreign says that it is a mass, a length or money.
	Foreign, Percent bool
	// unread is what was not understood.
	unread string
}

// unitAlone stands for the unit in a header such as "Hours".
const unitAlone = "(unit)"

const (
	// PieceWords is a pattern for the words that mean one piece.
	PieceWords = `pieces?|pcs?|pce|units?|parts?|each|ea|items?|stucke?|stueck|stk|st|piezas?|pzas?|uds?|unidad|unite|pz|pezzo|pezzi|stuks?|szt`
	perWords   = `(?:/ ?|\b(?:per|pro|je|par|por|al|na) )`
)

var (
	clockUnit = regexp.MustCompile(`\[?\b(h+\]?:mm(:ss)?|m+:ss)\b`)
	perPieces = regexp.MustCompile(perWords + `(?:(\d+(?:[., ]000)*|hundred|thousand)(?: ?(?:` + PieceWords + `))?|` + PieceWords + `)\b|\beach\b`)
	gluedPer  = regexp.MustCompile(`per(piece|unit|part)\b`)
	perBatch  = regexp.MustCompile(perWords + `(batch|lot|load|order|job|los|charge|auftrag|lote|lotto)\b`)
	perOther  = regexp.MustCompile(`([\pL$€£]*) ?` + perWords + `(\pL+)`)
	aPiece    = regexp.MustCompile(`^(` + PieceWords + `|qty|quantity)$`)
	bracketed = regexp.MustCompile(`\(.*?\)|\[.*?\]`)
	foreign   = regexp.MustCompile(`[$€£¥]|\b(kgs?|g|lbs?|oz|tons?|tonnes?|mm|cm|ft|eur|usd|gbp|chf|pln|kwh?)\b`)
	moneyRate = regexp.MustCompile(`\b(hour|set ?up|labou?r) rate( \((work|job|bom)[^)]*\))?$`)
	percent   = regexp.MustCompile(`%|\b(percent|percentage|pct|prozent)\b`)
	german    = regexp.MustCompile(`zeit|dauer|rust|aufwand|vorgabe|soll|kapazitat|\b(te|tr|ist|stk|stuck)\b`)
	stunden   = regexp.MustCompile(`\bstd\b`)
	periods   = words.SetOf("shift schicht week wk woche month year")
	workDays  = words.SetOf("working work business arbeitstage ouvres laborables lavorativi")
	anyDays   = words.SetOf("calendar kalendertage calendaires naturales elapsed")
	// harmless may stand in brackets without changing what the numbers mean.
	harmless = words.SetOf("operations steps", fillerWords, planningWords, orderWords, stepWords,
		"total avg average mean decimal dec optional approx pcs pc pieces ea each units stk "+
			"fixed machine run clock utc local iso date time dd mm yy yyyy mmm tt jjjj")
)

// parseMeasure takes from a folded text all that speaks of units, and returns the rest.
func parseMeasure(text string) (m Measure, rest string) {
	text = gluedPer.ReplaceAllString(text, " per $1")
	if german.MatchString(text) {
		text = stunden.ReplaceAllString(text, "h") // Elsewhere "Std" is "standard".
	}
	if clock := clockUnit.FindString(text); clock != "" {
		if m.Unit, m.HoursAndMinutes = sheet.Hour, true; !strings.Contains(clock, "h") {
			m.Unit, m.HoursAndMinutes = sheet.MinutesAndSeconds, false
		}
		text = strings.Replace(text, clock, " ", 1)
	}
	if match := perPieces.FindStringSubmatch(text); match != nil {
		count, _ := strconv.ParseFloat(strings.NewReplacer("hundred", "100", "thousand", "1000", ".", "", ",", "", " ", "").Replace(match[1]), 64)
		m.Pieces, text = max(1, min(count, 1e9)), strings.Replace(text, match[0], " ", 1)
	}
	if m.PerBatch = perBatch.MatchString(text); m.PerBatch {
		text = perBatch.ReplaceAllString(text, " ")
	}
	text = m.takeRatio(strings.Replace(text, "pph", "pcs/h", 1))
	m.Foreign, m.Percent = m.unread == "" && foreign.MatchString(text) && !strings.Contains(text, "yy"), percent.MatchString(text)
	m.Foreign = m.Foreign || !m.PerPiece() && moneyRate.MatchString(text)
	text = percent.ReplaceAllString(text, " ")
	for _, word := range words.Tokens(text) {
		unit := sheet.UnitOf(word)
		if word == "d" && strings.Contains(text, "d'") {
			continue // French for "of".
		}
		if unit != 0 && m.Unit != 0 && unit.Seconds() != m.Unit.Seconds() && len(word) > 1 {
			m.unread = word
		}
		m.Unit, m.Working, m.Elapsed = cmp.Or(m.Unit, unit), m.Working || workDays[word], m.Elapsed || anyDays[word]
	}
	return m, text
}

// takeRatio reads "pcs/h" and "h/day". Of "min/kg" it notes that it cannot.
func (m *Measure) takeRatio(text string) string {
	for _, match := range perOther.FindAllStringSubmatch(text, -1) {
		over, under := match[1], sheet.UnitOf(match[2])
		switch {
		case aPiece.MatchString(over) && under != 0:
			m.Rate, m.Unit = true, under
		case aPiece.MatchString(over) && periods[match[2]]:
			m.Period = true
		case sheet.UnitOf(over) != 0 && (under == sheet.Day || periods[match[2]]):
			m.Period, m.Unit = true, sheet.UnitOf(over)
		case sheet.UnitOf(over) != 0 || under != 0 || !strings.Contains(match[0], "/"):
			m.unread = strings.TrimSpace(match[0])
			return strings.Replace(text, match[0], " "+over+" ", 1)
		default:
			continue // A stroke between two names, as in "Order/Job".
		}
		return strings.Replace(text, match[0], " ", 1)
	}
	return text
}

var (
	multiple  = regexp.MustCompile(`^(\d*\.?\d+) ?`)
	anHour    = regexp.MustCompile(` (?:an?|each|every) (hour|minute|piece|part|unit)\b`)
	forTheLot = regexp.MustCompile(` (for (the|a) (whole )?(lot|job|order|batch)|in (all|total)|altogether)$`)
	wholeTime = words.SetOf("fixed total flat whole")
)

// UnitForms shows what [parseUnit] takes.
const UnitForms = "min, h, 36s, min/pc, h/100, pcs/h or h:mm"

// parseUnit reads a text that is nothing but a unit, as --unit or a column of units gives it.
func parseUnit(text string) (m Measure, ok bool) {
	text = forTheLot.ReplaceAllString(anHour.ReplaceAllString(words.Spaced(text), " per $1"), " total")
	if m, ok = parsePlainUnit(text); ok {
		return m, true
	}
	return parsePlainUnit(glossary.English(text))
}

func parsePlainUnit(text string) (m Measure, ok bool) {
	times := 1.0
	if match := multiple.FindStringSubmatch(text); match != nil {
		times, _ = strconv.ParseFloat(match[1], 64)
		text = text[len(match[0]):]
	}
	if strings.Trim(text, ". ") == "std" {
		text = "h"
	}
	m, rest := parseMeasure(text)
	for _, word := range words.Tokens(rest) {
		if sheet.UnitOf(word) == 0 && !workDays[word] && !anyDays[word] && !wholeTime[word] {
			return m, false
		}
		m.Whole = m.Whole || wholeTime[word]
	}
	m.Unit *= sheet.Unit(times)
	return m, m.Unit != 0 && times < 1e9 && m.unread == "" && !m.Foreign && !m.Percent
}

// PerPiece reports whether the numbers must be multiplied by a quantity, or divided into one.
func (m Measure) PerPiece() bool { return m.Pieces > 0 || m.Rate }

// Or fills in from another measure what this one does not say.
func (m Measure) Or(other Measure) Measure {
	if m.Unit == 0 {
		m.Unit, m.Rate, m.Working, m.Elapsed, m.HoursAndMinutes = other.Unit, other.Rate, other.Working, other.Elapsed, other.HoursAndMinutes
	}
	m.Pieces, m.PerBatch, m.unread = cmp.Or(m.Pieces, other.Pieces), m.PerBatch || other.PerBatch, cmp.Or(m.unread, other.unread)
	return m
}
