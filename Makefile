# `make` builds ./cgnscheck. Building and testing need only Go.

export CGO_ENABLED = 0

VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
BUILD      = go build -trimpath -ldflags "-s -w -X cgnscheck/internal/cli.release=$(VERSION)"
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
GOLANGCI   = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
APIDIFF    = golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
# Programs that were written against these commits must go on compiling.
RELEASED   = 66c10b9
FUZZTIME  ?= 1m
# Debian's python3-h5py is for the system's Python.
PYTHON    ?= /usr/bin/python3 -B
# What an archive holds beside the binary. A test follows the links of its pages.
ARCHIVED   = LICENSE README.md docs *example_test.go */*example_test.go schema/*.yaml schema/*/*.yaml \
	schema/*.schema.json internal/*/*.schema.json testdata/README.md testdata/*.cgns
# The test of the HTML page is a module of its own, so that users never fetch chromedp.
BROWSER    = report/internal/browser
# The Python that is linted. Its sources, but not its tests, are also type-checked.
PYTHON_SOURCES = python/cgnscheck python/build_wheel.py docs/pictures/elbow.py bench/hexes.py testdata/containers/storage.py
PYTHON_TESTS   = python/tests backends/testdata engine/testdata $(BROWSER)/testdata
WORKLOADS ?= build/workloads
SCALES    ?= 0.1 0.3 1

.PHONY: build install test outside race lint lint-go lint-python lint-page api cross fuzz generate samples bench scaling pgo dist wheel test-wheel clean

build:
	$(BUILD) ./cmd/cgnscheck

install:
	go install ./...

# -pgo=off spares a second compilation of all packages, for cmd/cgnscheck/default.pgo.
test:
	go test -pgo=off ./...

# Tests against other people's programs. .ci/run lists the Debian packages that they need.
outside:
	go test -pgo=off -tags outside -run '^TestOutside' -timeout 40m ./...
	go test -C $(BROWSER) -tags outside -timeout 20m ./...

# The race detector needs cgo, and so a C compiler.
race:
	CGO_ENABLED=1 go test -pgo=off -race -timeout 40m ./...

lint: lint-go lint-python lint-page

lint-go:
	go vet -tags outside ./...
	go vet -C $(BROWSER) -tags outside ./...
	go run $(GOLANGCI) run --build-tags outside
	cd $(BROWSER) && go run $(GOLANGCI) run --build-tags outside

lint-python:
	$(PYTHON) -m flake8 $(PYTHON_SOURCES) $(PYTHON_TESTS)
	$(PYTHON) -m mypy $(PYTHON_SOURCES)

# eslint, and tsc on the JSDoc. Needs Node.js 20.19 or later.
lint-page:
	cd $(BROWSER) && npm ci --no-audit --no-fund && npm run lint

# apidiff exits with 0 whatever it finds, so what it prints decides.
api:
	@set -e; work=$$(mktemp -d); trap 'rm -rf "$$work"' EXIT; \
	for commit in $(RELEASED); do \
		mkdir "$$work/$$commit"; git archive $$commit | tar -x -C "$$work/$$commit"; \
		(cd "$$work/$$commit" && go run $(APIDIFF) -m -w ../$$commit.api cgnscheck); \
		go run $(APIDIFF) -m -incompatible "$$work/$$commit.api" cgnscheck > "$$work/broken"; \
		if [ -s "$$work/broken" ]; then echo "broken since $$commit:"; cat "$$work/broken"; exit 1; fi; \
		echo "the API of $$commit is kept"; \
	done

cross:
	set -e; for platform in $(PLATFORMS); do GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -pgo=off ./...; done

# Every Fuzz target in the module, for FUZZTIME each. Left alone, Go would spend
# most of that on shrinking inputs that are merely new.
fuzz:
	@set -e; found=; \
	for package in $$(go list ./...); do \
		listed=$$(go test -list '^Fuzz' $$package) || { echo "$$listed"; exit 1; }; \
		for target in $$(echo "$$listed" | grep '^Fuzz'); do \
			found=yes; echo "== $$package $$target"; \
			go test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x; \
		done; \
	done; \
	test -n "$$found" || { echo "there is no fuzz target"; exit 1; }

# What follows from the schema: docs/rules.md, docs/conformance.md, and the comments that
# say where a type is added to. And from the flags: docs/cgnscheck.1.
generate:
	go test ./schema ./internal/explain ./internal/cli -run 'IsCurrent|AreCurrent' -update

samples:
	$(PYTHON) testdata/samples.py

# These two need Debian's python3-h5py, cgns-convert and time.
bench: build
	$(PYTHON) bench/speed.py ./cgnscheck $(WORKLOADS)

scaling: build
	$(PYTHON) bench/speed.py ./cgnscheck $(WORKLOADS) --scales $(SCALES)

# The CPU profile by which the compiler chooses what to inline. Needs the workloads of `make bench`.
# pprof takes the folder of the test binary out of it.
pgo:
	mkdir -p build
	CGNSCHECK_BENCH='$(WORKLOADS)/zones*.cgns' go test -trimpath -o build/cgnscheck.test -run '^$$' \
		-bench 'Check/.*/full' -benchtime 10s -cpuprofile build/cpu.prof .
	go tool pprof -proto -output cmd/cgnscheck/default.pgo build/cgnscheck.test build/cpu.prof

# Static archives for all PLATFORMS, with their checksums. Needs tar and zip.
dist:
	rm -rf dist/cgnscheck-*.tar.gz dist/cgnscheck-*.zip
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=cgnscheck-$(VERSION)-$$os-$$arch; \
		mkdir -p dist/$$name; \
		GOOS=$$os GOARCH=$$arch $(BUILD) -o dist/$$name/ ./cmd/cgnscheck; \
		tar -cf - $(ARCHIVED) | tar -xf - -C dist/$$name; \
		(cd dist && if [ $$os = windows ]; then zip -qr $$name.zip $$name; else tar -czf $$name.tar.gz $$name; fi); \
		rm -r dist/$$name; \
	done
	cd dist && $$(command -v sha256sum || echo shasum -a 256) cgnscheck-* > SHA256SUMS

# A wheel for each of PLATFORMS, with the binary inside. Needs Python, and no package of it.
wheel:
	rm -f dist/*.whl
	set -e; for platform in $(PLATFORMS); do \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(BUILD) -o build/wheel/$$platform ./cmd/cgnscheck; \
		python3 -B python/build_wheel.py build/wheel/$$platform $$platform $(VERSION) dist; \
	done

# Installs this machine's wheel in a fresh venv, and tests it there with the system's pytest.
test-wheel:
	$(MAKE) wheel PLATFORMS=$$(go env GOOS)/$$(go env GOARCH)
	$(PYTHON) -m venv --clear --system-site-packages build/venv
	build/venv/bin/python -m pip install --quiet --no-index --ignore-installed dist/*.whl
	build/venv/bin/python -B -m pytest --quiet -p no:cacheprovider python/tests

clean:
	rm -rf cgnscheck cgnscheck.exe dist build
