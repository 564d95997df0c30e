package columns

import (
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// system is an ERP whose exports need knowledge that their headers do not give. Headers are written as [systemKeys] writes them.
type system struct {
	name string
	// marks are distinctive headers. A table must have two of them, or as many as least says.
	marks string
	least int
	// headers gives the plain English for technical names, and for headers that mean something else here.
	headers map[string]string
	// beside has headers that make some others needless.
	beside map[string]string
	// values gives what the codes in a field's cells mean, as --value does.
	values map[Field]map[string]string
}

// needless is the meaning of a column that has no bearing on the work.
const needless = "needless"

// systemKeys runs a header's words together, with and without the name of its table, and without an index such as "_0".
func systemKeys(h Header) [2]string {
	text := strings.TrimSuffix(h.Text, "_0")
	return [2]string{words.Squeezed(text), words.Squeezed(text[strings.LastIndexAny(text, "_.~-")+1:])}
}

func hasKey(headers []Header, key string) bool {
	return slices.ContainsFunc(headers, func(h Header) bool { return h.systemKeys[0] == key || h.systemKeys[1] == key })
}

// systemOf returns the system that some headers are from, or nil.
func systemOf(headers []Header) *system {
	for _, s := range systems {
		marks := slices.DeleteFunc(strings.Fields(s.marks), func(mark string) bool { return !hasKey(headers, mark) })
		if len(marks) >= max(2, s.least) {
			return s
		}
	}
	return nil
}

// meaning returns the plain English for one of a table's headers, or "".
func (s *system) meaning(h Header, all []Header) string {
	if s == nil {
		return ""
	}
	for _, key := range h.systemKeys {
		for better, others := range s.beside {
			if hasKey(all, better) && slices.Contains(strings.Fields(others), key) {
				return needless
			}
		}
		if english := s.headers[key]; english != "" {
			return english
		}
	}
	return ""
}

// adoptSystem gives the codes of a table's system their meanings, where --value has not.
func (ex *Export) adoptSystem(t *Table) {
	if t.system == nil {
		return
	}
	ex.Note("%s: its headers are those of %s, whose names and codes are known; --column and --value go before them.", t, t.system.name)
	for f, meanings := range t.system.values {
		if f == BaseQuantity && t.Column(f).English == "" {
			continue
		}
		if ex.values[f] == nil {
			ex.values[f] = map[string]string{}
		}
		for word, meaning := range meanings {
			if _, given := ex.values[f][word]; !given {
				ex.values[f][word] = meaning
			}
		}
	}
}
