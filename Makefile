BUILD := .build
LINT_VERSION := v2.12.2
LINT := $(BUILD)/golangci-lint-$(LINT_VERSION)

.PHONY: run build install test lint clean build-packages test-packages

run: build
	$(BUILD)/knitnet --example orders

build: build-packages
	go build -o $(BUILD)/ ./cmd/knitnet
	CGO_ENABLED=0 go build -o $(BUILD)/ ./cmd/knit

install: build-packages
	go install ./cmd/knitnet
	CGO_ENABLED=0 go install ./cmd/knit

test: test-packages
	go test -timeout 20m $$(go list ./... | grep -v /windowtest)
	@# The window's tests run alone, and are never cached: they build the programs themselves.
	KNITNET_WINDOW_TESTS=$(if $(filter Linux,$(shell uname -s)),required) go test -timeout 20m -count=1 ./gui/windowtest

lint: build-packages $(LINT)
	$(LINT) run --allow-parallel-runners ./...
	go vet ./...

$(LINT):
	GOBIN=$(abspath $(BUILD)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv $(BUILD)/golangci-lint $@

build-packages:
	@sh .ci/packages build

test-packages:
	@sh .ci/packages test

clean:
	rm -rf $(BUILD)
