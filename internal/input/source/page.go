package source

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// page is an answer, taken apart into its rows and what it says of other pages.
type page struct {
	answer
	sheet.Paging
	// span is nil without a Content-Range that counts rows.
	span *span
	// text is the body in UTF-8, and recoded says that the server's charset was needed for that.
	text, note string
	recoded    bool
	// json is nil unless it is JSON. The records of CSV are split only if it is paged, and include its header.
	json    *sheet.JSONPage
	records []string
}

// span is the rows of a Content-Range.
type span struct {
	unit        string
	first, last int
}

var (
	contentRange = regexp.MustCompile(`^(?:([A-Za-z][\w-]*)[ =]+)?(?:(\d{1,15})-(-?\d{1,15})|\*) ?(?:/ ?(\d{1,15}|\*))?$`)
	link         = regexp.MustCompile(`<([^>]*)>((?:[^<"]|"[^"]*")*)`)
	relation     = regexp.MustCompile(`(?i);\s*rel\s*=\s*(?:"([^"]*)"|'?([^\s;,']*))`)
)

// readPage takes an answer apart. The encoding is the user's, and goes before the server's.
func readPage(a answer, encoding string) (p *page, err error) {
	p = &page{answer: a}
	if err := p.readHeaders(); err != nil {
		return nil, err
	}
	if isWorkbook, err := sheet.IsWorkbook(a.body); err != nil {
		return nil, err
	} else if isWorkbook {
		return p, p.countWorkbook()
	}
	if encoding == "" {
		if encoding, err = declaredCharset(a); err != nil {
			return nil, err
		}
		p.recoded = encoding != ""
	}
	if p.text, p.note, err = sheet.Decode(a.body, encoding); err != nil {
		return nil, err
	}
	if p.recoded && utf8.Valid(a.body) && utf8.RuneCount(a.body) < len(a.body) {
		p.note = fmt.Sprintf("It is read as %s, as the server says, but could be UTF-8; if names look wrong, give --encoding utf-8.", encoding)
	}
	if !sheet.IsJSON(p.text) {
		return p, nil
	}
	if p.json, err = sheet.ParseJSON(p.text); errors.Is(err, sheet.ErrJSONCutOff) {
		return nil, passing{error: err}
	} else if err != nil {
		return nil, err
	}
	p.Paging, p.records = p.With(p.json.Paging), p.json.Records
	return p, nil
}

func (p *page) readHeaders() error {
	for name, values := range p.header {
		p.Note(name, values[0])
	}
	for _, match := range link.FindAllStringSubmatch(strings.Join(p.header.Values("Link"), ","), -1) {
		if rel := relation.FindStringSubmatch(match[2]); rel != nil && slices.Contains(strings.Fields(strings.ToLower(rel[1]+rel[2])), "next") {
			p.Next = match[1]
		}
	}
	written := p.header.Get("Content-Range")
	if written == "" {
		return nil
	}
	match := contentRange.FindStringSubmatch(written)
	if match == nil {
		return fmt.Errorf("the server sends a part, with a Content-Range of %.40q that cannot be read; have it send the whole export", written)
	}
	number := func(i int) int {
		n, _ := strconv.Atoi(match[i]) // A star counts as 0, which is unknown.
		return n
	}
	if strings.EqualFold(match[1], "bytes") {
		if number(2) != 0 || number(3)+1 != number(4) {
			return passing{error: fmt.Errorf("the server sends only %s, so the export was cut off", written)}
		}
		p.status = http.StatusOK
		return nil
	}
	if p.Total = cmp.Or(number(4), p.Total); match[2] != "" {
		p.span = &span{unit: match[1], first: number(2), last: number(3)}
	}
	return nil
}

// saysPaged reports whether the server has said anything that the rows must be counted for.
func (p *page) saysPaged() bool {
	return p.Continues() || p.Total > 0 || p.Count > 0 || p.Pages > 1 || p.span != nil || p.status == http.StatusPartialContent
}

// countWorkbook refuses a workbook that is not the whole export, as workbooks cannot be joined.
func (p *page) countWorkbook() error {
	if !p.saysPaged() {
		return nil
	}
	sheets, err := sheet.ReadWorkbook("", p.body)
	if err != nil {
		return err
	}
	rows := 0
	for _, s := range sheets {
		rows += max(len(s.Rows)-1, 0)
	}
	if total := cmp.Or(p.Total, p.Count); p.Continues() || total == 0 || rows < total {
		return errors.New("the server sends the workbook in pages, which cannot be joined; ask it for CSV or JSON, or for all the rows at once")
	}
	p.Paging, p.span, p.status = sheet.Paging{}, nil, http.StatusOK
	return nil
}

// csvHead is what stands above the rows of a CSV page: its header, and any titles above that.
type csvHead struct {
	text      string
	header    []string
	separator rune
}

// splitCSV finds the rows of a page. The first page fills in the head, which later ones may repeat or leave out.
func (p *page) splitCSV(head *csvHead) error {
	first := head.separator == 0
	if first {
		head.separator = cmp.Or(sheet.Separator(p.text), ',')
	}
	reader := csv.NewReader(strings.NewReader(p.text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = head.separator, -1, true, head.separator != '\t'
	for pastHead := false; ; {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		filled := slices.DeleteFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) == "" })
		if len(filled) > 0 {
			p.records = append(p.records, strings.Trim(p.text[start:reader.InputOffset()], "\n"))
		}
		if pastHead || len(filled) < 2 {
			continue
		}
		switch pastHead = true; {
		case first:
			head.text, head.header, p.records = strings.Join(p.records, "\n"), filled, nil
		case slices.Equal(filled, head.header):
			p.records = nil
		case 2*shared(filled, head.header) >= len(head.header):
			return errors.New("its columns are not those of the first page; have the server send the same columns in the same order")
		}
	}
}

func shared(cells, header []string) (n int) {
	for _, title := range header {
		if slices.Contains(cells, title) {
			n++
		}
	}
	return n
}
