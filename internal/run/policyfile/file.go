// Package policyfile writes a tuned method as a file that users keep, and fits one to the shop as it later is.
package policyfile

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const (
	kind = "SavedPolicy"
	// version is of the format. Every later release must read it: see testdata.
	version = 1
	// maxBytes is several times the policy of the largest shop.
	maxBytes = 32 << 20
)

// File is a saved policy. A field may be added, if it is left out when empty, but none changed.
type File struct {
	header
	// Model and AsOf say what it was tuned on.
	Model    string            `json:"model"`
	AsOf     v1alpha1.DateTime `json:"asOf,omitempty"`
	TimeUnit v1alpha1.TimeUnit `json:"timeUnit"`

	Method    v1alpha1.Method    `json:"method"`
	Scenario  v1alpha1.Scenario  `json:"scenario"`
	Objective v1alpha1.Objective `json:"objective"`
	Threshold *float64           `json:"threshold,omitempty"`
	Seed      int64              `json:"seed"`
	Tuning    *saved.Tuning      `json:"tuning"`
	// OtherScenarios has those that the method's tunedOn takes in, beside Scenario. They decide what repairs it expects.
	OtherScenarios []v1alpha1.Scenario `json:"otherScenarios,omitempty"`
}

type header struct {
	Kind    string `json:"kind"`
	Version int    `json:"version"`
	// Checksum is of the values, not the text, so that a file may be reformatted.
	Checksum string `json:"checksum"`
}

func (f File) checksum() (string, error) {
	// AsOf decides nothing, and some tools for JSON rewrite a date.
	f.Checksum, f.AsOf = "", ""
	data, err := json.Marshal(f)
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16]), err
}

// Write writes the file as JSON.
func (f File) Write(w io.Writer) (err error) {
	f.header = header{Kind: kind, Version: version}
	if f.Checksum, err = f.checksum(); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(f)
}

const cure = "save it again with shopplan run --save-policy"

// Read reads a file, compressed or not.
func Read(r io.Reader) (*File, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	var h header
	err = json.Unmarshal([]byte(text), &h)
	switch {
	case h.Kind != kind && !strings.Contains(text, kind):
		return nil, errors.New("it is not a saved policy; make one with shopplan run --save-policy")
	case err != nil:
		return nil, fmt.Errorf("it is damaged (%w); %s", err, cure)
	case h.Version != version:
		return nil, fmt.Errorf("it has version %d, and this shopplan reads version %d; use the shopplan that saved it, or %s", h.Version, version, cure)
	}
	f := &File{}
	if err := json.Unmarshal([]byte(text), f); err != nil {
		return nil, fmt.Errorf("it is damaged (%w); %s", err, cure)
	}
	if sum, err := f.checksum(); err != nil || sum != f.Checksum || f.Tuning == nil {
		return nil, errors.New("it is damaged or has been edited: its checksum is wrong; " + cure)
	}
	return f, nil
}

func readText(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return "", err
	}
	if zip, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		if data, err = io.ReadAll(io.LimitReader(zip, maxBytes+1)); err != nil {
			return "", fmt.Errorf("it is damaged (%w); %s", err, cure)
		}
	}
	if len(data) > maxBytes {
		return "", fmt.Errorf("it is not a saved policy: none is over %d MiB", maxBytes>>20)
	}
	text, _, err := sheet.Decode(data, "")
	if err != nil {
		return "", errors.New("it is not a saved policy, or is damaged: it is not text in Unicode; " + cure)
	}
	return text, nil
}
