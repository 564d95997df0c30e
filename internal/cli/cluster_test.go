package cli_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/apiserver"
	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestLongAStudyInAClusterGivesTheAnswersOfItsFiles(t *testing.T) {
	server, ctx := must.Get(apiserver.Start()), t.Context()
	t.Cleanup(func() { must.Do(server.Stop()) })
	kubeconfig, policy := filepath.Join(t.TempDir(), "kubeconfig"), filepath.Join(t.TempDir(), "lists.json")
	must.Do(os.WriteFile(kubeconfig, must.Get(must.Get(server.AddUser(envtest.User{Name: "owner", Groups: []string{"system:masters"}}, nil)).KubeConfig()), 0o600))

	files := filepath.Join(checkout.Root(), "examples", "decisions")
	set := must.Get(manifest.Read(ctx, []string{files}, nil))
	model, study := set.Models[0], set.Studies[0]
	model.Namespace, study.Namespace = "default", "default"
	must.Do(server.Client.Create(ctx, model))
	must.Do(server.Client.Create(ctx, study))
	there := []string{study.Name, "--kubeconfig", kubeconfig}
	compare := func(here []string, question ...string) {
		t.Helper()
		question = append(question, "-o", "json")
		if got, want := shopplan(t, append(question, there...)...), shopplan(t, append(question, here...)...); !bytes.Equal(got, want) {
			t.Errorf("%v gives\n%s\nand from the files\n%s", question, got, want)
		}
	}
	compare([]string{"-f", files, "--save-policy", policy}, "whatif")

	// The policy is of another method than a search would find, so the answers show that it is the one asked.
	shopplan(t, "next", "-f", files, "--method", "EDD", "--save-policy", policy)
	stored := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: "default", Name: "policy"}, Data: map[string]string{wire.PolicyKey: string(must.Get(os.ReadFile(policy)))}}
	must.Do(server.Client.Create(ctx, stored))
	study.Status.Policy = &v1alpha1.Policy{
		SavedMethod: v1alpha1.SavedMethod{Method: "EDD", ConfigMap: stored.Name}, TunedBy: v1alpha1.Run{Name: "run", Trigger: v1alpha1.TriggerRefresh, StartTime: metav1.Now()},
	}
	must.Do(server.Client.Status().Update(ctx, study))
	for _, question := range [][]string{{"whatif"}, {"overtime"}, {"quote", "--like", "Pin"}} {
		compare([]string{"-f", files, "--policy", policy}, question...)
	}

	said, err := exec.CommandContext(ctx, "shopplan", "overtime", "weekly", "--kubeconfig", kubeconfig).CombinedOutput()
	if err == nil || !strings.Contains(string(said), `namespace "default" has no study "weekly"`) {
		t.Errorf("%v: %s", err, said)
	}
}
