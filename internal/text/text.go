// Package text writes numbers and users' own words for people to read.
package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Number writes a figure with about three digits, and never in exponent form.
func Number(v float64) string {
	decimals := 0
	if size := math.Abs(v); size > 0 && size < 100 {
		decimals = min(6, 2-int(math.Floor(math.Log10(size))))
	}
	s := strconv.FormatFloat(v, 'f', decimals, 64)
	if decimals > 0 {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return s
}

// Rough writes a figure that is only an estimate: whole from 10 up, and below that with one decimal or one digit.
func Rough(v float64) string {
	switch size := math.Abs(v); {
	case size >= 9.95:
		return strconv.FormatFloat(v, 'f', 0, 64)
	case size >= 0.1:
		return Exact(math.Round(10*v) / 10)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 1, 64), 64)
	return Number(rounded)
}

// Amount writes a [Rough] figure with its unit, such as "1 day" or "2.5 days".
func Amount(v float64, unit string) string {
	figure := Rough(v)
	if figure != "1" {
		unit += "s"
	}
	return figure + " " + unit
}

// Percent writes a share from 0 to 1. Only a share that is exactly so shows as 0% or 100%.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "<1%"
	case share < 1 && share >= 0.995:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// Count writes a number with its noun, such as "1 job" or "2 jobs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Few lists at most so many names, and counts the rest.
func Few(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// And is [Few] for a sentence, with "and" before the last name.
func And(names []string, most int) string {
	if last := len(names) - 1; last > 0 && last < most {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return Few(names, most)
}

// Plain quotes a name if it has characters that would move a terminal's cursor or break a table.
func Plain(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return strconv.QuoteToGraphic(name)
	}
	return name
}

// Cell makes a name safe for a CSV cell: an apostrophe keeps a spreadsheet from running it as a formula.
func Cell(name string) string {
	if start := strings.TrimLeft(name, " "); start != "" && strings.ContainsRune("=+-@\t\r\n", rune(start[0])) {
		return "'" + name
	}
	return name
}

// Cut shortens text to at most n bytes, between characters, and marks the cut.
func Cut(s string, n int) string {
	const mark = "…"
	if len(s) <= n {
		return s
	}
	return strings.ToValidUTF8(s[:n-len(mark)], "") + mark
}

// Duration writes a rough length of time, given in seconds.
func Duration(seconds float64) string {
	switch minutes := seconds / 60; {
	case minutes < 120:
		return Count(int(math.Round(minutes)), "minute")
	case minutes < 48*60:
		return Count(int(math.Round(minutes/60)), "hour")
	default:
		return Count(int(math.Round(minutes/60/24)), "day")
	}
}

// Exact writes a number with every digit, and never in exponent form.
func Exact(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// OrBlank writes a number for a cell, which 0 leaves empty.
func OrBlank[N int | float64](v N) string {
	if v == 0 {
		return ""
	}
	return Exact(float64(v))
}
