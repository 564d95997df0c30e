// Record has a release's own program store objects in a real API server, and saves them as samples for later versions to open.
// Run it through `make record-release`.
//
// It also has the program save a policy of each kind, and a profile, with what it then made of them.
//
// Study "finished" has its result. Study "running" is the same study, with every shard in and the operator away.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/internal/test/apiserver"
)

const namespace = "default"

type recorder struct {
	*apiserver.Server
	kubeconfig, out string
}

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: record RELEASED-TREE INPUT-FOLDER OUTPUT-FOLDER, with absolute paths")
	}
	if err := record(context.Background(), os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func record(ctx context.Context, tree, inputs, out string) error {
	manifests := filepath.Join(inputs, "manifests.yaml")
	text, err := os.ReadFile(manifests)
	// The server takes its CRDs from the working folder's tree.
	if err := errors.Join(err, os.Mkdir(out, 0o755), os.Chdir(tree)); err != nil {
		return err
	}
	server, err := apiserver.Start()
	if err != nil {
		return err
	}
	defer func() { _ = server.Stop() }()
	r := &recorder{server, filepath.Join(server.ControlPlane.APIServer.CertDir, "kubeconfig"), out}
	if err := os.WriteFile(r.kubeconfig, server.KubeConfig, 0o600); err != nil {
		return err
	}
	operating, stop := context.WithCancel(ctx)
	defer stop()
	operator := r.shopplan(operating, "operator", "--worker-image=shopplan:released", "--log-level=error")
	model, study, _ := strings.Cut(string(text), "\n---\n")
	if err := errors.Join(operator.Start(), r.create(ctx, model), r.create(ctx, study)); err != nil {
		return err
	}
	if err := r.work(ctx, func() {}); err != nil {
		return err
	}
	if _, err := r.awaitJobs(ctx, 0); err != nil {
		return err
	}
	if err := r.create(ctx, strings.Replace(study, "name: finished", "name: running", 1)); err != nil {
		return err
	}
	if err := r.work(ctx, func() { stop(); _ = operator.Wait() }); err != nil {
		return err
	}
	return errors.Join(
		r.save(ctx, "shopplan.dev/v1alpha1", "ShopModel"), r.save(ctx, "shopplan.dev/v1alpha1", "SchedulingStudy"), r.save(ctx, "v1", "ConfigMap"),
		r.shopplan(ctx, "report", "finished", "--jobs", filepath.Join(out, "jobs.csv"), "--groups", filepath.Join(out, "groups.csv")).Run(),
		r.savePolicies(ctx, manifests), r.saveProfile(ctx, inputs),
	)
}

func (r *recorder) savePolicies(ctx context.Context, manifests string) (err error) {
	for _, method := range []string{"ATC", "TunedATC", "wide", "Optimized", "WorkList"} {
		policy := filepath.Join(r.out, "policy-"+method)
		err = errors.Join(err,
			r.shopplan(ctx, "next", "-f", manifests, "--method", method, "--save-policy", policy+".json").Run(),
			r.print(ctx, policy+".csv", "next", "-f", manifests, "--policy", policy+".json", "--depth=0", "--output=csv"))
	}
	return err
}

func (r *recorder) saveProfile(ctx context.Context, inputs string) error {
	return r.print(ctx, filepath.Join(r.out, "imported.yaml"), "import", filepath.Join(inputs, "export.csv"), "--history", filepath.Join(inputs, "history.csv"),
		"--save-profile", filepath.Join(r.out, "profile.yaml"), "--as-of=2026-12-21 06:00", "--time-zone=Europe/Berlin", "--shift=Mon-Fri 06:00-22:00",
		"--value=status:Confirmed=open", "--priority=low-first", "--machines=Saw=2", "--cv=0.2")
}

// print saves what a command prints.
func (r *recorder) print(ctx context.Context, path string, args ...string) error {
	printed, err := r.shopplan(ctx, args...).Output()
	return errors.Join(err, os.WriteFile(path, printed, 0o644))
}

func (r *recorder) shopplan(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "bin/shopplan", args...)
	cmd.Env, cmd.Stderr = []string{"KUBECONFIG=" + r.kubeconfig}, os.Stderr
	return cmd
}

func (r *recorder) create(ctx context.Context, manifest string) error {
	object := &unstructured.Unstructured{}
	if err := yaml.Unmarshal([]byte(manifest), object); err != nil {
		return err
	}
	object.SetNamespace(namespace)
	return r.Client.Create(ctx, object)
}

func (r *recorder) awaitJobs(ctx context.Context, n int) ([]batchv1.Job, error) {
	var list batchv1.JobList
	err := wait.PollUntilContextTimeout(ctx, time.Second, time.Minute, false, func(ctx context.Context) (bool, error) {
		err := r.Client.List(ctx, &list)
		return len(list.Items) == n, err
	})
	return list.Items, err
}

// work waits for a Kubernetes Job, calls first, and runs the Job's workers.
func (r *recorder) work(ctx context.Context, first func()) error {
	jobs, err := r.awaitJobs(ctx, 1)
	if err != nil {
		return fmt.Errorf("waiting for a Job: %w", err)
	}
	first()
	for index := range int(*jobs[0].Spec.Completions) {
		worker := r.shopplan(ctx, jobs[0].Spec.Template.Spec.Containers[0].Args...)
		worker.Env = append(worker.Env, "JOB_COMPLETION_INDEX="+strconv.Itoa(index))
		if err := worker.Run(); err != nil {
			return err
		}
	}
	return nil
}

// save goes without Go types, so that the samples owe nothing to this version's.
func (r *recorder) save(ctx context.Context, apiVersion, kind string) error {
	list := &unstructured.UnstructuredList{}
	list.SetAPIVersion(apiVersion)
	list.SetKind(kind + "List")
	if err := r.Client.List(ctx, list, client.InNamespace(namespace)); err != nil {
		return err
	}
	for i := range list.Items {
		list.Items[i].SetManagedFields(nil)
	}
	text, err := yaml.Marshal(list)
	return errors.Join(err, os.WriteFile(filepath.Join(r.out, kind+".yaml"), text, 0o644))
}
