// Package checkout finds, for tests, the repository that they run in.
package checkout

import (
	"os"
	"path/filepath"
)

// Root returns the nearest folder, from the working one up, that holds go.mod.
func Root() string {
	dir, _ := os.Getwd() // Without one, paths are relative, and whatever opens them reports it.
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}
