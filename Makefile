PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest

.PHONY: run test test-site test-lowest lint lint-js bench

run: .venv/.app
	$(BIN)/panel serve app.py --address 127.0.0.1 --allow-websocket-origin localhost:5006 --allow-websocket-origin 127.0.0.1:5006

test: .venv/.dev
	$(BIN)/python tests/chromium.py
	$(BIN)/pytest -n 2 --dist worksteal

test-site: .venv/.dev
	$(BIN)/python tests/chromium.py
	$(BIN)/python tests/pyodide_files.py
	$(BIN)/pytest tests/site

test-lowest: $(LOWEST)/.test
	$(LOWEST)/bin/python tests/chromium.py
	$(LOWEST)/bin/pytest -n 2 --dist worksteal

bench: .venv/.dev
	$(BIN)/python tests/chromium.py
	PYTHONPATH=.:tests $(BIN)/python -m benchmarks

lint: .venv/.dev lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-js: node_modules/.installed
	npx eslint .
	npx prettier --check --log-level warn "**/*.js"
	node .ci/typecheck.js

node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund --silent
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@ .venv/.app

$(LOWEST)/.test: pyproject.toml .ci/lowest.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --constraint $(LOWEST)/pins.txt -e ".[test]"
	touch $@
