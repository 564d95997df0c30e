// Package site is what `shopplan serve` shows: each study's plan, its orders, its load, and a page for each work centre.
package site

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/text"
)

// Shelf is where the studies are.
type Shelf interface {
	// Studies returns those last seen even with an error.
	Studies(ctx context.Context) ([]v1alpha1.SchedulingStudy, error)
	// Report returns the data of a study's result. It is the same value for as long as the result is.
	Report(ctx context.Context, study *v1alpha1.SchedulingStudy) (*report.Data, error)
	// Record returns the running record of a study whose status has one.
	Record(ctx context.Context, study *v1alpha1.SchedulingStudy) (*learn.Record, error)
	// Faults lists what keeps all the studies from being brought up to date.
	Faults() []string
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

	views views
}

//go:embed *.html site.css site.js
var assets embed.FS

var templates = template.Must(report.Templates().ParseFS(assets, "*.html"))

const (
	// The report's bars are placed by style attributes, so inline styles must be allowed. Scripts are not.
	contentPolicy = "default-src 'none'; style-src 'self' 'unsafe-inline'; script-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
	// mostAtOnce bounds the memory that drawing takes, whatever the number of readers.
	mostAtOnce = 2
	html       = "text/html; charset=utf-8"
)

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
	const study = "/{namespace}/{study}/"
	handle("/{$}", s.index)
	handle("/faults", s.allFaults)
	handle(study+"{$}", s.withStudy(overview))
	handle(study+"faults", s.withStudy(faults))
	for name, draw := range map[string]drawing{
		"orders": orders, "order": order, "centres": centres, "centre": centre, "load": load, "subcontractors": subcontractors,
		"advice": advice, "record": s.record, "methods": methods, "report": wholeReport, "lists": printedLists, "{file}": download,
	} {
		handle(study+name, s.withPlan(draw))
	}
	// The standard redirect starts from the root, which would lead out of a proxy's prefix.
	pages.HandleFunc("GET /{namespace}/{study}", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Location", "./"+url.PathEscape(r.PathValue("study"))+"/")
		w.WriteHeader(http.StatusTemporaryRedirect)
	})
	handle("/site.css", style)
	pages.HandleFunc("GET /site.js", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, assets, "site.js") })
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
	page := s.frame(r, "Not available")
	if page.Message, page.Pending = message, errors.Is(err, errNoResult); r.PathValue("study") != "" {
		page.Study, _ = s.find(r) // The page only has fewer links without it.
	}
	_ = templates.ExecuteTemplate(a, "empty", page) // It has nothing that can fail.
}

func style(a *answer, _ *http.Request) error {
	a.header.Set("Content-Type", "text/css; charset=utf-8")
	own, err := assets.ReadFile("site.css")
	if err = errors.Join(err, report.WriteStyle(a)); err == nil {
		a.Write(own)
	}
	return err
}
