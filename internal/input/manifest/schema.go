package manifest

import (
	"fmt"
	"sync"

	structural "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"sigs.k8s.io/structured-merge-diff/v6/typed"

	"github.com/shopplan/shopplan/internal/input/admission"
)

// schema is that of one kind, as admission and as server-side apply see it.
type schema struct {
	*admission.Schema
	merge typed.ParseableType
}

// schemas returns them by kind.
var schemas = sync.OnceValues(func() (map[string]*schema, error) {
	admitting, err := admission.Schemas()
	byKind := map[string]*schema{}
	for kind, s := range admitting {
		merge, err := mergeType(s.Structure)
		if err != nil {
			return nil, fmt.Errorf("the schema of %s: %w", kind, err)
		}
		byKind[kind] = &schema{s, merge}
	}
	return byKind, err
})

// at returns the schema of the field at a path, or nil.
func (s *schema) at(path []string) *structural.Structural {
	node := s.Structure
	for _, step := range path {
		if property, ok := node.Properties[step]; ok {
			node = &property
		} else if node = node.Items; node == nil {
			return nil
		}
	}
	return node
}
