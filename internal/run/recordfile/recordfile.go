// Package recordfile reads and writes a study's running record of dates promised against dates delivered.
package recordfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/learn"
)

const (
	// version is in users' files and clusters. Every later release must read it: see testdata.
	version = 1
	// MaxBytes is far above the largest record.
	MaxBytes = 16 << 20
)

type file struct {
	Version int `json:"version"`
	learn.Record
}

// Write writes a record as JSON.
func Write(w io.Writer, record *learn.Record) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(file{version, *record})
}

// Parse reads a record, in any encoding that an editor may have saved it in.
func Parse(data []byte) (*learn.Record, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("it is over the limit of %d MiB for a record", MaxBytes>>20)
	}
	var f file
	text, _, err := sheet.Decode(data, "")
	if err == nil {
		err = json.Unmarshal([]byte(text), &f)
	}
	outcomes := []learn.Outcome{learn.Pending, learn.Kept, learn.Broken, learn.Cancelled, learn.Unknown}
	switch {
	case f.Version > version:
		return nil, fmt.Errorf("it has version %d, and this shopplan knows only %d", f.Version, version)
	case err != nil:
		return nil, fmt.Errorf("it is not a record of promised dates (%s)", strings.TrimPrefix(err.Error(), "json: "))
	case f.Version != version || f.Model == "" || f.AsOf.IsZero():
		return nil, errors.New("it is not a record of promised dates: it lacks its version, its model or its asOf")
	}
	for i, p := range f.Promises {
		if p.Job == "" || p.Date.IsZero() || !slices.Contains(outcomes, p.Outcome) {
			return nil, fmt.Errorf("its promise %d lacks its job, its date or a known outcome", i+1)
		}
	}
	return &f.Record, nil
}

// Open reads the record of the model with a name from a file. It begins one if there is no such file yet.
func Open(path, model string) (*learn.Record, error) {
	opened, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &learn.Record{Model: model}, nil
	} else if err != nil {
		return nil, err
	}
	defer opened.Close()
	data, err := io.ReadAll(io.LimitReader(opened, MaxBytes+1))
	if err != nil {
		return nil, err
	}
	record, err := Parse(data)
	if err == nil && record.Model != model {
		err = fmt.Errorf("it is the record of the model %q, and not of %q", record.Model, model)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; restore the file, or name another to begin a new record", path, err)
	}
	return record, nil
}
