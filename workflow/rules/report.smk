# The report, from the results and figures of every other rule.

# A template may print any setting but those of the user's data, which hold local paths.
SHOWN = {key: value for key, value in config.items() if not key.startswith("data")}


rule paper:
    """The report as HTML, LaTeX and PDF, and its tables and numbers for another paper."""
    input:
        code=source("_report/build.py"),
        shared=PRACTICE + sources("_report/*.py", "_practice/study/phrasing.py"),
        templates=project_files("report/templates/**/*.*", "report/references.bib"),
        version=source("__init__.py"),
        citation=project_files("CITATION.cff"),
        stored=project_files("resources/public_scores/*.csv"),
        exhibits=outputs_of(EXHIBITS),
        study=study_results,
    output:
        html="report/report.html",
        tex="report/report.tex",
        pdf=report("report/report.pdf", category="Report"),
        numbers="report/numbers.tex",
        tables=directory("report/tables"),  # a study adds tables, so their names vary
    log:
        "logs/paper.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        libraries=LIBRARIES,
        folder=subpath(output.pdf, ancestor=2),
        config=lambda _: json.dumps(SHOWN),
        makers=makers,
    shell:
        "{params.run:q} {input.code:q} --folder {params.folder:q} --config {params.config:q} "
        "--makers {params.makers:q} --input {input.exhibits:q} {input.study:q} "
        "--output {output:q} --log {log:q}"
