// Package viewer is the read-only site of `shopplan serve`: the studies, their reports and files, and a page for each work centre.
package viewer

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"mime"
	"net/http"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/text"
)

// Shelf is where the studies are.
type Shelf interface {
	// Studies returns those last seen even with an error.
	Studies(ctx context.Context) ([]v1alpha1.SchedulingStudy, error)
	// Report returns the data of a study's result.
	Report(ctx context.Context, study *v1alpha1.SchedulingStudy) (*report.Data, error)
}

// Site is the site's settings.
type Site struct {
	Shelf   Shelf
	Access  Access
	Version string
	// Now is the clock, and Refresh how often an open page asks for itself again.
	Now     func() time.Time
	Refresh time.Duration
	// Log is told what goes wrong. Pages say less, since their readers need not be the cluster's.
	Log func(string)
}

//go:embed site.html site.css site.js
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"number": text.Number, "count": text.Count}).ParseFS(files, "site.html"))

const (
	// The report's bars are placed by style attributes, so inline styles must be allowed. Scripts are not.
	contentPolicy = "default-src 'none'; style-src 'self' 'unsafe-inline'; script-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
	// mostAtOnce bounds the memory that drawing takes, whatever the number of readers.
	mostAtOnce = 2
	html       = "text/html; charset=utf-8"
)

// download is a file that is made from a study's result.
type download struct {
	Name, About, kind string
	needsLists        bool
	write             func(*report.Data, io.Writer) error
}

const csv = "text/csv; charset=utf-8"

var downloads = []download{
	{"worklist.xlsx", "The work lists and the orders at risk", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", true, (*report.Data).WriteWorkbook},
	{"worklist.csv", "All work lists in one table", csv, true, func(d *report.Data, w io.Writer) error { return d.WorkLists.WriteCSV(w) }},
	{"dispatch.csv", "What each machine loads at time zero", csv, false, (*report.Data).WriteDispatch},
	{"jobs.csv", "Each order's risk", csv, false, (*report.Data).WriteJobs},
	{"groups.csv", "How busy each work centre is", csv, false, (*report.Data).WriteGroups},
}

// Handler returns the site. Its links are relative, so a proxy may put it under any path.
func (s *Site) Handler() http.Handler {
	turns := make(chan struct{}, mostAtOnce)
	pages := http.NewServeMux()
	handle := func(pattern string, draw func(*answer, *http.Request) error) {
		pages.HandleFunc("GET "+pattern, func(w http.ResponseWriter, r *http.Request) {
			a := &answer{header: w.Header(), code: http.StatusOK}
			a.header.Set("Content-Type", html)
			if err := inTurn(r.Context(), turns, func() error { return draw(a, r) }); err != nil {
				s.explain(a, r, err)
			}
			w.WriteHeader(a.code)
			_, _ = a.WriteTo(w) // The reader has gone.
		})
	}
	handle("/{$}", s.index)
	handle("/{namespace}/{study}/{$}", s.study)
	handle("/{namespace}/{study}/report", s.report)
	handle("/{namespace}/{study}/centre", s.centre)
	handle("/{namespace}/{study}/{file}", s.download)
	handle("/site.css", style)
	pages.HandleFunc("GET /site.js", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, files, "site.js") })
	guarded := s.Access.guard(pages, s.Log)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": contentPolicy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "no-referrer",
			"Cache-Control": "no-store", "Cross-Origin-Resource-Policy": "same-origin",
		} {
			w.Header().Set(name, value)
		}
		if r.URL.Path == "/healthz" {
			fmt.Fprintln(w, "ok")
			return
		}
		guarded.ServeHTTP(w, r)
	})
}

func inTurn(ctx context.Context, turns chan struct{}, work func() error) error {
	select {
	case turns <- struct{}{}:
		defer func() { <-turns }()
		return work()
	case <-ctx.Done():
		return ctx.Err()
	}
}

// answer is a response, held back until it is whole.
type answer struct {
	bytes.Buffer
	header http.Header
	code   int
}

// missing is the error for what the site does not have. Its text is for the reader.
type missing string

func (m missing) Error() string { return string(m) }

func (s *Site) explain(a *answer, r *http.Request, err error) {
	message := "The result cannot be read just now. This page tries again by itself; if that goes on, tell whoever runs shopplan."
	a.code = http.StatusServiceUnavailable
	if m, ok := errors.AsType[missing](err); ok {
		message, a.code = string(m), http.StatusNotFound
	} else if r.Context().Err() == nil {
		s.Log(fmt.Sprintf("%s: %v", text.Plain(r.URL.Path), err))
	}
	a.Reset()
	a.header.Del("Content-Disposition")
	a.header.Set("Content-Type", html)
	page := s.page(r, "Not available")
	page.Cautions = []string{message}
	_ = templates.ExecuteTemplate(a, "empty", page) // It has nothing that can fail.
}

func style(a *answer, _ *http.Request) error {
	a.header.Set("Content-Type", "text/css; charset=utf-8")
	own, err := files.ReadFile("site.css")
	if err = errors.Join(err, report.WriteStyle(a)); err == nil {
		a.Write(own)
	}
	return err
}

func (s *Site) download(a *answer, r *http.Request) error {
	v, err := s.open(r)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(v.Downloads(), func(d download) bool { return d.Name == r.PathValue("file") })
	if i < 0 {
		return missing("This study has no such file.")
	}
	file, prefix := v.Downloads()[i], v.Name+"-"
	if v.Stale {
		prefix = "STALE-" + prefix // A file has no banner.
	}
	a.header.Set("Content-Type", file.kind)
	a.header.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": prefix + file.Name}))
	return file.write(v.Data, a)
}
