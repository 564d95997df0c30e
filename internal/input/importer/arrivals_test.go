package importer_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

// export has orders that were released 30 apart, the last at time -from, and are due 500 after that.
func export(prefix string, n int, from int, status string, releases bool) string {
	var rows strings.Builder
	for i := range n {
		release := fmt.Sprint(-from - 30*i)
		if !releases {
			release = ""
		}
		fmt.Fprintf(&rows, "%s%d,1,Saw,10,%s,%d,done\n%[1]s%[2]d,2,Mill,15,%[3]s,%[4]d,%[5]s\n", prefix, i, release, 500-from-30*i, status)
	}
	return rows.String()
}

func TestArrivalsComeFromTheBestThatTheFilesHave(t *testing.T) {
	const header = "Order,Step,Work centre,Time (min),Release (min),Due (min),Status\n"
	open, finished := export("open", 12, 10, "", true), export("past", 300, 370, "done", true)
	for name, c := range map[string]struct {
		rows, past string
		source     importer.ArrivalSource
		// between is 0 for no arrivals.
		between, dueIn float64
		kinds          int
		says           string
	}{
		"finished orders in the export": {rows: open + finished, between: 30, dueIn: 500, kinds: 200, says: "modelled on past orders"},
		"a file of past orders":         {rows: open, past: strings.ToLower(export("past", 3000, 370, "", true)), between: 30, dueIn: 500, kinds: 200, says: "3012 in all"},
		"which says how it was read":    {rows: open, past: export("past", 300, 370, "", true), between: 30, dueIn: 500, kinds: 200, says: "--past: past.csv: operations, with the header"},
		"open orders with releases":     {rows: open, between: 30, dueIn: 500, kinds: 12, says: "the 12 open orders, for want of past ones"},
		"open orders though asked":      {rows: open + finished, source: importer.FromOpen, between: 30, dueIn: 500, kinds: 12, says: "by their releases"},
		// The median order is due in 340, and twelve that stay so long come 28.3 apart.
		"open orders without releases": {rows: export("open", 12, 10, "", false), between: 28.3, dueIn: 340, kinds: 12, says: "a guess"},
		"too few":                      {rows: export("open", 3, 10, "", true), says: "too few orders"},
		"none wanted":                  {rows: open + finished, source: importer.NoArrivals},
		"a batch that has not begun":   {rows: strings.ReplaceAll(export("open", 12, 10, "", false), "done", "")},
	} {
		o := importer.Options{Arrivals: c.source}
		if c.past != "" {
			o.Past = []importer.File{{Name: "past.csv", Data: []byte(header + c.past)}}
		}
		spec, notes, err := importer.Import([]importer.File{{Name: "now.csv", Data: []byte(header + c.rows)}}, o)
		if err != nil || !strings.Contains(strings.Join(notes.Notes, "\n"), c.says) || (spec.Arrivals == nil) != (c.between == 0) {
			t.Errorf("%s: %v, %q", name, err, notes.Notes)
		} else if a := spec.Arrivals; a != nil {
			last := a.Orders[len(a.Orders)-1]
			if math.Abs(a.MeanTimeBetween-c.between) > 0.05 || len(a.Orders) != c.kinds || last.DueIn != c.dueIn || len(last.Operations) != 2 || last.Operations[1].Group != "Mill" {
				t.Errorf("%s: one every %v of %d kinds, such as %+v", name, a.MeanTimeBetween, len(a.Orders), last)
			}
		}
	}
	_, _, err := importer.Import([]importer.File{{Name: "now.csv", Data: []byte(header + open)}}, importer.Options{Arrivals: importer.FromPast})
	if err == nil || !strings.Contains(err.Error(), "finished orders with different release dates") {
		t.Errorf("with no past orders: %v", err)
	}
	elsewhere := importer.Options{Past: []importer.File{{Name: "past.csv", Data: []byte(header + strings.ReplaceAll(finished, "Saw", "Kiln"))}}}
	_, notes, err := importer.Import([]importer.File{{Name: "now.csv", Data: []byte(header + open)}}, elsewhere)
	if err == nil || !strings.Contains(strings.Join(notes.Notes, "\n"), "300 orders passed over") {
		t.Errorf("with another shop's orders: %v, %q", err, notes.Notes)
	}
}

func TestOrdersLeftOutAsFinishedStillShowHowOrdersCome(t *testing.T) {
	const header = "Order,Step,Work centre,Time (min),Release (min),Due (min),Order status\n"
	closed := strings.ReplaceAll(export("past", 300, 370, "done", true), "done", "closed")
	reading{
		in:   files(header + strings.ReplaceAll(export("open", 12, 10, "", true), "done", "") + closed),
		want: list("meanTimeBetween:30,", "!name:past"), says: list("modelled on past orders", "300 left out"),
	}.check(t)
}
