# The exhibits that the letter does not have.


use rule _job as surface with:
    """Theorem 1 over the whole square, with the configured forecasts marked."""
    output:
        contours="results/surface.csv",
        point="results/surface_point.csv",
        figure=figure("surface"),
    log:
        "logs/surface.log",
    params:
        job=job("_exhibits.surface", forecasts=config["forecasts"]),


use rule _job as crossing with:
    """Where the fixed-overlap curve passes the log-odds curve in the letter's Figure 4."""
    output:
        curves="results/crossing.csv",
        points="results/crossing_points.csv",
        figure=figure("crossing"),
    log:
        "logs/crossing.log",
    params:
        job=job("_exhibits.crossing"),


use rule _job as performance with:
    """The loss against the true overlap, and the calibration curves."""
    input:
        rules.check_claims.output.losses_by_overlap,
        rules.check_claims.output.calibration,
    output:
        figure=figure("performance"),
    log:
        "logs/performance.log",
    params:
        job=job("_exhibits.performance"),


use rule _job as posterior with:
    """The posterior of the overlap, for the configured forecasts."""
    output:
        curve="results/posterior.csv",
        summary="results/posterior_summary.csv",
        figure=figure("posterior"),
    log:
        "logs/posterior.log",
    params:
        job=job("_exhibits.posterior", forecasts=config["forecasts"]),


use rule _job as crowd with:
    """The aggregates and their expected losses, as the number of forecasters grows."""
    output:
        growth="results/crowd_growth.csv",
        losses="results/crowd_losses.csv",
        calibration="results/crowd_calibration.csv",
        figure=figure("crowd"),
    log:
        "logs/crowd.log",
    priority: 1
    params:
        job=job("_exhibits.crowd", seed=config["seed"]),
