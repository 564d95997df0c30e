package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

func withBatch(values ...string) options {
	return options{Floor: importer.Floor{Batches: pairs(values...)}}
}

func TestAStepsDateHoldsBackThatStepAlone(t *testing.T) {
	const held = "{group:Mill,time:2,notBeforeAt:2027-03-08T00:00:00Z}"
	cases := map[string]reading{
		"after a step that is done": {
			in: job("time,status,earliest start", "Saw,1,done,2026-12-01", "Lathe,1,open,2026-12-01", "Mill,2,open,2027-03-08"), o: monday,
			want: list("releaseAt:2026-12-01", "{group:Lathe,time:1}", held),
		},
		"the same on every row": {in: job("time,earliest start", "Saw,1,2027-03-08", "Mill,2,2027-03-08"), want: list("releaseAt:2027-03-08", "!notBefore")},
		"on the first step":     {in: job("time,Matl Due", "Saw,1,2027-03-08", "Mill,2,"), want: list("releaseAt:2027-03-08", "!notBefore")},
		"on the first row":      {in: job("op,time,release", "Mill,20,2,2027-03-08", "Saw,10,1,"), want: list("!release", held)},
		"on a heading":          {in: job("time,release", ",,2027-03-01", "Saw,1,", "Mill,2,2027-03-08"), want: list("releaseAt:2027-03-01", held)},
		"of a running step":     {in: job("time,status,not before", "Saw,1,done,", "Mill,2,running,2027-03-08"), want: list("!release", "!notBefore")},
		"implied by another":    {in: job("time,not before", "Saw,1,", "Mill,2,2027-03-08", "Pack,3,2027-03-02"), want: list(held, "{group:Pack,time:3}")},
		"as a number":           {in: job("time,not before", "Saw,1,", "Mill,2,480"), want: list("time:2,notBefore:480}")},
		"beside a release": {
			in:   job("time,earliest start,release", "Saw,1,,2027-03-01", "Mill,2,2027-03-08,2027-03-01"),
			want: list("releaseAt:2027-03-01", held),
		},
		"beside the order's": {
			in:   files("order,group,time,earliest start\nA,Saw,1,\nA,Mill,2,2027-03-08\n", "order,due,release\nA,900,2027-03-01\n"),
			want: list("releaseAt:2027-03-01", held),
		},
		"day or month": {in: job("time,not before", "Saw,1,", "Mill,2,08/03/2027"), answers: list("--date-order dmy"), want: list(held)},
		"at a subcontractor": {
			in: job("time,vendor,lead time (days),not before", "Saw,1,,,", ",,Plater,3,2027-03-05", "Mill,2,,,"), want: list("!release", held),
		},
		"an order system's schedule": {
			in:   job("time,start date", "Saw,1,2027-03-01", "Mill,2,2027-03-08"),
			want: list("releaseAt:2027-03-01", "!notBefore"), says: list(`--column notBefore="start date"`),
		},
	}
	for _, header := range list("Earliest start", "Release", "Start date", "Not before", "Start no earlier than", "Material date", "Tool available") {
		cases[header] = reading{
			in:   job("time,"+header, "Saw,1,", "Mill,2,2027-03-08"),
			want: list("!release", held), says: list("1 step with an earliest start"),
		}
	}
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func TestWhatGoesFirst(t *testing.T) {
	const saw, mill = "{group:Saw,time:1,first:true}", "{group:Mill,time:2,first:true}"
	byFlag := func(name string) options { return options{Floor: importer.Floor{First: list(name)}} }
	cases := map[string]reading{
		"an order by flag":     {in: job("time", "Saw,1", "Mill,2"), o: byFlag("A"), want: list(saw, mill), says: list("2 steps to go first")},
		"a step by its number": {in: job("op,time", "Saw,0010,1", "Mill,0020,2"), o: byFlag("A:20"), want: list("!"+saw, mill)},
		"a step by its place":  {in: job("time", "Saw,1", "Mill,2"), o: byFlag("A:1"), want: list(saw, "!"+mill)},
		"a table of orders":    {in: files("order,group,time\nA,Saw,1\nA,Mill,2\n", "order,due,expedite\nA,9,Y\n"), want: list(saw, mill)},
		"filled down": {
			in: files("order,due,go first,group,time,status\nA,9,x,Saw,1,done\n,,,Mill,2,\n"), want: list("!"+saw, mill),
		},
		"a step that has begun": {in: job("time,status,go first", "Saw,1,running,x", "Mill,2,,"), want: list("!first"), says: list("--first A marks all")},
		"an unknown word":       {in: job("time,go first", "Saw,1,boss"), answers: list("--value first:boss=yes"), want: list(saw)},
		"the route's first":     {in: job("time,first operation", "Saw,1,Y", "Mill,2,N"), want: list("!first")},
	}
	for header, mark := range map[string]string{"Must go first": "yes", "Go first?": "X", "Expedite": "TRUE", "RunFirst": "1", "First": "✓"} {
		cases[header] = reading{in: job("time,"+header, "Saw,1,", "Mill,2,"+mark), want: list("!"+saw, mill)}
	}
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func TestWhatMayNotPause(t *testing.T) {
	const unbroken = "{group:Kiln,time:1,interruptible:false},{group:Kiln,time:2},{group:Kiln,time:3}"
	cases := map[string]reading{
		"a group, and a step that differs": {
			in:   files("order,group,time,due,interruptible\nA,Kiln,1,9,no\nA,Kiln,2,9,yes\n", "group,no split\nKiln,x\n"),
			want: list("name:Kiln,machines:1,interruptible:false", "{group:Kiln,time:1},{group:Kiln,time:2,interruptible:true}"),
		},
		"a group by flag": {
			in: job("time", "Kiln,1"), o: options{Floor: importer.Floor{Uninterruptible: list("kiln")}},
			want: list("machines:1,interruptible:false"), says: list("1 step that may not pause"),
		},
		"a bare split": {in: job("time,split", "Kiln,1,no", "Kiln,2,yes", "Kiln,3,"), answers: list("--column interruptible=split"), want: list(unbroken)},
	}
	for _, header := range list("Interruptible", "Can pause", "Split allowed", "Preemptible (Y/N)", "May span night", "Unterbrechbar") {
		cases[header] = reading{in: job("time,"+header, "Kiln,1,no", "Kiln,2,yes", "Kiln,3,"), want: list(unbroken)}
	}
	for _, header := range list("No split", "Uninterruptible", "Non-interruptible", "Can't be paused", "NO_INTERRUPTION", "Must finish in shift") {
		cases[header] = reading{in: job("time,"+header, "Kiln,1,Y", "Kiln,2,N", "Kiln,3,"), want: list(unbroken)}
	}
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func TestSetters(t *testing.T) {
	const one = "setupNeeds:[{pool:setters,count:1}]"
	for name, c := range map[string]reading{
		"by name": {
			in:   job("time,setup,setter", "Mill,10,5,Ann", "Saw,10,5,"),
			want: list("pools:[{name:Ann,size:1}]", "time:15,setup:5,setupNeeds:[{pool:Ann,count:1}]}", "{group:Saw,time:15,setup:5}"),
		},
		"yes and no": {
			in: job("time,setup,needs setter", "Mill,10,5,yes", "Saw,10,5,no"), answers: list("--pool setters=2"),
			want: list("size:2", one, "!setupNeeds:[]"),
		},
		"a count":      {in: job("time,setup,setter", "Mill,10,5,1", "Saw,10,5,0"), answers: list("--pool setters=2"), want: list(one)},
		"with no time": {in: job("time,setter", "Mill,10,Ann"), says: list("the setters hold nothing up")},
		"a group's, beside an operator": {
			in: files("order,group,time,setup,due,setter\nA,Mill,1,5,9,\nA,Mill,2,5,9,none\n",
				"group,operator,setup operator,setters\nMill,Crew,Fitters,2\n", "setter,headcount\nFitters,3\n"),
			want: list("{name:Fitters,size:3}", "needs:[{pool:Crew,count:1}],setupNeeds:[{pool:Fitters,count:2}]",
				"time:6,setup:5}", "time:7,setup:5,setupNeeds:[]}"),
		},
		"by flag": {
			in: job("time,setup", "Mill,10,5"), o: options{Floor: importer.Floor{Pools: pairs("setters=1"), SetupNeeds: pairs("mill=setters")}},
			want: list("machines:1," + one), says: list("1 step in need of a setter"),
		},
	} {
		t.Run(name, c.check)
	}
}

func TestOverlap(t *testing.T) {
	const big = "order,group,qty,setup (h),run (min/pc),status,qty completed,transfer qty,due\n" +
		"BIG,Lathe,500,1,6,running,200,100,90\nBIG,Mill,500,1,6,running,50,,90\n"
	both := job("time,status", "Saw,1,running", "Mill,2,running", "Pack,3,running")
	for name, c := range map[string]reading{
		"a transfer quantity": {
			in:   job("qty,min/pc,send-ahead qty", "Saw,250,1,100", "Mill,250,1,250", "Pack,250,1,10"),
			want: list("Saw,time:250,transferBatches:3}", "Mill,time:250}", "Pack,time:250}"),
		},
		"a number of batches": {in: job("time,No. of transfer batches", "Saw,1,4", "Mill,2,"), want: list("time:1,transferBatches:4}")},
		"the order's": {
			in:   files("order,group,min/pc\nA,Saw,1\nA,Mill,1\n", "order,due,qty,transfer qty\nA,9,40,10\n"),
			want: list("transferBatches:4}"),
		},
		"an unknown header": {
			in: job("qty,min/pc,overlap", "Saw,40,1,10", "Mill,40,1,"), answers: list("--column transferQuantity=overlap"),
			want: list("transferBatches:4}"),
		},
		"to a subcontractor": {in: job("time,transfer batches,vendor,lead time", "Saw,1,4,,", ",,,Plater,9", "Mill,2,,,"), want: list("!transferBatches")},
		"two steps running": {
			in:   files(big),
			want: list("progress:{running:{machine:1},alsoRunning:[{machine:1}]}", "{group:Lathe,time:30,transferBatches:5},{group:Mill,time:45}"),
		},
		"the first parts are waiting": {
			in:   files(strings.Replace(big, "running,50", "open,0", 1)),
			want: list("progress:{running:{machine:1,elapsed:20}}", "{group:Lathe,time:50,transferBatches:5}"),
		},
		"with no transfer quantity": {
			in:   files(strings.Replace(big, "200,100", "125,", 1)),
			want: list("alsoRunning", "transferBatches:4}"), says: list("in 4 equal parts"),
		},
		"three steps running": {in: both, want: list("alsoRunning:[{machine:1},{machine:1}]"), says: list("1 job with several steps running")},
		"into an oven":        {in: both, o: withBatch("Mill=2"), want: list("!alsoRunning", "!transferBatches"), says: list("cannot all run at once")},
		"with a step between": {in: job("time,status", "Saw,1,running", "Mill,2,open", "Pack,3,running"), want: list("!alsoRunning")},
		"on a machine that is taken": {
			in: files(big + "OTHER,Mill,50,1,6,running,0,,90\n"), want: list("!alsoRunning", "OTHER,due:90,progress:{running"), says: list("finds no machine"),
		},
		"with one fixture": {
			in:   job("time,status,tool", "Saw,1,running,Jig", "Mill,2,running,Jig"),
			want: list("!alsoRunning"), says: list(`none of "Jig" free`),
		},
	} {
		t.Run(name, c.check)
	}
}

func TestBatchMachines(t *testing.T) {
	const (
		orders  = "order,group,time (h),due\nA,HT,6,90\nB,HT,6,90\nB,Saw,1,90\n"
		running = "order,group,time,due,status,family,elapsed\nA,HT,60,90,running,x,10\nB,HT,60,90,running,x,20\nC,HT,60,90,running,x,10\n"
		oven    = "{name:HT,machines:1,batch:{capacity:4}},{name:Saw,machines:1}"
	)
	on := func(job string, machine int) string {
		return fmt.Sprintf("name:%s,family:x,due:90,progress:{running:{machine:%d", job, machine)
	}
	cases := map[string]reading{
		"by flag": {
			in: files(orders), o: withBatch("ht=4"),
			want: list(oven), says: list("1 group of batch machines", "3.0           0.1  in full batches of 4"),
		},
		"by a type":          {in: files(orders, "group,machines,type,capacity\nHT,1,Batch,4\nSaw,1,Single,8\n"), want: list(oven)},
		"with no capacity":   {in: files(orders, "group,machines,batch\nHT,1,yes\nSaw,1,no\n"), answers: list("--batch HT=4"), want: list(oven)},
		"on the steps' rows": {in: job("time,batch capacity,size", "HT,6,4,2", "Saw,1,,12"), want: list(oven, "{group:HT,time:6,size:2},{group:Saw,time:1}")},
		"a size and no oven": {in: job("time,oven space", "HT,6,2"), want: list("!size"), says: list("--batch GROUP=CAPACITY")},
		"a column that may be a size": {
			in: job("time,pallets", "HT,6,2"), o: withBatch("HT=4"), answers: list("--column stepSize=pallets"), want: list("size:2"),
		},
		"a column that may be a capacity": {
			in: files(orders, "group,machines,load capacity\nHT,1,4\nSaw,1,\n"), answers: list(`--column batchCapacity="load capacity"`), want: list(oven),
		},
		"in pieces": {in: job("qty,time (h)", "HT,150,6"), o: withBatch("HT=200pcs"), want: list("capacity:200", "size:150")},
		"in kilograms": {
			in: files("order,group,time,due,weight (kg)\nA,HT,6,9,340\n", "group,oven capacity (kg)\nHT,500\n"),
			o:  options{Columns: pairs("stepSize=weight (kg)")}, want: list("capacity:500", "size:340"),
		},
		"running together":     {in: files(running), answers: list("--batch HT=4"), want: list(on("A", 1), on("B", 1), on("C", 1))},
		"running in two ovens": {in: files(running, "group,machines,batch capacity\nHT,2,4\n"), want: list(on("A", 2), on("B", 1), on("C", 2))},
		"more than fits":       {in: files(running), o: withBatch("HT=2"), answers: list("--queue-extra-started"), want: list(on("A", 1), "!"+on("C", 1))},
		"another family": {
			in: files(strings.Replace(running, "x,10", "y,10", 1)), o: withBatch("HT=4"), answers: list("--queue-extra-started"),
			want: list("name:A,family:y,due:90,operations", on("B", 1), on("C", 1)),
		},
	}
	for _, header := range list("Batch capacity", "Oven capacity", "Max batch size", "Orders per load", "Batch") {
		cases[header] = reading{in: files(orders, "Work centre,"+header+"\nHT,4\nSaw,1\n"), want: list(oven)}
	}
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func TestFaultsInTheRulesOnLoading(t *testing.T) {
	for want, c := range map[string]struct {
		in []importer.File
		importer.Floor
	}{
		`row 2: this step of job "A" has a size of 5, and "HT" takes 4 at once; split`: {job("time,size", "HT,6,5"), withBatch("HT=4").Floor},
		`--batch HT=lots must be GROUP=CAPACITY`:                                       {job("time", "HT,6"), withBatch("HT=lots").Floor},
		`--batch: there is no group "H"`:                                               {job("time", "HT,6"), withBatch("H=4").Floor},
		`--first: job "A" has no step "30"; choose from "10"`:                          {job("op,time", "HT,10,6"), importer.Floor{First: list("A:30")}},
		`--first: no file has a job "Z"`:                                               {job("time", "HT,6"), importer.Floor{First: list("Z")}},
		`--setup-needs: there is no pool "setters"`:                                    {job("time", "HT,6"), importer.Floor{SetupNeeds: pairs("HT=setters")}},
		`row 3: column "batch capacity": "HT" has a capacity of 4 in another row`:      {in: job("time,batch capacity", "HT,6,4", "HT,6,5")},
		`row 2: nothing says how much of the capacity of "HT" the step takes`:          {in: job("time,oven capacity (kg)", "HT,6,500")},
		`row 2: the step has a transfer quantity, and no quantity`:                     {in: job("time,transfer qty", "Saw,6,10", "Mill,6,")},
		`2.5 is not a count`:            {in: job("time,transfer batches", "Saw,6,2.5")},
		`"maybe" is neither yes nor no`: {in: job("time,interruptible", "Saw,6,maybe")},
	} {
		if _, _, err := importer.Import(c.in, options{Floor: c.Floor}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAProfileLeavesAColumnUnreadUntilItIsNamed(t *testing.T) {
	in := job("time,no split", "Kiln,1,yes")
	_, report, err := importer.Import(in, options{})
	if err != nil {
		t.Fatal(err)
	}
	saved := options{Layouts: report.Layouts}
	reading{in: in, o: saved, want: list("interruptible:false")}.check(t)
	saved.Layouts[0].Columns[4].Field = ""
	reading{in: in, o: saved, want: list("!interruptible"), says: list(`--column uninterruptible="no split"`)}.check(t)
}

func TestNewOrdersKeepTheRoutesRulesButNotOneOrdersOwn(t *testing.T) {
	const header = "order,group,time,setup,release,due,status,not before,go first,transfer batches,setter,interruptible,size\n"
	rows := func(prefix string, n, from int, status string, firing int) (all string) {
		for i := range n {
			order := fmt.Sprintf("%s%d,%%s,%d,5000,%s,%%s\n", prefix, i, -from-600*i, status)
			all += fmt.Sprintf(order, "Saw,10,5", ",x,4,Ann,,") + fmt.Sprintf(order, fmt.Sprintf("HT,%d,0", firing), "900,,,,no,2")
		}
		return all
	}
	for name, c := range map[string]struct {
		past int
		want string
	}{
		"as they are": {60, "{group:HT,time:60,interruptible:false,size:2}"},
		// A firing of 500 minutes fits in no shift of eight hours.
		"but for one that overran": {500, "{group:HT,time:500,interruptible:true,size:2}"},
	} {
		o := onShifts("Mon-Fri 08:00-16:00")
		o.Batches, o.Past = pairs("HT=4"), files(header+rows("past", 12, 2000, "done", c.past))
		spec, _, err := importer.Import(files(header+rows("open", 2, 10, "", 60)), o)
		if err != nil {
			t.Fatal(name, err)
		}
		contains(t, bareJSON(spec), list("first:true", "notBefore:900"))
		spec.Jobs = nil
		contains(t, bareJSON(spec), list("{group:Saw,time:15,setup:5,setupNeeds:[{pool:Ann,count:1}],transferBatches:4}", c.want, "!first", "!notBefore"))
	}
}
