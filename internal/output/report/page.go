package report

import (
	"embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

//go:embed *.html page.css
var assets embed.FS

// Source says where a report's data is from.
type Source struct {
	Study, Model, Version string
	// Run and History are set for a study in a cluster. Caution, if set, says why the result may be stale.
	Run     *v1alpha1.RunRecord
	History []v1alpha1.RunRecord
	Caution string
	// Back is set on a site, and is the address of the study's first page. Orders and work centres then link to their own pages.
	Back string
}

// Page is what the templates see. It is for one reader at a time.
type Page struct {
	*View
	Source
	Clock convert.Clock
}

// Page returns one of the view.
func (v *View) Page(source Source) *Page { return &Page{v, source, convert.NewClock(&v.Input)} }

// Templates returns a new set of the report's templates, for a site to add its own to.
func Templates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"number": text.Number, "rough": text.Rough, "percent": text.Percent, "count": text.Count, "along": along, "date": breakBeforeTime,
		"amount": text.Amount, "signed": signed, "choice": convert.Choice, "tuning": convert.DescribeTuning,
		"minus": func(a, b float64) float64 { return a - b }, "times": func(a, b float64) float64 { return a * b },
	}).ParseFS(assets, "*.html", "page.css"))
}

var templates = Templates()

// WriteStyle writes the report's style sheet.
func WriteStyle(w io.Writer) error {
	style, err := assets.ReadFile("page.css")
	if err == nil {
		_, err = w.Write(style)
	}
	return err
}

// WriteHTML writes the report as one page that needs nothing else: no script, font or image.
func (p *Page) WriteHTML(w io.Writer) error { return templates.ExecuteTemplate(w, "page.html", p) }

// Unit names the model's.
func (p *Page) Unit() string { return strings.ToLower(string(p.Input.Model.TimeUnit)) }

// Replications returns the study's.
func (p *Page) Replications() int { return p.study.Replications }

// HasBounds reports whether any hold for the shop.
func (p *Page) HasBounds() bool { return p.shop.Steady() }

// Size counts what the shop has.
func (p *Page) Size() string {
	return fmt.Sprintf("%s, %s still to do, %s in %s", text.Count(len(p.shop.Jobs), "job"), text.Count(len(p.shop.Ops), "operation"),
		text.Count(len(p.shop.GroupOf), "machine"), text.Count(len(p.shop.Groups), "group"))
}

// Experiment returns the study's own part of its input, as YAML.
func (p *Page) Experiment() (string, error) {
	data, err := yaml.Marshal(p.Input.Experiment)
	return string(data), err
}

// Trend is the past runs, oldest first, and the most tardiness that any had.
type Trend struct {
	Runs  []v1alpha1.RunRecord
	Reach float64
}

// Trend returns the study's.
func (p *Page) Trend() (t Trend) {
	for _, run := range slices.Backward(p.History) {
		if t.Runs = append(t.Runs, run); run.MeanTardiness != nil {
			t.Reach = max(t.Reach, *run.MeanTardiness)
		}
	}
	return t
}

// When shows a run's start on the shop's clock, or in UTC.
func (p *Page) When(run v1alpha1.RunRecord) string {
	t := run.StartTime.UTC()
	if p.Clock.Calendar != nil {
		t = t.In(p.Clock.Calendar.Zero().Location())
	}
	return t.Format("Mon 2 Jan 2006 15:04 MST")
}

// breakBeforeTime lets a date wrap in one place only: before its time of day.
func breakBeforeTime(date string) string {
	return strings.Replace(date, " ", "\u00a0", strings.Count(date, " ")-1)
}
