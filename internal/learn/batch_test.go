package learn_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/learn"
)

// ovenLog has three orders sawn one after another in each firing of an oven, and then fired together in the next, which lasts six hours.
func ovenLog(days int) []byte {
	const layout = "2006-01-02 15:04"
	var log strings.Builder
	log.WriteString("order,group,start,end\n")
	at := func(hour int) string { return march(1, 3).Add(time.Duration(hour) * time.Hour).Format(layout) }
	for firing := range 4 * days {
		for n := range 3 {
			name, from := fmt.Sprint(firing, "-", n), 6*firing
			fmt.Fprintf(&log, "%s,Saw,%s,%s\n%[1]s,Oven,%[4]s,%[5]s\n", name, at(from+n), at(from+n+1), at(from+6), at(from+12))
		}
	}
	return []byte(log.String())
}

func TestABatchMachineIsRebuiltAsOne(t *testing.T) {
	o := importer.Options{Floor: importer.Floor{Batches: []importer.Pair{{Name: "Oven", Value: "4"}}}}
	got := backtest(t, ovenLog(50), o, learn.Schedule{EveryDays: 7, NoDelays: true})
	said := strings.Join(append(got.Notes, got.Warnings...), "\n")
	if !strings.Contains(said, "Oven 1,") || strings.Contains(said, "more steps under way") {
		t.Errorf("the log should show one oven:\n%s", said)
	}
	// Fired one at a time, the orders would end six hours late or more.
	if got.Forecasts == 0 || got.Shopplan.ErrorDays > 1.0/24 {
		t.Errorf("%d forecasts are off by %v days", got.Forecasts, got.Shopplan.ErrorDays)
	}
}
