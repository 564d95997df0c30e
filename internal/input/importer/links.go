package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// link is a cell that names the jobs which its row's job waits for, or is a part of.
type link struct {
	record
	field field
}

func (r record) learnLinks(j *job) {
	for _, f := range []field{afterField, parentField} {
		if !r.cell(f).Missing() && !slices.ContainsFunc(j.links[max(0, len(j.links)-2):], func(l link) bool { return l.field == f && l.text(f) == r.text(f) }) {
			j.links = append(j.links, link{r, f})
		}
	}
}

// jobs returns the names in a link's cell. A job's name is taken whole, even with a comma in it.
func (l link) jobs() []string {
	if l.im.jobs.byName[l.text(l.field)] != nil {
		return []string{l.text(l.field)}
	}
	return l.list(l.field)
}

// linkJobs settles which jobs wait for which, and which are on hold.
func (im *importer) linkJobs() {
	doubtful := im.doubtfulLinks()
	for _, j := range im.jobs.all {
		for _, l := range j.links {
			if !doubtful[l.t] || l.field != afterField {
				im.follow(j, l)
			}
		}
	}
	for _, pair := range im.After {
		for _, name := range split(pair.Value) {
			if j, part := im.knownJob("--after", pair.Name), im.knownJob("--after", name); j != nil && part != nil {
				im.join(j, part)
			}
		}
	}
	for _, name := range im.Holds {
		if j := im.knownJob("--hold", name); j != nil {
			j.held = true
		}
	}
}

// doubtfulLinks finds the tables whose column with a loose header, such as Predecessor, names steps or parts and not orders.
func (im *importer) doubtfulLinks() map[*table]bool {
	doubtful := map[*table]bool{}
	for _, j := range im.jobs.all {
		for _, l := range j.links {
			c := l.t.columns[afterField]
			if l.field != afterField || c.asked || c.rank(afterField) < 2 {
				continue
			}
			for _, name := range l.jobs() {
				number, err := strconv.ParseFloat(name, 64)
				if im.jobs.byName[name] == nil && im.leftOut[name] == "" || err == nil && slices.ContainsFunc(j.steps, func(s step) bool { return s.order != nil && *s.order == number }) {
					doubtful[l.t] = true
					im.note(fmt.Sprintf("%s: %q is passed over, as not all that it names are other orders; if it lists the orders that one waits for, give %s.", l.t, c.text, asField(afterField, c.header)))
				}
			}
		}
	}
	return doubtful
}

func (im *importer) follow(j *job, l link) {
	for _, name := range l.jobs() {
		switch other := im.jobs.byName[name]; {
		case other == j && l.field == parentField: // A top order is often its own parent.
		case other != nil && l.field == parentField:
			im.join(other, j)
		case other != nil:
			im.join(j, other)
		case im.leftOut[name] != "" && l.field == afterField:
			im.note(fmt.Sprintf("Job %q does not wait for %q, which is %s.", j.name, name, im.leftOut[name]))
		case l.field == parentField:
			im.note(fmt.Sprintf("%s: where %q names no order of these files, nothing waits for the row's order.", l.t, l.t.columns[parentField].text))
		case im.AbsentPartsDone:
			im.note("An order that another waits for, and that the files lack, is taken as finished.")
		default:
			l.ask(fmt.Sprintf("job %q waits for %q, which no file has; correct the name, or if the export leaves finished orders out give --absent-parts-done", j.name, name))
		}
	}
}

// join has a job wait for a part. One that has begun evidently waits no longer.
func (im *importer) join(j, part *job) {
	begun := slices.ContainsFunc(j.steps, func(s step) bool { return s.state != open })
	finished := !slices.ContainsFunc(part.steps, func(s step) bool { return s.state != done })
	switch {
	case begun && !finished:
		part.due = cmp.Or(part.due, j.due)
		im.note(fmt.Sprintf("Job %q has begun, so it is not taken to wait for %q, which has not ended.", j.name, part.name))
	case !slices.Contains(j.parts, part):
		j.parts, part.fed = append(j.parts, part), true
	}
}

func (im *importer) knownJob(flag, name string) *job {
	if im.jobs.byName[name] == nil && im.leftOut[name] == "" {
		im.stale(fmt.Sprintf("%s: no file has a job %q; correct the name", flag, name))
	}
	return im.jobs.byName[name]
}
