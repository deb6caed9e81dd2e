# The aggregators on the public sets of real forecasts.

from partialinfo._practice.sources import catalogue


rule real_forecasts:
    """The letter's formula on the public sets, from their stored scores."""
    input:
        code=source("_practice/real_forecasts.py"),
        shared=LETTER + STYLE + sources("_practice/study/dataset_axes.py"),
        stored=project_files(
            "resources/public_scores/sources.csv",
            "resources/public_scores/datasets.csv",
            "resources/public_scores/changes.csv",
            "resources/public_scores/sides.csv",
        ),
        limits="results/general_limits.csv",
    output:
        scores="results/real_forecasts.csv",
        figure=figure("real_forecasts"),
    log:
        "logs/real_forecasts.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.stored:q} {input.limits:q} --output {output:q} --log {log:q}"


rule study_public:
    """The study of the public sets, read from `data_dir` or else downloaded."""
    input:
        code=source("_practice/public_study.py"),
        shared=SCORING + CATALOGUE,
    output:
        tables=expand("results/public/{table}.csv", table=STUDY),
        about=expand(
            "results/{table}.csv",
            table=["sources", "absent", "summary", "summary_by_kind", "sides"],
        ),
    log:
        "logs/study_public.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        data_dir=lambda _: settings.paths(config, "data_dir"),
        content=lambda _: content_hash(public_files()),
        clip=config["clip"],
        seed=config["seed"],
    shell:
        "{params.run:q} {input.code:q} --data-dir {params.data_dir:q} --clip {params.clip} "
        "--seed {params.seed} --output {output:q} --log {log:q}"


EXHIBITS += [rules.real_forecasts]
