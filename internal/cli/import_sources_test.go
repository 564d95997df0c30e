package cli_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/test/must"
)

func importFrom(t *testing.T, stdin string, args ...string) (said string, code int) {
	cmd := exec.CommandContext(t.Context(), "shopplan", append([]string{"import", "--retries=0"}, args...)...)
	cmd.Stdin = strings.NewReader(stdin)
	out, _ := cmd.CombinedOutput()
	return string(out), cmd.ProcessState.ExitCode()
}

func wantIn(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
}

func odataOrder(name string) string {
	return `{"__metadata":{"uri":"Orders('` + name + `')"},"Order":"` + name + `","Quantity":"10.000",
		"DueDate":"/Date(1797811200000)/","DueTime":"PT14H00M00S","Status":"Released","to_Operation":{"results":[
		{"Operation":"0010","WorkCenter":"Saw","Duration":"PT01H30M00S","Status":"Completed"},
		{"Operation":"0020","WorkCenter":"Mill","Duration":"PT00H45M00S","Status":"Open"}]}}`
}

func TestAnImportTakesEveryPageOrLeavesTheModel(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch last := r.URL.Query().Has("$skiptoken"); {
		case r.URL.Path == "/none":
			fmt.Fprint(w, `{"d":{"results":[]}}`)
		case !last:
			fmt.Fprintf(w, `{"d":{"__count":"3","results":[%s,%s],"__next":"?$skiptoken=2"}}`, odataOrder("A"), odataOrder("B"))
		case r.URL.Path == "/whole":
			fmt.Fprintf(w, `{"d":{"results":[%s]}}`, odataOrder("C"))
		case r.URL.Path == "/short":
			fmt.Fprint(w, `{"d":{"results":[]}}`)
		default:
			w.WriteHeader(http.StatusInternalServerError)
		}
	}))
	t.Cleanup(server.Close)
	path := filepath.Join(t.TempDir(), "shop.yaml")
	said, code := importFrom(t, "", server.URL+"/whole", "--out", path, "--time-zone=America/Chicago", "--as-of=2026-12-18T06:00:00-06:00")
	if code != 0 {
		t.Fatal(said)
	}
	model := string(must.Get(os.ReadFile(path)))
	wantIn(t, model, "name: A", "name: C", "quantity: 10\n", `dueAt: "2026-12-21T14:00:00-06:00"`, "completed: 1", `{group: Mill, label: "0020", time: 45}`)

	for from, want := range map[string]string{
		server.URL + "/failing": "page 2: the server answers 500",
		server.URL + "/short":   "there are 3 rows, and sends 2",
		server.URL + "/none":    "--allow-shrink",
		"-":                     "standard input: it is one page, and says that there are more",
	} {
		said, code := importFrom(t, `{"d":{"results":[`+odataOrder("A")+","+odataOrder("B")+`],"__next":"more"}}`, from, "--out", path)
		if wantIn(t, said, want, "left as it was"); code != 1 || string(must.Get(os.ReadFile(path))) != model {
			t.Errorf("%s ends with %d, or changes the model", from, code)
		}
	}

	cluster := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("the cluster gets %s", r.URL) }))
	t.Cleanup(cluster.Close)
	config := filepath.Join(t.TempDir(), "kubeconfig")
	const kubeconfig = `{current-context: c, contexts: [{name: c, context: {cluster: c}}], clusters: [{name: c, cluster: {server: %q}}]}`
	must.Do(os.WriteFile(config, fmt.Appendf(nil, kubeconfig, cluster.URL), 0o600))
	said, _ = importFrom(t, "", server.URL+"/failing", "--apply", "--kubeconfig", config)
	wantIn(t, said, "page 2: the server answers 500", "The model in the cluster is left as it was")
}

func TestAnImportReadsJSONLinesFromStandardInput(t *testing.T) {
	const lines = `{"order":"A","machine":{"name":"Saw"},"minutes":1.250,"due":90}
{"order":"B","machine":{"name":"Saw"},"minutes":2,"due":60}`
	said, _ := importFrom(t, lines, "-", "--decimal=comma")
	wantIn(t, said, "{group: Saw, time: 1.25}", "name: B")
}

func TestAnImportTellsReportsApartByTheirQueries(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/csv; charset=windows-1250")
		if r.URL.Query().Get("report") == "machines" {
			w.Header().Set("Last-Modified", "Mon, 07 Jan 2019 04:30:00 GMT")
			fmt.Fprint(w, "group,machines\nCi\xeacie,2\n")
			return
		}
		w.Header().Set("Last-Modified", "Mon, 06 Jan 2020 04:30:00 GMT")
		fmt.Fprint(w, "order,group,time,due\nA,Ci\xeacie,30,2020-01-08\n")
	}))
	t.Cleanup(server.Close)
	path := filepath.Join(t.TempDir(), "shop.yaml")
	sources := []string{server.URL + "/export?report=ops&key=hush", server.URL + "/export?report=machines&key=hush"}
	said, code := importFrom(t, "", append(sources, "--out", path)...)
	if wantIn(t, said, "/export: operations", "/export#2: machines"); code != 0 || strings.Contains(said, "hush") {
		t.Fatal(said)
	}
	wantIn(t, string(must.Get(os.ReadFile(path))), "name: export\n", `asOf: "2020-01-06T04:30:00Z"`, "{name: Cięcie, machines: 2}")

	said, _ = importFrom(t, "", append(sources, "--encoding=windows-1252")...)
	wantIn(t, said, "{name: Ciêcie, machines: 2}")
}
