package columns

import (
	"regexp"
)

// The parts of a header that says whether a step may pause, with its words run together.
const (
	pauseSubject = `^(op|operation|step|job|task)?(is|can|may|must|do|allow)?`
	pauseVerb    = `(be)?(interrupt(ible|able|ed|ions?)?|preempt(ible|able|ive|ion|ed)?|paus(e|es|ed|able|ing)|stop(overnight|atnight)|split(table|able|ting|s)?|` +
		`spans?a?(nights?|shifts?)|unterbrechbar|unterbrechung)((over|across|at)?(night|nights|shifts?))?`
	pauseSuffix = `(allowed|permitted|possible|ok|erlaubt|flag)?$`
)

var (
	mayPause    = regexp.MustCompile(pauseSubject + pauseVerb + pauseSuffix)
	mayNotPause = regexp.MustCompile(pauseSubject + `(no|not|non|un|n?t|never|nicht|keine)` + pauseVerb + pauseSuffix + `|` +
		pauseSubject + pauseVerb + `notallowed$|` +
		pauseSubject + `((run)?(continuous(ly|run)?|nonstop|inonego)|(finish|fit|run)(with)?in((one|a|the|same)?shift|onego))$`)
)

// SpeaksOfPauses reports whether a header fits one of the two fields. A word list would not do, since "no" is a filler elsewhere.
func (h Header) SpeaksOfPauses(f Field) bool {
	if f == Uninterruptible {
		return mayNotPause.MatchString(h.Keys[1])
	}
	// A bare "Split" says as often that the lot has been divided.
	return mayPause.MatchString(h.Keys[1]) && h.Keys[1] != "split" && h.Keys[1] != "splits"
}
