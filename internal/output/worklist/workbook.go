package worklist

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	risksSheet = "Orders at risk"
	// headerRow follows a title and a note.
	headerRow = 3
	a4        = 9
	// typeface is that of the cells that name none.
	typeface = "Calibri"
)

// WriteWorkbook writes a sheet of the orders at risk, and one for each work centre.
func (l *Lists) WriteWorkbook(w io.Writer) error {
	b := newBook()
	defer b.Close()
	unit, when := strings.ToLower(string(l.TimeUnit)), "times in "+strings.ToLower(string(l.TimeUnit))+" from now"
	if l.AsOf != "" {
		when = "as of " + wallTime(l.AsOf).Format("Mon 2 Jan 2006 15:04")
	}
	b.addSheet(risksSheet, "Orders at risk, "+when, "These are the chances if the floor works from these lists. "+l.Assumption+" "+l.Reliability,
		[]column{{"Order", 26}, {"On time", 10}, {"Due", 22}, {"90% sure to be done by", 24}, {"Mean late, " + unit, 20}, {"P95 late, " + unit, 20}})
	for _, o := range l.Orders {
		b.addRow(b.word(o.Name), b.figure(o.OnTimeProbability, b.percent), b.moment(o.Due, o.DueAt), b.moment(o.P90Completion, o.P90CompletionAt),
			b.figure(o.MeanTardiness, b.number), b.figure(o.P95Tardiness, b.number))
	}
	if len(l.Held) > 0 {
		b.addSheet("On hold", "Orders on hold, "+when, "These are not planned, and stand on no list.", []column{{"Order", 26}, {"Waits for", 26}})
	}
	for _, held := range l.Held {
		b.addRow(b.word(held.Name), b.word(held.WaitsFor))
	}
	rule := l.Rule()
	for _, group := range l.Groups {
		b.addSheet(group.Group, group.Group+", "+when, strings.Join(append([]string{rule}, group.Notices...), " "),
			[]column{{"No.", 6}, {"Order", 26}, {"Step", 7}, {"From", 20}, {"Expected", 22}, {"Due", 22}, {"Hold", 8}, {"Time, " + unit, 15}, {"Remark", 44}})
		for i, line := range group.Lines {
			arrival, due, hold := b.moment(line.Arrival, line.ArrivalAt), b.moment(line.Due, line.DueAt), ""
			if line.Undated {
				due = b.word("")
			}
			if line.Here {
				arrival = b.word("here")
			}
			if line.Hold {
				hold = "HOLD"
			}
			b.addRow(b.figure(float64(i+1), b.whole), b.word(line.Job), b.figure(float64(line.Step), b.whole), b.word(line.Origin()), arrival,
				due, b.word(hold), b.figure(line.Time, b.number), b.word(line.Remark()))
		}
	}
	if b.err != nil {
		return b.err
	}
	return b.Write(w)
}

// book writes sheets row by row, and keeps the first error.
type book struct {
	*excelize.File
	sheet string
	row   int
	// taken has the sheets' names in lower case.
	taken map[string]bool
	err   error
	// The styles.
	title, note, heading, text, whole, number, percent, date int
}

type column struct {
	name  string
	width float64
}

// cell puts a value at an address of the present sheet.
type cell func(address string)

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func newBook() *book {
	// Excel keeps the name History for itself.
	b := &book{File: excelize.NewFile(), taken: map[string]bool{"history": true}}
	style := func(s excelize.Style) int {
		id, err := b.NewStyle(&s)
		b.check(err)
		return id
	}
	lined := func(format string) int {
		return style(excelize.Style{
			CustomNumFmt: &format, Alignment: &excelize.Alignment{Horizontal: "left"}, Border: []excelize.Border{{Type: "bottom", Color: "BBBBBB", Style: 1}},
		})
	}
	b.title = style(excelize.Style{Font: &excelize.Font{Family: typeface, Bold: true, Size: 14}})
	b.note = style(excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	b.heading = style(excelize.Style{Font: &excelize.Font{Family: typeface, Bold: true}, Border: []excelize.Border{{Type: "bottom", Color: "000000", Style: 2}}})
	b.text, b.whole, b.number, b.percent, b.date = lined("@"), lined("0"), lined("0.0"), lined("0%"), lined("ddd d mmm yyyy hh:mm")
	return b
}

// addSheet starts a sheet that prints one page wide, with its heading on every page.
func (b *book) addSheet(name, title, note string, columns []column) {
	first := b.sheet == ""
	if b.sheet = b.sheetName(name); first {
		b.check(b.SetSheetName(b.GetSheetName(0), b.sheet))
	} else {
		_, err := b.NewSheet(b.sheet)
		b.check(err)
	}
	var headings []cell
	last := ""
	for i, c := range columns {
		last = string(rune('A' + i))
		headings = append(headings, b.styled(c.name, b.heading))
		b.check(b.SetColWidth(b.sheet, last, last, c.width))
	}
	b.row = 0
	b.addRow(b.styled(title, b.title))
	b.addRow(b.styled(note, b.note))
	b.addRow(headings...)
	b.check(errors.Join(
		b.MergeCell(b.sheet, "A2", last+"2"), b.SetRowHeight(b.sheet, 2, float64(max(48, 16*(1+len(note)/140)))),
		b.SetPanes(b.sheet, &excelize.Panes{Freeze: true, YSplit: headerRow, TopLeftCell: fmt.Sprint("A", headerRow+1), ActivePane: "bottomLeft"}),
		b.SetSheetProps(b.sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(b.sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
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

func (b *book) addRow(cells ...cell) {
	b.row++
	for i, put := range cells {
		put(fmt.Sprint(string(rune('A'+i)), b.row))
	}
}

// escapeLike matches the start of what a spreadsheet would take for an escaped character.
var escapeLike = regexp.MustCompile(`_x[[:xdigit:]]{4}`)

// styled stores text as text, whatever it looks like.
func (b *book) styled(value string, style int) cell {
	return func(at string) {
		b.check(errors.Join(b.SetCellStr(b.sheet, at, escapeLike.ReplaceAllString(text.Plain(value), "_x005F$0")), b.SetCellStyle(b.sheet, at, at, style)))
	}
}

func (b *book) word(value string) cell { return b.styled(value, b.text) }

func (b *book) figure(value float64, style int) cell {
	return func(at string) {
		b.check(errors.Join(b.SetCellFloat(b.sheet, at, value, -1, 64), b.SetCellStyle(b.sheet, at, at, style)))
	}
}

// moment is a date that sorts as one, or else a number.
func (b *book) moment(offset float64, date v1alpha1.DateTime) cell {
	if date == "" {
		return b.figure(offset, b.number)
	}
	return func(at string) {
		b.check(errors.Join(b.SetCellValue(b.sheet, at, wallTime(date)), b.SetCellStyle(b.sheet, at, at, b.date)))
	}
}

// wallTime drops a date's zone, which a workbook cannot hold.
func wallTime(date v1alpha1.DateTime) time.Time {
	t, _ := time.Parse(time.RFC3339, string(date))
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.UTC)
}
