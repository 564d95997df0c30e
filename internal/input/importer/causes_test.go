package importer_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

// job is a table of one order, A, due at 900. Each row starts with its group.
func job(headers string, rows ...string) []importer.File {
	return files("order,due,group," + headers + "\nA,900," + strings.Join(rows, "\nA,900,") + "\n")
}

func TestAHeaderIsUnderstoodWholeOrAsked(t *testing.T) {
	for name, c := range map[string]reading{
		"per 100":             {in: job("qty,Std time (min/100 pcs)", "Saw,250,40"), want: list("time:100}")},
		"hours per 1000":      {in: job("qty,setup (h),Run hrs per 1000", "Saw,500,1,6"), want: list("time:4}")},
		"words run together":  {in: job("QTY,RUNPERPIECE", "Saw,30,2"), want: list("time:60}")},
		"a German rate":       {in: job("Menge,Leistung (Stk/Std)", "Saw,90,60"), want: list("timeUnit:Hours", "time:1.5}")},
		"German hours":        {in: job("Dauer (Std.)", "Saw,2"), want: list("timeUnit:Hours")},
		"a mass":              {in: job("time,Weight (kg)", "Saw,20,340"), want: list("!weight")},
		"money":               {in: job("time,Setup ($),Rate/hr", "Saw,20,35,80"), want: list("time:20}")},
		"an unknown unit":     {in: job("Time (IM)", "Saw,100"), answers: list(`--unit "Time (IM)"=36s`), want: list("time:60}")},
		"std of two meanings": {in: job("Time (std)", "Saw,2"), answers: list(`--unit "Time (std)"=h`), want: list("timeUnit:Hours")},
		"per kilogram":        {in: job("qty,Run (min/kg)", "Saw,30,2"), answers: list(`--unit "Run (min/kg)"=min/pc`), want: list("time:60}")},
		"a machine's hours":   {in: files("order,machine hours,machine code,due\nA,3,Saw,9\n"), want: list("group:Saw,time:3}")},
		"harmless brackets":   {in: job("Time (planned; min)", "Saw,20"), want: list("time:20}")},
		"a deviation in %":    {in: job("time,Std dev (%)", "Saw,20,25"), want: list("stdDev:5}")},
		"units row by row":    {in: job("qty,setup (h),run,run basis", "Saw,60,1,30,Parts/Hr", "Mill,60,0,2,Min/Part", "Oven,60,0,4,Fixed hours"), want: list("time:3}", "time:2}", "time:4}")},
		"a code for a unit":   {in: job("qty,time,time unit", "Saw,60,30,PH"), answers: list("--value unit:PH=pcs/h"), want: list("time:120}")},
		"the quantity's unit": {in: job("qty,unit,time", "Saw,60,M,30"), want: list("time:30}")},
		"working days' wait":  {in: job("time (h),wait (working days)", "Saw,1,5"), o: eightHours, want: list("waitTime:168")},
		"days of work":        {in: job("time (days)", "Saw,2"), o: eightHours, want: list("timeUnit:Hours", "time:16}")},
		"date and time apart": {in: files("order,group,time,due date,due time\nA,Saw,20,2027-01-15,14:30\n"), want: list("dueAt:2027-01-15T14:30:00Z")},
	} {
		t.Run(name, c.check)
	}
}

func TestValuesAreCheckedAgainstWhatAColumnIsTakenFor(t *testing.T) {
	const machine = "order,group,time,due\nA,Saw,20,900\n"
	for name, c := range map[string]reading{
		"a weight of 340":       {in: job("time,weight", "Saw,20,340"), answers: list("--column ignore=weight"), want: list("!weight")},
		"a capacity of 16":      {in: files(machine, "group,capacity\nSaw,16\n"), answers: list("--column machines=capacity"), want: list("machines:16")},
		"a total in one word":   {in: job("TOTALTIME,setup", "Saw,50,20"), want: list("time:50}")},
		"a total beside a run":  {in: job("total time,setup,run time", "Saw,50,20,30"), want: list("time:50}")},
		"a total shows a piece": {in: job("qty,setup,run time,total time", "Saw,50,20,2,120"), want: list("time:120}")},
		"a total of the pieces": {in: job("qty,time,time per piece", "Saw,50,100,2"), want: list("time:100}")},
		"two times":             {in: job("qty,machine time,cycle time", "Saw,50,130,2"), answers: list(`--column fixedTime="machine time"`), want: list("time:230}")},
		"booked while it runs":  {in: job("planned time,total time,status", "Saw,100,35,running", "Mill,50,0,open"), want: list("elapsed:35", "time:100}", "time:50}")},
		"too short for all":     {in: job("qty,time", "Saw,500,0.5"), answers: list("--column pieceTime=time"), want: list("time:250}")},
		"long enough for all":   {in: job("qty,time", "Saw,500,90"), want: list("time:90}"), says: list("whole quantity")},
		"the same for any size": {in: files("order,part,qty,group,time,due\nA,P,2,Saw,30,900\nB,P,4,Saw,30,900\n"), answers: list("--column pieceTime=time"), want: list("time:120}")},
		"seconds since 1970":    {in: files("order,group,time,due\nA,Saw,20,1797854400\n"), answers: list("--date-order unix"), want: list("dueAt:2026-12-21T12:00:00Z")},
		"six digits":            {in: files("order,group,time,due date\nA,Saw,20,270115\n"), answers: list("--date-order ymd"), want: list("dueAt:2027-01-15")},
		"no date":               {in: files("order,group,time,due\nA,Saw,20,1900-01-01\n"), answers: list("--value due:blank=2027-06-30"), want: list("dueAt:2027-06-30")},
		"a time that is past":   {in: files("order,group,time,due\nA,Saw,20,05:00\n"), o: monday, answers: list(`--value due:05:00="2026-12-22 05:00"`), want: list("dueAt:2026-12-22T05")},
		"a clock, and no day":   {in: files("order,group,time,due\nA,Saw,20,8:00\n"), answers: list("--unit due=h:mm"), want: list("due:480")},
		"joined by its values":  {in: files(machine, "resource,kind of machine,mtbf,mttr\nS1,Saw,10,1\nS2,Saw,10,1\n"), want: list("machineGroups:[{name:Saw,machines:2")},
		"a pool for every step": {in: files("order,group,time,due,pool\nA,Saw,20,900,STD\nB,Mill,20,900,STD\n"), answers: list("--column operator="), want: list("!pools")},
	} {
		t.Run(name, c.check)
	}
}

func TestAColumnThatMattersIsReadOrAsked(t *testing.T) {
	for name, c := range map[string]reading{
		"a batch size":    {in: job("qty,batch size,time", "Oven,250,100,90"), answers: list(`--column batchSize="batch size"`), want: list("time:270}")},
		"a base quantity": {in: job("qty,base quantity,time", "Saw,250,100,40"), want: list("time:100}")},
		"a routing's lot": {
			in: files("order,part,qty,due\nA,P,250,9\n", "part,group,lot size,time\nP,Oven,100,90\n"), answers: list(`--column batchSize="lot size"`), want: list("time:270}"),
		},
		"two quantities": {in: job("order qty,qty to make,min/pc", "Saw,100,40,2"), answers: list(`--column quantity="qty to make"`), want: list("time:80}")},
		"a revised date": {
			in: files("order,group,time,due date,revised due date\nA,Saw,20,2027-01-15,2027-01-22\n"), answers: list(`--column due="revised due date"`), want: list("dueAt:2027-01-22"),
		},
		"a time like a note": {in: job("time,print (min)", "Saw,20,7"), answers: list(`--column fixedTime="print (min)"`), want: list("time:27}")},
		"a teardown":         {in: job("time,setup,teardown", "Saw,20,5,7"), answers: list("--column fixedTime=teardown"), want: list("time:32}")},
		"an efficiency":      {in: job("time,efficiency %", "Saw,60,75"), answers: list(`--column efficiency="efficiency %"`), want: list("time:80}")},
		"an unnamed status":  {in: job("time,where", "Saw,20,done", "Mill,20,open"), answers: list("--column status=where"), want: list("completed:1")},
		"material":           {in: job("time,ETA", "Saw,20,2027-01-06"), answers: list("--column release=ETA"), want: list("releaseAt:2027-01-06")},
		"a rush flag":        {in: files("order,group,time,due,rush\nA,Saw,20,9,Y\nB,Saw,20,9,N\n"), answers: list("--column priority=rush"), want: list("name:A,due:9,weight:2")},
		"priority words":     {in: files("order,group,time,due,prio\nA,Saw,20,9,High\nB,Saw,20,9,C\n"), answers: list("--value priority:C=0.25"), want: list("weight:2,", "weight:0.25")},
		"one priority":       {in: files("order,group,time,due,prio\nA,Saw,20,9,5\nB,Saw,20,9,5\n"), want: list("weight:5")},
		"pieces left":        {in: job("qty,qty remaining,setup,min/pc", "Saw,10,0,5,2", "Mill,10,4,5,2"), want: list("completed:1}", "time:25}", "time:13}")},
		"percent done":       {in: job("time,% complete", "Saw,20,100%", "Mill,50,60%"), want: list("completed:1}", "Mill,time:20}")},
		"hours left":         {in: job("time,remaining time,status", "Saw,60,15,running"), want: list("running:{machine:1}", "time:15}")},
		"an actual end":      {in: job("time,actual finish", "Saw,20,2026-12-18 10:00", "Mill,20,"), want: list("completed:1}")},
		"begun early":        {in: job("time,status,start date", "Saw,20,running,2027-01-11"), o: monday, want: list("running", "!release")},
		"a deleted step":     {in: job("time,is deleted", "Saw,20,1", "Mill,20,0"), want: list("!Saw"), says: list("1 with a cancelled step (row 2)")},
		"a status code":      {in: job("time,status", "Saw,20,1", "Mill,20,0"), answers: list("--value status:1=done", "--value status:0=open"), want: list("completed:1}")},
		"a step not booked":  {in: job("time,status", "Saw,20,open", "Mill,30,done", "Pack,5,open"), answers: list("--unbooked-steps open"), want: list("!progress", "Mill,time:0}")},
		"booked unseen":      {in: job("time,status", "Saw,20,open", "Mill,30,running"), answers: list("--unbooked-steps done"), want: list("completed:1,running")},
		"steps' due dates":   {in: files("order,group,time,due\nA,Saw,20,60\nA,Mill,20,90\n"), answers: list("--dates-per-step"), want: list("due:90")},
		"a retired machine":  {in: files("order,group,time,due\nA,Saw,20,9\n", "machine,group,status\nS1,Saw,Active\nS2,Saw,Sold\n"), answers: list("--value status:Sold=skip"), want: list("machines:1")},
		"harmless ones": {
			in:   job("time,customer,batch no,unit price,queue time,created,length (m),min qty,payment status,efficiency", "Saw,20,Total Works,70012,9.5,480,2026-11-02,3,10,Paid,100"),
			want: list("time:20}"), says: list(`"batch no", "unit price", "queue time", "created", "length (m)", "min qty", "payment status", "efficiency"`),
		},
	} {
		t.Run(name, c.check)
	}
}

func TestNoRowVanishes(t *testing.T) {
	for name, c := range map[string]reading{
		"a step with no group": {in: job("op,time", "Saw,10,20", ",20,"), answers: list("--value group:blank=skip"), says: list("1 read; passed over: 1 that --value skips (row 3)")},
		"totals": {
			in:   files("Report,,,\norder,group,time,due\nA,Total finish cell,20,9\nTotal A,,20,\n---,---,---,---\nTOTAL-7,Saw,5,9\n,Total,25,\n"),
			want: list("name:TOTAL-7", "Total finish cell"), says: list("2 read; passed over: 1 with a line or the header again (row 5), 2 with a total (rows 4, 7); 1 row above the header"),
		},
		"a group's total":           {in: files("order,group,time,due\nA,Saw,20,9\nTotal,Saw,20,\n"), want: list("!Total"), says: list("1 with a total (row 3)")},
		"a step with only its name": {in: job("time,step name", "Saw,20,Cut", ",,Deburr"), says: list("1 with no operation (row 3)", "if they are steps")},
		"facts on a cancelled row": {
			in: files("order,weight,qty,due,group,min/pc,status\nA,3,10,9,Saw,1,cancelled\n,,,,Mill,2,open\n"), want: list("due:9,weight:3,operations:[{group:Mill,time:20}]"),
		},
		"routings": {
			in:      files("order,part,due\nA,P,9\nB,X,9\n", "part,group,time,status\nP,Saw,20,Obsolete\nP,Mill,20,Active\nQ,Mill,20,Active\n"),
			answers: list("--value product:X=skip"), want: list("operations:[{group:Mill,time:20}]"), says: list("not in use (row 2)", "no open order has (row 4)", "skipped by --value (row 3)"),
		},
		"a part that is finished": {in: files("order,group,time,waits for\nA,Saw,20,B\nB,Saw,20,\n", "order,due,status\nA,9,open\nB,9,closed\n"), want: list("!after"), says: list("which is finished")},
	} {
		t.Run(name, c.check)
	}
}

func TestAllQuestionsComeInOneGo(t *testing.T) {
	_, _, err := importer.Import(files(
		"order,group,Time (IM),status,priority,due date,teardown `x`\nA,Saw,,Firmed,1,03/04/2027,5\nB,Saw,30,Parked,9,05/04/2027,5\n", "group,capacity\nSaw,16\n"), options{})
	if err == nil {
		t.Fatal("nothing is asked")
	}
	contains(t, err.Error(), list("8 questions", `--unit "Time (IM)"=`, "status:Firmed=", "status:Parked=", "time:blank=0", "--priority", "--date-order",
		"--column machines=capacity", "--column ignore='teardown `x`'"))
}

func TestTheOverview(t *testing.T) {
	const shop = "order,group,time (h),due,status,elapsed (h)\nA,Saw,10,2026-12-18,running,2\nA,Mill,16,,,\nB,Mill,16,2027-01-15,,\nC,Mill,99,2027-01-08,hold,\nD,Saw,9,2027-01-04,,\n"
	o := eightHours
	o.AsOf, o.Machines = monday.AsOf, []importer.MachineCount{{Group: "Mill", Machines: 2}}
	reading{in: files(shop), o: o, says: list(`Orders: 2 open, 1 running, 1 on hold, 0 done, 0 left out.
Due from Fri 18 Dec 2026 to Fri 15 Jan 2027; 1 overdue.
  Group  Machines  Hours of work  Days of load
  Mill          2           32.0           2.0
  Saw           1           17.0           2.1`, "!Check the")}.check(t)

	for rows, warning := range map[string]string{
		"A,Saw,0,2027-01-15":                       "Every step takes no time",
		"A,Saw,0.001,2027-01-15":                   "No step takes as long as a minute",
		"A,Saw,900,2028-01-15":                     "takes 900 hours",
		"A,Saw,400,2026-12-22\nA,Saw,400,":         `"Saw" has work for 33.3 days`,
		"A,Saw,1,2020-01-15":                       "over a year before time zero",
		"A,Saw,1,2026-12-01\nB,Saw,1,2026-12-02\n": "2 of 2 orders are overdue",
		"A,Saw,1,2047-01-15":                       "more than five years",
	} {
		reading{in: files("order,group,time (h),due\n" + rows + "\n"), o: monday, says: list(warning)}.check(t)
	}
}
