package convert

import (
	"fmt"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// fewDates is the number below which a share kept says little.
const fewDates = 30

// backtest returns how the model's delays did on past mornings. That says nothing of a model in which they are turned off.
func (in *Input) backtest() *v1alpha1.Backtest {
	if d := in.Model.Delays; d != nil && ptr.Deref(d.Factor, 1) > 0 {
		return d.Backtest
	}
	return nil
}

// Reliability says how the 90% dates have done in this shop: by the running record, which may be nil, and on the past mornings of its log.
func (in *Input) Reliability(record *v1alpha1.PromiseRecord) string {
	var past string
	if backtest := in.backtest(); backtest != nil {
		past = fmt.Sprintf("On past mornings of this shop's log, %s of %s were kept.", text.Percent(backtest.KeptShare), text.Count(int(backtest.Dates), "such date"))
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
	switch backtest := in.backtest(); {
	case record != nil && record.KeptShare != nil && (record.Due >= fewDates || backtest == nil):
		return fmt.Sprintf("%s of %d kept", text.Percent(*record.KeptShare), record.Due)
	case backtest != nil:
		return fmt.Sprintf("%s of %d kept in a backtest", text.Percent(backtest.KeptShare), backtest.Dates)
	}
	return "never checked"
}
