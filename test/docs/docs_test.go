// Package docs tests the manual: its commands run, what it shows them print is true, its manifests are valid,
// and its links lead somewhere. The end-to-end tests run the commands that need a cluster.
package docs

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/shopplan/shopplan/internal/cli"
	"github.com/shopplan/shopplan/internal/test/manual"
	"github.com/shopplan/shopplan/internal/test/must"
)

const root = "../.."

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"shopplan": func() { os.Exit(cli.Main()) }})
}

// checkout copies what the commands read. The paper's study is cut down, as it takes minutes.
func checkout(t *testing.T) string {
	dir := t.TempDir()
	for _, folder := range []string{"config", "examples"} {
		if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
			t.Fatal(err)
		}
	}
	paper := filepath.Join(dir, "config/samples/paper.yaml")
	if err := os.WriteFile(paper, []byte(strings.ReplaceAll(string(must.Get(os.ReadFile(paper))), "replications: 1000", "replications: 2")), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

// The dry runs get an empty cache, as a new machine has.
func TestMakeTargets(t *testing.T) {
	for _, page := range must.Get(manual.Pages(root)) {
		for _, block := range page.Blocks {
			for _, command := range block.Commands() {
				if words := strings.Fields(command); block.Language == "sh" && words[0] == "make" {
					run(t, root, "make --dry-run CACHE="+t.TempDir()+" "+words[1], "")
				}
			}
		}
	}
	if got, want := must.Get(os.ReadFile(filepath.Join(root, "Makefile"))), "shopplan run -f config/samples --study quickstart"; !strings.Contains(string(got), want) {
		t.Errorf("make sample no longer runs %s", want)
	}
}

func TestLongCommandsAndManifests(t *testing.T) {
	for _, page := range must.Get(manual.Pages(root)) {
		t.Run(page.Path, func(t *testing.T) {
			dir, printed := checkout(t), ""
			for _, block := range page.Blocks {
				switch {
				case block.Language == "yaml" && strings.HasPrefix(block.Text, "apiVersion: shopplan.dev"):
					run(t, dir, "shopplan validate -f -", block.Text)
				case block.Language == "sh":
					printed = ""
					for _, command := range block.Commands() {
						printed += runOffline(t, &dir, command)
					}
				case block.Language == "text" && runtime.GOARCH == "amd64": // Elsewhere the last digits may differ.
					for line := range strings.Lines(block.Text) {
						if line = strings.TrimSpace(line); line != "..." && !strings.Contains(printed, line) {
							t.Errorf("the page shows %q, but the command prints:\n%s", line, printed)
						}
					}
				}
			}
		})
	}
}

func runOffline(t *testing.T, dir *string, command string) string {
	switch words := strings.Fields(command); {
	case words[0] == "cd":
		*dir = filepath.Join(*dir, words[1])
	case words[0] == "make" && words[1] == "sample":
		return run(t, *dir, "shopplan run -f config/samples --study quickstart", "")
	case words[0] == "shopplan" && words[1] == "serve":
		browse(t, *dir, words[1:])
	case words[0] == "shopplan" && words[1] != "report":
		return run(t, *dir, command, "")
	}
	return ""
}

func run(t *testing.T, dir, command, stdin string) string {
	cmd := exec.Command("bash", "-c", command)
	cmd.Dir, cmd.Stdin = dir, strings.NewReader(stdin)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Errorf("%s: %v\n%s", command, err, out)
	}
	if example := filepath.Join(root, "examples", filepath.Base(dir), "shop.yaml"); strings.HasSuffix(command, "> shop.yaml") && filepath.Base(filepath.Dir(dir)) == "examples" {
		if string(must.Get(os.ReadFile(example))) != string(must.Get(os.ReadFile(filepath.Join(dir, "shop.yaml")))) {
			t.Errorf("%s is not what the page's command writes", example)
		}
	}
	return string(out)
}

// browse starts the site on a free port, and looks for a study on its first page.
func browse(t *testing.T, dir string, args []string) {
	cmd := exec.CommandContext(t.Context(), "shopplan", append(args, "--listen=127.0.0.1:0")...)
	cmd.Dir = dir
	said := bufio.NewScanner(must.Get(cmd.StderrPipe()))
	must.Get(0, cmd.Start())
	defer func() { _ = cmd.Process.Kill(); _ = cmd.Wait() }()
	said.Scan()
	response, err := http.Get(strings.TrimPrefix(said.Text(), "The site is at "))
	if err != nil {
		t.Fatal(said.Text(), err)
	}
	defer response.Body.Close()
	if page := string(must.Get(io.ReadAll(response.Body))); !strings.Contains(page, `href="./default/morning/"`) {
		t.Errorf("%v shows:\n%s", args, page)
	}
}

var (
	link     = regexp.MustCompile(`\]\(([^)#]*)(?:#([^)]*))?\)`)
	notInIDs = regexp.MustCompile(`[^a-z0-9 \n#-]`)
)

func TestLinks(t *testing.T) {
	for _, page := range must.Get(manual.Pages(root)) {
		for _, match := range link.FindAllStringSubmatch(page.Text, -1) {
			target := filepath.Join(root, page.Path)
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(target), match[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page.Path, err)
			} else if match[2] != "" {
				headings := strings.ReplaceAll(notInIDs.ReplaceAllString(strings.ToLower(string(must.Get(os.ReadFile(target)))), ""), " ", "-")
				if !strings.Contains(headings, "#-"+match[2]+"\n") {
					t.Errorf("%s: %s has no heading %s", page.Path, target, match[2])
				}
			}
		}
	}
}
