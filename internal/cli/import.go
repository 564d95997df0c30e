package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/source"
	"github.com/shopplan/shopplan/internal/output/files"
)

type importCommand struct {
	importFlags
	sources sourceFlags
	profile profileFlags
	cluster
	output               choice
	name, standards, out string
	apply, allowShrink   bool
	deadline             time.Duration
}

func newImport() *cobra.Command { return new(importCommand).command() }

func (c *importCommand) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE|URL|-...",
		Short: "Make a ShopModel from an ERP's export, spreadsheets or a benchmark instance",
		Long: `Import reads CSV, TSV, JSON and .xlsx files that hold one row for each operation, or orders and
routings, or matrices of routes and times; optionally with machines, changeovers, shifts, maintenance and pools.
It also reads OR-Library, Taillard and .fjs instances. It prints the model, or applies it to a cluster, and tells
on standard error how it read the files. Where they could mean two things it asks: at a terminal one question
at a time, and otherwise by failing with the flags that answer. Give --strict for a new kind of export.

Fields for --column and --value: ` + strings.Join(importer.FieldNames(), ", ") + `.
Roles for --table: ` + strings.Join(importer.RoleNames(), ", ") + ".",
		Example: `  shopplan import orders.xlsx --strict --cv 0.2 > shop.yaml
  shopplan import orders.csv routings.csv --history last-year.csv \
    --time-zone Europe/Berlin --shift "Mon-Fri 06:00-22:00" --save-profile plant.yaml > shop.yaml
  shopplan import open.csv --profile plant.yaml --out shop.yaml
  shopplan import https://erp.example.com/open.csv --profile plant.yaml --apply -n plant
  shopplan import la16 --due-factor 1.3 --weights 4-2-1`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(c.run),
	}
	flags := cmd.Flags()
	flags.StringVar(&c.name, "name", "", "the model's `NAME` (default from the first file's)")
	c.importFlags.register(cmd)
	c.profile.register(flags)
	c.sources.register(cmd)
	flags.StringVar(&c.standards, "standards", "", "with --history: write the planned times that are off, the furthest first, to this CSV `FILE`")
	c.output.register(cmd, "output", "o", "how to print the model", asYAML, asJSON)
	flags.BoolVar(&c.apply, "apply", false, "write the model to the cluster, as of the export's time, unless the export seems cut off, is empty or has shrunk by over half")
	flags.StringVar(&c.out, "out", "", "replace the model in this `FILE`, only if the import succeeds and with the guards of --apply")
	cmd.MarkFlagsMutuallyExclusive("apply", "out")
	flags.BoolVar(&c.allowShrink, "allow-shrink", false, "with --apply or --out: take an export that is empty or has shrunk")
	flags.DurationVar(&c.deadline, "deadline", 0, "give up if the whole import takes longer than this (default no limit)")
	c.cluster.register(cmd)
	c.registerNamespace(cmd, "with --apply: the model's `NAMESPACE` (default the context's)")
	return cmd
}

func (c *importCommand) run(cmd *cobra.Command, sources []string) error {
	if !c.apply && (c.allowShrink && c.out == "" || cmd.Flags().Changed("namespace")) {
		return usageError("--namespace is for --apply, and --allow-shrink for that or --out; give that too")
	}
	if c.out == source.Stdin {
		return usageError("--out needs a file's name; without it the model goes to standard output")
	}
	if c.profile.save == source.Stdin || c.standards == source.Stdin {
		return usageError("--save-profile and --standards need a file's name, since the model goes to standard output")
	}
	if c.standards != "" && c.sources.history == nil {
		return usageError("--standards lists what a history shows; give --history FILE too")
	}
	if c.deadline < 0 {
		return usageError("--deadline must not be below 0; leave it out for no limit")
	}
	err := c.sources.hide(c.importInTime(cmd, sources))
	if c.replaces() && isFailure(err) {
		return fmt.Errorf("%w\nThe model in %s is left as it was.", err, cmp.Or(c.out, "the cluster")) //nolint:revive,staticcheck // It is a sentence of its own.
	}
	return err
}

// replaces reports whether the model takes the place of one that is in use, with nobody looking at it first.
func (c *importCommand) replaces() bool { return c.apply || c.out != "" }

// importInTime keeps to --deadline, and says what an import that is cut short was waiting for.
func (c *importCommand) importInTime(cmd *cobra.Command, sources []string) error {
	if c.deadline > 0 {
		ctx, cancel := context.WithTimeout(cmd.Context(), c.deadline)
		defer cancel()
		cmd.SetContext(ctx)
	}
	err := c.importModel(cmd, sources)
	if isFailure(err) && errors.Is(cmd.Context().Err(), context.DeadlineExceeded) {
		return fmt.Errorf("the import gave up after %v, which --deadline raises (deadlineSeconds in the chart): %w", c.deadline, err)
	}
	// The kubelet stops an import whose init containers have used up its pod's time, and the log should say where it was.
	if unfinished, ok := errors.AsType[source.UnfinishedError](err); ok {
		c.sources.Warn(unfinished.Error())
	}
	return err
}

func (c *importCommand) importModel(cmd *cobra.Command, sources []string) error {
	if err := c.profile.load(cmd.Flags()); err != nil {
		return err
	}
	options, err := c.readingOptions(cmd)
	if err != nil {
		return err
	}
	outputs := &files.Set{Inputs: slices.Concat(sources, c.sources.past, c.sources.history, []string{c.sources.credentialsFile})}
	defer outputs.Discard()
	profileFile, err := outputs.Create("--save-profile", c.profile.save)
	if err != nil {
		return err
	}
	standardsFile, err := outputs.Create("--standards", c.standards)
	if err != nil {
		return err
	}
	if err := c.sources.prepare(cmd); err != nil {
		return err
	}
	exports, err := c.sources.readAll(cmd, sources, &options)
	if err != nil {
		return err
	}
	c.name = cmp.Or(c.name, nameAfter(exports[0].Name, sources[0]))
	talk := newInterview(cmd, c.sources.Web.Credentials.Hide, slices.Contains(slices.Concat(sources, c.sources.past, c.sources.history), source.Stdin))
	spec, report, err := talk.settle(func() (*v1alpha1.ShopModelSpec, importer.Report, error) {
		answered, err := c.readingOptions(cmd)
		if err != nil {
			return nil, importer.Report{}, err
		}
		answered.History, answered.Past = options.History, options.Past
		// A large export is held in several forms at once. Collecting sooner saves a third of the memory, for a second or two.
		defer debug.SetGCPercent(debug.SetGCPercent(30))
		return importer.Import(exports, answered)
	})
	c.sources.tell(cmd, report.Notes, report.Warnings)
	if c.replaces() && errors.Is(err, importer.ErrNoOrders) {
		outputs.Discard()
		return c.deliver(cmd, nil, report, outputs)
	} else if err != nil {
		return err
	}
	if err := errors.Join(c.learnDelays(cmd, spec, report), writeStandards(standardsFile, report.Standards, spec.TimeUnit)); err != nil {
		return err
	}
	if err := c.check(cmd, spec, report, exports[0].Name); err != nil {
		return err
	}
	if profileFile == nil {
		profileFile = talk.offerProfile(outputs, c.profile.read, c.name)
	}
	if profileFile != nil {
		if err := c.profile.write(profileFile, cmd.Flags(), c.name, report); err != nil {
			return err
		}
	}
	return c.deliver(cmd, spec, report, outputs)
}

// readingOptions are those of the flags and the profile.
func (c *importCommand) readingOptions(cmd *cobra.Command) (importer.Options, error) {
	options, err := c.options(cmd)
	if err != nil {
		return options, usageError(err.Error())
	}
	options.Layouts, options.Tolerated = c.profile.loaded.Layouts, c.profile.loaded.Unanswered
	options.NewLayout, options.Unattended = c.profile.save != "", c.replaces()
	return options, nil
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// nameAfter makes a Kubernetes name from a file's.
func nameAfter(path, given string) string {
	if given == source.Stdin {
		path = ""
	}
	name := notInNames.ReplaceAllString(strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), 63)], "-"), "shop")
}
