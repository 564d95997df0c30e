package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// matrix is a block of times with the same names down its side and across its top.
type matrix struct {
	top  sheet.Row
	rows []sheet.Row
	// side is the column of the names, and across has those of the times.
	side   int
	across []int
	// corner is the text beside the top row, and title that above it. overColumns is what stands right above the names across.
	corner, title, overColumns string
}

// findMatrices returns those on a sheet, one below the other.
func (re *reshaper) findMatrices(s *sheet.Sheet) (all []matrix) {
	var title []string
	for i, searched := 0, 0; i < len(s.Rows) && searched < headerRows; i, searched = i+1, searched+1 {
		m := matrixAt(s.Rows[i:])
		if m.rows == nil {
			title = append(title, filled(s.Rows[i])...)
			continue
		}
		if m.title = strings.Join(title, " "); title != nil {
			m.overColumns = s.Rows[i-1].At(m.side + 1).Text
		}
		all, title, searched, i = append(all, m), nil, 0, i+len(m.rows)
	}
	return all
}

func matrixAt(rows []sheet.Row) matrix {
	top := rows[0]
	for side := range min(3, len(top.Cells)-2) {
		m, names := matrix{top: top, side: side, corner: strings.Join(filled(sheet.Row{Cells: top.Cells[:side+1]}), " ")}, words.Set{}
		for i := side + 1; i < len(top.Cells) && top.Cells[i].Text != ""; i++ {
			m.across, names[words.Caseless(familyIn(top.Cells[i]).Text)] = append(m.across, i), true
		}
		seen, shared, group := words.Set{}, words.Set{}, ""
		for _, row := range rows[1:] {
			name := words.Caseless(familyIn(row.At(side)).Text)
			if own := m.beside(row); own != "" && own != group {
				seen, group = words.Set{}, own
			}
			timed := slices.ContainsFunc(m.across, func(i int) bool { return strings.IndexAny(row.At(i).Text, "0123456789") == 0 })
			if name == "" || seen[name] || !timed && !names[name] || len(seen) > 2*len(names) || len(m.rows) > 2*len(names) && len(shared) == 0 {
				break
			}
			if seen[name], m.rows = true, append(m.rows, row); names[name] {
				shared[name] = true
			}
		}
		if len(shared) >= 2 && len(names) == len(m.across) && 2*len(shared) > min(len(names), len(m.rows)) {
			return m
		}
	}
	return matrix{}
}

// beside returns what a row has to the left of its family: its group, or the word "from" or "to".
func (m matrix) beside(row sheet.Row) string {
	if m.side == 0 {
		return ""
	}
	return row.At(m.side - 1).Text
}

var direction = regexp.MustCompile(`(?i)^(from|to|von|nach|van|naar):? `)

func familyIn(c sheet.Cell) sheet.Cell {
	return sheet.Cell{Text: direction.ReplaceAllString(c.Text, "")}
}

// rowsAre returns From or To, as the labels say. Without any, the rows are what is changed from.
func (m matrix) rowsAre() Field {
	var above Field
	if len(words.In(m.overColumns)) <= 2 {
		above = map[Field]Field{From: To, To: From}[sideOf(m.overColumns, true)]
	}
	first := m.rows[0]
	return cmp.Or(sideOf(direction.FindString(first.At(m.side).Text), true), sideOf(m.beside(first), true), sideOf(m.corner, true),
		sideOf(m.title, false), above, From)
}

//nolint:misspell // They are in several languages.
var (
	ofChangeovers = regexp.MustCompile(`change|set ?-?up|rue?st|wechsel|omstel|wissel|reglage|cambio|attrezz|przezbr|clean|wash|purge|reinig|switch`)
	ofMoves       = regexp.MustCompile(`transport|travel|distan|\bmove|entfern|afstand`)
	fromWords     = words.SetOf("from von van de da desde z od previous prev before vorher")
	toWords       = words.SetOf("to nach naar vers a hacia na do next after nachher auf zu")
	saysDown      = regexp.MustCompile(`[↓▼⬇]|\b(rows?|down|zeilen?|rij|rijen|lignes?|filas?)\b`)
	saysAcross    = regexp.MustCompile(`[→►▶➡>]\W*$|\b(col|cols|columns?|across|spalten?|kolom|kolommen|colonnes?|columnas?)\b`)
	sideParts     = regexp.MustCompile(`[^/\\,;|↓▼⬇]+[↓▼⬇]?`)
	// ofMatrices are the words of a title that name no group.
	ofMatrices = words.SetOf("matrix matrice matriz table tabelle times time zeiten tijden temps tiempos tempi sheet family families colour color " +
		"colours colors product products " +
		"in by of for the and between sequence dependent over up set row rows column columns down across")
)

// sideOf returns From or To, whichever a text says that the rows are, or nil. Where it does not say, the first that a corner names is the rows'.
func sideOf(text string, isCorner bool) (first Field) {
	for _, part := range sideParts.FindAllString(words.Fold(text), -1) {
		tokens := words.Tokens(part)
		at := slices.IndexFunc(tokens, func(word string) bool { return fromWords[word] || toWords[word] })
		if at < 0 {
			continue
		}
		named, other := From, To
		if toWords[tokens[at]] {
			named, other = To, From
		}
		switch down, across := saysDown.FindStringIndex(part), saysAcross.FindStringIndex(part); {
		case down != nil && (across == nil || down[0] < across[0]):
			return named
		case across != nil:
			return other
		case isCorner && (len(tokens[at]) > 1 || len(tokens) == 1):
			first = cmp.Or(first, named)
		}
	}
	return first
}

// listChangeovers rewrites each matrix of changeovers as a list of pairs.
func (re *reshaper) listChangeovers() {
	found, count := map[*sheet.Sheet][]matrix{}, 0
	for _, s := range re.sheets() {
		if !re.is(s, OperationsRole, RoutesRole) && (!re.is(s, TimesRole) || re.first(RoutesRole) == nil) {
			found[s] = re.findMatrices(s)
			count += len(found[s])
		}
	}
	if count == 0 {
		return
	}
	groups, families := re.namesUnder(Group), re.namesUnder(Family, StepFamily)
	re.each(func(s *sheet.Sheet) *sheet.Sheet {
		if found[s] == nil {
			return nil
		}
		m := found[s][0]
		said := words.Spaced(m.corner + " " + m.title + " " + shortName(s))
		ofFamilies := slices.ContainsFunc(m.rows, func(row sheet.Row) bool {
			return slices.ContainsFunc(families, func(name string) bool { return strings.EqualFold(name, row.At(m.side).Text) })
		})
		// From and to between groups are moves.
		directed := sideOf(m.corner, true) != nil && !slices.Contains(groups, m.rows[0].At(m.side).Text)
		likely := !ofMoves.MatchString(said) && (ofFamilies || directed || ofChangeovers.MatchString(said))
		if asked := re.roleAskedFor(s); asked != ChangeoversRole && (asked != nil || !likely) {
			return nil
		}
		return re.listMatrices(s, found[s], groups, count > 1)
	})
	re.stack()
}

// namesUnder lists what the tables have under some fields.
func (re *reshaper) namesUnder(fields ...Field) (names []string) {
	for _, s := range re.sheets() {
		if re.is(s, OperationsRole, OrdersRole, MachinesRole) {
			for _, i := range re.fit(s).indexes(fields...) {
				names = append(names, re.fit(s).Sample(i).Texts()...)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// groupOf returns the group that the first of some texts to name one does. If none does, it returns their words that could be another's name.
func groupOf(groups []string, texts ...string) (group string, known bool) {
	var rest []string
	for _, text := range texts {
		for _, name := range groups {
			if len(name) > len(group) && mentions(strings.ReplaceAll(text, "_", " "), name) {
				group = name
			}
		}
		if group != "" {
			return group, true
		}
		if len(rest) == 0 {
			rest = slices.DeleteFunc(words.Tokens(words.Spaced(text)), func(word string) bool {
				return ofMatrices[word] || fromWords[word] || toWords[word] || sheet.UnitOf(word) != 0 || ofChangeovers.MatchString(word) || ofPeriods.MatchString(word)
			})
		}
	}
	return strings.Join(rest, " "), false
}

func (re *reshaper) listMatrices(s *sheet.Sheet, matrices []matrix, groups []string, several bool) *sheet.Sheet {
	t := re.tableOf(newGrid(s, matrices[0].top.Number, nil, nil), ChangeoversRole)
	var body []sheet.Row
	var units []string
	for _, m := range matrices {
		group, known := groupOf(groups, m.corner, m.title, shortName(s))
		byRow := m.beside(m.rows[0]) != "" && !fromWords[words.Squeezed(m.beside(m.rows[0]))] && !toWords[words.Squeezed(m.beside(m.rows[0]))]
		switch {
		case known || several || byRow:
			group = cmp.Or(group, shortName(s))
		case strings.Trim(group, "0123456789") != "" && len(groups) > 1 && re.values[Group][blankWord] == "":
			re.Doubt(s, shortName(s), "%q is no group, so the matrix applies to every one; name its group with %s, or confirm with %s",
				group, notes.Flag("value", "group:"+blankWord, "GROUP").Blank(), notes.Flag("value", "group:"+blankWord, "*"))
			fallthrough
		default:
			group = ""
		}
		unit := Measure{}
		for _, text := range []string{m.corner, m.title, shortName(s), matrices[0].title} {
			unit.Unit = cmp.Or(unit.Unit, measureInTitle(text).Unit)
		}
		side := m.rowsAre()
		re.Note("%s: a matrix of changeovers, with the family that is changed %s down its side; --column from=To --column to=From turns it round.",
			notes.Place{Sheet: s, Row: m.top.Number}, side)
		units = append(units, unit.written())
		for _, row := range m.rows {
			if byRow {
				group = cmp.Or(m.beside(row), group)
			}
			for _, i := range m.across {
				from, to, time := familyIn(row.At(m.side)), familyIn(m.top.At(i)), row.At(i)
				if side == To {
					from, to = to, from
				}
				if words.Caseless(from.Text) != words.Caseless(to.Text) || strings.ContainsAny(time.Text, "123456789") {
					body = append(body, sheet.Row{Number: row.Number, Cells: []sheet.Cell{{Text: group}, from, to, time, {Text: unit.written()}}})
				}
			}
		}
	}
	titles := append([]string{groupTitle, "From", "To"}, timeTitles("Changeover", units)...)
	read := map[int]bool{}
	for i, row := range body {
		body[i].Cells, read[row.Number] = row.Cells[:len(titles)], true
	}
	for _, row := range s.Rows[t.rowsAbove()+1:] {
		if !read[row.Number] {
			t.Pass(row, "with no times")
		}
	}
	// Changeovers are nearly always in minutes, whatever the steps are in.
	operations := re.first(OperationsRole)
	inMinutes := operations == nil || cmp.Or(operations.Column(Time).Unit, operations.Column(PieceTime).Unit, sheet.Minute) == sheet.Minute
	bare := slices.ContainsFunc(body, func(row sheet.Row) bool {
		return isFigure(row.At(3)) && !strings.Contains(row.At(3).Text, ":") && isSomeWork(row.At(3))
	})
	if _, given := re.units[headerKey(titles[3])]; slices.Contains(units, "") && bare && !given && !inMinutes {
		re.Ask(s, "the matrix names no unit; give it with %s", notes.Either{notes.Flag("unit", titles[3], "min"), notes.Flag("unit", titles[3], "h")})
	}
	return re.rebuild(t, titles, body)
}
