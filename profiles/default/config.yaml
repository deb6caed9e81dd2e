# Snakemake reads this by itself, from the current folder or from beside the root Snakefile.

# The default scheduler runs a solver that is built for Intel alone, even on Apple Silicon.
scheduler: greedy
rerun-incomplete: true
# Snakemake shares its source cache by default, which needs a home folder that can be written to.
shared-fs-usage:
  - input-output
  - persistence
  - software-deployment
  - sources
  - storage-local-copies
