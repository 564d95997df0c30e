package controllers

import (
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/internal/run/wire"
)

// supplies are what the active run's workers need, in the order of creation: the ConfigMaps
// come first, so that the Role never names one that is someone else's.
// The input's data is left out, since it is seldom needed and costly to make.
func (p *pass) supplies() []client.Object {
	s, run := p.study, p.study.Status.ActiveRun
	if run == nil {
		return nil
	}
	objects := []client.Object{&corev1.ConfigMap{ObjectMeta: childMeta(s, wire.InputName(run.Name)), Immutable: new(true)}}
	var results []string
	for shard := range int(run.Shards) {
		results = append(results, wire.ShardNames(run.Name, p.active.engine, shard, int(run.Shards))...)
	}
	inputs := []string{wire.InputName(run.Name)}
	if refresh := p.active.input.Refresh; refresh != nil {
		for _, method := range refresh.Methods {
			inputs = append(inputs, method.ConfigMap)
		}
	} else {
		for i := range p.active.engine.Searches() {
			results = append(results, wire.TuningName(run.Name, i))
		}
	}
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
