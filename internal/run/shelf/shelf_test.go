package shelf_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/shelf"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/apiserver"
	"github.com/shopplan/shopplan/internal/test/must"
)

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	if wait.PollUntilContextTimeout(t.Context(), 50*time.Millisecond, 2*time.Minute, true, func(context.Context) (bool, error) { return done(), nil }) != nil {
		t.Fatal("gave up waiting for", what)
	}
}

func TestAClusterGivesOnlyWhatAStudyOwns(t *testing.T) {
	server := must.Get(apiserver.Start())
	stop := sync.OnceFunc(func() { _ = server.Stop() })
	t.Cleanup(stop)
	check := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	for _, meta := range []metav1.ObjectMeta{{Namespace: "default", Name: "owner"}, {Namespace: "default", Name: "thief"}, {Namespace: "kube-public", Name: "unlisted"}} {
		s := &v1alpha1.SchedulingStudy{ObjectMeta: meta, Spec: v1alpha1.SchedulingStudySpec{ShopModelRef: v1alpha1.ShopModelRef{Name: "shop"}}}
		if check(server.Client.Create(t.Context(), s)); s.Name == "owner" {
			check(server.Client.Create(t.Context(), &corev1.ConfigMap{
				ObjectMeta: metav1.ObjectMeta{
					Namespace: "default", Name: wire.ReportName("run"),
					OwnerReferences: []metav1.OwnerReference{*metav1.NewControllerRef(s, v1alpha1.GroupVersion.WithKind(v1alpha1.SchedulingStudyKind))},
				},
				BinaryData: map[string][]byte{wire.ReportKey: must.Get(wire.EncodeReport(&report.Data{Detailed: 7}))},
			}))
		}
	}
	cluster := shelf.NewCluster(server.Client, []string{"default"}, func(string) {})
	studies := must.Get(cluster.Studies(t.Context()))
	if len(studies) != 2 {
		t.Fatalf("%+v", studies)
	}
	for _, s := range studies {
		s.Status.ResultRun = &v1alpha1.RunRecord{Run: v1alpha1.Run{Name: "run"}}
		if data, err := cluster.Report(t.Context(), &s); s.Name == "owner" && (err != nil || data.Detailed != 7) || s.Name == "thief" && (err == nil || !strings.Contains(err.Error(), "does not belong")) {
			t.Errorf("%s: %v, %v", s.Name, data, err)
		}
	}

	// An account with rights in one of its two namespaces.
	check(server.Client.Create(t.Context(), &rbacv1.RoleBinding{
		ObjectMeta: metav1.ObjectMeta{Namespace: "default", Name: "site"},
		RoleRef:    rbacv1.RoleRef{Kind: "ClusterRole", Name: "cluster-admin"}, Subjects: []rbacv1.Subject{{Kind: "User", Name: "site"}},
	}))
	site := must.Get(client.New(must.Get(server.AddUser(envtest.User{Name: "site"}, nil)).Config(), client.Options{Scheme: server.Scheme}))
	eventually(t, "the other namespace's studies", func() bool {
		said := ""
		listed, err := shelf.NewCluster(site, []string{"default", "deleted"}, func(message string) { said = message }).Studies(t.Context())
		return err == nil && len(listed) == 2 && strings.Contains(said, `"deleted"`)
	})
	if _, err := shelf.NewCluster(site, []string{"deleted"}, func(string) {}).Studies(t.Context()); err == nil {
		t.Error("a site with no rights at all shows no error")
	}

	stop()
	eventually(t, "an error with the studies last seen", func() bool { last, err := cluster.Studies(t.Context()); return err != nil && len(last) == 2 })
}

func TestManifestsAreRunAgainWhenTheyChange(t *testing.T) {
	const text = `{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: shop}, spec: {machineGroups: [{name: saw}], jobs: [{name: a, due: 0, operations: [{group: saw, time: TIME}]}]}}
---
{apiVersion: shopplan.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: s}, spec: {shopModelRef: {name: shop}, replications: 1, methods: [{type: ATC}]}}`
	paths, local := []string{t.TempDir()}, &shelf.Local{}
	save := func(time string) {
		if err := os.WriteFile(filepath.Join(paths[0], "shop.yaml"), []byte("# "+time+"\n"+strings.Replace(text, "TIME", time, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	load := func() error {
		set, err := manifest.Read(t.Context(), paths, nil)
		if err != nil {
			return err
		}
		return local.Load(set)
	}
	expect := func(phase v1alpha1.Phase, tardiness float64) {
		t.Helper()
		eventually(t, string(phase), func() bool {
			s := must.Get(local.Studies(t.Context()))[0]
			return s.Status.Phase == phase && *must.Get(local.Report(t.Context(), &s)).Result.MeanTardiness == tardiness
		})
	}
	save("5")
	seen := shelf.Stamp(paths)
	if err := load(); err != nil {
		t.Fatal(err)
	}
	go local.Follow(t.Context(), paths, seen, load, func(string) {})
	expect(v1alpha1.PhaseSucceeded, 5)
	save("70")
	expect(v1alpha1.PhaseSucceeded, 70)
	save("soon")
	expect(v1alpha1.PhaseFailed, 70)
}

// Each night is a new site, so the record can only have come from its file.
func TestTheRecordOutlivesTheSite(t *testing.T) {
	const text = `{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: shop}, spec: {asOf: "2027-01-%sT06:00:00Z", machineGroups: [{name: saw}], jobs: [{name: %s, due: 0, operations: [{group: saw, time: 5}]}]}}
---
{apiVersion: shopplan.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: s}, spec: {shopModelRef: {name: shop}, replications: 1, methods: [{type: ATC}]}}`
	state := t.TempDir()
	for _, night := range []struct {
		day, job  string
		due, kept int32
	}{{"11", "a", 0, 0}, {"12", "b", 1, 1}, {"13", "b", 2, 1}} {
		local := &shelf.Local{State: state}
		if err := local.Load(must.Get(manifest.Read(t.Context(), []string{"-"}, strings.NewReader(fmt.Sprintf(text, night.day, night.job))))); err != nil {
			t.Fatal(err)
		}
		local.Run(t.Context(), func(string) {})
		if record := must.Get(local.Studies(t.Context()))[0].Status.Record; record == nil || record.Due != night.due || record.Kept != night.kept {
			t.Errorf("on the %sth the record is %+v, want %d of %d kept", night.day, record, night.kept, night.due)
		}
	}
}
