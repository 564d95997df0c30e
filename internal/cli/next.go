package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/dispatch"
	"github.com/shopplan/shopplan/internal/text"
)

const asCSV = "csv"

type nextCommand struct {
	manifests
	asOf                           asOf
	output                         choice
	study, model, method, scenario string
	depth                          int
}

func newNext() *cobra.Command {
	c := &nextCommand{}
	cmd := &cobra.Command{
		Use:   "next -f PATH...",
		Short: "Say what each machine should load now, and what probably follows",
		Long: `Next asks a method what to do with the shop as it stands. With a study in the files it
runs that and asks the winner, unless --method names one. With only a model it asks ATC.`,
		Example: `  shopplan next -f shop.yaml
  shopplan next -f shop.yaml -f study.yaml --method Optimized -o csv`,
		RunE: action(c.run),
	}
	c.register(cmd)
	c.asOf.register(cmd)
	c.output.register(cmd, "output", "o", "how to print the list", asTable, asJSON, asCSV)
	flags := cmd.Flags()
	flags.StringVar(&c.method, "method", "", "the `NAME` of one of the study's methods, or any method's type")
	flags.StringVar(&c.scenario, "scenario", "", "the scenario's `NAME` (default the study's first)")
	flags.StringVar(&c.study, "study", "", "the study's `NAME`, if the files hold several")
	flags.StringVar(&c.model, "model", "", "the model's `NAME`, to ask without a study")
	flags.IntVar(&c.depth, "depth", dispatch.DefaultDepth, "list `N` operations after each machine's present one")
	_ = cmd.RegisterFlagCompletionFunc("method", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return manifest.MethodTypes(), cobra.ShellCompDirectiveNoFileComp
	})
	return cmd
}

func (c *nextCommand) run(cmd *cobra.Command, args []string) error {
	if c.depth < 0 {
		return usageError("--depth must not be negative")
	}
	set, err := c.read(cmd, args)
	if err != nil {
		return err
	}
	name, input, err := c.input(cmd, set)
	if err != nil {
		return err
	}
	cell, err := c.cell(input)
	if err != nil {
		return err
	}
	s, err := input.Study()
	if err != nil {
		return err
	}
	var options study.Options
	if c.method == "" && len(s.Methods) > 1 {
		result, err := runWithProgress(cmd, name, s, &options, false)
		if err != nil {
			return err
		}
		ranked := s.Rank(result.Samples)
		if cell.Method = ranked.Overall.Standings[0].Method; c.scenario != "" {
			cell.Method = ranked.Scenarios[cell.Scenario].Standings[0].Method
		}
	}
	steps, err := s.Preview(cmd.Context(), cell, options)
	if err != nil {
		return err
	}
	list := dispatch.New(input, s.Shop, s.Methods[cell.Method].Name, s.Scenarios[cell.Scenario].Name, steps, c.depth)
	switch c.output.value {
	case asCSV:
		return list.WriteCSV(cmd.OutOrStdout())
	case asJSON:
		return encode(cmd.OutOrStdout(), asJSON, list)
	}
	printDispatchList(cmd.OutOrStdout(), list, convert.NewClock(input))
	return nil
}

// input returns the study's name and input. Without a study, that is the default one with ATC alone.
func (c *nextCommand) input(cmd *cobra.Command, set *manifest.Set) (name string, input *convert.Input, err error) {
	var object *v1alpha1.SchedulingStudy
	var model *v1alpha1.ShopModel
	if c.study != "" || len(set.Studies) > 0 && c.model == "" {
		if object, err = only(set.Studies, v1alpha1.SchedulingStudyKind, "--study", c.study); err == nil {
			model, err = set.ModelOf(object)
		}
	} else if model, err = only(set.Models, v1alpha1.ShopModelKind, "--model", c.model); err == nil {
		if object, err = manifest.DefaultStudy(cmd.Context()); err == nil {
			object.Spec.Methods = []v1alpha1.Method{{Type: v1alpha1.MethodATC}}
		}
	}
	if err != nil {
		return "", nil, err
	}
	if input, err = c.asOf.input(cmd, model); err != nil {
		return "", nil, err
	}
	input.Experiment = object.Spec.Experiment
	return object.Name, input, nil
}

// cell finds the scenario and method that the flags name. A type that the study lacks is added to it.
func (c *nextCommand) cell(input *convert.Input) (cell study.Cell, err error) {
	e := &input.Experiment
	var scenarios, methods []string
	for _, scenario := range e.Scenarios {
		scenarios = append(scenarios, scenario.Name)
	}
	if cell.Scenario = slices.Index(scenarios, cmp.Or(c.scenario, scenarios[0])); cell.Scenario < 0 {
		return cell, usageError(fmt.Sprintf("there is no scenario %q; choose from %s", c.scenario, strings.Join(scenarios, ", ")))
	}
	for _, m := range e.Methods {
		methods = append(methods, cmp.Or(m.Name, string(m.Type)))
	}
	for _, kind := range manifest.MethodTypes() {
		if !slices.Contains(methods, kind) {
			methods = append(methods, kind)
		}
	}
	if cell.Method = slices.Index(methods, cmp.Or(c.method, methods[0])); cell.Method < 0 {
		cell.Method = slices.IndexFunc(methods, func(name string) bool { return strings.EqualFold(name, c.method) })
	}
	switch {
	case cell.Method < 0:
		return cell, usageError(fmt.Sprintf("there is no method %q; choose from %s", c.method, strings.Join(methods, ", ")))
	case cell.Method >= len(e.Methods):
		e.Methods, cell.Method = []v1alpha1.Method{{Type: v1alpha1.MethodType(methods[cell.Method])}}, 0
	}
	return cell, nil
}

func printDispatchList(w io.Writer, list *dispatch.List, clock convert.Clock) {
	when := "in " + strings.ToLower(string(list.TimeUnit)) + " from now"
	if list.AsOf != "" {
		when = "as of " + clock.End(0)
	}
	fmt.Fprintf(w, "What to do under %s, %s\n\n", text.Plain(list.Method), when)
	t := table{align: "llll"}
	t.row("MACHINE", "NOW", "UNTIL ABOUT", "PROBABLY NEXT")
	for _, m := range list.Machines {
		now, until := fmt.Sprintf("%s %s, step %d", m.Action, m.Job, m.Step), clock.End(m.End)
		switch m.Action {
		case dispatch.Idle:
			now, until = "no work", ""
		case dispatch.Down:
			now = "down"
		case dispatch.Wait:
			now, until = fmt.Sprintf("wait for %s, step %d", m.Job, m.Step), clock.Start(m.Start)
		case dispatch.Load:
			if now = "LOAD" + strings.TrimPrefix(now, "load"); m.Changeover > 0 {
				now += ", after a changeover"
			}
		}
		var then []string
		for _, e := range m.Then {
			then = append(then, e.Job)
		}
		t.row(m.Group+" #"+strconv.Itoa(m.Machine), now, until, strings.Join(then, ", "))
	}
	t.print(w)
}
