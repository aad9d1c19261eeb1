name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { python: "3.11", targets: lint test test-exhaustive }
          # Lint once: each Python gets other versions of the libraries, and so other annotations.
          - { python: "3.13", targets: test test-exhaustive }
          - { python: "3.11", targets: test-lowest }
          - { python: "3.13", targets: test-site }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: .ci/run ${{ matrix.targets }}

  # Nobody has run these yet, so they cannot fail the build. Once one has passed, drop `continue-on-error`.
  other-systems:
    name: ${{ matrix.system }} (not yet run)
    runs-on: ${{ matrix.system }}
    continue-on-error: true
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      # The Makefile expects a Unix layout of the virtual environment.
      - run: python -m pip install -e ".[test]"
      - run: python tests/chromium.py
      - run: python -m pytest -n 2 --dist worksteal -m "not exhaustive"
