package controllers

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// contentLabel marks the ConfigMaps that outlive their run: "report" or "dispatch".
const contentLabel = "shopplan.dev/content"

// holdsResult reports whether a child belongs to the result in status.
func holdsResult(s *v1alpha1.SchedulingStudy, child client.Object) bool {
	run := s.Status.ResultRun
	return run != nil && (child.GetName() == wire.DispatchName(run.Name) || strings.HasPrefix(child.GetName(), wire.ReportName(run.Name)))
}

// storeReport keeps the active run's report and dispatch list. If the cluster refuses them, the result still counts.
func (r *studyReconciler) storeReport(ctx context.Context, p *pass, data *report.Data) error {
	configMaps, err := reportConfigMaps(p, data)
	for i := 0; i < len(configMaps) && err == nil; i++ {
		err = r.create(ctx, p.study, configMaps[i])
	}
	p.study.Status.DispatchList = wire.DispatchName(p.study.Status.ActiveRun.Name)
	if apierrors.IsForbidden(err) || apierrors.IsInvalid(err) || apierrors.IsBadRequest(err) || errors.Is(err, errNameTaken) {
		p.study.Status.DispatchList = ""
		p.announce(corev1.EventTypeWarning, eventNoReport, fmt.Sprintf("The result has no report or dispatch list. %v", err))
		return nil
	}
	return err
}

func reportConfigMaps(p *pass, data *report.Data) (configMaps []*corev1.ConfigMap, err error) {
	run := p.study.Status.ActiveRun.Name
	add := func(name, content string) *corev1.ConfigMap {
		cm := &corev1.ConfigMap{ObjectMeta: childMeta(p.study, name), Immutable: new(true)}
		cm.Labels[contentLabel] = content
		configMaps = append(configMaps, cm)
		return cm
	}
	packed, err := wire.EncodeReport(data)
	if err != nil {
		return nil, err
	}
	parts := wire.Split(packed)
	for i, name := range wire.PartNames(wire.ReportName(run), len(parts)) {
		cm := add(name, "report")
		cm.Annotations, cm.BinaryData = map[string]string{wire.PartsAnnotation: strconv.Itoa(len(parts))}, map[string][]byte{wire.ReportKey: parts[i]}
	}
	// A shop with very many machines and long names gets less of what follows, so that the list fits.
	var text strings.Builder
	for depth := dispatch.DefaultDepth; depth >= 0 && (text.Len() == 0 || text.Len() > corev1.MaxSecretSize); depth-- {
		text.Reset()
		if err := data.DispatchList(p.want.engine.Shop, depth).WriteCSV(&text); err != nil {
			return nil, err
		}
	}
	add(wire.DispatchName(run), "dispatch").Data = map[string]string{wire.DispatchKey: text.String()}
	return configMaps, nil
}
