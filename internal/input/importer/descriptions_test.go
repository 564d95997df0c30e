package importer_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

func TestTheShopsOwnWordsAreKept(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"all of them": {
			"Order,Part,Qty,Customer,Op,Work centre,Setup (min),Run per piece (min),Due\nA,P-1,20,Acme,0010,Saw,15,2,90\nA,P-1,20,Acme,0020,Mill,0,1,90\n",
			[]string{"product:P-1,quantity:20,customer:Acme", "{group:Saw,label:0010,time:55,setup:15}", "{group:Mill,label:0020,time:20}"},
		},
		"numbers that a spreadsheet has changed": {"Order,Op,Work centre,Time,Due\nA,2.0E+01,Saw,1,9\nA,10.0,Saw,1,9\n", []string{"label:10,time:1},{group:Saw,label:20,"}},
		"a subcontractor": {
			"Order,Op,Work centre,Time,Vendor,Due\nA,10,Saw,1,,9\nA,20,,120,Zinc Ltd,9\n", []string{"waitTime:120,outside:[{vendor:Zinc Ltd,label:20,time:120}]"},
		},
		"a name that is too long": {"Order,Customer,Work centre,Time,Due\nA," + strings.Repeat("ü", 300) + ",Saw,1,9\n", []string{"customer:üü", "!" + strings.Repeat("ü", 129)}},
	} {
		t.Run(name, func(t *testing.T) {
			spec, _, err := importer.Import(files(c.text), options{})
			if err != nil {
				t.Fatal(err)
			}
			contains(t, bareJSON(spec), c.want)
		})
	}
}

func TestMaxTardinessIsInWorkingTime(t *testing.T) {
	for flag, want := range map[string]string{"": "maxTardiness:4800,", "3d": "maxTardiness:1440,", "2h": "maxTardiness:120,", "0": "maxTardiness:0,", "None": "!maxTardiness"} {
		o := eightHours
		o.MaxTardiness = flag
		spec, report, err := importer.Import(files(clean), o)
		if err != nil {
			t.Fatal(err)
		}
		contains(t, bareJSON(spec), []string{want})
		if said := strings.Contains(strings.Join(report.Notes, "\n"), "--max-tardiness"); said != (flag == "") {
			t.Errorf("with %q the notes are %q", flag, report.Notes)
		}
	}
	if _, _, err := importer.Import(files(clean), options{MaxTardiness: "soon"}); err == nil || !strings.Contains(err.Error(), `--max-tardiness "soon" must be`) {
		t.Error(err)
	}
}
