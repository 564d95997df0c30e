package report_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestTheReportHasAdviceOnlyIfTheStudyAsksForIt(t *testing.T) {
	in := synthetic(t, 6)
	plain := gather(t, in)
	if page := string(render(t, plain)); strings.Contains(page, "What if?") || strings.Contains(page, "Overtime") {
		t.Error("a study that asks for no advice has some")
	}
	in.Experiment.WhatIf = []v1alpha1.WhatIf{{Name: "nothing"}}
	data := gather(t, in)
	data.Result.WhatIf.Note, data.Result.WhatIf.Options[0].Notes, data.Result.WhatIf.Options[0].Helped = "A <note>.", []string{"Another <note>."}, 12
	data.Result.Overtime = &v1alpha1.OvertimeAdvice{Summary: "No overtime is advised: no order will be late.", Curve: make([]v1alpha1.OvertimePoint, 1)}
	page := string(render(t, data))
	for _, want := range []string{"It makes no difference", "A &lt;note&gt;.", "Another &lt;note&gt;.", "And 12 more.", "No overtime is advised"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(page, "What the hours gain") {
		t.Error("there is a curve with no overtime")
	}

	data.Result.Overtime.Changes = make([]v1alpha1.OvertimeChange, 1)
	if _, err := data.Open(); err == nil {
		t.Error("a shift opened for a model that has no dates")
	}
}

func TestAMachineThatStaysOffDuringAnExtraShiftIsNotDown(t *testing.T) {
	in := synthetic(t, 0)
	in.Model = must.Get(manifest.Read(t.Context(), []string{"../../site/testdata/saturday.yaml"}, nil)).Models[0].Spec
	in.Model.AsOf, in.Model.Overtime = "2027-01-09T08:00:00+01:00", nil
	if page := string(render(t, gather(t, in))); strings.Contains(page, "Down ") {
		t.Error("the machine that stays off is shown as down")
	}
	in.Model.MachineGroups[1].Unavailable = []v1alpha1.Outage{{Machine: 1, UntilAt: "2027-01-11T10:00:00+01:00"}}
	if page := string(render(t, gather(t, in))); !strings.Contains(page, "Down until Mon 11 Jan 10:00") {
		t.Error("a real outage is not shown")
	}
}
