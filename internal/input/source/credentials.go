package source

import (
	"cmp"
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"
)

// Credentials are headers for one origin. The zero value is none.
type Credentials struct {
	header  http.Header
	secrets []string
}

// ParseCredentials reads a token, user:password, or lines such as "X-Api-Key: value". Its error quotes none of it.
func ParseCredentials(text string) (c Credentials, err error) {
	c.header = http.Header{}
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		name, value, isHeader := strings.Cut(line, ": ")
		_, password, isLogin := strings.Cut(line, ":")
		switch words := strings.Fields(value); {
		case isHeader && httpguts.ValidHeaderFieldName(name):
			c.secrets = append(c.secrets, value, words[len(words)-1])
		case isLogin:
			encoded := base64.StdEncoding.EncodeToString([]byte(line))
			name, value, c.secrets = "Authorization", "Basic "+encoded, append(c.secrets, encoded, password)
		default:
			token := strings.TrimPrefix(line, "Bearer ")
			name, value, c.secrets = "Authorization", "Bearer "+token, append(c.secrets, token)
		}
		if !httpguts.ValidHeaderFieldValue(value) || c.header.Get(name) != "" {
			return Credentials{}, errors.New(`they must be one token, one user:password, or lines such as "X-Api-Key: value"`)
		}
		c.header.Set(name, value)
	}
	if len(c.header) == 0 {
		return c, errors.New("they are empty")
	}
	return c, nil
}

// Hide takes the credentials out of a text, since a server may repeat them in what it sends.
func (c Credentials) Hide(text string) string {
	// To hide one of a few letters would garble every message, and so give it away.
	const shortest = 4
	for _, secret := range slices.SortedFunc(slices.Values(c.secrets), func(a, b string) int { return len(b) - len(a) }) {
		if len(secret) >= shortest {
			text = strings.NewReplacer(secret, "[hidden]", url.QueryEscape(secret), "[hidden]").Replace(text)
		}
	}
	return text
}

func origin(u *url.URL) string {
	scheme := strings.ToLower(u.Scheme)
	return scheme + "://" + strings.ToLower(u.Hostname()) + ":" + cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[scheme])
}

// signer adds credentials to the requests for their origin. Set on the request itself, they would follow a redirect to another port or a subdomain.
type signer struct {
	http.RoundTripper
	Credentials
	origin string
}

func (s signer) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Del("Referer") // It would carry the first URL's query.
	if origin(request.URL) == s.origin {
		for name, values := range s.header {
			request.Header[name] = values
		}
	}
	return s.RoundTripper.RoundTrip(request)
}
