package wire

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/run/recordfile"
)

var recordLimit = limit{recordfile.MaxBytes, 1 << 20}

// EncodeRecord compresses a record's file.
func EncodeRecord(record *learn.Record) ([]byte, error) {
	var text bytes.Buffer
	if err := recordfile.Write(&text, record); err != nil {
		return nil, err
	}
	return pack(json.RawMessage(text.Bytes()))
}

// DecodeRecord unpacks a record.
func DecodeRecord(data []byte) (*learn.Record, error) {
	text, err := recordLimit.unzip(data)
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	return recordfile.Parse(text)
}
