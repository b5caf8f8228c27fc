# Each target makes its own environment. PYTHON may be 3.11, 3.12 or 3.13.
# Compiling first spares every worker process from doing so where Python writes no bytecode.
PYTHON ?= python3
RUN := .venv/bin
DEV := .venv-dev/bin

.PHONY: demo test lint

demo: .venv/ready
	$(RUN)/python -m compileall -q femech
	$(RUN)/femech assess models/masonry-house.toml -o out/masonry-house

test: .venv-dev/ready
	$(DEV)/python -m compileall -q femech
	$(DEV)/pytest -n auto --dist loadfile

lint: .venv-dev/ready
	$(DEV)/ruff check .
	$(DEV)/ruff format --check .
	$(DEV)/mypy
	$(DEV)/lint-imports

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(RUN)/pip install --quiet --editable .
	touch $@

.venv-dev/ready: pyproject.toml
	$(PYTHON) -m venv .venv-dev
	$(DEV)/pip install --quiet --editable ".[dev]"
	touch $@
