package importer_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

// days writes a log with the same rows on each of some days from 1 December on. In a row, # is the day's number and @ its date.
func days(n int, header string, rows ...string) string {
	log := header + "\n"
	for day := 1; day <= n; day++ {
		log += strings.NewReplacer("#", fmt.Sprint(100+day), "@", fmt.Sprintf("2026-12-%02d", day)).Replace(strings.Join(rows, "\n")) + "\n"
	}
	return log
}

func TestLogsAsERPsWriteThem(t *testing.T) {
	withCV, onShift := monday, eightHours
	withCV.CV, onShift.AsOf = 0.3, monday.AsOf
	for name, c := range map[string]struct {
		o                   options
		log                 string
		answers, want, says []string
	}{
		"a duration is no plan": {withCV, days(4, "Order,Work Center,Start,End,Duration (min)", "#,Saw,@ 09:00,@ 12:00,180"), nil, list("time:100,stdDev:30}"), list("and so no plan")},
		"nor in rounded hours":  {withCV, days(4, "Order,Work Center,Start,End,Run time (h)", "#,Saw,@ 09:00,@ 09:20,0.33"), nil, list("time:100,stdDev:30}"), list("and so no plan")},
		"nor less its breaks": {
			withCV, days(4, "Order,Work Center,Start,End,Duration", "#a,Saw,@ 09:00,@ 11:00,120", "#b,Saw,@ 11:00,@ 14:00,150"),
			list("--column actual=Duration"), list("time:100,stdDev:30}"), nil,
		},
		"but one that differs is": {monday, days(4, "Order,Work Center,Start,End,Duration", "#a,Saw,@ 09:00,@ 11:00,100", "#b,Saw,@ 11:00,@ 12:00,100"), nil, list("time:90,"), nil},
		"a plan that is copied":   {withCV, days(4, "Work Center,Planned,Actual", "Saw,#,#"), nil, list("time:100,stdDev:30}"), list("none varies")},

		"stoppages by their class": {
			monday, days(3, "Manufacturing Order,Work Center,Start Date,End Date,Expected Duration,Loss Reason,Effectiveness",
				"#,Saw,@ 08:00,@ 09:00,60,Fully Productive Time,Productive", "#,Saw,@ 09:00,@ 12:00,60,Tool change,Availability"),
			nil, list("time:100}"), list("3 of stoppages"),
		},
		"by a type":         {monday, days(3, "Order,Machine,Type,Planned,Actual", "#,Saw,Sawing,60,90", "#,Saw,Störung,60,300"), nil, list("time:150}"), list(`"Störung" under "Type"`)},
		"by a flag":         {monday, days(3, "Order,Machine,Downtime,Planned,Actual", "#,Saw,no,60,90", "#,Saw,yes,60,300"), nil, list("time:150}"), nil},
		"by a status":       {monday, days(3, "Order,Machine,Status,Start,End,Planned", "#,Saw,Running,@ 08:00,@ 09:30,60", "#,Saw,Down,@ 09:30,@ 12:00,60"), nil, list("time:150}"), nil},
		"by a reason alone": {monday, days(3, "Order,Machine,Downtime reason,Planned,Actual", "#,Saw,,60,90", "#,Saw,Jam,60,300"), list("--value bookingType:Jam=stop"), list("time:150}"), nil},
		"and no remark":     {monday, days(3, "Order,Machine,Remark,Planned,Actual", "#a,Saw,,60,60", "#b,Saw,tool failure,60,120"), nil, list("time:150,"), list("!stoppage")},
		"nor a paused step": {monday, days(3, "Order,Machine,Status,Start,End,Planned", "#,Saw,Paused,@ 08:00,@ 09:00,60", "#,Saw,Done,@ 10:00,@ 10:30,60"), nil, list("time:150}"), nil},
		"by what they do to the times": {
			monday, days(3, "Order,Machine,Code,Start,End,Planned", "#,Saw,P,@ 08:00,@ 09:00,60", "#,Saw,D,@ 09:00,@ 11:00,60"), list("--value bookingType:D=stop"), list("time:100}"), list("3 of stoppages"),
		},
		"beside steps that have none": {
			monday, days(3, "Order,Machine,State,Start,End,Planned", "#a,Saw,Active,@ 06:00,@ 08:00,60", "#b,Saw,Active,@ 08:00,@ 10:00,60", "#b,Saw,Blocked,@ 10:00,@ 12:00,60"),
			list("--value bookingType:Blocked=stop"), list("time:200}"), nil,
		},
		"unless they are work": {
			monday, days(3, "Order,Machine,Code,Start,End,Planned", "#,Saw,P,@ 08:00,@ 09:00,60", "#,Saw,D,@ 09:00,@ 11:00,60"), list("--value bookingType:D=work"), list("time:300}"), nil,
		},
		"and no parts of a plan": {
			monday, days(3, "Order,Machine,Code,Start,End,Planned", "#,Saw,P,@ 08:00,@ 09:00,160", "#,Saw,D,@ 09:00,@ 11:00,160"), nil, list("time:112.5}"), list("!stoppage"),
		},

		"Spanish": {monday, days(3, "Pedido,OP,Maquina,Fecha inicio,Fecha fin", "#,7,Saw,@ 08:00,@ 09:00"), nil, nil, list("is an event log", "3 operations")},
		"Italian": {monday, days(3, "Commessa,Macchina,Data inizio,Data fine", "#,Saw,@ 08:00,@ 09:00"), nil, nil, list("is an event log", "3 operations")},
		"French":  {monday, days(3, "OF,Poste,Date de début,Date de fin", "#,Saw,@ 08:00,@ 09:00"), nil, nil, list("is an event log", "3 operations")},
		"German":  {monday, days(3, "Auftrag,Maschine,Startzeit,Endzeit", "#,Saw,@ 08:00,@ 09:00"), nil, nil, list("is an event log", "3 operations")},

		"an order's identifier": {monday, days(3, "Order Identifier,Resource,Start,End,Planned", "#,Saw,@ 08:00,@ 08:30,60", "#,Saw,@ 09:00,@ 09:30,60"), nil, list("time:100}"), nil},
		"an unknown key": {
			monday, days(3, "Ticket No,Resource,Planned,Actual", "#,Saw,60,20", "#,Saw,60,40"), list(`--column job="Ticket No"`), list("time:100}"), list("counts once"),
		},
		"but no badge": {monday, days(3, "Employee No,Resource,Planned,Actual", "7,Saw,60,30"), nil, list("time:50}"), nil},
		"a key that comes and goes": {
			monday, days(4, "Traveler,Resource,Start,End,Planned", "T#,Saw,@ 08:00,@ 08:30,60", "T#,Saw,@ 09:00,@ 09:30,60"), list("--column job=Traveler"), list("time:100}"), nil,
		},
		"but no team": {
			monday, days(4, "Team,Resource,Start,End,Planned", "Red,Saw,@ 08:00,@ 08:30,60", "Blue,Saw,@ 09:00,@ 09:30,60", "Green,Saw,@ 10:00,@ 10:30,60"), nil, list("time:50}"), nil,
		},
		"a plan for each row": {
			monday, days(10, "Order,Resource,Planned,Actual", "#a,Saw,60,66", "#b,Saw,30,33", "#b,Saw,30,33"), nil, list("time:110}"), list("add up too"),
		},

		"a duration with the night in it": {
			onShift, days(3, "Order,Work Center,Start,End,Expected Duration,Real Duration", "#,Saw,@ 09:00,@ 11:00,120,120") + "9,Saw,2026-12-07 15:00,2026-12-08 09:00,120,1080\n",
			nil, list("time:100}"), nil,
		},
		"and one without its breaks": {onShift, days(3, "Order,Work Center,Start,End,Planned,Actual", "#,Saw,@ 09:00,@ 13:00,120,180"), nil, list("time:150}"), nil},
		"or with the night and without its breaks": {
			onShift, "Order,Work Center,Start,End,Planned,Actual\n1,Saw,2026-12-01 15:00,2026-12-02 09:00,120,1050\n2,Saw,2026-12-02 15:00,2026-12-03 09:00,120,1050\n" +
				"3,Saw,2026-12-03 15:00,2026-12-04 09:00,120,1050\n", nil, list("time:100}"), nil,
		},
		"but overtime counts":       {onShift, days(3, "Order,Work Center,Start,End,Planned,Actual", "#,Saw,@ 08:00,@ 20:00,440,660"), nil, list("time:150}"), nil},
		"dates that cannot be read": {monday, "Order,Work Center,Start,End,Planned,Actual\n" + strings.Repeat(",Saw,01/02/2026 08:00,01/02/2026 09:00,40,60\n", 3), nil, list("time:150}"), list("--date-order")},

		"a plan in stamps": {
			monday, days(3, "Order,Work Center,Scheduled Start,Scheduled End,Actual Start,Actual End", "#,Saw,@ 08:00,@ 10:00,@ 09:00,@ 12:00"), nil, list("time:150}"), nil,
		},
		"or in brackets": {
			monday, days(3, "Order,Work Center,Start (planned),End (planned),Start (actual),End (actual)", "#,Saw,@ 08:00,@ 10:00,@ 09:00,@ 12:00"), nil, list("time:150}"), nil,
		},
		"or under unknown headers": {
			monday, days(3, "Order,Work Center,Baseline Start,Baseline Finish,Actual Start,Actual End", "#,Saw,@ 08:00,@ 10:00,@ 09:00,@ 12:00"),
			list(`--column plannedStart="Baseline Start"`, `--column plannedEnd="Baseline Finish"`), list("time:150}"), nil,
		},
		"but no dates of the order": {
			monday, days(3, "Order,Work Center,Entered,Shipped,Start,End", "#,Saw,2026-11-02 08:00,2026-12-18 10:00,@ 09:00,@ 12:00"), nil, list("time:100}"), nil,
		},

		"only what was before time zero": {
			options{AsOf: "2026-12-04T08:30:00Z"}, days(3, "Order,Group,Start,End,Planned", "#,Saw,@ 08:00,@ 09:00,60") + "4,Saw,2026-12-04 08:00,2026-12-04 12:00,60\n5,Saw,2026-12-05 08:00,2026-12-05 12:00,60\n",
			nil, list("time:100}"), list("3 records", "1 at or after time zero"),
		},
		"nothing before it": {options{AsOf: "2026-11-04T08:30:00Z"}, days(3, "Order,Group,Start,End,Planned", "#,Saw,@ 08:00,@ 10:00,60"), nil, list("time:100}"), list("has no booking before time zero")},
	} {
		t.Run(name, reading{job("time", "Saw,100"), withHistory(c.o, c.log), c.answers, c.want, c.says}.check)
	}
}

func TestAHistoryThatLacksColumnsNamesTheFlagsThatItNeeds(t *testing.T) {
	for log, want := range map[string]string{
		days(3, "Order,Machine,Alku,Loppu", "#,Saw,@ 08:00,@ 09:00"):                  "name them with --column start=HEADER and --column end=HEADER",
		days(3, "Machine,Arvio,Toteuma", "Saw,#,#"):                                   "name them with --column planned=HEADER and --column actual=HEADER",
		days(3, "Tilaus,Kone,Alku,Loppu", "#,Saw,@ 08:00,@ 09:00"):                    "name them with --column group=HEADER and --column start=HEADER and --column end=HEADER",
		days(3, "100,Saw,2026-11-30 08:00,2026-11-30 09:00", "#,Saw,@ 08:00,@ 09:00"): "add one",
	} {
		if _, _, err := importer.Import(job("time", "Saw,100"), withHistory(monday, log)); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnEfficiencyCountsOnlyWhereTheHistoryGivesNoBias(t *testing.T) {
	o := withHistory(options{Columns: pairs("efficiency=Efficiency")}, days(3, "Group,Planned,Actual", "Saw,60,80"))
	reading{in: job("time,Efficiency", "Saw,60,75%", "Mill,30,75%"), o: o, want: list("group:Saw,time:80}", "group:Mill,time:40}")}.check(t)
}

func TestAProductsOwnStandardIsMendedAndListed(t *testing.T) {
	log := days(12, "Order,Part,Op,Group,Planned,Actual", "#a,Flange,10,Saw,60,#", "#a,Flange,20,Saw,100,#", "#b,Pin,10,Saw,100,#")
	reading{
		in: files("Order,Part,Op,Group,Time,Due\nA,flange,10,Saw,60,9\nA,flange,20,Saw,100,9\nB,Bolt,10,Saw,100,9\n"), o: withHistory(options{}, log),
		// Each took 106.5 on average. The bolt is new, and gets the group's 319.5 ÷ 260.
		want: list("operations:[{group:Saw,time:106.4,", "},{group:Saw,time:106.5,", "time:122.9,"), says: list("Flange, step 10 on Saw: planned 60, should be 106 (12 records)", "!Pin"),
	}.check(t)
}

func TestStepNumbersWithExponentsAreTheExportsOwn(t *testing.T) {
	log := days(12, "Order,Part,Op,Group,Planned,Actual", "#,Flange,1.0E+01,Saw,50,#", "#,Flange,2.0E+01,Saw,100,#")
	reading{
		in: files("Order,Part,Op,Group,Time,Due\nA,Flange,10,Saw,50,9\nA,Flange,20,Saw,100,9\n"), o: withHistory(options{}, log), says: list("Flange, step 10 on Saw: planned 50"),
	}.check(t)
}

func TestSeveralLogsAreOne(t *testing.T) {
	const header = "Order,Group,Start,End,Planned"
	first, second := days(2, header, "#,Saw,@ 08:00,@ 09:00,60"), days(3, header, "#,Saw,@ 08:00,@ 09:00,60", "#,Saw,@ 10:00,@ 10:30,60")
	o := monday
	o.History = files(first, second)
	reading{in: job("time", "Saw,100"), o: o, want: list("time:150}"), says: list("3 records")}.check(t)
	// A shell hands over all but the first of --history *.csv as arguments.
	reading{in: append(job("time", "Saw,100"), files(second)...), o: withHistory(monday, first), want: list("time:150}"), says: list("3 records")}.check(t)
}

func TestTheRealLogsNeedAtMostTwoColumnsNamed(t *testing.T) {
	dir := publicdata.Path(t, "logs")
	reading{
		in: files("Order,Op,Group,Time,Due\nA,10,Prensa,100,9\nA,20,Troquelado,100,9\n"), o: options{History: open(dir, "print-shop.csv"), Columns: pairs("job=OP")},
		want: list("jobs:[{name:A,"),
		says: list(`group            "Sección"`, "is an event log"),
	}.check(t)
	reading{in: job("time", "Prensa,100"), o: options{History: open(dir, "print-shop.csv")}, answers: list("--column job=OP")}.check(t)
	reading{
		in: job("time", "F1,100"), o: options{History: open(dir, "cnc-milling.csv"), Columns: pairs("planned=Estimasi_Detik", "actual=Aktual_Detik")},
		says: list("F1               111 records: bias 1.5"),
	}.check(t)
}

func TestArrivalsKeepEachGroupsLoad(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, c := range map[string]struct {
		groups, orders int
		route          func(order int) (groups []int)
	}{
		"two groups in turn": {2, 400, func(order int) []int { return []int{order % 2} }},
		"many groups":        {33, 5000, func(int) []int { return random.Perm(33)[:2+random.IntN(8)] }},
		"long routes":        {60, 1000, func(int) []int { return random.Perm(60)[:20+random.IntN(30)] }},
	} {
		const header, between = "Order,Work centre,Time (min),Release (min),Due (min)\n", 100
		var past strings.Builder
		open, work := header, map[string]float64{}
		for g := range c.groups {
			open += fmt.Sprintf("A,G%d,1,,9\n", g)
		}
		for order := range c.orders {
			route := c.route(order)
			for _, g := range route {
				minutes := math.Ceil(0.5 * between * float64(c.groups) / float64(len(route)) * math.Exp(random.NormFloat64()))
				work[fmt.Sprint("G", g)] += minutes
				fmt.Fprintf(&past, "P%d,G%d,%v,%d,0\n", order, g, minutes, -between*(order+1))
			}
		}
		spec, _, err := importer.Import(files(open), options{Past: files(header + past.String())})
		if err != nil {
			t.Fatal(err)
		}
		for g, load := range must.Get(convert.Shop(spec, time.Now())).Stream.Loads() {
			if want := work[spec.MachineGroups[g].Name] / float64(c.orders*between); math.Abs(load-want) > 0.01 {
				t.Errorf("%s: %s has a load of %v, and had %v", name, spec.MachineGroups[g].Name, load, want)
			}
		}
	}
}
