package sheet

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// JSONPage is a JSON text taken apart: its records, and what the envelope around them says.
type JSONPage struct {
	Paging
	// Records are the rows as they were written.
	Records []string

	odata bool
	// columns are those of a report, whose rows may be bare arrays.
	columns         gjson.Result
	notes, warnings []string
}

// ErrJSONCutOff is for JSON that stops before its brackets are closed.
var ErrJSONCutOff = errors.New("its JSON stops in the middle, so it was cut off; export it again")

var (
	// jsonStart does not match a header such as [Order],[Step]. It looks past comments and a Markdown fence, so that they are named as the fault.
	jsonStart = regexp.MustCompile(`^\s*((//|/\*|#|\x60{3}).*\n\s*){0,20}(\{\s*("|\}|$)|\[\s*([\[{\]]|$))`)
	// rowKeys are the usual names for an envelope's rows, and wrapperKeys for an object around the envelope.
	rowKeys     = []string{"value", "results", "data", "message", "result", "d", "values", "records", "rows", "items"}
	wrapperKeys = []string{"d", "data", "message", "result", "_embedded"}
)

// FrappePage is how many rows Frappe sends unless it is asked for more. It gives no sign that there are more.
const FrappePage = 20

// IsJSON reports whether a text begins as an array of records, an object or JSON Lines do.
func IsJSON(text string) bool { return jsonStart.MatchString(text) }

// ParseJSON finds the records in one JSON value, or in several that follow each other.
func ParseJSON(text string) (*JSONPage, error) {
	values, err := splitJSON(text)
	if err != nil {
		return nil, err
	}
	p := &JSONPage{}
	for _, raw := range values {
		value, alone := gjson.Parse(raw), len(values) == 1
		// Among JSON Lines, "error" may be a column.
		if said := reportedError(value); said != "" && (alone || len(members(value)) == 1) {
			return nil, ServerError{said}
		}
		if err := p.read(value, alone, 0); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Join writes the records of several pages as one text, which is read as this page is.
func (p *JSONPage) Join(records []string) string {
	list := "[" + strings.Join(records, ",") + "]"
	switch {
	case p.columns.Exists():
		return `{"columns":` + p.columns.Raw + `,"result":` + list + "}"
	case p.odata:
		return `{"value":` + list + "}"
	}
	return list
}

// Identity returns what stays the same in a record when it is edited: its address in OData, or for lack of one the whole of it.
func (p *JSONPage) Identity(record string) string {
	if !p.odata {
		return record
	}
	return cmp.Or(firstText(gjson.Parse(record), `\@odata\.id`, `\@id`, "__metadata.uri"), record)
}

// HasNoRecords reports whether data is sound JSON with an empty list of rows.
func HasNoRecords(data []byte) bool {
	const longestEnvelope = 64 << 10
	if len(data) > longestEnvelope {
		return false
	}
	text, _, err := Decode(data, "")
	if err != nil || !IsJSON(text) {
		return false
	}
	page, err := ParseJSON(text)
	return err == nil && page.Records == nil && page.checkWhole() == nil
}

func splitJSON(text string) (values []string, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	var value json.RawMessage
	for len(values) <= maxRows {
		start := decoder.InputOffset()
		switch err := decoder.Decode(&value); {
		case errors.Is(err, io.EOF):
			return values, nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			return nil, ErrJSONCutOff
		case err != nil:
			// A decoder's offsets leave out the space between values, so the faulty one is checked again by itself.
			if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text[start:]), &value)); ok {
				start += syntax.Offset - 1
			}
			return nil, fmt.Errorf("line %d is not valid JSON (%w); correct it, or export it again", 1+strings.Count(text[:start], "\n"), err)
		}
		end := int(decoder.InputOffset())
		values = append(values, text[end-len(value):end])
	}
	return nil, errTooManyRecords
}

var errTooManyRecords = fmt.Errorf("the limit for a file is %d rows; export only what is needed", maxRows)

type member struct {
	key   string
	value gjson.Result
}

// members returns an object's members in their order, and none for any other value.
func members(object gjson.Result) (all []member) {
	if object.IsObject() {
		for key, value := range object.ForEach {
			all = append(all, member{key.Str, value})
		}
	}
	return all
}

func (p *JSONPage) add(list gjson.Result) error {
	for _, record := range list.ForEach {
		switch {
		case !record.IsObject() && !record.IsArray():
			return fmt.Errorf("record %d is a bare value; export a list of objects, one for each row", len(p.Records)+1)
		case len(p.Records) >= maxRows:
			return errTooManyRecords
		}
		p.Records = append(p.Records, record.Raw)
	}
	return nil
}

// read takes the records out of a value, which is a list of them, an envelope around such a list, or a record itself.
func (p *JSONPage) read(value gjson.Result, alone bool, depth int) error {
	if !value.IsObject() {
		return p.add(gjson.Parse(asList(value)))
	}
	e := openEnvelope(value)
	p.odata = p.odata || e.odata
	if value.Get("prepared_report").Bool() {
		const cure = "add ignore_prepared_report=1 to the URL's query"
		if !value.Get("result").Exists() {
			return errors.New("it is a prepared report that has not been run yet; " + cure)
		}
		p.warnings = append(p.warnings, "it is a prepared report, which shows the shop as it was when that was run; "+cure)
	}
	switch {
	case e.wrapped.Exists() && (alone || e.others == nil) && depth < maxDepth:
		p.Paging = p.With(e.Paging)
		return p.read(e.wrapped, alone, depth+1)
	case !e.holdsRows(alone):
		if alone && e.Continues() {
			p.Paging = p.With(e.Paging)
		}
		p.Records = append(p.Records, value.Raw)
		return nil
	case !alone:
		p.Next, p.More = "", false // Of pages that were saved one after the other, the last says whether more are to come.
	}
	p.Paging = p.With(e.Paging)
	if err := p.add(e.rows.value); err != nil {
		return err
	}
	p.readReport(value, e)
	return nil
}

func asList(value gjson.Result) string {
	if value.IsArray() {
		return value.Raw
	}
	return "[" + value.Raw + "]"
}

// readReport takes what Frappe says beside its rows, and notes what any other envelope has there.
func (p *JSONPage) readReport(value gjson.Result, e envelope) {
	last := len(p.Records) - 1
	switch {
	case e.columns.Exists():
		p.columns = e.columns
		if value.Get("add_total_row").Bool() && last >= 0 && p.Records[last][0] == '[' {
			p.Records, p.notes = p.Records[:last], append(p.notes, "The report's last row holds its totals, and is passed over.")
		}
	case e.others != nil:
		p.notes = append(p.notes, fmt.Sprintf("The rows are those under %q; beside them, %s passed over.", e.rows.key, namesAre(e.others)))
	case len(p.Records) == FrappePage && len(members(value)) == 1 && (e.rows.key == "data" || e.rows.key == "message"):
		p.warnings = append(p.warnings, fmt.Sprintf("it has %d rows, which is where ERPNext stops unless it is asked for more; "+
			"if there are more, add limit_page_length=0 to the request", FrappePage))
	}
}

func namesAre(names []string) string {
	if len(names) == 1 {
		return fmt.Sprintf("%q is", names[0])
	}
	return `"` + strings.Join(names, `", "`) + `" are`
}

// envelope is an object's members, sorted by what they would mean if it were one.
type envelope struct {
	Paging
	rows             member
	wrapped, columns gjson.Result
	// others are the keys that are neither rows nor about paging.
	others []string
	// entity says that the object is marked as one record.
	odata, entity bool
}

func openEnvelope(object gjson.Result) (e envelope) {
	all := members(object)
	var lists, rest []member
	for _, m := range all {
		e.odata = e.odata || odataMark.MatchString(m.key) || m.key == "d" && len(all) == 1 || m.key == "value" && m.value.IsArray()
		e.entity = e.entity || m.key == "doctype" || m.key == "__metadata" || strings.HasSuffix(m.value.Str, "/$entity")
		switch {
		case e.noteMember(m, 0) || annotation.MatchString(m.key):
		case (m.key == "columns" || m.key == "keys") && m.value.IsArray():
			e.columns = m.value
		case m.value.IsArray() && (slices.Contains(rowKeys, m.key) || m.value.Get("0").IsObject() || !m.value.Get("0").Exists()):
			lists = append(lists, m)
		default:
			rest = append(rest, m)
		}
	}
	usual := slices.IndexFunc(lists, func(m member) bool { return slices.Contains(rowKeys, m.key) })
	// Beside operations, "items" are an order's parts.
	if len(lists) == 1 || usual >= 0 && !slices.ContainsFunc(lists, func(m member) bool { return namesOperations.MatchString(m.key) }) {
		e.rows = lists[max(usual, 0)]
	}
	for _, m := range append(rest, lists...) {
		named, sole := slices.Contains(wrapperKeys, m.key), len(rest) == 1
		switch {
		case m.key == e.rows.key:
		case m.value.IsObject() && lists == nil && !e.wrapped.Exists() && (named && sole || (named || sole) && wraps(m.value)):
			e.wrapped = m.value
		default:
			e.others = append(e.others, m.key)
		}
	}
	return e
}

// wraps reports whether an object has a list in it, and so is more than a few of a record's fields.
func wraps(object gjson.Result) bool {
	return slices.ContainsFunc(members(object), func(m member) bool { return isListOfObjects(m.value) })
}

// holdsRows tells an envelope from an order with its operations. Among JSON Lines, an object with fields of its own is an order.
func (e envelope) holdsRows(alone bool) bool {
	switch {
	case !e.rows.value.Exists() || e.entity:
		return false
	case e.others == nil || e.Next != "":
		return true
	}
	return alone && (e.Paging != Paging{} || !namesOperations.MatchString(e.rows.key))
}
