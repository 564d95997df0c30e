version: "2"
run:
  build-tags: [e2e, release]
linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - nilnil
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    depguard:
      rules:
        engine:
          files: ["**/engine/**", "!$test", "!**/engine/internal/shoptest/**"]
          deny:
            - {pkg: k8s.io, desc: the engine knows nothing of Kubernetes}
            - {pkg: sigs.k8s.io, desc: the engine knows nothing of Kubernetes}
            - {pkg: github.com/shopplan/shopplan/api, desc: the engine knows nothing of Kubernetes}
            - {pkg: os, desc: the engine does no I/O}
            - {pkg: net, desc: the engine does no I/O}
        product:
          files: ["!$test", "!**/test/**", "!**/engine/internal/shoptest/**"]
          deny:
            - {pkg: github.com/shopplan/shopplan/internal/test, desc: scaffolding is for tests}
            - {pkg: github.com/shopplan/shopplan/engine/internal/shoptest, desc: scaffolding is for tests}
        internal:
          files: ["**/internal/**", "!**/internal/operator/**"]
          deny:
            - {pkg: github.com/shopplan/shopplan/controllers, desc: only the command that starts the manager knows the controllers}
        api:
          files: ["**/api/**"]
          list-mode: strict
          allow: [$gostd, k8s.io/apimachinery, k8s.io/api/core]
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
