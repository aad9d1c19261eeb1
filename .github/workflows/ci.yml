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
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: .ci/run ${{ matrix.targets }}
