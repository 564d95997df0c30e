package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// builtInCodes returns, for each format that a workbook need not spell out and that matters here, a code that means the same.
func builtInCodes() map[int]string {
	codes := map[int]string{}
	for code, ids := range map[string][]int{
		"0.00":       {2, 60},
		"0%":         {9, 10, 67, 68},
		"y-m-d":      {14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81},
		"y-m-d h:mm": {22, 77},
		"h:mm":       {20, 75},
		"h:mm AM/PM": {18, 32},
		"h:mm:ss":    {19, 21, 33, 76},
		"mm:ss":      {45, 47, 78, 80},
		"[h]:mm:ss":  {46, 79},
		// These are times in Chinese and dates in Japanese or Korean, and a file does not say which. The value tells.
		"m-d h:mm": {34, 35, 52, 53, 55, 56},
	} {
		for _, id := range ids {
			codes[id] = code
		}
	}
	return codes
}

// numberFormat is the sections of a format code that show a number. Nil is General.
type numberFormat []section

// section is one of the parts of a code between semicolons.
type section struct {
	// operator and operand are its condition, as in [<1], if it has one.
	operator string
	operand  float64
	// What it shows of a date or a time. Months count only where "m" cannot be minutes.
	year, month, day, hours, seconds, elapsed bool
	// typedClock says that it is h:mm, which a spreadsheet gives to any cell in which 12:30 is typed.
	typedClock bool
	// digits says that it shows a number, and measured that it does so with thousands, an exponent, a fraction or a currency.
	digits, measured bool
	// percent says that it shows hundredths.
	percent bool
	// literals has the text before, between and after the places for whole digits, so it is one longer than there are places.
	literals []string
	// width and decimals are how many digits it shows at least, before and after the point.
	width, decimals int
}

func (s *section) timed() bool { return s.hours || s.seconds || s.elapsed }
func (s *section) dated() bool { return s.year || s.month || s.day }

// showsValue reports whether a section is more than a fixed text.
func (s *section) showsValue() bool { return s.digits || s.timed() || s.dated() }

var (
	formatToken = regexp.MustCompile(`(?is)"[^"]*"?|[\\_*].|\[[^\]]*\]|general|g/\pL+|am/pm|a/p|上午/下午|e[-+]|s+[.,]0+|m+|d+|.`)
	condition   = regexp.MustCompile(`^\[(<=|>=|<>|<|>|=) *([-+.\de]+)\]$`)
	elapsedUnit = regexp.MustCompile(`^\[(h+|m+|s+)\]$`)
	currency    = regexp.MustCompile(`\p{Sc}`)
	typedClock  = regexp.MustCompile(`^hh?:mm?$`)
	thaiLetters = strings.NewReplacer("ว", "d", "ด", "m", "ป", "y", "ช", "h", "น", "m", "ท", "s")
)

// parseFormat reads a format code. It has its own tokens since package nfp takes digits, signs and semicolons inside quotes for codes.
func parseFormat(code string) (f numberFormat) {
	const longestCode, numberSections = 255 * 3, 3
	if len(code) > longestCode {
		return nil
	}
	tokens := formatToken.FindAllString(code, -1)
	for len(f) < numberSections {
		end := slices.Index(tokens, ";")
		if end < 0 && len(f) > 0 && slices.Contains(tokens, "@") {
			break // The last section is for text.
		}
		if end < 0 {
			return append(f, parseSection(tokens))
		}
		f, tokens = append(f, parseSection(tokens[:end])), tokens[end+1:]
	}
	return f
}

func parseSection(tokens []string) section {
	p := sectionParser{section: section{literals: []string{""}}}
	for _, token := range tokens {
		p.take(token)
	}
	s := p.section
	// Libraries write units without their quotes, as in 0.0 min, and those letters are no date.
	if s.digits && !s.elapsed {
		s.year, s.month, s.day, s.hours, s.seconds = false, false, false, false, false
	}
	s.month = s.month || p.monthOrMinute && !s.digits && !s.timed()
	s.typedClock = typedClock.MatchString(p.shown)
	return s
}

type sectionParser struct {
	section
	// shown is the tokens so far that put something on the screen.
	shown                    string
	pastPoint, monthOrMinute bool
}

func (p *sectionParser) take(token string) {
	code := thaiLetters.Replace(strings.ToLower(token))
	switch {
	case token[0] == '_' || token[0] == '*': // Spacing.
		return
	case token[0] == '[' && !elapsedUnit.MatchString(code):
		p.takeBracket(code)
		return
	case token[0] == '"':
		code = strings.Trim(token, `"`)
		p.takeLiteral(code)
	case token[0] == '\\':
		code = token[1:]
		p.takeLiteral(code)
	case p.year && p.day && !p.digits && code == "0": // As in yyyy-mm-dd 00:00.
	case !p.takeNumberCode(code):
		p.takeTimeCode(code)
		p.takeLiteral(token)
	}
	p.shown += code
}

// takeBracket takes a condition or a currency. Colours and locales mean nothing here.
func (p *sectionParser) takeBracket(code string) {
	if match := condition.FindStringSubmatch(code); match != nil {
		p.operator = match[1]
		p.operand, _ = strconv.ParseFloat(match[2], 64) // What is no number counts as 0.
	}
	p.measured = p.measured || strings.HasPrefix(code, "[$") && !strings.HasPrefix(code, "[$-")
}

func (p *sectionParser) takeLiteral(text string) {
	p.measured = p.measured || currency.MatchString(text)
	p.literals[len(p.literals)-1] += text
}

func (p *sectionParser) takeNumberCode(code string) bool {
	switch {
	case code == "0" || code == "#" || code == "?" || code == "@" || code == "general" || strings.HasPrefix(code, "g/"):
		p.digits, p.measured = true, p.measured || code == "?"
		if p.pastPoint {
			p.decimals += strings.Count(code, "0")
			break
		}
		if p.literals = append(p.literals, ""); code == "0" || p.width > 0 {
			p.width++
		}
	case code == ".":
		p.pastPoint = true
	case code == "%":
		p.percent = true
	case code == "," || code == "e+" || code == "e-":
		p.measured = true
	default:
		return false
	}
	return true
}

func (p *sectionParser) takeTimeCode(code string) {
	switch {
	case code[0] == '[':
		p.elapsed = true
	case code == "y" || code == "e" || code == "g" || code == "b": // With those of eras and of the Buddhist calendar.
		p.year = true
	case strings.HasPrefix(code, "mmm") || strings.HasPrefix(code, "ddd"):
		p.month = true
	case code[0] == 'm':
		p.monthOrMinute = true
	case code[0] == 'd':
		p.day = true
	case code == "h" || len(code) > 1 && strings.Contains(code, "/"): // With AM/PM and its like.
		p.hours = true
	case code[0] == 's':
		p.seconds = true
	}
}

// sectionFor returns the section that says what a value is. One that only hides the value, as "-" does a zero, gives way to one that shows it.
func (f numberFormat) sectionFor(value float64) *section {
	var chosen *section
	for i := range f {
		if f.applies(i, value) {
			chosen = &f[i]
			break
		}
	}
	if chosen != nil && chosen.showsValue() {
		return chosen
	}
	for i := range f {
		if f[i].showsValue() {
			return &f[i]
		}
	}
	if chosen == nil {
		return &general
	}
	return chosen
}

var general = section{digits: true, literals: []string{"", ""}}

// applies reports whether a section takes a value that those before it have left. With no conditions they are for positive, negative and zero.
func (f numberFormat) applies(index int, value float64) bool {
	switch s := &f[index]; {
	case s.operator != "":
		has := func(sign string) bool { return strings.Contains(s.operator, sign) }
		return has("<") && value < s.operand || has("=") && value == s.operand || has(">") && value > s.operand
	case index == len(f)-1:
		return true
	case index == 0:
		return value > 0 || value == 0 && len(f) == 2
	}
	return value < 0
}
