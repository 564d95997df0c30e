package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/apply"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/text"
)

// freshExport is the age up to which an export is as good as the present.
const freshExport = time.Hour

// model returns the imported model as it is printed. One with dates but no asOf says how old its export is, since nothing else would.
func (c *importCommand) model(spec *v1alpha1.ShopModelSpec, report importer.Report) *v1alpha1.ShopModel {
	model := &v1alpha1.ShopModel{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.ShopModelKind},
		ObjectMeta: metav1.ObjectMeta{Name: c.name},
		Spec:       *spec,
	}
	if spec.AsOf == "" && time.Since(report.ExportedAt) > freshExport && convert.Calendar(spec, report.Zero) != nil {
		metav1.SetMetaDataAnnotation(&model.ObjectMeta, v1alpha1.ExportedAtAnnotation, string(convert.DateTime(report.ExportedAt)))
	}
	return model
}

// check validates the model as a cluster would, and abridges one that is too large. Its lines mean nothing to the user yet, so faults name the source.
func (c *importCommand) check(cmd *cobra.Command, spec *v1alpha1.ShopModelSpec, report importer.Report, from string) error {
	set, err := readBack(cmd.Context(), c.model(spec, report))
	var leftOut []string
	for _, abridgement := range importer.Abridgements {
		if set == nil || !set.TooLarge {
			break
		}
		before := convert.Digest(spec)
		if abridgement.Apply(spec); convert.Digest(spec) != before {
			leftOut = append(leftOut, abridgement.Of)
			set, err = readBack(cmd.Context(), c.model(spec, report))
		}
	}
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
	if leftOut != nil {
		c.sources.Warn(fmt.Sprintf("The model would be too large with its %s, so the lists will not show those. The plan is the same.", strings.Join(leftOut, ", ")))
	}
	for _, w := range append(set.Warnings, set.Unstorable...) {
		// Advice on how to apply it is for those who do so themselves.
		if w.File, w.Line = "", 0; !c.apply || !strings.Contains(w.String(), "--server-side") {
			c.sources.Warn(w.String())
		}
	}
	return nil
}

func readBack(ctx context.Context, model *v1alpha1.ShopModel) (*manifest.Set, error) {
	written, err := manifest.ModelYAML(model)
	if err != nil {
		return nil, err
	}
	return manifest.Read(ctx, []string{manifest.Stdin}, bytes.NewReader(written))
}

// deliver commits the other outputs, and puts the model where it was asked for. The spec is nil for an export with no orders.
func (c *importCommand) deliver(cmd *cobra.Command, spec *v1alpha1.ShopModelSpec, report importer.Report, outputs *files.Set) error {
	in := apply.Import{Key: client.ObjectKey{Name: c.name}, Spec: spec, AsOf: report.AsOf, OpenEnded: report.OpenEnded, AllowShrink: c.allowShrink}
	if c.out != "" {
		return c.replaceFile(cmd, in, outputs)
	}
	if err := outputs.Commit(); err != nil {
		return err
	}
	if c.apply {
		return c.applyModel(cmd, in)
	}
	return c.print(cmd.OutOrStdout(), c.model(spec, report))
}

func (c *importCommand) print(w io.Writer, model *v1alpha1.ShopModel) error {
	if c.output.value == asJSON {
		return encode(w, asJSON, model)
	}
	written, err := manifest.ModelYAML(model)
	if err == nil {
		_, err = w.Write(written)
	}
	return err
}

func (c *importCommand) applyModel(cmd *cobra.Command, in apply.Import) error {
	kube, namespace, err := c.connect()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), c.sources.Web.Timeout+time.Minute)
	defer cancel()
	in.Key.Namespace = namespace
	said, err := apply.Model(ctx, kube, in, c.sources.Warn)
	if err == nil {
		fmt.Fprintln(cmd.OutOrStdout(), said)
	}
	return err
}

func (c *importCommand) replaceFile(cmd *cobra.Command, in apply.Import, outputs *files.Set) error {
	w, err := outputs.Create("--out", c.out)
	if err != nil {
		return err
	}
	last, err := lastModel(cmd.Context(), c.out)
	if err != nil {
		return err
	}
	// A study names the model, and an export's name may have the date in it.
	if last != nil && !cmd.Flags().Changed("name") {
		in.Key.Name = last.Name
	}
	model, err := in.Succeed(last, c.sources.Warn)
	if err != nil {
		return err
	}
	if last != nil {
		model.Namespace, model.Labels = last.Namespace, last.Labels
	}
	if err := c.print(w, model); err != nil {
		return err
	}
	if err := outputs.Commit(); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "ShopModel %s written to %s: %s as of %s.\n", model.Name, c.out, text.Count(len(model.Spec.Jobs), "order"), model.Spec.AsOf)
	return nil
}

// lastModel returns the model that a file holds, or nil if there is no file or it is empty. It refuses a file that holds anything else, which would be lost.
func lastModel(ctx context.Context, path string) (*v1alpha1.ShopModel, error) {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 || !info.Mode().IsRegular() {
		return nil, nil //nolint:nilnil,nilerr // Whether the path can be written has been checked.
	}
	set, err := manifest.Read(ctx, []string{path}, nil)
	if err != nil {
		return nil, fmt.Errorf("--out: the file does not hold a valid model to compare the export with; remove it, or choose another name. %w", err)
	}
	if len(set.Models) != 1 || len(set.Studies)+set.Others > 0 {
		return nil, fmt.Errorf("--out %s: the file holds something other than one ShopModel, which would be lost; give the model a file of its own", path)
	}
	return set.Models[0], nil
}
