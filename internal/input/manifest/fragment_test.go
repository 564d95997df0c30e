package manifest_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

const changeList = `- capacity: {group: Säge, add: 1}
- overtime:
    fromAt: 2027-03-06T06:00:00+01:00
    untilAt: "2027-03-06T14:00:00+01:00"
- addJob: {name: "007", due: 0, operations: [{group: Säge, time: 5}]}
`

func savedForms(text string) map[string]string {
	return map[string]string{
		"plain":           text,
		"byte-order mark": "\uFEFF" + text,
		"UTF-16":          must.Get(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"empty documents": "---\n# gr\xfc\xdfe\n---\n" + text + "---\n",
		"JSON":            string(must.Get(yaml.YAMLToJSON([]byte(text)))),
	}
}

func TestChangesAsPeopleSaveThemReadAlike(t *testing.T) {
	want := []v1alpha1.Change{
		{Capacity: &v1alpha1.CapacityChange{Group: "Säge", Add: 1}},
		{Overtime: &v1alpha1.ExtraShift{FromAt: "2027-03-06T06:00:00+01:00", UntilAt: "2027-03-06T14:00:00+01:00"}},
		{AddJob: &v1alpha1.Job{Name: "007", Due: new(0.0), Weight: new(1.0), Operations: []v1alpha1.Operation{{Group: "Säge", Time: 5}}}},
	}
	for _, head := range []string{"", "changes:\n", "summary: Work Saturday.\nhours: 8\nchanges:\n"} {
		for name, text := range savedForms(head + changeList) {
			got, warnings, err := manifest.ReadChanges(t.Context(), manifest.Stdin, strings.NewReader(text))
			if diff := cmp.Diff(want, got); err != nil || warnings != nil || diff != "" {
				t.Errorf("%q, %s: %v %v\n%s", head, name, err, warnings, diff)
			}
		}
	}
}

func TestChangesWithWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"[]": "standard input: it holds no changes",
		`{"summary": "No overtime helps.", "changes": null}`: "standard input: it holds no changes",
		"- capacity: {group: mill, add: 010}":                "standard input:1: YAML reads 010 as the octal number 8",
	} {
		_, warnings, err := manifest.ReadChanges(t.Context(), manifest.Stdin, strings.NewReader(text))
		if err != nil || len(warnings) != 1 || !strings.HasPrefix(warnings[0].String(), want) {
			t.Errorf("%s: %v, %v", text, warnings, err)
		}
	}
}

// wantFault requires just one, which begins with some text after the file's name.
func wantFault(t *testing.T, text string, err error, want string) {
	t.Helper()
	if faults, _ := errors.AsType[manifest.Problems](err); len(faults) != 1 || !strings.HasPrefix(err.Error(), "standard input"+want) {
		t.Errorf("%.200q:\n got %v\nwant standard input%s", text, err, want)
	}
}

func TestFaultsInChanges(t *testing.T) {
	const up = "- up: {group: mill}\n"
	for _, c := range [][2]string{
		{"# nothing\n", ": it is empty; write a list of changes"},
		{"more mills", ":1: this is not a list"},
		{up + "---\n" + up, ": it has 2 documents"},
		{"[{up: {group: a}}]\n[{up: {group: b}}]\n", ": not valid YAML or JSON"},
		{both, ": it holds a whole ShopModel, which belongs after -f"},
		{"up: {group: mill}", `:1: it is not a list, and has no key "changes"`},
		{"changes: []\nname: mine", ":2: name: unknown field"},
		{"changes: {up: {group: mill}}", ":1: changes: this is not a list"},
		{"- up: {group: mill", ": not valid YAML or JSON"},
		{up + "- up: {group: S\xe4ge}", ":2: the file is not UTF-8"},
		{up + "- {}", ":2: [1]: the change is empty; give it one of addJob, calendar,"},
		{up + "-\n", ":2: [1]: the change is empty"},
		{up + "- down:\n", ":2: [1]: the change is empty"},
		{up + "  job: {name: a}", ":1: [0]: it has 2 kinds of change in one entry"},
		{"- overtme: {}", `:1: [0].overtme: unknown kind of change; did you mean "overtime"?`},
		{"- buy: {}", ":1: [0].buy: unknown kind of change; choose from addJob,"},
		{"- up:\n  group: mill\n  machine: 1", ":2: [0].group: unknown field; indent it under the kind of change"},
		{"changes:\n" + up + "- up: {grup: mill}", `:3: changes[1].up.grup: unknown field; did you mean "group"?`},
		{"- capacity: {group: mill}", ":1: [0].capacity.add: missing; add it."},
		{"- job: {name: 17}", `:1: [0].job.name: YAML does not read 17 as text`},
		{"- job: {name: a, dueAt: 2027-03-06 06:00}", `:1: [0].job.dueAt: write "2027-03-06 06:00" as 2027-03-06T06:00:00+01:00`},
		{"- up: {group: a, machine: 99999999999}", ":1: "},
		{strings.Repeat(up, 201), ":1: there are 201 changes, and the limit is 200"},
	} {
		_, _, err := manifest.ReadChanges(t.Context(), manifest.Stdin, strings.NewReader(c[0]))
		wantFault(t, c[0], err, c[1])
	}
	missing := filepath.Join(t.TempDir(), "missing.yaml")
	if _, _, err := manifest.ReadChanges(t.Context(), missing, nil); err == nil || !strings.HasPrefix(err.Error(), missing+": no such file") {
		t.Error(err)
	}
}

const route = "operations: [{group: Säge, time: 5}]\n"

func TestAJobAsPeopleSaveItReadsAlike(t *testing.T) {
	for written, name := range map[string]string{route: "", "name:\n" + route: "", "name: a\n" + route: "a", "- name: a\n  " + route: "a"} {
		want := &v1alpha1.Job{Name: name, Weight: new(1.0), Operations: []v1alpha1.Operation{{Group: "Säge", Time: 5}}}
		for form, text := range savedForms(written) {
			got, warnings, err := manifest.ReadJob(t.Context(), manifest.Stdin, strings.NewReader(text))
			if diff := cmp.Diff(want, got); err != nil || warnings != nil || diff != "" {
				t.Errorf("%q, %s: %v %v\n%s", written, form, err, warnings, diff)
			}
		}
	}
}

func TestFaultsInAJob(t *testing.T) {
	for _, c := range [][2]string{
		{"", ": it is empty; write one order"},
		{"WO-17", ":1: it holds no order"},
		{model, ": it holds a whole ShopModel"},
		{"- " + route + "- " + route, ":1: it is a list of 2 entries"},
		{"jobs:\n- " + route, ":1: jobs: unknown field; leave this line out"},
		{route + "due: 0", ":2: due: a quote finds the date, so leave this out; to ask about a date, name it with --by"},
		{"- " + route + "  dueAt: tomorrow", ":2: [0].dueAt: a quote finds the date"},
		{route + "progress: {completed: 1}", ":2: progress: a quote is for an order that has not begun"},
		{route + "onHold: true", ":2: onHold: an order on hold is not planned"},
		{route + "release: 1\nreleaseAt: 2027-03-06T06:00:00Z", ":2: release: give release or releaseAt, not both"},
		{"name: a", ":1: operations: missing; add it."},
		{"name: a\noperation: []", `:2: operation: unknown field; did you mean "operations"?`},
		{"operations:\n- {group: a, time: 1}\n- {group: a, time: 2h}", ":3: operations[1].time: must be a plain number"},
	} {
		_, _, err := manifest.ReadJob(t.Context(), manifest.Stdin, strings.NewReader(c[0]))
		wantFault(t, c[0], err, c[1])
	}
}

func TestFaultsInAStudysOptions(t *testing.T) {
	var eleven string
	for i := range 11 {
		eleven += fmt.Sprintf("{name: o%d}, ", i)
	}
	for _, c := range [][2]string{
		{eleven, ": there are 11 options, and the limit is 10"},
		{"{name: a, changes: [{}]}", "[0].changes[0]: the change is empty"},
		{"{name: a, changes: [{capacty: {}}]}", `[0].changes[0].capacty: unknown kind of change; did you mean "capacity"?`},
		{"{name: a, changes: [{up: {group: a}, job: {name: a}}]}", "[0].changes[0]: it has 2 kinds of change in one entry"},
		{"{name: a, changes: [" + strings.Repeat("{up: {group: a}},", 201) + "]}", "[0].changes: there are 201 changes, and the limit is 200"},
	} {
		_, err := read(t, study+"  whatIf: ["+c[0]+"]\n")
		wantFault(t, c[0], err, `:6: SchedulingStudy "study": spec.whatIf`+c[1])
	}
}
