package learn_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/test/bookings"
	"github.com/shopplan/shopplan/internal/test/must"
)

// learned is what `shopplan import --history` makes of an export and a log.
type learned struct {
	*v1alpha1.ShopModelSpec
	// said has the notes and the warnings on delays.
	said string
}

func importWith(t testing.TB, export, log []byte, zero time.Time, o importer.Options) learned {
	t.Helper()
	o.AsOf, o.History = convert.DateTime(zero), []importer.File{{Name: "log.csv", Data: log}}
	spec, report, err := importer.Import([]importer.File{{Name: "open.csv", Data: export}}, o)
	if err != nil {
		t.Fatal(err)
	}
	var found learn.Findings
	if !o.NoDelays {
		found = must.Get(learn.AddDelays(t.Context(), report.Log, zero, spec))
	}
	// As a manifest, it is checked and gets its defaults.
	model := &v1alpha1.ShopModel{Spec: *spec}
	model.APIVersion, model.Kind, model.Name = v1alpha1.GroupVersion.String(), v1alpha1.ShopModelKind, "shop"
	set := must.Get(manifest.Read(t.Context(), []string{manifest.Stdin}, bytes.NewReader(must.Get(manifest.ModelYAML(model)))))
	return learned{&set.Models[0].Spec, strings.Join(append(found.Notes, found.Warnings...), "\n")}
}

func machinesOf(s bookings.Shop) (o importer.Options) {
	for g := range s.Groups {
		o.Machines = append(o.Machines, importer.MachineCount{Group: bookings.GroupName(g), Machines: int32(s.Machines)})
	}
	// A group that no open order needs is then no fault.
	o.Layouts, o.NewLayout = []importer.Layout{}, true
	return o
}

// importOn imports a synthetic shop at 06:00 on one of its days.
func importOn(t testing.TB, s bookings.Shop, orders []*bookings.Order, day int) learned {
	t.Helper()
	at := morningOf(day)
	return importWith(t, bookings.Export(orders, at), bookings.Log(orders, at), bookings.Date(at), machinesOf(s))
}

func morningOf(day int) float64 { return float64(day*bookings.Day + 6*60) }

// dates runs a study of one method, and returns each open order's 90% date.
func (l learned) dates(t testing.TB, method v1alpha1.MethodType, replications int32) map[string]time.Time {
	in := &convert.Input{Model: *l.ShopModelSpec, Experiment: must.Get(manifest.DefaultStudy(t.Context())).Spec.Experiment}
	in.Experiment.Methods, in.Experiment.Replications = []v1alpha1.Method{{Type: method}}, &replications
	s, clock := must.Get(in.Study()), convert.NewClock(in)
	jobs, _ := s.Detail(must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{})), 0, 0)
	dates := map[string]time.Time{}
	for _, risk := range convert.ByRisk(s, clock.JobRisks(s, jobs)) {
		dates[risk.Name] = clock.Local(risk.P90CompletionAt)
	}
	return dates
}

// tally scores 90% dates against what happened.
type tally struct{ dates, kept, lossDays float64 }

func (t *tally) add(date, ended time.Time) {
	late := ended.Sub(date).Hours() / 24
	if t.dates, t.lossDays = t.dates+1, t.lossDays+math.Max(0.9*late, -0.1*late); late <= 0 {
		t.kept++
	}
}

func (t *tally) addOrders(dates map[string]time.Time, orders []*bookings.Order) {
	for _, o := range orders {
		if date, open := dates[o.Name]; open {
			t.add(date, bookings.Date(o.End()))
		}
	}
}

func (t tally) share() float64 { return t.kept / t.dates }
func (t tally) loss() float64  { return t.lossDays / t.dates }

func (t tally) String() string {
	return fmt.Sprintf("%.1f%% of %v dates kept, with a loss of %.2f days", 100*t.share(), t.dates, t.loss())
}

func backtest(t testing.TB, log []byte, o importer.Options, s learn.Schedule) *learn.Backtest {
	return must.Get(learn.RunBacktest(t.Context(), must.Get(importer.ReadLogs([]importer.File{{Name: "log.csv", Data: log}}, o)).Log, s))
}

func kindNamed(name string, days int, seed uint64) bookings.Shop {
	for _, kind := range bookings.Kinds(days, seed) {
		if kind.Name == name {
			return kind.Shop
		}
	}
	panic(name)
}
