"""Each figure draws the right columns of its tables. `verify` shows only that it is unchanged."""

import inspect
from importlib import import_module

import numpy as np
import pytest
from numpy.testing import assert_allclose

from forecast_tables import dated, ragged
from partialinfo._common.project import REFERENCE
from partialinfo._common.tables import read_table
from partialinfo._practice.aggregators import LABELS
from partialinfo._practice.study.study import study

STORED = {file.stem: read_table(file) for file in REFERENCE.glob("results/*.csv")}


def panels_of(module, tables=STORED):
    draw = import_module(f"partialinfo.{module}").draw
    return draw(**{name: tables.get(name) for name in inspect.signature(draw).parameters}).axes


def assert_draws(axes, label, x, y):
    """The one curve whose label starts so has these points."""
    [line] = [line for line in axes.lines if line.get_label().startswith(label)]
    assert_allclose(line.get_xydata(), np.column_stack(np.broadcast_arrays(x, y)))


def has_curve(axes, x, y):
    points = np.column_stack(np.broadcast_arrays(x, y))
    drawn = (line.get_xydata() for line in axes.lines)
    return any(xy.shape == points.shape and np.allclose(xy, points, 1e-12, 0) for xy in drawn)


def test_marginals():
    [axes] = panels_of("_letter.exhibits.marginals")
    for beta, label in {7 / 3: "7/3", 1: "1$", 3 / 7: "3/7"}.items():
        rows = STORED["marginals"][np.isclose(STORED["marginals"].beta, beta)]
        assert_draws(axes, rf"$\beta = {label}", rows.p, rows.density)


@pytest.mark.parametrize("name", ["meyer_region", "dissection"])
def test_regions(name):
    plane, square = panels_of(f"_letter.exhibits.{name}")
    for i, (region, corners) in enumerate(STORED[name].groupby("region", sort=False)):
        for axes, columns in [(plane, ["y1", "y2"]), (square, ["u1", "u2"])]:
            assert_allclose(axes.patches[i].get_xy()[:-1], corners[columns])
            if region in "ABC":
                [letter] = [text for text in axes.texts if text.get_text() == f"${region}$"]
                assert axes.patches[i].get_path().contains_point(letter.get_position())


def test_comparison():
    panels = panels_of("_letter.exhibits.comparison")
    for axes, (_, rows) in zip(panels, STORED["comparison_curves"].groupby("line"), strict=True):
        for name in ["average", "fixed_overlap", "revealed", "log_odds_sum"]:
            assert_draws(axes, LABELS[name], rows.p, rows[name])
    assert_draws(axes, "probit", rows.p, rows.probit_average)


def test_overlap():
    [axes] = panels_of("_letter.exhibits.overlap")
    places = {text.get_text(): text.get_position()[0] for text in axes.texts}
    for part, band in zip(STORED["overlap"].itertuples(), axes.collections, strict=True):
        assert set(band.get_paths()[0].vertices[:, 0]) == {part.start, part.end}
        assert part.start < places[f"${part.part}$"] < part.end
    assert [set(line.get_xdata()) for line in axes.lines] == [{0, 1}, {0.5, 1.5}]


def test_surface():
    [axes] = panels_of("_beyond.exhibits.surface")
    diagonal = STORED["surface"].set_index("revealed").diagonal
    assert [band.get_xy()[1, 0] for band in axes.patches] == list(diagonal)[:-1]
    assert len(axes.texts) > 3
    for text in axes.texts:
        assert text.get_position() == (diagonal[float(text.get_text())],) * 2
    assert has_curve(axes, 0.6, 0.8)


def test_crossing():
    whole, end = panels_of("_beyond.exhibits.crossing")
    crossings = STORED["crossing_points"].set_index("panel").passes_log_odds
    for panel, label in {"left": "$q = p$", "right": "$q = (1"}.items():
        rows = STORED["crossing"].query("panel == @panel")
        near = rows.query("p >= 0.96")
        assert has_curve(whole, rows.p, rows.excess)
        assert_draws(end, label, near.p, near.excess)
        assert has_curve(end, crossings[panel], 0)


def test_performance():
    excess, bias = panels_of("_beyond.exhibits.performance")
    loss = STORED["losses_by_overlap"].set_index(["aggregator", "rho"]).brier
    for name, bins in STORED["calibration"].groupby("aggregator"):
        assert_draws(excess, LABELS[name], loss[name].index, loss[name] - loss["known_overlap"])
        assert_draws(bias, LABELS[name], bins.forecast, bins.frequency - bins.forecast)


def test_posterior():
    law, aggregate = panels_of("_beyond.exhibits.posterior")
    rows = STORED["posterior"]
    assert_draws(law, "posterior", rows.rho, rows.density)
    assert_draws(aggregate, "fixed", rows.rho, rows.fixed_overlap)
    assert_draws(aggregate, "revealed", [0, 1], 5 / 6)


def test_crowd():
    left, right = panels_of("_beyond.exhibits.crowd")
    growth = STORED["crowd_growth"]
    assert_draws(left, "half", growth.n, growth.revealed_panel)
    for name in ["crowd", "probit_average", "neyman", "log_odds_sum"]:
        assert_draws(left, LABELS[name], growth.n, growth[name])
        rows = STORED["crowd_losses"].query("aggregator == @name and excess > 2 * excess_se")
        assert_draws(right, LABELS[name], rows.n, rows.excess)


def test_general():
    pooled, by_share = panels_of("_beyond.exhibits.general")
    for name in ["general", "revealed", "probit_average"]:
        assert_draws(pooled, LABELS.get(name, name), STORED["general"].q, STORED["general"][name])
    for name in ["revealed", "log_odds_sum", "fixed_overlap", "probit_average"]:
        rows = STORED["general_shares"].query("aggregator == @name")
        assert_draws(by_share, LABELS[name], rows.information, rows.kept)


def test_real_forecasts():
    given, recalibrated, boldness, overlap = panels_of("_practice.real_forecasts")
    y = [label.get_text() for label in given.get_yticklabels()].index("Recessions")

    def marks(axes):
        return [x for line in axes.lines for x, at in line.get_xydata() if at == y]

    row = STORED["real_forecasts"].set_index("dataset").loc["recession"]
    for axes, prefix in [(given, ""), (recalibrated, "recalibrated_")]:
        change, low, high = (row[prefix + column] for column in ["change", "low", "high"])
        assert marks(axes) == [change]
        assert axes.collections[0].get_segments()[y].tolist() == [[low, y], [high, y]]
        sides = {text.get_position()[0] > 0: text.get_text() for text in axes.texts}
        assert "worse" in sides[True]
    assert marks(boldness) == [pytest.approx(row.confidence - row.accuracy)]
    assert marks(overlap) == [row.pair_overlap]
    assert has_curve(overlap, STORED["general_limits"].highest_overlap[0], [0, 1])


@pytest.fixture(scope="module")
def studied():
    return study(dated(ragged(), np.arange(60), np.arange(60) + 0.5), clip=0.01, seed=1)


def test_forest(studied):
    left, right = panels_of("_practice.study.forest", studied)
    changes = studied["changes"].set_index(["panel", "aggregator"])
    for label, key in {"the formula": ("pairs", "revealed"), "learned": ("all", "learned")}.items():
        row, y = changes.loc[key], -0.28 if key[0] == "pairs" else 0.28
        assert_draws(left, label, row.change, y)
        assert has_curve(left, [row.low, row.high], y)
    columns = {"what the average": "average", "what the formula": "revealed", "how": "accuracy"}
    for label, column in columns.items():
        assert_draws(right, label, 100 * studied["datasets"][f"pair_{column}"], 0)


def test_reliability(studied):
    pairs, _, whole = panels_of("_practice.study.reliability", studied)
    for (panel, name), rows in studied["reliability"].groupby(["panel", "aggregator"]):
        assert_draws(
            whole if panel == "all" else pairs, LABELS[name], rows.forecast, rows.frequency
        )


def test_running(studied):
    [axes] = panels_of("_practice.study.running", studied)
    for name, rows in studied["running"].groupby("aggregator"):
        assert_draws(axes, LABELS[name], rows.moment, rows.change)
