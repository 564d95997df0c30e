package report

import (
	"encoding/csv"
	"io"

	"github.com/shopplan/shopplan/internal/text"
)

// WriteJobs writes each job's figures for each scenario and method.
func (d *Data) WriteJobs(w io.Writer) error {
	header := []string{"job", "onTimeProbability", "meanTardiness", "p95Tardiness", "p90Completion", "p90CompletionAt", "assumes"}
	assumes := "no new orders"
	if d.Input.Model.Arrivals != nil {
		assumes = "new orders keep coming"
	}
	return d.writeCSV(w, header, func(detail Detail) (rows [][]string) {
		for _, j := range detail.Jobs {
			rows = append(rows, []string{
				text.Cell(j.Name), text.Exact(j.OnTimeProbability), text.Exact(j.MeanTardiness), text.Exact(j.P95Tardiness),
				text.Exact(j.P90Completion), string(j.P90CompletionAt), assumes,
			})
		}
		return rows
	})
}

// WriteGroups writes each group's figures for each scenario and method.
func (d *Data) WriteGroups(w io.Writer) error {
	return d.writeCSV(w, []string{"group", "utilisation", "meanWait"}, func(detail Detail) (rows [][]string) {
		for g, group := range detail.Groups {
			rows = append(rows, []string{text.Cell(d.Input.Model.MachineGroups[g].Name), text.Exact(group.Utilisation), text.Exact(group.MeanWait)})
		}
		return rows
	})
}

func (d *Data) writeCSV(w io.Writer, header []string, rowsOf func(Detail) [][]string) error {
	all := [][]string{append([]string{"scenario", "method"}, header...)}
	for c, scenario := range d.Scenarios {
		for _, method := range scenario.Methods {
			for _, row := range rowsOf(method.Detail) {
				all = append(all, append([]string{text.Cell(d.Result.Scenarios[c].Name), text.Cell(method.Name)}, row...))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(all)
}
