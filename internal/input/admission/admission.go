// Package admission prunes, defaults and validates resources with the API server's own code, and no server.
package admission

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	structural "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/defaulting"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/listtype"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/objectmeta"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/pruning"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/validation"
	metavalidation "k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/validation/field"
	celconfig "k8s.io/apiserver/pkg/apis/cel"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/config/crd"
)

// Schema admits objects of one kind.
type Schema struct {
	Structure *structural.Structural
	openAPI   validation.SchemaValidator
	rules     *cel.Validator
}

// Schemas returns the embedded CRDs' schemas by kind.
var Schemas = sync.OnceValues(func() (map[string]*Schema, error) {
	files, err := fs.Glob(crd.Files, "*.yaml")
	byKind := map[string]*Schema{}
	for _, file := range files {
		kind, s, err := loadSchema(file)
		if err != nil {
			return nil, fmt.Errorf("embedded %s: %w", file, err)
		}
		byKind[kind] = s
	}
	return byKind, err
})

func loadSchema(file string) (kind string, s *Schema, err error) {
	data, err := crd.Files.ReadFile(file)
	if err != nil {
		return "", nil, err
	}
	var definition apiextensionsv1.CustomResourceDefinition
	if err := yaml.Unmarshal(data, &definition); err != nil {
		return "", nil, err
	}
	var props apiextensions.JSONSchemaProps
	if err := apiextensionsv1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(definition.Spec.Versions[0].Schema.OpenAPIV3Schema, &props, nil); err != nil {
		return "", nil, err
	}
	s = &Schema{}
	if s.Structure, err = structural.NewStructural(&props); err != nil {
		return "", nil, err
	}
	s.rules = cel.NewValidator(s.Structure, true, celconfig.PerCallLimit)
	s.openAPI, _, err = validation.NewSchemaValidator(&props)
	return definition.Spec.Names.Kind, s, err
}

// Admit prunes, defaults and validates an object in place. It returns the paths of the unknown fields, and the other faults.
func (s *Schema) Admit(ctx context.Context, u *unstructured.Unstructured) (unknown []string, errs field.ErrorList) {
	delete(u.Object, "status") // A cluster ignores it too.
	unknown, errs = admitMetadata(u)
	unknown = append(unknown, pruning.PruneWithOptions(u.Object, s.Structure, true, structural.UnknownFieldPathOptions{TrackUnknownFieldPaths: true})...)
	defaulting.PruneNonNullableNullsWithoutDefaults(u.Object, s.Structure)
	defaulting.Default(u.Object, s.Structure)
	errs = append(errs, validation.ValidateCustomResource(nil, u.Object, s.openAPI)...)
	errs = append(errs, listtype.ValidateListSetsAndMaps(nil, s.Structure, u.Object)...)
	// The rules assume values of the right type and size. Unlike a cluster, go on past other faults.
	if !slices.ContainsFunc(errs, func(e *field.Error) bool {
		return slices.Contains([]field.ErrorType{field.ErrorTypeTypeInvalid, field.ErrorTypeTooMany, field.ErrorTypeTooLong}, e.Type)
	}) {
		broken, _ := s.rules.Validate(ctx, nil, s.Structure, u.Object, nil, celconfig.RuntimeCELCostBudget)
		if len(errs) > 0 {
			broken = slices.DeleteFunc(broken, readsMissingField)
		}
		errs = append(errs, broken...)
	}
	return unknown, errs
}

func admitMetadata(u *unstructured.Unstructured) (unknown []string, errs field.ErrorList) {
	path := field.NewPath("metadata")
	meta, found, unknown, err := objectmeta.GetObjectMetaWithOptions(u.Object, objectmeta.ObjectMetaOptions{ReturnUnknownFieldPaths: true})
	if err != nil {
		if name, ok, _ := unstructured.NestedFieldNoCopy(u.Object, "metadata", "name"); ok && u.GetName() == "" {
			return nil, field.ErrorList{field.TypeInvalid(path.Child("name"), name, "must be of type string")}
		}
		return nil, field.ErrorList{field.Invalid(path, field.OmitValueType{}, err.Error()+"; quote values that look like numbers")}
	}
	if !found {
		meta = &metav1.ObjectMeta{}
	}
	meta.ManagedFields = nil
	return unknown, metavalidation.ValidateObjectMeta(meta, meta.Namespace != "", metavalidation.NameIsDNSSubdomain, path)
}

// readsMissingField reports whether a rule failed only because a required field, already reported, is absent.
func readsMissingField(e *field.Error) bool { return strings.Contains(e.Detail, "no such key") }
