package importer_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

// shaped is a case of synthetic tables that are not laid out as one row for each step. If it has answers, each must first be asked for.
type shaped struct {
	in      []importer.File
	answers []string
	// jobs is the sketch of the model. model has pieces of its JSON, and says pieces of the notes.
	jobs        string
	model, says []string
}

func (c shaped) check(t *testing.T) {
	o := options{}
	for _, answer := range c.answers {
		asked := placeholder.ReplaceAllString(answer, "$1")
		if _, _, err := importer.Import(c.in, o); err == nil || !strings.Contains(err.Error(), asked) {
			t.Errorf("it does not ask for %s: %v", asked, err)
		}
		if table, is := strings.CutPrefix(strings.ReplaceAll(answer, `"`, ""), "--table "); is {
			o.Tables = append(o.Tables, pairs(table)...)
		} else {
			give(&o, answer)
		}
	}
	spec, report, err := importer.Import(c.in, o)
	if err != nil {
		t.Fatal(err)
	}
	if got := sketch(spec); got != cmp.Or(c.jobs, got) {
		t.Errorf("\n got %s\nwant %s", got, c.jobs)
	}
	contains(t, bareJSON(spec), c.model)
	contains(t, fmt.Sprint(report.Notes, report.Warnings, report.Doubts), c.says)

	o.Layouts = report.Layouts
	if again, _, err := importer.Import(c.in, o); err != nil || bareJSON(again) != bareJSON(spec) {
		t.Errorf("with its profile: %v", err)
	}
}

func checkShapes(t *testing.T, cases map[string]shaped) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

// tables names each text by the one before it.
func tables(namesAndTexts ...string) (all []importer.File) {
	for i := 0; i < len(namesAndTexts); i += 2 {
		all = append(all, importer.File{Name: namesAndTexts[i], Data: []byte(namesAndTexts[i+1])})
	}
	return all
}

const lathesAndMills = "A due 40: Lathe 3, Mill 4; B due 50: Lathe 2, Mill 1"

func TestGroupedReports(t *testing.T) {
	byGroup := func(first, second, last string) []importer.File {
		return files("List,,,,\nWork Center,Job,Op,Hours,Due\nLathe,A,1,3,40\n,B,1,2,50\n" + first + "\nMill,B,2,1,50\n,A,2,4,40\n" + second + "\n" + last)
	}
	checkShapes(t, map[string]shaped{
		"named totals": {
			in: byGroup("Lathe Total,,,5", "Mill Total,,,5", "Grand Total,,,10\n"), jobs: lathesAndMills,
			says: list("4 read; passed over: 3 with a total (rows 5, 8, 9)"),
		},
		"totals with no label":   {in: byGroup(",,,5", ",,,5", ",,,10\n"), jobs: lathesAndMills},
		"totals in Finnish":      {in: byGroup("Yhteensä,,,5", "Yhteensä,,,5", "Kaikki,,,10\n"), jobs: lathesAndMills},
		"totals that count rows": {in: byGroup("Summe Lathe,2,,5", "Summe Mill,2,,5", ""), jobs: lathesAndMills},
		"no totals":              {in: byGroup("", "", ""), jobs: lathesAndMills},
		"totals above their rows": {in: files("Work Center,Job,Op,Hours,Due\nLathe,,,5\n,A,1,3,40\n,B,1,2,50\nMill,,,5\n,A,2,4,40\n,B,2,1,50\n"),
			jobs: lathesAndMills},
		"headings over pages": {
			in: files("Acme,,,\nWork Center: Lathe - turning\nJob,Op,Hours,Due\nA,1,3,40\nPage 1 of 2\nAcme\nWork Center: Lathe - turning (continued)\n" +
				"Job,Op,Hours,Due\n" +
				"B,1,2,50\n,,5\nWork Center:,Mill\nB,2,1,50\nA,2,4,40\n,,5\n"),
			jobs: lathesAndMills, says: list("4 read;", "2 with a heading (rows 7, 11)", "2 with a page's header or footer (rows 5, 6)"),
		},
		"headings of orders": {
			in:   files("Op,Work Center,Hours\nJob A  Part X-1  Due 40\n1,Lathe,3\n2,Mill,4\n,Job Total,7\nJob B  Part Y  Due 50\n1,Lathe,2\n2,Mill,1\n,Job Total,3\n"),
			jobs: lathesAndMills, model: list("product:X-1"),
		},
		"headings in cells": {in: files("Op,Work Center,Hours,Text\nJob:,A,Due:,40\n1,Lathe,3\n2,Mill,4\nJob:,B,Due:,50\n1,Lathe,2\n2,Mill,1\n"),
			jobs: lathesAndMills},
		"bare headings": {in: files("Job,Op,Hours,Due\nLathe\nA,1,3,40\nB,1,2,50\nMill\nA,2,4,40\nB,2,1,50\n"), jobs: lathesAndMills},
		"a page within an order": {
			in: files("Job,Machine,Hours,Due\nA,Lathe,3,40\nPage 1\n,Mill,4\n,,7\nB,Lathe,2,50\n,Mill,1\n,,3\n"), jobs: lathesAndMills,
		},
		"totals with the order's name": {
			in:   files("Job,Machine,Hours,Due\nC,Saw,2,9\nC,all together,2\nA,Lathe,3,40\nA,Mill,4,40\nA,all together,7\n"),
			jobs: "A due 40: Lathe 3, Mill 4; C due 9: Saw 2",
		},
		"totals of weeks": {
			in: files("Job,Machine,Hours,Due\nA,Saw,1,9\nB,Mill,2,9\nWeek 10,,3\nC,Saw,2,9\nWeek 11,,2\n"), jobs: "A due 9: Saw 1; B due 9: Mill 2; C due 9: Saw 2",
		},
		"an order's number as a heading": {
			in: files("Op,Machine,Hours\n-- W101 Bracket due 40 --\n1,Saw,2\nW102 Pin due 50\n1,Saw,3\n"), jobs: "W101 due 40: Saw 2; W102 due 50: Saw 3",
		},
		"a customer called Total": {
			in: files("Customer,Order,Item,Due\nTotal,A,P,40\nPrinted Boxes,B,P,50\n", "Item,Machine,Minutes\nP,Saw,10\n"), jobs: "A due 40: Saw 10; B due 50: Saw 10",
		},
		"no step numbers": {
			in: files("Work Center,Job,Hours,Due\nLathe,A,3,40\n,B,2,50\nMill,A,4,40\n,B,1,50\n"), answers: list("--column step="), jobs: lathesAndMills,
		},
		"a blank in an ordinary export": {
			in:      files("Job,Op,Work Center,Hours,Due\nA,1,Lathe,3,40\nA,2,,3,40\nB,1,Lathe,2,50\n"),
			answers: list("--value group:blank=above"), jobs: "A due 40: Lathe 3, Lathe 3; B due 50: Lathe 2",
		},
		"a step that is a sum by chance": {in: files("Job,Machine,Hours,Due\nA,Saw,2,40\n,Mill,2\n,Total Finish,5\n,Drill,9\n"),
			jobs: "A due 40: Saw 2, Mill 2, Total Finish 5, Drill 9"},
		"totals among orders": {
			in:   files("Order,Item,Qty,Due\nA,P,2,40\nB,P,3,50\nAcme together,,5\n", "Item,Op,Machine,Min/pc\nP,1,Saw,10\n"),
			jobs: "A due 40: Saw 20; B due 50: Saw 30",
		},
	})
}

func TestStepsSideBySide(t *testing.T) {
	checkShapes(t, map[string]shaped{
		"units and totals": {
			in:   files("Job,Lathe (h),Saw (h),Mill (h),Total (h),Due\nA,3,,4,7,40\nB,2,-,1,3,50\nTotal,5,0,5,10\n"),
			jobs: lathesAndMills, says: list("2 read; passed over: 1 with a total (row 4)"),
		},
		"a total with no label": {in: files("Job,Due,Lathe,Mill,Total hours\nA,40,3,4,7\nB,50,2,1,3\n,,5,5,10\n"), jobs: lathesAndMills},
		"no unit":               {in: files("Job,Due,Lathe,Mill\nA,40,3,4\nB,50,2,1\n"), answers: list("--unit Time=h"), jobs: lathesAndMills},
		"a row of units":        {in: files("Job,Due,Lathe,Mill\n,,h,h\nA,40,3,4\nB,50,2,1\n"), jobs: lathesAndMills},
		"mixed units":           {in: files("Job,Qty,Due,Saw min/pc,Assembly hrs\nA,10,40,2,1.5\n"), jobs: "A due 40: Saw 20, Assembly 90"},
		"perhaps for one piece": {
			in: files("Job,Qty,Due,Saw (min),Mill (min)\nA,10,40,12,15\n"), answers: list(`--column pieceTime="Time (min)"`), jobs: "A due 40: Saw 120, Mill 150",
		},
		"for one piece, by the total": {in: files("Job,Qty,Due,Saw (min),Mill (min),Total (min)\nA,10,40,2,3,50\n"), jobs: "A due 40: Saw 20, Mill 30"},
		"a total that is more":        {in: files("Job,Due,Saw (h),Mill (h),Total (h)\nA,40,2,3,9\n"), says: list("is not the sum")},
		"set-ups beside runs": {in: files("Job,Due,Lathe setup (h),Lathe run (h),Mill setup (h),Mill run (h)\nA,40,1,2,,4\nB,50,0.5,1.5,1,\n"),
			jobs: lathesAndMills},
		"names above the header": {in: files(",,Lathe,,Mill\nJob,Due,Setup h,Run h,Setup h,Run h\nA,40,1,2,1,3\nB,50,,2,,1\n"), jobs: lathesAndMills},
		"numbered sets": {in: files("Job,Due,Op1 WC,Op1 Hours,Op2 WC,Op2 Hours,Op3 WC,Op3 Hours\nA,40,Lathe,3,Mill,4\n" +
			"B,50,Lathe,2,,,Mill,1\n"), jobs: lathesAndMills},
		"sets named by the step": {in: files("Job,Due,Op 1,Hours 1,Op 2,Hours 2,Total hours\nA,40,Lathe,3,Mill,4,7\nB,50,Lathe,2,Mill,1,3\n"),
			jobs: lathesAndMills},
		"repeated headers": {in: files("Job,Due,Machine,Hours,Machine,Hours\nA,40,Lathe,3,Mill,4\nB,50,Lathe,2,Mill,1\n"), jobs: lathesAndMills},
		"orders beside operations": {
			in: files("Job,Due,Lathe (h),Mill (h)\nA,40,9,9\n", "Job,Machine,Hours\nA,Lathe,3\n"), jobs: "A due 40: Lathe 3",
		},
	})
}

func TestAProfileTakesANewWorkCentreOrFamily(t *testing.T) {
	_, report, err := importer.Import(files("Job,Family,Due,Saw (h),Mill (h)\nA,R,40,1,2\nB,G,40,1,\n", "from/to (min),R,G\nR,,6\nG,12,\n"), options{})
	if err != nil {
		t.Fatal(err)
	}
	later := files("Job,Family,Due,Saw (h),Weld (h),Mill (h)\nA,R,40,1,3,2\nB,W,40,1,,\n", "from/to (min),R,G,W\nR,,6,30\nG,12,,6\nW,6,6,\n")
	spec := expect(t, "later", later, options{Layouts: report.Layouts}, "A due 40: Saw 1, Weld 3, Mill 2; B due 40: Saw 1")
	contains(t, bareJSON(spec), list("{from:R,to:W,time:0.5}"))
}

func TestChangeoverMatricesAndRules(t *testing.T) {
	const orders = "Job,Machine,Minutes,Family,Due\nA,Booth,30,Red,99\nB,Booth,30,Dark red,99\nC,Oven,30,White,99\n"
	const block = ",Red,White\nRed,-,40\nWhite,15,\n"
	with := func(name, text string) []importer.File { return tables("orders.csv", orders, name, text) }
	const redToWhite = "changeovers:{times:[{from:Red,to:White,time:40},{from:White,to:Red,time:15}]}"
	checkShapes(t, map[string]shaped{
		"the group in the corner": {in: with("m.csv", "Booth (min)"+block), model: list("name:Booth,machines:1,"+redToWhite, "name:Oven,machines:1}")},
		"the unit in the title": {in: with("m.csv", "Changeovers of the oven in hours\n"+block),
			model: list("name:Booth,machines:1}", "{from:Red,to:White,time:2400}")},
		"turned by the corner": {in: with("m.csv", `To \ From`+block), model: list("{from:White,to:Red,time:40}")},
		"turned by arrows":     {in: with("m.csv", "From → / To ↓"+block), model: list("{from:White,to:Red,time:40}")},
		"turned by labels":     {in: with("m.csv", ",,From\n,,Red,White\nTo,Red,0,40\n,White,15,0\n"), model: list("{from:White,to:Red,time:40}")},
		"a column of groups": {
			in:    with("m.csv", "Machine,From,Red,White\nBooth,Red,0,40\nBooth,White,15,0\nOven,Red,0,7\n,White,8,0\n"),
			model: list("name:Booth,machines:1,"+redToWhite, "{from:White,to:Red,time:8}"),
		},
		"one in each file": {
			in:    tables("orders.csv", orders, "booth.csv", "from/to"+block, "oven.csv", "from/to,Red,White\nRed,0,7\nWhite,8,0\n"),
			model: list("name:Booth,machines:1,"+redToWhite, "name:Oven,machines:1,changeovers:{times:[{from:Red,to:White,time:7}"),
		},
		"one below the other": {
			in:    with("m.csv", "Booth,,\n"+block+"Oven\n,Red,White\nRed,0,7\nWhite,8,0\n"),
			model: list("name:Booth,machines:1,"+redToWhite, "{from:White,to:Red,time:8}"),
		},
		"a blank off the diagonal": {
			in: with("m.csv", "from/to,Red,White\nRed,,40\nWhite,,\n"), answers: list("--value changeover:blank=5"), model: list("{from:White,to:Red,time:5}"),
		},
		"no unit beside hours": {
			in: files(strings.Replace(orders, "Minutes", "Hours", 1), "from/to"+block), answers: list("--unit Changeover=min"),
			model: list("{from:White,to:Red,time:0.25}"),
		},
		"patterns": {
			in:    with("m.csv", "from setup,to setup,duration\n.*red,White,60\nW*,.*,5\n"),
			model: list("times:[{from:Dark red,to:White,time:60},{from:Red,to:White,time:60},{from:White,to:Dark red,time:5},{from:White,to:Red,time:5}]"),
		},
		"priorities and a named matrix": {
			in: tables("orders.csv", orders, "machines.csv", "Resource,Setup matrix\nBooth,Paint\nOven,\n",
				"rules.csv", "setup matrix,priority,from setup,to setup,duration\nPaint,1,.*,White,01:00:00\nPaint,2,Red,White,00:10:00\nPaint,3,,,00:05:00\n"+
					"Paint,4,White,Red,9\n"),
			model: list("name:Booth,machines:1,changeovers:{default:5,times:[{from:Dark red,to:White,time:60},{from:Red,to:White,time:60}]}", "name:Oven,machines:1}"),
		},
	})
}

func TestLinkedTables(t *testing.T) {
	const (
		heads = "Order,Link No,Due\nA,801,40\nB,802,50\n"
		steps = "Link No,Node,Op,Work Center\n801,1,10,Lathe\n801,2,20,Mill\n802,1,10,Lathe\n802,2,20,Mill\n"
		times = "Link No,Node,Hours\n802,2,1\n801,1,3\n801,2,4\n802,1,2\n"
	)
	checkShapes(t, map[string]shaped{
		"by one key and by two": {in: files(heads, steps, times), jobs: lathesAndMills, says: list(`the row of 3.csv with the same "Link No", "Node"`)},
		"times with no step":    {in: files(heads, steps, times+"802,3,9\n"), jobs: lathesAndMills, says: list("of row 6, which may be work that is not planned")},
		"a step with no order":  {in: files(heads, steps+"803,1,10,Saw\n", times+"803,1,9\n"), answers: list("--value job:unmatched=skip"), jobs: lathesAndMills},
		"machines by operation": {in: files("Job,Operation,Hours,Due\nA,Turn,3,40\nA,Face,4,40\nB,Turn,2,50\nB,Face,1,50\n",
			"Operation,Work Center\nTurn,Lathe\nFace,Mill\n"), jobs: lathesAndMills},
		"a work centre's number": {
			in: tables("ops.csv", "Job,workcenter_id,Hours,Due\nA,7,3,40\nA,9,4,40\nB,7,2,50\nB,9,1,50\n", "workcenters.csv",
				"id,name,machines\n7,Lathe,2\n9,Mill,1\n"),
			jobs: lathesAndMills, model: list("name:Lathe,machines:2"),
		},
		"routing headers and lines": {
			in: files("Order,Item,Qty,Due\nA,Pin,2,40\nB,Bolt,3,50\n", "Item,Routing No\nPin,R1\nBolt,R1\nNut,R2\n",
				"Routing No,Op,Work Center,Min/pc\nR1,10,Saw,5\nR2,10,Mill,7\n"),
			jobs: "A due 40: Saw 10; B due 50: Saw 15", says: list("1 read; passed over: 1 of routings that no open order has (row 3)"),
		},
		"rows for set-up and run": {
			in: files("Job,Op,Work Center,Type,Hours,Due\nA,1,Lathe,Setup,1,40\nA,1,Lathe,Run,2,40\nA,2,Mill,Run,4,40\nB,1,Lathe,Run,1.5,50\n" +
				"B,1,Lathe,Setup,0.5,50\nB,2,Mill,Setup,1,50\n"),
			jobs: lathesAndMills, says: list("6 read"),
		},
		"rows for resources": {
			in: files("Job,Qty,Op,Resource,Resource type,Activity,Basis,Hours,Scheduled,Due\nA,10,1,Lathe,Machine,Setup,Lot,1,Yes,40\n" +
				"A,10,1,Lathe,Machine,Run,Item,0.2,Yes,40\n" +
				"A,10,1,Ann,Person,Run,Item,0.1,No,40\nA,10,2,Mill,Machine,Run,Lot,4,Yes,40\nA,10,2,Crew,Person,Run,Lot,4,Yes,40\n"),
			jobs: "A due 40: Lathe 3, Mill 4", model: list("needs:[{pool:Crew", "!Ann"), says: list("4 read; passed over: 1 of people who are not scheduled (row 4)"),
		},
	})
}

func TestTablesWithOneHeader(t *testing.T) {
	const lathes, mills = "Job,Op,Machine,Hours,Due\nA,1,Lathe,3,40\nB,1,Lathe,2,50\n", "Op,Job,Machine,Hours,Due\n2,A,Mill,4,40\n2,B,Mill,1,50\nTotal,,,5\n"
	checkShapes(t, map[string]shaped{
		"one for each group": {in: files(lathes, mills), jobs: lathesAndMills, says: list("4 read; passed over: 1 with a total (row 4 of 2.csv)")},
		"named for the group": {
			in:      tables("Lathe.csv", "Job,Op,Hours,Due\nA,1,3,40\nB,1,2,50\n", "Mill.csv", "Job,Op,Hours,Due\nA,2,4,40\nB,2,1,50\n"),
			answers: list(`--column group="File name"`), jobs: lathesAndMills,
		},
		"an archive": {in: tables("open.csv", lathes, "archive.csv", mills), answers: list("--table ignore=archive.csv"),
			jobs: "A due 40: Lathe 3; B due 50: Lathe 2"},
	})
	for want, in := range map[string][]importer.File{
		`2.csv, row 3: column "Hours"`: files(lathes, strings.Replace(mills, "Mill,1", "Mill,x", 1)),
		"and so does 1.csv":            files(lathes, lathes),
	} {
		if _, _, err := importer.Import(in, options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestFrepple(t *testing.T) {
	shaped{
		in: files("name,item,quantity,due,status\nD1,chair,10,900,open\nD2,chair,5,900,quote\n",
			"name,type,item,owner,priority,duration,duration_per\nMake,routing,chair,,1\nPaint,time_per,,Make,2,600,00:02:00\nDry,fixed_time,,Make,3,1 "+
				"00:00:00\nCut,time_per,,Make,1,,90\n",
			"operation,resource,quantity,name\nCut,operators,2\nCut,saw,1,a\nCut,laser,1,a\nPaint,booth,1\n", "name,maximum\nsaw,2\nlaser,1\nbooth,1\noperators,3\n"),
		jobs:  "D1 due 900: saw 15 or laser 15, booth 30",
		model: list("waitTime:1440", "needs:[{pool:operators,count:2}]", "{name:operators,size:3}", "{name:saw,machines:2}"),
	}.check(t)
}

func TestFrepplesOwnSamples(t *testing.T) {
	dir := publicdata.Path(t, "erp")
	checkShapes(t, map[string]shaped{
		"one workbook": {
			in: open(dir, "frepple-operation-routing.xlsx"), answers: list("--column group=Operation"),
			jobs: "Demand 001 due 2018-01-16T23:59:59Z ×10: GRIND 60, PAINT 60, DRY 360",
		},
		"five files": {
			in: open(dir, "frepple-manufacturingorder.xlsx", "frepple-operation.xlsx", "frepple-operationresource.xlsx", "frepple-resource.xlsx",
				"frepple-salesorder.mfg.xlsx"),
			answers: list(`--table ignore="manufacturing order"`),
			model:   list("waitTime:360", "{group:operators,label:2,time:900,", "{name:operators,machines:2}"), says: list(`made by "Assemble chair", "Saw chair leg"`),
		},
	})
}

func TestStepsThatNameTheirParentGetItsDueDate(t *testing.T) {
	in := files("Effort ID,Due\n1020,40\n", "Effort ID,Effort parent ID,Machine,Hours\n1021,1020,Lathe,3\n1022,1020,Mill,4\n")
	expect(t, "parent", in, options{Columns: pairs("job=Effort parent ID")}, "1020 due 40: Lathe 3, Mill 4")
}
