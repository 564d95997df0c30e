package shelf

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run"
)

// Local is the studies of some manifests, which it runs itself. The zero value is empty.
type Local struct {
	// State, if set, is the folder in which each study's running record is kept.
	State string

	mu      sync.Mutex
	entries []*entry
}

type entry struct {
	study v1alpha1.SchedulingStudy
	model *v1alpha1.ShopModel
	// data is the last result, and hash that of its input.
	data *report.Data
	hash string
}

func (e *entry) set(phase v1alpha1.Phase, message string) {
	ready := metav1.Condition{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse, Message: message}
	if phase == v1alpha1.PhaseSucceeded {
		ready.Status = metav1.ConditionTrue
	}
	e.study.Status.Phase, e.study.Status.Conditions = phase, []metav1.Condition{ready}
}

func (e *entry) input() *convert.Input {
	return &convert.Input{Model: e.model.Spec, Experiment: e.study.Spec.Experiment, Now: time.Now().Truncate(time.Second)}
}

// Studies lists them, each with the status that a cluster would give it.
func (l *Local) Studies(context.Context) (studies []v1alpha1.SchedulingStudy, _ error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, e := range l.entries {
		studies = append(studies, e.study)
	}
	return studies, nil
}

// Report returns the data of a study's last result.
func (l *Local) Report(_ context.Context, s *v1alpha1.SchedulingStudy) (*report.Data, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if e := l.find(s); e != nil && e.data != nil {
		return e.data, nil
	}
	return nil, fmt.Errorf("study %q has left the manifests", s.Name)
}

func (l *Local) find(s *v1alpha1.SchedulingStudy) *entry {
	i := slices.IndexFunc(l.entries, func(e *entry) bool { return e.study.Namespace == s.Namespace && e.study.Name == s.Name })
	if i < 0 {
		return nil
	}
	return l.entries[i]
}

// Load takes the studies of a set. Each keeps its last result until [Local.Run] has a new one.
func (l *Local) Load(set *manifest.Set) error {
	if len(set.Studies) == 0 {
		return errors.New("the files hold no SchedulingStudy; add one with -f")
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	var entries []*entry
	for _, s := range set.Studies {
		model, err := set.ModelOf(s)
		if err != nil {
			return err
		}
		e := &entry{study: *s, model: model}
		if e.study.Generation, e.study.Status = 0, (v1alpha1.SchedulingStudyStatus{}); e.study.Namespace == "" {
			e.study.Namespace = metav1.NamespaceDefault
		}
		last := l.find(&e.study)
		if last != nil {
			e.study.Status, e.data, e.hash = last.study.Status, last.data, last.hash
		}
		if e.set(v1alpha1.PhaseSucceeded, ""); last == nil || e.hash != e.input().Hash() {
			e.set(v1alpha1.PhaseRunning, "It is being simulated on this computer.")
		}
		entries = append(entries, e)
	}
	l.entries = entries
	return nil
}

// Fail marks every study as failed, for manifests that can no longer be read.
func (l *Local) Fail(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, e := range l.entries {
		e.set(v1alpha1.PhaseFailed, err.Error())
	}
}

// Run simulates the studies that have no result for their input, one after another. It must not overlap with Load or Fail.
func (l *Local) Run(ctx context.Context, log func(string)) {
	for _, e := range l.entries {
		if e.study.Status.Phase != v1alpha1.PhaseRunning {
			continue
		}
		in := e.input()
		data, err := simulate(ctx, in)
		if ctx.Err() != nil {
			return
		}
		if err == nil && l.State != "" {
			if err := l.keepRecord(e, data); err != nil {
				log(fmt.Sprintf("Study %s: the result is not in the record of promised dates: %v", e.study.Name, err))
			}
		}
		l.mu.Lock()
		if err != nil {
			e.set(v1alpha1.PhaseFailed, err.Error())
		} else {
			e.finish(in, data)
		}
		l.mu.Unlock()
		log(fmt.Sprintf("Study %s: %s", e.study.Name, e.study.Status.Conditions[0].Message))
	}
}

func (e *entry) finish(in *convert.Input, data *report.Data) {
	e.data, e.hash = data, in.Hash()
	e.study.Status = v1alpha1.SchedulingStudyStatus{Result: data.Result, Record: data.Record, ResultRun: &v1alpha1.RunRecord{Run: v1alpha1.Run{StartTime: metav1.NewTime(in.Now)}}}
	e.set(v1alpha1.PhaseSucceeded, data.Result.Summary)
}

func simulate(ctx context.Context, in *convert.Input) (*report.Data, error) {
	s, err := in.Study()
	if err != nil {
		return nil, err
	}
	var o study.Options
	if o.Tunings, err = run.Tune(ctx, s, o, func(int, study.Cell) {}); err != nil {
		return nil, err
	}
	result, err := run.Simulate(ctx, s, s.Shard(0, 1), o, true)
	if err != nil {
		return nil, err
	}
	return report.New(in, s, result.Samples, result.Outlook), nil
}
