package controllers_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/test/must"
)

// exportOn gives the model another day of March 2027 and, if a name is given, has a new order take that one's place. It returns the next result's status.
func (w *world) exportOn(day int, gone string) status {
	w.Helper()
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.AsOf = convert.DateTime(time.Date(2027, 3, day, 5, 0, 0, 0, time.UTC))
		if i := slices.IndexFunc(m.Spec.Jobs, func(j v1alpha1.Job) bool { return j.Name == gone }); i >= 0 {
			m.Spec.Jobs[i].Name += "+"
		}
	})
	if day == 1 {
		w.createStudy("onModelChange: Refresh")
	}
	job := w.job()
	w.work(job)
	return w.await("the result", func(s status) bool { return s.ResultRun != nil && s.ResultRun.Name == job.Labels["shopplan.dev/run"] })
}

func (w *world) expectRecord(s status, want v1alpha1.PromiseRecord) {
	w.Helper()
	if want.ConfigMap = s.Record.ConfigMap; !cmp.Equal(&want, s.Record) {
		w.Fatal(cmp.Diff(&want, s.Record))
	}
	w.eventually("the last record to go", func() bool {
		var list corev1.ConfigMapList
		w.must(cluster.Client.List(w.Context(), &list, client.InNamespace(w.namespace), client.MatchingLabels{"shopplan.dev/content": "record"}))
		return len(list.Items) == 1 && list.Items[0].Name == s.Record.ConfigMap
	})
}

func TestTheRecordFollowsTheOrdersThroughRefreshesAndRestarts(t *testing.T) {
	w := newWorld(t)
	w.createModel()
	first := w.exportOn(1, "")
	if w.expectRecord(first, v1alpha1.PromiseRecord{Pending: 2}); !strings.Contains(first.Reliability, "never been checked") {
		t.Error(first.Reliability)
	}

	t.Log("Both were promised for that day. The next morning one is gone, and the other still open.")
	w.restart()
	second, half := w.exportOn(2, "a"), v1alpha1.PromiseRecord{Due: 2, Kept: 1, KeptShare: new(0.5), Pending: 1}
	w.expectRecord(second, half)
	w.eventually("the metric", func() bool {
		return w.scrape()["shopplan_study_promised_dates_kept_ratio"] == 0.5 && w.scrape()["shopplan_study_promised_dates_due"] == 2
	})
	data, record := must.Get(run.FetchReport(t.Context(), cluster.Client, w.study())), must.Get(run.FetchRecord(t.Context(), cluster.Client, w.study()))
	if !strings.Contains(second.Reliability, "1 of 2 were kept") || data.Reliability() != second.Reliability {
		t.Errorf("status says %q, and the report %q", second.Reliability, data.Reliability())
	}
	if b := record.Promises[slices.IndexFunc(record.Promises, func(p learn.Promise) bool { return p.Job == "b" })]; b.Outcome != learn.Broken || b.Date.Day() != 1 {
		t.Errorf("%+v", record)
	}

	t.Log("An export from before the last leaves the record as it was.")
	update(w, "shop", func(m *v1alpha1.ShopModel) { m.Spec.AsOf = "2027-02-01T05:00:00Z" })
	w.work(w.job())
	w.awaitEvent("RecordNotUpdated")
	w.expectRecord(w.await("the result", func(s status) bool { return s.RunCounts.Succeeded == 3 }), half)

	t.Log("A record that is lost begins anew.")
	w.must(cluster.Client.Delete(t.Context(), get[corev1.ConfigMap](w, second.Record.ConfigMap)))
	w.expectRecord(w.exportOn(3, ""), v1alpha1.PromiseRecord{Pending: 2})
	w.awaitEvent("RecordLost")
}
