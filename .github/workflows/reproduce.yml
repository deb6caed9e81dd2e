name: reproduce

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The README's two commands, with no extra locale, TeX, browser, Slurm or compiler.
  bare:
    runs-on: ubuntu-latest
    container: python:3.13-slim
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: ./reproduce
      - run: ./reproduce test

  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - run: ./reproduce test --version
      - run: .ci/lint

  reproduce:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Install LaTeX, for the tests that compile report.tex
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends texlive-latex-base texlive-latex-recommended lmodern
      - run: ./reproduce
      - run: ./reproduce test
      - run: ./reproduce verify
      - run: ./reproduce supplement
      - uses: actions/upload-artifact@v7
        with:
          name: supplement-python-${{ matrix.python }}
          path: supplement.tar.gz
