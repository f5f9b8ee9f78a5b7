# Shortcuts over CMake. Each first installs the Debian or Ubuntu packages that it lacks.
BUILD ?= build
# Where `make wheel` leaves the wheel.
DIST ?= dist
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
# Whether `make test` also builds and tests the Python package.
WITH_PYTHON ?= ON
# Whether it races the peers, which only Debian and Ubuntu are sure to have.
WITH_PEERS ?= $(if $(shell command -v dpkg-query),ON,OFF)
# What it builds before it runs the tests.
TEST_TARGETS ?= all tests
PYTHON = $(abspath $(BUILD))/python/bin/python

.PHONY: all run test wheel gpu-report peers lint format clean configure

all: configure
	cmake --build $(BUILD) --parallel $(JOBS)

run: all
	$(BUILD)/pulsegraph-bench table31 --json $(BUILD)/table31.json --svg $(BUILD)/table31.svg

test: PACKAGES = test mpi $(if $(filter ON,$(WITH_PYTHON)),python) \
  $(if $(filter ON,$(WITH_PEERS)),peers)
test: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target $(TEST_TARGETS)
	cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error

wheel:
	@cmake/install-packages python wheel
	cmake/make-wheel $(BUILD) $(DIST)

gpu-report: PACKAGES = test
gpu-report: all
	cmake --build $(BUILD) --parallel $(JOBS) --target cuda-tests
	bench/gpu-report $(BUILD)

peers: PACKAGES = python peers
peers: all
	cmake/install-python $(BUILD)/python ortools PyMaxflow scikit-image lap POT igraph
	PATH="$(abspath $(BUILD))/python/bin:$$PATH" $(BUILD)/pulsegraph-bench peers \
	  --json $(BUILD)/peers.json --svg $(BUILD)/peers.svg
	$(BUILD)/pulsegraph-bench coloring --json $(BUILD)/coloring.json
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/coloring/dsatur.py
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/python_peers.py
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/python_calls.py
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/networks.py
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/grids/race.py
	PYTHONPATH=$(BUILD)/site $(PYTHON) bench/dense/matching.py
	PYTHONPATH=$(BUILD)/site:bench $(PYTHON) bench/dense/assign_and_ship.py

lint:
	@cmake/install-packages test mpi python peers lint
	.ci/lint $(BUILD)
	.ci/tidy $(BUILD)

format:
	@cmake/install-packages lint
	.ci/lint --format

clean:
	rm -rf $(BUILD)

# Only a new build folder takes it. The shell looks once the packages are installed.
GENERATOR = "$${CMAKE_GENERATOR:-$$(command -v ninja >/dev/null && echo Ninja || echo Unix Makefiles)}"
needs_python = $(filter python,$(PACKAGES))
python_flags = -DPULSEGRAPH_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)

configure:
	@cmake/install-packages $(PACKAGES)
	$(if $(needs_python),cmake/install-python $(BUILD)/python igraph nanobind networkx numpy pandas polars pytest rustworkx scipy)
	CMAKE_GENERATOR=$(GENERATOR) cmake -S . -B $(BUILD) $(if $(needs_python),$(python_flags)) \
	  $(if $(filter peers,$(PACKAGES)),-DPULSEGRAPH_PEERS=ON) $(CMAKE_FLAGS)
