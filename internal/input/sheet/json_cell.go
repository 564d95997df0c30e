package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"
)

var (
	// odataDate is milliseconds since 1970, and perhaps an offset.
	odataDate = regexp.MustCompile(`^/Date\((-?\d{1,15})([-+]\d{1,4})?\)/$`)
	// odataTime is an Edm.Time as SAP writes it, which may be a length of time or a time of day.
	odataTime    = regexp.MustCompile(`^PT(\d\d)H([0-5]\d)M([0-5]\d)S$`)
	odataDecimal = regexp.MustCompile(`^-?\d+\.\d+$`)
)

func textCell(text string) Cell { return Cell{Text: clean(text)} }

// numberCell keeps the digits as they were written, since a long number may be an order's name.
func numberCell(digits string) Cell {
	value, _ := strconv.ParseFloat(digits, 64) // One that is out of range is infinite, and stays text.
	return exactNumber(digits, value)
}

// cell makes a cell of a value. clocks says that the dates of its column have times of day.
func (r *jsonReader) cell(value gjson.Result, clocks bool) Cell {
	switch text := value.Str; {
	case value.Type == gjson.Number:
		return numberCell(value.Raw)
	case value.IsArray():
		var texts []string
		for _, element := range value.ForEach {
			texts = append(texts, element.String())
		}
		return textCell(strings.Join(texts, "; "))
	case strings.HasPrefix(text, "/Date(") && odataDate.MatchString(text):
		return textCell(r.date(odataDate.FindStringSubmatch(text), clocks))
	case r.odata && odataDecimal.MatchString(text):
		return numberCell(text) // OData 2 puts an Edm.Decimal in quotes, and "10.000" is ten.
	case r.odata && odataTime.MatchString(text):
		return textCell(odataTime.ReplaceAllString(text, "$1:$2:$3"))
	}
	return textCell(value.String())
}

func hasClock(text string) bool {
	if !strings.HasPrefix(text, "/Date(") {
		return false
	}
	match := odataDate.FindStringSubmatch(text)
	return match != nil && (match[2] != "" || !strings.HasSuffix(stamp(match).Format(time.DateTime), " 00:00:00"))
}

func stamp(match []string) time.Time {
	milliseconds, _ := strconv.ParseInt(match[1], 10, 64) // The pattern has at most 15 digits.
	return time.UnixMilli(milliseconds).UTC()
}

// date writes a /Date()/ as a text. A column that is all at midnight holds plain days, which no time zone may move.
func (r *jsonReader) date(match []string, clocks bool) string {
	at := stamp(match)
	if !clocks || at.Year() <= 1900 || at.Year() >= 9999 {
		return at.Format(time.DateTime)
	}
	// OData counts on the local clock, and its offset is in minutes. Elsewhere, as in .NET, the count is in UTC whatever the offset.
	if minutes, _ := strconv.Atoi(match[2]); r.odata {
		at = at.Add(-time.Duration(minutes) * time.Minute)
	}
	return at.Format(time.RFC3339)
}
