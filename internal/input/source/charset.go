package source

import (
	"fmt"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

var (
	// charsetParameter is more lenient than package mime, which gives up on a whole header for one stray sign.
	charsetParameter = regexp.MustCompile(`(?i)\bcharset *= *["']?([\w.:-]+)`)
	// unconsidered matches the charsets that servers declare for every text, whatever it is in.
	unconsidered = regexp.MustCompile(`(?i)^(iso[-_]?8859-1|latin-?1|(us-)?ascii|(windows-|cp)1252)$`)
	// uninformative matches those that add nothing to what the bytes show.
	uninformative = regexp.MustCompile(`(?i)^(utf-?8(-sig|mb[34])?|(us-)?ascii|binary|unknown-8bit)$`)
)

// declaredCharset returns the charset in which a server says that it has written, or nothing if the bytes are the better guide.
func declaredCharset(a answer) (string, error) {
	match := charsetParameter.FindStringSubmatch(a.header.Get("Content-Type"))
	if match == nil {
		return "", nil
	}
	name, isUTF8 := match[1], utf8.Valid(a.body)
	if uninformative.MatchString(name) || isUTF8 && unconsidered.MatchString(name) {
		return "", nil
	}
	web, _ := htmlindex.Get(name)
	registered, _ := ianaindex.IANA.Encoding(name)
	switch {
	case web != nil || registered != nil:
		return name, nil
	case isUTF8:
		return "", nil
	}
	return "", fmt.Errorf("the server declares the charset %.40q, which is unknown; name the code page with --encoding", name)
}
