package wire_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// advised returns a study with what-ifs and overtime, and what the first of its two shards delivers.
func advised(t *testing.T, edit func(*convert.Input)) (*convert.Input, *study.Study, wire.Result) {
	set := must.Get(manifest.Read(t.Context(), []string{"../../site/testdata/saturday.yaml"}, nil))
	in := &convert.Input{Model: set.Models[0].Spec, Experiment: set.Studies[0].Spec.Experiment}
	in.Experiment.Methods = append(in.Experiment.Methods, v1alpha1.Method{Type: v1alpha1.MethodFIFO})
	edit(in)
	s, o := must.Get(in.Study()), study.Options{}
	return in, s, must.Get(run.Deliver(t.Context(), in, s, must.Get(run.Simulate(t.Context(), s, s.Shard(0, 2), &o)), o, nil))
}

func TestAdviceTakesANewFormatAndChangesNothingElse(t *testing.T) {
	in, s, sent := advised(t, func(*convert.Input) {})
	data := wire.EncodeShard(hash, s, sent)
	got := must.Get(wire.DecodeShard(data, hash, in, s, s.Shard(0, 2)))
	if diff := cmp.Diff(sent, got); diff != "" || len(got.Advice) != 2 || data[0] != 3 {
		t.Errorf("format %d has advice for %d methods\n%s", data[0], len(got.Advice), diff)
	}
	plain, _, without := advised(t, func(in *convert.Input) { in.Model.Overtime, in.Experiment.WhatIf = nil, nil })
	sent.Advice = nil
	if stored := wire.EncodeShard(hash, s, without); stored[0] != 2 || !slices.Equal(stored, wire.EncodeShard(hash, s, sent)) {
		t.Errorf("without advice the shard has format %d, or other figures", stored[0])
	}
	if _, err := wire.DecodeShard(data, hash, plain, s, s.Shard(0, 2)); err == nil {
		t.Error("advice decoded for a study that asks for none")
	}
}

func TestAdviceThatStatusCannotHoldDoesNotDecode(t *testing.T) {
	in, s, sound := advised(t, func(*convert.Input) {})
	type advice = *wire.Advice
	for name, spoil := range map[string]func(advice){
		"no what-ifs":       func(a advice) { a.WhatIf = nil },
		"no overtime":       func(a advice) { a.Overtime = nil },
		"a missing option":  func(a advice) { a.WhatIf.Options = a.WhatIf.Options[1:] },
		"another option":    func(a advice) { a.WhatIf.Options[0].Name = "other" },
		"null orders":       func(a advice) { a.WhatIf.Options[0].Orders = nil },
		"too many orders":   func(a advice) { a.WhatIf.Options[0].Orders = slices.Repeat(a.WhatIf.Options[0].Orders, 11) },
		"too many notes":    func(a advice) { a.WhatIf.Options[0].Notes = make([]string, 6) },
		"an unknown effect": func(a advice) { a.WhatIf.Options[0].Orders[0].Effect = "Lost" },
		"not a number":      func(a advice) { a.WhatIf.Base.MeanTardiness = math.NaN() },
		"too long":          func(a advice) { a.Overtime.Summary = strings.Repeat("x", wire.MaxAdviceBytes) },
		"null shifts":       func(a advice) { a.Overtime.Changes = nil },
		"too many shifts":   func(a advice) { a.Overtime.Changes = slices.Repeat(a.Overtime.Changes, 201) },
		"no curve":          func(a advice) { a.Overtime.Curve = nil },
		"too long a curve":  func(a advice) { a.Overtime.Curve = make([]v1alpha1.OvertimePoint, 42) },
		"an unknown group":  func(a advice) { a.Overtime.Changes[0].Overtime.Group = "Oven" },
		"an unknown pool":   func(a advice) { a.Overtime.Changes[0].Overtime.Pool = "Crew" },
		"too many machines": func(a advice) { a.Overtime.Changes[0].Overtime.Machines = 1001 },
		"an odd date":       func(a advice) { a.Overtime.Changes[0].Overtime.FromAt = "2027-01-09T6:00:00Z" },
	} {
		r, a := sound, wire.Advice{WhatIf: sound.Advice[0].WhatIf.DeepCopy(), Overtime: sound.Advice[0].Overtime.DeepCopy()}
		spoil(&a)
		r.Advice = map[int]wire.Advice{0: a}
		if _, err := wire.DecodeShard(wire.EncodeShard(hash, s, r), hash, in, s, s.Shard(0, 2)); err == nil {
			t.Errorf("advice with %s decoded", name)
		}
	}
	sound.Advice[99] = sound.Advice[0]
	if _, err := wire.DecodeShard(wire.EncodeShard(hash, s, sound), hash, in, s, s.Shard(0, 2)); err == nil {
		t.Error("advice for an unknown method decoded")
	}
}

func TestTheLongestAdviceFitsItsShard(t *testing.T) {
	in, s, r := advised(t, func(in *convert.Input) {
		for i := len(in.Experiment.WhatIf); i < v1alpha1.MaxOptions; i++ {
			in.Experiment.WhatIf = append(in.Experiment.WhatIf, v1alpha1.WhatIf{Name: fmt.Sprint(i)})
		}
	})
	// JSON takes six bytes for the second letter.
	for letter, wantWhole := range map[string]bool{"x": true, "<": false} {
		a := largest.Advice(in, letter)
		before := must.Get(json.Marshal(a))
		a.Trim()
		r.Advice = map[int]wire.Advice{0: a, 1: a}
		_, err := wire.DecodeShard(wire.EncodeShard(hash, s, r), hash, in, s, s.Shard(0, 2))
		if whole := slices.Equal(before, must.Get(json.Marshal(a))); err != nil || whole != wantWhole {
			t.Errorf("names of %s: whole is %v, and the error %v", letter, whole, err)
		}
	}
}
