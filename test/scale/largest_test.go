package scale

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/largest"
)

// BenchmarkLargestTogether has four of the largest studies of the largest model end at one moment.
// Their workers would take years, so their values are made up.
func BenchmarkLargestTogether(tb *testing.B) {
	b := &bench{B: tb}
	b.start()
	model := largest.Model("shop")
	model.Namespace = "default"
	b.must(b.server.Client.Create(b.Context(), model))
	var studies []*v1alpha1.SchedulingStudy
	for i := range 4 {
		s := &v1alpha1.SchedulingStudy{ObjectMeta: metav1.ObjectMeta{Namespace: "default", Name: fmt.Sprint("study-", i)}}
		s.Spec.ShopModelRef.Name, s.Spec.Experiment = "shop", largest.Experiment(v1alpha1.MethodWorkList, v1alpha1.MethodATC, v1alpha1.MethodBestCase, v1alpha1.MethodEDD)
		b.must(b.server.Client.Create(b.Context(), s))
		studies = append(studies, s)
	}
	for _, s := range studies {
		b.await(s, func() bool {
			return s.Status.ActiveRun != nil && b.server.Client.Get(b.Context(), client.ObjectKey{Namespace: "default", Name: s.Status.ActiveRun.Name}, &corev1.ServiceAccount{}) == nil
		})
	}
	b.stopOperator()
	for _, s := range studies {
		b.deliver(model, s)
	}
	start := time.Now()
	b.startOperator()
	for _, s := range studies {
		b.await(s, func() bool { return meta.IsStatusConditionTrue(s.Status.Conditions, v1alpha1.ConditionReady) })
		if s.Status.DispatchList == "" || len(s.Status.WorkLists) == 0 {
			b.Errorf("%s has no report or no lists", s.Name)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(time.Since(start).Seconds(), "s")
	b.ReportMetric(b.memory("VmHWM"), "MiB-peak")
}

func (b *bench) await(s *v1alpha1.SchedulingStudy, done func() bool) {
	b.must(wait.PollUntilContextTimeout(b.Context(), time.Second, 10*time.Minute, true, func(ctx context.Context) (bool, error) {
		err := b.server.Client.Get(ctx, client.ObjectKeyFromObject(s), s)
		return err == nil && done(), err
	}))
}

// deliver writes all that a run's workers would.
func (b *bench) deliver(model *v1alpha1.ShopModel, object *v1alpha1.SchedulingStudy) {
	run, random := object.Status.ActiveRun, rand.New(rand.NewPCG(1, 2))
	in := &convert.Input{Model: model.Spec, Experiment: object.Spec.Experiment, Now: run.TimeZero.Time}
	s, err := in.Study()
	b.must(err)
	hash := in.RunHash()
	write := func(name, key string, data []byte) {
		cm := &corev1.ConfigMap{}
		b.must(b.server.Client.Get(b.Context(), client.ObjectKey{Namespace: "default", Name: name}, cm))
		cm.Annotations, cm.BinaryData = map[string]string{wire.CompleteAnnotation: "true"}, map[string][]byte{key: data}
		b.must(b.server.Client.Update(b.Context(), cm))
	}
	for i := range int(run.Shards) {
		result := largest.MadeUp(s, s.Shard(i, int(run.Shards)), func() float64 { return 1e4 * random.Float64() })
		names, _ := wire.ShardNames(run.Name, in, s, i, int(run.Shards))
		for part, data := range wire.Split(wire.EncodeShard(hash, s, result)) {
			write(names[part], wire.ShardKey, data)
		}
	}
	for i, cell := range s.Searches() {
		data, err := wire.EncodeTuning(hash, cell, policy.Tuning{})
		b.must(err)
		write(wire.TuningName(run.Name, i), wire.TuningKey, data)
	}
}
