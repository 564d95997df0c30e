package shelf_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/shelf"
	"github.com/shopplan/shopplan/internal/test/must"
)

// modelText has one saw, and the given jobs and further fields.
func modelText(fields string, jobs ...string) string {
	return fmt.Sprintf("{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: shop}, spec: {%s machineGroups: [{name: saw}], jobs: [%s]}}\n", fields, strings.Join(jobs, ", "))
}

func job(name string, due int, time string) string {
	return fmt.Sprintf("{name: %s, due: %d, operations: [{group: saw, time: %s}]}", name, due, time)
}

func studyText(fields string) string {
	return "{apiVersion: shopplan.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: s}, spec: {shopModelRef: {name: shop}, replications: 1, " + cmp.Or(fields, "methods: [{type: ATC}]") + "}}\n"
}

func read(t *testing.T, model, study string) *manifest.Set {
	return must.Get(manifest.Read(t.Context(), []string{manifest.Stdin}, strings.NewReader(model+"---\n"+study)))
}

func shown(t *testing.T, local *shelf.Local) (v1alpha1.SchedulingStudyStatus, *report.Data) {
	s := must.Get(local.Studies(t.Context()))[0]
	data, _ := local.Report(t.Context(), &s)
	return s.Status, data
}

func runOn(t *testing.T, local *shelf.Local, model, study string) (v1alpha1.SchedulingStudyStatus, *report.Data) {
	must.Get(0, local.Load(read(t, model, study)))
	local.Run(t.Context(), func(string) {})
	return shown(t, local)
}

func TestManifestsAreRunAgainWhenTheyChange(t *testing.T) {
	paths, local := []string{t.TempDir()}, &shelf.Local{}
	save := func(name, text string) { must.Get(0, os.WriteFile(filepath.Join(paths[0], name), []byte(text), 0o600)) }
	var loads atomic.Int32
	load := func() error {
		defer loads.Add(1)
		set, err := manifest.Read(t.Context(), paths, nil)
		if err != nil {
			return err
		}
		return local.Load(set)
	}
	expect := func(tardiness float64, faults int) {
		t.Helper()
		eventually(t, fmt.Sprintf("a tardiness of %v with %d faults", tardiness, faults), func() bool {
			status, data := shown(t, local)
			return status.Phase == v1alpha1.PhaseSucceeded && *data.Result.MeanTardiness == tardiness && len(local.Faults()) == faults
		})
	}
	save("study.yaml", studyText(""))
	save("shop.yaml", modelText("", job("a", 0, "5")))
	seen, _ := shelf.Stamp(paths)
	must.Get(0, load())
	go local.Follow(t.Context(), paths, seen, load, func(string) {})
	expect(5, 0)

	t.Log("A shell has emptied the file for an import that is still under way.")
	save("shop.yaml", "")
	eventually(t, "a look at the empty file", func() bool { return loads.Load() == 2 })
	expect(5, 0)

	t.Log("The import has failed long ago.")
	must.Get(0, os.Chtimes(filepath.Join(paths[0], "shop.yaml"), time.Time{}, time.Now().Add(-time.Hour)))
	expect(5, 1)
	save("shop.yaml", modelText("", job("a", 0, "-2"), job("b", 0, "-1")))
	expect(5, 2)
	save("shop.yaml", modelText("", job("a", 0, "70")))
	expect(70, 0)
}

// Each night is a new site, so the record can only have come from its file.
func TestTheRecordOutlivesTheSite(t *testing.T) {
	state := t.TempDir()
	for _, night := range []struct {
		day, job  string
		due, kept int32
	}{{"11", "a", 0, 0}, {"12", "b", 1, 1}, {"13", "b", 2, 1}} {
		status, _ := runOn(t, &shelf.Local{State: state}, modelText(`asOf: "2027-01-`+night.day+`T06:00:00Z",`, job(night.job, 0, "5")), studyText(""))
		if record := status.Record; record == nil || record.Due != night.due || record.Kept != night.kept {
			t.Errorf("on the %sth the record is %+v, want %d of %d kept", night.day, record, night.kept, night.due)
		}
	}
}

const refreshing = "onModelChange: Refresh, methods: [{type: ATC}, {type: FIFO}, {type: WorkList, effort: 0.001}]"

func TestThePlanOutlivesTheSiteAndIsRefreshedAndCompared(t *testing.T) {
	state, study := t.TempDir(), studyText(refreshing)
	restart := func() *shelf.Local {
		local := &shelf.Local{State: state}
		local.Restore(func(message string) { t.Error(message) })
		return local
	}
	before := modelText("", job("a", 10, "5"), job("b", 10, "20"), job("c", 100, "5"))
	_, first := runOn(t, restart(), before, study)

	local := restart()
	must.Get(0, local.Load(read(t, before, study)))
	if status, data := shown(t, local); status.Phase != v1alpha1.PhaseSucceeded || data.Result.Plan.Summary != first.Result.Plan.Summary || data.Changes != nil {
		t.Fatalf("before any run, the restarted site has %+v", status)
	}
	status, data := runOn(t, local, modelText("", job("a", 10, "15"), job("b", 100, "20"), job("c", 100, "5")), study)
	if changes := status.Plan.Changes; data.Input.Refresh == nil || len(status.Methods) > 2 || !slices.Equal(changes.NewlyLate, []string{"a"}) || !slices.Equal(changes.Recovered, []string{"b"}) {
		t.Errorf("after an edit: %s %+v", data.Refreshed, changes)
	}

	t.Log("A policy that knows none of the orders is searched for again.")
	if status, data = runOn(t, restart(), modelText("", job("p", 10, "5"), job("q", 10, "20")), study); data.Input.Refresh != nil || len(status.Methods) != 3 {
		t.Errorf("%s %+v", data.Refreshed, status.Methods)
	}
}

// The file is what users have in their state folders. It must never be written again, and this test must keep passing.
func TestAPlanOfVersionOneStillOpens(t *testing.T) {
	state := t.TempDir()
	must.Get(0, os.CopyFS(state, os.DirFS("testdata/state-1")))
	must.Get(0, os.WriteFile(filepath.Join(state, "default_torn.plan"), []byte(`{"version": 1, "stu`), 0o600))
	local, said := &shelf.Local{State: state}, []string{}
	local.Restore(func(message string) { said = append(said, message) })
	_, data := shown(t, local)
	if plan := must.Get(data.Open()).Plan; len(plan.Orders) != 3 || plan.Orders[0].Job != "b" || plan.Orders[0].MeanCompletion != 25 || len(said) != 1 {
		t.Errorf("%+v\n%q", plan, said)
	}
	if _, data = runOn(t, local, modelText("", job("a", 10, "5"), job("b", 10, "21"), job("c", 100, "5")), studyText(refreshing)); data.Input.Refresh == nil {
		t.Error("its policies were not used")
	}
}

func TestAnExportThatHasShrunkIsPointedOut(t *testing.T) {
	var jobs []string
	for j := range 12 {
		jobs = append(jobs, job(fmt.Sprint("j", j), 100, "1"))
	}
	for left, warnings := range map[int]int{6: 0, 5: 1} {
		local := &shelf.Local{}
		runOn(t, local, modelText("", jobs...), studyText(""))
		if status, _ := runOn(t, local, modelText("", jobs[:left]...), studyText("")); len(status.Warnings) != warnings {
			t.Errorf("with %d of 12 left: %q", left, status.Warnings)
		}
	}
}

func TestAModelWithNoAsOfIsAsOldAsItsExportOrItsFile(t *testing.T) {
	written, exported := time.Now().Add(-50*time.Hour).Truncate(time.Second), time.Date(2026, 3, 1, 6, 0, 0, 0, time.UTC)
	for metadata, want := range map[string]time.Time{"name: shop": written, `name: shop, annotations: {shopplan.dev/exported-at: "2026-03-01T06:00:00Z"}`: exported} {
		path, local := filepath.Join(t.TempDir(), "shop.yaml"), &shelf.Local{}
		must.Get(0, os.WriteFile(path, []byte(strings.Replace(modelText("calendar: {},", job("a", 0, "5")), "name: shop", metadata, 1)+"---\n"+studyText("")), 0o600))
		must.Get(0, os.Chtimes(path, written, written))
		must.Get(0, local.Load(must.Get(manifest.Read(t.Context(), []string{path}, nil))))
		local.Run(t.Context(), func(string) {})
		if status, _ := shown(t, local); !status.ModelTime.Time.Equal(want) {
			t.Errorf("%s: %v", metadata, status.ModelTime)
		}
	}
}
