package run

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// FetchReport reads the report of a study's last result from its cluster.
func FetchReport(ctx context.Context, kube client.Reader, study *v1alpha1.SchedulingStudy) (*report.Data, error) {
	const mostParts = 64
	var packed []byte
	names := wire.PartNames(wire.ReportName(study.Status.ResultRun.Name), mostParts)
	for i, parts := 0, 1; i < min(parts, mostParts); i++ {
		cm := &corev1.ConfigMap{}
		if err := kube.Get(ctx, client.ObjectKey{Namespace: study.Namespace, Name: names[i]}, cm); err != nil {
			return nil, fmt.Errorf("reading the report's data: %w", err)
		}
		parts, _ = strconv.Atoi(cm.Annotations[wire.PartsAnnotation]) // If that is wrong, so is the checksum.
		packed = append(packed, cm.BinaryData[wire.ReportKey]...)
	}
	return wire.DecodeReport(packed)
}

// FetchPolicy reads a study's saved policy from its cluster: that of a method, or with no name the winner's.
func FetchPolicy(ctx context.Context, kube client.Client, study *v1alpha1.SchedulingStudy, method string) (*policyfile.File, error) {
	kept := study.Status.Policy
	if kept == nil {
		return nil, fmt.Errorf("study %q has no saved policy; start a run with the annotation %s", study.Name, v1alpha1.RunNowAnnotation)
	}
	var names []string
	for _, saved := range convert.SavedMethods(kept) {
		if names = append(names, saved.Method); method != "" && !strings.EqualFold(method, saved.Method) {
			continue
		}
		cm := &corev1.ConfigMap{}
		if err := kube.Get(ctx, client.ObjectKey{Namespace: study.Namespace, Name: saved.ConfigMap}, cm); err != nil {
			return nil, fmt.Errorf("reading the policy: %w", err)
		}
		return wire.GetPolicy(cm)
	}
	return nil, fmt.Errorf("study %q has not saved %q; choose from %s", study.Name, method, strings.Join(names, ", "))
}
