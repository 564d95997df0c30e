package source

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

func parseAddress(source string) (*url.URL, error) {
	address, err := url.Parse(strings.TrimSpace(source))
	switch {
	case err != nil || address.Host == "":
		return nil, errors.New("a URL cannot be read; write it like https://erp.example.com/orders.csv")
	case address.User != nil:
		return nil, fmt.Errorf("%s: the URL has a login in it, which every list of processes shows; give it with --credentials-file", shown(address))
	}
	return address, nil
}

// shown leaves out the parts of a URL in which people put tokens.
func shown(u *url.URL) string {
	return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}).String()
}

func origin(u *url.URL) string {
	scheme := strings.ToLower(u.Scheme)
	return scheme + "://" + strings.ToLower(u.Hostname()) + ":" + cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[scheme])
}

// nameFor gives URLs that differ only in their queries the names "…/export", "…/export#2" and so on, as the importer knows a source by its name.
func (r *Reader) nameFor(address *url.URL) string {
	name := shown(address)
	if r.queries == nil {
		r.queries = map[string][]string{}
	}
	if !slices.Contains(r.queries[name], address.RawQuery) {
		r.queries[name] = append(r.queries[name], address.RawQuery)
	}
	if i := slices.Index(r.queries[name], address.RawQuery); i > 0 {
		return fmt.Sprintf("%s#%d", name, i+1)
	}
	return name
}

// unfit matches what a query may not hold as it stands, and the escapes that are already there.
var unfit = regexp.MustCompile(`%[[:xdigit:]]{2}|[^-\w.~!$&'()*+,;=:@/?\[\]]`)

// escapeQuery makes a query fit to send, as typed with spaces and quotes. What is fit stays as it is, since it may be signed.
func escapeQuery(query string) string {
	return unfit.ReplaceAllStringFunc(query, func(found string) string {
		if len(found) == len("%20") && found[0] == '%' {
			return found
		}
		return url.PathEscape(found)
	})
}

// parameter is a part of a query, as it was written. Package url drops those with a semicolon or a bare per cent sign.
type parameter struct{ name, value string }

func parameters(u *url.URL) (all []parameter) {
	for part := range strings.SplitSeq(u.RawQuery, "&") {
		if name, value, _ := strings.Cut(part, "="); part != "" {
			all = append(all, parameter{name, value})
		}
	}
	return all
}

// hideQuery takes the values of a query out of what a server has said.
func hideQuery(u *url.URL, text string) string {
	var values []string
	for _, p := range parameters(u) {
		written := cmp.Or(p.value, p.name)
		plain, _ := url.QueryUnescape(escapeQuery(written))
		values = append(values, written, plain)
	}
	return hide(text, values)
}
