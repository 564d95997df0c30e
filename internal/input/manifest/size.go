package manifest

import (
	"encoding/json"
	"fmt"

	structural "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/kube-openapi/pkg/schemaconv"
	"k8s.io/kube-openapi/pkg/validation/spec"
	smd "sigs.k8s.io/structured-merge-diff/v6/schema"
	"sigs.k8s.io/structured-merge-diff/v6/typed"
)

const (
	// clientApplyBytes is the limit on annotations, where client-side apply keeps its copy of an object.
	clientApplyBytes = 256 << 10
	// mostBytes is the limit on an object as it is written.
	mostBytes = 1400 << 10
	// storedBytes leaves room, within etcd's 1.5 MiB, for status and for what a cluster adds to the metadata.
	storedBytes = 1520 << 10
)

// checkSize takes the defaulted object, with the size that it was sent in and that of the record of who set which field.
func (r *reader) checkSize(f *findings, sent, owners int) {
	data, _ := json.Marshal(f.Object) // It came from JSON.
	switch stored := len(data) + owners; {
	case sent > mostBytes:
		r.TooLarge = true
		f.add("", fmt.Sprintf("it takes %d KiB and the limit is %d KiB; shorten the names or split the shop", sent>>10, mostBytes>>10))
	case stored > storedBytes:
		r.TooLarge = true
		r.Unstorable = append(r.Unstorable, f.problem("", fmt.Sprintf(
			"with its defaults, and the record of who set which field, it takes %d KiB, and a cluster stores at most %d KiB; shorten the names or split the shop", stored>>10, storedBytes>>10)))
	case sent > clientApplyBytes-1024:
		r.Warnings = append(r.Warnings, f.problem("", fmt.Sprintf("at %d KiB it is too large for a plain kubectl apply; use kubectl apply --server-side", sent>>10)))
	}
}

// mergeType is a schema as server-side apply sees it.
func mergeType(s *structural.Structural) (typed.ParseableType, error) {
	types, err := schemaconv.ToSchemaFromOpenAPI(map[string]*spec.Schema{"object": s.ToKubeOpenAPI()}, true)
	if err != nil {
		return typed.ParseableType{}, err
	}
	return (&typed.Parser{Schema: smd.Schema{Types: types.Types}}).Type("object"), nil
}

// ownershipBytes is the size of the managedFields that applying an object gives it. It is 0 for one with faults of type, which are reported as such.
func (s *schema) ownershipBytes(u *unstructured.Unstructured) int {
	value, err := s.merge.FromUnstructured(u.Object)
	if err != nil {
		return 0
	}
	fields, err := value.ToFieldSet()
	if err != nil {
		return 0
	}
	text, _ := fields.ToJSON() // It writes to memory.
	escaped, _ := json.Marshal(json.RawMessage(text))
	return len(escaped)
}
