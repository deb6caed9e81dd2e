# The exhibits that the letter does not have.


rule surface:
    """Theorem 1 over the whole square, with the configured forecasts marked."""
    input:
        code=source("_exhibits/surface.py"),
        shared=MATHEMATICS + DRAWING,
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
        libraries=LIBRARIES,
        forecasts=config["forecasts"],
    shell:
        "{params.run:q} {input.code:q} --forecasts {params.forecasts} "
        "--output {output:q} --log {log:q}"


rule crossing:
    """Where the fixed-overlap curve passes the log-odds curve in the letter's Figure 4."""
    input:
        code=source("_exhibits/crossing.py"),
        shared=MATHEMATICS + DRAWING,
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
        libraries=LIBRARIES,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule performance:
    """The loss against the true overlap, and the calibration curves."""
    input:
        code=source("_exhibits/performance.py"),
        shared=MATHEMATICS + DRAWING,
        losses=rules.check_claims.output.losses_by_overlap,
        calibration=rules.check_claims.output.calibration,
    output:
        figure=figure("performance"),
    log:
        "logs/performance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        libraries=LIBRARIES,
    shell:
        "{params.run:q} {input.code:q} "
        "--input {input.losses:q} {input.calibration:q} --output {output:q} --log {log:q}"


rule posterior:
    """The posterior of the overlap, for the configured forecasts."""
    input:
        code=source("_exhibits/posterior.py"),
        shared=MATHEMATICS + DRAWING,
    output:
        curve="results/posterior.csv",
        summary="results/posterior_summary.csv",
        figure=figure("posterior"),
    log:
        "logs/posterior.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        libraries=LIBRARIES,
        forecasts=config["forecasts"],
    shell:
        "{params.run:q} {input.code:q} --forecasts {params.forecasts} "
        "--output {output:q} --log {log:q}"


rule crowd:
    """The aggregates and their expected losses, as the number of forecasters grows."""
    input:
        code=source("_exhibits/crowd.py"),
        shared=MATHEMATICS + DRAWING,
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
        libraries=LIBRARIES,
        seed=config["seed"],
    shell:
        "{params.run:q} {input.code:q} --seed {params.seed} --output {output:q} --log {log:q}"


rule general:
    """Theorem 1 beside the letter's general aggregator, and under other priors."""
    input:
        code=source("_exhibits/general.py"),
        shared=MATHEMATICS + DRAWING,
    output:
        curves="results/general.csv",
        losses="results/general_losses.csv",
        growth="results/general_growth.csv",
        figure=figure("general"),
    log:
        "logs/general.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        libraries=LIBRARIES,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"
