package source_test

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/input/source"
	"github.com/shopplan/shopplan/internal/test/must"
)

// erp is a server of orders that sends at most limit of them at once.
type erp struct {
	sync.Mutex
	orders          []string
	limit, requests int
	// before, if set, runs before each request is answered.
	before func(*erp)
}

func newERP(orders, limit int) *erp {
	e := &erp{limit: limit}
	for i := range orders {
		e.orders = append(e.orders, fmt.Sprint("WO-", i))
	}
	return e
}

// protocol answers a request as one kind of server does.
type protocol func(*erp, http.ResponseWriter, *http.Request)

func (e *erp) serve(t *testing.T, speak protocol) string {
	return serve(t, func(w http.ResponseWriter, r *http.Request) {
		e.Lock()
		defer e.Unlock()
		if e.requests++; e.before != nil {
			e.before(e)
		}
		speak(e, w, r)
	})
}

func (e *erp) page(from, size int) (orders []string, more bool) {
	end := min(from+min(size, e.limit), len(e.orders))
	return e.orders[min(from, end):end], end < len(e.orders)
}

func number(r *http.Request, name string) int {
	n, _ := strconv.Atoi(r.URL.Query().Get(name))
	return n
}

func asJSON(orders []string) string {
	var records []string
	for _, order := range orders {
		records = append(records, fmt.Sprintf(`{"order":%q,"note":"a\nb"}`, order))
	}
	return "[" + strings.Join(records, ", ") + "]"
}

func asCSV(orders []string) string {
	text := "order;note\r\n"
	for _, order := range orders {
		text += order + ";\"a\nb\"\r\n"
	}
	return text
}

// postgREST counts only if it is asked to, and then answers 206 for a part.
func postgREST(format func([]string) string, unit string, counts func(*http.Request) bool) protocol {
	return func(e *erp, w http.ResponseWriter, r *http.Request) {
		from, to := 0, len(e.orders)
		_, _ = fmt.Sscanf(strings.TrimPrefix(r.Header.Get("Range"), unit+"="), "%d-%d", &from, &to)
		orders, _ := e.page(from, to-from+1)
		rows, total, status := "*", "*", 200
		if len(orders) > 0 {
			rows = fmt.Sprintf("%d-%d", from, from+len(orders)-1)
		}
		if counts(r) {
			total = strconv.Itoa(len(e.orders))
		}
		if total != "*" && len(orders) < len(e.orders) && (unit != "" || from > 0) {
			status = 206
		}
		answering(status, format(orders), "Content-Range", strings.TrimSpace(unit+" "+rows+"/"+total))(w, r)
	}
}

func always(*http.Request) bool    { return true }
func never(*http.Request) bool     { return false }
func ifAsked(r *http.Request) bool { return r.Header.Get("Prefer") == "count=exact" }

func linked(format func(orders []string, from int) string) protocol {
	return func(e *erp, w http.ResponseWriter, r *http.Request) {
		from := number(r, "from")
		orders, more := e.page(from, e.limit)
		w.Header().Add("Link", `<?from=0>; rel="first"; title="rel=next, no"`)
		if more {
			w.Header().Add("Link", fmt.Sprintf(`<?from=0>; rel=prev, <?of=a,b&from=%d>; REL="next page"`, from+e.limit))
		}
		fmt.Fprint(w, format(orders, from))
	}
}

func linkedJSON(orders []string, _ int) string { return asJSON(orders) }

func odata4(e *erp, w http.ResponseWriter, r *http.Request) {
	from := number(r, "$skiptoken")
	if from > 0 && r.URL.Path != "/odata/Orders" {
		http.NotFound(w, r)
		return
	}
	orders, more := e.page(from, e.limit)
	fmt.Fprintf(w, `{"@odata.context":"/odata/$metadata#Orders(100%%)","@odata.count":%d,"value":%s`, len(e.orders), asJSON(orders))
	if more {
		fmt.Fprintf(w, `,"@odata.nextLink":"Orders?$filter=a eq 1&$skiptoken=%d"`, from+e.limit)
	}
	fmt.Fprint(w, "}")
}

func odata2(e *erp, w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Accept") != "application/json" {
		fmt.Fprint(w, `<?xml version="1.0"?><feed xmlns="http://www.w3.org/2005/Atom"/>`)
		return
	}
	from := number(r, "$skiptoken")
	orders, more := e.page(from, e.limit)
	fmt.Fprintf(w, `{"d":{"results":%s`, asJSON(orders))
	if more {
		fmt.Fprintf(w, `,"__next":"http://%s/Orders?$skiptoken=%d"`, r.Host, from+e.limit)
	}
	fmt.Fprint(w, "}}")
}

func frappe(key, start, size string) protocol {
	return func(e *erp, w http.ResponseWriter, r *http.Request) {
		orders, more := e.page(number(r, start), cmp.Or(number(r, size), 20))
		if r.URL.Query().Get(size) == "0" {
			orders = e.orders
		}
		if size == "limit" {
			fmt.Fprintf(w, `{"has_next_page":%t,%q:%s}`, more, key, asJSON(orders))
			return
		}
		fmt.Fprintf(w, `{%q:%s}`, key, asJSON(orders))
	}
}

var frappeList = frappe("data", "limit_start", "limit_page_length")

// ordersIn reads an export as the importer does, and returns its first column below the header.
func ordersIn(e source.Export) (orders []string) {
	text, _, err := sheet.Decode(e.Data, "")
	must.Do(err)
	var sheets []*sheet.Sheet
	if sheet.IsJSON(text) {
		sheets = must.Get(sheet.ReadJSON("", text)).Sheets
	} else {
		sheets = append(sheets, must.Get(sheet.ReadDelimited("", text, ';')))
	}
	for _, s := range sheets {
		for _, row := range s.Rows[1:] {
			orders = append(orders, row.At(0).Text)
		}
	}
	return orders
}

func TestEveryPageIsFetched(t *testing.T) {
	for path, speak := range map[string]protocol{
		"/range":           postgREST(asJSON, "", always),
		"/range-if-asked":  postgREST(asJSON, "", ifAsked),
		"/range-uncounted": postgREST(asJSON, "", never),
		"/range-of-items":  postgREST(asJSON, "items", always),
		"/range.csv":       postgREST(func(orders []string) string { return strings.TrimSpace(asCSV(orders)) }, "", ifAsked),
		"/link":            linked(linkedJSON),
		"/link.csv":        linked(func(orders []string, _ int) string { return "\ufeffsep=;\n" + asCSV(orders) }),
		"/link-with-one-header.csv": linked(func(orders []string, from int) string {
			return asCSV(orders)[min(from, 1)*len(asCSV(nil)):]
		}),
		"/odata/Plants(1)/Orders": odata4,
		"/Orders":                 odata2,
		"/api/resource/Work Order?fields=[\"name\"]":   frappeList,
		"/erp/api/v1/resource/BOM?limit_page_length=3": frappeList,
		"/api/resource/BOM?limit_page_length=0":        frappeList,
		"/api/method/frappe.client.get_list":           frappe("message", "limit_start", "limit_page_length"),
		"/api/v2/document/Work Order":                  frappe("data", "start", "limit"),
	} {
		for _, size := range [][2]int{{0, 5}, {1, 5}, {3, 1}, {5, 2}, {5, 5}, {10, 5}, {45, 20}, {1400, 1000}} {
			e := newERP(size[0], size[1])
			r, warnings := reader("t0ken")
			got, err := r.Read(t.Context(), e.serve(t, speak)+path)
			if err != nil || *warnings != nil {
				t.Errorf("%s with %d rows in pages of %d: %v, %q", path, size[0], size[1], err, *warnings)
			} else if orders := ordersIn(got); !slices.Equal(orders, e.orders) {
				t.Errorf("%s with %d rows in pages of %d gives %.200s", path, size[0], size[1], fmt.Sprint(orders))
			}
		}
	}
}

func TestAWholeAnswerIsHandedOnAsItCame(t *testing.T) {
	two := asCSV([]string{"A", "B"})
	for path, whole := range map[string]struct {
		status int
		body   string
		header []string
	}{
		"/counted":          {200, two + "Total;2\n", []string{"X-Total-Count", "2"}},
		"/rows":             {206, two, []string{"Content-Range", "items 0-1/2"}},
		"/bytes":            {206, two, []string{"Content-Range", fmt.Sprintf("bytes 0-%d/%d", len(two)-1, len(two))}},
		"/last":             {200, two, []string{"Link", "</1>; rel=last", "X-Next-Page", "", "X-Has-More", "false"}},
		"/api/resource/Job": {200, `{"data":[{"a":1},{"a":2}]}`, nil},
	} {
		r, _ := reader("")
		if got, err := r.Read(t.Context(), serve(t, answering(whole.status, whole.body, whole.header...))+path); string(got.Data) != whole.body {
			t.Errorf("%s: %q, %v", path, got.Data, err)
		}
	}
}

// inTurn answers the first page with one handler, and every other with another.
func inTurn(first, later http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/2" {
			later(w, r)
			return
		}
		first(w, r)
	}
}

func TestAPartIsRefused(t *testing.T) {
	two := asCSV([]string{"A", "B"})
	begun, begunJSON := answering(200, two, "Link", "</2>; rel=next"), answering(200, `{"value":[{"@odata.id":"O(1)","a":1}],"@odata.nextLink":"/2"}`)
	for name, c := range map[string]struct {
		server http.HandlerFunc
		want   string
	}{
		"a total":             {answering(200, two, "X-Total-Count", "1400"), "there are 1400 rows, and sends 2"},
		"another total":       {answering(200, `[{"a":1}]`, "X-WP-Total", "3"), "there are 3 rows, and sends 1"},
		"a total as JSON":     {answering(200, two, "X-Pagination", `{"TotalCount":9}`), "there are 9 rows, and sends 2"},
		"too low a total":     {answering(200, `{"@odata.count":1,"value":[{"a":1},{"a":2}]}`), "there are 1 rows, and sends 2"},
		"a count of pages":    {answering(200, two, "X-Total-Pages", "3"), "there are 3 pages"},
		"a flag":              {answering(200, two, "X-Truncated", "true"), "there are more rows than these 2"},
		"a cursor":            {answering(200, `{"items":[{"a":1}],"next_cursor":"hush"}`), "there are more rows than these 1"},
		"a range of bytes":    {answering(206, two, "Content-Range", "bytes 0-9/99"), "cut off"},
		"an unreadable range": {answering(200, two, "Content-Range", "some"), "cannot be read"},
		"a false range":       {answering(200, two, "Content-Range", "0-999/1400"), "rows 0 to 999, and sends 2"},
		"an ignored range":    {answering(200, two, "Content-Range", "0-1/*"), "sends the first page again"},
		"an ignored start":    {answering(200, `{"data":`+asJSON(newERP(20, 0).orders)+"}"), "sends the first page again"},
		"too many rows":       {answering(200, two, "Content-Range", "0-1/250001"), "250000 rows"},
		"a loop":              {inTurn(begun, answering(200, asCSV([]string{"C"}), "Link", "</2>; rel=next")), "go round in a loop"},
		"a link to a file":    {answering(200, two, "Link", "<file:///orders.csv>; rel=next"), "no plain http(s) URL"},
		"a failing page":      {inTurn(begun, answering(503, "")), "page 2: the server answers 503"},
		"other columns":       {inTurn(begun, answering(200, "note;order\nx;C\n")), "not those of the first page"},
		"another format":      {inTurn(begun, answering(200, `[{"a":1}]`)), "not in the format of the first page"},
		"a page cut off":      {inTurn(begunJSON, answering(200, `{"value":[{"a":`)), "page 2: its JSON stops in the middle"},
		"an empty page":       {inTurn(begunJSON, answering(200, "")), "it is empty"},
		"a row edited":        {inTurn(begunJSON, answering(200, `{"value":[{"@odata.id":"O(1)","a":2}]}`)), "page 2 repeats a row"},
		"only XML":            {answering(200, "<feed/>"), "$format=json"},
		"too many bytes": {
			func(w http.ResponseWriter, r *http.Request) {
				fmt.Fprintf(w, `{"value":[{"a":"%d%s"}],"@odata.nextLink":"?n=%[1]d"}`, number(r, "n")+1, strings.Repeat("x", sheet.MaxBytes/2))
			}, "page 2: the limit for an export is 32 MiB",
		},
		"too many pages": {
			func(w http.ResponseWriter, r *http.Request) {
				fmt.Fprintf(w, `{"value":[],"@odata.nextLink":"?n=%d"}`, number(r, "n")+1)
			}, "5000 pages",
		},
	} {
		r, warnings := reader("")
		path := "/orders?key=hush"
		if name == "an ignored start" {
			path = "/api/resource/Job"
		}
		got, err := r.Read(t.Context(), serve(t, c.server)+path)
		if !strings.Contains(fmt.Sprint(err), c.want) || strings.Contains(fmt.Sprint(err, *warnings), "hush") || got.Data != nil {
			t.Errorf("%s: %.100q, %v", name, got.Data, err)
		}
	}
}

func TestRowsThatMoveBetweenPagesStartTheExportAgain(t *testing.T) {
	finish := func(e *erp) { e.orders = e.orders[1:] }
	release := func(e *erp) { e.orders = append([]string{fmt.Sprint("new-", e.requests)}, e.orders...) }
	for path, c := range map[string]struct {
		speak  protocol
		change func(*erp)
	}{
		"/api/resource/Job": {frappeList, finish}, "/api/resource/BOM": {frappeList, release},
		"/range": {postgREST(asCSV, "", never), finish}, "/odata/Orders": {odata4, finish}, "/link": {linked(linkedJSON), release},
	} {
		e := newERP(30, 5)
		e.before = func(e *erp) {
			if e.requests == 2 {
				c.change(e)
			}
		}
		r, warnings := reader("")
		if got := ordersIn(must.Get(r.Read(t.Context(), e.serve(t, c.speak)+path))); !slices.Equal(got, e.orders) || len(*warnings) != 1 {
			t.Errorf("%s gives %v, %q", path, got, *warnings)
		}
		restless := newERP(30, 5)
		restless.before = c.change
		if _, err := r.Read(t.Context(), restless.serve(t, c.speak)+path); !strings.Contains(fmt.Sprint(err), "changed while the pages were read") {
			t.Errorf("%s, always changing, gives %v", path, err)
		}
	}
}

func TestAPageIsTriedAgainByItself(t *testing.T) {
	var firsts, seconds atomic.Int32
	r, _ := reader("")
	got, err := r.Read(t.Context(), serve(t, inTurn(func(w http.ResponseWriter, r *http.Request) {
		firsts.Add(1)
		answering(200, asCSV([]string{"A"}), "Link", "</2>; rel=next", "Last-Modified", exported.AddDate(0, 0, 1).Format(http.TimeFormat))(w, r)
	}, func(w http.ResponseWriter, r *http.Request) {
		answering([]int{503, 503, 200}[seconds.Add(1)-1], asCSV([]string{"B"}), "Last-Modified", exported.Format(http.TimeFormat))(w, r)
	})))
	if err != nil || firsts.Load() != 1 || !slices.Equal(ordersIn(got), []string{"A", "B"}) || !got.Time.Equal(exported) {
		t.Errorf("after %d passes: %+v, %v", firsts.Load(), got, err)
	}
}

func TestANextLinkToAnotherServerGetsNoCredentials(t *testing.T) {
	other := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if sent := r.Header.Get("Authorization") + r.Header.Get("X-Api-Key") + r.Header.Get("Cookie") + r.Referer(); sent != "" {
			t.Errorf("the other server gets %q", sent)
		}
		w.WriteHeader(http.StatusUnauthorized)
	})
	r, _ := reader("token k3y1:s3cret\nX-Api-Key: s3cret")
	_, err := r.Read(t.Context(), serve(t, answering(200, `{"value":[{"a":1}],"@odata.nextLink":"`+other+`/2"}`, "Set-Cookie", "sid=1")))
	if !strings.Contains(fmt.Sprint(err), "that is at "+other+", and credentials go only to") {
		t.Errorf("got %v", err)
	}
}
