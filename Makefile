.DEFAULT_GOAL := help
.DELETE_ON_ERROR:
# As in the Dockerfile, so that the tools, the tests and the image share one compilation of Kubernetes' libraries.
export CGO_ENABLED := 0
export GOFLAGS := $(shell go env GOFLAGS) -trimpath

VERSION ?= 0.1.0
IMAGE ?= shopplan:$(VERSION)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/arm64 windows/amd64
# The commit whose API, outputs and stored objects must keep working.
RELEASE := bd9217b
# The oldest Kubernetes that the chart and the docs allow.
OLDEST_KUBERNETES := 1.29.4
GENERATED := charts/shopplan/files/generated

# Tools are built from the modules that pin them, into a folder named after their checksums.
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/shopplan
pinned = $(CACHE)/$(notdir $(1))-$(firstword $(shell cat $(1)/go.mod $(1)/go.sum | cksum))
CONTROLLER_GEN := $(call pinned,tools/controller-gen)/controller-gen
GOLANGCI_LINT := $(call pinned,tools/golangci-lint)/golangci-lint
HELM := $(call pinned,tools/helm)/helm
KUBE_BIN := $(call pinned,test/cluster)
FLUX_BIN := $(call pinned,tools/flux)
FLUX := $(addprefix $(FLUX_BIN)/,source-controller kustomize-controller)
OLDEST_SERVER := $(CACHE)/kube-apiserver-$(OLDEST_KUBERNETES)
RELEASED := $(CACHE)/release-$(RELEASE)
ENVTEST := $(if $(KUBEBUILDER_ASSETS),,$(KUBE_BIN)/etcd $(KUBE_BIN)/kube-apiserver)
CLUSTER := $(addprefix $(KUBE_BIN)/,etcd kube-apiserver kube-controller-manager kube-scheduler kubelet kubectl)
WITH_SERVER := KUBEBUILDER_ASSETS=$(or $(KUBEBUILDER_ASSETS),$(KUBE_BIN))
CONCURRENT := ./controllers ./internal/run/worker ./internal/run/shelf ./internal/site ./internal/learn
AS_ROOT := $(if $(filter 0,$(shell id -u)),,sudo)
ON_CLUSTER = $(AS_ROOT) env KUBE_BIN=$(KUBE_BIN) HELM=$(HELM) IMAGE=$(IMAGE) RELEASED=$(RELEASED) PATH="$$PATH" test/cluster/up.sh

.PHONY: help build sample test test-long test-oldest envtest generate check-generated check-release record-release lint image-archive e2e-tools e2e e2e-flux demo dist bench bench-engine bench-quality bench-month bench-dates bench-operator

help: ## List the targets
	@awk -F':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

build: ## Build bin/shopplan
	@go build -o bin/shopplan ./cmd/shopplan

sample: build ## Run a sample study, with no cluster
	@bin/shopplan run -f config/samples --study quickstart

test: $(ENVTEST) ## Run the tests; the controllers' run against a real API server
	$(WITH_SERVER) go test -short -skip ^TestLong ./...

test-long: $(ENVTEST) ## Run the long tests, five times the random cases, and the concurrent code under the race detector (needs a C compiler)
	go test -timeout 30m ./engine/...
	$(WITH_SERVER) go test -timeout 30m -run ^TestLong ./controllers/... ./internal/... ./test/...
	CGO_ENABLED=1 RAPID_CHECKS=5 go test -race -run 'Shards|Traces|Cancel' -skip ArrivalsDoNot ./engine/study
	CGO_ENABLED=1 $(WITH_SERVER) go test -race -skip '^TestLong|QueueingIsNoDelay|Hidden|Poor' $(CONCURRENT)

# The test that is left out needs a server that checks a status apart from the spec: see "Upgrading" in docs/install.md.
test-oldest: export TEST_ASSET_KUBE_APISERVER := $(OLDEST_SERVER)
test-oldest: $(ENVTEST) $(OLDEST_SERVER) ## Test the CRDs and the controllers on the oldest supported API server (needs micromamba)
	$(WITH_SERVER) go test -short -skip '^TestLong|RefusedEvenIfItIsStored' ./test/oldest ./internal/input/manifest ./internal/input/apply ./controllers

envtest: $(ENVTEST) ## Build etcd and the API server, and print their folder
	@echo $(or $(KUBEBUILDER_ASSETS),$(KUBE_BIN))

generate: $(CONTROLLER_GEN) ## Regenerate the files that derive from the Go types
	$(CONTROLLER_GEN) object crd:allowDangerousTypes=true rbac:roleName=shopplan-operator \
		paths='./api/...;./controllers/...' output:crd:dir=config/crd output:rbac:dir=config/rbac
	go run ./hack/fieldref >docs/reference.md
	@rm -rf $(GENERATED) && mkdir -p $(GENERATED)/crd $(GENERATED)/rbac
	@cp config/crd/shopplan.dev_*.yaml $(GENERATED)/crd/
	@cp $(addprefix config/rbac/,role.yaml leader-election.yaml metrics.yaml user-roles.yaml) $(GENERATED)/rbac/

check-generated: ## Fail if a generated file, or go.mod, is out of date
	@hack/unchanged-by.sh $(MAKE) -s generate
	go mod tidy -diff

check-release: $(RELEASED)/bin/shopplan ## Fail if anything that the release offered is gone or has changed its type
	RELEASED=$(RELEASED) go test -tags release -count 1 -run 'Released|CanFail' ./test/release

record-release: $(RELEASED)/bin/shopplan $(ENVTEST) ## Have a new RELEASE store the samples that later versions must open
	$(WITH_SERVER) go run ./test/release/record $(RELEASED) \
		$(CURDIR)/test/release/testdata $(CURDIR)/test/release/testdata/stored/$(RELEASE)

lint: $(GOLANGCI_LINT) ## Run gofmt, go vet, go build and golangci-lint
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt -w on: $$unformatted"; exit 1; }
	go build ./...
	go vet -tags e2e,flux,release ./...
	$(GOLANGCI_LINT) run

image-archive: ## Build the Dockerfile into bin/image.tar with buildah and no registry (needs root)
	@go mod download && mkdir -p bin
	$(AS_ROOT) hack/offline-image.sh $(IMAGE) $(VERSION) bin/image.tar $(or $(ARCH),$(shell go env GOARCH)) $$(go env GOROOT GOMODCACHE GOCACHE)

e2e-tools: $(CLUSTER) $(HELM) ## Build Kubernetes and Helm for the end-to-end tests

e2e: build image-archive $(RELEASED)/bin/image.tar e2e-tools ## Run the end-to-end tests on a real one-node cluster (needs root)
	$(MAKE) dist PLATFORMS=linux/$$(go env GOARCH)
	go test -c -tags e2e -o bin/e2e.test ./test/e2e
	$(ON_CLUSTER) bin/e2e.test -test.v -test.timeout 90m -test.parallel 6 $(E2E_FLAGS)

e2e-flux: build image-archive e2e-tools $(FLUX) ## Have Flux apply a Git repository to that cluster (needs root)
	go test -c -tags e2e,flux -o bin/flux.test ./test/e2e
	$(ON_CLUSTER) env FLUX_BIN=$(FLUX_BIN) FLUX_MODULES="$$(go -C tools/flux list -f '{{.Module.Dir}}' tool)" \
		bin/flux.test -test.v -test.timeout 30m -test.run ^TestFlux $(E2E_FLAGS)

demo: image-archive $(CLUSTER) ## Bring that cluster up and run a sample study on it (needs root)
	@$(ON_CLUSTER) hack/demo.sh

dist: $(HELM) $(KUBE_BIN)/kubectl ## Put binaries, the packaged chart and one install manifest into dist/
	HELM=$(HELM) KUBECTL=$(KUBE_BIN)/kubectl hack/dist.sh $(VERSION) $(IMAGE) $(PLATFORMS)

bench: bench-engine bench-quality bench-month bench-dates bench-operator ## Reproduce every figure in the docs (about five hours; needs root)

bench-engine: build ## Measure the engine's speed and memory
	go test ./engine/... ./internal/input/importer -p 1 -run '^$$' -bench 'Replication|OverPlain|Draw|Shapes|Costliest|Bound|Tuning|Cores|Import' -benchtime 2s
	go test ./engine/sample -tags purego -run '^$$' -bench Draw/Lognormal
	go test ./engine/internal/paper/revise -run '^$$' -bench Plan -benchtime 1x -timeout 1h
	go test ./engine/study -run '^$$' -bench 'Large|RealPlans' -benchtime 1x -timeout 1h
	go test ./engine/study -run '^$$' -bench AtTheLimits -benchtime 1x -timeout 1h
	go test ./internal/cli -run '^$$' -bench SavedPolicy -benchtime 20x
	go test ./internal/cli -run '^$$' -bench 'Orders|LargeExport' -benchtime 1x
	go test ./internal/site -run '^$$' -bench Pages -benchtime 20x
	go test ./test/taps -run '^$$' -bench Tablets//files -benchtime 1x -timeout 1h

bench-quality: build ## Measure TunedATC, WorkList, Optimized, the paper's options and the paper's study
	go test ./engine/internal/train ./engine/study ./internal/cli -p 1 -run '^$$' -bench 'TunedATC|WorkList|Optimized|FullLoad|TunedOn|Options|Criterion|Waiting|RealShops|OvenRules|MaxTardiness' -benchtime 1x -timeout 3h
	bin/shopplan run -f config/samples --study paper
	bin/shopplan run -f config/samples --study paper-windows

bench-month: ## Live through months of mornings on a floor that follows the lists, frozen or not, the overtime advice and the quotes
	go test ./engine/study ./internal/advise -p 1 -run '^$$' -bench Month -benchtime 1x -timeout 3h

bench-dates: build ## Check the dates on real and synthetic logs, and time the learning
	go test ./internal/learn -run '^$$' -bench . -benchtime 1x -timeout 1h

bench-operator: build image-archive $(CLUSTER) ## Measure the operator at 1,000 studies, and its latency on the real node
	KUBEBUILDER_ASSETS=$(KUBE_BIN) go test ./controllers ./test/scale -p 1 -run '^$$' -bench . -benchtime 1x -timeout 1h
	KUBEBUILDER_ASSETS=$(KUBE_BIN) go test ./test/taps -run '^$$' -bench Tablets//cluster -benchtime 1x -timeout 1h
	go test -c -tags e2e -o bin/e2e.test ./test/e2e
	$(ON_CLUSTER) bin/e2e.test -test.run '^$$' -test.bench 'Latency|Refresh' -test.benchtime 9x
	$(ON_CLUSTER) bin/e2e.test -test.run '^$$' -test.bench LargestModel -test.benchtime 1x

$(CONTROLLER_GEN) $(GOLANGCI_LINT) $(HELM):
	@echo "Building $(@F), once." >&2
	@go -C tools/$(@F) build -ldflags '-s -w' -o $@ tool

$(FLUX):
	@echo "Building Flux's $(@F), once. This can take several minutes." >&2
	@go -C tools/flux build -ldflags '-s -w' -o $@ github.com/fluxcd/$(@F)

$(CLUSTER):
	@echo "Building $(@F), once. This can take several minutes." >&2
	@test/cluster/build.sh $@

$(OLDEST_SERVER):
	@command -v micromamba >/dev/null || { echo "Install micromamba, which fetches the API server of Kubernetes $(OLDEST_KUBERNETES)." >&2; exit 1; }
	rm -rf $@.env
	micromamba create --quiet --yes --no-deps --prefix $@.env --override-channels --channel conda-forge kubernetes-server=$(OLDEST_KUBERNETES)
	cp $@.env/bin/kube-apiserver $@
	rm -rf $@.env

# The release builds itself, by its own Makefile. It is not called as $(MAKE), which a dry run would start although nothing is unpacked yet.
$(RELEASED)/bin/shopplan:
	@git cat-file -e $(RELEASE) 2>/dev/null || git fetch --unshallow
	rm -rf $(RELEASED) && mkdir -p $(RELEASED)
	git archive $(RELEASE) | tar -x -C $(RELEASED)
	make -C $(RELEASED) build

$(RELEASED)/bin/image.tar: $(RELEASED)/bin/shopplan
	make -C $(RELEASED) image-archive IMAGE=local.test/shopplan:released
