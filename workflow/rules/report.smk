# The full report and the short one, from the results and figures of the other rules.

# A template may print any setting but those of the user's data, which hold local paths.
SHOWN = {key: value for key, value in config.items() if not key.startswith("data")}
# The rules whose tables and figures the short report shows.
REPLICATION = [
    *LETTER_EXHIBITS,
    *(rules.check_claims, rules.audit, rules.surface, rules.rectangle, rules.crossing),
]
REPORT_CODE = sources("__init__.py", "_report/*.py")
REPORT_SOURCES = project_files("report/templates/**/*.*", "report/references.bib", "CITATION.cff")


rule paper:
    """The full report as HTML, LaTeX and PDF, and its tables and numbers for another paper."""
    input:
        code=source("_report/build.py"),
        shared=PRACTICE + REPORT_CODE + sources("_practice/study/phrasing.py"),
        templates=REPORT_SOURCES,
        stored=project_files("resources/public_scores/*.csv"),
        exhibits=outputs_of(EXHIBITS),
        study=study_results,
    output:
        html="report/report.html",
        tex="report/report.tex",
        pdf=report("report/report.pdf", category="Report"),
        text="report/text.md",  # for `verify`
        numbers="report/numbers.tex",
        tables=directory("report/tables"),  # a study adds tables, so their names vary
    log:
        "logs/paper.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        folder=subpath(output.pdf, ancestor=2),
        config=lambda _: json.dumps(SHOWN),
        makers=lambda wildcards, input, output: makers(
            [*input, *study_tables(wildcards)], Path(output.pdf).parents[1]
        ),
    shell:
        "{params.run:q} {input.code:q} --folder {params.folder:q} --config {params.config:q} "
        "--makers {params.makers:q} --input {input.exhibits:q} {input.study:q} "
        "--output {output:q} --log {log:q}"


rule replication:
    """The short report, of the replication alone, as HTML, LaTeX and PDF."""
    input:
        code=source("_report/replication.py"),
        shared=LETTER + REPORT_CODE,
        templates=REPORT_SOURCES,
        exhibits=outputs_of(REPLICATION),
    output:
        html="report/letter/replication.html",
        tex="report/letter/replication.tex",
        pdf=report("report/letter/replication.pdf", category="Report"),
        text="report/letter/text.md",  # for `verify`
    log:
        "logs/replication.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        folder=subpath(output.pdf, ancestor=3),
        config=lambda _: json.dumps(SHOWN),
        makers=lambda _, input, output: makers(input, Path(output.pdf).parents[2]),
    shell:
        "{params.run:q} {input.code:q} --folder {params.folder:q} --config {params.config:q} "
        "--makers {params.makers:q} --input {input.exhibits:q} --output {output:q} --log {log:q}"


REPORTS = [rules.paper, rules.replication]


rule letter:
    """The replication alone: the letter's six figures and its table, and the short report."""
    input:
        for_the_letter=LETTER_FILES,
        report=rules.replication.output,
        results=[*outputs_of(REPLICATION), *rules.audit.input.shards],
