package source

import (
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"
)

// Credentials are headers for one origin. The zero value is none.
type Credentials struct {
	header  http.Header
	secrets []string
}

var (
	// headerName tells "X-Api-Key:value" from user:password, and scheme tells "token key:secret" from "John Smith:password".
	headerName = regexp.MustCompile(`(?i)^(x-.+|authorization|cookie|accept|prefer|sap-client|.+-(key|apikey|token|secret|auth|authorization|client-id))$`)
	scheme     = regexp.MustCompile(`(?i)^(bearer|basic|digest|negotiate|ntlm|ssws|jwt|hawk|aws|hmac.*|.*(token|auth|api-?key|sharedkey)|key)$`)
	// secretPart matches the pieces of a value that a server might repeat by themselves.
	secretPart = regexp.MustCompile(`[^\s:;,"]+`)
)

// ParseCredentials reads lines that each hold a token, user:password, a scheme with its value, or a header. Its error quotes none of them.
func ParseCredentials(text string) (c Credentials, err error) {
	c.header = http.Header{}
	text = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		name, value := asHeader(line, line != text)
		if value == "" || !httpguts.ValidHeaderFieldValue(value) || c.header.Get(name) != "" {
			return Credentials{}, errors.New(`they must be one token, one user:password, one "token key:secret", or lines such as "X-Api-Key: value"`)
		}
		c.header.Set(name, value)
		c.secrets = append(c.secrets, secretsIn(name, value)...)
	}
	if len(c.header) == 0 {
		return c, errors.New("they are empty")
	}
	return c, nil
}

// asHeader returns the header that a line stands for. By itself, "apikey:value" is a login, as several services want it.
func asHeader(line string, amongOthers bool) (name, value string) {
	name, value, hasColon := strings.Cut(line, ":")
	named := strings.HasPrefix(value, " ") || headerName.MatchString(name) || amongOthers && strings.EqualFold(name, "apikey")
	switch words := strings.Fields(line); {
	case hasColon && named && httpguts.ValidHeaderFieldName(name):
		return name, strings.TrimSpace(value)
	case len(words) > 1 && httpguts.ValidHeaderFieldName(words[0]) && (!hasColon || scheme.MatchString(words[0])):
		return "Authorization", line
	case hasColon:
		return "Authorization", "Basic " + base64.StdEncoding.EncodeToString([]byte(line))
	}
	return "Authorization", "Bearer " + line
}

func secretsIn(name, value string) (secrets []string) {
	if words := strings.Fields(value); len(words) > 1 && (strings.EqualFold(name, "Authorization") || scheme.MatchString(words[0])) {
		value = strings.TrimSpace(strings.TrimPrefix(value, words[0]))
		if login, err := base64.StdEncoding.DecodeString(value); err == nil && strings.EqualFold(words[0], "Basic") {
			_, password, _ := strings.Cut(string(login), ":")
			secrets = append(secrets, password)
		}
	}
	for _, part := range secretPart.FindAllString(value, -1) {
		_, assigned, _ := strings.Cut(part, "=")
		secrets = append(secrets, part, assigned)
	}
	return append(secrets, value)
}

// Hide takes the credentials out of a text, since a server may repeat them in what it sends.
func (c Credentials) Hide(text string) string { return hide(text, c.secrets) }

func hide(text string, secrets []string) string {
	// To hide one of a few letters would garble every message, and so give it away.
	const shortest = 4
	var pairs []string
	for _, secret := range slices.SortedFunc(slices.Values(secrets), func(a, b string) int { return len(b) - len(a) }) {
		if len(secret) >= shortest {
			pairs = append(pairs, secret, "[hidden]", url.QueryEscape(secret), "[hidden]")
		}
	}
	return strings.NewReplacer(pairs...).Replace(text)
}
