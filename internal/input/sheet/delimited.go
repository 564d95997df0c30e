package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

var (
	// declared is the first line by which Excel is told the separator.
	declared = regexp.MustCompile(`^"?sep=(.)"?[,;\t]*\n`)
	quoted   = regexp.MustCompile(`"[^"\n]*"`)
)

// Separator returns the separator that most of a text's first lines have, or 0 if none has any.
func Separator(text string) rune {
	if match := declared.FindStringSubmatch(text); match != nil {
		return []rune(match[1])[0]
	}
	lines := strings.Split(quoted.ReplaceAllString(text[:min(len(text), 64<<10)], ""), "\n")
	var best rune
	mostLines, mostCuts := 0, 0
	for _, separator := range "\t;|," {
		with, cuts := 0, 0
		for _, line := range lines {
			if n := strings.Count(line, string(separator)); n > 0 && !strings.HasPrefix(line, "#") {
				with, cuts = with+1, cuts+n
			}
		}
		// A comma in a title or a note can give commas a line or two more than the true separator.
		if with > mostLines+3 || with >= mostLines-3 && cuts > mostCuts {
			best, mostLines, mostCuts = separator, with, cuts
		}
	}
	return best
}

// ReadDelimited reads CSV, or the like with another separator.
func ReadDelimited(file, text string, separator rune) (*Sheet, error) {
	if line := declared.FindString(text); line != "" {
		text = text[len(line)-1:] // Its line end stays, so that rows keep their numbers.
	}
	s, err := readDelimited(file, text, separator, false)
	if errors.Is(err, csv.ErrBareQuote) {
		// An inch mark, as in 3/4" pipe.
		s, err = readDelimited(file, text, separator, true)
	}
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf(`row %d has a quotation mark that is not closed; close it, or write it twice ("") inside a quoted cell`, parse.StartLine)
	}
	return s, err
}

func readDelimited(file, text string, separator rune, lazy bool) (*Sheet, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = separator, -1, lazy, true
	reader.TrimLeadingSpace = separator != '\t' && separator != ' '
	s := &Sheet{File: file, Separator: separator}
	s.Rows = make([]Row, 0, min(strings.Count(text, "\n")+1, maxRows))
	var spent budget
	var cells []Cell
	var end ending
	texts := new(textCache)
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			s.OpenEnded = !strings.HasSuffix(text, "\n")
			s.CutOff = s.OpenEnded && end.short
			return s, nil
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		end.see(record)
		cells = cells[:0]
		for _, field := range record {
			// Read leniently, an open quote would swallow the rows below it without a word.
			if lazy && strings.Contains(field, "\n") && strings.ContainsRune(field, separator) {
				return nil, &csv.ParseError{StartLine: line}
			}
			cells = append(cells, Cell{Text: texts.clean(field)})
		}
		if err := spent.add(s, Row{line, cells}); err != nil {
			return nil, err
		}
	}
}

// ending follows how a text's rows end, to tell whether the last one was cut.
type ending struct {
	// cells and length are the last row's and its last cell's. The runs count the rows in a row that had the same.
	cells, length, cellsRun, lengthRun int
	short                              bool
}

func (e *ending) see(record []string) {
	last := record[len(record)-1]
	// A column of one width is one of dates or codes.
	const dateWidth = 8
	e.short = e.cellsRun >= 2 && len(record) < e.cells ||
		len(record) == e.cells && e.lengthRun >= 2 && e.lengthRun >= e.cellsRun-1 && e.length >= dateWidth && len(last) < e.length
	if len(record) != e.cells {
		e.cellsRun = 0
	}
	if len(last) != e.length {
		e.lengthRun = 0
	}
	e.cells, e.length, e.cellsRun, e.lengthRun = len(record), len(last), e.cellsRun+1, e.lengthRun+1
}
