# Our own exhibits for two forecasters.


rule surface:
    """Theorem 1 over the whole square, with the configured forecasts marked."""
    input:
        code=source("_beyond/exhibits/surface.py"),
        shared=BEYOND + STYLE,
    output:
        contours="results/surface.csv",
        point="results/surface_point.csv",
        figure=figure("surface"),
    log:
        "logs/surface.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        forecasts=config["forecasts"],
    shell:
        "{params.run:q} {input.code:q} --forecasts {params.forecasts} "
        "--output {output:q} --log {log:q}"


rule crossing:
    """Where the fixed-overlap curve passes the log-odds curve in the letter's Figure 4."""
    input:
        code=source("_beyond/exhibits/crossing.py"),
        shared=BEYOND + STYLE,
    output:
        curves="results/crossing.csv",
        points="results/crossing_points.csv",
        figure=figure("crossing"),
    log:
        "logs/crossing.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule performance:
    """The loss against the true overlap, and the calibration curves."""
    input:
        code=source("_beyond/exhibits/performance.py"),
        shared=BEYOND
        + STYLE
        + sources(
            "_letter/audit/expected_losses.py",
            "_letter/audit/sampling.py",
            "_letter/audit/evidence.py",
        ),
        losses=rules.check_claims.output.losses_by_overlap,
        calibration=rules.check_claims.output.calibration,
    output:
        nearest_overlap="results/nearest_overlap.csv",
        figure=figure("performance"),
    log:
        "logs/performance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.losses:q} {input.calibration:q} --output {output:q} --log {log:q}"


rule posterior:
    """The posterior of the overlap, for the configured forecasts and assumptions."""
    input:
        code=source("_beyond/exhibits/posterior.py"),
        shared=BEYOND + STYLE,
    output:
        curve="results/posterior.csv",
        summary="results/posterior_summary.csv",
        examples="results/posterior_examples.csv",
        figure=figure("posterior"),
    log:
        "logs/posterior.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        forecasts=config["forecasts"],
        prior=config["prior"],
        information=config["information"],
        base_rate=config["base_rate"],
    shell:
        "{params.run:q} {input.code:q} --forecasts {params.forecasts} --prior {params.prior} "
        "--information {params.information} --base-rate {params.base_rate} "
        "--output {output:q} --log {log:q}"


rule assumptions:
    """The letter's pair of forecasts under other assumptions, and the cost of a wrong base rate."""
    input:
        code=source("_beyond/exhibits/assumptions.py"),
        shared=BEYOND,
    output:
        table="results/assumptions.csv",
        base_rates="results/base_rates.csv",
        limit="results/base_rate_limit.csv",
    log:
        "logs/assumptions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


EXHIBITS += [rules.surface, rules.crossing, rules.performance, rules.posterior]
EXHIBITS += [rules.assumptions]
