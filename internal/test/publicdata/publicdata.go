// Package publicdata finds, for tests, the public benchmark files that the repository may not hold.
package publicdata

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/shopplan/shopplan/internal/test/checkout"
)

// Path returns a path under ../shared/data, beside the checkout.
// Where that folder is absent it skips the test, unless SHOPPLAN_REQUIRE_DATA is set.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	data := filepath.Join(checkout.Root(), "..", "shared", "data")
	if _, err := os.Stat(data); err != nil {
		const reason = "the public benchmark files are not in ../shared/data"
		if os.Getenv("SHOPPLAN_REQUIRE_DATA") != "" {
			t.Fatal(reason)
		}
		t.Skip(reason)
	}
	return filepath.Join(append([]string{data}, elements...)...)
}
