package source_test

import (
	"crypto/x509"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/input/source"
	"github.com/shopplan/shopplan/internal/test/must"
)

const table = "order,group,time,due\nA,Saw,1,9\n"

var exported = time.Date(2020, 1, 6, 4, 30, 0, 0, time.UTC)

func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func reader(credentials string) (*source.Reader, *[]string) {
	var warnings []string
	r := &source.Reader{Web: source.Web{Timeout: time.Minute, Retries: 2}, Warn: func(w string) { warnings = append(warnings, w) }}
	if credentials != "" {
		r.Web.Credentials = must.Get(source.ParseCredentials(credentials))
	}
	return r, &warnings
}

func TestAnExportHasItsOwnTime(t *testing.T) {
	path := filepath.Join(t.TempDir(), "open.csv")
	if err := os.WriteFile(path, []byte(table), 0o600); err != nil || os.Chtimes(path, exported, exported) != nil {
		t.Fatal(err)
	}
	r, _ := reader("")
	for _, from := range []string{path, serve(t, func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, path) }) + "/open.csv?key=hush"} {
		if e := must.Get(r.Read(t.Context(), from)); string(e.Data) != table || !e.Time.Equal(exported) || !strings.HasSuffix(e.Name, "/open.csv") {
			t.Errorf("%s: %+v", from, e)
		}
	}
	r.Stdin = strings.NewReader(table)
	if before, e := time.Now(), must.Get(r.Read(t.Context(), source.Stdin)); string(e.Data) != table || e.Time.Before(before) {
		t.Errorf("%+v", e)
	}
}

func TestWhatMayPassIsTriedAgain(t *testing.T) {
	cutOff := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "999")
		fmt.Fprint(w, table)
	}
	status := func(code int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "hush", code) }
	}
	for want, c := range map[string]struct {
		fault http.HandlerFunc
		tries int32
	}{
		"cut off":                    {cutOff, 3},
		"503 Service Unavailable":    {status(503), 3},
		"429 Too Many Requests":      {status(429), 3},
		"401 Unauthorized; check":    {status(401), 1},
		"404 Not Found; check":       {status(404), 1},
		"206 Partial Content":        {status(206), 1},
		"it is a web page":           {func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "\n<!DOCTYPE html><form>") }, 1},
		"the limit for an export is": {func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, strings.Repeat("x", sheet.MaxBytes+1)) }, 1},
		"more than 5 times":          {func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/?key=hush", http.StatusFound) }, 6},
	} {
		var tries atomic.Int32
		r, warnings := reader("")
		_, err := r.Read(t.Context(), serve(t, func(w http.ResponseWriter, r *http.Request) { tries.Add(1); c.fault(w, r) })+"/?key=hush")
		if said := fmt.Sprint(err, *warnings); !strings.Contains(said, want) || strings.Contains(said, "hush") || tries.Load() != c.tries {
			t.Errorf("%s: after %d tries, %s", want, tries.Load(), said)
		}
	}

	var tries atomic.Int32
	r, _ := reader("")
	if e, err := r.Read(t.Context(), serve(t, func(w http.ResponseWriter, r *http.Request) {
		if tries.Add(1) < 3 {
			cutOff(w, r)
			return
		}
		fmt.Fprint(w, table)
	})); err != nil || string(e.Data) != table {
		t.Errorf("the third try gives %q, %v", e.Data, err)
	}

	r.Web.Timeout = time.Millisecond
	if _, err := r.Read(t.Context(), serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })); err == nil || !strings.Contains(err.Error(), "--timeout") {
		t.Errorf("a server that hangs gives %v", err)
	}
}

func TestCredentialsReachTheFirstServerAlone(t *testing.T) {
	for credentials, want := range map[string]string{
		"t0ken\n": "Bearer t0ken", "\ufeffplan:pa:55\r\n": "Basic cGxhbjpwYTo1NQ==", "X-Api-Key: t0ken\nAuthorization: token a:b": "token a:bt0ken",
	} {
		echo := func(w http.ResponseWriter, r *http.Request) {
			fmt.Fprint(w, r.Header.Get("Authorization"), r.Header.Get("X-Api-Key"), r.Referer())
		}
		other := serve(t, echo)
		home := serve(t, func(w http.ResponseWriter, r *http.Request) {
			if to := r.URL.Query().Get("to"); to != "" {
				http.Redirect(w, r, to, http.StatusFound)
				return
			}
			echo(w, r)
		})
		r, warnings := reader(credentials)
		for _, c := range [][2]string{{home, want}, {home + "?to=/here", want}, {home + "?to=" + other, ""}, {other, ""}} {
			if got := string(must.Get(r.Read(t.Context(), c[0])).Data); got != c[1] {
				t.Errorf("%s got %q, not %q", c[0], got, c[1])
			}
		}
		if hidden := r.Web.Credentials.Hide(want); len(*warnings) != 1 || strings.Contains(hidden, "t0ken") || strings.Contains(hidden, "cGxh") {
			t.Errorf("%q, %q", *warnings, hidden)
		}
	}
	r, _ := reader("")
	if _, err := r.Read(t.Context(), "http://plan:hush@127.0.0.1:1/"); err == nil || strings.Contains(err.Error(), "hush") || !strings.Contains(err.Error(), "--credentials-file") {
		t.Errorf("a login in the URL gives %v", err)
	}
}

func TestHTTPS(t *testing.T) {
	plain := serve(t, func(http.ResponseWriter, *http.Request) { t.Error("a redirect left https") })
	server := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/down" {
			http.Redirect(w, r, plain, http.StatusFound)
		}
	}))
	t.Cleanup(server.Close)
	r, _ := reader("")
	if _, err := r.Read(t.Context(), server.URL); err == nil || !strings.Contains(err.Error(), "--ca-file") {
		t.Errorf("an unknown authority gives %v", err)
	}
	r.Web.Authorities = x509.NewCertPool()
	r.Web.Authorities.AddCert(server.Certificate())
	must.Get(r.Read(t.Context(), server.URL))
	if _, err := r.Read(t.Context(), server.URL+"/down"); err == nil || !strings.Contains(err.Error(), "from https") {
		t.Errorf("got %v", err)
	}
}
