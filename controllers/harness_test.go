package controllers_test

import (
	"context"
	"flag"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/prometheus/client_golang/prometheus"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	eventsv1 "k8s.io/api/events/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/retry"
	testclock "k8s.io/utils/clock/testing"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/config"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/controllers"
	engine "github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/apiserver"
)

var cluster *apiserver.Server

func TestMain(m *testing.M) {
	// The fuzz targets need no server, and one that a fuzzing process starts outlives it.
	if flag.Parse(); flag.Lookup("test.fuzz").Value.String() != "" && flag.Lookup("test.run").Value.String() == "^$" {
		os.Exit(m.Run())
	}
	var err error
	if cluster, err = apiserver.Start(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	code := m.Run()
	_ = cluster.Stop()
	os.Exit(code)
}

const shopSpec = `
machineGroups: [{name: saw}, {name: mill, machines: 2}]
jobs:
  - {name: a, due: 20, operations: [{group: saw, time: 10, stdDev: 4}, {group: mill, time: 8, stdDev: 3}]}
  - {name: b, due: 15, weight: 2, operations: [{group: mill, time: 5, stdDev: 2}, {group: saw, time: 9, stdDev: 5}]}
`

// world is a namespace with an operator of its own, whose clock the test moves. It holds at most one study.
type world struct {
	*testing.T
	namespace string
	clock     *testclock.FakeClock
	workers   controllers.Workers
	metrics   *prometheus.Registry
	manager   manager.Manager
	stop      func()
	name      string
	pokes     int
	// modelReads counts the operator's requests for the whole model.
	modelReads atomic.Int64
}

func newWorld(t *testing.T) *world {
	t.Parallel()
	return newLoneWorld(t)
}

// newLoneWorld is for a test that changes the whole cluster, and so has to end before the others begin.
func newLoneWorld(t *testing.T) *world {
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{GenerateName: "test-"}}
	w := &world{T: t, clock: testclock.NewFakeClock(time.Now()), workers: controllers.Workers{Image: "worker:1", MaxShards: 64}, name: "study"}
	w.must(cluster.Client.Create(t.Context(), namespace))
	w.namespace = namespace.Name
	w.start()
	return w
}

func (w *world) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *world) start() {
	var err error
	cfg := rest.CopyConfig(cluster.Config)
	cfg.Wrap(func(next http.RoundTripper) http.RoundTripper { return modelCounter{next, w} })
	w.manager, err = manager.New(cfg, manager.Options{
		Scheme: cluster.Scheme, Cache: controllers.CacheOptions([]string{w.namespace}),
		Metrics: server.Options{BindAddress: "0"}, Controller: config.Controller{SkipNameValidation: new(true)},
	})
	w.must(err)
	w.metrics = prometheus.NewPedanticRegistry()
	w.must(controllers.Setup(w.Context(), w.manager, controllers.Options{Workers: w.workers, Metrics: w.metrics, Clock: w.clock}))
	ctx, cancel := context.WithCancel(w.Context())
	var running sync.WaitGroup
	running.Go(func() { _ = w.manager.Start(ctx) })
	w.stop = func() { cancel(); running.Wait() }
	w.Cleanup(w.stop)
}

type modelCounter struct {
	next http.RoundTripper
	*world
}

func (c modelCounter) RoundTrip(r *http.Request) (*http.Response, error) {
	if strings.HasSuffix(r.URL.Path, "/shopmodels/shop") {
		c.modelReads.Add(1)
	}
	return c.next.RoundTrip(r)
}

func (w *world) restart() { w.stop(); w.start() }

func (w *world) meta(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: w.namespace, Name: name}
}

func (w *world) createModel() {
	model := &v1alpha1.ShopModel{ObjectMeta: w.meta("shop")}
	w.must(yaml.UnmarshalStrict([]byte(shopSpec), &model.Spec))
	w.must(cluster.Client.Create(w.Context(), model))
}

// createStudy makes a quick study, with further fields of its spec in YAML.
func (w *world) createStudy(fields string) {
	s := &v1alpha1.SchedulingStudy{ObjectMeta: w.meta(w.name)}
	s.Labels = map[string]string{"app.kubernetes.io/instance": "argo"}
	w.must(yaml.UnmarshalStrict([]byte("{shopModelRef: {name: shop}, replications: 12, methods: [{type: ATC}, {type: WorstCase}]}"), &s.Spec))
	w.must(yaml.UnmarshalStrict([]byte(fields), &s.Spec))
	w.must(cluster.Client.Create(w.Context(), s))
}

func (w *world) create(fields string) { w.createModel(); w.createStudy(fields) }

func get[T any, P interface {
	*T
	client.Object
}](w *world, name string) P {
	w.Helper()
	object := P(new(T))
	w.must(cluster.Client.Get(w.Context(), client.ObjectKey{Namespace: w.namespace, Name: name}, object))
	return object
}

func update[T any, P interface {
	*T
	client.Object
}](w *world, name string, change func(P)) {
	w.Helper()
	w.must(retry.RetryOnConflict(wait.Backoff{Steps: 50, Duration: 10 * time.Millisecond}, func() error {
		object := get[T, P](w, name)
		change(object)
		return cluster.Client.Update(w.Context(), object)
	}))
}

func (w *world) study() *v1alpha1.SchedulingStudy { return get[v1alpha1.SchedulingStudy](w, w.name) }

func (w *world) edit(change func(*v1alpha1.SchedulingStudySpec)) {
	update(w, w.name, func(s *v1alpha1.SchedulingStudy) { change(&s.Spec) })
}

func (w *world) annotate(key, value string) {
	update(w, w.name, func(s *v1alpha1.SchedulingStudy) { metav1.SetMetaDataAnnotation(&s.ObjectMeta, key, value) })
}

// settle returns the status after a reconcile that began later than this call, so that a test
// can tell that something has not happened. It edits a field that changes nothing else here.
func (w *world) settle() status {
	w.Helper()
	w.pokes++
	w.edit(func(spec *v1alpha1.SchedulingStudySpec) {
		if spec.Schedule == "" {
			spec.StartingDeadlineSeconds = new(int64(w.pokes))
		} else {
			spec.Schedule += " "
		}
	})
	return w.await("a reconcile", func(status) bool { return true })
}

// moveClock sets the time and wakes the controller, whose own timers follow real time.
func (w *world) moveClock(to time.Time) {
	w.clock.SetTime(to)
	w.annotate("test/clock", strconv.FormatInt(to.UnixNano(), 10))
}

func (w *world) eventually(what string, done func() bool) {
	w.Helper()
	if wait.PollUntilContextTimeout(w.Context(), 20*time.Millisecond, time.Minute, true, func(context.Context) (bool, error) { return done(), nil }) != nil {
		state, _ := yaml.Marshal(w.study().Status)
		w.Fatalf("gave up waiting for %s:\n%s", what, state)
	}
}

type status = *v1alpha1.SchedulingStudyStatus

// await waits for a status of the present generation.
func (w *world) await(what string, done func(status) bool) status {
	w.Helper()
	var s *v1alpha1.SchedulingStudy
	w.eventually(what, func() bool { s = w.study(); return s.Status.ObservedGeneration == s.Generation && done(&s.Status) })
	return &s.Status
}

// awaitCondition waits until a condition is true for a reason, and returns its message.
func (w *world) awaitCondition(kind, reason string) string {
	w.Helper()
	var c *metav1.Condition
	w.await(kind+" for "+reason, func(s status) bool {
		c = meta.FindStatusCondition(s.Conditions, kind)
		return c != nil && c.Status == metav1.ConditionTrue && c.Reason == reason
	})
	return c.Message
}

func (w *world) jobs() []batchv1.Job {
	var list batchv1.JobList
	w.must(cluster.Client.List(w.Context(), &list, client.InNamespace(w.namespace)))
	return list.Items
}

// job waits for the active run's present Kubernetes Job to be the only one, and to differ from those given.
func (w *world) job(former ...*batchv1.Job) (job *batchv1.Job) {
	w.Helper()
	w.await("a Job", func(s status) bool {
		jobs := w.jobs()
		if s.ActiveRun == nil || len(jobs) != 1 || jobs[0].Name != fmt.Sprintf("%s-%d", s.ActiveRun.Name, s.ActiveRun.Attempt) {
			return false
		}
		job = &jobs[0]
		return len(former) == 0 || former[0].UID != job.UID
	})
	return job
}

func (w *world) work(job *batchv1.Job, indexes ...int) {
	w.Helper()
	w.must(cluster.Work(w.Context(), job, indexes...))
}

// finish does the active run's work, and checks that the result is the engine's own for the present input.
func (w *world) finish(former ...*batchv1.Job) status {
	w.Helper()
	job := w.job(former...)
	zero := w.study().Status.ActiveRun.TimeZero.Time
	w.work(job)
	got := w.await("the result", func(s status) bool { return s.ResultRun != nil && s.ResultRun.Name == job.Labels["shopplan.dev/run"] })
	input := &convert.Input{Model: get[v1alpha1.ShopModel](w, "shop").Spec, Experiment: w.study().Spec.Experiment}
	input.Now = zero
	s, err := input.Study()
	w.must(err)
	samples, err := s.Run(w.Context(), s.Shard(0, 1), engine.Options{})
	w.must(err)
	// What a result says of past dates and of changes depends on earlier runs, and has tests of its own.
	if diff := cmp.Diff(input.Result(s, samples), got.Result, cmpopts.IgnoreFields(v1alpha1.Result{}, "Reliability", "Plan.Changes")); diff != "" {
		w.Fatal(diff)
	}
	return got
}

// addPod stands in for the Job controller and the kubelet.
func (w *world) addPod(job *batchv1.Job, phase corev1.PodPhase, worker corev1.ContainerState) {
	w.addPodAt(job, 0, corev1.PodStatus{Phase: phase, ContainerStatuses: []corev1.ContainerStatus{{Name: "worker", State: worker}}})
}

func (w *world) addPodAt(job *batchv1.Job, index int, status corev1.PodStatus) *corev1.Pod {
	template := job.Spec.Template.DeepCopy()
	pod := &corev1.Pod{ObjectMeta: template.ObjectMeta, Spec: template.Spec}
	pod.Namespace, pod.GenerateName, pod.Spec.NodeName = w.namespace, job.Name+"-", "node"
	pod.Annotations[batchv1.JobCompletionIndexAnnotation] = strconv.Itoa(index)
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	w.must(cluster.Client.Create(w.Context(), pod))
	pod.Status = status
	w.must(cluster.Client.Status().Update(w.Context(), pod))
	return pod
}

func (w *world) killForMemory(job *batchv1.Job) {
	w.addPod(job, corev1.PodFailed, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: 137, Reason: "OOMKilled"}})
	w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonOOMKilled)
}

func (w *world) awaitEvent(reason string) {
	w.Helper()
	w.eventually("the event "+reason, func() bool {
		var list eventsv1.EventList
		w.must(cluster.Client.List(w.Context(), &list, client.InNamespace(w.namespace), client.MatchingFields{"reason": reason}))
		return len(list.Items) > 0
	})
}

func (w *world) expectRuns(want v1alpha1.RunCounts, active bool) {
	w.Helper()
	if s := w.settle(); s.RunCounts != want || (s.ActiveRun != nil) != active {
		w.Fatalf("runs %+v and active run %+v; want %+v and %v", s.RunCounts, s.ActiveRun, want, active)
	}
}
