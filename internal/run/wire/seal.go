package wire

import (
	"bytes"
	"crypto/sha256"
	"errors"
)

// seal appends a checksum.
func seal(body []byte) []byte {
	sum := sha256.Sum256(body)
	return append(body, sum[:]...)
}

func unseal(data []byte) ([]byte, error) {
	body := data[:max(0, len(data)-sha256.Size)]
	if sum := sha256.Sum256(body); !bytes.Equal(sum[:], data[len(body):]) {
		return nil, errors.New("its checksum is wrong")
	}
	return body, nil
}
