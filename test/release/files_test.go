package release

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/internal/cli"
	"github.com/shopplan/shopplan/internal/input/profile"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/columns"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"shopplan": func() { os.Exit(cli.Main()) }})
}

// forEachThatSavedFiles passes over the first release, which had no policies and no profiles.
func forEachThatSavedFiles(t *testing.T, test func(*samples)) {
	forEachRelease(t, func(s *samples) {
		if filepath.Base(s.dir) != "4822229" {
			test(s)
		}
	})
}

func (s *samples) printed(stdin []byte, args ...string) []byte {
	var stderr bytes.Buffer
	cmd := exec.Command("shopplan", args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	printed, err := cmd.Output()
	if err != nil {
		s.Fatalf("%q: %v\n%s", args, err, &stderr)
	}
	return printed
}

func TestSavedPoliciesOpenWholeAndAnswerAsTheyDid(t *testing.T) {
	forEachThatSavedFiles(t, func(s *samples) {
		paths := must.Get(filepath.Glob(filepath.Join(s.dir, "policy-*.json")))
		for _, path := range paths {
			var again bytes.Buffer
			name := filepath.Base(path)
			s.must(must.Get(policyfile.Read(bytes.NewReader(s.read(name)))).Write(&again))
			s.expectWhole(name, s.read(name), again.Bytes())
			loads := s.printed(s.read("ShopModel.yaml"), "next", "-f-", "--policy", path, "--depth=0", "--output=csv")
			if diff := columns.Diff(s.read(strings.TrimSuffix(name, "json")+"csv"), loads); diff != "" {
				s.Errorf("%s:\n%s", name, diff)
			}
		}
		stored := 0
		for _, cm := range s.configMaps {
			if cm.Labels["shopplan.dev/content"] == "policy" {
				var again bytes.Buffer
				s.must(must.Get(wire.GetPolicy(&cm)).Write(&again))
				s.expectWhole(cm.Name, []byte(cm.Data[wire.PolicyKey]), again.Bytes())
				stored++
			}
		}
		if len(paths) == 0 || stored == 0 {
			s.Errorf("%d policies in files, and %d in ConfigMaps", len(paths), stored)
		}
	})
}

func TestASavedProfileOpensWholeAndReadsAsItDid(t *testing.T) {
	forEachThatSavedFiles(t, func(s *samples) {
		if again := must.Get(must.Get(profile.Parse(s.read("profile.yaml"))).Bytes()); !bytes.Equal(again, s.read("profile.yaml")) {
			s.Errorf("it is written again as\n%s", again)
		}
		model := s.printed(nil, "import", "testdata/export.csv", "--history=testdata/history.csv", "--as-of=2026-12-21 06:00", "--profile", filepath.Join(s.dir, "profile.yaml"))
		s.expectWhole("imported.yaml", must.Get(yaml.YAMLToJSON(s.read("imported.yaml"))), must.Get(yaml.YAMLToJSON(model)))
	})
}
