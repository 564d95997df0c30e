package worklist

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"github.com/rivo/uniseg"
	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// headerRow follows a title and a note.
	headerRow = 3
	a4        = 9
	// typeface is that of the cells that name none.
	typeface = "Calibri"
	// A sheet has at most pageWidth characters, which print at over 9 points across A4 with margins of so many inches.
	pageWidth, margin = 165, 0.4
	lineHeight        = 15
	dateFormat        = "ddd d mmm yy hh:mm"
)

// book writes sheets, and keeps the first error.
type book struct {
	*excelize.File
	sheet string
	// taken has the sheets' names in lower case.
	taken map[string]bool
	err   error
	// The styles. formats has one for each format of a cell.
	title, note, heading int
	formats              map[string]int
}

// cell is text, a number or a date, with the format that shows it and about how many characters that takes.
type cell struct {
	text   string
	number *float64
	date   time.Time
	format string
	width  int
}

func word(value string) cell {
	value = text.Plain(value)
	return cell{text: value, format: "@", width: uniseg.StringWidth(value)}
}

// figure shows as many decimals as the report does.
func figure(value float64) cell {
	shown := text.Number(value)
	c := cell{number: &value, format: "0", width: len(shown)}
	if _, decimals, has := strings.Cut(shown, "."); has {
		c.format += "." + strings.Repeat("0", len(decimals))
	}
	return c
}

// chance shows as 0% or 100% only if it is exactly so.
func chance(share float64) cell {
	c := cell{number: &share, format: "0%", width: 4}
	if shown := text.Percent(share); strings.ContainsAny(shown, "<>") {
		c.format = `"` + shown + `"`
	}
	return c
}

// moment is a date that sorts as one, or else a number.
func moment(offset float64, date v1alpha1.DateTime) cell {
	if date == "" {
		return figure(offset)
	}
	return cell{date: wallTime(date), format: dateFormat, width: len(dateFormat) + 1}
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *book) style(s excelize.Style) int {
	id, err := b.NewStyle(&s)
	b.check(err)
	return id
}

func newBook() *book {
	// Excel keeps the name History for itself.
	b := &book{File: excelize.NewFile(), taken: map[string]bool{"history": true}, formats: map[string]int{}}
	wrapped := &excelize.Alignment{WrapText: true, Vertical: "top"}
	b.title = b.style(excelize.Style{Font: &excelize.Font{Family: typeface, Bold: true, Size: 14}})
	b.note = b.style(excelize.Style{Alignment: wrapped})
	b.heading = b.style(excelize.Style{
		Font: &excelize.Font{Family: typeface, Bold: true}, Alignment: wrapped, Border: []excelize.Border{{Type: "bottom", Color: "000000", Style: 2}},
	})
	return b
}

func (b *book) styleOf(format string) int {
	if _, known := b.formats[format]; !known {
		b.formats[format] = b.style(excelize.Style{
			CustomNumFmt: &format, Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: format == "@"},
			Border: []excelize.Border{{Type: "bottom", Color: "BBBBBB", Style: 1}},
		})
	}
	return b.formats[format]
}

// widths fits each column to its cells. Where the page is too narrow for that, the widest columns of text wrap.
func widths(headings []string, rows [][]cell) (all []int, total int) {
	all, least := make([]int, len(headings)), make([]int, len(headings))
	for i, heading := range headings {
		for word := range strings.FieldsSeq(heading) {
			least[i] = max(least[i], len(word)+2)
		}
		for _, row := range rows {
			if all[i] = max(all[i], min(row[i].width+2, pageWidth)); row[i].format != "@" {
				least[i] = max(least[i], row[i].width+2)
			}
		}
		all[i] = max(all[i], least[i])
		total += all[i]
	}
	for ; total > pageWidth; total-- {
		widest := -1
		for i := range all {
			if all[i] > least[i] && (widest < 0 || all[i] > all[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		all[widest]--
	}
	return all, total
}

// addSheet writes one that prints a page wide. Each printed page has the title, the note, the headings and its own number.
func (b *book) addSheet(name, title, note string, headings []string, rows [][]cell) {
	first := b.sheet == ""
	if b.sheet = b.sheetName(name); first {
		b.check(b.SetSheetName(b.GetSheetName(0), b.sheet))
	} else {
		_, err := b.NewSheet(b.sheet)
		b.check(err)
	}
	column := func(i int) string { return string(rune('A' + i)) }
	fitted, total := widths(headings, rows)
	// The last column leaves the note room.
	const leastWidth = 80
	fitted[len(fitted)-1] += max(0, leastWidth-total)
	b.put("A1", word(title), b.title)
	b.put("A2", word(note), b.note)
	for i, heading := range headings {
		b.check(b.SetColWidth(b.sheet, column(i), column(i), float64(fitted[i])))
		b.put(fmt.Sprint(column(i), headerRow), word(heading), b.heading)
	}
	for r, row := range rows {
		for i, c := range row {
			b.put(fmt.Sprint(column(i), headerRow+1+r), c, b.styleOf(c.format))
		}
	}
	noteHeight := min(excelize.MaxRowHeight, lineHeight*math.Ceil(1+float64(len(note))/float64(max(total, leastWidth))))
	b.check(errors.Join(
		b.MergeCell(b.sheet, "A2", column(len(headings)-1)+"2"), b.SetRowHeight(b.sheet, 2, noteHeight),
		b.SetPanes(b.sheet, &excelize.Panes{Freeze: true, YSplit: headerRow, TopLeftCell: fmt.Sprint("A", headerRow+1), ActivePane: "bottomLeft"}),
		b.SetSheetProps(b.sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(b.sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.SetPageMargins(b.sheet, &excelize.PageLayoutMarginsOptions{Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(2 * margin), Footer: new(margin)}),
		b.SetHeaderFooter(b.sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RSheet &P of &N"}),
		b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$1:$%d", b.sheet, headerRow), Scope: b.sheet}),
	))
}

// sheetName makes a name that Excel accepts: short, with none of its reserved signs, and unlike the others in any case.
func (b *book) sheetName(name string) string {
	letters := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) || !unicode.IsGraphic(r) {
			return '_'
		}
		return r
	}, name))
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" (%d)", n) {
		for len(utf16.Encode(letters))+len(suffix) > excelize.MaxSheetNameLength {
			letters = letters[:len(letters)-1]
		}
		if key := strings.ToLower(strings.ToUpper(string(letters) + suffix)); !b.taken[key] {
			b.taken[key] = true
			return string(letters) + suffix
		}
	}
}

// escapeLike matches the start of what a spreadsheet would take for an escaped character.
var escapeLike = regexp.MustCompile(`_x[[:xdigit:]]{4}`)

// put stores text as text, whatever it looks like.
func (b *book) put(at string, c cell, style int) {
	switch {
	case c.number != nil:
		b.check(b.SetCellFloat(b.sheet, at, *c.number, -1, 64))
	case !c.date.IsZero():
		b.check(b.SetCellValue(b.sheet, at, c.date))
	default:
		b.check(b.SetCellStr(b.sheet, at, escapeLike.ReplaceAllString(c.text, "_x005F$0")))
	}
	b.check(b.SetCellStyle(b.sheet, at, at, style))
}

// wallTime drops a date's zone, which a workbook cannot hold.
func wallTime(date v1alpha1.DateTime) time.Time {
	t, _ := time.Parse(time.RFC3339, string(date))
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.UTC)
}
