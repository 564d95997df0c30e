package importer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

func withHistory(o options, text string) options {
	o.History = []importer.File{{Name: "log.csv", Data: []byte(text)}}
	return o
}

func TestHistoryFromStamps(t *testing.T) {
	shop := job("time", "Saw,100")
	// The steps take 60 in two bookings that overlap, 90 across a weekend, and 120 with a break.
	const log = "order,work centre,start,end,planned\n" +
		"1,Saw,2026-12-01 09:00,2026-12-01 09:45,60\n1,Saw,2026-12-01 09:30,2026-12-01 10:00,60\n" +
		"2,Saw,2026-12-04 15:00,2026-12-07 08:30,60\n" +
		"3,Saw,2026-12-08 08:00,2026-12-08 09:00,60\n3,Saw,2026-12-08 13:00,2026-12-08 14:00,60\n4,Saw,2026-12-09 08:00,,60\n"
	const night = "date,machine,start,end\n2026-12-01,Saw,09:00,10:00\n2026-12-02,Saw,23:00,00:30\n2026-12-03,Saw,08:00,10:00\n"
	for name, c := range map[string]reading{
		"with planned times":  {in: shop, o: withHistory(eightHours, log), want: list("time:150,stdDev:50}"), says: list("1 with no start or no end (row 7)")},
		"without":             {in: shop, o: withHistory(eightHours, strings.NewReplacer(",planned", "", ",60\n", "\n").Replace(log)), want: list("time:100,stdDev:33.33}")},
		"a day and two times": {in: shop, o: withHistory(options{}, night), want: list("time:100,stdDev:33.33}")},
		"day numbers": {
			in: shop, o: withHistory(options{}, "group,planned (h),start,end\nSaw,6,46300.25,46300.5\nSaw,6,46301.25,46301.55\nSaw,6,46302.25,46302.6\n"),
			answers: list("--date-order serial"), want: list("time:120,stdDev:20}"),
		},
		"bookings with no stamps": {
			in: shop, o: withHistory(options{}, "order,op,group,planned,actual\n1,1,Saw,10,4\n1,1,Saw,10,6\n2,1,Saw,10,12\n3,1,Saw,10,14\n"), want: list("time:120,stdDev:20}"),
		},
		"unfinished work": {
			in: shop, o: withHistory(options{}, "group,planned,actual,status\nSaw,10,10,done\nSaw,10,12,done\nSaw,10,14,done\nSaw,10,1,running\n"), want: list("time:120,stdDev:20}"),
		},
	} {
		t.Run(name, c.check)
	}
}

func TestAnAbsurdBiasIsAsked(t *testing.T) {
	o := withHistory(options{}, "group,planned,actual\nSaw,1,60\nSaw,1,72\nSaw,1,84\n")
	if _, _, err := importer.Import(job("time", "Saw,100"), o); err == nil || !strings.Contains(err.Error(), "70 times the planned ones") {
		t.Errorf("got %v", err)
	}
	o.Units = pairs("planned=h")
	reading{in: job("time", "Saw,100"), o: o, want: list("time:120,stdDev:20}")}.check(t)
}

func TestArrivalsFromAnEventLog(t *testing.T) {
	log := "case,activity,resource,start_timestamp,timestamp\n"
	for day := 1; day <= 12; day++ {
		log += fmt.Sprintf("C%d,Saw,ID7,2026-11-%02[1]d 08:00,2026-11-%02[1]d 08:30\n", day)
	}
	// The open order has 9 times its work until it is due.
	reading{in: job("time", "Saw,100"), o: withHistory(options{}, log), want: list("arrivals:{meanTimeBetween:1440,orders:[{dueIn:270,operations:[{group:Saw,time:30}]}")}.check(t)
}

func TestARealEventLog(t *testing.T) {
	log := open(publicdata.Path(t, "erp"), "levy-Production.csv")
	reading{
		in: job("time", "Turning & Milling,600", "Lapping,120", "Packing,60"), o: options{History: log},
		want: list("group:Lapping,time:120,stdDev:", "arrivals:{meanTimeBetween:"), says: list(`group            "activity"`, `end              "timestamp"`, "orders of the event log"),
	}.check(t)
}
