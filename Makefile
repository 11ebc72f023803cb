# Each target sets up what it needs, in a virtualenv of its own.
PYTHON ?= python3
BIN := .venv/bin
# Some containers set this. Every start would then compile all of our modules again.
unexport PYTHONDONTWRITEBYTECODE

OLDEST := .venv-oldest
OLDEST_TESTS := tests/core tests/released tests/app
# Tests run side by side. Each file stays on one worker, where its tests share their fixtures.
SIDE_BY_SIDE := --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

.PHONY: run test test-oldest peers

run: .venv/has-app
	$(BIN)/tsos $(ARGS)

test: .venv/has-test
	$(BIN)/python -m tests.browser.install_browsers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/biome lint --error-on-warnings
	$(BIN)/mypy
	$(BIN)/pytest $(SIDE_BY_SIDE) $(ARGS)

# All but the browser tests, on the oldest versions that pyproject.toml allows. It needs Python 3.11.
# Two versions of numba would write over each other's kernels, so these are kept apart.
test-oldest: $(OLDEST)/has-test
	NUMBA_CACHE_DIR=$(abspath $(OLDEST))/kernels $(OLDEST)/bin/pytest $(SIDE_BY_SIDE) \
		$(OLDEST_TESTS) $(ARGS)

# The other methods that the benchmarks run beside ours. Some are GPL, so they are never required.
peers: .venv/has-test .venv/has-peers

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable $(if $(filter app,$*),.,".[$*]" --no-compile)
	touch $@

$(OLDEST)/has-test: pyproject.toml .ci/oldest_versions.py
	$(PYTHON) -m venv $(OLDEST)
	$(OLDEST)/bin/python .ci/oldest_versions.py > $(OLDEST)/pins.txt
	$(OLDEST)/bin/pip install --quiet --disable-pip-version-check --no-compile \
		--requirement $(OLDEST)/pins.txt --editable . hypothesis igraph pytest pytest-xdist scikit-learn
	touch $@
