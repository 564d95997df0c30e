package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// Limits on the shape of the records. Keys count those of lists that are passed over.
const (
	maxDepth = 32
	maxKeys  = 4 * maxColumns
)

var (
	// odataMark matches the keys by which OData is known, and annotation those that hold no data.
	odataMark  = regexp.MustCompile(`(^|@)odata\.|^__(metadata|next|count)$|^@(context|nextLink)$`)
	annotation = regexp.MustCompile(`(^|@)odata\.|^__(metadata|deferred|next|count)$|@(context|etag|type|count|(next|delta|edit|navigation)Link)$`)
	// namesOperations matches the keys of the lists that a planner is after.
	namesOperations = regexp.MustCompile(`(?i)operat|^ops$|step|routing|route|task|vorg[aä]e?ng|arbeitsg[aä]e?ng`)
	// isOperation matches those that are operations beyond doubt. A routing or a task may have operations of its own.
	isOperation = regexp.MustCompile(`(?i)operat|^ops$|step`)
)

// key is what the records have shown under one key.
type key struct {
	name, label string
	// inner has the keys of its object, or of the objects in its list, in the order in which they came.
	inner  []*key
	byName map[string]*key
	// hasValue says that it has held something for a cell, and isList that it has held a list of objects.
	hasValue, isList bool
	// hasClock says that one of its /Date()/ values has a time of day.
	hasClock bool
	// column counts from 1, and is 0 if it has none. expanded says that each element of its list gets a row.
	column   int
	expanded bool
	// lastObject is the number of the last object that had it.
	lastObject int
}

func (r *jsonReader) keyIn(parent *key, name string) *key {
	if parent.byName == nil {
		parent.byName = map[string]*key{}
	}
	if parent.byName[name] == nil {
		parent.byName[name] = &key{name: name}
		parent.inner, r.keys = append(parent.inner, parent.byName[name]), r.keys+1
	}
	return parent.byName[name]
}

// learnColumns reads a Frappe report's columns, each of which is an object or a text such as "Order:Link/Work Order:120".
func (r *jsonReader) learnColumns(root *key) {
	for _, column := range r.columns.Array() {
		label, _, _ := strings.Cut(column.Str, ":")
		label = cmp.Or(label, firstText(column, "label", "fieldname", "name"))
		name := cmp.Or(firstText(column, "fieldname"), label)
		for root.byName[name] != nil {
			name += "'" // Rows that are arrays need a key for each place.
		}
		k := r.keyIn(root, name)
		k.label, k.hasValue = label, true
	}
}

func (r *jsonReader) learnRecord(root *key, record gjson.Result) error {
	switch {
	case record.IsObject():
		return r.learn(root, record, 0)
	case !r.columns.Exists() && r.Records[0][0] == '{':
		return errors.New("is an array among objects; export a list of objects, one for each row")
	}
	return nil
}

// learn notes an object's keys. Its error completes a sentence about a record.
func (r *jsonReader) learn(parent *key, object gjson.Result, depth int) error {
	if depth > maxDepth || r.keys > maxKeys {
		return fmt.Errorf("goes past the limit of %d columns or %d levels; export only what is needed", maxColumns, maxDepth)
	}
	r.objects++
	number := r.objects
	// A Frappe child names the document that it is in, which would be read as the assembly that an order feeds.
	frappeChild := depth > 0 && object.Get("parentfield").Exists()
	for name, value := range object.ForEach {
		if err := checkInnerList(object, name.Str, value); err != nil {
			return err
		}
		if r.holdsNoData(name.Str, value) || frappeChild && slices.Contains([]string{"parent", "parentfield", "parenttype"}, name.Str) {
			continue
		}
		k := r.keyIn(parent, name.Str)
		if k.lastObject == number {
			return fmt.Errorf("has the key %q twice; give each column a name of its own", k.name)
		}
		k.lastObject = number
		if err := r.learnValue(k, unwrapList(value), depth); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) holdsNoData(name string, value gjson.Result) bool {
	if value.IsObject() && value.Get("__deferred").Exists() {
		return true
	}
	return strings.ContainsAny(name, "@_.") && (annotation.MatchString(name) || r.odata && name[0] == '@')
}

func (r *jsonReader) learnValue(k *key, value gjson.Result, depth int) error {
	switch {
	case value.IsObject():
		return r.learn(k, value, depth+1)
	case isListOfObjects(value):
		k.isList = true
		for _, element := range value.ForEach {
			if !element.IsObject() {
				return fmt.Errorf("has both objects and bare values under %q; export only objects there", k.name)
			}
			if err := r.learn(k, element, depth+1); err != nil {
				return err
			}
		}
	default:
		k.hasValue = k.hasValue || value.Type != gjson.Null && (!value.IsArray() || value.Get("0").Exists())
		k.hasClock = k.hasClock || hasClock(value.Str)
	}
	return nil
}

func isListOfObjects(value gjson.Result) bool { return value.IsArray() && value.Get("0").IsObject() }

// unwrapList takes an expanded list of OData 2 out of the object that it comes in.
func unwrapList(value gjson.Result) gjson.Result {
	if value.IsObject() && value.Get("results").IsArray() {
		if !slices.ContainsFunc(members(value), func(m member) bool { return m.key != "results" && !annotation.MatchString(m.key) }) {
			return value.Get("results")
		}
	}
	return value
}

// checkInnerList refuses a list inside a record of which OData has sent only the first page.
func checkInnerList(object gjson.Result, name string, value gjson.Result) error {
	var said Paging
	list, about, annotates := strings.Cut(name, "@")
	switch {
	case annotates && list != "":
		if said.Note("@"+about, value.String()); said.Total > 0 {
			value = object.Get(gjson.Escape(list))
		}
	case value.IsObject() && value.Get("results").IsArray():
		said, value = openEnvelope(value).Paging, value.Get("results")
	}
	if said.Continues() || said.Total > 0 && value.IsArray() && int64(said.Total) > value.Get("#").Int() {
		return fmt.Errorf("has only the first page of %q; fetch those as a source of their own, without $expand", list)
	}
	return nil
}

// layOut gives columns to a record's keys, and then to those of the one list in it whose elements become rows.
func (r *jsonReader) layOut(root *key) error {
	for level := root; level != nil; {
		outer := slices.Clone(r.headers)
		lists := r.addColumns(level, "", func(header string) string {
			if slices.ContainsFunc(outer, func(c Cell) bool { return strings.EqualFold(c.Text, clean(header)) }) {
				return elementName(level.name) + " " + header
			}
			return header
		})
		next, err := chooseList(level, lists)
		if err != nil {
			return err
		}
		if next != nil {
			next.expanded = true
			r.notes = append(r.notes, fmt.Sprintf("Each element of %q is a row, with the fields around it repeated.", next.name))
		}
		if passed := keyNames(slices.DeleteFunc(lists, func(k *key) bool { return k == next })); passed != nil {
			r.notes = append(r.notes, fmt.Sprintf("Of the lists in its records, %s passed over.", namesAre(passed)))
		}
		level = next
	}
	return nil
}

// addColumns flattens objects into headers such as "workCenter.name", and returns the lists that it meets.
func (r *jsonReader) addColumns(parent *key, path string, distinct func(string) string) (lists []*key) {
	for _, k := range parent.inner {
		if k.hasValue || k.inner == nil && !k.isList {
			r.headers = append(r.headers, textCell(distinct(path+cmp.Or(k.label, k.name))))
			k.column = len(r.headers)
		}
		if k.isList {
			lists = append(lists, k)
		} else {
			lists = append(lists, r.addColumns(k, path+k.name+".", distinct)...)
		}
	}
	return lists
}

// chooseList returns the list whose elements become rows. One inside an operation, such as its parts, would repeat the operation.
func chooseList(level *key, lists []*key) (chosen *key, err error) {
	operations := slices.DeleteFunc(slices.Clone(lists), func(k *key) bool { return !namesOperations.MatchString(k.name) })
	switch {
	case len(operations) == 1 && !isOperation.MatchString(level.name):
		chosen = operations[0]
	case lists == nil || namesOperations.MatchString(level.name):
	case len(lists) == 1:
		chosen = lists[0]
	default:
		err = fmt.Errorf("%s lists in its records, and only one can become rows; export only the one with the operations", namesAre(keyNames(lists)))
	}
	return chosen, err
}

func keyNames(keys []*key) (names []string) {
	for _, k := range keys {
		names = append(names, k.name)
	}
	return names
}

// elementName is what one element of a list is called, to tell its "status" from that of the record around it.
func elementName(list string) string {
	if namesOperations.MatchString(list) {
		return "operation"
	}
	return strings.TrimSuffix(strings.TrimPrefix(list, "to_"), "s")
}
