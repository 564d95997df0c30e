package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/apply"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/input/profile"
	"github.com/shopplan/shopplan/internal/input/source"
	"github.com/shopplan/shopplan/internal/output/files"
)

type importCommand struct {
	importFlags
	sources sourceFlags
	profile profileFlags
	cluster
	output             choice
	name, standards    string
	apply, allowShrink bool
}

func newImport() *cobra.Command { return new(importCommand).command() }

func (c *importCommand) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE|URL|-...",
		Short: "Make a ShopModel from an ERP's export, spreadsheets or a benchmark instance",
		Long: `Import reads CSV, TSV and .xlsx files that hold one row for each operation, or orders and
routings, or matrices of routes and times; optionally with machines, changeovers, shifts, maintenance and pools.
It also reads OR-Library, Taillard and .fjs instances. It prints the model, or applies it to a cluster, and tells
on standard error how it read the files. Where they could mean two things it asks, and names the flag that answers.

Fields for --column and --value: ` + strings.Join(importer.FieldNames(), ", ") + `.
Roles for --table: ` + strings.Join(importer.RoleNames(), ", ") + ".",
		Example: `  shopplan import orders.xlsx --cv 0.2 > shop.yaml
  shopplan import orders.csv routings.csv --history last-year.csv \
    --time-zone Europe/Berlin --shift "Mon-Fri 06:00-22:00" --save-profile plant.yaml > shop.yaml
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
	flags.BoolVar(&c.allowShrink, "allow-shrink", false, "with --apply: take an export that is empty or has shrunk")
	c.cluster.register(cmd)
	c.registerNamespace(cmd, "with --apply: the model's `NAMESPACE` (default the context's)")
	return cmd
}

func (c *importCommand) run(cmd *cobra.Command, sources []string) error {
	if !c.apply && (c.allowShrink || cmd.Flags().Changed("namespace")) {
		return usageError("--allow-shrink and --namespace are for --apply; give that too")
	}
	if c.profile.save == source.Stdin || c.standards == source.Stdin {
		return usageError("--save-profile and --standards need a file's name, since the model goes to standard output")
	}
	if c.standards != "" && c.sources.history == nil {
		return usageError("--standards lists what a history shows; give --history FILE too")
	}
	err := c.sources.hide(c.importModel(cmd, sources))
	if c.apply && isFailure(err) {
		return fmt.Errorf("%w\nThe model in the cluster is left as it was.", err) //nolint:revive,staticcheck // It is a sentence of its own.
	}
	return err
}

func (c *importCommand) importModel(cmd *cobra.Command, sources []string) error {
	kept, err := c.profile.load(cmd.Flags())
	if err != nil {
		return err
	}
	options, err := c.options(cmd)
	if err != nil {
		return usageError(err.Error())
	}
	options.Layouts, options.NewLayout, options.Unattended = kept.Layouts, c.profile.save != "", c.apply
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
	spec, report, err := importer.Import(exports, options)
	c.sources.tell(cmd, report.Notes, report.Warnings)
	if c.apply && errors.Is(err, importer.ErrNoOrders) {
		return c.applyModel(cmd, nil, report)
	} else if err != nil {
		return err
	}
	if err := errors.Join(c.learnDelays(cmd, spec, report), writeStandards(standardsFile, report.Standards, spec.TimeUnit)); err != nil {
		return err
	}
	printed, err := c.format(cmd, spec, exports[0].Name)
	if err != nil {
		return err
	}
	if profileFile != nil {
		if err := c.saveProfile(cmd, profileFile, report); err != nil {
			return err
		}
	}
	if err := outputs.Commit(); err != nil {
		return err
	}
	if c.apply {
		return c.applyModel(cmd, spec, report)
	}
	_, err = cmd.OutOrStdout().Write(printed)
	return err
}

// format checks the model, and writes it in the form asked for.
func (c *importCommand) format(cmd *cobra.Command, spec *v1alpha1.ShopModelSpec, from string) ([]byte, error) {
	model := &v1alpha1.ShopModel{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.ShopModelKind},
		ObjectMeta: metav1.ObjectMeta{Name: c.name},
		Spec:       *spec,
	}
	text, err := manifest.ModelYAML(model)
	if err == nil {
		err = c.check(cmd, text, from)
	}
	if err != nil || c.output.value != asJSON {
		return text, err
	}
	var out bytes.Buffer
	err = encode(&out, asJSON, model)
	return out.Bytes(), err
}

func (c *importCommand) saveProfile(cmd *cobra.Command, w io.Writer, report importer.Report) error {
	// A file's name may have the date in it, and the model's must not change with that.
	if err := cmd.Flags().Set("name", c.name); err != nil {
		return err
	}
	data, err := (&profile.Profile{Answers: c.profile.answers(cmd.Flags()), Layouts: report.Layouts}).Bytes()
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func (c *importCommand) applyModel(cmd *cobra.Command, spec *v1alpha1.ShopModelSpec, report importer.Report) error {
	kube, namespace, err := c.connect()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), c.sources.Web.Timeout+time.Minute)
	defer cancel()
	said, err := apply.Model(ctx, kube, apply.Import{
		Key: client.ObjectKey{Namespace: namespace, Name: c.name}, Spec: spec, AsOf: report.AsOf, OpenEnded: report.OpenEnded, AllowShrink: c.allowShrink,
	}, c.sources.Warn)
	if err == nil {
		fmt.Fprintln(cmd.OutOrStdout(), said)
	}
	return err
}

// check validates the model as a cluster would. Its lines mean nothing to the user yet, so faults name the source.
func (c *importCommand) check(cmd *cobra.Command, text []byte, from string) error {
	set, err := manifest.Read(cmd.Context(), []string{manifest.Stdin}, bytes.NewReader(text))
	if err == nil && c.apply && len(set.Unstorable) > 0 {
		err = set.Unstorable
	}
	faults, _ := errors.AsType[manifest.Problems](err)
	for i := range faults {
		faults[i].File, faults[i].Line = from, 0
	}
	if err != nil {
		return fmt.Errorf("the model would not be valid: %w", err)
	}
	for _, w := range slices.Concat(set.Warnings, set.Unstorable) {
		// Advice on how to apply it is for those who do so themselves.
		if w.File, w.Line = "", 0; !c.apply || !strings.Contains(w.String(), "--server-side") {
			c.sources.Warn(w.String())
		}
	}
	return nil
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
