package importer_test

import (
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/importer"
)

func TestAProfileReadsLaterExportsAlikeOrSaysWhatChanged(t *testing.T) {
	const machines = "Group,Machines\nSaw,2\n"
	_, first, err := importer.Import(files("Order;Group;Qty;Time;Due;Note\nA;Saw;50;90,5;23/12/2026;x\n", machines), options{})
	if err != nil {
		t.Fatal(err)
	}
	o := options{Layouts: first.Layouts, Floor: importer.Floor{Holds: []string{"A"}}}
	// Alone, this night would be asked about its date, its number, its short time and the hold.
	reading{
		in: files("NOTE;Order;Group;Qty;Time;Due\n;B;Saw;50;1,250;03/04/2027\n", machines), o: o,
		want: list("dueAt:2027-04-03", "time:1.25}"), says: list(`no file has a job "A"`),
	}.check(t)

	for want, texts := range map[string][]string{
		`1.csv: its columns have changed since the profile was saved: "Time" has become "Time (h)"`: {"Order;Group;Qty;Time (h);Due;Note\nA;Saw;5;9;9;\n", machines},
		`"Group" is gone, "Place" is new`:               {"Order;Place;Qty;Time;Due;Note\nA;Saw;5;9;9;\n", machines},
		`"Scrap" is new`:                                {"Order;Group;Qty;Time;Due;Note;Scrap\nA;Saw;5;9;9;;\n", machines},
		"the profile has a table of machines":           {"Order;Group;Qty;Time;Due;Note\nA;Saw;5;9;9;\n"},
		"changeovers that the profile does not have":    {"Order;Group;Qty;Time;Due;Note\nA;Saw;5;9;9;\n", machines, "from,to,time\na,b,1\n"},
		"its dates are now written mdy, and were dmy":   {"Order;Group;Qty;Time;Due;Note\nA;Saw;5;9;12/23/2026;\n", machines},
		`its decimal mark is now '.', and was ',' when`: {"Order;Group;Qty;Time;Due;Note\nA;Saw;5;90.5;9;\n", machines},
	} {
		if _, _, err := importer.Import(files(texts...), o); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "--save-profile") {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestAnExportThatSeemsCutOff(t *testing.T) {
	const whole = "order,group,time,due\nA,Saw,20,2027-01-15\nB,Saw,20,2027-01-15\nC,Saw,20,2027-01-15"
	for text, cut := range map[string]bool{whole: false, whole + "\n": false, whole[:len(whole)-1]: true, whole[:len(whole)-12]: true, whole + "\nD": true} {
		if _, _, err := importer.Import(files(text), options{Unattended: true}); (err != nil && strings.Contains(err.Error(), "cut off")) != cut || (err != nil) != cut {
			t.Errorf("%q: %v", text, err)
		}
	}
}
