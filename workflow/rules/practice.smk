# The study of the user's own table, and the tables and figures that join it to the public study.

STUDY = ["datasets", "scores", "rivals", "clipping", "reliability", "disputed", "findings"]
STUDY += ["changes", "running"]
SCORING = PRACTICE + sources(
    "_practice/forecasts.py",
    "_practice/spelling.py",
    "_practice/pooling/*.py",
    "_practice/study/*.py",
    "_practice/reading/**/*.py",
)
CATALOGUE = sources("_practice/sources/*.py") + project_files("resources/public_sources/*")


rule study_own:
    """The study of the table that `data` names."""
    input:
        code=source("_practice/own_study.py"),
        shared=SCORING + CATALOGUE,
    output:
        tables=expand("results/own/{table}.csv", table=STUDY),
    log:
        "logs/study_own.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        data=lambda _: settings.paths(config, "data"),
        content=lambda _: content_hash(settings.paths(config, "data", "data_outcomes")),
        options=reading_options,
        clip=config["clip"],
        seed=config["seed"],
    shell:
        "{params.run:q} {input.code:q} --data {params.data:q} --options {params.options:q} "
        "--clip {params.clip} --seed {params.seed} --output {output:q} --log {log:q}"


rule study:
    """All studies in one set of tables, and their forest plot."""
    input:
        code=source("_practice/study/forest.py"),
        shared=SCORING + STYLE,
        studies=study_tables,
        sources=source_tables,
    output:
        tables=expand("results/{table}.csv", table=STUDY),
        figure=figure("forest"),
    log:
        "logs/study.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.studies:q} {input.sources:q} --output {output:q} --log {log:q}"


rule reliability:
    """The reliability diagrams."""
    input:
        code=source("_practice/study/reliability.py"),
        shared=SCORING + STYLE,
        curves="results/reliability.csv",
        sources=source_tables,
    output:
        figure=figure("reliability"),
    log:
        "logs/reliability.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.curves:q} {input.sources:q} --output {output:q} --log {log:q}"


rule running:
    """The running difference from the average, for the tables with dates."""
    input:
        code=source("_practice/study/running.py"),
        shared=SCORING + STYLE,
        totals="results/running.csv",
        sources=source_tables,
    output:
        figure=figure("running"),
    log:
        "logs/running.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.totals:q} {input.sources:q} --output {output:q} --log {log:q}"


STUDY_EXHIBITS = [rules.study, rules.reliability, rules.running]
