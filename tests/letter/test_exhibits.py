import numpy as np
import pytest

from letter_oracle import conditioned, theorem_exact
from partialinfo._common.figure_contents import contents
from partialinfo._letter.exhibits import comparison, dissection, marginals, meyer_region, overlap


def test_the_table_is_the_letters():
    table = comparison.compute([0.6, 0.8], 0.5)["comparison"]
    assert dict(zip(table["aggregator"], table["value"].round(3), strict=True)) == {
        "average": 0.700,
        "probit_average": 0.708,
        "fixed_overlap": 0.814,
        "revealed": 0.833,
        "log_odds_sum": 0.857,
    }


def test_the_curves_follow_the_letters_two_lines_and_the_configured_overlap():
    curves = comparison.compute([0.6, 0.8], 0.3)["comparison_curves"]
    rows = curves[np.isclose(curves["p"], 0.6)]
    assert rows["q"].tolist() == pytest.approx([0.6, 0.8])
    for row in rows.itertuples():
        assert row.revealed == pytest.approx(float(theorem_exact(row.p, row.q)))
        assert row.fixed_overlap == pytest.approx(conditioned(row.p, row.q, 0.3))


def test_the_curves_differ_in_greyscale():
    figure = comparison.draw(comparison.compute([0.6, 0.8], 0.5)["comparison_curves"])
    looks = contents(figure).query("panel == 'panel 2' and kind == 'curve'")["look"]
    assert len({look.partition("dashes")[2] for look in looks}) == 5


def test_the_densities_are_solid_dashed_and_dotted_as_in_the_letter():
    figure = marginals.draw(**marginals.compute([7 / 3, 1, 3 / 7]))
    assert [(line.get_label(), line.get_linestyle()) for line in figure.axes[0].lines] == [
        (r"$\beta = 7/3$", "-"),
        (r"$\beta = 1$", "--"),
        (r"$\beta = 3/7$", ":"),
    ]


@pytest.mark.parametrize(("curves", "colours"), [(3, 1), (4, 4), (6, 6)])
def test_more_densities_than_the_letters_three_get_a_colour_each(curves, colours):
    lines = marginals.draw(**marginals.compute(range(1, curves + 1))).axes[0].lines
    assert (len(lines), len({line.get_color() for line in lines})) == (curves, colours)


def test_the_formulas_agree_with_quadrature_on_both_sides_of_the_diagonal():
    pieces = dissection.compute()["dissection_check"]
    assert set(np.sign(pieces["p"] + pieces["q"] - 1)) == {-1, 1}
    for check in [pieces, meyer_region.compute()["meyer_check"]]:
        np.testing.assert_allclose(check["formula"], check["quadrature"], rtol=0, atol=1e-14)


def test_the_drawn_polygons_have_the_areas_that_the_caption_gives():
    def shoelace(corners):
        u, v = corners["u1"].to_numpy(), corners["u2"].to_numpy()
        return abs(u @ np.roll(v, 1) - v @ np.roll(u, 1)) / 2

    areas = {name: shoelace(c) for name, c in dissection.compute()["dissection"].groupby("region")}
    assert areas == pytest.approx({"A": 0.08, "B": 0.12, "C": 0.045, "kept": 0.475})


@pytest.mark.parametrize("rho", [0, 0.3, 1])
def test_the_partition_gives_each_forecaster_half_and_both_the_overlap(rho):
    parts = overlap.compute(rho)["overlap"]
    length, first, second = parts["end"] - parts["start"], parts["in_first"], parts["in_second"]
    sizes = [length.sum(), length[first].sum(), length[second].sum(), length[first & second].sum()]
    assert sizes == pytest.approx([2, 1, 1, rho])
