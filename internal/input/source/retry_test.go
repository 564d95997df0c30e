package source_test

import (
	"context"
	"net/http"
	"strings"
	"testing"
)

func TestRetryAfterSetsTheWait(t *testing.T) {
	// The server's clock is years behind.
	for asked, want := range map[string]string{
		"7":                              "trying again in 7s",
		"Mon, 06 Jan 2020 04:30:20 GMT":  "trying again in 20s",
		"Monday, 06-Jan-20 04:30:20 GMT": "trying again in 20s",
		"Mon, 06 Jan 2020 06:30:00 GMT":  "asks to be tried again in 2h0m0s; trying again in 1m0s",
		"Mon, 06 Jan 2020 04:00:00 GMT":  "trying again in 0s",
		"soon":                           "trying again in 0s",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		r, _ := reader("")
		said := ""
		r.Warn = func(warning string) { said = warning; cancel() }
		_, err := r.Read(ctx, serve(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Date", exported.Format(http.TimeFormat))
			w.Header().Set("Retry-After", asked)
			w.WriteHeader(http.StatusTooManyRequests)
		}))
		if err == nil || !strings.HasSuffix(said, want) {
			t.Errorf("%s: %q, %v", asked, said, err)
		}
	}
}
