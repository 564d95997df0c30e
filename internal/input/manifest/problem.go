package manifest

import (
	"fmt"
	"strings"

	"github.com/shopplan/shopplan/internal/text"
)

// Problem is one thing wrong with a manifest, or worth a warning.
type Problem struct {
	File string
	// Line is 0 where it is not known.
	Line int
	// Object is the kind and name, and Field the path within it. Either may be empty.
	Object, Field string
	Message       string
}

func (p Problem) String() string {
	place := p.File
	if p.Line > 0 {
		place = fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	var parts []string
	for _, part := range []string{place, p.Object, p.Field, p.Message} {
		if part != "" {
			parts = append(parts, text.Plain(part))
		}
	}
	return strings.Join(parts, ": ")
}

// Problems is every fault in a set of manifests.
type Problems []Problem

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.String()
	}
	if len(p) == 1 {
		return lines[0]
	}
	return fmt.Sprintf("%d faults:\n  %s", len(p), strings.Join(lines, "\n  "))
}
