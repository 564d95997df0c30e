package wire

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
)

// maxUnpackedBytes is far above anything that the operator writes, and stops forged data from filling memory.
const maxUnpackedBytes = 64 << 20

// pack writes a value as compressed JSON.
func pack[T any](value T) ([]byte, error) {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	if err := json.NewEncoder(zip).Encode(value); err != nil {
		return nil, err
	}
	if err := zip.Close(); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func unpack[T any](data []byte) (value T, err error) {
	zip, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return value, err
	}
	// Reading to the end is what checks gzip's checksum.
	text, err := io.ReadAll(io.LimitReader(zip, maxUnpackedBytes))
	if err != nil {
		return value, err
	}
	err = json.Unmarshal(text, &value)
	return value, err
}
