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
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/output/worklist"
	"github.com/shopplan/shopplan/internal/text"
)

type worklistCommand struct {
	asking
	output          choice
	out, savePolicy string
	record          recordFlag
}

func newWorklist() *cobra.Command {
	c := &worklistCommand{}
	cmd := &cobra.Command{
		Use:   "worklist -f PATH...",
		Short: "Print a list for each work centre that the floor can follow",
		Long: `Worklist tunes the method WorkList for the shop as it stands, and prints its lists. With a study
in the files, they are the very lists that the study scores. With --policy it brings saved lists up to date.`,
		Example: `  shopplan worklist -f shop.yaml
  shopplan worklist -f shop.yaml -f study.yaml --out lists.xlsx --save-policy lists.json
  shopplan worklist -f noon.yaml --policy lists.json`,
		RunE: action(c.run),
	}
	c.register(cmd)
	c.output.register(cmd, "output", "o", "how to print the lists", asTable, asJSON, asCSV)
	cmd.Flags().StringVar(&c.out, "out", "", "write a workbook to this .xlsx `FILE`, and print nothing unless -o is given")
	cmd.Flags().StringVar(&c.savePolicy, "save-policy", "", "save the lists as a policy in this `FILE`")
	c.record.register(cmd)
	return cmd
}

func (c *worklistCommand) run(cmd *cobra.Command, args []string) error {
	if err := checkWorkbookName("--out", c.out); err != nil {
		return err
	}
	set, err := c.manifests.read(cmd, args)
	if err != nil {
		return err
	}
	q, err := c.read(cmd, set, v1alpha1.MethodWorkList)
	if err == nil {
		err = c.pick(cmd, q)
	}
	if err != nil {
		return err
	}
	outputs := &files.Set{Inputs: set.Files, Stdout: cmd.OutOrStdout()}
	defer outputs.Discard()
	workbook, err := outputs.Create("--out", c.out)
	if err != nil {
		return err
	}
	policyFile, err := outputs.Create("--save-policy", c.savePolicy)
	if err != nil {
		return err
	}
	if err := c.record.open(q.modelName, q.input, outputs); err != nil {
		return err
	}
	lists, err := q.lists(cmd, &c.record)
	if err == nil && workbook != nil {
		err = lists.WriteWorkbook(workbook)
	}
	if err == nil && policyFile != nil {
		err = q.save(policyFile, q.options.Tunings[study.Cell{}])
	}
	if err == nil {
		err = outputs.Commit()
	}
	switch {
	case err != nil || workbook != nil && !cmd.Flags().Changed("output"):
		return err
	case c.output.value == asCSV:
		return lists.WriteCSV(cmd.OutOrStdout())
	case c.output.value == asJSON:
		return encode(cmd.OutOrStdout(), asJSON, lists)
	}
	printLists(cmd.OutOrStdout(), lists, convert.NewClock(q.input))
	return nil
}

func checkWorkbookName(flag, path string) error {
	if lower := strings.ToLower(path); strings.HasSuffix(lower, ".csv") || strings.HasSuffix(lower, ".json") || strings.HasSuffix(lower, ".html") {
		return usageError(fmt.Sprintf("%s %s: that file would be a workbook; end its name in .xlsx", flag, path))
	}
	return nil
}

// pick settles which WorkList answers: a saved one, the one named, or the study's first.
func (c *worklistCommand) pick(cmd *cobra.Command, q *question) (err error) {
	e, method := &q.input.Experiment, string(v1alpha1.MethodWorkList)
	if i := slices.IndexFunc(e.Methods, func(m v1alpha1.Method) bool { return m.Type == v1alpha1.MethodWorkList }); i >= 0 {
		method = cmp.Or(e.Methods[i].Name, method)
	}
	if c.policy != "" {
		err = q.recall(cmd, c.policy)
	} else {
		err = q.choose(c.scenario, cmp.Or(c.method, method))
	}
	if err == nil && q.study.Methods[q.cell.Method].Kind != policy.WorkList {
		return usageError(fmt.Sprintf("%s makes no lists; use the method WorkList, or ask it with shopplan next", text.Plain(q.study.Methods[q.cell.Method].Name)))
	}
	return err
}

// lists runs a study of the question's cell alone, and leaves the tuning in the options as that study's.
func (q *question) lists(cmd *cobra.Command, record *recordFlag) (*worklist.Lists, error) {
	alone := *q.study
	alone.Methods, alone.Scenarios = alone.Methods[q.cell.Method:][:1], alone.Scenarios[q.cell.Scenario:][:1]
	result, err := runWithProgress(cmd, q.modelName, &alone, &q.options, false)
	if err != nil {
		return nil, err
	}
	lists, err := alone.Lists(cmd.Context(), study.Cell{}, q.options)
	if err != nil {
		return nil, err
	}
	jobs, _ := alone.Detail(result.Samples, 0, 0)
	summary, err := record.enter(cmd, q.input, convert.NewClock(q.input).JobRisks(&alone, jobs))
	named := worklist.New(q.input, &alone, study.Cell{}, lists, result.Samples)
	named.Reliability = q.input.Reliability(summary)
	return named, err
}

func printLists(w io.Writer, lists *worklist.Lists, clock convert.Clock) {
	fmt.Fprintf(w, "Work lists, %s\n", timeZero(lists.TimeUnit, clock))
	printTuning(w, lists.Method, lists.TunedOn)
	fmt.Fprintf(w, "\n%s\n", strings.ReplaceAll(lists.Rule(), ". ", ".\n"))
	for _, group := range lists.Groups {
		if len(group.Lines) == 0 {
			fmt.Fprintf(w, "\n%s: no work\n", text.Plain(group.Group))
			continue
		}
		fmt.Fprintf(w, "\n%s\n", text.Plain(group.Group))
		for _, notice := range group.Notices {
			fmt.Fprintf(w, "  %s\n", notice)
		}
		t := table{align: "lrlrrll"}
		t.row("ORDER", "STEP", "FROM", "EXPECTED", "DUE", "HOLD", "")
		for _, line := range group.Lines {
			hold := ""
			if line.Hold {
				hold = "HOLD"
			}
			t.row(line.Job, strconv.Itoa(line.Step), line.Origin(), line.Expected(clock), line.ShowDue(clock), hold, line.Remark())
		}
		t.print(w)
	}
	printHeld(w, lists.Held, len(lists.Held))
}
