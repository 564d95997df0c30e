package viewer_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"k8s.io/apimachinery/pkg/util/wait"

	"github.com/shopplan/shopplan/internal/output/viewer"
	"github.com/shopplan/shopplan/internal/test/browser"
	"github.com/shopplan/shopplan/internal/test/must"
)

// inspect returns what is wrong with a page as the browser has laid it out.
const inspect = `(() => {
	const faults = [], all = s => [...document.querySelectorAll(s)]
	if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is wider than the window")
	if (all("main script, img, iframe").length || all("h1").length != 1 || document.title == "taken") faults.push("a name became markup")
	if (performance.getEntriesByType("resource").some(r => !r.name.startsWith(location.origin + "/behind/") && !r.name.endsWith("favicon.ico"))) faults.push("it loads something from elsewhere")
	if (/NaN|ZgotmplZ|<no value>|%!/.test(document.documentElement.outerHTML)) faults.push("a value is broken")
	if (innerWidth >= 768 && all(".centre .scroll").some(e => e.scrollWidth > e.clientWidth + 1)) faults.push("a tablet cuts the list off")
	if (innerWidth >= 768 && all(".centre tbody th").some(e => parseFloat(getComputedStyle(e).fontSize) < 17)) faults.push("the list is too small to read")
	return faults.join("; ")
})()`

func evaluate[T any](tab context.Context, script string) T {
	return must.Get(chromedp.Run(tab, chromedp.Evaluate[T](script)))
}

func TestInABrowser(t *testing.T) {
	tab, s := browser.Start(t), newShop()
	var down atomic.Bool
	site := http.StripPrefix("/behind", s.site(viewer.Access{}))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() {
			panic(http.ErrAbortHandler)
		}
		site.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	root := server.URL + "/behind"
	visit := func(address string, width int64) {
		t.Helper()
		must.Get(0, chromedp.Do(tab, chromedp.EmulateViewport(width, 900), chromedp.Navigate(address)))
		if faults := evaluate[string](tab, inspect); faults != "" {
			t.Errorf("%s at %d: %s", address, width, faults)
		}
	}
	for name, path := range map[string]string{
		"studies": "/", "study": "/default/morning/", "centre": "/default/morning/centre?name=Mill", "hostile-study": "/default/hostile/",
		"hostile-centre": "/default/hostile/centre?name=" + url.QueryEscape(browser.Hostile[0]), "no-lists": "/default/no-lists/centre?name=" + url.QueryEscape(browser.Hostile[1]),
	} {
		for view, width := range map[string]int64{"phone": 375, "tablet": 768, "desktop": 1200} {
			visit(root+path, width)
			browser.Shoot(tab, t, "site-"+name+"-"+view)
		}
	}

	t.Log("Every work centre's link leads to its own page, whatever its name.")
	visit(root+"/default/hostile/", 768)
	var reached []string
	for _, link := range evaluate[[]string](tab, `[...document.querySelectorAll(".centres a")].map(a => a.href)`) {
		visit(link, 768)
		reached = append(reached, evaluate[string](tab, `document.querySelector("h1").textContent`))
	}
	if !slices.Equal(reached[1:], browser.Hostile) {
		t.Errorf("%q", reached)
	}

	t.Log("An open page turns stale, loses its server and recovers, with nobody touching it.")
	await := func(text string, there bool) {
		t.Helper()
		if wait.PollUntilContextTimeout(t.Context(), 50*time.Millisecond, time.Minute, true, func(context.Context) (bool, error) {
			shown := evaluate[string](tab, "document.body.innerText")
			return strings.Contains(shown, text) == there && strings.Contains(shown, "WO-41"), nil
		}) != nil {
			t.Fatalf("gave up on %q: %s", text, evaluate[string](tab, "document.body.innerText"))
		}
	}
	visit(root+saw, 768)
	await("stale", false)
	s.change(func() { s.now = s.now.Add(48 * time.Hour) })
	await("This plan is stale: it shows the shop as it was 2 days ago", true)
	browser.Shoot(tab, t, "site-stale-tablet")
	s.change(func() { s.now = zero })
	await("stale", false)
	down.Store(true)
	await("could not be brought up to date", true)
	browser.Shoot(tab, t, "site-offline-tablet")
	down.Store(false)
	await("stale", false)
}
