package importer_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

func open(dir string, names ...string) (all []importer.File) {
	for _, name := range names {
		all = append(all, importer.File{Name: name, Data: must.Get(os.ReadFile(filepath.Join(dir, name)))})
	}
	return all
}

func TestPlannerStyleFiles(t *testing.T) {
	const two = "0071 due 60 ×2: Säge 12.5, Fräse 30, Säge 0; A-9 due 50: Fräse 45, Bohrer 7.25"
	for name, want := range map[string]string{"clean.csv": two, "semicolons.csv": two, "filled-down.tsv": two, "quantities.csv": "W1 due 120: Lathe 35, Mill 50"} {
		expect(t, name, open("testdata", name), options{}, want)
	}
	for name, want := range map[string]string{"ambiguous-dates.csv": "--date-order", "conflicting-due.csv": `row 3: job "A" has due 90 here, but 60 in row 2`} {
		if _, _, err := importer.Import(open("testdata", name), options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestPublicInstances(t *testing.T) {
	for folder, layout := range map[string]string{"jsplib": "orlib", "taillard": "taillard", "fjs": "fjs"} {
		dir := publicdata.Path(t, folder)
		for _, entry := range must.Get(os.ReadDir(dir)) {
			in := open(dir, entry.Name())
			if _, _, err := importer.Import(in, options{}); err == nil || !strings.Contains(err.Error(), "--due-factor") {
				t.Errorf("%s: got %v", entry.Name(), err)
			}
			spec, notes, err := importer.Import(in, options{DueFactor: new(1.3)})
			if err != nil || !strings.Contains(notes.Notes[0], layout+" layout") {
				t.Fatalf("%s: %v %v", entry.Name(), notes, err)
			}
			if last := spec.Jobs[len(spec.Jobs)-1].Operations; entry.Name() == "orb07" && last[len(last)-1].Time != 0 {
				t.Errorf("orb07 ends with %+v", last)
			}
		}
	}
}

func TestPublicTables(t *testing.T) {
	dir, o := publicdata.Path(t, "tables"), options{DueFactor: new(2.0)}
	for want, names := range map[string][]string{
		"1 due 16: Machining 2, Fabrication 3, Assembly 2, Testing 1;":          {"jobs_small.csv"},
		"; 2 due 34.2: task_a 5.5 move 2.2, task_b 8.2 move 1.1, task_c 3.4; 3": {"orders_input.csv", "job_task_mapping.csv"},
		"J1 due 919 ×10: 1 29, 2 78, 3 9,":                                      {"JSP_dataset.xlsx"},
	} {
		if spec, _, err := importer.Import(open(dir, names...), o); err != nil || !strings.Contains(sketch(spec), want) {
			t.Errorf("%v: %v", names, err)
		}
	}
	if _, _, err := importer.Import(open(dir, "jobTasks.csv"), o); err == nil || !strings.Contains(err.Error(), "no times") {
		t.Errorf("got %v", err)
	}
}
