package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

type importCommand struct {
	importFlags
	output        choice
	name, history string
	past          []string
}

func newImport() *cobra.Command {
	c := &importCommand{}
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Make a ShopModel from spreadsheets or a benchmark instance",
		Long: `Import reads CSV, TSV and .xlsx files that hold one row for each operation, or orders and
routings, or matrices of routes and times; optionally with machines, changeovers, shifts, maintenance and pools.
It also reads OR-Library, Taillard and .fjs instances. It prints the model, and tells on
standard error how it read the files.

Fields for --column: ` + strings.Join(importer.FieldNames(), ", ") + `.
Roles for --table: ` + strings.Join(importer.RoleNames(), ", ") + ".",
		Example: `  shopplan import orders.xlsx --cv 0.2 > shop.yaml
  shopplan import orders.csv routings.csv --history last-year.csv \
    --time-zone Europe/Berlin --shift "Mon-Fri 06:00-22:00" > shop.yaml
  shopplan import la16 --due-factor 1.3 --weights 4-2-1`,
		Args: cobra.MinimumNArgs(1),
		RunE: action(c.run),
	}
	c.output.register(cmd, "output", "o", "how to print the model", asYAML, asJSON)
	cmd.Flags().StringVar(&c.name, "name", "", "the model's `NAME` (default from the first file's)")
	cmd.Flags().StringVar(&c.history, "history", "", "a `FILE` of past groups, planned and actual times, from which to estimate each group's bias and spread")
	cmd.Flags().StringArrayVar(&c.past, "past", nil, "a `FILE` of past orders with their releases, laid out like the open ones, on which to model the orders still to come")
	c.register(cmd)
	return cmd
}

func (c *importCommand) run(cmd *cobra.Command, paths []string) error {
	options, err := c.options(cmd)
	if err != nil {
		return usageError(err.Error())
	}
	files := make([]importer.File, len(paths))
	for i, path := range paths {
		if files[i], err = readImport(cmd, path); err != nil {
			return err
		}
	}
	if c.history != "" {
		history, err := readImport(cmd, c.history)
		if err != nil {
			return err
		}
		options.History = &history
	}
	for _, path := range c.past {
		file, err := readImport(cmd, path)
		if err != nil {
			return err
		}
		options.Past = append(options.Past, file)
	}
	spec, notes, err := importer.Import(files, options)
	for _, note := range notes {
		cmd.PrintErrln(note)
	}
	if err != nil {
		return err
	}
	model := &v1alpha1.ShopModel{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.ShopModelKind},
		ObjectMeta: metav1.ObjectMeta{Name: cmp.Or(c.name, nameAfter(paths[0]))},
		Spec:       *spec,
	}
	text, err := manifest.ModelYAML(model)
	if err != nil {
		return err
	}
	if err := checkImported(cmd, text, files[0].Name); err != nil {
		return err
	}
	if c.output.value == asJSON {
		return encode(cmd.OutOrStdout(), asJSON, model)
	}
	_, err = cmd.OutOrStdout().Write(text)
	return err
}

func readImport(cmd *cobra.Command, path string) (importer.File, error) {
	file, source := importer.File{Name: "standard input"}, cmd.InOrStdin()
	if path != manifest.Stdin {
		opened, err := os.Open(path)
		if err != nil {
			return file, err
		}
		defer opened.Close()
		file.Name, source = path, opened
	}
	var err error
	file.Data, err = io.ReadAll(io.LimitReader(source, sheet.MaxBytes+1))
	return file, err
}

// checkImported validates the model as a cluster would. Its lines mean nothing to the user yet, so faults name the source.
func checkImported(cmd *cobra.Command, text []byte, source string) error {
	set, err := manifest.Read(cmd.Context(), []string{manifest.Stdin}, bytes.NewReader(text))
	faults, _ := errors.AsType[manifest.Problems](err)
	for i := range faults {
		faults[i].File, faults[i].Line = source, 0
	}
	if err != nil {
		return fmt.Errorf("the model would not be valid: %w", err)
	}
	for _, w := range set.Warnings {
		w.File, w.Line = "", 0
		warn(cmd, w.String())
	}
	return nil
}

var notInNames = regexp.MustCompile(`[^a-z0-9]+`)

// nameAfter makes a Kubernetes name from a file's.
func nameAfter(path string) string {
	name := notInNames.ReplaceAllString(strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), 63)], "-"), "shop")
}
