name: reproduce

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
  schedule:
    - cron: "17 4 1 * *" # monthly, to notice a new library that breaks the build or moves a number

permissions:
  contents: read

jobs:
  # The three jobs that verify do not wait for the tests, which also fail when a number drifts.
  locked:
    name: verify with the locked libraries
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: ./reproduce verify
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/evidence
        with:
          name: verification-locked
      - run: ./reproduce supplement
      - uses: actions/upload-artifact@v7
        with:
          name: supplement
          path: supplement.tar.gz
      - name: Make the report the front page of a site
        run: install -D -m 644 report/report.html "$RUNNER_TEMP/site/index.html"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  conda:
    name: verify with environment.yml
    runs-on: ubuntu-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash -el {0} # a login shell, which activates the environment
    steps:
      - uses: actions/checkout@v6
      - uses: conda-incubator/setup-miniconda@v4
        with:
          miniforge-version: latest
          environment-file: environment.yml # which names its Python
          activate-environment: partialinfo
      - run: pip install --no-deps -e .
      - run: snakemake --cores all
      - if: ${{ !cancelled() }}
        run: snakemake --cores all verify
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/evidence
        with:
          name: verification-conda

  newest:
    name: verify with the newest libraries
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install -e .
      - run: snakemake --cores all
      - if: ${{ !cancelled() }}
        run: snakemake --cores all verify
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/evidence
        with:
          name: verification-newest

  # A fork does not inherit the variable, so it skips this job. See docs/checking.md.
  pages:
    if: >-
      vars.PUBLISH_REPORT == 'true'
      && github.ref == 'refs/heads/main'
      && github.event_name != 'pull_request'
    needs: locked
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  tests:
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
      - run: ./reproduce test --all

  # The build and the tests, with no extra locale, TeX, browser, Slurm or compiler.
  bare:
    runs-on: ubuntu-latest
    container: python:3.13-slim
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: ./reproduce
      - run: ./reproduce test --all

  oldest-snakemake:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: ./reproduce
      - run: .ci/oldest-snakemake

  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: ./reproduce test --version
      - run: .ci/lint
