package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

const maxPages = 5000

// fetch gets every page of a URL, or nothing. It starts again if the rows change on the way.
func (r *Reader) fetch(ctx context.Context, source string) (e Export, err error) {
	address, err := parseAddress(source)
	if err != nil {
		return e, err
	}
	name := r.nameFor(address)
	client, hangUp := r.client(name, address)
	defer hangUp()
	err = r.retry(ctx, name, func() (err error) {
		d := &download{Reader: r, client: client, name: name, address: address, frappe: asFrappeList(address)}
		e, err = d.run(ctx)
		return err
	})
	return e, err
}

// download is one pass over the pages of an export.
type download struct {
	*Reader
	client  *http.Client
	name    string
	address *url.URL
	frappe  *frappeList
	// wantsJSON says that the server sends XML unless it is asked for JSON.
	wantsJSON bool
	// followed has the links that have been followed.
	followed map[string]bool
	pageSet
}

func (d *download) run(ctx context.Context) (Export, error) {
	next := &request{address: d.address}
	if d.frappe != nil {
		next.address = d.frappe.from(0)
	}
	for next != nil {
		if d.pages == maxPages {
			return Export{}, fmt.Errorf("the limit for an export is %d pages; ask the server for larger pages, or export only what is needed", maxPages)
		}
		p, err := d.fetchPage(ctx, *next)
		if err != nil {
			return Export{}, err
		}
		if d.frappe != nil && d.pages == 1 && d.frappe.ignoresPaging(d.first, p) {
			break
		}
		added, err := d.add(p, next.overlaps)
		if err != nil {
			return Export{}, err
		}
		if next, err = d.after(p, added); err != nil {
			return Export{}, err
		}
	}
	if err := d.checkWhole(); err != nil {
		return Export{}, err
	}
	return d.export(), nil
}

func (d *download) export() Export {
	e := Export{Name: d.name, Data: d.first.body, Time: d.written}
	if d.pages == 1 && !d.first.recoded {
		return e
	}
	// The byte-order mark tells the importer that this is UTF-8 now, whatever --encoding says.
	e.Data = []byte("\ufeff" + d.joined())
	if d.note != "" {
		d.Warn(d.name + ": " + d.note)
	}
	return e
}

// atom matches the XML that OData 2 sends by default.
var atom = regexp.MustCompile(`(?is)^\W{0,100}(<\?xml[^>]*>\s*)?<(\w+:)?(feed|entry)\b`)

func (d *download) fetchPage(ctx context.Context, asked request) (p *page, err error) {
	name := d.name
	if d.pages > 0 {
		name = fmt.Sprintf("%s, page %d", name, d.pages+1)
	}
	err = d.retry(ctx, name, func() error {
		a, err := d.get(ctx, asked)
		if err == nil && a.begins(atom) && !d.wantsJSON {
			d.wantsJSON = true
			a, err = d.get(ctx, asked)
		}
		switch {
		case err != nil:
			return err
		case a.begins(atom):
			return errors.New("the server sends XML, though it was asked for JSON; add $format=json to the URL's query")
		}
		p, err = readPage(a, d.Encoding)
		if failure, ok := errors.AsType[sheet.ServerError](err); ok {
			return sheet.ServerError{Said: d.Web.quotable(asked.address, failure.Said)}
		}
		return err
	})
	return p, err
}

func (d *download) get(ctx context.Context, asked request) (answer, error) {
	if d.wantsJSON {
		header := http.Header{"Accept": {"application/json"}}
		maps.Copy(header, asked.header)
		asked.header = header
	}
	return d.Web.get(ctx, d.client, asked, int64(sheet.MaxBytes-d.bytes))
}

// after returns the request for the page after one that has added so many rows, or nil at the end.
// A page that is asked for by its place begins one row early, which shows whether rows have come or gone before it.
func (d *download) after(p *page, added int) (*request, error) {
	overlap := 0
	if len(p.records) > 1 {
		overlap = 1
	}
	switch {
	case p.Next != "":
		return d.follow(p)
	case d.followed != nil || added == 0 || d.total > 0 && len(d.records) >= d.total:
		return nil, nil //nolint:nilnil // There is no next page.
	case d.frappe != nil && p.json != nil:
		return &request{address: d.frappe.from(len(d.records) - overlap), overlaps: overlap > 0}, nil
	case p.span == nil:
		return nil, nil //nolint:nilnil // There is no next page.
	case p.span.last-p.span.first+1 != len(p.records):
		return nil, fmt.Errorf("the server says that it sends rows %d to %d, and sends %d; %s", p.span.first, p.span.last, len(p.records), allAtOnce)
	}
	from := p.span.last + 1 - overlap
	rows := fmt.Sprintf("%d-%d", from, from+len(d.first.records)-1)
	if p.span.unit != "" {
		rows = p.span.unit + "=" + rows
	}
	// PostgREST gives a total only if it is asked to count.
	header := http.Header{"Range": {rows}, "Range-Unit": {cmp.Or(p.span.unit, "items")}, "Prefer": {"count=exact"}}
	return &request{address: d.address, header: header, overlaps: overlap > 0}, nil
}

// follow returns the request for a page's next link. The client decides by its origin whether it gets the credentials.
func (d *download) follow(p *page) (*request, error) {
	base := p.address
	// OData's relative links start from the context URL. What follows its # need not be fit for a URL.
	metadata, _, _ := strings.Cut(p.Context, "#")
	if parsed, err := base.Parse(metadata); err == nil && !strings.HasPrefix(p.Next, "?") {
		base = parsed
	}
	next, err := base.Parse(p.Next)
	switch {
	case err != nil || !IsURL(next.String()) || next.User != nil:
		return nil, fmt.Errorf("the link after page %d is no plain http(s) URL; %s", d.pages, allAtOnce)
	case p.address.Scheme == "https" && next.Scheme != "https":
		return nil, fmt.Errorf("the link after page %d leads from https to %s; have the server write links that stay encrypted", d.pages, origin(next))
	case d.followed[next.String()] || next.String() == p.address.String():
		return nil, fmt.Errorf("the link after page %d leads back to a page that has been read, so the pages go round in a loop; %s", d.pages, allAtOnce)
	case d.Web.withholds(next) && origin(next) != origin(p.address):
		d.Warn(fmt.Sprintf("%s: its next page is at %s, which is another server than the first URL's, so it gets no credentials", d.name, origin(next)))
	}
	if d.followed == nil {
		d.followed = map[string]bool{d.address.String(): true}
	}
	d.followed[next.String()] = true
	return &request{address: next}, nil
}
