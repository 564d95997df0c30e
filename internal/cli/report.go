package cli

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/recordfile"
)

// reportFiles are the flags for the files that are made from a report's data.
type reportFiles []*reportFile

type reportFile struct {
	report.File
	path   string
	writer io.Writer
}

func (r *reportFiles) register(cmd *cobra.Command, pageFlag string) {
	*r = reportFiles{{File: report.File{Name: "report.html", Flag: pageFlag, About: "the report", Write: (*report.Page).WriteHTML}}}
	for _, file := range report.Files {
		if file.Flag != "" {
			*r = append(*r, &reportFile{File: file})
		}
	}
	for _, file := range *r {
		cmd.Flags().StringVar(&file.path, file.Flag, "", fmt.Sprintf("write to this %s `FILE` %s", filepath.Ext(file.Name), file.About))
	}
}

func (r reportFiles) wanted() bool {
	return slices.ContainsFunc(r, func(file *reportFile) bool { return file.path != "" })
}

// workbook returns the path of that file, or "".
func (r reportFiles) workbook() string {
	return r[slices.IndexFunc(r, func(file *reportFile) bool { return file.Flag == report.WorkbookFlag })].path
}

func (r reportFiles) open(outputs *files.Set) (err error) {
	if err := checkWorkbookName("--"+report.WorkbookFlag, r.workbook()); err != nil {
		return err
	}
	for _, file := range r {
		if file.writer, err = outputs.Create("--"+file.Flag, file.path); err != nil {
			return err
		}
	}
	return nil
}

func (r reportFiles) write(data *report.Data, source report.Source) error {
	if !r.wanted() {
		return nil
	}
	view, err := data.Open()
	if err != nil {
		return err
	}
	for _, file := range r {
		if file.writer != nil {
			if err := file.Write(view.Page(source), file.writer); err != nil {
				return err
			}
		}
	}
	return nil
}

type reportCommand struct {
	cluster
	reportFiles
	savePolicy, method, record string
}

func newReport() *cobra.Command {
	c := &reportCommand{}
	cmd := &cobra.Command{
		Use:               "report STUDY --out FILE.html",
		Short:             "Write the report of a study in a cluster",
		Long:              "Report writes the last result of a study in a cluster as one HTML file. With no cluster, use 'run --report'.",
		Example:           "  shopplan report nightly -n plant --out nightly.html",
		Args:              cobra.ExactArgs(1),
		RunE:              action(c.run),
		ValidArgsFunction: c.completeStudy,
	}
	c.cluster.register(cmd)
	c.reportFiles.register(cmd, "out")
	cmd.Flags().StringVar(&c.savePolicy, "save-policy", "", "write the saved policy to this `FILE`, for shopplan next --policy")
	cmd.Flags().StringVar(&c.record, "record", "", "write the running record of promised dates to this JSON `FILE`")
	registerMethod(cmd, &c.method, "whose policy to write: the `NAME` of the study's WorkList (default that of the method which spec.follow names, or else the winner's)")
	c.registerNamespace(cmd, "the study's `NAMESPACE` (default the context's)")
	return cmd
}

func (c *reportCommand) run(cmd *cobra.Command, args []string) error {
	if !c.wanted() && c.savePolicy == "" && c.record == "" {
		return usageError("name the file to write with --out FILE.html")
	}
	kube, study, err := c.getStudy(cmd, args[0])
	if err != nil {
		return err
	}
	if study.Status.ResultRun == nil {
		return fmt.Errorf("study %q has no result yet; see kubectl get study %[1]s -n %s -o wide", study.Name, study.Namespace)
	}
	data, err := run.FetchReport(cmd.Context(), kube, study)
	if apierrors.IsNotFound(err) {
		return fmt.Errorf("%w; if a run has just ended, try again, and otherwise start one with the annotation %s", err, v1alpha1.RunNowAnnotation)
	} else if err != nil {
		return err
	}
	source := report.Source{Study: study.Name, Model: study.Spec.ShopModelRef.Name, Version: version(), Run: study.Status.ResultRun, History: study.Status.History}
	if ready := meta.FindStatusCondition(study.Status.Conditions, v1alpha1.ConditionReady); ready == nil || ready.Status != "True" || ready.ObservedGeneration != study.Generation {
		source.Caution = fmt.Sprintf("This is the last good result, but it may be out of date: the study is now %s.", study.Status.Phase)
		warn(cmd, source.Caution)
	}
	outputs := &files.Set{Stdout: cmd.OutOrStdout()}
	defer outputs.Discard()
	if err := c.open(outputs); err != nil {
		return err
	}
	if err := c.write(data, source); err != nil {
		return err
	}
	if err := c.writePolicy(cmd, kube, study, outputs); err != nil {
		return err
	}
	if err := c.writeRecord(cmd, kube, study, outputs); err != nil {
		return err
	}
	return outputs.Commit()
}

func (c *reportCommand) writeRecord(cmd *cobra.Command, kube client.Client, study *v1alpha1.SchedulingStudy, outputs *files.Set) error {
	w, err := outputs.Create("--record", c.record)
	if w == nil {
		return err
	}
	record, err := run.FetchRecord(cmd.Context(), kube, study)
	if err != nil {
		return err
	}
	return recordfile.Write(w, record)
}

func (c *reportCommand) writePolicy(cmd *cobra.Command, kube client.Client, study *v1alpha1.SchedulingStudy, outputs *files.Set) error {
	w, err := outputs.Create("--save-policy", c.savePolicy)
	if w == nil {
		return err
	}
	file, err := run.FetchPolicy(cmd.Context(), kube, study, cmp.Or(c.method, study.Spec.Follow))
	if err != nil {
		return err
	}
	return file.Write(w)
}
