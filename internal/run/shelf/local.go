package shelf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/report"
)

// Local is the studies of some manifests, which it runs itself. The zero value is empty.
type Local struct {
	// State, if set, is the folder in which each study's last plan and running record are kept.
	State string

	mu      sync.Mutex
	entries []*entry
	faults  []string
	// active is the run under way, if there is one.
	active *activeRun
}

// entry is a study, with the status that a cluster would give it.
type entry struct {
	study v1alpha1.SchedulingStudy
	// model is nil for a study that only the state folder has told of so far.
	model *v1alpha1.ShopModel
	last  *result
}

type activeRun struct {
	entry *entry
	task
	cancel context.CancelFunc
}

// ErrNoStudy is for manifests that are valid, and have nothing to show.
var ErrNoStudy = errors.New("the files hold no SchedulingStudy; add one with -f")

func (e *entry) set(phase v1alpha1.Phase, message string) {
	ready := metav1.Condition{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse, Message: message}
	if phase == v1alpha1.PhaseSucceeded {
		ready.Status = metav1.ConditionTrue
	}
	e.study.Status.Phase, e.study.Status.Conditions = phase, []metav1.Condition{ready}
}

// task returns what a run of the entry would do now.
func (e *entry) task() task {
	in := &convert.Input{Model: e.model.Spec, Experiment: e.study.Spec.Experiment, Now: time.Now().Truncate(time.Second)}
	return task{study: e.study, modelTime: convert.ModelTime(e.model), input: in, hash: in.Hash(), last: e.last}
}

// show makes a result the entry's.
func (e *entry) show(r *result) {
	e.last = r
	e.study.Status = v1alpha1.SchedulingStudyStatus{
		Result: r.data.Result, Record: r.data.Record, ModelTime: new(metav1.NewTime(r.modelTime)),
		ResultRun: &v1alpha1.RunRecord{Run: v1alpha1.Run{StartTime: metav1.NewTime(r.data.Input.Now)}},
	}
	e.set(v1alpha1.PhaseSucceeded, r.data.Result.Summary)
}

// review marks the entry as running, unless its result is that of its input.
func (e *entry) review() {
	wanted := e.task()
	// A model with dates and no asOf is another shop each time that it is exported, even if nothing in it has changed.
	if e.last == nil || e.last.hash != wanted.hash || !wanted.modelTime.Equal(e.last.modelTime) && !e.last.data.Input.SameShopAt(wanted.input.Now) {
		e.set(v1alpha1.PhaseRunning, "It is being simulated on this computer.")
		return
	}
	e.last.modelTime = wanted.modelTime
	e.show(e.last)
}

// Studies lists them.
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
	if e := l.find(s); e != nil && e.last != nil {
		return e.last.data, nil
	}
	return nil, fmt.Errorf("study %q has left the manifests", s.Name)
}

// Faults lists what keeps the manifests from being used.
func (l *Local) Faults() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.faults
}

func (l *Local) find(s *v1alpha1.SchedulingStudy) *entry {
	namespace := cmp.Or(s.Namespace, metav1.NamespaceDefault)
	i := slices.IndexFunc(l.entries, func(e *entry) bool { return e.study.Namespace == namespace && e.study.Name == s.Name })
	if i < 0 {
		return nil
	}
	return l.entries[i]
}

// Load takes the studies of a set. Each keeps its last result until [Local.Run] has a new one.
func (l *Local) Load(set *manifest.Set) error {
	if len(set.Studies) == 0 {
		return ErrNoStudy
	}
	models := make([]*v1alpha1.ShopModel, len(set.Studies))
	for i, s := range set.Studies {
		model, err := set.ModelOf(s)
		if err != nil {
			return err
		}
		// A model that says nothing of its time is as old as its file.
		if models[i] = new(*model); convert.ModelTime(model).IsZero() {
			models[i].CreationTimestamp = metav1.Now()
			if info, err := os.Stat(set.FileOf[model]); err == nil {
				models[i].CreationTimestamp = metav1.NewTime(info.ModTime())
			}
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	var entries []*entry
	for i, s := range set.Studies {
		e := cmp.Or(l.find(s), &entry{})
		status := e.study.Status
		e.study, e.model = *s, models[i]
		e.study.Namespace, e.study.Generation, e.study.Status = cmp.Or(s.Namespace, metav1.NamespaceDefault), 0, status
		e.review()
		entries = append(entries, e)
	}
	l.entries, l.faults = entries, nil
	if a := l.active; a != nil && (!slices.Contains(entries, a.entry) || !a.serves(a.entry.task())) {
		a.cancel()
	}
	return nil
}

// Fail notes why the manifests cannot be used. The studies keep their plans, since a file may only be half written.
func (l *Local) Fail(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.faults = strings.Split(err.Error(), "\n")
	if problems, listed := errors.AsType[manifest.Problems](err); listed {
		l.faults = nil
		for _, problem := range problems {
			l.faults = append(l.faults, problem.String())
		}
	}
}

// Run simulates the studies that have no result for their input, one after another, until there is none.
func (l *Local) Run(ctx context.Context, log func(string)) {
	for ctx.Err() == nil {
		current, cancel := context.WithCancel(ctx)
		active := l.begin(cancel)
		if active == nil {
			cancel()
			return
		}
		r, err := active.run(current)
		say := func(message string) { log(fmt.Sprintf("Study %s: %s", active.study.Name, message)) }
		cancelled := current.Err() != nil
		if cancel(); err == nil && !cancelled && l.State != "" {
			l.keep(&active.study, r, say)
		}
		l.end(r, err, cancelled, say)
	}
}

func (l *Local) begin(cancel context.CancelFunc) *activeRun {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, e := range l.entries {
		if e.study.Status.Phase == v1alpha1.PhaseRunning {
			l.active = &activeRun{e, e.task(), cancel}
			return l.active
		}
	}
	return nil
}

func (l *Local) end(r *result, err error, cancelled bool, say func(string)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	e, hash := l.active.entry, l.active.hash
	switch l.active = nil; {
	case cancelled:
	case err == nil:
		e.show(r)
		e.review()
		say(r.data.Result.Plan.Summary)
	case hash == e.task().hash:
		e.set(v1alpha1.PhaseFailed, err.Error())
		say(err.Error())
	}
}
