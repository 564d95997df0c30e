package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// noteProgress puts what the workers report into status, and returns the shards that are not in yet.
func (p *pass) noteProgress(owned children) (todo []int) {
	run, s := p.study.Status.ActiveRun, p.active.engine
	done := 0
	for i := range int(run.Shards) {
		size := s.Width() * s.Shard(i, int(run.Shards)).Len()
		names := wire.ShardNames(run.Name, s, i, int(run.Shards))
		if !slices.ContainsFunc(names, func(name string) bool { return owned.annotation(name, wire.CompleteAnnotation) == "" }) {
			done += size
			continue
		}
		todo = append(todo, i)
		reported, _ := strconv.Atoi(owned.annotation(names[0], wire.DoneAnnotation))
		done += max(0, min(reported, size))
	}
	p.study.Status.Progress = &v1alpha1.Progress{Percent: int32(100 * done / (s.Width() * s.Replications)), ShardsDone: run.Shards - int32(len(todo))}
	return todo
}

// merge ends the run with its result, if every shard is there and sound.
func (r *studyReconciler) merge(ctx context.Context, p *pass) (merged bool, err error) {
	run, s := p.study.Status.ActiveRun, p.active.engine
	hash := p.active.input.RunHash()
	var parts []*study.Samples
	var outlook *study.Outlook
	for i := range int(run.Shards) {
		result, err := r.readShard(ctx, p, hash, i)
		if err != nil {
			return false, err
		}
		if result.Samples != nil {
			parts, outlook = append(parts, result.Samples), cmp.Or(outlook, result.Outlook)
		}
	}
	if len(parts) < int(run.Shards) {
		return false, nil
	}
	samples, err := s.Merge(parts)
	if err != nil {
		return false, err
	}
	data := report.New(p.active.input, s, samples, outlook)
	if p.active.input.Refresh != nil {
		err = r.describeRefresh(ctx, p, data)
	} else if methods, readErr := r.readTunings(ctx, p, &data.Result); methods == nil {
		return false, readErr
	} else {
		err = r.storePolicy(ctx, p, methods)
	}
	if err == nil {
		err = r.storeReport(ctx, p, data)
	}
	if err != nil {
		return false, err
	}
	p.study.Status.Result = data.Result
	p.study.Status.Summary = strings.TrimSpace(data.Result.Summary + " " + data.Refreshed)
	p.end(v1alpha1.OutcomeSucceeded, cause{})
	return true, nil
}

// readShard returns a shard's result, which is empty if it has none that can be trusted. It deletes a damaged shard.
func (r *studyReconciler) readShard(ctx context.Context, p *pass, hash string, i int) (wire.Result, error) {
	run, s := p.study.Status.ActiveRun, p.active.engine
	var first *corev1.ConfigMap
	var data []byte
	for _, name := range wire.ShardNames(run.Name, s, i, int(run.Shards)) {
		cm, err := r.ownConfigMap(ctx, p.study, name)
		if err != nil || cm == nil || !metav1.HasAnnotation(cm.ObjectMeta, wire.CompleteAnnotation) {
			return wire.Result{}, err
		}
		first, data = cmp.Or(first, cm), append(data, cm.BinaryData[wire.ShardKey]...)
	}
	result, err := wire.DecodeShard(data, hash, s, s.Shard(i, int(run.Shards)))
	if err != nil {
		p.announce(corev1.EventTypeWarning, eventShardRejected, fmt.Sprintf("ConfigMap %s was not merged, as %v; the shard runs again.", first.Name, err))
		return wire.Result{}, r.delete(ctx, first)
	}
	return result, nil
}
