//go:build e2e

package e2e

import (
	"path/filepath"
	"strings"
)

// fromDatabase runs the manual's SQL recipe against a real PostgreSQL.
func fromDatabase(s *space) {
	servers, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if servers == nil {
		s.Skip("PostgreSQL is not installed; .ci/run installs it")
	}
	bin, dir := filepath.Dir(servers[0]), "/run/"+s.name
	_, err := run("", "bash", "test/e2e/testdata/postgres.sh", bin, dir, node)
	s.must(err)
	s.kubectl("create secret generic erp-database --from-literal=PGHOST=" + node + " --from-literal=PGDATABASE=postgres --from-literal=PGUSER=reader --from-literal=PGPASSWORD=r3ad")
	s.installExtras("examples/nightly/sql-values.yaml", []string{"postgres:17-alpine", "local.test/psql:1"}, "--set", "imports[0].suspend=true")
	orders := func() string {
		return s.kubectl("get shop plant -o", `jsonpath={range .spec.jobs[*]}{.name} {.progress.completed} {.operations[*].group} {.operations[*].time};{end}`)
	}

	const want = `WO "2", B  Mill 41.25;WO-1 1 Cięcie Mill 60 60;`
	if ok, log := s.importNow("plant", "first"); !ok || orders() != want {
		s.Fatalf("%s\n%s", orders(), log)
	}
	_, err = run("", bin+"/psql", "-h", dir, "-U", "admin", "postgres", "-c", "ALTER TABLE production_step RENAME status TO state")
	s.must(err)
	if ok, log := s.importNow("plant", "second"); ok || !strings.Contains(log, "does not exist") || orders() != want {
		s.Errorf("a query that fails: %s\n%s", orders(), log)
	}
}
