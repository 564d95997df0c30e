// Package worker runs one shard of a study inside a Kubernetes Job.
package worker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typed "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/wire"
)

const progressInterval = 2 * time.Second

// ErrPermanent marks a fault that another try would only repeat.
var ErrPermanent = errors.New("cannot run")

type worker struct {
	Assignment
	shard int
	input *convert.Input
	study *study.Study
	store store
	log   *slog.Logger
}

// Run simulates the shard at an index of the assignment and stores its result, unless that is there already.
func Run(ctx context.Context, core typed.ConfigMapsGetter, a Assignment, index int, log *slog.Logger) error {
	store := store{configMaps: core.ConfigMaps(a.Namespace)}
	frozen, err := wire.Gather(wire.InputName(a.Run), wire.InputKey, func(name string) (*corev1.ConfigMap, error) { return store.get(ctx, name) })
	if err != nil {
		return err
	}
	store.reached = true
	input, err := wire.DecodeInput(frozen, a.InputHash)
	if err != nil {
		return permanent(err)
	}
	s, err := input.Study()
	if err != nil {
		return permanent(err)
	}
	w := &worker{a, a.Todo[index], input, s, store, log}
	names, _ := wire.ShardNames(a.Run, input, s, w.shard, a.Shards)
	if done, err := w.isDone(ctx, names); err != nil || done {
		return err
	}
	var tunings map[study.Cell]policy.Tuning
	if input.Refresh != nil {
		tunings, err = w.recall(ctx, input.Refresh)
	} else {
		tunings, err = w.tune(ctx)
	}
	if err != nil {
		return err
	}
	result, err := w.simulate(ctx, tunings, names[0])
	if err != nil {
		return permanent(err)
	}
	// The first part comes last, as it says that the shard is complete.
	parts := make([][]byte, len(names))
	copy(parts, wire.Split(wire.EncodeShard(a.InputHash, s, result)))
	for i, part := range slices.Backward(parts) {
		log.Info("storing the result", "configMap", names[i], "bytes", len(part))
		if err := store.update(ctx, names[i], func(cm *corev1.ConfigMap) {
			cm.Data, cm.BinaryData = nil, map[string][]byte{wire.ShardKey: part}
			metav1.SetMetaDataAnnotation(&cm.ObjectMeta, wire.CompleteAnnotation, "true")
		}); err != nil {
			return err
		}
	}
	return nil
}

// isDone reports whether an earlier pod has stored the shard already.
func (w *worker) isDone(ctx context.Context, names []string) (bool, error) {
	var data []byte
	for _, name := range names {
		cm, err := w.store.get(ctx, name)
		if err != nil || !complete(cm) {
			return false, err
		}
		data = append(data, cm.BinaryData[wire.ShardKey]...)
	}
	_, err := wire.DecodeShard(data, w.InputHash, w.input, w.study, w.study.Shard(w.shard, w.Shards))
	return err == nil, nil
}

func (w *worker) simulate(ctx context.Context, tunings map[study.Cell]policy.Tuning, reportTo string) (wire.Result, error) {
	shard := w.study.Shard(w.shard, w.Shards)
	w.log.Info("simulating", "shard", w.shard, "firstReplication", shard.First+1, "lastReplication", shard.End)
	var done atomic.Int64
	defer every(ctx, progressInterval, func(ctx context.Context) {
		// Progress is a courtesy: if it cannot be stored, the next tick tries again.
		_ = w.store.tryUpdate(ctx, reportTo, func(cm *corev1.ConfigMap) {
			metav1.SetMetaDataAnnotation(&cm.ObjectMeta, wire.DoneAnnotation, strconv.FormatInt(done.Load(), 10))
		})
	})()
	o := study.Options{Tunings: tunings, Progress: func(n int) { done.Add(int64(n)) }}
	samples, err := run.Simulate(ctx, w.study, shard, &o)
	if err != nil {
		return wire.Result{}, err
	}
	// The count of simulations stands still during the advice, so the log says why the pod is busy.
	last := ""
	return run.Deliver(ctx, w.input, w.study, samples, o, func(doing string, _ float64) {
		if doing != last {
			last = doing
			w.log.Info(doing)
		}
	})
}

func complete(cm *corev1.ConfigMap) bool {
	return metav1.HasAnnotation(cm.ObjectMeta, wire.CompleteAnnotation)
}

func permanent(err error) error { return fmt.Errorf("%w: %w", ErrPermanent, err) }

// every calls f at intervals until stop is called.
func every(ctx context.Context, interval time.Duration, f func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		for tick := time.Tick(interval); ; {
			select {
			case <-tick:
				f(ctx)
			case <-ctx.Done():
				return
			}
		}
	})
	return func() { cancel(); running.Wait() }
}
