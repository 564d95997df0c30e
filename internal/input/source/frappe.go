package source

import (
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// frappePageSize is how many rows are asked for at a time, unless the URL says.
const frappePageSize = 1000

// frappeLists are the routes that send 20 rows unless they are asked for more, with the names of their parameters.
var frappeLists = []struct {
	path        *regexp.Regexp
	start, size string
}{
	{regexp.MustCompile(`/api/(v1/)?resource/[^/]+/?$`), "limit_start", "limit_page_length"},
	{regexp.MustCompile(`/api/(v[12]/)?method/frappe\.client\.get_list/?$`), "limit_start", "limit_page_length"},
	{regexp.MustCompile(`/api/(v[12]/)?method/frappe\.desk\.reportview\.get(_list)?/?$`), "start", "page_length"},
	{regexp.MustCompile(`/api/v2/document/[^/]+/?$`), "start", "limit"},
}

// frappeList is a list of Frappe, on which ERPNext is built. It is known by its path, since its answers do not say that there are more rows.
type frappeList struct {
	address             url.URL
	startName, sizeName string
	start, size         int
}

// asFrappeList returns nil for any other address, and for one that asks for all the rows at once.
func asFrappeList(address *url.URL) *frappeList {
	for _, route := range frappeLists {
		if !route.path.MatchString(address.Path) {
			continue
		}
		f := &frappeList{address: *address, startName: route.start, sizeName: route.size}
		kept := slices.DeleteFunc(strings.Split(address.RawQuery, "&"), func(part string) bool {
			name, value, _ := strings.Cut(part, "=")
			switch number, _ := strconv.Atoi(value); name {
			case route.start:
				f.start = max(number, 0)
			case route.size, "limit":
				f.size = max(number, 0)
			default:
				return part == ""
			}
			return true
		})
		if route.size == "limit_page_length" && slices.Contains(parameters(address), parameter{route.size, "0"}) {
			return nil
		}
		f.address.RawQuery, f.size = strings.Join(kept, "&"), cmp.Or(f.size, frappePageSize)
		return f
	}
	return nil
}

// ignoresPaging reports whether a server has answered twice with the same list, which is too short to have been cut. A copy of an answer does that.
func (f *frappeList) ignoresPaging(first, second *page) bool {
	return len(first.records) < min(f.size, sheet.FrappePage) && slices.Equal(first.records, second.records)
}

// from returns the address of the page that comes after so many rows.
func (f *frappeList) from(rows int) *url.URL {
	address := f.address
	address.RawQuery = strings.TrimPrefix(fmt.Sprintf("%s&%s=%d&%s=%d", address.RawQuery, f.startName, f.start+rows, f.sizeName, f.size), "&")
	return &address
}
