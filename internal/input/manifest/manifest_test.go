package manifest_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

const model = `apiVersion: shopplan.dev/v1alpha1
kind: ShopModel
metadata: {name: shop}
spec:
  machineGroups: [{name: Säge, machines: 2}]
  jobs:
    - name: "007"
      due: 0
      operations:
        - {group: Säge, time: 12.5}
`

const study = `apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata: {name: study}
spec:
  shopModelRef: {name: shop}
`

const both = model + "---\n" + study

func read(t *testing.T, text string) (*manifest.Set, error) {
	t.Helper()
	return manifest.Read(t.Context(), []string{manifest.Stdin}, strings.NewReader(text))
}

func TestFilesAsPeopleSaveThemReadAlike(t *testing.T) {
	want := must.Get(read(t, both))
	modelJSON, studyJSON := string(must.Get(yaml.YAMLToJSON([]byte(model)))), string(must.Get(yaml.YAMLToJSON([]byte(study))))
	fromCluster := strings.Replace(study, "{name: study}", `{name: study, uid: u, resourceVersion: "7", generation: 3, creationTimestamp: "2026-01-01T00:00:00Z"}`, 1) +
		"status: {phase: Succeeded, winner: ATC, fromALaterVersion: 1}\n"
	for name, text := range map[string]string{
		"byte-order mark":    "\uFEFF" + both,
		"joined with cat":    "\uFEFF" + model + "\uFEFF---\n" + study,
		"UTF-16LE":           must.Get(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(both)),
		"UTF-16BE":           must.Get(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(both)),
		"CRLF":               strings.ReplaceAll(both, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(both, "\n", "\r"),
		"empty documents":    "---\n# nothing\n---\n" + both + "---\n",
		"Latin-1 in comment": "# gr\xfc\xdfe\n" + both,
		"JSON stream":        modelJSON + "\n" + studyJSON,
		"List":               `{"apiVersion": "v1", "kind": "List", "items": [` + modelJSON + "," + studyJSON + "]}",
		"kubectl get":        model + "---\n" + fromCluster,
		"other kinds":        "apiVersion: v1\nkind: ConfigMap\n---\napiVersion: other.example/v1\nkind: ShopModel\n---\nreplicas: 2\n---\n" + both,
		"null fields":        both + "  seed:\n  methods: null\n",
	} {
		got, err := read(t, text)
		if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(manifest.Set{}, "FileOf", "Others", "origins")); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestAnExplicitZeroIsNotUnset(t *testing.T) {
	spec := must.Get(read(t, study+"  seed: 0\n  methods: [{type: BestCase, window: 0}]\n  scenarios: [{name: a, repairTimeFactor: 0}]\n")).Studies[0].Spec
	if *spec.Seed != 0 || *spec.Methods[0].Window != 0 || *spec.Scenarios[0].RepairTimeFactor != 0 || *spec.Replications != 200 {
		t.Errorf("%+v", spec)
	}
}

func TestAFolderYieldsItsManifestsOnly(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"a.yaml": model, "b.YML": study, "notes.txt": "{", "._a.yaml": "\x00", "kustomization.yaml": "resources: [a.yaml]"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	set, err := manifest.Read(t.Context(), []string{dir}, nil)
	if err != nil || len(set.Models) != 1 || len(set.Studies) != 1 {
		t.Errorf("%+v, %v", set, err)
	}
}

func TestEachFaultNamesItsLineFieldAndCure(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"time: 12.5", "tme: 12.5", `:10: ShopModel "shop": spec.jobs[0].operations[0].tme: unknown field; did you mean "time"?`},
		{"machines: 2", "repairTime: 2", "it belongs under breakdowns"},
		{"{name: study}", "{name: study, lables: {}}", `:14: SchedulingStudy "study": metadata.lables: unknown field; did you mean "labels"?`},
		{`"007"`, "007", `:7: ShopModel "shop": spec.jobs[0].name: YAML does not read 007 as text; put it in quotes: "007"`},
		{`"007"`, "no", `put it in quotes: "no"`},
		{"{name: study}", "{name: 1001}", `put it in quotes: "1001"`},
		{"12.5", "12,5", "a comma has split a number"},
		{"12.5", "12 min", `must be a plain number such as 12.5, with no quotes, unit or comma, not "12 min"`},
		{"group: Säge", "group: Sage", `job "007", step 1: unknown group "Sage"; did you mean "Säge"?`},
		{"kind: ShopModel", "kind: Shopmodel", `did you mean "ShopModel"?`},
		{"v1alpha1\nkind: ShopModel", "v1\nkind: ShopModel", "apiVersion: must be shopplan.dev/v1alpha1"},
		{"  shopModelRef", "\tshopModelRef", "line 16"},
		{"  shopModelRef", "  schedule: 0 0 30 2 *\n  shopModelRef", "never fires"},
		{"  shopModelRef", "  schedule: TZ=0\n  shopModelRef", "set timeZone instead"},
		{"  shopModelRef", "  execution: {resources: {requests: {cpu: 0.5}}}\n  shopModelRef", "write 0.5 as a quantity, such as 500m"},
		{"  shopModelRef", "  execution: {resources: {limits: {memory: 2GB}}}\n  shopModelRef", "as quantities such as 500m or 1Gi"},
		{"  shopModelRef", "  execution: {resources: {limits: {memory: '1e99'}}}\n  shopModelRef", "limits.memory: it is out of range"},
		{"  shopModelRef", "  replications: 700000\n  shopModelRef", "the limit on scenarios × methods × replications is 2000000"},
		{"        - {group: Säge, time: 12.5}\n", strings.Repeat("        - {group: Säge, time: 1}\n", 10001), "10000"},
	} {
		_, err := read(t, strings.Replace(both, c.old, c.new, 1))
		if faults, _ := errors.AsType[manifest.Problems](err); len(faults) == 0 || len(faults) > 2 || !strings.Contains(faults[0].String(), c.want) {
			t.Errorf("%.40q: got %v\nwant %s", c.new, err, c.want)
		}
	}
}

func TestAllFaultsComeAtOnce(t *testing.T) {
	text := strings.NewReplacer("machines: 2", "machines: 0", "group: Säge", "group: mill", "due: 0", "due: soon", "shopModelRef", "model").Replace(both)
	_, err := read(t, text)
	if faults, _ := errors.AsType[manifest.Problems](err); len(faults) != 4 {
		t.Errorf("got %v", err)
	}
}

func TestALegacyCodePageIsRefusedNotGuessed(t *testing.T) {
	if _, err := read(t, must.Get(charmap.Windows1252.NewEncoder().String(model))); err == nil || !strings.Contains(err.Error(), ":5: ") || !strings.Contains(err.Error(), "save it as UTF-8") {
		t.Errorf("got %v", err)
	}
}

func TestWhatAClusterTakesSilentlyGetsAWarning(t *testing.T) {
	for want, text := range map[string]string{
		"octal number 8":             strings.Replace(model, "12.5", "010", 1),
		"seed is given twice":        study + "  seed: 1\n  seed: 2\n",
		"replaces an earlier object": model + "---\n" + model,
		"--server-side":              model + strings.Repeat("        - {group: Säge, time: 1.25}\n", 9999),
	} {
		if set, err := read(t, text); err != nil || len(set.Warnings) != 1 || !strings.Contains(set.Warnings[0].String(), want) {
			t.Errorf("got %v and %v, want a warning of %s", set.Warnings, err, want)
		}
	}
}

func TestTheEngineHasEveryMethodThatTheSchemaOffers(t *testing.T) {
	s := must.Get(convert.Shop(&must.Get(read(t, model)).Models[0].Spec, time.Now()))
	kinds := manifest.MethodTypes()
	for _, kind := range kinds {
		if _, replication := policy.Default(policy.Kind(kind)).Estimate(s); replication == 0 {
			t.Errorf("%s has no row in the engine's table", kind)
		}
	}
	if len(kinds) == 0 {
		t.Error("the schema offers no method")
	}
}
