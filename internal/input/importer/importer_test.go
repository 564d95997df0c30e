package importer_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
)

type options = importer.Options

func files(texts ...string) (all []importer.File) {
	for i, text := range texts {
		all = append(all, importer.File{Name: fmt.Sprintf("%d.csv", i+1), Data: []byte(text)})
	}
	return all
}

// sketch writes the jobs of a model in a form short enough to spell out in a test.
func sketch(spec *v1alpha1.ShopModelSpec) string {
	var jobs []string
	for _, j := range spec.Jobs {
		text := j.Name + " due " + string(j.DueAt)
		if j.Due != nil {
			text += fmt.Sprint(*j.Due)
		}
		if weight := ptr.Deref(j.Weight, 1); weight != 1 {
			text += fmt.Sprint(" ×", weight)
		}
		var steps []string
		for _, op := range j.Operations {
			step := fmt.Sprint(op.Group, " ", op.Time)
			if op.StdDev > 0 {
				step += fmt.Sprint("±", op.StdDev)
			}
			for _, a := range op.Alternatives {
				step += fmt.Sprint(" or ", a.Group, " ", a.Time)
			}
			if op.MoveTime > 0 {
				step += fmt.Sprint(" move ", op.MoveTime)
			}
			steps = append(steps, step)
		}
		jobs = append(jobs, text+": "+strings.Join(steps, ", "))
	}
	return strings.Join(jobs, "; ")
}

func expect(t *testing.T, name string, in []importer.File, o options, want string) *v1alpha1.ShopModelSpec {
	t.Helper()
	spec, _, err := importer.Import(in, o)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if got := sketch(spec); got != want {
		t.Errorf("%s:\n got %s\nwant %s", name, got, want)
	}
	return spec
}

const (
	clean   = "job,step,group,time,due,weight\n0071,10,Säge,12.5,60,2\n0071,20,Fräse,30,60,2\nA-9,10,Fräse,45,1500,1\n"
	twoJobs = "0071 due 60 ×2: Säge 12.5, Fräse 30; A-9 due 1500: Fräse 45"
)

func TestOneShopWrittenManyWays(t *testing.T) {
	german := "Offene Aufträge, KW 52;;\n;;\nAuftragsnr.;Vorgang;Arbeitsplatz;Dauer [min];Termin;Gewichtung\nA-9;10;Fräse;45;1.500;1\n0071;20;fräse ;30;60;2\n\n0071;10;Säge;12,5;60;2\n"
	for name, texts := range map[string][]string{
		"clean":        {clean},
		"mark, CRLF":   {"\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n")},
		"UTF-16, tabs": {must.Get(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t")))},
		"decomposed":   {strings.Replace(clean, "Fräse", "Fra\u0308se", 1)},
		"German":       {must.Get(charmap.Windows1252.NewEncoder().String(german))},
		"sep= line":    {"sep=|\n" + strings.ReplaceAll(clean, ",", "|")},
		"filled down":  {"Work Order #,Op. No,Work Centre,Run Time,Due,Weight,Note\n=\"0071\",OP10,Säge,12.5,60,2,3/4\" bar\n,OP20,Fräse,30,,\nA-9,OP10,Fräse,45,\"1,500\"\nTotal,,,87.5\n"},
		"job headings": {"job,due,weight,group,time\n0071,60,2\n,,,Säge,12.5\n,,,Fräse,30\njob,due,weight,group,time\nA-9,1500\n,,,Fräse,45\nPrinted on Monday\n"},
		"units":        {"job,group,time,due (h),weight\n,,min,,\n0071,Säge,0:12:30,1,2\n0071,Fräse,0.5 h,1,2\nA-9,Fräse,45,25,\n"},
		"quantities":   {"order,qty,resource,setup (min),cycle time (s),due,weight\n0071,10,Säge,2.5,60,60,2\n0071,,Fräse,,180,,\nA-9,5,Fräse,45,0,1500,1\n"},
		"joined by product": {
			"Order,Item,Quantity,Due,Weight\n0071,P1,5,60,2\nA-9,p2,1,1500,1\n",
			"Item,Seq,Work Center,Min/pc\nP1,2,Fräse,6\nP1,1,Säge,2.5\nP2,1,Fräse,45\nP3,1,Säge,9\n",
		},
		"joined by job": {"job,group,time\n0071,Säge,12.5\n0071,Fräse,30\nA-9,Fräse,45\n", "job,due,weight\nA-9,1500,\n0071,60,2\n"},
		"matrices":      {"job,O1,O2\nA-9,45\n0071,12.5,30\n", ",O1,O2\n0071,Säge,Fräse\nA-9,Fräse,\n", "job,due,weight\nA-9,1500,\n0071,60,2\n"},
	} {
		expect(t, name, files(texts...), options{}, twoJobs)
	}
}

func TestWhatCouldMeanTwoThingsIsRefusedUntilAFlagSettlesIt(t *testing.T) {
	column := func(field, header string) options {
		return options{Columns: []importer.Pair{{Name: field, Value: header}}}
	}
	for flag, c := range map[string]struct {
		texts   []string
		settled options
		want    string
	}{
		"--date-order dmy":    {[]string{"job,group,time,due date\nA,Saw,1,03/04/2027\n"}, options{DateOrder: sheet.DayFirst}, "A due 2027-04-03T23:59:59Z: Saw 1"},
		"--date-order serial": {[]string{"job,group,time,due date\nA,Saw,1,46377.5\n"}, options{DateOrder: sheet.Serial}, "A due 2026-12-21T12:00:00Z: Saw 1"},
		"--decimal":           {[]string{"job;group;time;due\nA;Saw;1.250;9\n"}, options{Decimal: ','}, "A due 9: Saw 1250"},
		"--due-factor":        {[]string{"job,group,time,release\nA,Saw,3,10\n"}, options{DueFactor: new(1.5)}, "A due 14.5: Saw 3"},
		"--column time=":      {[]string{"job,group,duration,run time,due\nA,Saw,1,2,9\n"}, column("time", "Run Time"), "A due 9: Saw 2"},
		"--column group=":     {[]string{"job,where,time,due\nA,Saw,1,9\n"}, column("group", "where"), "A due 9: Saw 1"},
		"--value status:":     {[]string{"job,group,time,due,status\nA,Saw,1,9,ZQ\n"}, column("status", ""), "A due 9: Saw 1"},
		"--column pieceTime=": {[]string{"order,part,qty,due\nA,P,4,9\n", "part,group,time\nP,Saw,2\n"}, column("pieceTime", "time"), "A due 9: Saw 8"},
		"--same-step":         {[]string{"job,step,group,time,due\nA,1,Saw,1,9\nA,1,Axe,2,9\n"}, options{SameStep: true}, "A due 9: Saw 1 or Axe 2"},
		"--table ignore=":     {[]string{clean, clean}, options{Tables: []importer.Pair{{Name: "ignore", Value: "2.csv"}}}, twoJobs},
		"--table routes=":     {[]string{"job,O1\nA,2\n", "job,O1\nA,7\n"}, options{Tables: []importer.Pair{{Name: "routes", Value: "1.csv"}}, DueFactor: new(1.0)}, "A due 7: 2 7"},
		"--format":            {[]string{"2 4\n1 2 1 4 2 3\n1 2 3 4 4 1\n"}, options{Format: importer.FJS, DueFactor: new(1.0)}, "J1 due 3: M2 3 or M1 4; J2 due 1: M4 1 or M3 4"},
	} {
		if _, _, err := importer.Import(files(c.texts...), options{}); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v", flag, err)
		}
		expect(t, flag, files(c.texts...), c.settled, c.want)
	}
}

func TestFaultsNameTheRowAndTheCure(t *testing.T) {
	const head = "job,step,group,time,due,status\n"
	for want, texts := range map[string][]string{
		`1.csv, row 3: job "A" has due 90 here, but 60 in row 2`: {head + "A,1,Saw,10,60\nA,2,Mill,20,90\n"},
		`row 2: column "time": "ten" is not a number`:            {head + "A,1,Saw,ten,60\n"},
		"row 2: the operation has no time":                       {head + "A,1,Saw,,60\n"},
		"-1 is negative":                                         {head + "A,1,Saw,-1,60\n"},
		"row 2: it has more cells than the header":               {head + "A,1,Saw,12,5,60,open\n"},
		"row 2 has a quotation mark that is not closed":          {head + "A,1,\"Saw,10,60\nB,1,Saw,10,60\n"},
		"but the one in row 2 is not done":                       {head + "A,1,Saw,10,60,open\nA,2,Saw,10,60,done\n"},
		"neither a number nor a date":                            {head + "A,1,Saw,10,soon\n"},
		"no jobs below the header":                               {head},
		"the file is empty":                                      {""},
		"it has no times":                                        {"job,group,pieces\nA,Saw,10\n"},
		`order "B" is for "Q", which has no routing`:             {"order,part,due\nB,Q,9\n", "part,group,time\nP,Saw,2\n"},
		"the limits are 2000 and 10000":                          {"job,group,time,due\n" + strings.Repeat("A,Saw,1,9\n", 10001)},
		"check that it is whole":                                 {"2 2\n0 5 1 6\n1 7\n"},
		"old .xls workbook":                                      {"\xd0\xcf\x11\xe0 and so on"},
	} {
		if _, _, err := importer.Import(files(texts...), options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestTheStateOfTheShop(t *testing.T) {
	spec := expect(t, "live", files(
		"job,colour,group,time,move,alt group,alt time,status,elapsed,running on,due\n"+
			"A,Black,Saw,5,2,,,done,,,2026-12-21 14:00\nA,,Mill,40,,Old,55,running,12,,\nB,white,Mill,9,,,,started,1,Mill 1,2026-12-22\n",
		"group,machines,MTBF (h),repair time,changeover,down until\nmill,3,40,60,20,90\n",
		"group,from,to,time\nMill,black,white,45\n",
	), options{Location: must.Get(time.LoadLocation("Europe/Berlin"))},
		"A due 2026-12-21T14:00:00+01:00: Saw 5 move 2, Mill 40 or Old 55; B due 2026-12-22T23:59:59+01:00: Mill 9")
	mill, a := spec.MachineGroups[0], spec.Jobs[0]
	got := fmt.Sprint(*mill.Machines, *mill.Breakdowns, *mill.Changeovers, string(must.Get(json.Marshal(mill.Unavailable))), a.Family, a.Progress.Completed, *a.Progress.Running.Machine, a.Progress.Running.Elapsed)
	if want := `3 {2400 60 0} {20 [{Black white 45}]}[{"machine":3,"until":90}]Black1 2 12`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestHistoryGivesBiasAndSpread(t *testing.T) {
	// Säge's ratios are 1, 1.2 and 1.4. Fräse has too few records, and falls back on --cv.
	o := options{CV: 0.1, History: files("machine;planned (h);actual (min)\nSäge;1;60\nsäge;0,5;36\nSäge;2;168\nSäge;1;\nFräse;1;600\nOven;1;5\n")}
	expect(t, "history", files(clean), o, "0071 due 60 ×2: Säge 15.71±2.575, Fräse 30±3; A-9 due 1500: Fräse 45±4.5")
	_, notes, _ := importer.Import(files(clean), o)
	for _, want := range []string{"3 records: bias 1.26, spread 0.21", "1 record: too few", "1 with a time that is blank or 0 (row 5)", `no "Oven"`} {
		if all := strings.Join(notes.Notes, "\n"); !strings.Contains(all, want) {
			t.Errorf("%s is not in:\n%s", want, all)
		}
	}
}

func TestBenchmarkLayouts(t *testing.T) {
	const fromZero = "J1 due 14: M0 5, M1 6; J2 due 19: M1 7, M0 8"
	fromOne := strings.NewReplacer("M0", "M1", "M1", "M2").Replace(fromZero)
	for text, want := range map[string]string{
		"# a comment\n2 2\n0 5 1 6\n1 7 0 8":                                            fromZero,
		"A title, 2x2\n2\t2\n1 5 2 6\n2 7 1 8\n":                                        fromOne,
		"Nb of jobs, Nb of Machines\n 2 2 99 99\nTimes\n5 6\n7 8\nMachines\n1 2\n2 1\n": fromOne,
		"2 2 1\r\n2 1 1 5 1 2 6\r\n2 1 2 7 1 1 8\r\n\r\n":                               fromOne,
	} {
		expect(t, text, files(text), options{DueFactor: new(1.3)}, want)
	}
	expect(t, "weights", files("5 1\n0 1\n0 1\n0 1\n0 1\n0 1\n"), options{DueFactor: new(2.0), Weights: []float64{4, 2, 1}},
		"J1 due 2 ×4: M0 1; J2 due 2 ×2: M0 1; J3 due 2 ×2: M0 1; J4 due 2 ×2: M0 1; J5 due 2: M0 1")
}
