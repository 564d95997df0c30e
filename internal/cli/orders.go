package cli

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/output/plancsv"
)

type ordersCommand struct {
	asking
	output           choice
	operations, load string
}

func newOrders() *cobra.Command {
	c := &ordersCommand{}
	cmd := &cobra.Command{
		Use:   "orders [ORDER] -f PATH...",
		Short: "Say which orders will be late and why, and where the bottleneck is",
		Long: `Orders lists the open orders with their dates under the plan, and then the load and the bottleneck.
For one ORDER it shows the steps, and where the order's time goes.

With a study in the files, the plan is that of the method which the study follows. With only a model it is
WorkList's, as for shopplan worklist. With --policy it is a saved method's, which takes no search.`,
		Example: `  shopplan orders -f shop.yaml -f study.yaml --save-policy lists.json
  shopplan orders WO-4106 -f shop.yaml --policy lists.json
  shopplan orders -f shop.yaml --policy lists.json --operations dates.csv`,
		RunE: action(c.run),
	}
	c.register(cmd)
	c.output.register(cmd, "output", "o", "how to print the orders", asTable, asJSON, asCSV)
	cmd.Flags().StringVar(&c.operations, "operations", "", "write each operation's planned start and end, for the ERP, to this .csv `FILE`")
	cmd.Flags().StringVar(&c.load, "load", "", "write the time needed and available at each work centre to this .csv `FILE`")
	return cmd
}

// splitArguments tells an order's name from the further paths that -f *.yaml gives.
func splitArguments(args []string) (order string, paths []string, err error) {
	for _, arg := range args {
		info, statErr := os.Stat(arg)
		switch {
		case statErr == nil && info.Mode().IsRegular() && manifest.IsNamed(arg):
			paths = append(paths, arg)
		case order != "":
			return "", nil, usageError(fmt.Sprintf("give one order at most, and not %q and %q; put quotes around a name with spaces", order, arg))
		default:
			order = arg
		}
	}
	return order, paths, nil
}

func (c *ordersCommand) run(cmd *cobra.Command, args []string) error {
	name, paths, err := splitArguments(args)
	if err != nil {
		return err
	}
	set, err := c.manifests.read(cmd, paths)
	if err != nil {
		return err
	}
	q, err := c.read(cmd, set, v1alpha1.MethodWorkList)
	if err != nil {
		return err
	}
	// A wrong name or path fails now, and not after a search.
	if name != "" {
		job, err := advise.FindJob(&q.input.Model, name)
		if err != nil {
			return err
		}
		name = job.Name
	}
	outputs := &files.Set{Inputs: slices.Clone(set.Files), Stdout: cmd.OutOrStdout()}
	defer outputs.Discard()
	policyFile, err := outputs.Create("--save-policy", c.savePolicy)
	if err != nil {
		return err
	}
	// Only a policy may take the place of the one that is asked.
	outputs.Inputs = append(outputs.Inputs, c.policy)
	operations, err := outputs.Create("--operations", c.operations)
	if err != nil {
		return err
	}
	load, err := outputs.Create("--load", c.load)
	if err != nil {
		return err
	}
	if err := c.pick(cmd, q); err != nil {
		return err
	}
	plan, err := q.plan(cmd)
	if err == nil && operations != nil {
		err = plancsv.WriteOperations(operations, plan)
	}
	if err == nil && load != nil {
		err = plancsv.WriteLoad(load, plan)
	}
	if err == nil && policyFile != nil {
		err = q.save(policyFile, q.options.Tunings[study.Cell{}])
	}
	if err == nil {
		err = outputs.Commit()
	}
	if err != nil || slices.Contains([]string{c.operations, c.load, c.savePolicy}, "-") {
		return err
	}
	return c.print(cmd, q.input, plan, name)
}

// plan simulates the question's cell alone.
func (q *question) plan(cmd *cobra.Command) (*advise.Plan, error) {
	alone, err := q.alone(cmd)
	if err != nil {
		return nil, err
	}
	forecast, samples, err := advise.NewForecast(cmd.Context(), q.input, alone, q.options)
	if err == nil && samples.End < alone.Replications {
		var rest *study.Samples
		if rest, err = alone.Run(cmd.Context(), study.Shard{First: samples.End, End: alone.Replications}, q.options); err == nil {
			samples, err = alone.Merge([]*study.Samples{samples, rest})
		}
	}
	if err != nil {
		return nil, err
	}
	return advise.NewPlan(q.input, alone, alone.Methods[0].Name, q.risks(cmd, alone, samples), forecast), nil
}

// print shows all the orders, or that with a name.
func (c *ordersCommand) print(cmd *cobra.Command, in *convert.Input, plan *advise.Plan, name string) error {
	w, shown := cmd.OutOrStdout(), *plan
	if name != "" {
		shown.Orders = slices.DeleteFunc(slices.Clone(plan.Orders), func(o *advise.Order) bool { return o.Job != name })
		shown.Held = slices.DeleteFunc(slices.Clone(plan.Held), func(h v1alpha1.HeldJob) bool { return h.Name != name })
	}
	switch {
	case c.output.value == asJSON:
		return encode(w, asJSON, &shown)
	case c.output.value == asCSV:
		return plancsv.WriteOrders(w, &shown, in.BriefReliability(nil))
	case name != "":
		printOrder(w, plan, name, convert.NewClock(in))
	default:
		printOrders(w, plan, convert.NewClock(in))
	}
	return nil
}
