package importer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// maxTardiness returns the model's limit on the lateness of one order. A benchmark instance has none unless it is asked for, as its published results have none.
func (im *importer) maxTardiness() *float64 {
	asked := strings.TrimSpace(im.MaxTardiness)
	if strings.EqualFold(asked, "none") || im.past || im.logsOnly || asked == "" && im.instance {
		return nil
	}
	written := cmp.Or(asked, fmt.Sprint(convert.UsualMaxDaysLate, "d"))
	seconds, err := new(sheet.Numbers).Duration(sheet.Cell{Text: written}, 0, im.unit, im.shifts)
	if err != nil || seconds < 0 {
		im.fail(nil, fmt.Sprintf("--max-tardiness %q must be a length of working time, such as 80h or 10d, or none", asked))
		return nil
	}
	limit := tidy(seconds / im.unit.Seconds())
	if asked == "" {
		im.note(fmt.Sprintf("So that no order is put off without end, lateness beyond %d working days costs far more (maxTardiness: %s); --max-tardiness changes that.",
			convert.UsualMaxDaysLate, text.Exact(limit)))
	}
	return &limit
}
