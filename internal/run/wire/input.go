package wire

import (
	"fmt"

	"github.com/shopplan/shopplan/internal/convert"
)

const inputFormat = 1

type frozen struct {
	Format int `json:"format"`
	convert.Input
}

// EncodeInput freezes a run's input.
func EncodeInput(in *convert.Input) ([]byte, error) { return pack(frozen{inputFormat, *in}) }

// DecodeInput reads a frozen input, and checks that it is the one with the given hash.
func DecodeInput(data []byte, hash string) (*convert.Input, error) {
	return decodeInput(data, hash, (*convert.Input).RunHash)
}

// RecallInput is [DecodeInput] for one who knows only the hash that status has.
func RecallInput(data []byte, hash string) (*convert.Input, error) {
	return decodeInput(data, hash, (*convert.Input).Hash)
}

func decodeInput(data []byte, hash string, hashOf func(*convert.Input) string) (*convert.Input, error) {
	f, err := unpack[frozen](data)
	if err != nil {
		return nil, fmt.Errorf("the run's input is damaged: %w", err)
	}
	if f.Format != inputFormat || hashOf(&f.Input) != hash {
		return nil, fmt.Errorf("the run's input (format %d) was changed, or is from another version; give the operator and its workers the same image", f.Format)
	}
	return &f.Input, nil
}
