//go:build e2e

package e2e

import (
	"crypto/tls"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

func (s *space) can(user, action string) bool {
	out, _ := s.try("", "auth can-i --as "+user+" "+action)
	return strings.HasPrefix(out, "yes")
}

// scrape reads a pod's metrics with a bearer token, or with none.
func (s *space) scrape(podIP, token string) (int, string) {
	request, err := http.NewRequestWithContext(s.Context(), http.MethodGet, fmt.Sprintf("https://%s:8443/metrics", podIP), nil)
	s.must(err)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+strings.TrimSpace(token))
	}
	// The operator's default certificate is self-signed.
	response, err := (&http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true}}).RoundTrip(request)
	s.must(err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	s.must(err)
	return response.StatusCode, string(body)
}

func TestSecurity(t *testing.T) {
	inParallel(t, map[string]func(*space){
		"a worker reaches only its own run's ConfigMaps": func(s *space) {
			var runs []string
			for _, name := range []string{"mine", "other"} {
				s.apply(study(name, quick+", execution: {nodeSelector: {disk: gold}}"))
				s.expect(name, v1alpha1.ConditionReconciling, v1alpha1.ReasonUnschedulable, "")
				runs = append(runs, s.get(name).Status.ActiveRun.Name)
			}
			as := " --token=" + strings.TrimSpace(s.kubectl("create token "+runs[0]))
			replace := func(name string) error {
				_, err := s.try(s.kubectl("get -o yaml configmap "+name), "replace -f -"+as)
				return err
			}
			s.kubectl("get configmap " + wire.InputName(runs[0]) + as)
			s.must(replace(wire.ShardName(runs[0], 0)))
			refusals := []error{replace(wire.InputName(runs[0])), replace(wire.ShardName(runs[1], 0))}
			for _, command := range []string{
				"get configmap " + wire.InputName(runs[1]), "get configmaps", "create configmap new",
				"delete configmap " + wire.ShardName(runs[0], 0), "get secrets", "get study mine",
			} {
				_, err := s.try("", command+as)
				refusals = append(refusals, err)
			}
			for i, err := range refusals {
				if err == nil || !strings.Contains(strings.ToLower(err.Error()), "forbidden") {
					s.Errorf("attempt %d was not refused: %v", i, err)
				}
			}
		},
		"the operator has no Secrets and cannot write a spec": func(s *space) {
			const operator = "system:serviceaccount:" + system + ":shopplan"
			if !s.can(operator, "create jobs") {
				s.Error("the operator cannot create Jobs")
			}
			for _, action := range []string{"get secrets", "list secrets", "create pods", "update study", "patch shop", "escalate roles", "bind clusterroles"} {
				if s.can(operator, action) {
					s.Errorf("the operator may %s", action)
				}
			}
		},
		"view and edit include the resources": func(s *space) {
			s.kubectl("create rolebinding view --clusterrole=view --user=viewer")
			s.kubectl("create rolebinding edit --clusterrole=edit --user=editor")
			s.eventually("aggregation", func() bool { return s.can("viewer", "list study") && s.can("editor", "create shop") })
			if s.can("viewer", "create study") || s.can("editor", "update study --subresource=status") {
				s.Error("the roles give too much")
			}
		},
		"metrics need authorisation": func(s *space) {
			s.apply(study("s", quick))
			s.expectResult("s")
			address := (&space{s.TB, system}).runningPod("").Status.PodIP
			anonymous, _ := s.scrape(address, "")
			stranger, _ := s.scrape(address, s.kubectl("create token default"))
			_, body := s.scrape(address, s.metricsReader())
			want := fmt.Sprintf(`shopplan_study_runs_total{namespace=%q,outcome="succeeded",study="s"} 1`, s.name)
			if anonymous != http.StatusUnauthorized || stranger != http.StatusForbidden || !strings.Contains(body, want) {
				s.Errorf("anonymous %d, stranger %d, reader:\n%.2000s", anonymous, stranger, body)
			}
		},
	})
}
