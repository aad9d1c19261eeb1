PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest
PYTEST := pytest -n 2 --dist worksteal

# Without cached bytecode, each of the tests' many processes would compile its imports again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-exhaustive test-site test-lowest lint lint-python lint-js bench chromium pyodide

run: .venv/.app
	$(BIN)/panel serve app.py --address 127.0.0.1 --allow-websocket-origin localhost:5006 --allow-websocket-origin 127.0.0.1:5006

test: chromium
	$(BIN)/$(PYTEST) -m "not exhaustive"

test-exhaustive: chromium
	$(BIN)/$(PYTEST) -m exhaustive

test-site: chromium pyodide
	$(BIN)/pytest tests/site

test-lowest: $(LOWEST)/.test
	$(LOWEST)/bin/python tests/chromium.py
	$(LOWEST)/bin/$(PYTEST)

bench: chromium
	PYTHONPATH=.:tests $(BIN)/python -m benchmarks

lint: lint-python lint-js

lint-python: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-js: node_modules/.installed
	npx eslint .
	npx prettier --check --log-level warn "**/*.js"
	node .ci/typecheck.js

chromium: .venv/.dev
	$(BIN)/python tests/chromium.py

pyodide: .venv/.dev
	$(BIN)/python tests/fetch_pyodide.py

node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund --silent
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet $(PIP_OPTIONS) -e ".[dev]"
	touch $@ .venv/.app

$(LOWEST)/.test: pyproject.toml .ci/lowest.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --constraint $(LOWEST)/pins.txt -e ".[test]"
	touch $@
