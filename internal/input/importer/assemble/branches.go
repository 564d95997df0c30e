package assemble

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// A job's steps are done one after another. So an order with steps side by side becomes several jobs, each of which waits for those before it.

// branch parts such orders. The job with the last step keeps the order's name.
func (asm *assembler) branch() {
	for _, j := range slices.Clone(asm.Jobs.All) {
		if !slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return s.Parallel || s.Next != nil || s.Previous != nil }) {
			continue
		}
		before := predecessors(j.Steps)
		chains, ok := chainsOf(before)
		if !ok {
			asm.Fail(j.At, "the steps of job %q follow each other in a circle; correct them, or drop the columns with --column nextStep= --column previousStep=", j.Name)
			continue
		}
		asm.part(j, chains, before)
	}
}

// predecessors lists for each step those that it follows: the ones that rows name, or else all with the number before its own.
func predecessors(steps []rows.Step) [][]int {
	before, named := make([][]int, len(steps)), false
	names := func(listed []string, s rows.Step) bool {
		return slices.ContainsFunc(listed, func(name string) bool {
			return name == s.Label || slices.Contains(s.Names, name) || s.Order != nil && words.IsStepNumber(name) && ptr.Equal(words.TrailingNumber(name), s.Order)
		})
	}
	for i, s := range steps {
		for k, other := range steps {
			if k != i && (names(s.Previous, other) || names(other.Next, s)) {
				before[i], named = append(before[i], k), true
			}
		}
	}
	var earlier, current []int
	for i, s := range steps {
		if !s.Parallel {
			earlier, current = current, nil
		}
		// A step that names one which the export has left out, or that such a one named, keeps its place.
		gone := len(s.Previous) > 0 || i > 0 && len(steps[i-1].Next) > 0 && !slices.ContainsFunc(steps, func(next rows.Step) bool { return names(steps[i-1].Next, next) })
		if current = append(current, i); before[i] == nil && (!named || gone && !sharesPrevious(steps[:i], s)) {
			before[i] = earlier
		}
	}
	return before
}

func sharesPrevious(earlier []rows.Step, s rows.Step) bool {
	return s.Previous != nil && slices.ContainsFunc(earlier, func(other rows.Step) bool { return slices.Equal(other.Previous, s.Previous) })
}

// chainsOf gathers steps into unbranched chains, each after all that it waits for. It is not ok if there is a circle.
func chainsOf(before [][]int) (chains [][]int, ok bool) {
	followers, chainOf := make([]int, len(before)), map[int]int{}
	for _, k := range slices.Concat(before...) {
		followers[k]++
	}
	unplaced := func(i int) bool { _, placed := chainOf[i]; return !placed }
	for len(chainOf) < len(before) {
		placed := len(chainOf)
		for i, waits := range before {
			switch {
			case !unplaced(i) || slices.ContainsFunc(waits, unplaced):
			case len(waits) == 1 && followers[waits[0]] == 1:
				chainOf[i] = chainOf[waits[0]]
				chains[chainOf[i]] = append(chains[chainOf[i]], i)
			default:
				chainOf[i], chains = len(chains), append(chains, []int{i})
			}
		}
		if len(chainOf) == placed {
			return nil, false
		}
	}
	return chains, true
}

// part makes a job of each chain.
func (asm *assembler) part(j *rows.Job, chains, before [][]int) {
	order, jobOf := *j, map[int]*rows.Job{}
	markCompleted(&order)
	order.Completed.Value = nil
	var branches []*rows.Job
	for c, chain := range chains {
		b := j
		if c < len(chains)-1 {
			b = new(rows.Job)
		}
		*b = order
		if b.Steps = nil; b != j {
			b.Name, b.Links = asm.branchName(order, chain[0]), nil
			asm.Jobs.All, asm.Jobs.ByName[b.Name], branches = append(asm.Jobs.All, b), b, append(branches, b)
		}
		for _, i := range chain {
			b.Steps, jobOf[i] = append(b.Steps, order.Steps[i]), b
		}
		if first := &b.Steps[0]; first.Vendor != "" {
			first.Group = asm.Groups.Key(first.Vendor)
		}
		for _, i := range before[chain[0]] {
			b.Follows = append(b.Follows, jobOf[i])
			jobOf[i].Due, jobOf[i].Weight, jobOf[i].Priority = rows.Fact[rows.Moment]{}, rows.Fact[float64]{}, rows.Fact[rows.Priority]{}
		}
	}
	if j.Branches = branches; branches != nil {
		asm.Note("Steps that are done side by side become jobs of their own, named for the order and their first step. The steps after them wait for all of them.")
	}
}

func (asm *assembler) branchName(order rows.Job, step int) string {
	s := order.Steps[step]
	name := order.Name + "/" + cmp.Or(s.Label, strconv.Itoa(step+1))
	if s.Parallel || step+1 < len(order.Steps) && order.Steps[step+1].Parallel {
		name += "/" + cmp.Or(s.Vendor, asm.Groups.Name(s.Group))
	}
	for n, plain := 2, name; asm.Jobs.ByName[name] != nil; n++ {
		name = fmt.Sprint(plain, "/", n)
	}
	return name
}

// linkBranches has each branch wait for those before it, and the first ones for the order's parts.
func (asm *assembler) linkBranches(j *rows.Job) {
	parts := j.Parts
	j.Parts = nil
	for _, b := range append(slices.Clip(j.Branches), j) {
		waits := b.Follows
		if b.Held = j.Held; waits == nil {
			waits = parts
		}
		for _, other := range waits {
			// A branch that has begun may have got ahead of one before it, which then needs a date of its own.
			asm.join(b, other)
			if !other.Fed && other.Due.Value == nil {
				other.Due = j.Due
			}
		}
	}
}
