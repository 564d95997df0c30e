package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/test/browser"
	"github.com/shopplan/shopplan/internal/test/must"
)

var hostile = append(slices.Clone(browser.Hostile), strings.Repeat("W", 253))

// synthetic is a shop with so many jobs of three steps. The first take the given names, and so do a group and a method.
func synthetic(t *testing.T, jobs int, names ...string) *convert.Input {
	in := &convert.Input{Experiment: must.Get(manifest.DefaultStudy(t.Context())).Spec.Experiment, Model: v1alpha1.ShopModelSpec{TimeUnit: v1alpha1.Minutes}}
	in.Experiment.Replications = new(int32(20))
	in.Experiment.Methods = []v1alpha1.Method{{Type: v1alpha1.MethodATC}, {Type: v1alpha1.MethodEDD}, {Type: v1alpha1.MethodFIFO}}
	for g := range 6 {
		in.Model.MachineGroups = append(in.Model.MachineGroups, v1alpha1.MachineGroup{Name: fmt.Sprint("group ", g), Machines: new(int32(1 + jobs/100))})
	}
	if len(names) > 0 {
		in.Model.MachineGroups[0].Name, in.Model.MachineGroups[1].Name, in.Experiment.Methods[1].Name = names[1], names[4], names[0]
	}
	for j := range jobs {
		job := v1alpha1.Job{Name: fmt.Sprint("order-", j), Due: new(float64(60 + 37*j%(20*min(jobs, 100)))), Weight: new(1.0)}
		if j < len(names) {
			job.Name = names[j]
		}
		for step := range 3 {
			job.Operations = append(job.Operations, v1alpha1.Operation{Group: in.Model.MachineGroups[(j+step*(1+j%2))%6].Name, Time: float64(20 + (j*7+step*13)%50), StdDev: 8})
		}
		in.Model.Jobs = append(in.Model.Jobs, job)
	}
	return in
}

func gather(t *testing.T, in *convert.Input) *report.Data {
	data, _, err := run.Whole(t.Context(), in, must.Get(in.Study()), study.Options{})
	return must.Get(data, err)
}

func render(t *testing.T, data *report.Data) []byte {
	past := v1alpha1.RunRecord{Run: v1alpha1.Run{StartTime: metav1.NewTime(time.Unix(1797800000, 0))}, Outcome: v1alpha1.OutcomeSucceeded, Headline: data.Result.Headline}
	failed := v1alpha1.RunRecord{Run: past.Run, Outcome: v1alpha1.OutcomeFailed, Reason: v1alpha1.ReasonOOMKilled}
	var page bytes.Buffer
	if err := must.Get(data.Open()).Page(report.Source{Study: "test", Model: "shop", Run: &past, History: []v1alpha1.RunRecord{past, failed}}).WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}

func TestTheLeadSaysWhoByHowMuchAndHowSurely(t *testing.T) {
	data := gather(t, synthetic(t, 5))
	for want, c := range map[string]struct {
		means           [3]float64
		decisive, vsATC bool
	}{
		"Use EDD: it has a mean tardiness of 60 minutes, 25% below the runner-up, FIFO, and that lead is clear at 95% confidence over 20 replications. It is clearly below ATC, by 50%.":                                             {[3]float64{60, 80, 120}, true, true},
		"EDD is ahead: it has a mean tardiness of 99 minutes, 1% below the runner-up, FIFO, but over 20 replications that lead could be chance; about 500 replications would settle it. It is 10% below ATC, which could be chance.": {[3]float64{99, 100, 110}, false, false},
	} {
		for i, name := range []string{"EDD", "FIFO", "ATC"} {
			data.Result.Methods[i] = v1alpha1.MethodResult{Name: name, MeanTardiness: c.means[i]}
		}
		data.Result.ReplicationsNeeded = 500
		data.Result.Decisive, data.VersusATC = &c.decisive, &report.Comparison{Method: "ATC", Decisive: c.vsATC}
		if page := string(render(t, data)); !strings.Contains(page, want) {
			_, lead, _ := strings.Cut(page, "The methods compared")
			t.Errorf("want %s\ngot %.300s", want, lead)
		}
	}
}

func TestAShopWithNothingLeftToDoHasAReport(t *testing.T) {
	in := synthetic(t, 1)
	in.Model.Jobs[0].Progress, in.Experiment.Replications = &v1alpha1.JobProgress{Completed: 3}, new(int32(1))
	if page := string(render(t, gather(t, in))); !strings.Contains(page, "There are no open orders.") || strings.Contains(page, "NaN") {
		t.Error(page)
	}
}

func TestStatusStaysSmallWithTheMostJobs(t *testing.T) {
	in := synthetic(t, 2000)
	for j := range in.Model.Jobs {
		in.Model.Jobs[j].Name += strings.Repeat("x", 240)
	}
	s := must.Get(in.Study())
	result := in.Result(s, must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{})))
	if size := len(must.Get(json.Marshal(result))); len(result.JobsAtRisk) != 10 || size > 12<<10 || result.JobsAtRisk[0].OnTimeProbability != 0 {
		t.Errorf("%d jobs in %d bytes", len(result.JobsAtRisk), size)
	}
}

func TestNoCSVCellIsAFormula(t *testing.T) {
	in := synthetic(t, 15, hostile...)
	in.Experiment.Methods[2] = v1alpha1.Method{Type: v1alpha1.MethodWorkList, Effort: new(0.001)}
	for j := range in.Model.Jobs {
		job := &in.Model.Jobs[j]
		job.Product, job.Customer, job.Operations[0].Label = "=1", "+2", "-3"
		job.Operations[0].WaitTime, job.Operations[0].Outside = 5, []v1alpha1.OutsideStep{{Vendor: "@4", Label: "=5"}}
	}
	page := must.Get(gather(t, in).Open()).Page(report.Source{})
	for _, file := range report.Files[1:] {
		var out strings.Builder
		err := file.Write(page, &out)
		text := out.String()
		if err != nil || !strings.Contains(text, "'=HYPERLINK") {
			t.Fatal(file.Name, err, text)
		}
		for _, row := range must.Get(csv.NewReader(strings.NewReader(text)).ReadAll()) {
			for _, cell := range row {
				if strings.IndexAny(cell, "=+-@") == 0 {
					t.Errorf("%q would run", cell)
				}
			}
		}
	}
}

// inspect returns what is wrong with the page as the browser has laid it out.
const inspect = `(() => {
	const faults = [], all = s => [...document.querySelectorAll(s)], shown = e => e.getClientRects().length > 0
	if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is wider than the window")
	if (all("script, img, link, iframe, [src], [href]:not([href^='#list-'])").length || all("h1").length != 1 || document.title == "taken") faults.push("a name became markup")
	if (performance.getEntriesByType("resource").length) faults.push("the page loads something")
	if (/NaN|ZgotmplZ|<no value>|%!/.test(document.documentElement.outerHTML)) faults.push("a value is broken")
	if (all("main h2").length < 7 || all(".list tbody tr").length < 45 || all(".gantt .work, .gantt .late").length < 45) faults.push("a section or the plan is missing")
	if (all(".late").some(e => !getComputedStyle(e).backgroundImage.includes("gradient"))) faults.push("late work differs by colour alone")
	if (matchMedia("print").matches && all(".scroll").some(e => e.scrollWidth > e.clientWidth + 1)) faults.push("print cuts something off")
	for (const label of all(".track i span, .track i small").filter(shown)) {
		const own = label.getBoundingClientRect(), bar = label.parentElement.getBoundingClientRect()
		if (own.top < bar.bottom - 1 && (own.left < bar.left - 0.5 || own.right > bar.right + 0.5)) return "the label " + label.textContent + " is cut"
	}
	for (const track of all("thead .track").filter(shown)) {
		const boxes = [...track.children].filter(shown).map(e => e.getBoundingClientRect())
		if (boxes.length < 2 || boxes.some((box, i) => i > 0 && box.left < boxes[i - 1].right)) faults.push("the time axis is not legible")
	}
	return faults.join("; ")
})()`

func TestLongInABrowser(t *testing.T) {
	ctx := browser.Start(t)
	morning := must.Get(manifest.Read(t.Context(), []string{"../../../examples/morning"}, nil))
	live := synthetic(t, 0)
	live.Model = morning.Models[0].Spec
	delayed := synthetic(t, 15, hostile...)
	delayed.Model.Delays = &v1alpha1.Delays{Groups: []v1alpha1.GroupDelay{{Group: delayed.Model.MachineGroups[0].Name, Quantiles: []v1alpha1.DelayQuantile{{Share: 0.5, Within: 90}}}}}
	for name, in := range map[string]*convert.Input{"delayed": delayed, "hostile": synthetic(t, 15, hostile...), "500-jobs": synthetic(t, 500), "live": live, "real": frames(t, hostile[0])} {
		in.Experiment.Methods[2] = v1alpha1.Method{Type: v1alpha1.MethodWorkList, Effort: new(0.001)}
		file := filepath.Join(t.TempDir(), "report.html")
		if err := os.WriteFile(file, render(t, gather(t, in)), 0o600); err != nil {
			t.Fatal(err)
		}
		for view, width := range map[string]int64{"desktop": 1200, "tablet": 768, "phone": 375, "print": 720} {
			media := emulation.SetEmulatedMediaParams{Media: map[bool]string{true: "print", false: "screen"}[view == "print"]}
			if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate("file://"+file)); err != nil {
				t.Fatal(err)
			}
			must.Get(chromedp.Call(ctx, emulation.SetEmulatedMedia, media))
			if faults := must.Get(chromedp.Run(ctx, chromedp.Evaluate[string](inspect))); faults != "" {
				t.Errorf("%s, %s: %s", name, view, faults)
			}
			if text := must.Get(chromedp.Run(ctx, chromedp.Evaluate[string]("document.body.textContent"))); !strings.Contains(text, in.Model.Jobs[0].Name) {
				t.Errorf("%s, %s: the first job's name is not there as text", name, view)
			}
			browser.Shoot(ctx, t, name+"-"+view)
		}
	}
}
