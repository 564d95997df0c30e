package shelf

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/shopplan/shopplan/internal/input/manifest"
)

const lookEvery = time.Second

// Stamp returns a text that changes when a manifest under the paths does.
func Stamp(paths []string) string {
	var stamp strings.Builder
	for _, path := range paths {
		// A path that cannot be read leaves no mark, which is a change too.
		root, _ := filepath.EvalSymlinks(path)
		_ = filepath.WalkDir(root, func(name string, _ fs.DirEntry, _ error) error {
			if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && (name == root || slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(name)))) {
				fmt.Fprintln(&stamp, name, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return stamp.String()
}

// Follow runs the studies, and loads and runs them again whenever the paths' stamp is no longer that which was seen.
func (l *Local) Follow(ctx context.Context, paths []string, seen string, load func() error, log func(string)) {
	if slices.Contains(paths, manifest.Stdin) {
		l.Run(ctx, log) // It cannot be read twice.
		return
	}
	for ctx.Err() == nil {
		current, stop := context.WithCancel(ctx)
		var running sync.WaitGroup
		running.Go(func() { l.Run(current, log) })
		seen = awaitChange(ctx, paths, seen)
		stop()
		if running.Wait(); ctx.Err() != nil {
			return
		}
		if err := load(); err != nil {
			l.Fail(err)
			log(fmt.Sprint("The files have changed, and cannot be used: ", err))
		}
	}
}

// awaitChange returns a new stamp once it has stood for one look, so that a file is not read while it is being written.
func awaitChange(ctx context.Context, paths []string, seen string) string {
	for last := seen; ; {
		select {
		case <-ctx.Done():
			return seen
		case <-time.After(lookEvery):
		}
		stamp := Stamp(paths)
		if stamp != seen && stamp == last {
			return stamp
		}
		last = stamp
	}
}
