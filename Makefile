BUILD := .build
LINT_VERSION := v2.12.2
LINT := $(BUILD)/golangci-lint-$(LINT_VERSION)
UNIT_PACKAGES = $$(go list ./... | grep -v /windowtest)
# The window's tests run alone, and are never cached: they build the programs themselves.
WINDOW_TESTS = KNITNET_WINDOW_TESTS=$(if $(filter Linux,$(shell uname -s)),required) go test ./gui/windowtest -count=1
GESTURES := RandomGestures

.PHONY: run build install test test-long lint generate pictures package package-archive package-deb package-windows clean
.PHONY: build-packages test-packages

run: build
	$(BUILD)/knitnet --example orders

build: build-packages
	go build -o $(BUILD)/ ./cmd/knitnet
	CGO_ENABLED=0 go build -o $(BUILD)/ ./cmd/knit

install: build-packages
	go install ./cmd/knitnet
	CGO_ENABLED=0 go install ./cmd/knit

test: test-packages
	go test -timeout 20m $(UNIT_PACKAGES)
	$(WINDOW_TESTS) -timeout 20m

# Every test at its full length, and the random gestures under the race detector.
test-long: test-packages
	KNITNET_LONG=1 go test -timeout 3h -race -count=1 -run '$(GESTURES)' ./gui/internal/shell
	KNITNET_LONG=1 go test -timeout 3h -skip '$(GESTURES)' $(UNIT_PACKAGES)
	KNITNET_LONG=1 $(WINDOW_TESTS) -timeout 3h

lint: build-packages $(LINT)
	$(LINT) run --allow-parallel-runners ./...
	go vet ./...

$(LINT):
	GOBIN=$(abspath $(BUILD)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv $(BUILD)/golangci-lint $@

# Writes the files of docs/ that are made from the source: the commands, the rules and the public API.
generate:
	go test ./cmd/internal/reference -count=1 -update

pictures: test-packages
	@sh .ci/packages pictures
	KNITNET_PICTURES=$(abspath docs/pictures) $(WINDOW_TESTS) -run Tour

package: package-archive package-deb package-windows

package-archive package-deb package-windows: package-%:
	@sh .ci/packages $*
	@sh cmd/internal/packager/package.sh $* $(BUILD)/packages

build-packages:
	@sh .ci/packages build

test-packages:
	@sh .ci/packages test

clean:
	rm -rf $(BUILD)
