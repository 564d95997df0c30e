//go:build e2e

package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const releasedImage = "local.test/shopplan:released"

func TestUpgradingFromTheRelease(t *testing.T) {
	operator, released := &space{t, "upgrade"}, os.Getenv("RELEASED")
	_, err := ctr("images", "import", "--snapshotter", "native", filepath.Join(released, "bin/image.tar"))
	operator.must(err)
	operator.kubectl("create namespace upgrade")
	// The CRDs go too, so that the release starts from its own.
	_, err = run("", "kubectl", "delete", "--ignore-not-found", "-k", "config/default")
	operator.must(err)
	operator.helm("install shopplan --wait --set image.repository=local.test/shopplan,image.tag=released", filepath.Join(released, "charts/shopplan"))
	t.Cleanup(func() { operator.helm("uninstall shopplan --wait") })

	s := newSpace(t)
	s.apply(study("finished", "replications: 20"))
	s.expect("finished", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	before := s.get("finished").Status
	s.apply(study("s", "replications: 4800, methods: [{type: ATC}, {type: BestCase}, {type: Optimized, effort: 0.02}], "+
		"execution: {shards: 6, parallelism: 1, resources: {limits: {cpu: 100m}}}"))
	s.eventually("the first shard", func() bool { progress := s.get("s").Status.Progress; return progress != nil && progress.ShardsDone > 0 })

	operator.helm("upgrade shopplan --wait --reset-values", packagedChart(t))
	operator.eventually("the new operator to lead", func() bool {
		pods := operator.pods()
		return len(pods) == 1 && pods[0].Name == operator.leader() && pods[0].Spec.Containers[0].Image == os.Getenv("IMAGE")
	})
	if s.get("s").Status.ActiveRun == nil {
		t.Fatal("the run ended before the upgrade did, so nothing was tested")
	}

	t.Log("The new operator starts old workers for what is left of the old run, and merges their shards.")
	s.kubectl("delete job --all --cascade=foreground")
	if image := s.runningPod("").Spec.Containers[0].Image; image != releasedImage {
		t.Errorf("the run went on with %s, so its shards are of two versions", image)
	}
	s.expect("s", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	out, err := run(s.kubectl("get -o yaml shop/auto-parts study/s"), filepath.Join(released, "bin/shopplan"), "run", "-f", "-", "-o", "json")
	s.must(err)
	var want v1alpha1.SchedulingStudy
	s.must(json.Unmarshal([]byte(out), &want))
	// What the operator infers from the samples is the new version's to say.
	got, inferred := s.get("s").Status, cmpopts.IgnoreFields(v1alpha1.MethodResult{}, "MeanInterval")
	if diff := cmp.Diff(want.Status.Methods, got.Methods, inferred) + cmp.Diff(want.Status.JobsAtRisk, got.JobsAtRisk); diff != "" || len(got.History) != 1 {
		t.Errorf("after %d runs, the cluster and the release's command line differ:\n%s", len(got.History), diff)
	}

	t.Log("The finished study does not run again, though it is applied again, and its report opens.")
	s.apply(study("finished", "replications: 20, historyLimit: 5"))
	s.expect("finished", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	after := s.get("finished").Status
	if diff := cmp.Diff(before.Result, after.Result) + cmp.Diff(before.History, after.History); diff != "" || after.ActiveRun != nil {
		t.Errorf("active run %+v\n%s", after.ActiveRun, diff)
	}
	page, err := run("", "bin/shopplan", "report", "finished", "-n", s.name, "--out", "-")
	if err != nil || !strings.Contains(page, "if the floor follows <bdi>WorkList") || !strings.Contains(page, before.ResultRun.Name) {
		t.Errorf("%v\n%.2000s", err, page)
	}

	t.Log("Its next run is the new version's.")
	s.kubectl("annotate study finished " + v1alpha1.RunNowAnnotation + "=1")
	s.eventually("a second run", func() bool { return s.get("finished").Status.RunCounts.Succeeded == 2 })
	s.expectResult("finished")
	s.expectCleanedUp()
}
