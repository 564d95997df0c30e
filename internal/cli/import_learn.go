package cli

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// learnDelays adds to a model what its history shows of delays, and says what that is.
func (c *importCommand) learnDelays(cmd *cobra.Command, spec *v1alpha1.ShopModelSpec, report importer.Report) error {
	if report.Log == nil || c.NoDelays {
		return nil
	}
	found, err := learn.AddDelays(cmd.Context(), report.Log, report.Zero, spec)
	if found.Notes != nil {
		cmd.PrintErrln()
	}
	c.sources.tell(cmd, found.Notes, found.Warnings)
	return err
}

// writeStandards writes the planned times that are off as CSV, if a file is wanted.
func writeStandards(w io.Writer, standards []learn.Standard, unit v1alpha1.TimeUnit) error {
	if w == nil {
		return nil
	}
	number := func(v float64) string { return text.Exact(convert.Round(v)) }
	rows := [][]string{{"product", "step", "group", "records", "planned", "expected", "factor", "excess", "unit"}}
	for _, s := range standards {
		rows = append(rows, []string{
			text.Cell(s.Product), s.Step, text.Cell(s.Group), strconv.Itoa(s.Records), number(s.Planned), number(s.Expected), number(s.Expected / s.Planned), number(s.Excess()), string(unit),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
