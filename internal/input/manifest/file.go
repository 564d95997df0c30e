package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxFileBytes = 32 << 20

// Stdin is the path that stands for standard input.
const Stdin = "-"

const notUTF8 = "the file is not UTF-8, so letters with accents would be lost; save it as UTF-8"

// File is a YAML or JSON file's text, in UTF-8 with plain line ends.
type File struct {
	Name string
	Text []byte
	// lossy says that bytes which were not UTF-8 have been replaced.
	lossy bool
}

// expand lists a path itself, or a folder's manifests as kubectl does: by extension, and not in subfolders.
func expand(path string) ([]string, error) {
	if info, err := os.Stat(path); path == Stdin || err != nil || !info.IsDir() {
		return []string{path}, nil //nolint:nilerr // Opening the file reports it.
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, entry := range entries {
		// Hidden files are what editors and macOS leave beside the real ones.
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && IsNamed(entry.Name()) {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	if len(files) == 0 {
		return nil, errors.New("the folder has no .yaml, .yml or .json file; subfolders are not read")
	}
	return files, nil
}

// ReadFile reads a file, or standard input, in any encoding that a byte-order mark announces.
// Its error does not repeat the name.
func ReadFile(path string, stdin io.Reader) (File, error) {
	f, source := File{Name: "standard input"}, stdin
	if path != Stdin {
		f.Name = path
		opened, err := os.Open(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			return f, pathErr.Err
		}
		defer opened.Close()
		source = opened
	}
	raw, err := io.ReadAll(io.LimitReader(source, maxFileBytes+1))
	if err != nil {
		return f, err
	}
	if len(raw) > maxFileBytes {
		return f, fmt.Errorf("the limit for a file is %d MiB; split it", maxFileBytes>>20)
	}
	if f.Text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), raw); err != nil {
		return f, err
	}
	if bytes.IndexByte(f.Text, 0) >= 0 {
		return f, errors.New("this is not text, or is UTF-16 with no byte-order mark; save the manifest as UTF-8")
	}
	f.lossy = !utf8.Valid(f.Text)
	// A mark in mid-stream comes from files joined with cat.
	f.Text = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(strings.ToValidUTF8(string(f.Text), "\uFFFD")))
	return f, nil
}

// IsNamed reports whether a file's name is that of a manifest.
func IsNamed(path string) bool {
	return slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(path)))
}
