package report

import (
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

//go:embed page.html lists.html backtest.html page.css
var files embed.FS

// risksShown is how many jobs the page lists before the fold.
const risksShown = 12

// Source says where a report's data is from.
type Source struct {
	Study, Model, Version string
	// Run and History are set for a study in a cluster. Caution, if set, says why the result may be stale.
	Run     *v1alpha1.RunRecord
	History []v1alpha1.RunRecord
	Caution string
	// Back, if set, is the address of the study's page on a site.
	Back string
}

// page is what the template sees.
type page struct {
	*Data
	Source
	Clock convert.Clock
	// study is the whole study; shop is its shop as the first scenario sees it.
	study *study.Study
	shop  *shop.Shop
	start *shop.Progress
}

var templates = template.Must(template.New("page.html").Funcs(template.FuncMap{
	"number": text.Number, "percent": text.Percent, "count": text.Count, "along": along, "date": breakBeforeTime, "choice": convert.Choice,
	"tuning": convert.DescribeTuning, "minus": func(a, b float64) float64 { return a - b }, "times": func(a, b float64) float64 { return a * b },
}).ParseFS(files, "page.html", "lists.html", "backtest.html", "page.css"))

// WriteHTML writes the report as one page that needs nothing else: no script, font or image.
func (d *Data) WriteHTML(w io.Writer, source Source) error {
	p, err := d.page(source)
	if err != nil {
		return err
	}
	return templates.Execute(w, p)
}

func (d *Data) page(source Source) (*page, error) {
	s, err := d.Input.Study()
	if err != nil {
		return nil, err
	}
	if !d.fits(s) {
		return nil, errors.New("the report's data does not match its own input; run the study again")
	}
	return &page{d, source, convert.NewClock(&d.Input), s, s.Scenarios[0].Apply(s.Shop), s.Shop.Start()}, nil
}

// fits checks the sizes by which the page indexes, since stored data can have been edited.
func (d *Data) fits(s *study.Study) bool {
	return len(d.Plan) == len(s.Shop.Ops) && len(d.Winner.Jobs) == len(s.Shop.Jobs) && len(d.Winner.Groups) == len(s.Shop.Groups) && len(d.Winner.Pools) == len(s.Shop.Pools) &&
		len(d.Scenarios) == len(s.Scenarios) && len(d.Result.Scenarios) == len(s.Scenarios) && len(d.Result.Methods) > 0 && s.Check() == nil &&
		d.planFits(s.Shop)
}

func (d *Data) planFits(s *shop.Shop) bool {
	for o, step := range d.Plan {
		if step.Machine < 0 || step.Machine >= len(s.GroupOf) || s.ModeOn(o, s.GroupOf[step.Machine]) == shop.None {
			return false
		}
	}
	return true
}

func (p *page) Unit() string          { return strings.ToLower(string(p.Input.Model.TimeUnit)) }
func (p *page) FirstScenario() string { return p.study.Scenarios[0].Name }
func (p *page) Replications() int     { return p.study.Replications }

// HasBounds reports whether any hold for the shop.
func (p *page) HasBounds() bool { return p.shop.Steady() }

func (p *page) HasDelays() bool { return p.shop.Delays() != nil }

func (p *page) Held() []v1alpha1.HeldJob { return convert.Held(p.shop) }

func (p *page) Size() string {
	return fmt.Sprintf("%s, %s still to do, %s in %s", text.Count(len(p.shop.Jobs), "job"), text.Count(len(p.shop.Ops), "operation"),
		text.Count(len(p.shop.GroupOf), "machine"), text.Count(len(p.shop.Groups), "group"))
}

func (p *page) Experiment() (string, error) {
	data, err := yaml.Marshal(p.Input.Experiment)
	return string(data), err
}

type riskRow struct {
	v1alpha1.JobRisk
	Weight    float64
	Due, Done string
	Parts     *timeParts
}

type risks struct {
	Shown, Rest []riskRow
	// Likely counts the jobs that are more likely late than not, and Possible the others with a chance of at least one in ten.
	Likely, Possible, Open int
	// Parts adds up the orders' parts, in a shop with delays.
	Parts *timeParts
}

func (p *page) Risks() (r risks) {
	jobs := map[string]shop.Job{}
	for _, job := range p.shop.Jobs {
		jobs[job.Name] = job
	}
	for _, risk := range convert.ByRisk(p.study, p.Winner.Jobs) {
		row := riskRow{risk, jobs[risk.Name].Weight, p.due(jobs[risk.Name]), p.Clock.Promise(risk), (*timeParts)(risk.P90Parts)}
		r.Parts = r.Parts.plus(row.Parts)
		if r.Open++; risk.OnTimeProbability < 0.5 {
			r.Likely++
		} else if risk.OnTimeProbability <= 0.9 {
			r.Possible++
		}
		if len(r.Shown) < risksShown && risk.OnTimeProbability < 1 {
			r.Shown = append(r.Shown, row)
		} else {
			r.Rest = append(r.Rest, row)
		}
	}
	return r
}

// due shows a due date as the planner wrote it, even outside working hours, unless the scenario replaces it.
func (p *page) due(job shop.Job) string {
	i := slices.IndexFunc(p.Input.Model.Jobs, func(j v1alpha1.Job) bool { return j.Name == job.Name })
	if written := p.Input.Model.Jobs[i].DueAt; written != "" && p.study.Scenarios[0].DueDateFactor == nil {
		return p.Clock.Date(written)
	}
	return p.Clock.End(job.Due)
}

type trend struct {
	Runs  []v1alpha1.RunRecord
	Reach float64
}

// Trend lists the past runs, oldest first.
func (p *page) Trend() (t trend) {
	for _, run := range slices.Backward(p.History) {
		if t.Runs = append(t.Runs, run); run.MeanTardiness != nil {
			t.Reach = max(t.Reach, *run.MeanTardiness)
		}
	}
	return t
}

// When shows a run's start on the shop's clock, or in UTC.
func (p *page) When(run v1alpha1.RunRecord) string {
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
