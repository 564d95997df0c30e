package shelf

import (
	"path/filepath"

	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/recordfile"
)

// keepRecord enters a result into its study's file in the state folder. The name does not end in .json, since
// the folder may be among the manifests, and a change to those starts a run.
func (l *Local) keepRecord(e *entry, data *report.Data) error {
	path := filepath.Join(l.State, e.study.Namespace+"_"+e.study.Name+".record")
	record, err := recordfile.Open(path, e.model.Name)
	if err != nil {
		return err
	}
	// A result that cannot be entered still shows what the record had.
	err = record.Enter(&data.Input, data.Winner.Jobs)
	if data.SetRecord(record.Summary()); err != nil {
		return err
	}
	outputs := &files.Set{}
	defer outputs.Discard()
	w, err := outputs.Create("--state", path)
	if err == nil {
		err = recordfile.Write(w, record)
	}
	if err != nil {
		return err
	}
	return outputs.Commit()
}
