//go:build release

package release

import (
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"

	"github.com/shopplan/shopplan/internal/test/must"
)

// goAPIBreaks returns apidiff's incompatible changes between two source trees.
func goAPIBreaks(t *testing.T, before, after string) (found []string) {
	for _, change := range apidiff.ModuleChanges(goAPI(t, before), goAPI(t, after)).Changes {
		if !change.Compatible {
			found = append(found, "Go API: "+change.Message)
		}
	}
	return found
}

// goAPI loads the packages that another module could import for something.
func goAPI(t *testing.T, tree string) *apidiff.Module {
	module := &apidiff.Module{}
	for _, p := range must.Get(packages.Load(&packages.Config{Dir: tree, Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule}, "./...")) {
		if len(p.Errors) > 0 {
			t.Fatal(p.Errors)
		}
		if p.Name != "main" && !strings.Contains(p.PkgPath+"/", "/internal/") && p.Types.Scope().Len() > 0 {
			module.Path, module.Packages = p.Module.Path, append(module.Packages, p.Types)
		}
	}
	return module
}
