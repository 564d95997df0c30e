package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/test/must"
)

// tabulate writes a table with bars between its cells and slashes between its rows.
func tabulate(table sheet.JSONTable) string {
	var rows []string
	for _, s := range table.Sheets {
		for _, row := range s.Rows {
			var texts []string
			for _, cell := range row.Cells {
				texts = append(texts, cell.Text)
			}
			rows = append(rows, strings.Join(texts, "|"))
		}
	}
	return strings.Join(rows, " / ")
}

func TestJSONBecomesATable(t *testing.T) {
	const two, table = `{"order":"A","time":1},{"order":"B","time":2}`, "order|time / A|1 / B|2"
	for name, c := range map[string]struct{ text, want, said string }{
		"an array":         {"[" + two + "]", table, ""},
		"JSON Lines":       {strings.Replace(two, "},{", "}\n\n{", 1), table, ""},
		"OData 4":          {`{"@odata.context":"$metadata#Ops","@odata.count":2,"value":[` + two + `],"@odata.deltaLink":"Ops?$deltatoken=1"}`, table, ""},
		"OData 2":          {`{"d":{"__count":"2","results":[` + two + `]}}`, table, ""},
		"OData 1":          {`{"d":[` + two + `]}`, table, ""},
		"a Frappe list":    {`{"data":[` + two + `],"has_next_page":false}`, table, ""},
		"a Frappe method":  {`{"message":[` + two + `]}`, table, ""},
		"another envelope": {`{"status":"ok","orders":[` + two + `],"next":null,"meta":{"total":2}}`, table, `beside them, "status" is passed over`},
		"saved pages":      {`{"value":[{"order":"A","time":1}],"@odata.count":2,"@odata.nextLink":"2"} {"value":[{"order":"B","time":2}]}`, table, ""},
		"rows as arrays":   {`{"values":[["order","time"],["A",1],["B",2]]}`, table, ""},
		"no records":       {`{"value":[]}`, "", "It has no rows"},
		"ERPNext's page":   {`{"data":[` + strings.Repeat(`{},`, 19) + `{"name":"A"}]}`, "name / A", "limit_page_length=0"},
		"a report of arrays": {
			`{"message":{"result":[["A",1],["B",2],["Total",3]],"columns":["order:Link/Work Order:120","time:Float"],"message":null,"add_total_row":1}}`,
			table, "holds its totals",
		},
		"a report of objects": {
			`{"message":{"result":[{"t":1,"o":"A"},{"o":"B","t":2}],"columns":[{"label":"order","fieldname":"o"},{"label":"time","fieldname":"t"}]}}`,
			table, "",
		},
		"keys that come late": {`[{"b":1},{"a":true,"b":null},{"c":false}]`, "b|a|c / 1 / |true / ||false", ""},
		"exact digits":        {`[{"a":12345678901234567890,"b":1.500,"c":"0010","d":1e400}]`, "a|b|c|d / 12345678901234567890|1.500|0010|1e400", ""},
		"nested objects":      {`[{"wc":null,"after":[]},{"wc":{"id":7,"site":{"name":"N"}},"after":["A",2]}]`, "wc.id|wc.site.name|after / 7|N|A; 2", ""},
		"a column of errors":  {`{"order":"A","error":"none"}` + "\n" + `{"order":"B","error":"late"}`, "order|error / A|none / B|late", ""},
		"lines with a list":   {`{"id":"A","items":[{"n":1},{"n":2}]} {"id":"B","items":[{"n":3}]}`, "id|n / A|1 / A|2 / B|3", `"items" is a row`},
		"children": {
			`[{"name":"A","operations":[{"name":"x","Status":"done","parts":[{"p":1},{"p":2}]},{"time":2}],"status":"open"},{"name":"B","operations":[]}]`,
			"name|status|operation name|operation Status|time / A|open|x|done / A|open|||2 / B", `"parts" is passed over`,
		},
		"a Frappe document": {
			`{"data":{"name":"A","doctype":"WO","total":9,"items":[{"i":1}],"operations":[{"idx":1,"parent":"A","parentfield":"operations"}]}}`,
			"name|doctype|total|idx / A|WO|9|1", `"items" is passed over`,
		},
		"annotations": {`{"value":[{"@odata.etag":"W/1","id":1,"id@odata.type":"#Int64","ops@odata.count":1,"ops":[{"@id":"x","n":2}]}]}`, "id|n / 1|2", ""},
		"an expansion in OData 2": {
			`{"d":{"results":[{"__metadata":{"uri":"O(1)"},"id":"1","to_Item":{"__deferred":{"uri":"I"}},"to_Operation":{"results":[{"t":"PT01H30M00S"}]}}]}}`,
			"id|t / 1|01:30:00", "",
		},
		"dates in OData 2": {
			`{"d":[{"day":"\/Date(1797811200000)\/","at":"/Date(1797811200000)/"},{"day":null,"at":"/Date(1797832800000+0060)/"}]}`,
			"day|at / 2026-12-21 00:00:00|2026-12-21T00:00:00Z / |2026-12-21T05:00:00Z", "",
		},
		"a date of .NET": {`[{"at":"/Date(1797832800000+0100)/"}]`, "at / 2026-12-21T06:00:00Z", ""},
	} {
		got, err := sheet.ReadJSON("open.json", c.text)
		if said := fmt.Sprint(got.Notes, got.Warnings); !sheet.IsJSON(c.text) || err != nil || tabulate(got) != c.want || !strings.Contains(said, c.said) {
			t.Errorf("%s: got %q, %s, %v", name, tabulate(got), said, err)
		}
	}
	for _, text := range []string{"[Order],[Time]\n", "{order},time\n", "6 6\n", ""} {
		if sheet.IsJSON(text) {
			t.Errorf("%q is taken for JSON", text)
		}
	}
}

func TestJSONNumbersAreNeverGuessed(t *testing.T) {
	for _, text := range []string{`[{"time":1.500}]`, `{"d":{"results":[{"time":"1.500"}]}}`} {
		numbers := sheet.Numbers{Decimal: ','}
		if got, err := numbers.Number(must.Get(sheet.ReadJSON("", text)).Sheets[0].Rows[1].At(0), 0); got != 1.5 || err != nil {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
}

func TestJSONThatIsNoWholeTableIsRefused(t *testing.T) {
	var wide strings.Builder
	for i := range 1025 {
		fmt.Fprintf(&wide, `"k%d":1,`, i)
	}
	for text, want := range map[string]string{
		`{"value":[{"a":1}],"@odata.nextLink":"Ops?$skip=1"}`:                              "says that there are more",
		`{"value":[{"a":1}],"@nextLink":"page2"}`:                                          "says that there are more",
		`{"d":{"results":[{"a":1}],"__next":"Ops"}}`:                                       "says that there are more",
		`{"data":[{"a":1}],"has_next_page":true}`:                                          "says that there are more",
		`{"operations":[{"a":1}],"plant":1,"paging":{"next":{"after":"7"}}}`:               "says that there are more",
		`{"items":[{"a":1}],"links":[{"rel":"next","href":"/2"}]}`:                         "says that there are more",
		`{"data":{"ops":{"nodes":[{"a":1}],"pageInfo":{"hasNextPage":true}}}}`:             "says that there are more",
		`{"value":[{"a":1}],"@odata.count":1400}`:                                          "there are 1400 rows, and holds 1",
		`{"count":3,"results":[{"a":1}]}`:                                                  "there are 3 rows, and holds 1",
		`{"data":[{"a":1}],"meta":{"last_page":3}}`:                                        "one of 3 pages",
		`{"value":[{"ops":[{"a":1}],"ops@odata.nextLink":"O(1)/ops"}]}`:                    `only the first page of "ops"`,
		`{"value":[{"ops@odata.count":2,"ops":[{"a":1}]}]}`:                                `only the first page of "ops"`,
		`{"d":[{"ops":{"results":[{"a":1}],"__next":"O(1)/ops"}}]}`:                        `only the first page of "ops"`,
		`{"error":{"code":"1","message":"No such set"}}`:                                   `error "No such set"`,
		`{"error":{"code":"1","message":{"lang":"en","value":"No such set"}}}`:             `error "No such set"`,
		`{"exc_type":"DataError","_server_messages":"[\"{\\\"message\\\":\\\"No\\\"}\"]"}`: `error "No"`,
		`{"code":"42703","details":null,"hint":null,"message":"No column"}`:                `error "No column"`,
		`{"a":1}` + "\n" + `{"error":"Timed out"}`:                                         `error "Timed out"`,
		`{"message":{"prepared_report":true,"doc":null}}`:                                  "ignore_prepared_report=1",
		`[{"a":1},{"a":`:                          "cut off",
		"{\"a\":1}\n{\"a\":2}\n{\"a\":3,}\n":      "line 3 is not valid JSON",
		"// Open orders\n[{\"a\":1}]":             "line 1 is not valid JSON",
		`[{"a":1},2]`:                             "record 2 is a bare value",
		`[{"a":1},[2]]`:                           "record 2 is an array",
		`[{"a":1,"a":2}]`:                         `the key "a" twice`,
		`[{"a":[{"b":1},2]}]`:                     "both objects and bare values",
		`[{"parts":[{"a":1}],"notes":[{"b":1}]}]`: `"parts", "notes" are lists`,
		"[{" + wide.String() + `"z":1}]`:          "limit of 1024 columns",
		"[" + strings.Repeat(`{"a":`, 40) + "1" + strings.Repeat("}", 40) + "]": "32 levels",
		`[{"a":1,"ops":[` + strings.Repeat("{},", 250_000) + "{}]}]":            "250000 rows",
	} {
		if _, err := sheet.ReadJSON("open.json", text); !sheet.IsJSON(text) || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, not %q", text, err, want)
		}
	}
}

func FuzzJSON(f *testing.F) {
	f.Add(`{"d":{"results":[{"a":"/Date(1+0060)/","b":{"c":null},"ops":{"results":[{"a":[1,2]}]}}],"__count":"1"}}`)
	f.Add(`{"message":{"columns":["a:Int",{"label":"b"}],"result":[[1,2],{"b":3}]}}`)
	f.Add("{\"a\":1,\"ops\":{\"b\":1}}\n{\"a\":{\"x\":1},\"ops\":[{\"b\":2}]}")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := sheet.ReadJSON("", text)
		if err != nil {
			return
		}
		for _, s := range table.Sheets {
			for i := 1; i < len(s.Rows); i++ {
				if s.Rows[i].Number <= s.Rows[i-1].Number {
					t.Errorf("row %d follows row %d", s.Rows[i].Number, s.Rows[i-1].Number)
				}
			}
		}
	})
}
