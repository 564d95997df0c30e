package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// source is an object as it was written. It gives lines and spellings for messages;
// the values themselves come from kubectl's own decoder. The zero value knows nothing.
type source struct{ node *yaml.Node }

// sources parses a file's documents, leaving out the empty ones as kubectl does.
func sources(f File) ([]source, error) {
	var found []source
	for decoder := yaml.NewDecoder(bytes.NewReader(f.Text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return found, nil
		} else if err != nil {
			return nil, err
		}
		if len(document.Content) > 0 && document.Content[0].Tag != "!!null" {
			found = append(found, source{document.Content[0]})
		}
	}
}

// steps splits a path such as "spec.jobs[2].name".
func steps(path string) []string {
	return strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(".[]", r) })
}

// at follows a path. If the path leads nowhere it returns no source, and the line at which it ended.
func (s source) at(path string) (found source, line int) {
	if s.node == nil {
		return s, 0
	}
	node, line := s.node, s.node.Line
	for _, step := range steps(path) {
		if node.Alias != nil {
			node = node.Alias
		}
		var next *yaml.Node
		if i, err := strconv.Atoi(step); node.Kind == yaml.SequenceNode && err == nil && i >= 0 && i < len(node.Content) {
			next, line = node.Content[i], node.Content[i].Line
		}
		for i := 0; node.Kind == yaml.MappingNode && i < len(node.Content); i += 2 {
			if node.Content[i].Value == step {
				next, line = node.Content[i+1], node.Content[i].Line
			}
		}
		if next == nil {
			return source{}, line
		}
		node = next
	}
	return source{node}, line
}

// scalar returns a single value as it was spelt.
func (s source) scalar() (string, bool) {
	if s.node == nil || s.node.Kind != yaml.ScalarNode {
		return "", false
	}
	return s.node.Value, true
}

var octal = regexp.MustCompile(`^[-+]?0+[1-7][0-7]+$`)

// surprises reports what a cluster accepts but the author hardly meant.
func (s source) surprises(report func(line int, message string)) {
	if s.node == nil {
		return
	}
	if s.node.Kind == yaml.ScalarNode && s.node.Style == 0 && octal.MatchString(s.node.Value) {
		value, _ := strconv.ParseInt(s.node.Value, 8, 64)
		report(s.node.Line, fmt.Sprintf("YAML reads %s as the octal number %d; drop the leading zero, or quote a name", s.node.Value, value))
	}
	seen := map[string]bool{}
	for i, child := range s.node.Content {
		if s.node.Kind != yaml.MappingNode || i%2 == 1 {
			source{child}.surprises(report)
			continue
		}
		if seen[child.Value] {
			report(child.Line, fmt.Sprintf("%s is given twice, and only the last counts; remove one, or put --- between objects", child.Value))
		}
		seen[child.Value] = true
	}
}
