package controllers

import (
	"context"
	"fmt"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/schedule"
)

// intent is what a study and its model ask for at present.
type intent struct {
	// work and inputHash are empty while the model is missing or invalid.
	work
	inputHash, experimentHash, executionHash string
	modelGeneration                          int64
	modelTime                                time.Time
	schedule                                 *schedule.Schedule
	// obstacle says why no run can start, if none can.
	obstacle *cause
}

// work is a run's input, and the study that it makes.
type work struct {
	input  *convert.Input
	engine *study.Study
}

func workOf(input *convert.Input) (work, error) {
	s, err := input.Study()
	if err != nil {
		return work{}, err
	}
	return work{input, s}, nil
}

func (r *studyReconciler) resolve(ctx context.Context, s *v1alpha1.SchedulingStudy) (intent, error) {
	key := client.ObjectKey{Namespace: s.Namespace, Name: s.Spec.ShopModelRef.Name}
	// Noted before the read, so that no edit of the model can fall between the two.
	r.references.set(client.ObjectKeyFromObject(s), key)
	model := &v1alpha1.ShopModel{}
	if err := r.live.Get(ctx, key, model); apierrors.IsNotFound(err) {
		model = nil
	} else if err != nil {
		return intent{}, err
	}
	return newIntent(s, model, r.workers), nil
}

func newIntent(s *v1alpha1.SchedulingStudy, model *v1alpha1.ShopModel, workers Workers) intent {
	want := intent{experimentHash: convert.ExperimentHash(&s.Spec), executionHash: workers.executionHash(s.Spec.Execution)}
	var err error
	if model == nil {
		want.obstacle = &cause{v1alpha1.ReasonModelNotFound, fmt.Sprintf(
			"Waiting for ShopModel %q in namespace %q; apply it, or correct spec.shopModelRef.", s.Spec.ShopModelRef.Name, s.Namespace)}
	} else {
		want.modelGeneration, want.modelTime = model.Generation, convert.ModelTime(model)
		input := &convert.Input{Model: model.Spec, Experiment: s.Spec.Experiment, Now: runTime(s)}
		if want.work, err = workOf(input); err != nil {
			want.obstacle = &cause{v1alpha1.ReasonInvalidModel, fmt.Sprintf("ShopModel %q is invalid: %s", model.Name, describeFaults(err))}
		} else {
			want.inputHash = input.Hash()
			want.obstacle = workers.overLimit(s.Spec.Execution)
			if err := want.engine.Check(); err != nil {
				want.obstacle = &cause{v1alpha1.ReasonInvalidSpec, "spec.methods: " + err.Error()}
			}
		}
	}
	if want.schedule, err = convert.CheckStudy(&s.Spec); err != nil {
		want.obstacle = &cause{v1alpha1.ReasonInvalidSpec, describeFaults(err)}
	}
	return want
}

// runTime is the active run's own time. It is fixed in status, so a retry gives the same result.
// With no run the input is only checked and hashed, for which any time will do.
func runTime(s *v1alpha1.SchedulingStudy) time.Time {
	switch run := s.Status.ActiveRun; {
	case run == nil:
		return time.Now()
	case run.Trigger == v1alpha1.TriggerSchedule && run.Slot != nil:
		return run.Slot.Time
	default:
		return run.StartTime.Time
	}
}
