package columns

import (
	"errors"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Sample is a look at what a column holds: its first different values.
type Sample struct {
	Cells []sheet.Cell
	// Numbers has the values of those that are numbers or lengths of time.
	Numbers []float64
	dates   int
	// names has all the column's values, once they are asked for.
	names words.Set
	// Gaps says that a cell is blank.
	Gaps bool
}

const sampleSize = 200

// Sample looks at what a column holds.
func (g *Grid) Sample(index int) *Sample {
	if g.samples[index] != nil {
		return g.samples[index]
	}
	s, seen := &Sample{}, map[string]bool{g.Headers[index].Text: true}
	numbers, dates := sheet.Numbers{Decimal: '.'}, sheet.Dates{}
	for i, row := range g.Body {
		c := row.At(index)
		if s.Gaps = s.Gaps || c.Missing(); c.Missing() || seen[c.Text] || isRuler(row) || i == 0 && unitsOnly(row) {
			continue
		}
		seen[c.Text], s.Cells = true, append(s.Cells, c)
		c, _ = c.CutPercent()
		if _, err := dates.Date(c); err == nil || errors.Is(err, sheet.ErrDayOrMonth) || hours.IsWeek(c.Text) {
			s.dates++
		} else if value, err := numbers.Duration(c, g.Separator, sheet.Second, sheet.Shifts{}); err == nil {
			s.Numbers = append(s.Numbers, value)
		}
		if len(s.Cells) == sampleSize {
			break
		}
	}
	g.samples[index] = s
	return s
}

// Empty reports whether every cell is blank.
func (s *Sample) Empty() bool { return len(s.Cells) == 0 }

// Numeric reports whether most values are numbers or lengths of time.
func (s *Sample) Numeric() bool { return 2*len(s.Numbers) > len(s.Cells) }

// Dated reports whether most values are dates.
func (s *Sample) Dated() bool {
	return 2*s.dates > len(s.Cells) || s.dates > 0 && 2*s.dates == len(s.Cells) && len(s.Numbers) == 0
}

// Above reports whether some number is above a limit.
func (s *Sample) Above(limit float64) bool {
	return slices.ContainsFunc(s.Numbers, func(v float64) bool { return v > limit })
}

// Some reports whether any value passes a test.
func (s *Sample) Some(test func(text string) bool) bool {
	return slices.ContainsFunc(s.Cells, func(c sheet.Cell) bool { return test(c.Text) })
}

// All reports whether there are values, and all of them pass a test.
func (s *Sample) All(test func(text string) bool) bool {
	return !s.Empty() && !s.Some(func(text string) bool { return !test(text) })
}

// Texts lists the values.
func (s *Sample) Texts() (texts []string) {
	for _, c := range s.Cells {
		texts = append(texts, c.Text)
	}
	return texts
}

// alike reports whether two columns hold the same in every row.
func (g *Grid) alike(a, b int) bool {
	return !slices.ContainsFunc(g.Body, func(row sheet.Row) bool { return row.At(a).Text != row.At(b).Text })
}

// decides reports whether rows that agree in one column agree in another too.
func (g *Grid) decides(a, b int) bool {
	seen := map[string]string{}
	for _, row := range g.Body {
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

// Few lists the first values, to show to the user.
func (s *Sample) Few() []string { return s.Texts()[:min(3, len(s.Cells))] }
