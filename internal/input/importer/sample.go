package importer

import (
	"errors"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// sample is a look at what a column holds: its first different values.
type sample struct {
	cells []sheet.Cell
	// numbers has the values of those that are numbers or lengths of time.
	numbers []float64
	dates   int
	// gaps says that a cell is blank.
	gaps bool
}

const sampleSize = 200

// mostSetters is the largest number under "Setter" that is a count, and not someone's staff number.
const mostSetters = 9

func (g *grid) sample(index int) *sample {
	if g.samples[index] != nil {
		return g.samples[index]
	}
	s, seen := &sample{}, map[string]bool{g.headers[index].text: true}
	numbers, dates := sheet.Numbers{Decimal: '.'}, sheet.Dates{}
	for i, row := range g.body {
		c := row.At(index)
		if s.gaps = s.gaps || c.Missing(); c.Missing() || seen[c.Text] || isRuler(row) || i == 0 && unitsOnly(row) {
			continue
		}
		seen[c.Text], s.cells = true, append(s.cells, c)
		if text, share := strings.CutSuffix(c.Text, "%"); share {
			c = sheet.Cell{Text: strings.TrimSpace(text)}
		}
		if _, err := dates.Date(c); err == nil || errors.Is(err, sheet.ErrDayOrMonth) {
			s.dates++
		} else if value, err := numbers.Duration(c, g.Separator, sheet.Second, sheet.Shifts{}); err == nil {
			s.numbers = append(s.numbers, value)
		}
		if len(s.cells) == sampleSize {
			break
		}
	}
	g.samples[index] = s
	return s
}

func (s *sample) empty() bool   { return len(s.cells) == 0 }
func (s *sample) numeric() bool { return 2*len(s.numbers) > len(s.cells) }
func (s *sample) dated() bool   { return 2*s.dates > len(s.cells) }

func (s *sample) above(limit float64) bool {
	return slices.ContainsFunc(s.numbers, func(v float64) bool { return v > limit })
}

func (s *sample) some(test func(text string) bool) bool {
	return slices.ContainsFunc(s.cells, func(c sheet.Cell) bool { return test(c.Text) })
}

func (s *sample) all(test func(text string) bool) bool {
	return !s.empty() && !s.some(func(text string) bool { return !test(text) })
}

func (s *sample) texts() (texts []string) {
	for _, c := range s.cells {
		texts = append(texts, c.Text)
	}
	return texts
}

// suits reports whether the values could be a field's.
func (s *sample) suits(f field, h header) bool {
	switch f {
	case jobField, groupField:
		return !s.empty() && !s.dated()
	case stepField:
		return s.some(func(text string) bool { return stepNumber.MatchString(fold(text)) })
	case timeField, pieceTimeField, plannedField, actualField:
		return s.numeric() && s.above(0)
	case dueField:
		return s.numeric() || s.dated()
	case startField, endField, plannedStartField, plannedEndField:
		return s.dated() || s.all(onTheClock.MatchString) || s.numeric() && slices.Min(s.numbers) >= firstSerial
	}
	if s.empty() {
		return f != batchMachineField
	}
	switch weak := h.rank(f) > sureRank; {
	case f == notBeforeField:
		return !weak || s.dated()
	case f == firstField:
		return !weak || s.all(func(text string) bool { return isAnswer(text) || setOf(firstWords)[squeezed(text)] })
	case f == interruptibleField || f == uninterruptibleField:
		return !s.dated() && !s.above(1)
	case f == batchMachineField:
		return h.rank(f) < weakRank && s.all(isFlag) || s.some(func(text string) bool { return setOf(batchWords)[squeezed(text)] })
	case f == setterField:
		return !s.numeric() && !s.dated()
	case f == settersField:
		return !weak || s.numeric() && !s.above(mostSetters)
	case !weak && f.holds() == amounts && slices.Contains(loadingFields, f):
		return s.numeric() || !s.all(isFlag)
	case f == statusField || f == orderStatusField:
		return h.rank(statusField) < weakRank || !s.dated() && !s.above(1)
	case f == quantityDoneField && weak:
		return s.numeric() && s.above(1)
	case f == startedField || f == endedField:
		return s.dated()
	case f == priorityField || f == customerField:
		return !s.dated()
	case f.holds() == lengths || f.holds() == amounts && f != operatorsField:
		return s.numeric()
	}
	return true
}

// alike reports whether two columns hold the same in every row.
func (g *grid) alike(a, b int) bool {
	return !slices.ContainsFunc(g.body, func(row sheet.Row) bool { return row.At(a).Text != row.At(b).Text })
}

// decides reports whether rows that agree in one column agree in another too.
func (g *grid) decides(a, b int) bool {
	seen := map[string]string{}
	for _, row := range g.body {
		key, value := row.At(a).Text, row.At(b).Text
		if earlier, again := seen[key]; key == "" || value == "" {
			continue
		} else if again && earlier != value {
			return false
		}
		seen[key] = value
	}
	return true
}
