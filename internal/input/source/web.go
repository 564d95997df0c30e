package source

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Web is how URLs are fetched.
type Web struct {
	// Credentials go to the origin of the first URL, and nowhere else.
	Credentials Credentials
	// Authorities, if set, are trusted in place of the system's.
	Authorities *x509.CertPool
	// Timeout is for each try at a page, and Pause before the first retry. It doubles after that.
	Timeout, Pause time.Duration
	Retries        int

	home string
	// jars has the cookies of each origin.
	jars map[string]http.CookieJar
}

// request asks for one page.
type request struct {
	address *url.URL
	header  http.Header
	// overlaps says that the page is to begin with the last row of the one before.
	overlaps bool
}

// answer is a server's answer, read whole.
type answer struct {
	// address is where the redirects ended.
	address *url.URL
	status  int
	header  http.Header
	body    []byte
}

var (
	webPage = regexp.MustCompile(`(?is)^\W{0,100}(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b`)
	// inQuotes matches how package http cites a URL, query and all.
	inQuotes = regexp.MustCompile(`"[^"]*[?@][^"]*"`)

	errTooLarge = fmt.Errorf("the limit for an export is %d MiB; export only what is needed", sheet.MaxBytes>>20)
)

// get makes one try at a page, whose body may have as many bytes as there is room for.
func (w *Web) get(ctx context.Context, client *http.Client, asked request, room int64) (a answer, err error) {
	ctx, cancel := context.WithTimeout(ctx, w.Timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, asked.address.String(), nil)
	if err != nil {
		return a, w.explain(err)
	}
	request.Header.Set("User-Agent", "shopplan")
	maps.Copy(request.Header, asked.header)
	response, err := client.Do(request)
	if err != nil {
		return a, w.explain(err)
	}
	defer response.Body.Close()
	a = answer{address: response.Request.URL, status: response.StatusCode, header: response.Header}
	switch {
	case a.status == http.StatusRequestedRangeNotSatisfiable && asked.header.Get("Range") != "":
		return a, nil // There are no rows past the last page.
	case a.status != http.StatusOK && a.status != http.StatusPartialContent:
		a.body, _ = io.ReadAll(io.LimitReader(response.Body, 1<<20)) // The status says enough without it.
		return a, w.refusal(asked.address, a)
	case response.ContentLength > room:
		return a, errTooLarge
	}
	switch a.body, err = io.ReadAll(io.LimitReader(response.Body, room+1)); {
	case err != nil:
		return a, w.explain(err)
	case int64(len(a.body)) > room:
		return a, errTooLarge
	case a.begins(webPage):
		cure := w.cure(asked.address, a, "check the address and --credentials-file")
		return a, errors.New("it is a web page, perhaps one to log in at, and no export; " + cure)
	}
	return a, nil
}

func (a answer) begins(pattern *regexp.Regexp) bool {
	return pattern.Match(a.body[:min(len(a.body), 1024)])
}

// refusal explains a status that brings no rows. Of the body it quotes only the message of an error in JSON.
func (w *Web) refusal(asked *url.URL, a answer) error {
	said := fmt.Sprintf("the server answers %d %s", a.status, http.StatusText(a.status))
	if message := sheet.ErrorInJSON(string(a.body)); message != "" {
		said += fmt.Sprintf(", and says %q", w.quotable(asked, message))
	}
	switch code := a.status; {
	case code == http.StatusUnauthorized || code == http.StatusForbidden:
		return errors.New(said + "; " + w.cure(asked, a, "check the credentials, which --credentials-file gives"))
	case code >= 500 || code == http.StatusTooManyRequests || code == http.StatusRequestTimeout || code == http.StatusAccepted:
		wait := retryAfter(a.header)
		if wait > longestPause {
			said += fmt.Sprintf(", and asks to be tried again in %v", wait)
		}
		return passing{errors.New(said), wait}
	}
	return errors.New(said + "; " + w.cure(asked, a, "check the address"))
}

// cure returns the usual advice, unless the answer came from a server that was given no credentials, or that the user did not name.
func (w *Web) cure(asked *url.URL, a answer, usual string) string {
	switch from, redirected := origin(a.address), origin(a.address) != origin(asked); {
	case redirected && w.withholds(a.address):
		return fmt.Sprintf("that is after a redirect to %s, and credentials go only to %s; if they are meant for the other, give its address", from, w.home)
	case redirected:
		return fmt.Sprintf("that is after a redirect to %s, so %s", from, usual)
	case w.withholds(a.address):
		return fmt.Sprintf("that is at %s, and credentials go only to %s, so have one server give all the sources and their pages", from, w.home)
	}
	return usual
}

// quotable makes a server's words safe to print. They are shortened last, as half a secret would not be found.
func (w *Web) quotable(asked *url.URL, said string) string {
	return fmt.Sprintf("%.300s", hideQuery(asked, w.Credentials.Hide(said)))
}

func (w *Web) explain(err error) error {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	switch _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); {
	case errors.Is(err, errRedirect):
		return err
	case untrusted:
		return fmt.Errorf("%w; if the server's authority is your own, give it with --ca-file", err)
	case errors.Is(err, context.DeadlineExceeded):
		return passing{error: fmt.Errorf("it did not come whole within %v, which --timeout raises", w.Timeout)}
	case errors.Is(err, io.ErrUnexpectedEOF):
		return passing{error: errors.New("the export was cut off")}
	}
	return passing{error: errors.New(inQuotes.ReplaceAllString(err.Error(), "(a URL)"))}
}
