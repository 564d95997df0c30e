package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// notWestern matches what Windows-1252 makes of other code pages: an undefined byte,
// a word of nothing but accents, or a sign in the middle of a word.
var notWestern = regexp.MustCompile(`[\x{80}-\x{9f}\x{fffd}]|[^\x00-\x7f\x{a0}]{3}|\pL[„“”‚†‡‰¹³¾¿¡£¤¥¦§¨©«¬®¯±¶¸»¼½÷™›‹ˆ˜]\pL`)

// Decode returns a text file as UTF-8 with plain line ends. The encoding's name may be empty.
// If it had to assume one, the note says so.
func Decode(data []byte, name string) (text, note string, err error) {
	e := marked(data)
	switch {
	case e != nil:
	case name != "":
		if e, err = htmlindex.Get(name); err != nil {
			if e, _ = ianaindex.IANA.Encoding(name); e == nil {
				return "", "", fmt.Errorf("--encoding %q is unknown; try windows-1250, windows-1251, cp850, shift_jis, gbk or the like", name)
			}
		}
	case utf8.Valid(data):
		e = encoding.Nop
	default:
		e, note = charmap.Windows1252, "It is not UTF-8, so it is read as Windows-1252; if names look wrong, give --encoding."
	}
	decoded := data
	if e != encoding.Nop && (e != unicode.UTF8 || !utf8.Valid(data)) {
		if decoded, err = e.NewDecoder().Bytes(data); err != nil {
			return "", "", err
		}
	}
	if bytes.IndexByte(decoded, 0) >= 0 {
		return "", "", errors.New("this is not text; save it as CSV or .xlsx")
	}
	at := bytes.IndexRune(decoded, utf8.RuneError)
	if note != "" {
		if found := firstNotWestern(decoded); found >= 0 {
			at = found
		}
	}
	if at >= 0 && e != encoding.Nop {
		return "", "", fmt.Errorf("line %d has text in a code page that the file does not name; save it as UTF-8, "+
			"or give --encoding (windows-1250, windows-1251, cp850, macintosh, shift_jis, gbk, ...)", 1+bytes.Count(decoded[:at], []byte("\n")))
	}
	return plainLines(decoded), note, nil
}

// firstNotWestern returns where notWestern first matches, or -1. It tries the pattern only around what is not ASCII.
func firstNotWestern(text []byte) int {
	for i := 0; i < len(text); i++ {
		if text[i] < utf8.RuneSelf {
			continue
		}
		start := max(0, i-1)
		for i < len(text) && (text[i] >= utf8.RuneSelf || text[i-1] >= utf8.RuneSelf) {
			i++
		}
		if found := notWestern.FindIndex(text[start:i]); found != nil {
			return start + found[0]
		}
	}
	return -1
}

// plainLines makes the one copy of a text: with \n for every line end, and without byte-order marks and end-of-file marks.
func plainLines(text []byte) string {
	var plain strings.Builder
	plain.Grow(len(text))
	start := 0
	for i := 0; i < len(text); i++ {
		if b := text[i]; b != '\r' && b != '\x1a' && b != "\ufeff"[0] {
			continue
		}
		for _, mark := range lineMarks {
			if bytes.HasPrefix(text[i:], mark.found) {
				plain.Write(text[start:i])
				plain.WriteString(mark.plain)
				start = i + len(mark.found)
				i = start - 1
				break
			}
		}
	}
	plain.Write(text[start:])
	return plain.String()
}

var lineMarks = []struct {
	found []byte
	plain string
}{{[]byte("\r\r\n"), "\n"}, {[]byte("\r\n"), "\n"}, {[]byte("\r"), "\n"}, {[]byte("\ufeff"), ""}, {[]byte("\x1a"), ""}}

// marked returns the encoding that a byte-order mark, or the zero bytes of UTF-16, give away.
func marked(data []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe") || has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case has("\xef\xbb\xbf"):
		return unicode.UTF8
	case len(data) >= 4 && data[1] == 0 && data[3] == 0 && data[0] != 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) >= 4 && data[0] == 0 && data[2] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
