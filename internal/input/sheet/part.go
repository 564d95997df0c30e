package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// part is a stream of XML. Names go without their namespaces, which is all that tells a strict workbook from a transitional one here.
type part struct {
	decoder *xml.Decoder
	// depth is how many elements are open.
	depth int
	// err ends the stream. It is io.EOF after a whole document.
	err error
}

// element is a start tag. The root has depth 1.
type element struct {
	name  string
	attrs []xml.Attr
	depth int
}

func (e element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

func (e element) flag(name string) bool { return isTrue(e.attr(name)) }

func isTrue(text string) bool { return text == "1" || strings.EqualFold(text, "true") }

// token returns the next token, or nil once the element at a depth, or the stream, has ended.
func (p *part) token(within int) xml.Token {
	if p.err != nil || p.depth < within {
		return nil
	}
	token, err := p.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		p.depth++
	case xml.EndElement:
		if p.depth--; p.depth < 0 {
			err = errors.New("an element ends that has not begun")
		}
	}
	if errors.Is(err, io.EOF) && p.depth > 0 {
		err = io.ErrUnexpectedEOF
	}
	p.err = err
	return token
}

// next returns the next element inside the open one at a depth, however far inside.
func (p *part) next(within int) (e element, ok bool) {
	for token := p.token(within); token != nil; token = p.token(within) {
		if start, ok := token.(xml.StartElement); ok {
			return element{start.Name.Local, start.Attr, p.depth}, true
		}
	}
	return e, false
}

// appendText consumes an element that has just begun, and appends its characters.
func (p *part) appendText(text []byte, e element) []byte {
	for token := p.token(e.depth); token != nil; token = p.token(e.depth) {
		if characters, ok := token.(xml.CharData); ok {
			text = append(text, characters...)
		}
	}
	return text
}

// appendRichText consumes a shared or inline string, and appends its runs without their phonetic guides.
func (p *part) appendRichText(text []byte, e element) []byte {
	for inner, ok := p.next(e.depth); ok; inner, ok = p.next(e.depth) {
		switch inner.name {
		case "t":
			text = p.appendText(text, inner)
		case "rPh":
			p.appendText(nil, inner)
		}
	}
	return text
}

// escapes matches how a workbook writes the characters that XML cannot hold, such as _x000D_.
var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // The pattern has checked the digits.
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
