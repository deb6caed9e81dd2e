# Check the reproduction, and pack it up for citing.

# Each of these rules runs the whole workflow again. Snakemake lowers this number to `--cores`.
ALL_CORES = os.cpu_count() or 1


rule verify:
    """Rebuild from nothing, and compare every result with the reference."""
    input:
        code=source("_workflow/verify.py"),
    log:
        # The findings are logs, since Snakemake deletes the outputs of a job that fails.
        job="logs/verify.log",
        summary="verification/summary.md",
        junit="verification/junit.xml",
    localrule: True
    conda:
        ENVIRONMENT
    threads: ALL_CORES
    params:
        run=RUN,
        data_dir=lambda _: settings.paths(config, "data_dir"),
    shell:
        "{params.run:q} {input.code:q} --summary {log.summary:q} --cores {threads} "
        "--data-dir {params.data_dir:q} --log {log.job:q}"


rule update_reference:
    """Rebuild from nothing, and make the results the new reference."""
    input:
        code=source("_workflow/update_reference.py"),
    log:
        "logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: ALL_CORES
    params:
        run=RUN,
        data_dir=lambda _: settings.paths(config, "data_dir"),
    shell:
        "{params.run:q} {input.code:q} --cores {threads} --data-dir {params.data_dir:q} "
        "--log {log:q}"


rule supplement:
    """One archive with the reports, the results and all that is needed to make them again."""
    input:
        code=source("_workflow/supplement.py"),
        made=everything,
    output:
        archive="supplement.tar.gz",
    log:
        "logs/supplement.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: ALL_CORES
    params:
        run=RUN,
        folder=subpath(output.archive, parent=True),
        record=lambda _: json.dumps(provenance.record(config, wants_public_data())),
        config=lambda _: json.dumps(provenance.packed_config(config)),
        data=lambda _: json.dumps(provenance.packed_paths(config)),
        content=lambda _: content_hash(settings.paths(config, "data", "data_outcomes")),
        data_dir=lambda _: settings.paths(config, "data_dir"),
    shell:
        "{params.run:q} {input.code:q} --folder {params.folder:q} --record {params.record:q} "
        "--config {params.config:q} --data {params.data:q} --data-dir {params.data_dir:q} "
        "--cores {threads} --input {input.made:q} --output {output:q} --log {log:q}"
