package source

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"
)

const allAtOnce = "have it send all the rows at once"

// pageSet gathers the rows of an export's pages, and checks that they make one whole table.
type pageSet struct {
	first, last  *page
	pages, bytes int
	head         csvHead
	records      []string
	// seen has the identities of the rows of earlier pages.
	seen map[string]bool
	// total is the number of rows that the server has announced, or 0.
	total int
	// written is the oldest Last-Modified, and note what was assumed about a page's encoding.
	written time.Time
	note    string
	// openEnded says that the last row has no line end, which the importer's guards look at.
	openEnded bool
}

// changed is for rows that moved while the pages were read, so that some may have been missed.
func changed(how string, args ...any) error {
	return passing{error: fmt.Errorf("its rows changed while the pages were read: %s; "+
		"sort them by a key that is among the columns, or import when nobody is booking", fmt.Sprintf(how, args...))}
}

// add takes in a page, and returns how many rows that added.
func (s *pageSet) add(p *page, overlaps bool) (int, error) {
	if s.first == nil {
		s.first, s.seen = p, map[string]bool{}
	}
	s.last, s.pages, s.bytes, s.note = p, s.pages+1, s.bytes+len(p.body), cmp.Or(s.note, p.note)
	if written, err := http.ParseTime(p.header.Get("Last-Modified")); err == nil && (s.written.IsZero() || written.Before(s.written)) {
		s.written = written
	}
	if err := s.split(p); err != nil {
		return 0, fmt.Errorf("page %d: %w", s.pages, err)
	}
	if s.total > 0 && p.Total > 0 && p.Total != s.total {
		return 0, changed("there were %d, and at page %d there are %d", s.total, s.pages, p.Total)
	}
	s.total = cmp.Or(s.total, p.Total)
	fresh, err := s.fresh(p, overlaps)
	if err != nil {
		return 0, err
	}
	for _, record := range fresh {
		s.seen[s.identity(record)] = true
		s.openEnded = !strings.HasSuffix(p.text, "\n")
	}
	s.records = append(s.records, fresh...)
	return len(fresh), p.CheckSize(len(s.records))
}

func (s *pageSet) split(p *page) error {
	switch {
	case len(p.body) == 0 && p != s.first:
		// It may be the end of the rows. If it is not, only a total can show it.
		if p.status == http.StatusOK && s.total == 0 && s.first.json != nil {
			return passing{error: errors.New("it is empty, so the export was cut off")}
		}
	case (p.json == nil) != (s.first.json == nil) || p != s.first && p.text == "":
		return errors.New("it is not in the format of the first page; check that the server's links keep the format")
	case p.json == nil && s.first.saysPaged():
		return p.splitCSV(&s.head)
	}
	return nil
}

func (s *pageSet) identity(record string) string {
	if s.first.json != nil {
		return s.first.json.Identity(record)
	}
	return record
}

// fresh returns a page's rows without the one that was asked for twice. Any other that has come before shows that the rows have moved.
func (s *pageSet) fresh(p *page, overlaps bool) ([]string, error) {
	records := p.records
	if p != s.first && records != nil && slices.Equal(records, s.first.records) {
		return nil, fmt.Errorf("asked for page %d, the server sends the first page again, so there may be rows that it holds back; %s", s.pages, allAtOnce)
	}
	if overlaps {
		if records == nil || s.identity(records[0]) != s.identity(s.records[len(s.records)-1]) {
			return nil, changed("page %d does not begin where the one before it ended", s.pages)
		}
		records = records[1:]
	}
	if slices.ContainsFunc(records, func(record string) bool { return s.seen[s.identity(record)] }) {
		return nil, changed("page %d repeats a row of an earlier one", s.pages)
	}
	return records, nil
}

// checkWhole refuses an export whose pages have run out before its rows have.
func (s *pageSet) checkWhole() error {
	rows := len(s.records)
	// Lines of totals and remarks make a single CSV page longer than its rows.
	excess := s.total > 0 && rows > s.total && (s.pages > 1 || s.first.json != nil)
	switch {
	case rows < cmp.Or(s.total, s.first.Count) || excess:
		return fmt.Errorf("the server says that there are %d rows, and sends %d with no way to further pages; take any limit or offset out of the URL, or %s",
			cmp.Or(s.total, s.first.Count), rows, allAtOnce)
	case s.total == 0 && s.first.Pages > s.pages:
		return fmt.Errorf("the server says that there are %d pages, and gives no link after page %d; %s", s.first.Pages, s.pages, allAtOnce)
	case s.last.More:
		return fmt.Errorf("the server says that there are more rows than these %d, and gives no link to them; %s", rows, allAtOnce)
	case s.first.status == http.StatusPartialContent && s.pages == 1 && s.total == 0:
		return fmt.Errorf("the server answers 206 Partial Content, and does not say where the rest is; %s", allAtOnce)
	}
	return nil
}

// joined writes all the rows as one table.
func (s *pageSet) joined() string {
	switch {
	case s.pages == 1:
		return s.first.text
	case s.first.json != nil:
		return s.first.json.Join(s.records)
	}
	text := strings.Join(append([]string{s.head.text}, s.records...), "\n")
	if s.openEnded {
		return text
	}
	return text + "\n"
}
