"""Support for the Snakemake rules: settings, running jobs, verification and the supplement."""
