package controllers

import (
	"context"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/output/worklist"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// contentLabel marks the ConfigMaps that outlive their run: "report", "dispatch", "worklist", "policy" or "record".
const contentLabel = "shopplan.dev/content"

// lasting returns an empty ConfigMap of that kind for the active run.
func lasting(s *v1alpha1.SchedulingStudy, name, content string) *corev1.ConfigMap {
	cm := &corev1.ConfigMap{ObjectMeta: childMeta(s, name), Immutable: new(true)}
	cm.Labels[contentLabel] = content
	return cm
}

// lastingParts returns as many of those as it takes to hold some data.
func lastingParts(s *v1alpha1.SchedulingStudy, name, content, key string, data []byte) (configMaps []*corev1.ConfigMap) {
	parts := wire.Split(data)
	for i, name := range wire.PartNames(name, len(parts)) {
		configMaps = append(configMaps, lasting(s, name, content))
		wire.Put(configMaps[i], key, parts, i)
	}
	return configMaps
}

// holdsResult reports whether a child belongs to the result, the policy or the record in status.
func holdsResult(s *v1alpha1.SchedulingStudy, child client.Object) bool {
	run, name := s.Status.ResultRun, child.GetName()
	if record := s.Status.Record; record != nil && record.ConfigMap != "" && strings.HasPrefix(name, record.ConfigMap) {
		return true
	}
	return run != nil && (name == wire.DispatchName(run.Name) || strings.HasPrefix(name, wire.ReportName(run.Name))) || slices.Contains(s.Status.WorkLists, name) ||
		slices.ContainsFunc(convert.SavedMethods(s.Status.Policy), func(m v1alpha1.SavedMethod) bool { return m.ConfigMap == name })
}

// storeReport keeps the active run's report and lists, and returns the lists' names. If the cluster refuses them there are none, and the result still counts.
func (r *studyReconciler) storeReport(ctx context.Context, p *pass, configMaps []*corev1.ConfigMap) (dispatchList string, workLists []string, err error) {
	for _, cm := range configMaps {
		if err := r.create(ctx, p.study, cm); refused(err) {
			p.announce(corev1.EventTypeWarning, eventNoReport, fmt.Sprintf("The result has no report or lists. %v", err))
			return "", nil, nil
		} else if err != nil {
			return "", nil, err
		}
		if cm.Data[wire.WorkListKey] != "" {
			workLists = append(workLists, cm.Name)
		}
	}
	return wire.DispatchName(p.study.Status.ActiveRun.Name), workLists, nil
}

func reportConfigMaps(p *pass, data *report.Data) (configMaps []*corev1.ConfigMap, err error) {
	run := p.study.Status.ActiveRun.Name
	add := func(name, content string) *corev1.ConfigMap {
		configMaps = append(configMaps, lasting(p.study, name, content))
		return configMaps[len(configMaps)-1]
	}
	packed, err := wire.EncodeReport(data)
	if err != nil {
		return nil, err
	}
	configMaps = lastingParts(p.study, wire.ReportName(run), "report", wire.ReportKey, packed)
	// A shop with very many machines and long names gets less of what follows, so that the list fits.
	var text strings.Builder
	for depth := dispatch.DefaultDepth; depth >= 0 && (text.Len() == 0 || text.Len() > corev1.MaxSecretSize); depth-- {
		text.Reset()
		if err := data.DispatchList(p.active.engine.Shop, depth).WriteCSV(&text); err != nil {
			return nil, err
		}
	}
	add(wire.DispatchName(run), "dispatch").Data = map[string]string{wire.DispatchKey: text.String()}
	if data.WorkLists != nil {
		tables := wire.SplitCSV(worklist.CSVHeader, data.WorkLists.Rows())
		for i, name := range wire.PartNames(wire.WorkListName(run), len(tables)) {
			add(name, "worklist").Data = map[string]string{wire.WorkListKey: tables[i]}
		}
	}
	return configMaps, nil
}
