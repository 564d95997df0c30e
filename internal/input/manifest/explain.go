package manifest

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	structural "k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"github.com/shopplan/shopplan/internal/text/suggest"
)

var metadataFields = []string{"name", "namespace", "labels", "annotations"}

// explainUnknown says what an unknown field was probably meant to be, and returns that field's path.
func (s *schema) explainUnknown(path string) (message, meant string) {
	parts := steps(path)
	if len(parts) == 0 {
		return "unknown field", ""
	}
	name, parent := parts[len(parts)-1], parts[:len(parts)-1]
	if change := strings.TrimSuffix(path, "."+name); changeField.MatchString(change) {
		return unknownKind(name, s.at(parent)), change // That the change is then empty is no second fault.
	}
	var known, likely []string
	if slices.Equal(parent, []string{"metadata"}) {
		known = metadataFields
	} else if node := s.at(parent); node != nil {
		known = slices.Sorted(maps.Keys(node.Properties))
		// Of the fields that have the word in them, "model" is likelier meant for the one that is required.
		if v := node.ValueValidation; v != nil {
			if i := slices.IndexFunc(v.Required, func(field string) bool {
				return len(name) > 3 && strings.Contains(strings.ToLower(field), strings.ToLower(name))
			}); i >= 0 {
				likely = v.Required[i : i+1]
			}
		}
	}
	if _, err := strconv.Atoi(name); err == nil {
		return "unknown field; a comma has split a number, so write it like 1250.5", ""
	}
	for _, sibling := range known {
		if s.at(append(slices.Clone(parent), sibling, name)) != nil && s.at(append(slices.Clone(parent), sibling)).Items == nil {
			return fmt.Sprintf("unknown field; it belongs under %s", sibling), ""
		}
	}
	if likely == nil {
		likely = known
	}
	if closest, ok := suggest.Closest(name, likely); ok {
		return fmt.Sprintf("unknown field; did you mean %q?", closest), strings.TrimSuffix(path, name) + closest
	}
	return "unknown field; the fields here are " + strings.Join(known, ", "), ""
}

var (
	bodyPrefix    = regexp.MustCompile(`^\S* ?in body `)
	quantityField = regexp.MustCompile(`^spec\.execution\.resources\.(requests|limits)\.`)
	wantedType    = regexp.MustCompile(`must be of type ([\w-]+)`)
	// meanings is how a planner would say each of JSON's types.
	meanings = map[string]string{
		"string": "text", "number": "a plain number such as 12.5, with no quotes, unit or comma", "integer": "a whole number",
		"int32": "a whole number of at most nine digits", "int64": "a whole number of at most 18 digits",
		"date-time": "a date and time with its offset, such as 2026-12-21T06:00:00+01:00", "date": "a date such as 2026-12-24",
		"boolean": "true or false", "array": "a list", "object": "a set of named fields",
	}
)

// explain rewrites one of the API server's errors so that it names the cure.
func (s *schema) explain(e *field.Error, written source) string {
	spelling, isScalar := written.scalar()
	node := s.at(steps(e.Field))
	detail := bodyPrefix.ReplaceAllString(e.Detail, "")
	if message := explainWhatIf(e, node); message != "" {
		return message
	}
	switch wanted := wantedType.FindStringSubmatch(detail); {
	case isScalar && quantityField.MatchString(e.Field):
		return fmt.Sprintf("write %s as a quantity, such as 500m, 2 or 1Gi", spelling)
	case wanted != nil && wanted[1] == "string" && isScalar && written.node.Tag != "!!null":
		return fmt.Sprintf("YAML does not read %s as text; put it in quotes: %q", spelling, spelling)
	case wanted != nil && wanted[1] == "date-time" && nearlyADate.MatchString(spelling):
		return fmt.Sprintf("write %q as %s, with a T and your own offset from UTC", spelling, asDateTime(spelling))
	case wanted != nil && wanted[1] == "object" && isScalar && node != nil && len(node.Properties) > 0:
		return fmt.Sprintf("must be %s (%s), not %q", meanings["object"], strings.Join(slices.Sorted(maps.Keys(node.Properties)), ", "), spelling)
	case wanted != nil && meanings[wanted[1]] != "" && isScalar:
		return fmt.Sprintf("must be %s, not %q", meanings[wanted[1]], spelling)
	case wanted != nil && meanings[wanted[1]] != "":
		return "must be " + meanings[wanted[1]]
	case e.Type == field.ErrorTypeRequired && node != nil && node.Description != "":
		return "missing; add it. " + strings.Join(strings.Fields(node.Description), " ")
	case e.Type == field.ErrorTypeRequired:
		return "missing; add it"
	case e.Type == field.ErrorTypeDuplicate:
		name, _ := written.at("name")
		spelling, _ = name.scalar()
		return fmt.Sprintf("the name %q is used twice; give each its own", spelling)
	case e.Type == field.ErrorTypeTooMany:
		return fmt.Sprintf("has %v entries, past the limit: it %s", e.BadValue, detail)
	case e.Type == field.ErrorTypeNotSupported && node != nil:
		return unknownChoice(fmt.Sprint(e.BadValue), choices(node))
	case isScalar && strings.HasPrefix(detail, "should"):
		return fmt.Sprintf("%q %s", spelling, detail)
	}
	return detail
}

var nearlyADate = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d)(:\d\d)? ?(Z|[-+]\d\d:\d\d)?$`)

func asDateTime(text string) string {
	parts := nearlyADate.FindStringSubmatch(text)
	return parts[1] + "T" + parts[2] + cmp.Or(parts[3], ":00") + cmp.Or(parts[4], "+01:00")
}

func choices(node *structural.Structural) (all []string) {
	for _, choice := range node.ValueValidation.Enum {
		all = append(all, fmt.Sprint(choice.Object))
	}
	return all
}

func unknownChoice(value string, choices []string) string {
	if closest, ok := suggest.Closest(value, choices); ok {
		return fmt.Sprintf("unknown value %q; did you mean %q?", value, closest)
	}
	return fmt.Sprintf("unknown value %q; choose from %s", value, strings.Join(choices, ", "))
}

// saidOfEachJob reports whether a rule on all jobs has found what the model's own checks report job by job.
func saidOfEachJob(e *field.Error) bool {
	return e.Field == "spec.jobs" && strings.Contains(e.Detail, "dueAt")
}

// syntaxCure names the likeliest cause of a syntax error. The first two come from pasting out of a web page.
func syntaxCure(text []byte) string {
	switch {
	case bytes.Contains(text, []byte("```")):
		return "remove the lines with ```"
	case bytes.ContainsRune(text, '\u00a0'):
		return "the file has non-breaking spaces, so replace them with plain ones"
	}
	return "check the indentation (spaces, not tabs), quotes and brackets"
}
