# Shortcuts over CMake. Each first installs the Debian or Ubuntu packages that it lacks.
BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=

.PHONY: all run test gpu-report peers lint format clean configure

all: configure
	cmake --build $(BUILD) --parallel $(JOBS)

run: all
	$(BUILD)/pulsegraph-bench table31 --json $(BUILD)/table31.json --svg $(BUILD)/table31.svg

test: PACKAGES = test
test: all
	cmake --build $(BUILD) --parallel $(JOBS) --target tests
	cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error

gpu-report: PACKAGES = test
gpu-report: all
	cmake --build $(BUILD) --parallel $(JOBS) --target cuda-tests
	bench/gpu-report $(BUILD)

peers: PACKAGES = peers
peers: all
	cmake/install-python $(BUILD)/python ortools
	PATH="$(abspath $(BUILD))/python/bin:$$PATH" $(BUILD)/pulsegraph-bench peers \
	  --json $(BUILD)/peers.json --svg $(BUILD)/peers.svg
	$(BUILD)/pulsegraph-bench coloring --json $(BUILD)/coloring.json

lint: PACKAGES = test peers lint
lint: configure
	.ci/lint $(BUILD)

format:
	@cmake/install-packages lint
	.ci/lint --format

clean:
	rm -rf $(BUILD)

configure:
	@cmake/install-packages $(PACKAGES)
	cmake -S . -B $(BUILD) $(CMAKE_FLAGS)
