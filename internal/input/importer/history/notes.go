package history

import (
	"fmt"
	"strings"

	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// soundRecords is the fewest that give an estimate without a warning.
	soundRecords   = 30
	standardsShown = 5
)

// describeTimes says what each group's estimate is and what it rests on, and which standards are furthest off.
func (lr *logReader) describeTimes() {
	lines := []string{"Actual times, as a multiple of the planned ones:"}
	for _, key := range lr.Groups.Keys() {
		name := lr.Groups.Name(key)
		lines = append(lines, fmt.Sprintf("  %-16s %s", text.Plain(name), lr.describeGroup(key, lr.times.Group(name))))
	}
	lr.Note("%s", strings.Join(lines, "\n"))
	standards := lr.Standards()
	if len(standards) == 0 {
		return
	}
	lines = []string{fmt.Sprintf("The standards that are furthest off, in %s, to mend in the ERP:", strings.ToLower(string(lr.TimeUnit)))}
	for _, s := range standards[:min(len(standards), standardsShown)] {
		what := "All steps on " + text.Plain(s.Group)
		if s.Product != "" && s.Step != "" {
			what = fmt.Sprintf("%s, step %s on %s", text.Plain(s.Product), s.Step, text.Plain(s.Group))
		} else if s.Product != "" {
			what = fmt.Sprintf("%s on %s", text.Plain(s.Product), text.Plain(s.Group))
		}
		lines = append(lines, fmt.Sprintf("  %s: planned %s, should be %s (%s)", what, text.Number(s.Planned), text.Number(s.Expected), text.Count(s.Records, "record")))
	}
	if len(standards) > standardsShown {
		lines = append(lines, fmt.Sprintf("  --standards FILE lists all %d.", len(standards)))
	}
	lr.Note("%s", strings.Join(lines, "\n"))
}

// Standards lists those that are off, with their products as the files spell them.
func (l *Learned) Standards() []learn.Standard {
	standards := l.times.Standards()
	for i, s := range standards {
		standards[i].Product = l.products.Name(s.Product)
	}
	return standards
}

func (lr *logReader) describeGroup(key string, g learn.GroupTimes) string {
	records := text.Count(g.Records, "record")
	switch {
	case g.Records < learn.LeastRecords:
		return records + ": too few, so its times stay as they are"
	case g.Bias == 0 && lr.flags.CV > 0:
		return text.Count(g.Records, "operation") + ": no planned times, so no bias, and the spread is that of --cv"
	case g.Bias == 0:
		return fmt.Sprintf("%s: no planned times, so no bias; spread %.2f, which takes in the differences between orders and so is too wide",
			text.Count(g.Records, "operation"), g.Spread)
	}
	said := fmt.Sprintf("%s: bias %.2f, spread %.2f", records, g.Bias, g.Spread)
	if g.Products > 0 {
		said += fmt.Sprintf("; %d steps of products have their own", g.Products)
	}
	if g.Spread < learn.NoSpread {
		said += "; none varies, as when an ERP books the plan as the actual time, so --cv gives the spread"
	} else if g.Records < soundRecords {
		said += "; few, so take the spread as rough"
	}
	if g.Slips > 0 {
		said += fmt.Sprintf("; %d more left out as slips, the worst of which took %s times its plan", g.Slips, text.Number(g.WorstSlip))
	}
	if lr.Groups.Get(key).Breakdowns != nil {
		said += "; if these include repairs, its breakdowns count twice"
	}
	return said
}
