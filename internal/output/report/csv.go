package report

import (
	"encoding/csv"
	"io"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// WriteJobs writes each job's figures for each scenario and method.
func (d *Data) WriteJobs(w io.Writer) error {
	header := []string{"job", "onTimeProbability", "meanTardiness", "p95Tardiness", "p90Completion", "p90CompletionAt", "assumes", "checked", "p90Work", "p90Queueing", "p90Delay", "p90Other"}
	assumes := "no new orders"
	if d.Input.Model.Arrivals != nil {
		assumes = "new orders keep coming"
	}
	checked := d.Input.BriefReliability(d.Record)
	s, err := convert.Shop(&d.Input.Model, d.Input.Now)
	if err != nil {
		return err
	}
	return d.writeCSV(w, header, func(detail Detail) (rows [][]string) {
		for i, j := range detail.Jobs {
			if i < len(s.Jobs) && s.Jobs[i].Held {
				rows = append(rows, []string{text.Cell(j.Name), "", "", "", "", "", "on hold", "", "", "", "", ""})
				continue
			}
			parts := make([]string, 4)
			if p := j.P90Parts; p != nil {
				parts = []string{text.Exact(p.Work), text.Exact(p.Queueing), text.Exact(p.Delay), text.Exact(p.Other)}
			}
			rows = append(rows, append([]string{
				text.Cell(j.Name), text.Exact(j.OnTimeProbability), text.Exact(j.MeanTardiness), text.Exact(j.P95Tardiness),
				text.Exact(j.P90Completion), string(j.P90CompletionAt), assumes, checked,
			}, parts...))
		}
		return rows
	})
}

// WriteGroups writes each group's figures for each scenario and method. In a shop with pools theirs follow, and a last column tells them apart.
func (d *Data) WriteGroups(w io.Writer) error {
	model, header := &d.Input.Model, []string{"group", "utilisation", "meanWait", "kind"}
	if len(model.Pools) == 0 {
		header = header[:3]
	}
	row := func(name string, use Group, kind string) []string {
		return []string{text.Cell(name), text.Exact(use.Utilisation), text.Exact(use.MeanWait), kind}[:len(header)]
	}
	return d.writeCSV(w, header, func(detail Detail) (rows [][]string) {
		for g, use := range detail.Groups {
			rows = append(rows, row(model.MachineGroups[g].Name, use, "machines"))
		}
		for p, use := range detail.Pools[:min(len(detail.Pools), len(model.Pools))] {
			rows = append(rows, row(model.Pools[p].Name, use, "pool"))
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
