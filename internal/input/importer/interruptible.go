package importer

import (
	"regexp"

	"k8s.io/utils/ptr"
)

// The parts of a header that says whether a step may pause, with its words run together.
const (
	pauseSubject = `^(op|operation|step|job|task)?(is|can|may|must|do|allow)?`
	pauseVerb    = `(be)?(interrupt(ible|able|ed|ions?)?|preempt(ible|able|ive|ion|ed)?|paus(e|es|ed|able|ing)|split(table|able|ting|s)?|` +
		`spans?a?(nights?|shifts?)|unterbrechbar|unterbrechung)((over|across|at)?(night|nights|shifts?))?`
	pauseSuffix = `(allowed|permitted|possible|ok|erlaubt|flag)?$`
)

var (
	mayPause    = regexp.MustCompile(pauseSubject + pauseVerb + pauseSuffix)
	mayNotPause = regexp.MustCompile(pauseSubject + `(no|not|non|un|n?t|never|nicht|keine)` + pauseVerb + pauseSuffix + `|` +
		pauseSubject + pauseVerb + `notallowed$|` +
		pauseSubject + `((run)?(continuous(ly|run)?|nonstop|inonego)|(finish|fit|run)(with)?in(one|a|the|same)?shift)$`)
)

// speaksOfPauses reports whether a header fits one of the two fields. A word list would not do, since "no" is a filler elsewhere.
func (h header) speaksOfPauses(f field) bool {
	if f == uninterruptibleField {
		return mayNotPause.MatchString(h.keys[1])
	}
	// A bare "Split" says as often that the lot has been divided.
	return mayPause.MatchString(h.keys[1]) && h.keys[1] != "split" && h.keys[1] != "splits"
}

// interruptible reads whether a row's step, or its group's steps, may pause. It is nil if the row does not say.
func (r record) interruptible() *bool {
	for _, f := range []field{uninterruptibleField, interruptibleField} {
		if answer := r.yesOrNo(f); answer != nil {
			inverted := f == uninterruptibleField || r.t.columns[f].speaksOfPauses(uninterruptibleField)
			return new(*answer != inverted)
		}
	}
	return nil
}

// ownInterruptible returns what a step says, unless its group says the same. Past orders are read without their groups' table.
func (im *importer) ownInterruptible(s step) *bool {
	group := ptr.Deref(im.groups.get(s.group).Interruptible, true)
	if ptr.Equal(s.interruptible, &group) && len(s.alternatives) == 0 && !im.past {
		return nil
	}
	return s.interruptible
}
