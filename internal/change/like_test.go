package change_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/test/must"
)

const frames = week + `machineGroups: [{name: mill}, {name: old}, {name: oven, batch: {capacity: 10}}]
jobs:
- {name: new f, product: frame, due: 1, operations: [{group: mill, time: 1}]}
- {name: f (2), quantity: 20, progress: {completed: 1}, operations: [{group: mill, time: 2}]}
- name: f
  product: frame
  customer: Acme
  quantity: 10
  due: 5
  after: [f (2)]
  progress: {completed: 1}
  operations:
  - {group: mill, time: 4, setup: 2, stdDev: 1, alternatives: [{group: old, time: 8}]}
  - {group: oven, time: 5, size: 4, first: true, notBefore: 3}
`

func TestAnOrderLikeAnotherIsScaledAndHasItsOwnParts(t *testing.T) {
	var want []v1alpha1.Job
	must.Do(yaml.UnmarshalStrict([]byte(`
- {name: new f (2) (2), quantity: 60, weight: 1, operations: [{group: mill, time: 6}]}
- name: new f (2)
  product: frame
  quantity: 30
  weight: 1
  after: [new f (2) (2)]
  operations:
  - {group: mill, time: 8, setup: 2, stdDev: 2, alternatives: [{group: old, time: 16}]}
  - {group: oven, time: 10, size: 10}`), &want))
	spec := model(t, frames)
	for _, name := range []string{"f", " Frame"} {
		jobs, original, err := change.Like(&spec, name, 30)
		if diff := cmp.Diff(want, jobs, cmpopts.EquateApprox(1e-12, 0)); err != nil || original != "f" || diff != "" {
			t.Fatalf("%s: %q, %v\n%s", name, original, err, diff)
		}
		jobs[1].Due = new(40.0)
		must.Get(change.Apply(spec, now, []v1alpha1.Change{{AddJob: &jobs[0]}, {AddJob: &jobs[1]}}))
	}
	if diff := cmp.Diff(model(t, frames), spec); diff != "" {
		t.Error(diff)
	}
}

func TestWhatAnOrderCannotBeLike(t *testing.T) {
	spec := model(t, frames)
	for _, c := range []struct {
		name     string
		quantity float64
		want     string
	}{
		{"shaft", 0, `there is no order or product "shaft"`},
		{"new f", 5, `order "new f" has no quantity to scale from`},
		{"f", -1, "a quantity of -1 cannot be made"},
		{"f", math.NaN(), "a quantity of NaN cannot be made"},
	} {
		if _, _, err := change.Like(&spec, c.name, c.quantity); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestFreeName(t *testing.T) {
	spec := model(t, frames)
	for name, want := range map[string]string{"g": "g", "f": "f (3)"} {
		if got := change.FreeName(&spec, name+" "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
