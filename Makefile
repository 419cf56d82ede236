# `make dist PLATFORMS="linux/amd64 windows/arm64"` builds only those.
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST ?= dist
COMMIT := $(shell git describe --always --abbrev=12 --dirty --exclude='*' 2>/dev/null)
LINTER := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
export CGO_ENABLED = 0

.PHONY: build test lint web dist clean

build:
	go build -ldflags '-X cubeflow/internal/version.commit=$(COMMIT)' .

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go vet ./...
	go run $(LINTER) run ./...
	go run -exec 'env GOOS=js GOARCH=wasm' $(LINTER) run --tests=false --disable unused \
		$$(find . -name '*_js.go' -exec dirname {} \; | sort -u)

web:
	go run ./internal/release -out '$(DIST)' -commit '$(COMMIT)' -web

dist:
	go run ./internal/release -out '$(DIST)' -commit '$(COMMIT)' $(PLATFORMS)

clean:
	rm -rf dist cubeflow cubeflow.exe
