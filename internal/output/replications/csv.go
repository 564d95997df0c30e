// Package replications writes what happened in each replication of a study, as CSV.
package replications

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// A csv.Writer keeps its first error, so the code here checks once, after Flush.

// WriteSamples writes the tardiness of each.
func WriteSamples(w io.Writer, s *study.Study, samples *study.Samples) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"scenario", "method", "replication", "tardiness"})
	for c, scenario := range s.Scenarios {
		for m, method := range s.Methods {
			for r, tardiness := range s.Column(samples, c, m) {
				_ = out.Write([]string{text.Cell(scenario.Name), text.Cell(method.Name), strconv.Itoa(r + 1), text.Exact(tardiness)})
			}
		}
	}
	out.Flush()
	return out.Error()
}

// TraceWriter returns a receiver of traces that writes a row for each operation.
// Where work can pause or wait, working time does not tell when it ran, so rows have dates too.
func TraceWriter(w io.Writer, s *study.Study, clock convert.Clock) func(study.Trace) error {
	out, dated := csv.NewWriter(w), clock.Calendar != nil && !s.Shop.Simple()
	header := []string{"scenario", "method", "replication", "job", "step", "group", "machine", "start", "end"}
	if dated {
		header = append(header, "loadedAt", "startAt", "endAt")
	}
	_ = out.Write(header)
	return func(t study.Trace) error {
		scenario, method := text.Cell(s.Scenarios[t.Scenario].Name), text.Cell(s.Methods[t.Method].Name)
		write := func(job string, step int, visit sim.Visit) {
			group := s.Shop.Groups[s.Shop.GroupOf[visit.Machine]]
			row := []string{
				scenario, method, strconv.Itoa(t.Replication + 1), text.Cell(job), strconv.Itoa(step),
				text.Cell(group.Name), strconv.Itoa(visit.Machine - group.First + 1), text.Exact(clock.Number(visit.Start)), text.Exact(clock.Number(visit.End)),
			}
			if dated {
				row = append(row, string(clock.StartAt(visit.Loaded)), string(clock.StartAt(visit.Start)), string(clock.EndAt(visit.End)))
			}
			_ = out.Write(row)
		}
		for o, visit := range t.Visits {
			write(s.Shop.Jobs[s.Shop.Ops[o].Job].Name, s.Shop.Ops[o].Step, visit)
		}
		for n, order := range t.Arrivals {
			for i, visit := range order.Visits {
				write(fmt.Sprintf("(new order %d)", n+1), i+1, visit)
			}
		}
		out.Flush()
		return out.Error()
	}
}
