# Each target sets up what it needs, in a virtual environment of its own.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# Reordering would leave the files with a few slow tests to the end, on one core.
PYTEST = $(BIN)/python -m pytest -n auto --dist loadfile --no-loadscope-reorder -rfEs

# The tests that exercise the engine, for a quick run on another Python or as another user.
CORE_TESTS = tests/values tests/submission/test_program.py tests/sandbox tests/judge tests/test_stored_formats.py \
	tests/report/test_svg.py tests/report/test_student.py

.PHONY: demo test test-core test-windows lint benchmark

demo: $(VENV)/.installed
	$(BIN)/grader demo

test: $(VENV)/.installed-test
	$(PYTEST)

test-core: $(VENV)/.installed-test-core
	$(PYTEST) $(CORE_TESTS)

# Needs wine and micromamba.
test-windows: $(BIN)/python
	$(BIN)/python tests/wine.py

lint: $(VENV)/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.installed
	$(BIN)/python benchmarks/run.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
