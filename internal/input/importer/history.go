package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/internal/text"
)

const (
	// leastRecords is the fewest that give any estimate, and soundRecords the fewest that give one without a warning.
	leastRecords = 3
	soundRecords = 30
)

// estimate is the mean and deviation of a group's actual times, as multiples of the planned ones.
type estimate struct{ bias, spread float64 }

func (im *importer) readHistory() {
	t := im.only(historyRole)
	if t == nil {
		return
	}
	ratios, unusable, strangers := map[string][]float64{}, 0, map[string]bool{}
	for r := range im.records(t) {
		key, planned, actual := caseless(r.text(groupField)), r.duration(plannedField), r.duration(actualField)
		switch {
		case key == "" || planned == nil || actual == nil || *planned < 1e-9 || *actual == 0:
			unusable++
		case im.groups.names[key] == nil:
			strangers[r.text(groupField)] = true
		default:
			ratios[key] = append(ratios[key], *actual / *planned)
		}
	}
	if len(ratios) == 0 {
		im.fail(t, "no record has one of the shop's groups with a planned and an actual time above 0; check the groups' names")
	}
	im.groups.estimates = map[string]estimate{}
	lines := []string{"Actual times, as a multiple of the planned ones:"}
	for _, key := range im.sortedGroups() {
		lines = append(lines, fmt.Sprintf("  %-16s %s", text.Plain(im.groups.names.name(key)), im.estimate(key, ratios[key])))
	}
	im.note(strings.Join(lines, "\n"))
	if unusable > 0 {
		im.note(fmt.Sprintf("%s: %s passed over for a group or time that is blank or 0.", t, text.Count(unusable, "record")))
	}
	if len(strangers) > 0 {
		im.note(fmt.Sprintf("%s: the shop has no %s.", t, some(slices.Sorted(maps.Keys(strangers)))))
	}
}

// estimate records a group's estimate, and says what it rests on.
func (im *importer) estimate(key string, ratios []float64) string {
	records := text.Count(len(ratios), "record")
	if len(ratios) < leastRecords {
		return records + ": too few, so its times stay as they are"
	}
	slices.Sort(ratios) // So that the order of the rows cannot change the last digit.
	mean, deviation := stat.MeanStdDev(ratios, nil)
	im.groups.estimates[key] = estimate{mean, deviation}
	said := fmt.Sprintf("%s: bias %.2f, spread %.2f", records, mean, deviation)
	if len(ratios) < soundRecords {
		said += "; few, so take the spread as rough"
	}
	if ratios[len(ratios)-1] > 5*ratios[len(ratios)/2] {
		said += fmt.Sprintf("; one took %s times its plan, so check it", text.Number(ratios[len(ratios)-1]))
	}
	if im.groups.get(key).Breakdowns != nil {
		said += "; if these include repairs, its breakdowns count twice"
	}
	return said
}
