"""The whole audit: it passes the package, and names the claim when a wrong formula is planted."""

import sys

import numpy as np
import pytest

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.tables import as_csv
from partialinfo._letter.aggregators import LETTER
from partialinfo._letter.audit import (
    exact_checks,
    expected_losses,
    integrals,
    ledger,
    recorded,
    simulation,
)
from partialinfo._letter.core import averages, laws, orthants, pairs

DRAWS = 200_000
RIGHT = pairs.revealed


@pytest.fixture(scope="module")
def checked():
    return exact_checks.compute()


@pytest.fixture(scope="module")
def audit(checked, tmp_path_factory):
    """The ledger, by way of files, as the workflow makes it."""
    folder = tmp_path_factory.mktemp("results")
    (folder / "shards").mkdir()
    shards = {f"shards/{i}": simulation.compute(1, DRAWS, i, 2)["shard"] for i in range(2)}
    for name, table in (checked | shards).items():
        (folder / f"{name}.csv").write_text(as_csv(table), encoding="utf-8")
    return ledger.compute(*folder.rglob("*.csv"), draws=DRAWS)


@pytest.fixture
def plant(monkeypatch):
    """Replace a function of the package wherever it has been imported."""

    def replace(right, wrong):
        for name, module in list(sys.modules.items()):
            if name.startswith("partialinfo.") and vars(module).get(right.__name__) is right:
                monkeypatch.setattr(module, right.__name__, wrong)
        for name, entry in LETTER.items():
            if entry.function is right:
                monkeypatch.setitem(LETTER, name, entry._replace(function=wrong))

    forget_cached_tables()
    yield replace
    forget_cached_tables()


def forget_cached_tables():
    for table in ["losses", "losses_by_overlap", "calibration"]:
        getattr(expected_losses, table).cache_clear()


def swapped_branch(forecasts, axis=-1):
    p, q = np.min(forecasts, axis), np.max(forecasts, axis)
    with np.errstate(all="ignore"):
        swapped = np.where(p + q > 1, p / (2 * (1 - q)), (2 * p + q - 1) / (2 * p))
    return np.clip(np.nan_to_num(swapped), 0.001, 0.999)


def dropped_factor(forecasts, axis=-1):
    return np.where(np.sum(forecasts, axis) < 1, 2, 1) * RIGHT(forecasts, axis=axis) * (1 - 1e-15)


def wrong_in_one_tail(forecasts, axis=-1):
    return RIGHT(forecasts, axis=axis) + 1e-12 * (np.max(forecasts, axis) < 1e-6)


def test_every_claim_has_its_recorded_verdict_within_tolerance(audit):
    claims = audit["claims"]
    assert dict(zip(claims.id, claims.verdict, strict=True)) == recorded.RECORDED
    standing = claims[claims.verdict != "refuted"]
    assert (standing.worst_error <= standing.tolerance).all()


def test_theorem_1_takes_three_routes(audit):
    routes = audit["evidence"].query("id == 'theorem' and form == 'printed'").route
    assert set(routes) == {"algebra", "quadrature", "simulation"}


def test_the_grid_covers_each_branch_both_diagonals_and_the_tails():
    p, q = np.transpose(integrals.GRID)
    assert len(set(zip(np.sign(p - q), np.sign(p + q - 1), strict=True))) == 9
    assert min(p.min(), 1 - p.max()) < 1e-9


@pytest.mark.slow
def test_the_integrals_match_mpmath_with_no_change_of_variable():
    def as_printed(p, q):
        x, y = integrals.probit(p), integrals.probit(q)
        scale = integrals.mp.exp((x * x + y * y) / 2)  # mpmath bounds only the absolute error

        def both(rho):
            chance = integrals.fixed_overlap_formula(x, y, rho)
            return integrals.mp.mpc(chance, 1) * scale * integrals.kernel(x, y, rho)

        total = integrals.mp.quad(both, [0, 1], maxdegree=6) / scale
        return float(total.real), float(total.imag)

    for pair in integrals.GRID:
        assert integrals.integrals(*pair) == pytest.approx(as_printed(*pair), rel=1e-13, abs=0)


def test_a_misprint_fails_by_far_as_printed_or_is_marked_as_notation(audit):
    misprints = audit["claims"].query("verdict == 'misprint'")
    notation = misprints.method.str.contains("slip of notation")
    assert set(misprints.id[notation]) == {"posterior-mean", "plackett-trivariate"}
    assert (misprints.printed_off_by[~notation] > 0.1).all()


@pytest.mark.slow
@pytest.mark.parametrize("wrong", [swapped_branch, dropped_factor, wrong_in_one_tail])
def test_a_wrong_theorem_is_named(plant, wrong):
    plant(RIGHT, wrong)
    with pytest.raises(PartialInfoError, match="claim theorem is recorded as confirmed"):
        exact_checks.compute()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("right", "claim"),
    [
        (pairs.revealed, "theorem"),
        (pairs.fixed_overlap, "fixed-overlap"),
        (averages.average, "table"),
        (averages.probit_average, "probit-limit"),
        (averages.log_odds_sum, "table"),
        (laws.marginal_cdf, "forecast-law"),
        (laws.marginal_density, "forecast-law"),
        (laws.overlap_likelihood, "likelihood"),
        (orthants.meyer_probability, "meyer"),
        (orthants.orthant_probability, "orthant-cases"),
        (orthants.dissection_pieces, "dissection"),
        (orthants.numerator_integral, "numerator"),
        (orthants.denominator_integral, "denominator"),
    ],
)
def test_a_bias_of_a_thousandth_is_named(plant, right, claim):
    plant(right, lambda *args, **named: 0.999 * np.array(right(*args, **named)))
    with pytest.raises(PartialInfoError, match=f"claim {claim} is recorded as"):
        exact_checks.compute()


@pytest.mark.slow
@pytest.mark.parametrize("right", [averages.average, averages.log_odds_sum])
def test_a_rival_that_is_wrong_only_far_from_the_letters_pair_is_named(plant, right):
    plant(
        right,
        lambda pair, axis=-1: right(pair, axis=axis) * np.where(np.ptp(pair, axis) > 0.3, 0.999, 1),
    )
    with pytest.raises(PartialInfoError, match="claim table is recorded as"):
        exact_checks.compute()


@pytest.mark.slow
@pytest.mark.parametrize("wrong", [swapped_branch, dropped_factor, averages.log_odds_sum])
def test_the_simulation_alone_catches_a_wrong_theorem(checked, plant, wrong):
    plant(RIGHT, wrong)
    sums = simulation.compute(1, 5 * DRAWS)["shard"]
    with pytest.raises(PartialInfoError, match=r"claim theorem is .*\n.* fails by simulation"):
        ledger.judge(checked, sums, 5 * DRAWS)


@pytest.mark.slow
def test_the_simulation_does_not_share_a_wrong_average_with_the_quadrature(checked, plant):
    plant(averages.average, averages.probit_average)
    wrong = {"losses": expected_losses.losses(), "calibration": expected_losses.calibration()}
    with pytest.raises(PartialInfoError, match=r"claim revealed-optimal is .*\n.* by simulation"):
        ledger.judge(checked | wrong, simulation.compute(1, DRAWS)["shard"], DRAWS)


def test_a_missing_shard_is_caught(checked):
    with pytest.raises(PartialInfoError, match="fails by simulation"):
        ledger.judge(checked, simulation.compute(1, DRAWS, 0, 2)["shard"], DRAWS)


def test_the_record_decides_nothing(checked, monkeypatch):
    monkeypatch.setitem(recorded.RECORDED, "meyer", "misprint")
    monkeypatch.setitem(recorded.RECORDED, "unwritten", "confirmed")
    with pytest.raises(PartialInfoError) as caught:
        recorded.check_against_record(checked["checks"])
    assert str(caught.value).splitlines()[1:] == [
        "claim meyer is recorded as misprint, but came out as confirmed",
        "claim unwritten is recorded as confirmed, but came out as absent",
    ]
