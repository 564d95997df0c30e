package worker

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// recall fits a refresh's saved policies to the shop.
func (w *worker) recall(ctx context.Context, refresh *convert.Refresh) (map[study.Cell]policy.Tuning, error) {
	tunings := map[study.Cell]policy.Tuning{}
	for m, method := range w.study.Methods {
		name := refresh.Methods[slices.IndexFunc(refresh.Methods, func(s v1alpha1.SavedMethod) bool { return s.Method == method.Name })].ConfigMap
		cm, err := w.store.get(ctx, name)
		if err != nil {
			return nil, err
		}
		file, err := wire.GetPolicy(cm)
		if err == nil {
			err = run.Recall(ctx, w.study, m, file, tunings)
		}
		if err != nil {
			return nil, permanent(fmt.Errorf("ConfigMap %s: %w", name, err))
		}
	}
	return tunings, nil
}
