// Package source reads an export from a file, from standard input or from an HTTP(S) URL.
package source

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Stdin is the name for standard input.
const Stdin = "-"

// Export is what a source held.
type Export struct {
	// Name is safe to print: a URL's has no query, and ends in #2 or the like if only that tells it from an earlier one.
	Name string
	Data []byte
	// Time is when it was written, or if the source does not say, when it was read.
	Time time.Time
}

// Reader reads the sources of one import.
type Reader struct {
	Stdin io.Reader
	Web   Web
	// Encoding is the user's name for the code page of texts. It goes before the one that a server declares.
	Encoding string
	// Warn is told of retries, and of credentials that are held back or travel unencrypted.
	Warn func(string)

	readStdin bool
	// queries has those that each URL has come with.
	queries map[string][]string
}

// IsURL reports whether a source is one.
func IsURL(source string) bool {
	lower := strings.ToLower(source)
	return strings.HasPrefix(lower, "http://") || strings.HasPrefix(lower, "https://")
}

// Read reads one source whole, with all its pages as one table. If the context ends first, its error is an [UnfinishedError].
func (r *Reader) Read(ctx context.Context, source string) (e Export, err error) {
	switch scheme, _, remote := strings.Cut(source, "://"); {
	case IsURL(source):
		e, err = r.fetch(ctx, source)
	case remote && !strings.ContainsAny(scheme, `/\`):
		return e, fmt.Errorf("a source must be a file, - or an http(s) URL, and not one with %s://; fetch it first, or pipe it in", scheme)
	case source == Stdin && r.readStdin:
		return e, fmt.Errorf("standard input is named twice; give the other table as a file")
	case source == Stdin:
		r.readStdin, e.Name = true, "standard input"
		e.Data, err = unlessDone(ctx, e.Name, func() ([]byte, error) { return readAll(r.Stdin) })
	default:
		e, err = unlessDone(ctx, source, func() (Export, error) { return readFile(source) })
	}
	if now := time.Now(); e.Time.IsZero() || e.Time.After(now) {
		e.Time = now
	}
	return e, err
}

// UnfinishedError says which source was being read when a context ended. It wraps the context's error.
type UnfinishedError struct {
	name string
	// earlier is why the last try failed, if there was one.
	earlier, ending error
}

func (e UnfinishedError) Unwrap() error { return e.ending }

func (e UnfinishedError) Error() string {
	if e.earlier != nil {
		return fmt.Sprintf("%s had not come whole; at the last try, %v", e.name, e.earlier)
	}
	return e.name + " had not come whole"
}

// unlessDone abandons a read when the context ends. One from a pipe or a lost network drive cannot be cancelled.
func unlessDone[T any](ctx context.Context, name string, read func() (T, error)) (none T, err error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := read()
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
		return none, UnfinishedError{name: name, ending: ctx.Err()}
	}
}

// readAll reads one byte past the limit, which the importer then refuses.
func readAll(from io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(from, sheet.MaxBytes+1))
}

func readFile(path string) (e Export, err error) {
	file, err := os.Open(path)
	if err != nil {
		return e, err
	}
	defer file.Close()
	e.Name = path
	if e.Data, err = readAll(file); err != nil {
		return e, err
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return e, err
	}
	if size := int64(len(e.Data)); size <= sheet.MaxBytes && size != info.Size() {
		return e, fmt.Errorf("%s changed while it was read; have the export write another name, and rename the file when it is whole", path)
	}
	e.Time = info.ModTime()
	return e, nil
}
