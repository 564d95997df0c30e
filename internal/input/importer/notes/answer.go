package notes

import (
	"fmt"
	"regexp"
	"strings"
)

// Answer is a flag that settles a question.
type Answer struct {
	// Name is the flag's. Key is what stands before the "=" in its value, if anything does.
	Name, Key, Value string
	// Open says that Value only stands for what the user must say, as UNIT does.
	Open bool
}

// AnyField and AnyRole are keys that only stand for what the user must say.
const (
	AnyField = "FIELD"
	AnyRole  = "ROLE"
)

// Flag returns the answer --NAME KEY=VALUE.
func Flag(name, key, value string) Answer { return Answer{Name: name, Key: key, Value: value} }

// Option returns the answer --NAME VALUE, or with no value --NAME.
func Option(name, value string) Answer { return Answer{Name: name, Value: value} }

// Blank returns the answer with its value left to the user.
func (a Answer) Blank() Answer {
	a.Open = true
	return a
}

// String writes the flag so that it can be pasted into a shell, whatever a file has put into it.
func (a Answer) String() string {
	if a.Key == "" {
		return strings.TrimSpace("--" + a.Name + " " + Quoted(a.Value))
	}
	return fmt.Sprintf("--%s %s=%s", a.Name, Quoted(a.Key), Quoted(a.Value))
}

// Choice is some flags that answer a question together.
type Choice []Answer

func (c Choice) String() string { return join(c, " and ") }

// Either is some flags, any of which answers a question.
type Either []Answer

func (e Either) String() string { return join(e, " or ") }

func join(answers []Answer, between string) string {
	written := make([]string, len(answers))
	for i, a := range answers {
		written[i] = a.String()
	}
	return strings.Join(written, between)
}

// choicesIn collects the flags among the arguments of a message.
func choicesIn(args []any) (choices []Choice) {
	for _, arg := range args {
		switch arg := arg.(type) {
		case Answer:
			choices = append(choices, Choice{arg})
		case Choice:
			choices = append(choices, arg)
		case Either:
			for _, a := range arg {
				choices = append(choices, Choice{a})
			}
		case Phrase:
			choices = append(choices, arg.choices...)
		}
	}
	return choices
}

// Phrase is a part of a question, with the flags that it offers.
type Phrase struct {
	text    string
	choices []Choice
}

// Phrasef formats one.
func Phrasef(format string, args ...any) Phrase {
	return Phrase{fmt.Sprintf(format, args...), choicesIn(args)}
}

func (p Phrase) String() string { return p.text }

var plainInShell = regexp.MustCompile(`^[\pL\d_:./+-]*$`)

// Quoted writes a word so that a shell takes it as it is.
func Quoted(word string) string {
	switch {
	case plainInShell.MatchString(word):
		return word
	case !strings.ContainsAny(word, "$`\\\"!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
