package convert

import (
	"fmt"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// fewDates is the number below which a share kept says little.
const fewDates = 30

// Reliability says how the 90% dates have done in this shop: by the running record, which may be nil, and on the past mornings of its log.
func (in *Input) Reliability(record *v1alpha1.PromiseRecord) string {
	var past string
	if d := in.Model.Delays; d != nil && d.Backtest != nil {
		past = fmt.Sprintf("On past mornings of this shop's log, %s of %s were kept.", text.Percent(d.Backtest.KeptShare), text.Count(int(d.Backtest.Dates), "such date"))
	}
	switch {
	case (record == nil || record.KeptShare == nil) && past == "":
		return "Such dates have never been checked against what happened in this shop. shopplan backtest checks them on a log of its bookings."
	case record == nil || record.KeptShare == nil:
		return past
	}
	said := fmt.Sprintf("Of the dates promised in this shop that have fallen due, %d of %d were kept (%s)", record.Kept, record.Due, text.Percent(*record.KeptShare))
	if record.Due < fewDates {
		said += ", which is too few to judge by"
	}
	if past != "" {
		return said + ". " + past
	}
	return said + "."
}

// BriefReliability is [Input.Reliability] for a cell of a table.
func (in *Input) BriefReliability(record *v1alpha1.PromiseRecord) string {
	switch d := in.Model.Delays; {
	case record != nil && record.KeptShare != nil && (record.Due >= fewDates || d == nil || d.Backtest == nil):
		return fmt.Sprintf("%s of %d kept", text.Percent(*record.KeptShare), record.Due)
	case d != nil && d.Backtest != nil:
		return fmt.Sprintf("%s of %d kept in a backtest", text.Percent(d.Backtest.KeptShare), d.Backtest.Dates)
	}
	return "never checked"
}
