// Package replications writes what happened in each replication of a study, as CSV.
package replications

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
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
func TraceWriter(w io.Writer, s *study.Study) func(study.Trace) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"scenario", "method", "replication", "job", "step", "group", "machine", "start", "end"})
	return func(t study.Trace) error {
		scenario, method := text.Cell(s.Scenarios[t.Scenario].Name), text.Cell(s.Methods[t.Method].Name)
		write := func(job string, step int, visit sim.Visit) {
			group := s.Shop.Groups[s.Shop.GroupOf[visit.Machine]]
			_ = out.Write([]string{
				scenario, method, strconv.Itoa(t.Replication + 1), text.Cell(job), strconv.Itoa(step),
				text.Cell(group.Name), strconv.Itoa(visit.Machine - group.First + 1), text.Exact(visit.Start), text.Exact(visit.End),
			})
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
