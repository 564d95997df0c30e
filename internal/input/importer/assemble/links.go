package assemble

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// linked returns the names in a link's cell. A job's name is taken whole, even with a comma in it.
func (asm *assembler) linked(l rows.Link) []string {
	if asm.Jobs.ByName[l.Text] != nil {
		return []string{l.Text}
	}
	return asm.withLines(words.Split(l.Text))
}

// withLines puts an order's jobs in the place of its number, where it is parted into lines.
func (asm *assembler) withLines(names []string) (all []string) {
	for _, name := range names {
		if lines := asm.Lines[name]; lines != nil {
			all = append(all, lines...)
		} else {
			all = append(all, name)
		}
	}
	return all
}

// linkJobs settles which jobs wait for which, and which are on hold.
func (asm *assembler) linkJobs() {
	doubtful := asm.doubtfulLinks()
	for _, j := range asm.Jobs.All {
		for _, l := range j.Links {
			if !doubtful[l.Table] || l.Field != columns.After {
				asm.follow(j, l)
			}
		}
	}
	asm.linkAssemblies()
	for _, pair := range asm.flags.After {
		for _, name := range words.Split(pair.Value) {
			if j, part := asm.knownJob("--after", pair.Name), asm.knownJob("--after", name); j != nil && part != nil {
				asm.join(j, part)
			}
		}
	}
	for _, name := range asm.withLines(asm.flags.Holds) {
		if j := asm.knownJob("--hold", name); j != nil {
			j.Held = true
		}
	}
	for _, j := range asm.Jobs.All {
		if j.Branches != nil {
			asm.linkBranches(j)
		}
	}
}

// doubtfulLinks finds the tables whose column with a loose header, such as Predecessor, names steps or parts and not orders.
func (asm *assembler) doubtfulLinks() map[*columns.Table]bool {
	doubtful := map[*columns.Table]bool{}
	for _, j := range asm.Jobs.All {
		for _, l := range j.Links {
			c := l.Table.Column(columns.After)
			if l.Field != columns.After || c.Asked || c.Rank(columns.After) < 2 {
				continue
			}
			for _, name := range asm.linked(l) {
				number, err := strconv.ParseFloat(name, 64)
				if asm.Jobs.ByName[name] == nil && asm.LeftOut[name] == "" || err == nil &&
					slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return s.Order != nil && *s.Order == number }) {
					doubtful[l.Table] = true
					asm.Note("%s: %q is passed over, as not all that it names are other orders; if it lists the orders that one waits for, give %s.", l.Table, c.Text,
						columns.AsField(columns.After, c.Header))
				}
			}
		}
	}
	return doubtful
}

func (asm *assembler) follow(j *rows.Job, l rows.Link) {
	for _, name := range asm.linked(l) {
		switch other := asm.Jobs.ByName[name]; {
		case other == j && l.Field == columns.Parent: // A top order is often its own parent.
		case other != nil && l.Field == columns.Parent:
			asm.join(other, j)
		case other != nil:
			asm.join(j, other)
		case asm.LeftOut[name] != "" && l.Field == columns.After:
			asm.Note("Job %q does not wait for %q, which is %s.", j.Name, name, asm.LeftOut[name])
		case l.Field == columns.Parent:
			asm.Note("%s: where %q names no order of these files, nothing waits for the row's order.", l.Table, l.Table.Column(columns.Parent).Text)
		case asm.flags.AbsentPartsDone:
			asm.Note("An order that another waits for, and that the files lack, is taken as finished.")
		default:
			asm.Ask(l.At, "job %q waits for %q, which no file has; correct the name, or if the export leaves finished orders out give %s", j.Name, name,
				notes.Option("absent-parts-done", ""))
		}
	}
}

// join has a job wait for a part. One that has begun evidently waits no longer.
func (asm *assembler) join(j, part *rows.Job) {
	begun := slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return s.State != status.Open })
	finished := !slices.ContainsFunc(part.Steps, func(s rows.Step) bool { return s.State != status.Done })
	switch {
	case begun && !finished:
		part.Due = cmp.Or(part.Due, j.Due)
		asm.Note("Job %q has begun, so it is not taken to wait for %q, which has not ended.", j.Name, part.Name)
	case !slices.Contains(j.Parts, part):
		j.Parts, part.Fed = append(j.Parts, part), true
	}
}

func (asm *assembler) knownJob(flag, name string) *rows.Job {
	if asm.Jobs.ByName[name] == nil && asm.LeftOut[name] == "" {
		asm.Stale("%s: no file has a job %q; correct the name", flag, name)
	}
	return asm.Jobs.ByName[name]
}

// linkAssemblies has each order's final assembly wait for its others, if its lines are those.
func (asm *assembler) linkAssemblies() {
	t := asm.Source.Only(columns.OperationsRole)
	if t == nil || !columns.OfAssemblies.MatchString(words.Spaced(t.Column(columns.Line).Text)) {
		return
	}
	asm.Note("Each order's assembly 0 waits for its others, which are taken not to wait for each other.")
	for _, order := range slices.Sorted(maps.Keys(asm.Lines)) {
		for _, name := range asm.Lines[order] {
			if final, part := asm.Jobs.ByName[order+"/0"], asm.Jobs.ByName[name]; final != nil && part != nil && part != final {
				if asm.join(final, part); part.Fed {
					part.Due.Value = nil
				}
			}
		}
	}
}
