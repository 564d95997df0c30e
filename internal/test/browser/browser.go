// Package browser starts a headless Chromium for tests.
package browser

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// Start returns the context of a tab. It skips the test where there is no Chromium.
func Start(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stop := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(stop)
	ctx, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	return ctx
}

// Shoot saves a screenshot into the folder SHOPPLAN_SCREENSHOTS, if that is set.
func Shoot(tab context.Context, t *testing.T, name string) {
	dir := os.Getenv("SHOPPLAN_SCREENSHOTS")
	if dir == "" {
		return
	}
	picture, err := chromedp.Run(tab, chromedp.FullScreenshot(100))
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, name+".png"), picture, 0o600)
	}
	if err != nil {
		t.Error(err)
	}
}

// Hostile has names that would be markup, a formula or a path, if they did not stay text.
var Hostile = []string{
	`<script>document.title="taken"</script>`, `"><img src=x onerror="document.title='taken'">`, `</style></title><h1>`, `{{.Lead}}`,
	`=HYPERLINK("x")`, `+1`, `@SUM(A1)`, `-2`, "\u202eright to left", "../../a b?c=d&e#f%2F", "订单 👩‍🔧",
}
