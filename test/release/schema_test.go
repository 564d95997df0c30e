//go:build release

package release

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/internal/test/must"
)

// schema is the part of JSON Schema that says what a user may write. The CRDs and the chart both use it.
type schema struct {
	Ref                     string `json:"$ref"`
	Type                    oneOrMore
	Format                  string
	Enum                    []json.RawMessage
	Required                []string
	Properties, Definitions map[string]schema
	Items                   *schema
	AnyOf                   []schema
	// AdditionalProperties is a schema or a boolean.
	AdditionalProperties json.RawMessage
}

type oneOrMore []string

func (o *oneOrMore) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	return json.Unmarshal(data, (*[]string)(o))
}

func parse[T any](data []byte) (value T) {
	if err := json.Unmarshal(data, &value); err != nil {
		panic(err)
	}
	return value
}

func readYAML(path string) []byte { return must.Get(yaml.YAMLToJSON(must.Get(os.ReadFile(path)))) }

func (s surface) addSchema(path string, node schema, definitions map[string]schema) {
	if node.Ref != "" {
		node = definitions[strings.TrimPrefix(node.Ref, "#/definitions/")]
	}
	for _, kind := range node.Type {
		if s.add(path, "is", kind); node.Format != "" {
			s.add(path, "has the format", node.Format)
		}
	}
	for _, value := range node.Enum {
		s.add(path, "takes", string(value))
	}
	for name, property := range node.Properties {
		if s.addSchema(path+"."+name, property, definitions); !slices.Contains(node.Required, name) {
			s.add(path+"."+name, "is optional")
		}
	}
	for _, form := range node.AnyOf {
		s.addSchema(path, form, definitions)
	}
	if node.Items != nil {
		s.addSchema(path+"[]", *node.Items, definitions)
	}
	if len(node.AdditionalProperties) > 0 && node.AdditionalProperties[0] == '{' {
		s.addSchema(path+".*", parse[schema](node.AdditionalProperties), definitions)
	}
}

func (s surface) addResources(t *testing.T, tree string) {
	files := must.Get(filepath.Glob(filepath.Join(tree, "config/crd/shopplan.dev_*.yaml")))
	if len(files) == 0 {
		t.Fatalf("%s has no CRDs", tree)
	}
	for _, file := range files {
		crd := parse[apiextensionsv1.CustomResourceDefinition](readYAML(file)).Spec
		for _, name := range append(crd.Names.ShortNames, crd.Names.Plural) {
			s.add("resource:", crd.Names.Kind, "is called", name)
		}
		for _, version := range crd.Versions {
			if version.Name == "v1alpha1" && version.Served {
				s.addSchema("field: "+crd.Names.Kind, parse[schema](must.Get(json.Marshal(version.Schema.OpenAPIV3Schema))), nil)
			}
		}
	}
}

func (s surface) addChart(tree string) {
	values := parse[schema](readYAML(filepath.Join(tree, "charts/shopplan/values.schema.json")))
	s.addSchema("chart value: values", values, values.Definitions)
	s.addJSON("chart default: values", readYAML(filepath.Join(tree, "charts/shopplan/values.yaml")))
}

// addJSON adds the path and type of every value in a document.
func (s surface) addJSON(path string, value json.RawMessage) {
	kind := "number"
	switch value[0] {
	case '{':
		kind = "object"
		for key, member := range parse[map[string]json.RawMessage](value) {
			s.addJSON(path+"."+key, member)
		}
	case '[':
		kind = "array"
		for _, item := range parse[[]json.RawMessage](value) {
			s.addJSON(path+"[]", item)
		}
	case '"':
		kind = "string"
	case 't', 'f':
		kind = "boolean"
	case 'n':
		kind = "null"
	}
	s.add(path, "is", kind)
}
