# The audit of the letter's claims.

AUDIT = sources("_letter/audit/**/*.py")
# Each shard makes up to 10⁸ draws, in about a minute. Beyond 1,000 shards, each makes more.
SHARDS = min(1000, max(2, -(-config["draws"] // 10**8)))


rule check_claims:
    """Every check by algebra and quadrature, and the exact expected losses and calibration."""
    input:
        code=source("_letter/audit/exact_checks.py"),
        shared=LETTER + AUDIT,
    output:
        statements="results/statements.csv",
        checks="results/checks.csv",
        losses="results/losses.csv",
        losses_by_overlap="results/losses_by_overlap.csv",
        calibration="results/calibration.csv",
        printed_table="results/printed_table.csv",
    log:
        "logs/check_claims.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.code:q} --output {output:q} --log {log:q}"


rule simulate:
    """One shard of the simulation of the white noise."""
    input:
        code=source("_letter/audit/simulation.py"),
        shared=LETTER + sources("_letter/audit/sampling.py", "_letter/audit/evidence.py"),
    output:
        sums="results/shards/{shard}.csv",
    log:
        "logs/simulate_{shard}.log",
    wildcard_constraints:
        shard=r"\d+",
    priority: 1
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        seed=config["seed"],
        draws=config["draws"],
        shards=SHARDS,
    shell:
        "{params.run:q} {input.code:q} --seed {params.seed} --draws {params.draws} "
        "--shard {wildcards.shard} --shards {params.shards} --output {output:q} --log {log:q}"


rule audit:
    """The ledger: a verdict on each claim, which must be the one on record."""
    input:
        code=source("_letter/audit/ledger.py"),
        shared=LETTER + AUDIT,
        checks=rules.check_claims.output,
        shards=expand("results/shards/{shard}.csv", shard=range(SHARDS)),
    output:
        claims="results/claims.csv",
        evidence="results/evidence.csv",
        cells="results/simulation.csv",
        summary="results/simulation_summary.csv",
    log:
        "logs/audit.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=RUN,
        draws=config["draws"],
    shell:
        "{params.run:q} {input.code:q} --draws {params.draws} "
        "--input {input.checks:q} {input.shards:q} --output {output:q} --log {log:q}"


EXHIBITS += [rules.check_claims, rules.audit]
