GO ?= go
LINT := $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
BENCH ?= .
COUNT ?= 1
BENCHTIME ?= 100ms
INSTANCE ?= ta41

.PHONY: help build generate test lint bench profile

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

build: ## Build ./shopkern
	$(GO) build -o shopkern ./cmd/shopkern

generate: ## Write the generated files of kernels/
	cd kernels && $(GO) run ../gen/internal/regenerate

test: ## Run the tests
	$(GO) test ./...

lint: ## Run go vet and golangci-lint
	$(GO) vet ./...
	$(LINT) run ./...

bench: ## Time kernels and whole iterations, in benchstat's form (BENCH=regexp COUNT=n)
	$(GO) test -p 1 -run '^$$' -bench '$(BENCH)' -benchtime $(BENCHTIME) -count $(COUNT) -timeout 0 ./kernels ./bench

profile: ## Show the share of each phase of a tabu run (INSTANCE=name)
	$(GO) run ./cmd/shopkern profile $(INSTANCE) --algorithm tabu --threads 1 --time 5s
