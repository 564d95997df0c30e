package manifest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	utiljson "k8s.io/apimachinery/pkg/util/json"
	utilyaml "k8s.io/apimachinery/pkg/util/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const (
	changesForm = "write a list of changes, such as [{capacity: {group: mill, add: 1}}]"
	jobForm     = "write one order as it stands in a model's jobs, such as {name: WO-99, operations: [{group: mill, time: 90}]}"
)

// ReadChanges reads a list of changes, which may be under the key "changes", as in the output of overtime and quote.
// It returns warnings too. Its error is a [Problems] if the file is at fault.
func ReadChanges(ctx context.Context, path string, stdin io.Reader) ([]v1alpha1.Change, []Problem, error) {
	f, err := readFragment(path, stdin, changesForm)
	if err != nil {
		return nil, nil, err
	}
	list, root := f.value, ""
	if object, ok := f.value.(map[string]any); ok {
		list, root = object["changes"], "changes"
		f.checkBesideChanges(object)
	}
	if _, ok := list.([]any); !ok && list != nil {
		f.add(root, "this is not a list; "+changesForm)
	}
	if len(f.faults) > 0 {
		return nil, f.warnings, f.faults
	}
	changes, err := f.admit(ctx, list, changesPath, root)
	if err == nil && len(changes) == 0 {
		f.warnings = append(f.warnings, Problem{File: f.file.Name, Message: "it holds no changes"})
	}
	return changes, f.warnings, err
}

func (f *fragment) checkBesideChanges(object map[string]any) {
	_, listed := object["changes"]
	_, advice := object["summary"]
	if !listed {
		f.add("", `it is not a list, and has no key "changes"; `+changesForm+`, or begin each change with "- "`)
	}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if listed && !advice && key != "changes" {
			f.add(key, `unknown field; keep only "changes", and indent each change under it`)
		}
	}
}

// ReadJob reads an order that is to be quoted, and so has no due date and has not begun. Its name may be empty.
// It returns warnings too. Its error is a [Problems] if the file is at fault.
func ReadJob(ctx context.Context, path string, stdin io.Reader) (*v1alpha1.Job, []Problem, error) {
	f, err := readFragment(path, stdin, jobForm)
	if err != nil {
		return nil, nil, err
	}
	value, root := f.value, ""
	list, isList := value.([]any)
	if len(list) == 1 {
		value, root = list[0], "[0]"
	}
	job, isObject := value.(map[string]any)
	switch {
	case isList && len(list) != 1:
		f.add("", fmt.Sprintf("it is a list of %d entries, and a quote is for one order; %s", len(list), jobForm))
	case !isObject:
		f.add("", "it holds no order; "+jobForm)
	case job["jobs"] != nil:
		f.add(within(root, "jobs"), "unknown field; leave this line out, and keep the one order that is under it")
	}
	if len(f.faults) > 0 {
		return nil, f.warnings, f.faults
	}
	f.refuseUnquotable(job, root)
	unnamed := job["name"] == nil || job["name"] == ""
	if unnamed {
		job["name"] = "unnamed" // The schema requires one.
	}
	changes, err := f.admit(ctx, []any{map[string]any{"addJob": job}}, changesPath+"[0].addJob", root)
	if err != nil {
		return nil, f.warnings, err
	}
	if unnamed {
		changes[0].AddJob.Name = ""
	}
	return changes[0].AddJob, f.warnings, nil
}

func (f *fragment) refuseUnquotable(job map[string]any, root string) {
	const dated = "a quote finds the date, so leave this out; to ask about a date, name it with --by"
	for field, message := range map[string]string{
		"due": dated, "dueAt": dated,
		"progress": "a quote is for an order that has not begun; leave this out, and list only the steps that are to be done",
	} {
		if job[field] != nil {
			f.add(within(root, field), message)
			delete(job, field)
		}
	}
	if job["onHold"] == true {
		f.add(within(root, "onHold"), "an order on hold is not planned, and so has no date; leave this out")
	}
}

// fragment is a file that holds one part of a resource.
type fragment struct {
	findings
	value    any
	warnings []Problem
}

// readFragment reads a file's only document. form says what that should be.
func readFragment(path string, stdin io.Reader, form string) (*fragment, error) {
	file, err := ReadFile(path, stdin)
	var values []any
	var written []source
	if err == nil {
		values, written, err = documents(file)
	}
	switch {
	case err != nil:
		return nil, Problems{{File: file.Name, Message: err.Error()}}
	case len(values) == 0:
		return nil, Problems{{File: file.Name, Message: "it is empty; " + form}}
	}
	for _, value := range values {
		if object, _ := value.(map[string]any); object["apiVersion"] != nil && object["kind"] != nil {
			return nil, Problems{{File: file.Name, Message: fmt.Sprintf("it holds a whole %.63v, which belongs after -f; here, %s", object["kind"], form)}}
		}
	}
	if len(values) > 1 {
		message := fmt.Sprintf("it has %d documents, and only one can be read; remove any --- between them, and %s", len(values), form)
		return nil, Problems{{File: file.Name, Message: message}}
	}
	f := &fragment{value: values[0]}
	f.document, f.blamed = document{Unstructured: &unstructured.Unstructured{}, file: file}, map[string]bool{}
	if len(written) > 0 {
		f.source = written[0]
	}
	f.source.surprises(func(line int, message string) {
		f.warnings = append(f.warnings, Problem{File: file.Name, Line: line, Message: message})
	})
	if data, _ := json.Marshal(f.value); file.lossy && bytes.ContainsRune(data, '\uFFFD') {
		before, _, _ := bytes.Cut(file.Text, []byte("\uFFFD"))
		return nil, Problems{{File: file.Name, Line: 1 + bytes.Count(before, []byte("\n")), Message: notUTF8}}
	}
	return f, nil
}

// documents decodes those of a file that are not empty, as kubectl would.
func documents(f File) (values []any, written []source, err error) {
	written, syntaxErr := sources(f)
	for decoder := utilyaml.NewYAMLOrJSONDecoder(bytes.NewReader(f.Text), 4096); ; {
		var raw json.RawMessage
		var value any
		if err = decoder.Decode(&raw); err == nil && len(raw) > 0 {
			err = utiljson.Unmarshal(raw, &value)
		}
		switch {
		case errors.Is(err, io.EOF) && syntaxErr != nil && len(values) == 1 && !json.Valid(f.Text):
			// The decoder stops after a list in brackets, and would drop whatever follows.
			return nil, nil, syntaxError(syntaxErr, f.Text)
		case errors.Is(err, io.EOF):
			return values, written, nil
		case err != nil:
			return nil, nil, syntaxError(cmp.Or(syntaxErr, err), f.Text)
		case value != nil:
			values = append(values, value)
		}
	}
}

const changesPath = "spec.whatIf[0].changes"

// admit defaults and validates changes as part of a study. What is at inStudy there is at inFile in the user's file.
func (f *fragment) admit(ctx context.Context, changes any, inStudy, inFile string) ([]v1alpha1.Change, error) {
	byKind, err := schemas()
	if err != nil {
		return nil, err
	}
	s, option := byKind[v1alpha1.SchedulingStudyKind], map[string]any{"name": "file", "changes": changes}
	unknown, errs := s.Admit(ctx, &unstructured.Unstructured{Object: map[string]any{
		"apiVersion": v1alpha1.GroupVersion.String(), "kind": v1alpha1.SchedulingStudyKind, "metadata": map[string]any{"name": "file"},
		"spec": map[string]any{"shopModelRef": map[string]any{"name": "any"}, "whatIf": []any{option}},
	}})
	relative := func(path string) string {
		if rest, ok := strings.CutPrefix(path, inStudy); ok {
			return strings.TrimPrefix(inFile+rest, ".")
		}
		return ""
	}
	for _, path := range unknown {
		message, meant := s.explainUnknown(path)
		f.add(relative(path), message)
		f.blamed[relative(meant)] = meant != ""
	}
	for _, e := range errs {
		// The validator reports a number that is out of its type's range twice, once with no field.
		if written, _ := f.source.at(relative(e.Field)); e.Field != "<nil>" || len(errs) == 1 {
			f.add(relative(e.Field), s.explain(e, written))
		}
	}
	var admitted v1alpha1.WhatIf
	data, _ := json.Marshal(option) // It came from JSON.
	if err := json.Unmarshal(data, &admitted); err != nil && len(f.faults) == 0 {
		f.add("", err.Error())
	}
	if len(f.faults) > 0 {
		slices.SortStableFunc(f.faults, func(a, b Problem) int { return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Field, b.Field)) })
		return nil, f.faults
	}
	return admitted.Changes, nil
}

func within(path, field string) string { return strings.TrimPrefix(path+"."+field, ".") }
