package controllers

import (
	"context"
	"slices"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/internal/run/wire"
)

// supplies are what the active run's workers need, in the order of creation: the ConfigMaps
// come first, so that the Role never names one that is someone else's.
// The input's data is left out, since only a pass that has read the model knows it.
func (p *pass) supplies() []client.Object {
	s, run := p.study, p.study.Status.ActiveRun
	if run == nil {
		return nil
	}
	var objects []client.Object
	for _, name := range p.layout.inputs {
		objects = append(objects, &corev1.ConfigMap{ObjectMeta: childMeta(s, name), Immutable: new(true)})
	}
	inputs, results := slices.Clone(p.layout.inputs), []string{}
	if refresh := p.layout.refresh; refresh != nil {
		for _, method := range refresh.Methods {
			inputs = append(inputs, method.ConfigMap)
		}
	}
	for _, shard := range p.layout.shards {
		results = append(results, shard.configMaps...)
	}
	results = append(results, p.layout.tunings...)
	for _, name := range results {
		objects = append(objects, &corev1.ConfigMap{ObjectMeta: childMeta(s, name)})
	}
	rule := func(names []string, verbs ...string) rbacv1.PolicyRule {
		return rbacv1.PolicyRule{APIGroups: []string{""}, Resources: []string{"configmaps"}, ResourceNames: names, Verbs: verbs}
	}
	return append(objects,
		&corev1.ServiceAccount{ObjectMeta: childMeta(s, run.Name)},
		&rbacv1.Role{
			ObjectMeta: childMeta(s, run.Name),
			Rules:      []rbacv1.PolicyRule{rule(inputs, "get"), rule(results, "get", "update")},
		},
		&rbacv1.RoleBinding{
			ObjectMeta: childMeta(s, run.Name),
			RoleRef:    rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: "Role", Name: run.Name},
			Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Name: run.Name, Namespace: s.Namespace}},
		},
	)
}

// supply creates whichever of the run's supplies are missing, whether never made or since deleted.
func (r *studyReconciler) supply(ctx context.Context, p *pass, owned children) error {
	for i, object := range p.supplies() {
		if owned.supplies[r.keyOf(object)] != nil {
			continue
		}
		if i < len(p.layout.inputs) {
			if p.fromMemo() {
				return errNeedsModel
			}
			if err := p.active.freeze(); err != nil {
				return err
			}
			wire.Put(object.(*corev1.ConfigMap), wire.InputKey, p.active.frozen, i)
		}
		if err := r.create(ctx, p.study, object); err != nil {
			return err
		}
	}
	return nil
}
