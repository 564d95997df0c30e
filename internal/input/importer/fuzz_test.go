package importer_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/mutate"
)

func seeds(t testing.TB) [][2][]byte {
	pairs := [][2][]byte{{workbook(t, false), nil}}
	for _, pair := range [][2]string{
		{clean},
		{"order;part;qty;due;release\nA;P;1.200;21.12.2026 14:00;Dec 1, 2026\n", "part;op;wc;min/pc;status;elapsed\nP;10;Saw;0,5;running;1:30\n"},
		{"time,M1,M2\nA,5,6\n", "route,O1,O2\nA,2,1\n"},
		{"job,group,time,family\n007,no,1h 30m,1e3\n", "group,from,to,time\nno,a,b,3\n"},
		{"job,group,time\nA,Saw,1\n", "group,machines,mtbf,mttr,down until\nSaw,2,9,1,5\n"},
		{"job,group,time,parent,vendor,lead time,status,tool,hold\nA,Saw,1,,,,,Jig,no\nB,Saw,1,A,,,done,,\nB,,,A,Acme,5 d,running,,\n", "group,from,until,machine\nSaw,2026-12-22 08:00,900,1\n"},
		{"job,group,time,operators,waits for\nA,Saw,1,0,B\nB,Saw,1,,\n", "group,machines,shifts,operator,closed\nSaw,2,Mon-Fri 6:00-14:00,Setter,2026-12-24\n"},
		{"order,op,group,qty,qty done,run,time unit,setup,priority,status,due date,due time\nA,10,Saw,9,3,2,min/pc,5,High,PCNF REL,2027-01-15,14:00\nB,10,Saw,9,0,2,pcs/h,5,Low,,2027-01-15,\n"},
		{"order,colour,group,Run (min/100),qty,% complete,due\nA,red,Saw,5,200,50%,9\nB,blue,Saw,5,200,,9\n", "from,to,time\n*,red,5\nred,blu,PT1H\n"},
		{"order,group,time,status\nA,Saw,5,done\n", "machine,group,mtbf,mttr,capacity (h/day),closed,status\nS1,Saw,9,1,16,2026-12-24..2026-12-28,up\nS2,Saw,8,1,16,2026-12-24..2026-12-28,up\n"},
		{"job,group,time\n1,Saw,60\n", "case,activity,start,end\n1,Saw,2026-12-01 09:00,2026-12-01 10:00\n2,Saw,2026-12-02 09:00,2026-12-02 11:00\n3,Saw,2026-12-03 09:00,2026-12-04 09:30\n"},
		{"2 2\n0 5 1 6\n1 7 0 8\n"}, {"2 2\nTimes\n5 6\n7 8\nMachines\n1 2\n2 1\n"}, {"1 2 1.5\n2 2 1 5 2 6 1 1 3\n"},
	} {
		pairs = append(pairs, [2][]byte{[]byte(pair[0]), []byte(pair[1])})
	}
	return pairs
}

// survives checks that any bytes give either an error, or a model that kubectl would read back unchanged, and that their own profile gives again.
func survives(t *testing.T, first, second []byte) {
	in := []importer.File{{Name: "a", Data: first}, {Name: "b", Data: second}}
	if len(second) == 0 {
		in = in[:1]
	}
	o := eightHours
	o.DueFactor, o.CV, o.AsOf = new(1.5), 0.1, monday.AsOf
	if bytes.HasPrefix(second, []byte("case")) {
		in, o.History, o.Arrivals = in[:1], in[1:2], importer.FromHistory
	}
	spec, report, err := importer.Import(in, o)
	if err != nil {
		return
	}
	o.Layouts = report.Layouts
	if again, _, err := importer.Import(in, o); err != nil || !reflect.DeepEqual(spec, again) {
		t.Fatalf("%q %q read otherwise with their own profile: %v", first, second, err)
	}
	model := &v1alpha1.ShopModel{Spec: *spec}
	model.APIVersion, model.Kind = v1alpha1.GroupVersion.String(), v1alpha1.ShopModelKind
	text, err := manifest.ModelYAML(model)
	if err != nil {
		t.Fatalf("%q %q: %v", first, second, err)
	}
	var back v1alpha1.ShopModel
	if err := json.Unmarshal(must.Get(yaml.YAMLToJSON(text)), &back); err != nil || !bytes.Equal(must.Get(json.Marshal(back)), must.Get(json.Marshal(model))) {
		t.Fatalf("%q %q: %v\n%s", first, second, err, text)
	}
}

func FuzzImport(f *testing.F) {
	for _, pair := range seeds(f) {
		f.Add(pair[0], pair[1])
	}
	f.Fuzz(survives)
}

// TestLongMutatedFiles is a short fuzz run that is the same every time.
func TestLongMutatedFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, pair := range seeds(t) {
		for range 300 {
			mutant := pair
			for range 1 + random.IntN(3) {
				data := &mutant[random.IntN(2)]
				if len(*data) == 0 {
					data = &mutant[0]
				}
				*data = mutate.Once(random, *data)
			}
			survives(t, mutant[0], mutant[1])
		}
	}
}
