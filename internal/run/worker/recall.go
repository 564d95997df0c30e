package worker

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// recall fits a refresh's saved policies to the shop. A floor has only the one of each, so it serves in every scenario.
func (w *worker) recall(ctx context.Context, refresh *convert.Refresh) (map[study.Cell]policy.Tuning, error) {
	tunings := map[study.Cell]policy.Tuning{}
	for m, method := range w.study.Methods {
		name := refresh.Methods[slices.IndexFunc(refresh.Methods, func(s v1alpha1.SavedMethod) bool { return s.Method == method.Name })].ConfigMap
		cm, err := w.store.get(ctx, name)
		if err != nil {
			return nil, err
		}
		var tuning policy.Tuning
		file, err := wire.GetPolicy(cm)
		if err == nil {
			tuning, err = file.Restore(ctx, w.study, m)
		}
		if err != nil {
			return nil, permanent(fmt.Errorf("ConfigMap %s: %w", name, err))
		}
		for c := range w.study.Scenarios {
			tunings[study.Cell{Scenario: c, Method: m}] = tuning
		}
	}
	return tunings, nil
}
