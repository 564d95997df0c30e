package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// tuned is a method that a run saves, with its tuning in the first scenario.
type tuned struct {
	cell      study.Cell
	configMap string
	tuning    policy.Tuning
}

func methodNamed(s *study.Study, name string) int {
	return slices.IndexFunc(s.Methods, func(m study.Method) bool { return m.Name == name })
}

// readTunings returns the winner and the best WorkList, or nothing if a search's outcome has been lost. The first shard then does it again.
// A method that takes no search needs no tuning to be saved.
func (r *studyReconciler) readTunings(ctx context.Context, p *pass, result *v1alpha1.Result) ([]tuned, error) {
	run, s := p.study.Status.ActiveRun, p.active.engine
	winner := methodNamed(s, result.Winner)
	methods := []tuned{{cell: study.Cell{Method: winner}, configMap: wire.PolicyName(run.Name)}}
	if place, m := convert.BestLists(s, result.Methods); place > 0 {
		methods = append(methods, tuned{cell: study.Cell{Method: m}, configMap: wire.ListsPolicyName(run.Name)})
	}
	for i, method := range methods {
		search := slices.Index(s.Searches(), method.cell)
		if search < 0 {
			continue
		}
		name := wire.TuningName(run.Name, search)
		cm, err := r.ownConfigMap(ctx, p.study, name)
		if err != nil {
			return nil, err
		}
		if methods[i].tuning, err = wire.DecodeTuning(cmp.Or(cm, &corev1.ConfigMap{}).BinaryData[wire.TuningKey], p.layout.runHash, method.cell); err != nil {
			p.announce(corev1.EventTypeWarning, eventShardRejected, fmt.Sprintf("ConfigMap %s has lost its tuning; the first shard runs again.", name))
			if cm, err = r.ownConfigMap(ctx, p.study, wire.ShardName(run.Name, 0)); cm != nil && err == nil {
				err = r.delete(ctx, cm)
			}
			return nil, err
		}
	}
	return methods, nil
}

// storePolicy keeps the active run's policies, and returns them as status names them. If that cannot be done there are none, and the result still counts.
func (r *studyReconciler) storePolicy(ctx context.Context, p *pass, methods []tuned) (stored *v1alpha1.Policy, err error) {
	var kept []v1alpha1.SavedMethod
	for _, method := range methods {
		cm := lasting(p.study, method.configMap, "policy")
		file, err := policyfile.New(p.study.Spec.ShopModelRef.Name, p.active.input, p.active.engine, method.cell, method.tuning)
		if err == nil {
			err = wire.PutPolicy(cm, file)
		}
		if err == nil {
			if err = r.create(ctx, p.study, cm); err != nil && !refused(err) {
				return nil, err
			}
		}
		if err != nil {
			p.announce(corev1.EventTypeWarning, eventNoPolicy, fmt.Sprintf("The result has no saved policy, so an edit of the model starts a whole run. %v", err))
			return stored, nil
		}
		kept = append(kept, v1alpha1.SavedMethod{Method: file.Name(), ConfigMap: cm.Name})
	}
	if stored = (&v1alpha1.Policy{SavedMethod: kept[0], TunedBy: p.study.Status.ActiveRun.Run}); len(kept) > 1 {
		stored.Lists = &kept[1]
	}
	return stored, nil
}
