package manifest_test

import (
	"encoding/json"
	"fmt"
	"os"
	"sort"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/test/apiserver"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

func modelUpTo(text string) string {
	before, _, _ := strings.Cut(model, text)
	return before
}

func jobs(n, steps int) string {
	var text strings.Builder
	text.WriteString(modelUpTo("    - name"))
	for j := range n {
		fmt.Fprintf(&text, "    - {name: j%d, due: 1, operations: [%s]}\n", j, strings.Repeat("{group: Säge, time: 1},", steps))
	}
	return text.String()
}

func TestAcceptsRefusesAndDefaultsAsTheAPIServerDoes(t *testing.T) {
	server := must.Get(apiserver.Start())
	t.Cleanup(func() { _ = server.Stop() })
	edit := func(from, to string) string { return strings.Replace(model, from, to, 1) }
	with := func(line string) string { return study + "  " + line + "\n" }
	tuned := func(kind, on, scenarios string) string {
		return with(fmt.Sprintf("methods: [{type: ATC, name: rule}, {type: %s, tunedOn: %s}]\n  scenarios: %s", kind, on, scenarios))
	}
	const all, dated = "{allScenarios: true}", "[{name: a, dueDateFactor: 2}, {name: all, dueDateFactor: 3}]"
	cases := map[bool][]string{
		true: {
			edit("due: 0", "dueAt: 2026-12-22T14:00:00+01:00\n      progress: {running: {}}"),
			edit("spec:", "spec:\n  asOf: 2026-12-21T06:00:00Z\n  calendar: {closed: [2026-12-24], shifts: [{days: [Mon], from: 06:00, to: 22:00}]}"),
			string(must.Get(os.ReadFile("../../../examples/morning/shop.yaml"))),
			model, study, jobs(2000, 5), jobs(1, 10000), edit("due: 0", "due: -1e9\n      weight: 0"), edit("machines: 2", "machines: 2.0"),
			with("seed: 0"), with("seed: -9223372036854775808"), with("seed: null"), with("objective: Exceedance\n  threshold: 0"),
			with("methods: [{type: ATC}, {type: ATC, name: b, lookahead: 0.5}]"), with("scenarios: [{name: a}, {name: b, correlation: 1}]"),
			with("replications: 2000000\n  methods: [{type: FIFO}]"), with("execution: {resources: {limits: {cpu: 2, memory: 1Gi}}}"),
			with("methods: [{type: TunedATC, tunedOn: {scenario: base}}]"), tuned("BestCase", "{scenario: all}", dated), tuned("WorkList", "{scenario: a, allScenarios: false}", dated),
			tuned("Optimized", all, "[{name: a}, {name: b, repairTimeFactor: 3}]"), tuned("WorkList", all, "[{name: a, dueDateFactor: 2}, {name: b, dueDateFactor: 2.0}]"),
		},
		false: {
			edit("due: 0", "weight: 1"), edit("due: 0", "due: 0\n      dueAt: 2026-12-22T14:00:00Z"), edit("due: 0", "dueAt: 2026-12-22"),
			edit("spec:", "spec:\n  calendar: {closed: [2026-02-30]}"), edit("spec:", "spec:\n  calendar: {shifts: [{days: [Monday], from: '6', to: '25:00'}]}"),
			jobs(2001, 1), jobs(2000, 6), edit("machines: 2", "machines: 0"), edit("machines: 2", "machines: 1.5"), edit("12.5", "-1"), edit("12.5", `"12.5"`),
			edit(`"007"`, "007"), edit(`"007"`, `""`), edit("due: 0", "dew: 0"), edit("{name: shop}", "{name: Shop}"), edit("{name: shop}", "{}"),
			edit("{name: shop}", "{name: shop, labels: {a: 1}}"), edit("machines: 2}", "}, {name: Säge}"), modelUpTo("spec:"),
			with("replications: 0"), with("replications: 5000000000"), with("replications: 1000000"), with("methods: []"), with("objective: Exceedance"),
			with("methods: [{type: ATC}, {type: EDD, name: ATC}]"), with("methods: [{type: EDD, window: 1}]"), with("methods: [{type: atc}]"), with("methods: [{}]"),
			with("scenarios: [{name: a}, {name: a}]"), with("scenarios: [{name: a, correlation: 1.1}]"), with("schedule: TZ=UTC 0 5 * * *"),
			with("execution: {image: mine}"), with("execution: {serviceAccountName: admin}"), with("execution: {command: [sh]}"),
			with("execution: {resources: {limits: {memory: 1e1.5}}}"), with(`execution: {resources: {limits: {memory: "1e-999999999"}}}`),
			with(`execution: {resources: {requests: {cpu: "9e888888888"}, limits: {cpu: 1}}}`), with("execution: {resources: {limits: {example.com/gpu: 1}}}"),
			tuned("Optimized", "{scenario: b}", dated), tuned("Optimized", "{scenario: ''}", dated), tuned("EDD", "{scenario: a}", dated), tuned("FixedPlan", all, "[{name: a}]"),
			tuned("Optimized", "{}", "[{name: a}]"), tuned("Optimized", "{allScenarios: false}", "[{name: a}]"), tuned("Optimized", "{scenario: a, allScenarios: true}", "[{name: a}]"),
			tuned("Optimized", all, dated), tuned("Optimized", all, "[{name: a}, {name: b, dueDateFactor: 0}]"), tuned("Optimized", all, "[{name: a, dueDateFactor: 0}, {name: b}]"),
		},
	}
	for valid, texts := range cases {
		for _, text := range texts {
			object := &unstructured.Unstructured{}
			if err := yaml.Unmarshal([]byte(text), object); err != nil {
				t.Fatal(err)
			}
			object.SetNamespace("default")
			serverErr := server.Client.Create(t.Context(), object, client.DryRunAll, client.FieldValidation("Strict"))
			set, ourErr := read(t, text)
			switch {
			case (serverErr == nil) != valid || (ourErr == nil) != valid:
				t.Errorf("%.400s\nvalid: %v\nserver: %.300v\nhere: %.300v", text, valid, serverErr, ourErr)
			case valid && len(set.Studies) > 0:
				sameSpec(t, object, func(s *v1alpha1.SchedulingStudy) string { return cmp.Diff(s.Spec, set.Studies[0].Spec) })
			case valid:
				sameSpec(t, object, func(m *v1alpha1.ShopModel) string { return cmp.Diff(m.Spec, set.Models[0].Spec) })
			}
		}
	}
}

func sameSpec[T any](t *testing.T, fromServer *unstructured.Unstructured, diff func(*T) string) {
	t.Helper()
	typed := new(T)
	if err := runtime.DefaultUnstructuredConverter.FromUnstructured(fromServer.Object, typed); err != nil {
		t.Fatal(err)
	}
	if d := diff(typed); d != "" {
		t.Errorf("the defaults differ:\n%s", d)
	}
}

func TestLongTheLargestModelThatIsAcceptedCanBeApplied(t *testing.T) {
	server := must.Get(apiserver.Start())
	t.Cleanup(func() { _ = server.Stop() })
	// Names stand twice in a stored object, and some letters take six bytes and more.
	for name, letters := range map[string]string{"plain": "abc", "escaped": `<"ä`} {
		of := func(n int) []byte {
			m := largest.Model(name)
			m.Namespace, m.Spec.Arrivals = "default", nil
			for j := range m.Spec.Jobs {
				job := &m.Spec.Jobs[j]
				job.Name, job.After, job.Weight = job.Name+strings.Repeat(letters, (n+j)/len(m.Spec.Jobs)), nil, nil
			}
			return must.Get(json.Marshal(m))
		}
		const step = 500
		refused := step * sort.Search(320, func(i int) bool {
			set, err := read(t, string(of(step*i)))
			return err != nil || len(set.Unstorable) > 0
		})
		apply := func(data []byte) (*unstructured.Unstructured, error) {
			object := &unstructured.Unstructured{}
			if err := object.UnmarshalJSON(data); err != nil {
				t.Fatal(err)
			}
			return object, server.Client.Apply(t.Context(), client.ApplyConfigurationFromUnstructured(object), client.FieldOwner("kubectl"))
		}
		if set, err := read(t, string(of(refused))); err != nil || !strings.Contains(set.Unstorable.Error(), "who set which field") {
			t.Fatalf("%s: one that is just too large for a cluster should still run here: %v", name, err)
		}
		object, err := apply(of(refused - step))
		if err != nil || len(object.GetManagedFields()) == 0 {
			t.Fatalf("%s: %v", name, err)
		}
		if stored := len(must.Get(object.MarshalJSON())); stored < 1500<<10 {
			t.Errorf("%s: the limit is needlessly low, at %d KiB", name, stored>>10)
		}
		if _, err := apply(of(2 * refused)); err == nil {
			t.Errorf("%s: the server has no limit to test against", name)
		}
	}
}
