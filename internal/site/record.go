package site

import (
	"net/http"
	"slices"
	"time"

	"github.com/shopplan/shopplan/internal/learn"
)

// promisesShown is how many dates of each kind the page has.
const promisesShown = 200

// promise is a date in the record, for its template.
type promise struct {
	Job, Given, Date, Ended, Outcome string
	Broken, Open                     bool
}

type recordPage struct {
	// Settled has the dates that were kept or broken, the latest first. Pending has the others, the next first.
	Settled, Pending []promise
	More             int
}

var outcomeWords = map[learn.Outcome]string{
	learn.Pending: "Not yet due", learn.Kept: "Kept", learn.Broken: "Broken", learn.Cancelled: "Cancelled, and not counted", learn.Unknown: "Not known, and not counted",
}

func (s *Site) record(a *answer, r *http.Request, f frame) error {
	var body recordPage
	if f.Study.Status.Record == nil {
		return show(a, f, "record", "Promised and delivered", body)
	}
	record, err := s.Shelf.Record(r.Context(), f.Study.SchedulingStudy)
	if err != nil {
		return err
	}
	day := func(t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return t.Format("Mon\u00a02\u00a0Jan 2006")
	}
	for _, p := range record.Promises {
		row := promise{p.Job, day(p.PromisedAt), day(p.Date), day(p.EndedBy), outcomeWords[p.Outcome], p.Outcome == learn.Broken, p.EndedBy.IsZero()}
		if p.Outcome == learn.Pending {
			body.Pending = append(body.Pending, row)
		} else {
			body.Settled = append(body.Settled, row)
		}
	}
	slices.Reverse(body.Settled)
	body.Settled, body.Pending = body.Settled[:min(len(body.Settled), promisesShown)], body.Pending[:min(len(body.Pending), promisesShown)]
	body.More = len(record.Promises) - len(body.Settled) - len(body.Pending)
	return show(a, f, "record", "Promised and delivered", body)
}
