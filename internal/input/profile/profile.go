// Package profile reads and writes the file that keeps the answers to an import's questions, and the columns that it found.
package profile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const (
	version = 1
	// MaxBytes is the limit on a profile, which is that of the ConfigMap that a cluster keeps it in.
	MaxBytes = 1 << 20
	heading  = "# How `shopplan import --profile` reads this shop's exports. Each answer is one of its flags.\n"
)

// Profile is how one shop's exports are read.
type Profile struct {
	Answers []Answer
	// Unanswered names the columns and sheets that were in doubt when it was saved. They stay warnings, although it is strict.
	Unanswered []string
	Layouts    []importer.Layout
}

// Answer is a flag of `shopplan import`. One that may be given several times is a list.
type Answer struct {
	Flag   string
	Values []string
	List   bool
	// Line is where it stands in the file.
	Line int
}

type file struct {
	Version    int      `yaml:"version"`
	Answers    answers  `yaml:"answers,omitempty"`
	Unanswered []string `yaml:"unanswered,omitempty"`
	Tables     []table  `yaml:"tables,omitempty"`
}

type table struct {
	Role      string   `yaml:"role"`
	DateOrder string   `yaml:"dateOrder,omitempty"`
	Decimal   string   `yaml:"decimal,omitempty"`
	Columns   []column `yaml:"columns,omitempty"`
}

type column struct {
	Header string `yaml:"header"`
	Field  string `yaml:"field,omitempty"`
}

func text(value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
}

// MarshalYAML gives a column one line.
func (c column) MarshalYAML() (any, error) {
	node := &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle, Content: []*yaml.Node{text("header"), text(c.Header)}}
	if c.Field != "" {
		node.Content = append(node.Content, text("field"), text(c.Field))
	}
	return node, nil
}

type answers []Answer

var unquoted = regexp.MustCompile(`^(true|false|[1-9]\d*(\.\d+)?|0\.\d+)$`)

func (all answers) MarshalYAML() (any, error) {
	node := &yaml.Node{Kind: yaml.MappingNode}
	for _, a := range all {
		list := &yaml.Node{Kind: yaml.SequenceNode}
		for _, value := range a.Values {
			if list.Content = append(list.Content, text(value)); unquoted.MatchString(value) {
				list.Content[len(list.Content)-1].Tag = ""
			}
		}
		if !a.List && len(a.Values) == 1 {
			list = list.Content[0]
		}
		node.Content = append(node.Content, text(a.Flag), list)
	}
	return node, nil
}

// UnmarshalYAML takes each value as it is written, so that 007 or a date needs no quotes.
func (all *answers) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind != yaml.MappingNode {
		return fmt.Errorf("line %d: answers must be lines such as time-zone: Europe/Berlin", node.Line)
	}
	for pair := range slices.Chunk(node.Content, 2) {
		a, values := Answer{Flag: strings.TrimPrefix(pair[0].Value, "--"), Line: pair[0].Line}, pair[1:]
		if a.List = pair[1].Kind == yaml.SequenceNode; a.List {
			values = pair[1].Content
		}
		if slices.ContainsFunc(*all, func(other Answer) bool { return other.Flag == a.Flag }) {
			return fmt.Errorf("line %d: %s is answered twice; make one list of them", a.Line, a.Flag)
		}
		for _, value := range values {
			if value.Kind != yaml.ScalarNode || value.Tag == "!!null" {
				return fmt.Errorf("line %d: %s must be a text or a list of texts; put quotes round one that has a colon and a space", value.Line, a.Flag)
			}
			a.Values = append(a.Values, value.Value)
		}
		*all = append(*all, a)
	}
	return nil
}

var (
	marks   = map[string]byte{"": 0, "point": '.', "comma": ','}
	goTypes = regexp.MustCompile(` in type \S+| into \S+`)
)

// Parse reads a profile. Its Layouts are nil only if it lists no tables.
func Parse(data []byte) (*Profile, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the limit for a profile is %d MiB; is this the right file?", MaxBytes>>20)
	}
	decoded, _, err := sheet.Decode(data, "")
	if err != nil {
		return nil, errors.New("it is not text in UTF-8; save it as that")
	}
	var f file
	decoder := yaml.NewDecoder(strings.NewReader(decoded))
	decoder.KnownFields(true)
	err = decoder.Decode(&f)
	switch {
	case f.Version > version:
		return nil, fmt.Errorf("it has version %d, and this shopplan knows only %d; upgrade shopplan", f.Version, version)
	case err != nil && !errors.Is(err, io.EOF):
		said := strings.Join(strings.Fields(strings.TrimPrefix(strings.TrimPrefix(err.Error(), "yaml: "), "unmarshal errors:")), " ")
		return nil, fmt.Errorf("%s; correct it, or write it anew with --save-profile", goTypes.ReplaceAllString(said, ""))
	case f.Version != version:
		return nil, fmt.Errorf("it has no line \"version: %d\"; write a profile with --save-profile", version)
	}
	if more := (yaml.Node{}); decoder.Decode(&more) == nil && more.Content[0].Tag != "!!null" {
		return nil, fmt.Errorf("line %d begins a second document; keep one profile in a file", more.Line)
	}
	p := &Profile{Answers: f.Answers, Unanswered: f.Unanswered}
	for _, t := range f.Tables {
		mark, known := marks[t.Decimal]
		l := importer.Layout{Role: t.Role, DateOrder: sheet.DateOrder(t.DateOrder), Decimal: mark}
		if !known || !slices.Contains([]sheet.DateOrder{"", sheet.DayFirst, sheet.MonthFirst}, l.DateOrder) {
			return nil, fmt.Errorf("in the table of %s, decimal must be point or comma, and dateOrder dmy or mdy", t.Role)
		}
		for _, c := range t.Columns {
			l.Columns = append(l.Columns, importer.LaidColumn(c))
		}
		p.Layouts = append(p.Layouts, l)
	}
	return p, nil
}

// Bytes writes the profile, the same for the same answers.
func (p *Profile) Bytes() ([]byte, error) {
	f := file{Version: version, Answers: p.Answers, Unanswered: p.Unanswered}
	for _, l := range p.Layouts {
		t := table{Role: l.Role, DateOrder: string(l.DateOrder), Decimal: map[byte]string{'.': "point", ',': "comma"}[l.Decimal]}
		for _, c := range l.Columns {
			t.Columns = append(t.Columns, column(c))
		}
		f.Tables = append(f.Tables, t)
	}
	out := bytes.NewBufferString(heading)
	encoder := yaml.NewEncoder(out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(f), encoder.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
