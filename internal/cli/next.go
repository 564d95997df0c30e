package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/text"
)

const asCSV = "csv"

type nextCommand struct {
	asking
	output choice
	depth  int
}

func newNext() *cobra.Command {
	c := &nextCommand{}
	cmd := &cobra.Command{
		Use:   "next -f PATH...",
		Short: "Say what each machine should load now, and what probably follows",
		Long: `Next asks a method what to do with the shop as it stands. With --policy it asks a saved one, at once.
With a study in the files it asks the method that the study follows, unless --method names one. With only a model it asks ATC.
A plan that is revised must be saved again at each answer, with --save-policy.`,
		Example: `  shopplan next -f shop.yaml --policy policy.json --save-policy policy.json
  shopplan next -f shop.yaml -f study.yaml --method Optimized -o csv`,
		RunE: action(c.run),
	}
	c.register(cmd)
	c.output.register(cmd, "output", "o", "how to print the list", asTable, asJSON, asCSV)
	cmd.Flags().IntVar(&c.depth, "depth", dispatch.DefaultDepth, "list `N` loads after each machine's present one")
	return cmd
}

func (c *nextCommand) run(cmd *cobra.Command, args []string) error {
	if c.depth < 0 {
		return usageError("--depth must not be negative")
	}
	set, err := c.manifests.read(cmd, args)
	if err != nil {
		return err
	}
	outputs := &files.Set{Inputs: set.Files, Stdout: cmd.OutOrStdout()}
	defer outputs.Discard()
	policyFile, err := outputs.Create("--save-policy", c.savePolicy)
	if err != nil {
		return err
	}
	q, err := c.read(cmd, set, v1alpha1.MethodATC)
	if err == nil {
		err = c.pick(cmd, q)
	}
	if err != nil {
		return err
	}
	s := q.study
	steps, tuning, err := s.Ask(cmd.Context(), q.cell, q.options)
	if err == nil && policyFile != nil {
		err = q.save(policyFile, tuning)
	}
	if err == nil {
		err = outputs.Commit()
	}
	if err != nil {
		return err
	}
	list := dispatch.New(q.input, s.Shop, s.Methods[q.cell.Method].Name, s.Scenarios[q.cell.Scenario].Name, steps, c.depth)
	switch list.Changes = q.change; c.output.value {
	case asCSV:
		return list.WriteCSV(cmd.OutOrStdout())
	case asJSON:
		return encode(cmd.OutOrStdout(), asJSON, list)
	}
	printDispatchList(cmd.OutOrStdout(), list, convert.NewClock(q.input))
	printHeld(cmd.OutOrStdout(), list.Held, len(list.Held))
	return nil
}

// timeZero says from when the times of a list count.
func timeZero(unit v1alpha1.TimeUnit, clock convert.Clock) string {
	if clock.Calendar != nil {
		return "as of " + clock.End(0)
	}
	return "in " + strings.ToLower(string(unit)) + " from now"
}

func printDispatchList(w io.Writer, list *dispatch.List, clock convert.Clock) {
	fmt.Fprintf(w, "What to do under %s, %s\n", text.Plain(list.Method), timeZero(list.TimeUnit, clock))
	printTuning(w, list.Method, list.TunedOn)
	fmt.Fprintln(w)
	t := table{align: "llllll", optional: []int{2, 5}}
	t.row("MACHINE", "NOW", "PART", "UNTIL ABOUT", "PROBABLY NEXT", "REMARK")
	var reasons []string
	for _, m := range list.Machines {
		now, until := fmt.Sprintf("%s %s, step %s", m.Action, m.Job, m.StepName()), clock.Show(m.End, m.EndAt)
		switch m.Action {
		case dispatch.Idle:
			now, until = "no work", ""
		case dispatch.Down:
			if now = "down"; m.Job != "" {
				now = fmt.Sprintf("down, with %s stuck on it", m.Jobs())
			}
		case dispatch.Closed:
			now = "off shift"
		case dispatch.Wait:
			now, until = fmt.Sprintf("wait for %s, step %s%s", m.Job, m.StepName(), m.Awaited()), clock.Show(m.Start, m.StartAt)
		case dispatch.Load:
			if now = "LOAD" + strings.TrimPrefix(now, "load"); m.Changeover > 0 {
				now += ", after a changeover"
			}
		}
		var then []string
		for _, e := range m.Then {
			then = append(then, e.Jobs())
		}
		name := m.Group + " #" + strconv.Itoa(m.Machine)
		t.row(name, now, m.About(), until, strings.Join(then, ", "), m.Notes(clock))
		for _, e := range m.With {
			t.row("", fmt.Sprintf("  with %s, step %s", e.Job, e.StepName()), e.About(), "", "", e.Notes(clock))
		}
		if m.Reason != "" {
			reasons = append(reasons, fmt.Sprintf("%s stays empty. %s", text.Plain(name), text.Plain(m.Reason)))
		}
	}
	t.print(w)
	if reasons != nil {
		fmt.Fprintf(w, "\n%s\n", strings.Join(reasons, "\n"))
	}
}
