# Our theorems for more than two forecasters.


rule rectangle:
    """The picture for our short proof of Theorem 1."""
    input:
        code=source("_beyond/exhibits/rectangle.py"),
        shared=COMMON + STYLE,
    output:
        corners="results/rectangle.csv",
        figure=figure("rectangle"),
    log:
        "logs/rectangle.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule crowd:
    """The aggregates and their expected losses, as the number of forecasters grows."""
    input:
        code=source("_beyond/exhibits/crowd.py"),
        shared=BEYOND + STYLE,
    output:
        growth="results/crowd_growth.csv",
        losses="results/crowd_losses.csv",
        calibration="results/crowd_calibration.csv",
        figure=figure("crowd"),
    log:
        "logs/crowd.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        seed=config["seed"],
    shell:
        "{params.run:q} {input.code:q} --seed {params.seed} --output {output:q} --log {log:q}"


rule general:
    """Theorem 1 beside the letter's general aggregator, under other priors and at other shares."""
    input:
        code=source("_beyond/exhibits/general.py"),
        shared=BEYOND + STYLE + sources("_beyond/priors.py"),
    output:
        curves="results/general.csv",
        losses="results/general_losses.csv",
        growth="results/general_growth.csv",
        shares="results/general_shares.csv",
        limits="results/general_limits.csv",
        sets="results/general_sets.csv",
        figure=figure("general"),
    log:
        "logs/general.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule closed_form:
    """The same three routes for our own Theorem 2, apart from the ledger."""
    input:
        code=source("_beyond/closed_form.py"),
        shared=BEYOND + AUDIT,
    output:
        checks="results/closed_form_checks.csv",
        priors="results/closed_form_priors.csv",
    log:
        "logs/closed_form.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        seed=config["seed"],
    shell:
        "{params.run:q} {input.code:q} --seed {params.seed} --output {output:q} --log {log:q}"


EXHIBITS += [rules.rectangle, rules.closed_form, rules.crowd, rules.general]
