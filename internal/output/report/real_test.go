package report_test

import (
	"bytes"
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// frames is the example that has every feature. A pool, a part and a held order have the mark added to their names.
func frames(t *testing.T, mark string) *convert.Input {
	in := synthetic(t, 0)
	data := must.Get(json.Marshal(must.Get(manifest.Read(t.Context(), []string{"../../../examples/frames"}, nil)).Models[0].Spec))
	for _, name := range []string{"Setters", "WO-202", "WO-218"} {
		data = bytes.ReplaceAll(data, []byte(`"`+name+`"`), must.Get(json.Marshal(name+mark)))
	}
	in.Model = v1alpha1.ShopModelSpec{}
	if err := json.Unmarshal(data, &in.Model); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestTheReportShowsWhatARealShopHas(t *testing.T) {
	page := html.UnescapeString(string(render(t, gather(t, frames(t, "")))))
	for _, want := range []string{
		`(?s)>Mill #2</bdi></th>[^\n]*title="Down from Fri 15 Jan 08:00 until Fri 15 Jan 14:00"`,
		`(?s)>Paint</bdi></th>[^\n]*title="Off shift from Thu 14 Jan 14:00 until Fri 15 Jan 06:00"`,
		`title="WO-201 waits for WO-202, WO-203 until `, `title="It waits after step 20 until `,
		`WO-216</bdi></th><td class="text">Waits for <bdi>WO-218</bdi>, which is on hold`, `<h3><bdi>Frame jig</bdi> <span class="note">people or tools`,
	} {
		if !regexp.MustCompile(want).MatchString(page) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if regexp.MustCompile(`>Mill #1</bdi></th>[^\n]*class="(off|down)"`).MatchString(page) {
		t.Error("a machine that never stops is shown as stopped")
	}
}

// Four jobs of an hour wait for two machines. They end after 10 hours in all with one person, 6 with two, and 5 with three people and machines.
func TestTheReportSaysWhetherPeopleOrMachinesAreTheBottleneck(t *testing.T) {
	for people, want := range map[float64]string{
		1: "The bottleneck is crew. One more of crew would cut lateness by 40%",
		3: "The bottleneck is mill. One more machine in mill would cut lateness by 17%",
	} {
		in := synthetic(t, 4)
		in.Model.Pools = []v1alpha1.Pool{{Name: "crew", Size: &people}}
		in.Model.MachineGroups = []v1alpha1.MachineGroup{{Name: "mill", Machines: new(int32(2)), Needs: []v1alpha1.Need{{Pool: "crew"}}}}
		for j := range in.Model.Jobs {
			in.Model.Jobs[j].Due = new(0.0)
			in.Model.Jobs[j].Operations = []v1alpha1.Operation{{Group: "mill", Time: 60}}
		}
		data := gather(t, in)
		// With one person the jobs wait for 0, 60, 120 and 180 minutes.
		pool, mill := data.Winner.Pools[0], data.Winner.Groups[0]
		if !strings.Contains(string(render(t, data)), want) || people == 1 && (pool.Utilisation != 1 || mill.Utilisation != 0.5 || pool.MeanWait != 90) {
			t.Errorf("with %v: %+v, %+v", people, pool, mill)
		}
	}
}

// FIFO is many times worse than the best here.
func TestNoHistogramPilesUpInItsLastBar(t *testing.T) {
	in := synthetic(t, 0)
	in.Model = must.Get(manifest.Read(t.Context(), []string{"../../../examples/morning"}, nil)).Models[0].Spec
	in.Experiment.Replications, in.Experiment.Methods[1].Type = new(int32(200)), v1alpha1.MethodTunedATC
	for _, method := range gather(t, in).Scenarios[0].Methods {
		used := 0
		for _, count := range method.Histogram {
			used += min(1, count)
		}
		if last := method.Histogram[len(method.Histogram)-1]; last > 40 || used < 3 {
			t.Errorf("%s: %v", method.Name, method.Histogram)
		}
	}
}
