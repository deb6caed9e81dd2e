# The letter's own exhibits, one rule each.


rule marginals:
    """Figure 1: the density of one forecast."""
    input:
        code=source("_letter/exhibits/marginals.py"),
        shared=LETTER + STYLE,
    output:
        densities="results/marginals.csv",
        figure=figure("marginals"),
        slots=slots("figure_1"),
    log:
        "logs/marginals.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        betas=config["betas"],
    shell:
        "{params.run:q} {input.code:q} --betas {params.betas} --output {output:q} --log {log:q}"


rule meyer_region:
    """Figure 2: Meyer's region, and its identity checked by quadrature."""
    input:
        code=source("_letter/exhibits/meyer_region.py"),
        shared=LETTER + STYLE + sources("_letter/exhibits/plane.py"),
    output:
        region="results/meyer_region.csv",
        check="results/meyer_check.csv",
        figure=figure("meyer_region"),
        slots=slots("figure_2"),
    log:
        "logs/meyer_region.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule dissection:
    """Figure 3: the pieces A, B and C, each checked by quadrature."""
    input:
        code=source("_letter/exhibits/dissection.py"),
        shared=LETTER + STYLE + sources("_letter/exhibits/plane.py"),
    output:
        pieces="results/dissection.csv",
        check="results/dissection_check.csv",
        figure=figure("dissection"),
        slots=slots("figure_3"),
    log:
        "logs/dissection.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule comparison:
    """The table of section 4, and Figure 4: the aggregators side by side."""
    input:
        code=source("_letter/exhibits/comparison.py"),
        shared=LETTER + STYLE,
    output:
        table="results/comparison.csv",
        curves="results/comparison_curves.csv",
        figure=figure("comparison"),
        slots=slots("figure_4_left", "figure_4_right"),
        latex="report/letter/table.tex",
    log:
        "logs/comparison.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        forecasts=config["forecasts"],
        overlap=config["overlap"],
    shell:
        "{params.run:q} {input.code:q} --forecasts {params.forecasts} --overlap {params.overlap} "
        "--output {output:q} --log {log:q}"


rule overlap:
    """Figure 5: the partition of information into U, V, M and W."""
    input:
        code=source("_letter/exhibits/overlap.py"),
        shared=LETTER + STYLE,
    output:
        parts="results/overlap.csv",
        figure=figure("overlap"),
        slots=slots("figure_5"),
    log:
        "logs/overlap.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        overlap=config["overlap"],
    shell:
        "{params.run:q} {input.code:q} --overlap {params.overlap} "
        "--output {output:q} --log {log:q}"


LETTER_EXHIBITS = [
    rules.marginals,
    rules.meyer_region,
    rules.dissection,
    rules.comparison,
    rules.overlap,
]
EXHIBITS += LETTER_EXHIBITS
# What goes into the letter's own source: its six figures and its table.
LETTER_FILES = [
    *(file for each in LETTER_EXHIBITS for file in each.output.slots if file.endswith(".pdf")),
    rules.comparison.output.latex,
]
