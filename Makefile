# Needs only Python 3.11 or newer. Everything is installed into .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: example install test test-slow lint generated docs pins simulation calibration

example: install
	env -u SNAKEMAKE_PROFILE $(BIN)/snakemake --quiet all
	@echo "Open results/report.html. After 'source $(BIN)/activate', snakemake and hubnet are on your PATH."

install: .venv/installed

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal $(PYTEST_OPTIONS)

test-slow: .venv/installed-dev
	$(BIN)/pytest -m slow $(PYTEST_OPTIONS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(BIN)/snakemake --lint --snakefile workflow/rules/simulation.smk
	$(BIN)/snakemake --lint --snakefile workflow/rules/calibration.smk

simulation calibration: install
	$(BIN)/snakemake --snakefile workflow/rules/$@.smk

# Existing pins are kept where they still fit; UPGRADE=--upgrade moves them all.
pins: .venv/installed-dev
	$(BIN)/python scripts/pin.py $(UPGRADE)

generated docs: install
	$(BIN)/python scripts/generate.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hubnet needs Python 3.11 or newer: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/installed: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements.txt --editable .
	touch $@

.venv/installed-dev: requirements-dev.txt .venv/installed
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements-dev.txt
	touch $@
