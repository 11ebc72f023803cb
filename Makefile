# Each target sets up what it needs, in a virtualenv of its own.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test peers

run: .venv/has-app
	$(BIN)/tsos $(ARGS)

test: .venv/has-test
	$(BIN)/python -m tests.browser.install_browsers
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/biome lint --error-on-warnings
	$(BIN)/mypy
	$(BIN)/pytest $(ARGS)

# The other methods that the benchmarks run beside ours. Some are GPL, so they are never required.
peers: .venv/has-test .venv/has-peers

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".$(if $(filter app,$*),,[$*])"
	touch $@
