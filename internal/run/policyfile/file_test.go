package policyfile_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/test/columns"
	"github.com/shopplan/shopplan/internal/test/must"
)

// testdata/1 has a file of each form in version 1, and what it loaded then in a later state of its shop. Never edit them.
func TestFilesOfVersionOneOpenWholeAndAnswerAsTheyDid(t *testing.T) {
	model := must.Get(manifest.Read(t.Context(), []string{"testdata/1/later.yaml"}, nil)).Models[0]
	for _, form := range []string{"rule", "plan", "priorities", "lists", "scores"} {
		t.Run(form, func(t *testing.T) {
			stored := must.Get(os.ReadFile(filepath.Join("testdata/1", form+".json")))
			file := must.Get(policyfile.Read(bytes.NewReader(stored)))
			var again, loads strings.Builder
			if err := file.Write(&again); err != nil || again.String() != string(stored) || string(file.Tuning.Form) != form {
				t.Errorf("it is written again as %s (%v)", &again, err)
			}
			in := &convert.Input{Model: model.Spec, Experiment: file.Experiment(new(int32(1)))}
			s := must.Get(in.Study())
			options := study.Options{Tunings: map[study.Cell]policy.Tuning{{}: must.Get(file.Restore(t.Context(), s, 0))}}
			if err := dispatch.New(in, s.Shop, "", "", must.Get(s.Preview(t.Context(), study.Cell{}, options)), 0).WriteCSV(&loads); err != nil {
				t.Fatal(err)
			}
			if diff := columns.Diff(must.Get(os.ReadFile(filepath.Join("testdata/1", form+".csv"))), []byte(loads.String())); diff != "" {
				t.Error(diff)
			}
		})
	}
}
