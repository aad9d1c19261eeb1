PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench

run: .venv/.app
	$(BIN)/panel serve app.py --address 127.0.0.1 --allow-websocket-origin localhost:5006 --allow-websocket-origin 127.0.0.1:5006

test: .venv/.dev
	$(BIN)/python tests/chromium.py
	$(BIN)/pytest -n 2

bench: .venv/.dev
	$(BIN)/python tests/chromium.py
	PYTHONPATH=.:tests $(BIN)/python -m benchmarks

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@ .venv/.app
