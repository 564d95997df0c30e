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
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// readTunings returns those of the methods to save, in the first scenario, or nothing if a search's outcome has been lost. The first shard then does it again.
// A method that takes no search needs no tuning to be saved.
func (r *studyReconciler) readTunings(ctx context.Context, p *pass, kept run.Saved) (map[int]policy.Tuning, error) {
	active, tunings := p.study.Status.ActiveRun, map[int]policy.Tuning{}
	for _, m := range kept.Methods() {
		cell := study.Cell{Method: m}
		search := slices.Index(p.active.engine.Searches(), cell)
		if search < 0 {
			continue
		}
		name := wire.TuningName(active.Name, search)
		cm, err := r.ownConfigMap(ctx, p.study, name)
		if err != nil {
			return nil, err
		}
		if tunings[m], err = wire.DecodeTuning(cmp.Or(cm, &corev1.ConfigMap{}).BinaryData[wire.TuningKey], p.layout.runHash, cell); err != nil {
			p.announce(corev1.EventTypeWarning, eventShardRejected, fmt.Sprintf("ConfigMap %s has lost its tuning; the first shard runs again.", name))
			if cm, err = r.ownConfigMap(ctx, p.study, wire.ShardName(active.Name, 0)); cm != nil && err == nil {
				err = r.delete(ctx, cm)
			}
			return nil, err
		}
	}
	return tunings, nil
}

// storePolicy keeps the active run's policies, and returns them as status names them. If that cannot be done there are none, and the result still counts.
func (r *studyReconciler) storePolicy(ctx context.Context, p *pass, kept run.Saved, tunings map[int]policy.Tuning) (stored *v1alpha1.Policy, err error) {
	active, saved := p.study.Status.ActiveRun, map[int]*v1alpha1.SavedMethod{}
	names := map[int]string{kept.Winner: wire.PolicyName(active.Name), kept.Lists: wire.ListsPolicyName(active.Name), kept.Followed: wire.FollowedPolicyName(active.Name)}
	for _, m := range kept.Methods() {
		cm := lasting(p.study, names[m], "policy")
		file, err := policyfile.New(p.study.Spec.ShopModelRef.Name, p.active.input, p.active.engine, study.Cell{Method: m}, tunings[m])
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
		saved[m] = &v1alpha1.SavedMethod{Method: file.Name(), ConfigMap: cm.Name}
	}
	return &v1alpha1.Policy{SavedMethod: *saved[kept.Winner], Lists: saved[kept.Lists], Followed: saved[kept.Followed], TunedBy: active.Run}, nil
}
