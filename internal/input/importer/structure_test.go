package importer_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

// strictly is an import on Monday 1 March 2027 in which every doubt is a question.
var strictly = options{Strict: true, AsOf: "2027-03-01T06:00:00Z", Arrivals: importer.NoArrivals}

// route is a table of one order, A, that is due on 19 March. Each row starts with its step and its group.
func route(headers string, rows ...string) []importer.File {
	return files("order,due,step,group," + headers + "\nA,2027-03-19," + strings.Join(rows, "\nA,2027-03-19,") + "\n")
}

func checkStrictly(t *testing.T, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		c.o = strictly
		t.Run(name, c.check)
		// The profile that an import saves must give its model again.
		for _, answer := range c.answers {
			give(&c.o, answer)
		}
		spec, report, _ := importer.Import(c.in, c.o)
		c.o.Layouts = report.Layouts
		if again, _, err := importer.Import(c.in, c.o); err != nil || !reflect.DeepEqual(again, spec) {
			t.Errorf("%s: with its own profile: %v", name, err)
		}
	}
}

func TestLostPiecesDoNotGoOn(t *testing.T) {
	const counts = "qty,min/pc,status,qty done,"
	checkStrictly(t, map[string]reading{
		"scrap": {
			in:   route(counts+"qty scrapped", "1,Saw,200,1,done,200,0", "2,Lathe,200,5,done,20,180", "3,Mill,200,5,open,0,0"),
			want: list("Lathe,time:1000}", "Mill,time:100}"), says: list("lost 180 of its 200 pieces"),
		},
		"at two steps":                {in: route(counts+"rejects", "1,Saw,100,1,done,90,10", "2,Lathe,100,1,done,85,5", "3,Mill,100,2,open,0,0"), want: list("Mill,time:170}")},
		"at a running step":           {in: route(counts+"scrap qty", "1,Saw,100,1,running,30,10", "2,Mill,100,2,open,0,0"), want: list("Saw,time:60}", "Mill,time:180}")},
		"under any header":            {in: route(counts+"F9", "1,Saw,100,1,done,70,30", "2,Mill,100,2,open,0,0"), want: list("Mill,time:140}")},
		"with no such column":         {in: route(counts+"note", "1,Saw,100,1,done,70,", "2,Mill,100,2,open,0,"), answers: list("--deduct-shortfall"), want: list("Mill,time:140}")},
		"only unbooked":               {in: route(counts+"note", "1,Saw,100,1,done,70,", "2,Mill,100,2,open,0,"), answers: list("--column scrap="), want: list("Mill,time:200}")},
		"a yield is no progress":      {in: route("time (min),yield %", "1,Saw,190,95"), answers: list(`--column efficiency="yield %"`), want: list("time:200}")},
		"as a share":                  {in: route(counts+"scrap", "1,Saw,50,1,done,,20%", "2,Mill,50,2,open,,0%"), answers: list("--column scrap=scrap"), want: list("Mill,time:80}")},
		"before a share that is done": {in: route("qty,time (min),status,% complete,scrap qty", "1,Saw,100,60,done,100,20", "2,Mill,100,100,running,50,0"), want: list("Mill,time:40}")},
		"deducted already":            {in: route(counts+"scrap qty", "1,Saw,100,1,done,90,10", "2,Mill,90,2,open,0,0"), want: list("Mill,time:180}")},
		"a whole lot's time": {
			in: route("qty,total time (min),status,scrap qty", "1,Saw,100,60,done,25", "2,Mill,100,80,open,0"), want: list("Mill,time:60}"),
		},
		"after rework": {
			in:   route(counts+"scrap qty", "1,Saw,50,1,done,50,0", "2,Bench,6,1,done,4,2", "3,Mill,50,2,open,0,0"),
			want: list("Mill,time:96}"), says: list("lost 2 of its 50"),
		},
		"an allowance": {in: route(counts+"scrap", "1,Saw,100,1,open,0,3"), answers: list("--column ignore=scrap"), want: list("Saw,time:100}")},
		"of the order": {in: files("order,part,qty,scrap qty,due\nA,P,100,40,2027-03-19\n", "part,group,min/pc\nP,Saw,2\n"), want: list("Saw,time:120}")},
	})
}

func TestAnOrderStandsWhereItsRowSays(t *testing.T) {
	const routing = "part,step,group,time (min)\nP,10,Saw,50\nP,20,Mill,40\nP,30,Pack,30\n"
	standing := func(header, value string) []importer.File {
		return files("order,part,due,"+header+"\nA,P,2027-03-19,"+value+"\n", routing)
	}
	checkStrictly(t, map[string]reading{
		"by number":        {in: standing("current op", "30"), want: list("completed:2}")},
		"at the first":     {in: standing("current op", "0010"), want: list("!progress")},
		"by group":         {in: standing("waiting at", "mill"), want: list("completed:1}")},
		"the last done":    {in: standing("last completed step", "20"), want: list("completed:2}")},
		"an unknown one":   {in: standing("current op", "25"), answers: list("--value currentStep:25=30"), want: list("completed:2}")},
		"a mark on a row":  {in: route("time (min),current step", "1,Saw,50,", "2,Mill,40,x"), want: list("completed:1}")},
		"the next for all": {in: route("time (min),next op", "10,Saw,50,20", "20,Mill,40,20"), want: list("completed:1}")},
	})
}

func TestATimeIsCountedAsItsRowSays(t *testing.T) {
	checkStrictly(t, map[string]reading{
		"a plain unit among others": {in: route("qty,cycle time,time unit", "1,Saw,100,3,min/pc", "2,Test,100,1.5,h"), want: list("Saw,time:300}", "Test,time:90}")},
		"a basis":                   {in: route("qty,time (min),basis", "1,Saw,200,3,each", "2,Oven,200,45,per lot", "3,Pack,200,20,per 100"), want: list("time:600}", "time:45}", "time:40}")},
		"Roman numerals":            {in: route("qty,run (min),time basis", "1,Saw,2000,90,M", "2,Mill,2000,12,C"), want: list("time:180}", "time:240}")},
		"an unknown basis":          {in: route("qty,time (min),basis", "1,Saw,20,3,each", "2,Oven,20,45,Z"), answers: list("--value basis:Z=lot"), want: list("time:60}", "time:45}")},
		"in words":                  {in: route("qty,time,counted as", "1,Saw,240,15,seconds each", "2,Oven,240,2,hours for the lot"), want: list("time:60}", "time:120}")},
		"a tick for a fixed time":   {in: route("qty,time (min),fixed time", "1,Oven,60,25,1", "2,Bench,60,1.5,0"), want: list("time:25}", "time:90}")},
		"a price's basis":           {in: route("qty,min/pc,price,price basis", "1,Saw,100,2,14,per 100"), want: list("time:200}")},
		"dozens":                    {in: route("qty,unit,min/pc", "1,Saw,5,Dozens,2"), answers: list("--column quantityUnit=unit"), want: list("time:120}")},
		"for each cycle":            {in: route("qty,minutes per sheet,parts per sheet", "1,Laser,250,12,20"), want: list("time:156}")},
		"days and a clock":          {in: route("time", "1,Tank,1 02:00:00"), want: list("time:1560}")},
		"the only time":             {in: route("capacity need (min)", "1,Saw,35"), want: list("time:35}"), says: list("by its values")},
		"two machines at once":      {in: route("qty,setup,min/pc,concurrent capacities", "1,Saw,20,30,12,2"), want: list("time:150}")},
		"cavities":                  {in: route("qty,cycle time (min),cavities", "1,Press,100,3,8"), want: list("time:39}")},
		"passes":                    {in: route("time (min),coats", "1,Booth,35,2"), answers: list("--column passes=coats"), want: list("time:70}")},
		"a crew's hours":            {in: route("time (min),people on it", "1,Bay,960,4"), answers: list(`--column machinesAtOnce="people on it"`), want: list("time:240}")},
		"a teardown to come":        {in: route("qty,setup,min/pc,teardown time,status,qty done", "1,Saw,10,30,4,15,running,5"), want: list("time:35}")},
		"a group's own times": {
			in: append(route("qty,min/pc", "1,Big,4,60"),
				importer.File{Name: "m.csv", Data: []byte("group,capacity,setup time,cleanup time,alternative groups\nSmall,2,1,1,\nBig,4,10,5,Small\n")}),
			answers: list("--column batchSize=capacity"), want: list("group:Big,time:75,alternatives:[{group:Small,time:122}]"),
		},
	})
}

func TestOrdersAreToldApartByTheirLines(t *testing.T) {
	checkStrictly(t, map[string]reading{
		"lines": {
			in:   files("order,line,part,group,time (h),due\nS,1,P,Saw,2,2027-03-19\nS,1,P,Mill,3,2027-03-19\nS,2,Q,Saw,1,2027-03-26\nT,1,P,Saw,1,2027-03-19\n"),
			want: list("name:S/1,", "name:S/2,dueAt:2027-03-26", "name:T/1,"),
		},
		"releases of one product": {in: route("release no,time (min)", "10,Saw,1,30", "20,Mill,1,30", "10,Saw,2,45"), want: list("name:A/1,", "name:A/2,", "!release")},
		"with no step numbers": {
			in:   files("order,release,group,time (h),due\nS,1,Saw,2,2027-03-12\nS,1,Mill,1,2027-03-12\nS,2,Saw,6,2027-03-19\nS,2,Mill,3,2027-03-19\n"),
			want: list("name:S/1,dueAt:2027-03-12", "name:S/2,dueAt:2027-03-19", "!release"),
		},
		"with parallel steps": {
			in: route("line,part,task,time (min)", "10,Weld,1,P,Weld,30", "10,Sew,1,P,Sew,40", "10,Saw,2,Q,Cut,45"), want: list("name:A/1/10/Weld", "name:A/2,"),
		},
		"assemblies":       {in: route("assembly seq,time (min)", "10,Bench,0,30", "10,Saw,1,40"), answers: list(`--column line="assembly seq"`), want: list("name:A/0,dueAt:2027-03-19T23:59:59Z,after:[A/1]")},
		"lots of material": {in: route("lot,material,time (min)", "10,Saw,H5,Steel,30", "20,Paint,P8,Powder,40"), answers: list("--column line="), want: list("name:A,")},
		"a running number": {in: route("line,time (min)", "10,Saw,1,30", "20,Mill,2,30"), answers: list("--column ignore=line"), want: list("name:A,")},
		"a product that changes": {
			in: files("order,item,group,time (h),due\nS,P,Saw,2,2027-03-19\nS,Q,Saw,1,2027-03-19\n"), answers: list("--column line=item"), want: list("name:S/P,", "name:S/Q,"),
		},
		"one route all the same": {
			in: files("order,item,group,time (h),due\nS,P,Saw,2,2027-03-19\nS,Q,Mill,1,2027-03-19\n"), answers: list("--column line="), want: list("name:S,"),
		},
		"the order's facts for each": {
			in:   files("order,suffix,step,group,time (min)\nS,0,1,Saw,30\nS,1,1,Saw,40\nT,0,1,Saw,50\n", "order,due,status\nS,2027-03-19,hold\nT,2027-03-19,closed\n"),
			want: list("name:S/0,dueAt:2027-03-19T23:59:59Z,onHold:true", "name:S/1,dueAt:2027-03-19T23:59:59Z,onHold:true", "!T/0"),
		},
		"orders with routings": {
			in: files("order,line,part,due\nS,1,P,2027-03-19\nS,2,Q,2027-03-19\n", "part,group,time (min)\nP,Saw,30\nQ,Mill,40\n"), want: list("name:S/1,", "name:S/2,"),
		},
	})
}

func TestParallelStepsAreAllDone(t *testing.T) {
	diamond := list("name:A,dueAt:2027-03-19T23:59:59Z,after:[A/20", "name:A/10,operations:[{group:Saw", "after:[A/10],operations:[{group:Weld", "after:[A/10],operations:[{group:Sew", "!alternatives")
	checkStrictly(t, map[string]reading{
		"one number":       {in: route("task,time (min)", "10,Saw,Cut,30", "20,Weld,Weld frame,60", "20,Sew,Sew cover,90", "30,Bench,Fit,20"), want: diamond},
		"with no names":    {in: route("time (min)", "10,Saw,30", "20,Weld,60", "20,Sew,90", "30,Bench,20"), answers: list("--same-step-parallel"), want: diamond},
		"the next steps":   {in: route("time (min),next op", "10,Saw,30,20|25", "20,Weld,60,30", "25,Sew,90,30", "30,Bench,20,"), want: diamond},
		"those before":     {in: route("time (min),depends on", "10,Saw,30,", "20,Weld,60,10", "25,Sew,90,10", "30,Bench,20,20+25"), want: diamond},
		"a mark":           {in: route("time (min),parallel", "10,Saw,30,no", "20,Weld,60,yes", "25,Sew,90,yes", "30,Bench,20,no"), want: diamond},
		"named":            {in: files("order,task,group,time (min),blocked by,due\nA,Coat,Booth,40,Cut,2027-03-19\nA,Cut,Saw,25,,2027-03-19\n"), want: list("[{group:Saw,time:25},{group:Booth")},
		"a list of groups": {in: route("time (min)", "10,M1|M2,30"), answers: list("--column group=group", "--column altGroup=group"), want: list("group:M1,time:30,alternatives:[{group:M2")},
		"a plain chain":    {in: route("time (min),next op", "10,Saw,30,20", "20,Weld,60,"), want: list("name:A,", "!after")},
		"at the end":       {in: route("task,time (min)", "10,Saw,Cut,30", "20,Weld,Weld,60", "20,Sew,Sew,90"), want: list("name:A,dueAt", "name:A/20/Weld,dueAt")},
		"one is done": {
			in:   route("task,time (min),status", "10,Weld,Weld,60,open", "10,Sew,Sew,90,done", "20,Bench,Fit,20,open"),
			want: list("name:A/10/Sew,progress:{completed:1}", "name:A/10/Weld,operations"),
		},
		"on hold":      {in: route("task,time (min),on hold", "10,Weld,Weld,60,y", "10,Sew,Sew,90,y", "20,Bench,Fit,20,y"), want: list("name:A/10/Sew,onHold:true")},
		"alternatives": {in: route("choice,time (min)", "10,Old,Alternate,60", "10,New,Preferred,40"), want: list("group:New,time:40,alternatives:[{group:Old,time:60}]")},
	})
	_, _, err := importer.Import(route("time (min),next op", "10,Saw,30,20", "20,Weld,60,10"), strictly)
	if err == nil || !strings.Contains(err.Error(), "in a circle") {
		t.Errorf("got %v", err)
	}
}

func TestWhatCannotBeDoneWithoutGoesToTheOneColumnThatCanBeIt(t *testing.T) {
	checkStrictly(t, map[string]reading{
		"the groups":               {in: files("order,step,spot,time (min),due\nA,1,Saw,30,2027-03-19\nA,2,Mill,40,2027-03-19\n"), want: list("group:Saw", "group:Mill")},
		"the orders":               {in: files("work ticket no,part,group,time (h),due\n0071,P,Saw,2,2027-03-19\n0072,P,Saw,3,2027-03-19\n"), want: list("name:0071", "name:0072")},
		"the quantity":             {in: route("quantity to fabricate,min/pc", "1,Saw,40,2"), want: list("time:80}")},
		"the due date":             {in: files("order,group,time (h),finish date\nA,Saw,2,2027-03-19\n"), want: list("dueAt:2027-03-19"), says: list("by its values")},
		"one with the month first": {in: files("order,group,time (h),prdn need date\nA,Saw,2,03/04/2027\nB,Saw,2,03/19/2027\n"), want: list("dueAt:2027-03-04")},
		"an end that is to come":   {in: files("order,group,time (h),completion date\nA,Saw,2,2027-03-19\n"), want: list("dueAt:2027-03-19", "!progress")},
		"a revised date for some": {
			in: files("order,group,time (h),due,revised due date\nA,Saw,2,2027-03-08,2027-03-19\nB,Saw,2,2027-03-16,\n"), want: list("name:A,dueAt:2027-03-19", "name:B,dueAt:2027-03-16"),
		},
		"orders that may be products": {
			in: files("container,part,group,time (h),due\nL7,P,Saw,2,2027-03-19\nL7,P,Mill,3,2027-03-19\n"), answers: list("--column job=container"), want: list("name:L7"),
		},
		"a routing's version": {
			in:   files("order,part,version,due\nA,P,2,2027-03-19\n", "part,version,step,group,time (h)\nP,1,10,Saw,2\nP,2,10,Laser,1\n"),
			want: list("operations:[{group:Laser,time:1}]"),
		},
		"a row for each component": {in: route("time (h),component", "10,Weld,6,Tube", "10,Weld,6,Plate"), want: list("operations:[{group:Weld,time:6}]")},
	})
}

func TestADueDateMayBeAWeek(t *testing.T) {
	due := func(header, value string) []importer.File {
		return files("order,group,time (h)," + header + "\nA,Saw,1," + value + "\n")
	}
	const tenth = "dueAt:2027-03-14T23:59:59Z"
	checkStrictly(t, map[string]reading{
		"by its header":      {in: due("due week", "10"), want: list(tenth)},
		"by its value":       {in: due("due", "KW 10/2027"), want: list(tenth)},
		"as ISO writes it":   {in: due("due", "2027-W10"), want: list(tenth)},
		"with the year":      {in: due("due (wk)", "202710"), want: list(tenth)},
		"one that is past":   {in: due("due week", "53"), want: list("dueAt:2027-01-03T23:59:59Z")},
		"with no sign":       {in: due("delivery date", "10"), answers: list("--date-order week"), want: list(tenth)},
		"a time all along":   {in: due("delivery date", "10"), answers: list("--date-order none"), want: list("due:10,")},
		"a release's Monday": {in: files("order,group,time (h),release,due\nA,Saw,1,CW 10,CW 12\n"), want: list("releaseAt:2027-03-08T00:00:00Z")},
	})
}

func TestABreakIsNoWork(t *testing.T) {
	hours := func(table string) []importer.File {
		return append(route("time (h)", "1,Saw,5"), importer.File{Name: "hours.csv", Data: []byte(table)})
	}
	const split = "shifts:[{days:[Mon],from:08:00,to:12:00},{days:[Mon],from:12:30,to:16:00}]"
	checkStrictly(t, map[string]reading{
		"between shifts":       {in: hours("day,period,from,to\nMon,Morning,08:00,12:00\nMon,Break,12:00,12:30\nMon,Afternoon,12:30,16:00\n"), want: list(split)},
		"inside one":           {in: hours("day,kind,from,to\nMon,Lunch,12:00,12:30\nMon,Work,08:00,16:00\n"), want: list(split)},
		"in columns":           {in: hours("day,from,to,break from,break to\nMon,08:00,16:00,12:00,12:30\n"), want: list(split)},
		"as a range":           {in: hours("day,from,to,lunch\nMon,08:00,16:00,12:00-12:30\n"), want: list(split)},
		"a shift that has one": {in: hours("day,from,to,break\nMon,08:00,16:00,yes\n"), answers: list("--column ignore=break"), want: list("from:08:00,to:16:00")},
		"decimal hours":        {in: hours("day,period,from,to\nMon,Work,8.0,16.0\nMon,Break,12.0,12.5\n"), want: list(split)},
		"after midnight":       {in: hours("day,from,to,break from,break to\nMon,22:00,06:00,02:00,02:30\n"), want: list("{days:[Mon],from:22:00,to:02:00},{days:[Tue],from:02:30,to:06:00}")},
		"only its length":      {in: hours("day,from,to,break (min)\nMon,08:00,16:00,30\n"), answers: list(`--column ignore="break (min)"`), want: list("from:08:00,to:16:00")},
	})
}

func TestAStayAtASubcontractorDoesNotBeginAnew(t *testing.T) {
	away := func(header, before, own string) []importer.File {
		return route("time (h),status,vendor,lead time (days),"+header, "10,Lathe,2,done,,,"+before, "20,,0,running,Plater,4,"+own, "30,Test,1,open,,,")
	}
	checkStrictly(t, map[string]reading{
		"since it left":       {in: away("actual start", "", "2027-02-25 09:00"), want: list("arrival:3}"), says: list("!overdue from")},
		"since the last step": {in: away("actual finish", "2027-02-26 06:00", ""), want: list("arrival:24}")},
		"overdue":             {in: away("actual start", "", "2027-02-23 06:00"), want: list("arrival:0}"), says: list("overdue from subcontractors", "A from Plater by ")},
		"a date of return":    {in: away("expected back", "", "2027-03-03 06:00"), want: list("arrival:48}")},
		"with no such step":   {in: route("time (h),expected back", "30,Test,1,2027-03-03 06:00"), want: list("notBeforeAt:2027-03-03T06:00:00Z")},
		"with no vendor":      {in: route("time (h),lead time (days)", "10,Lathe,2,", "20,Plating,0,4"), answers: list("--outside Plating"), want: list("waitTime:96")},
	})
}
