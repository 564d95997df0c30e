package columns

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A report may say on a row of its own what holds for the rows below: "Work Center: LATHE", or "Job 5501 Part X Due 3/5/2027".

// fact is a part of such a heading. Its field is nil if the label is not known, and its label empty if there is none.
type fact struct {
	label, value string
	field        Field
	colon        bool
}

var (
	headingFields = []Field{Job, Group, Product, Due, Quantity, Customer, OrderStatus, Priority, Release, Family}
	gluedColon    = regexp.MustCompile(`([\pL#.]) ?: ?`)
	continued     = regexp.MustCompile(`(?i)[ (-]+(continued|cont'?d?\.?|fortsetzung|forts\.|suite)\)?$`)
	described     = regexp.MustCompile(` [-–—] .*| \(.*`)
	// ofPeriods matches the name of a month, a week or a day, and one that a spreadsheet has made up.
	ofPeriods = regexp.MustCompile(`^(jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])(uary?|ruary?|ch|z|il|[eiy]|ust|t|tember|ober|ember)?\b|` +
		`^(week|wk|kw|cw|q|sheet|tabelle|feuil|hoja|page|part|export)\W*\d|day\b|\d[-/.]\d`)
)

var (
	ofWeeks = regexp.MustCompile(`^(week|wk|kw|cw|w|q)\W*\d\d?\b|^\d{4}-?w\d`)
	// afterNumber matches an order's number with the words that follow it.
	afterNumber = regexp.MustCompile(`^(\S*\d\S*) \pL\pL.*`)
)

// decoration is what a heading may be framed with.
const decoration = " *=-_>"

// headingReader parses headings. It recalls the labels that it has tried, as a report repeats them.
type headingReader struct{ fields map[string]Field }

func (hr headingReader) fieldOf(label string) Field {
	f, known := hr.fields[label]
	if !known && !hasDigit(label) {
		h, best := parseHeader(label), WeakRank-1
		for _, each := range headingFields {
			if rank := h.Rank(each); rank < best && h.Unit == 0 {
				f, best = each, rank
			}
		}
		hr.fields[label] = f
	}
	return f
}

// labelAt returns the label that some words begin with, and how many words it has.
func (hr headingReader) labelAt(tokens []string, startsCell bool) (fact, int) {
	const mostWords = 3
	colon := slices.IndexFunc(tokens, func(token string) bool { return strings.HasSuffix(token, ":") }) + 1
	if colon > 0 && (colon == 1 || colon <= mostWords) {
		label := strings.TrimSuffix(strings.Join(tokens[:colon], " "), ":")
		if f := hr.fieldOf(label); f != nil || colon == 1 || startsCell && !hasDigit(label) {
			return fact{label: label, field: f, colon: true}, colon
		}
	}
	for n := min(mostWords, len(tokens)); n > 0 && colon == 0; n-- {
		if label := strings.Join(tokens[:n], " "); hr.fieldOf(label) != nil {
			return fact{label: label, field: hr.fieldOf(label)}, n
		}
	}
	return fact{}, 0
}

// parse splits a row into labels and their values. It is nil if the row does not begin with a label that has one.
func (hr headingReader) parse(row sheet.Row) (facts []fact) {
	for _, text := range filled(row) {
		tokens := strings.Fields(gluedColon.ReplaceAllString(continued.ReplaceAllString(strings.Trim(text, decoration), ""), "$1: "))
		for at := 0; at < len(tokens); {
			last := len(facts) - 1
			found, n := hr.labelAt(tokens[at:], at == 0)
			again := n > 0 && !found.colon && slices.ContainsFunc(facts, func(f fact) bool { return f.field == found.field || f.colon && at > 0 })
			switch {
			case n > 0 && !again && (last < 0 || facts[last].value != "" || found.colon && (n == 1 || at == 0)):
				facts, at = append(facts, found), at+n
			case last < 0:
				return nil
			case at == 0 && facts[last].value != "":
				at = len(tokens) // A cell with no label describes the one before.
			default:
				facts[last].value, at = strings.TrimSpace(facts[last].value+" "+tokens[at]), at+1
			}
		}
	}
	for i := range facts {
		facts[i].value = strings.TrimRight(facts[i].value, " ,;|/-")
	}
	if len(facts) == 0 || facts[0].value == "" {
		return nil
	}
	return facts
}

// heading is a row with what it says.
type heading struct {
	sheet.Row
	facts []fact
}

// findHeadings returns a table's headings. Unless operations are still needed, only labels that are known and end in a colon count.
func (re *reshaper) findHeadings(t *Table, needed bool) (all []heading) {
	hr, lacking := headingReader{map[string]Field{}}, needed && (!t.Has(Group) || !t.Has(Job))
	read := func(row sheet.Row) []fact {
		first := slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" })
		if first < 0 || row.Cells[first].Text[0] <= '9' || !strings.Contains(row.Cells[first].Text, ":") && (!lacking || t.isTimed(row)) || t.repeatsHeader(row) {
			return nil
		}
		facts := hr.parse(row)
		if _, total := splitTotal(row.Cells[first].Text); facts == nil || total && facts[0].field == nil || pageLine.MatchString(row.Cells[first].Text) {
			return nil
		}
		f := facts[0]
		_, total := splitTotal(f.value)
		absent := f.field != nil && !t.Has(f.field)
		switch {
		case total && t.isTimed(row), f.field == nil && (!lacking || t.isTimed(row)):
		case f.colon && (absent || !t.isTimed(row) || len(filled(row)) <= 2*len(facts)) && (f.field != Job || absent || len(filled(row)) <= 2*len(facts)):
			return facts
		case absent && (parseHeader(f.label).Rank(f.field) <= SureRank || len(filled(row)) > 1):
			return facts // "Machine Shop" is a name, and no label with its value.
		}
		return nil
	}
	for _, row := range t.Body {
		if facts := read(row); facts != nil {
			all = append(all, heading{row, facts})
		}
	}
	if lacking && all == nil {
		all = hr.bareHeadings(t)
	}
	// Above the header, such a row may be the report's filter. It counts if it names what the rows lack, and so do those after it.
	var above []heading
	for _, row := range t.Rows[:t.rowsAbove()] {
		facts := read(row)
		if facts != nil && !everyOne[words.Squeezed(facts[0].value)] && (above != nil && facts[0].field != nil ||
			lacking && (facts[0].field == Job || facts[0].field == Group) && !t.Has(facts[0].field) || all != nil && all[0].facts[0].label == facts[0].label) {
			above = append(above, heading{row, facts})
		}
	}
	return append(above, all...)
}

var everyOne = words.SetOf("all alle tous todos tutti any")

// bareHeadings returns the names that stand alone above rows of work, if every such row has one above it.
func (hr headingReader) bareHeadings(t *Table) (all []heading) {
	titles := t.Rows[:t.rowsAbove()]
	add := func(row sheet.Row) {
		name := strings.Trim(continued.ReplaceAllString(filled(row)[0], ""), decoration)
		facts := []fact{{value: name}}
		// An order's number may have more after it, as in "WO-17 Bracket due 3/5/2027".
		number, _, _ := strings.Cut(name, " ")
		if _, err := new(sheet.Dates).Date(sheet.Cell{Text: number}); t.Has(Group) && hasDigit(number) && errors.Is(err, sheet.ErrNotADate) &&
			!ofWeeks.MatchString(words.Fold(name)) {
			facts = hr.parse(sheet.Row{Cells: textCells("Job " + name)})
		}
		if facts != nil {
			all = append(all, heading{row, facts})
		}
	}
	alone := func(row sheet.Row) bool { return len(filled(row)) == 1 && !t.isTimed(row) && !isRuler(row) }
	for i, row := range t.Body {
		_, total := splitTotal(row.At(0).Text)
		switch rest := t.Body[i+1:]; {
		case t.isTimed(row) && all == nil && (len(titles) == 0 || !alone(titles[len(titles)-1]) || !slices.ContainsFunc(rest, t.repeatsHeader)):
			return nil
		case t.isTimed(row) && all == nil:
			add(titles[len(titles)-1]) // The header is repeated below each heading.
		case alone(row) && !total && !t.isPageLine(row, titles) && len(rest) > 0 && (t.isTimed(rest[0]) || t.repeatsHeader(rest[0])):
			add(row)
		}
	}
	return all
}

// spreadHeadings writes what a sheet's headings say into the rows below them.
func (re *reshaper) spreadHeadings(s *sheet.Sheet, needed bool) *sheet.Sheet {
	if re.fit(s) != nil && !re.is(s, OperationsRole, OrdersRole) {
		return nil
	}
	t := re.draft(s)
	if t.summed = t.indexes(Time, PieceTime, TimeLeft, Setup); t.summed == nil && !re.is(s, OrdersRole) {
		return nil
	}
	headings := re.findHeadings(t, needed && t.summed != nil)
	if headings == nil {
		return nil
	}
	shortenNames(headings)
	t.Body = slices.DeleteFunc(slices.Clone(t.Body), func(row sheet.Row) bool {
		_, is := slices.BinarySearchFunc(headings, row.Number, func(h heading, number int) int { return h.Number - number })
		if is {
			t.Pass(row, withHeading)
		}
		return is
	})
	re.prepare(t)
	titles, body, labels := t.ownTitles(), make([]sheet.Row, len(t.Body)), []string{}
	// open has the headings that hold, from the outermost inwards.
	var open []heading
	for i, row := range t.Body {
		for ; len(headings) > 0 && headings[0].Number < row.Number; headings = headings[1:] {
			first := headings[0].facts[0]
			at := slices.IndexFunc(open, func(h heading) bool { return h.facts[0].label == first.label })
			if at >= 0 && open[at].facts[0].value == first.value {
				continue // It is repeated on a new page.
			} else if at >= 0 {
				open = open[:at]
			}
			open = append(open, headings[0])
		}
		body[i] = widened(row, len(t.Headers))
		for _, h := range open {
			for _, f := range h.facts {
				column := slices.Index(titles[len(t.Headers):], f.label) + len(t.Headers)
				if f.field != nil && t.Has(f.field) && (f.field != Group || t.Column(Group).Rank(Group) < WeakRank) {
					column = t.Column(f.field).Index
				} else if column < len(t.Headers) {
					column, titles = len(titles), append(titles, f.label)
				}
				if column >= len(body[i].Cells) {
					body[i] = widened(body[i], column+1)
				}
				if body[i].Cells[column].Text == "" && (t.summed == nil || t.isTimed(row) || len(filled(row)) > 1) {
					body[i].Cells[column].Text = f.value
				}
				if !slices.Contains(labels, f.label) {
					labels = append(labels, f.label)
				}
			}
		}
	}
	if bare := slices.Index(titles[len(t.Headers):], ""); bare >= 0 {
		bare += len(t.Headers)
		titles[bare] = titleOfNames(t, body, bare, headingTitle)
		labels = titles[bare : bare+1]
	}
	if len(labels) == 0 {
		return nil
	}
	re.Note("%s: its headings are read as %s, for the rows below each.", t, notes.Some(labels))
	rewritten := re.rebuild(t, titles, body)
	if ops := re.fit(rewritten); re.is(rewritten, OperationsRole) && ops.Column(Group).Index >= len(t.Headers) {
		re.askForStepOrder(ops, "its rows are sorted by group")
	}
	return rewritten
}

// shortenNames cuts the description from "LATHE - CNC lathes", unless that would make two names one.
func shortenNames(headings []heading) {
	for _, field := range []Field{Job, Group, Product} {
		var names []*string
		shorten := func(name string) string {
			if field == Job {
				name = afterNumber.ReplaceAllString(name, "$1")
			}
			return described.ReplaceAllString(name, "")
		}
		whole, distinct := map[string]string{}, true
		for _, h := range headings {
			if at := slices.IndexFunc(h.facts, func(f fact) bool { return f.field == field }); at >= 0 {
				name := h.facts[at].value
				short := shorten(name)
				names, distinct = append(names, &h.facts[at].value), distinct && cmp.Or(whole[short], name) == name
				whole[short] = name
			}
		}
		for _, name := range names {
			if distinct {
				*name = shorten(*name)
			}
		}
	}
}

// titleOfNames returns the header for a column of names that came with no label. If they are not clearly what the table lacks,
// it is one that no field takes, and the user is asked.
func titleOfNames(t *Table, body []sheet.Row, column int, otherwise string) string {
	under, spread, numbered := map[string]string{}, false, true
	for _, row := range body {
		name, job := row.At(column).Text, t.text(row, Job)
		if under[job] != name && ofPeriods.MatchString(words.Fold(name)) {
			return otherwise
		}
		spread = spread || job != "" && cmp.Or(under[job], name) != name
		under[job], numbered = name, numbered && hasDigit(name)
	}
	switch {
	case t.Has(Group) && !t.Has(Job) && numbered:
		return "Job"
	case !t.Has(Group) && (spread && t.Has(Step) || OfGroups.MatchString(words.Spaced(t.caption()))):
		return groupTitle
	}
	return otherwise
}
