package importer_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
)

func pairs(values ...string) (all []importer.Pair) {
	for _, value := range values {
		name, rest, _ := strings.Cut(value, "=")
		all = append(all, importer.Pair{Name: name, Value: rest})
	}
	return all
}

const twoGroups = "order,work centre,time,due\nA,Mill,30,500\nA,Paint,10,500\nB,Mill,20,600\n"

var dayShift = &v1alpha1.Calendar{Shifts: []v1alpha1.Shift{{Days: []v1alpha1.Weekday{"Mon"}, From: "06:00", To: "14:00"}}, Closed: []v1alpha1.Date{"2026-12-24"}}

// Each case gives pieces of the model's JSON, less its quotes. A piece that starts with "!" must not be there.
func TestARealShopIsRead(t *testing.T) {
	for name, c := range map[string]struct {
		in   []importer.File
		o    options
		want []string
	}{
		"shifts in the machine table": {
			files(twoGroups, "Work centre,Machines,Working hours\nMill,2,24/7\nPaint,1,\"Mo-Di 6:00-12:00, 12:30-15; Sat 7am to 1pm\"\n"), options{Calendar: dayShift},
			[]string{"name:Mill,machines:2,calendar:{}", "{days:[Mon,Tue],from:06:00,to:12:00},{days:[Mon,Tue],from:12:30,to:15:00},{days:[Sat],from:07:00,to:13:00}],closed:[2026-12-24]"},
		},
		"days, start and end in the machine table": {
			files(twoGroups, "Work centre,Machines,Working days,Start,End\nMill,2,,,\nPaint,1,Monday to Wednesday,6:00 AM,2:00 PM\n"), options{},
			[]string{"{name:Mill,machines:2}", "calendar:{shifts:[{days:[Mon,Tue,Wed],from:06:00,to:14:00}]}"},
		},
		"a table of shifts": {
			files(twoGroups, "Work centre,Shift,Days,From,To\nShop,Day,Mon,08:00,16:00\nMill,Early,Mon,06:00,14:00\n,Night,Sat-Sun,22:00,06:00\n"), options{},
			[]string{"calendar:{timeZone:UTC,shifts:[{days:[Mon],from:08:00,to:16:00}]}", "calendar:{shifts:[{days:[Mon],from:06:00,to:14:00},{days:[Sat,Sun],from:22:00,to:06:00}]}"},
		},
		"shifts by flag, over a count of shifts": {
			files(twoGroups, "Work centre,Machines,Shifts\nMill,2,3\nPaint,1,\n"),
			options{Calendar: dayShift, Floor: importer.Floor{Shifts: pairs("mill=24/7"), Closed: pairs("Paint=2026-12-28")}},
			[]string{"machines:2,calendar:{}", "calendar:{shifts:[{days:[Mon],from:06:00,to:14:00}],closed:[2026-12-24,2026-12-28]}"},
		},
		"around the clock beside a shift, and a tool with a closed day": {
			files("order,group,time,due,tool\nA,Mill,1,5,Jig\n", "Work centre,Shifts\nMill,24/7\nMill,Mon 06:00-14:00\n"),
			options{Calendar: dayShift, Floor: importer.Floor{Closed: pairs("Jig=2026-12-28")}}, []string{"name:Mill,machines:1,calendar:{}", "size:1,calendar:{closed:[2026-12-28]}"},
		},
		"maintenance in the machine table": {
			files(twoGroups, "Work centre,Machines,Down until,Maintenance from,Maintenance until\nMill,2,2026-12-21 09:00,22.12.2026 08:00,22.12.2026\n"), options{},
			[]string{"unavailable:[{machine:1,untilAt:2026-12-21T09:00:00Z},{fromAt:2026-12-22T08:00:00Z,untilAt:2026-12-23T00:00:00Z}]"},
		},
		"a table of maintenance": {
			files(twoGroups, "Machine,Start,Duration (h),Reason\nMill #1,2026-12-22 08:00,4,Spindle\nPaint,480,1,Filters\n"), options{},
			[]string{"[{machine:1,fromAt:2026-12-22T08:00:00Z,untilAt:2026-12-22T12:00:00Z}]", "[{from:480,until:540}]"},
		},
		"an outage by flag": {
			files(twoGroups), options{Floor: importer.Floor{Outages: pairs("Mill#1=2026-12-22 08:00..2026-12-22 12:00", "Paint=0..8h")}},
			[]string{"[{machine:1,fromAt:2026-12-22T08:00:00Z,untilAt:2026-12-22T12:00:00Z}]", "[{from:0,until:480}]"},
		},
		"changeovers between numbered families are no outages": {
			files(twoGroups, "Work centre,From,To,Duration\nPaint,1,2,15\n"), options{}, []string{"times:[{from:1,to:2,time:15}]", "!unavailable"},
		},
		"a parent order": {
			files("order,parent order,group,time,due\nTop,Top,Weld,5,90\nB,Top,Saw,5,\nA,Top,Saw,5,\nC,SO-7,Saw,5,50\n"), options{},
			[]string{"{name:A,operations", "name:Top,due:90,after:[A,B]", "{name:C,due:50,operations"},
		},
		"a list of what it waits for": {
			files("order,waits for,group,time\nTop,\"B; A, Gone\",Weld,5\nB,,Saw,5\nA,,Saw,20\n"), options{DueFactor: new(2.0), Floor: importer.Floor{AbsentPartsDone: true}},
			[]string{"{name:A,operations", "name:Top,due:50,after:[A,B]"},
		},
		"predecessors that are steps": {
			files("order,step,predecessor,group,time,due\n1,1,,Saw,5,9\n1,2,1,Saw,5,9\n2,1,,Saw,5,9\n2,2,1,Saw,5,9\n"), options{}, []string{"!after"},
		},
		"an assembly that has begun": {
			files("order,parent,group,time,due,status\nTop,,Weld,5,90,running\nA,Top,Saw,5,,\n"), options{}, []string{"{name:A,due:90", "!after"},
		},
		"links and holds by flag": {
			files(twoGroups), options{Floor: importer.Floor{After: pairs("B=A"), Holds: []string{"A"}}}, []string{"name:A,due:500,onHold:true", "name:B,due:600,after:[A],"},
		},
		"holds in a column, a step's status and an order's": {
			files("order,group,time,status,hold\nA,Saw,1,On hold,\nB,Saw,1,,x\nC,Saw,1,,no\nD,Saw,1,,\n", "order,due,status\nA,1,\nB,1,\nC,1,Released\nD,1,Blocked\n"), options{},
			[]string{"name:A,due:1,onHold:true", "name:B,due:1,onHold:true", "name:C,due:1,operations", "name:D,due:1,onHold:true"},
		},
		"operators and tools": {
			files("order,group,time,due,operator,tool\nA,Mill,1,5,,Jig\nA,Mill,2,5,none,\nA,Mill,3,5,,\nA,Mill,4,5,setter,\n",
				"group,machines,operator,operators\nMill,2,Setter,0.5\n", "Pool,Headcount,Shifts\nSetter,3,Mon 07:00-14:00\n"), options{Calendar: dayShift},
			[]string{
				"pools:[{name:Jig,size:1,calendar:{}},{name:Setter,size:3,calendar:{shifts:[{days:[Mon],from:07:00", "machines:2,needs:[{pool:Setter,count:0.5}]",
				"time:1,needs:[{pool:Setter,count:0.5},{pool:Jig,count:1}]}", "time:2,needs:[]}", "time:3}", "time:4,needs:[{pool:Setter,count:1}]}",
			},
		},
		"a count of operators, and needs by flag": {
			files("order,group,time,due,operators\nA,Mill,1,5,2\nA,Saw,1,5,\n"),
			options{Floor: importer.Floor{Pools: pairs("Operators=3", "crane=1"), Needs: pairs("saw=crane:0.25")}},
			[]string{"size:3", "time:1,needs:[{pool:operators,count:2}]", "name:Saw,machines:1,needs:[{pool:crane,count:0.25}]"},
		},
		"waits, and a family for each step": {
			files("order,group,time,due,colour,drying time (h)\nA,Saw,1,5,red,\nA,Paint,2,5,primer,4\nA,Paint,3,5,,\n"), options{Floor: importer.Floor{Waits: pairs("Paint=12h")}},
			[]string{"name:A,family:red", "time:1}", "time:2,family:primer,waitTime:240}", "time:3,waitTime:720}"},
		},
		"a subcontractor": {
			files("Order,Op,Work center,Vendor,Time (h),Lead time (days),Due\nA,10,Lathe,,1,,9\nA,20,,Plater,,5,9\nA,30,Pack,,1,,9\n"), options{CV: 0.1},
			[]string{"[{group:Lathe,time:1,stdDev:0.1,waitTime:120},{group:Pack,time:1,stdDev:0.1}]", "!Plater"},
		},
		"subcontractors first, last and in a row": {
			files("order,group,time,due\nA,Cast,100,9\nA,Mill,1,9\nA,Heat,20,9\nA,Cast,30,9\n"), options{Floor: importer.Floor{Outside: []string{"cast", "Heat"}}},
			[]string{"[{group:Cast,time:0,waitTime:100},{group:Mill,time:1,waitTime:50}]", "!Heat"},
		},
		"jobs at a subcontractor, and back from one": {
			files("order,group,time,due,outside,status,elapsed\nA,Mill,1,9,,done,\nA,Heat,600,9,yes,running,60\nA,Pack,1,9,,,\nB,Mill,1,9,,done,\nB,Heat,600,9,yes,done,\nB,Pack,1,9,no,,\n"),
			options{Calendar: dayShift, AsOf: "2026-12-21T06:00:00Z"}, []string{"name:A,due:9,progress:{completed:1,arrivalAt:2026-12-21T15:00:00Z}", "name:B,due:9,progress:{completed:1},"},
		},
	} {
		t.Run(name, reading{in: c.in, o: c.o, want: c.want}.check)
	}
}

func TestWhatARealShopLeavesOpenIsAsked(t *testing.T) {
	for want, c := range map[string]struct {
		in []importer.File
		importer.Floor
	}{
		`2.csv, row 2: the shifts of "Mill" are "3", and must be days and hours`:       {in: files(twoGroups, "group,machines,shifts\nMill,1,3\n")},
		`the shifts of "Mill" are " 06:00-14:00"`:                                      {in: files(twoGroups, "group,shift,from,to\nMill,Early,06:00,14:00\n")},
		`there is no group "Mil"; did you mean "Mill"?`:                                {in: files(twoGroups, "group,days,from,to\nMil,Mon,06:00,14:00\n")},
		`"#DIV/0!" is no machine's number`:                                             {in: files(twoGroups, "group,machine,from,until\nMill,#DIV/0!,1,2\n")},
		`column "from" has numbers that could be times or a spreadsheet's day numbers`: {in: files(twoGroups, "group,from,until\n-,,\nMill,46402.3,46402.5\n")},
		"2.csv, row 2: the outage has no end":                                          {in: files(twoGroups, "group,from,until\nMill,2026-12-22,\n")},
		`job "A" waits for "Z", which no file has; correct the name, or if`:            {in: files("job,group,time,due,waits for\nA,Saw,1,1,Z\n")},
		`"QA" is neither yes nor no`:                                                   {in: files("job,group,time,due,hold\nA,Saw,1,1,QA\n")},
		`nothing says how many there are; give --pool operators=N`:                     {in: files("job,group,time,due,operators\nA,Saw,1,1,1\n")},
		`if it is done outside give --outside Heat`:                                    {in: files("job,group,time,due,supplier\nA,Heat,1,1,Acme\n")},
		"row 3: the step is done outside, and has no lead time":                        {in: files("job,group,time,due,vendor\nA,Saw,1,1,\nA,,,1,Acme\n")},
		`--hold: no file has a job "Z"`:                                                {files(twoGroups), importer.Floor{Holds: []string{"Z"}}},
		`--needs: there is no pool "crane"`:                                            {files(twoGroups), importer.Floor{Needs: pairs("Mill=crane")}},
		`--outside: no step is on a group "Heat"`:                                      {files(twoGroups), importer.Floor{Outside: []string{"Heat"}}},
		`--outage: column "outageUntil": "noon" is neither`:                            {files(twoGroups), importer.Floor{Outages: pairs("Mill=0..noon")}},
	} {
		if _, _, err := importer.Import(c.in, options{Floor: c.Floor}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
