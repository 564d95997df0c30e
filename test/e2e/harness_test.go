//go:build e2e

// Package e2e tests the built image on a real node. Run it with `make e2e`.
package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	"k8s.io/client-go/kubernetes/scheme"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/config"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const (
	system   = "shopplan-system"
	patience = 5 * time.Minute
)

var kube client.WithWatch

func TestMain(m *testing.M) {
	if err := setUp(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func setUp() error {
	// These tests install and delete things, so they must never meet anybody's own cluster.
	if os.Getenv("CTR") == "" {
		return fmt.Errorf("run these tests with make e2e, which starts a cluster for them")
	}
	if _, err := ctr("images", "import", "--snapshotter", "native", "bin/image.tar"); err != nil {
		return err
	}
	cfg, err := config.GetConfig()
	if err != nil {
		return err
	}
	if err := v1alpha1.AddToScheme(scheme.Scheme); err != nil {
		return err
	}
	kube, err = client.NewWithWatch(cfg, client.Options{})
	return err
}

func run(stdin, name string, args ...string) (string, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return stdout.String(), fmt.Errorf("%s %s: %w\n%s", name, strings.Join(args, " "), err, stderr.String())
	}
	return stdout.String(), nil
}

func ctr(args ...string) (string, error) {
	command := strings.Fields(os.Getenv("CTR"))
	return run("", command[0], append(command[1:], args...)...)
}

// space is a namespace that enforces the "restricted" Pod Security Standard.
type space struct {
	testing.TB
	name string
}

// newSpace makes a namespace with the sample shop in it.
func newSpace(t testing.TB) *space {
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		GenerateName: "e2e-", Labels: map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
	s := &space{TB: t}
	s.must(kube.Create(t.Context(), namespace))
	s.name = namespace.Name
	s.kubectl("apply -f config/samples/auto-parts.yaml")
	t.Cleanup(func() {
		if t.Failed() {
			state, _ := s.try("", "get study,job,pod,configmap,event -o wide")
			log, _ := run("", "kubectl", "logs", "-n", system, "-l", "app.kubernetes.io/name=shopplan", "--tail=30")
			t.Log(state, log)
		}
		_, _ = s.try("", "delete study --all --wait=false")
	})
	return s
}

func (s *space) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// try runs kubectl in the namespace. The words of command are split at spaces; further arguments are not.
func (s *space) try(stdin, command string, args ...string) (string, error) {
	return run(stdin, "kubectl", append(append([]string{"-n", s.name}, strings.Fields(command)...), args...)...)
}

func (s *space) kubectl(command string, args ...string) string {
	s.Helper()
	out, err := s.try("", command, args...)
	s.must(err)
	return out
}

func (s *space) apply(manifest string) {
	s.Helper()
	_, err := s.try(manifest, "apply -f -")
	s.must(err)
}

// patch changes the study named s.
func (s *space) patch(spec string) {
	s.Helper()
	s.kubectl("patch study s --type=merge -p", "spec: "+spec)
}

// Fields of studies. A slow one has little work but less CPU, so it lasts seconds without loading the node.
const (
	quick = "replications: 20, methods: [{type: ATC}, {type: BestCase}]"
	slow  = "replications: 2400, methods: [{type: ATC}, {type: BestCase}], execution: {shards: 3, resources: {limits: {cpu: 50m}}}"
)

func study(name, fields string) string {
	return fmt.Sprintf("apiVersion: shopplan.dev/v1alpha1\nkind: SchedulingStudy\nmetadata: {name: %s}\nspec: {shopModelRef: {name: auto-parts}, %s}\n", name, fields)
}

func (s *space) eventually(what string, done func() bool) {
	s.Helper()
	if wait.PollUntilContextTimeout(s.Context(), 200*time.Millisecond, patience, true, func(context.Context) (bool, error) { return done(), nil }) != nil {
		s.Fatalf("gave up waiting for %s", what)
	}
}

func (s *space) get(name string) *v1alpha1.SchedulingStudy {
	s.Helper()
	object := &v1alpha1.SchedulingStudy{}
	s.must(kube.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: name}, object))
	return object
}

// expect waits for a condition of the present generation, and checks its message. An unexpected stall ends the wait.
func (s *space) expect(name, kind, reason, text string) {
	s.Helper()
	s.eventually(kind+" for "+reason, func() bool {
		object := s.get(name)
		for _, c := range object.Status.Conditions {
			switch {
			case c.Status != metav1.ConditionTrue || c.ObservedGeneration != object.Generation:
			case c.Type == kind && c.Reason == reason && strings.Contains(c.Message, text):
				return true
			case c.Type == v1alpha1.ConditionStalled:
				s.Fatalf("waiting for %s with %q, but stalled: %+v", reason, text, c)
			}
		}
		return false
	})
}

// withoutRecord is for comparing with a run that knows of no earlier one, and so says something else of past dates and of changes.
var withoutRecord = cmpopts.IgnoreFields(v1alpha1.Result{}, "Reliability", "Plan.Changes")

// expectResult waits for the study to be Ready, and checks its status against the command line's for the same manifests.
func (s *space) expectResult(name string) v1alpha1.SchedulingStudyStatus {
	s.Helper()
	s.expect(name, v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	status := s.get(name).Status
	out, err := run(s.kubectl("get -o yaml shop/auto-parts study/"+name), "bin/shopplan", "run", "-f", "-", "-o", "json", "--as-of", string(status.AsOf))
	s.must(err)
	var local v1alpha1.SchedulingStudy
	s.must(json.Unmarshal([]byte(out), &local))
	if diff := cmp.Diff(local.Status.Result, status.Result, withoutRecord); diff != "" || status.Winner == "" {
		s.Fatalf("the cluster and the command line differ:\n%s", diff)
	}
	return status
}

// expectOneRun is expectResult for a study that should have run exactly once.
func (s *space) expectOneRun(name string) {
	s.Helper()
	if status := s.expectResult(name); len(status.History) != 1 || meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionReconciling) {
		s.Errorf("%s: history %+v", name, status.History)
	}
}

func (s *space) pods() []corev1.Pod {
	s.Helper()
	var list corev1.PodList
	s.must(kube.List(s.Context(), &list, client.InNamespace(s.name)))
	return list.Items
}

// runningPod waits for a running pod that is not the given one.
func (s *space) runningPod(not string) (found corev1.Pod) {
	s.Helper()
	s.eventually("a running pod", func() bool {
		for _, found = range s.pods() {
			if found.Status.Phase == corev1.PodRunning && found.DeletionTimestamp == nil && found.Name != not {
				return true
			}
		}
		return false
	})
	return found
}

// expectCleanedUp waits until only the result's own ConfigMaps are left.
func (s *space) expectCleanedUp() { s.Helper(); s.expectNone(",!shopplan.dev/content") }

func (s *space) expectNothingLeft() { s.Helper(); s.expectNone("") }

func (s *space) expectNone(selector string) {
	s.Helper()
	s.eventually("every child to go", func() bool {
		return s.kubectl("get job,pod,configmap,serviceaccount,role,rolebinding -o name -l app.kubernetes.io/managed-by=shopplan"+selector) == ""
	})
}

// install applies config/default, and returns the operator's namespace.
func install(t testing.TB) *space {
	s := &space{t, system}
	s.kubectl("apply -k config/default")
	s.kubectl("rollout status deployment/shopplan --timeout=5m")
	return s
}

// inParallel runs scenarios against config/default, each in a namespace of its own.
func inParallel(t *testing.T, scenarios map[string]func(*space)) {
	install(t)
	for name, scenario := range scenarios {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			scenario(newSpace(t))
		})
	}
}
