package source

import (
	"crypto/tls"
	"errors"
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"

	// The image has no certificates of its own.
	_ "golang.org/x/crypto/x509roots/fallback"
)

const maxRedirects = 5

var errRedirect = errors.New("it redirects")

// client returns the client for one source, and a function that closes its connections.
func (r *Reader) client(name string, address *url.URL) (*http.Client, func()) {
	w := &r.Web
	if w.home == "" {
		w.home, w.jars = origin(address), map[string]http.CookieJar{}
	}
	switch ip := net.ParseIP(address.Hostname()); {
	case w.withholds(address):
		r.Warn(name + " is on another server than the first URL, so it gets no credentials")
	case w.signs(address) && address.Scheme == "http" && address.Hostname() != "localhost" && !ip.IsLoopback():
		r.Warn(name + " gets its credentials unencrypted; use https")
	}
	transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: w.Authorities}, ForceAttemptHTTP2: true}
	transport.Proxy = func(request *http.Request) (proxy *url.URL, err error) {
		// A proxy could read them.
		if !w.signs(request.URL) || request.URL.Scheme != "http" {
			proxy, err = http.ProxyFromEnvironment(request)
		}
		return proxy, err
	}
	return &http.Client{Transport: signer{transport, w}, CheckRedirect: checkRedirect}, transport.CloseIdleConnections
}

func checkRedirect(next *http.Request, past []*http.Request) error {
	switch {
	case len(past) > maxRedirects:
		return fmt.Errorf("%w more than %d times, last to %s; give the final address", errRedirect, maxRedirects, origin(next.URL))
	case next.URL.Scheme != "https" && past[len(past)-1].URL.Scheme == "https":
		return fmt.Errorf("%w from https to %s; give an address that stays encrypted", errRedirect, shown(next.URL))
	}
	return nil
}

// signs reports whether there are credentials and an address gets them, and withholds whether there are some and it does not.
func (w *Web) signs(u *url.URL) bool     { return w.Credentials.header != nil && origin(u) == w.home }
func (w *Web) withholds(u *url.URL) bool { return w.Credentials.header != nil && origin(u) != w.home }

// signer gives each request the credentials and the cookies of its origin. Left to the client, both would follow a redirect to another port or a subdomain.
type signer struct {
	http.RoundTripper
	*Web
}

func (s signer) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.URL.RawQuery = escapeQuery(request.URL.RawQuery)
	request.Header.Del("Referer") // It would carry the first URL's query.
	if s.signs(request.URL) {
		maps.Copy(request.Header, s.Credentials.header.Clone())
	}
	jar := s.jars[origin(request.URL)]
	if jar == nil {
		jar, _ = cookiejar.New(nil) // It never fails.
		s.jars[origin(request.URL)] = jar
	}
	addCookies(request, jar.Cookies(request.URL))
	response, err := s.RoundTripper.RoundTrip(request)
	if err == nil {
		jar.SetCookies(request.URL, response.Cookies())
	}
	return response, err
}

// addCookies adds those that a server has set. They replace any of the same name among the credentials, as a session may be renewed.
func addCookies(request *http.Request, set []*http.Cookie) {
	if len(set) == 0 {
		return
	}
	given := slices.DeleteFunc(request.Cookies(), func(old *http.Cookie) bool {
		return slices.ContainsFunc(set, func(c *http.Cookie) bool { return c.Name == old.Name })
	})
	request.Header.Del("Cookie")
	for _, cookie := range append(given, set...) {
		request.AddCookie(cookie)
	}
}
