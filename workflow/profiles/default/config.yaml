# Snakemake reads this by itself. It looks beside the Snakefile, so each of the two has a copy.

# The default scheduler runs a solver that is built for Intel alone, even on Apple Silicon.
scheduler: greedy
rerun-incomplete: true
# All but source-cache, which would otherwise need a home folder that can be written to.
shared-fs-usage:
  - input-output
  - persistence
  - software-deployment
  - software-deployment-cache
  - sources
  - storage-local-copies
