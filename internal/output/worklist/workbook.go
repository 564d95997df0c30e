package worklist

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// WriteWorkbook writes a sheet of the orders at risk, and one for each work centre. A caution, if there is one, stands on every sheet.
func (l *Lists) WriteWorkbook(w io.Writer, clock convert.Clock, caution string) error {
	b := newBook()
	defer b.Close()
	unit := strings.ToLower(string(l.TimeUnit))
	when := "times in " + unit + " from now"
	if l.AsOf != "" {
		when = "as of " + wallTime(l.AsOf).Format("Mon 2 Jan 2006 15:04")
	}
	sheet := func(name, title string, notes, headings []string, rows [][]cell) {
		headings, rows = withoutEmptyColumns(headings, rows)
		notes = slices.DeleteFunc(slices.Concat([]string{caution, l.AssumedDueDates}, notes), func(note string) bool { return note == "" })
		b.addSheet(name, title+", "+when, strings.Join(notes, " "), headings, rows)
	}
	basis := fmt.Sprintf("These are the chances if the floor follows %s, in scenario %s.", text.Plain(l.Method), text.Plain(l.Scenario))
	sheet("Orders at risk", "Orders at risk", []string{basis, l.Assumption, l.Reliability},
		append([]string{"Order", "On time", "Due", "90% sure to be done by", "Mean late, " + unit, "P95 late, " + unit}, describing...), l.orderRows())
	if len(l.Held) > 0 {
		var rows [][]cell
		for _, held := range l.Held {
			rows = append(rows, []cell{word(held.Name), word(held.WaitsFor)})
		}
		sheet("On hold", "Orders on hold", []string{"These are not planned, and stand on no list."}, []string{"Order", "Waits for"}, rows)
	}
	for _, group := range l.Groups {
		sheet(group.Group, group.Group, append(slices.Clone(group.Notices), group.Rule()),
			append([]string{"No.", "Order", "Step", "From", "Expected", "Due", "Keep free", "Time, " + unit, "Remark", setupHeading}, describing...), lineRows(group.Lines, clock))
	}
	if b.err != nil {
		return b.err
	}
	return b.Write(w)
}

const setupHeading = "Set-up"

var describing = []string{"Product", "Quantity", "Customer"}

// withoutEmptyColumns drops those at the end that a model need not fill, if it does not.
func withoutEmptyColumns(headings []string, rows [][]cell) ([]string, [][]cell) {
	for i := len(headings) - 1; slices.Contains(describing, headings[i]) || headings[i] == setupHeading; i-- {
		if slices.ContainsFunc(rows, func(row []cell) bool { return row[i].width > 0 }) {
			continue
		}
		headings = slices.Delete(headings, i, i+1)
		for r := range rows {
			rows[r] = slices.Delete(rows[r], i, i+1)
		}
	}
	return headings, rows
}

func describe(d convert.Description) []cell {
	quantity := word("")
	if d.Quantity != nil {
		quantity = cell{number: d.Quantity, format: "General", width: len(text.Exact(*d.Quantity))}
	}
	return []cell{word(d.Product), quantity, word(d.Customer)}
}

func (l *Lists) orderRows() (rows [][]cell) {
	for _, o := range l.Orders {
		rows = append(rows, append([]cell{
			word(o.Name), chance(o.OnTimeProbability), moment(o.Due, o.DueAt), moment(o.P90Completion, o.P90CompletionAt), figure(o.MeanTardiness), figure(o.P95Tardiness),
		}, describe(o.Description)...))
	}
	return rows
}

func lineRows(lines []Line, clock convert.Clock) (rows [][]cell) {
	for i, line := range lines {
		step, arrival, due := figure(float64(line.Step)), moment(line.Arrival, line.ArrivalAt), moment(line.Due, line.DueAt)
		hold, setup := word(""), word("")
		if line.Label != "" {
			step = word(line.Label)
		}
		if line.Undated {
			due = word("")
		}
		if line.Here {
			arrival = word("here")
		}
		if line.Hold {
			hold = word("yes")
		}
		if line.Setup > 0 {
			setup = figure(line.Setup)
		}
		rows = append(rows, append([]cell{
			figure(float64(i + 1)), word(line.Job), step, word(line.Origin()), arrival, due, hold, figure(line.Time), word(line.Remarks(clock)), setup,
		}, describe(line.Description)...))
	}
	return rows
}
