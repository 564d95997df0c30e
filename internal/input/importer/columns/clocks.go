package columns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// attachClocks joins each column of dates to one with their times of day, as in "Due date" and "Due time", or "Date", "Start" and "End".
func (t *Table) attachClocks() {
	stem := func(index int) []string {
		return slices.DeleteFunc(slices.Clone(t.Headers[index].Words), func(word string) bool { return dating[word] || word == "uhrzeit" || word == "day" })
	}
	clocks := func(index int) bool { return t.Headers[index].Unit == 0 && t.Sample(index).All(OnTheClock.MatchString) }
	for _, f := range t.Role.Fields {
		c, has := t.LookUp(f)
		if !has || f.holds != moments {
			continue
		}
		for i := range t.Headers {
			switch twins, usable := slices.Equal(stem(i), stem(c.Index)), t.Free(i) || t.spare[i] != ""; {
			case !usable || c.Clock != nil:
			case twins && t.Sample(c.Index).Dated() && clocks(i):
				c.Clock, t.spare[i] = &Column{Index: i, Header: t.Headers[i]}, "clock"
			case (twins || len(stem(i)) == 0) && clocks(c.Index) && t.Sample(i).Dated():
				t.spare[c.Index], t.spare[i] = "clock", "day"
				*c = Column{Index: i, Header: t.Headers[i], Settled: c.Settled, Clock: &Column{Index: c.Index, Header: c.Header}, SharedDay: !twins}
				for _, row := range t.Body {
					t.Dates.Learn(row.At(i))
				}
			}
		}
	}
}

var (
	// OnTheClock matches a time of day.
	OnTheClock = regexp.MustCompile(`^([01]?\d|2[0-3]):[0-5]\d(:00)?( ?(?i:[ap]m|uhr))?$`)
	atMidnight = regexp.MustCompile(`[ Tt](0?0:00(:00([.,]0+)?)?|12:00(:00)? ?[Aa][Mm])( ?(Z|UTC|[-+]\d\d(:?\d\d)?))?$`)
	saysUTC    = regexp.MustCompile(`\b(utc|gmt)\b`)
)

// Excel's numbers for the days from 2009 to 2064, and the seconds since 1970 in 2001.
const (
	FirstSerial = 40000
	LastSerial  = 60000
	FirstUnix   = 1e9
)

// Style is what all of a column's dates have in common.
type Style struct{ Midnights, Clocks, Serials, Utc bool }

// Style looks at all of a column's dates.
func (t *Table) Style(index int) Style {
	if _, known := t.styles[index]; !known {
		s := t.Sample(index)
		t.styles[index] = Style{
			Midnights: s.All(func(text string) bool { return atMidnight.MatchString(text) || !strings.Contains(text, ":") }),
			Utc:       saysUTC.MatchString(words.Spaced(t.Headers[index].Text)),
			Clocks:    !s.Some(func(text string) bool { return clockLike.MatchString(text) && !OnTheClock.MatchString(text) }),
			Serials:   !slices.ContainsFunc(s.Numbers, func(v float64) bool { return v < FirstSerial || v >= LastSerial && v < FirstUnix }),
		}
	}
	return t.styles[index]
}

var clockLike = regexp.MustCompile(`^\d+:\d\d`)
