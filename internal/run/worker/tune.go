package worker

import (
	"context"
	"fmt"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/run/wire"
)

// A worker renews its claim on a search at each heartbeat. Another takes over a claim that it has seen stand still for claimLife.
const (
	heartbeat = 4 * time.Second
	claimLife = 20 * time.Second
	poll      = 500 * time.Millisecond
)

// claim is the last that a worker saw of another's claim. Only its own clock is used.
type claim struct {
	text string
	seen time.Time
}

// tune gets the tuning of every cell that needs a search. The workers of a run share those searches out, so that
// more shards never mean a longer wait. Tuning is deterministic: if two ever do the same one, only time is lost.
func (w *worker) tune(ctx context.Context) (map[study.Cell]policy.Tuning, error) {
	cells := w.study.Searches()
	tunings, claims := map[study.Cell]policy.Tuning{}, make([]claim, len(cells))
	for {
		for i, cell := range cells {
			if _, done := tunings[cell]; done {
				continue
			}
			t, done, err := w.tryTuning(ctx, wire.TuningName(w.Run, i), cell, &claims[i])
			if err != nil {
				return nil, err
			} else if done {
				tunings[cell] = t
			}
		}
		if len(tunings) == len(cells) {
			return tunings, nil
		}
		select {
		case <-time.After(poll):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// tryTuning reads a cell's tuning, or works it out unless another worker is doing so.
func (w *worker) tryTuning(ctx context.Context, name string, cell study.Cell, last *claim) (t policy.Tuning, done bool, err error) {
	cm, err := w.store.get(ctx, name)
	if err != nil {
		return t, false, err
	}
	if t, err := wire.DecodeTuning(cm.BinaryData[wire.TuningKey], w.InputHash, cell); err == nil {
		return t, true, nil
	}
	if text := cm.Annotations[wire.ClaimAnnotation]; text != last.text {
		*last = claim{text, time.Now()}
	}
	mine, beats := fmt.Sprintf("shard %d, ", w.shard), 0
	renew := func(cm *corev1.ConfigMap) {
		beats++
		metav1.SetMetaDataAnnotation(&cm.ObjectMeta, wire.ClaimAnnotation, fmt.Sprint(mine, "beat ", beats))
	}
	// A claim of this shard's is that of a pod before this one.
	if last.text != "" && !strings.HasPrefix(last.text, mine) && time.Since(last.seen) < claimLife {
		return t, false, nil
	}
	if won, err := w.store.swap(ctx, cm, renew); err != nil || !won {
		return t, false, err
	}

	if method := w.study.Methods[cell.Method]; method.TunedOn != nil {
		w.log.Info("tuning once for all scenarios", "method", method.Name)
	} else {
		w.log.Info("tuning", "scenario", w.study.Scenarios[cell.Scenario].Name, "method", method.Name)
	}
	stop := every(ctx, heartbeat, func(ctx context.Context) { _ = w.store.tryUpdate(ctx, name, renew) })
	t, err = w.study.Tune(ctx, cell, study.Options{})
	stop()
	if err != nil {
		return t, false, permanent(err)
	}
	data, err := wire.EncodeTuning(w.InputHash, cell, t)
	if err != nil {
		return t, false, permanent(err)
	}
	return t, true, w.store.update(ctx, name, func(cm *corev1.ConfigMap) {
		cm.BinaryData = map[string][]byte{wire.TuningKey: data}
		delete(cm.Annotations, wire.ClaimAnnotation)
	})
}
