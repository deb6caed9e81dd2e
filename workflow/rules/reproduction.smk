# Check the reproduction, and pack it up for citing.


rule verify:
    """Rebuild from nothing, and compare every result with the reference."""
    input:
        code=source("_workflow/verify.py"),
    log:
        "logs/verify.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        cores=workflow.resource_settings.cores or [],
        data_dir=lambda _: settings.paths(config, "data_dir"),
    shell:
        "{params.run:q} {input.code:q} --call verify --cores {params.cores} "
        "--data-dir {params.data_dir:q} --log {log:q}"


rule update_reference:
    """Rebuild from nothing, and make the results the new reference."""
    input:
        code=source("_workflow/verify.py"),
    log:
        "logs/update_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        cores=workflow.resource_settings.cores or [],
        data_dir=lambda _: settings.paths(config, "data_dir"),
    shell:
        "{params.run:q} {input.code:q} --call update --cores {params.cores} "
        "--data-dir {params.data_dir:q} --log {log:q}"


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
    params:
        run=RUN,
        libraries=LIBRARIES,
        folder=subpath(output.archive, parent=True),
        record=lambda _: json.dumps(provenance.record(config, wants_public_data())),
        data=lambda _: json.dumps(provenance.packed_paths(config)),
    shell:
        "{params.run:q} {input.code:q} --folder {params.folder:q} --record {params.record:q} "
        "--data {params.data:q} --input {input.made:q} --output {output:q} --log {log:q}"
