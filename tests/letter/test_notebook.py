"""`partialinfo.figure`, and what importing the package costs."""

import subprocess
import sys
from io import BytesIO

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.image import imread
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import norm

from letter_oracle import conditioned
from partialinfo import figure


def test_figure_1_takes_other_betas():
    [line] = figure("marginals", betas=[4, 4]).axes[0].lines
    p, density = line.get_data()
    assert (np.diff(p) > 0).all()
    assert_allclose(density, norm.pdf(norm.ppf(p), scale=2) / norm.pdf(norm.ppf(p)))


@pytest.mark.parametrize("a", [-3, 3])
def test_figure_2_takes_another_bound_and_keeps_it_in_view(a):
    plane, square = figure("meyer_region", a=a).axes
    assert plane.patches[1].get_xy()[:, 0].max() == a
    assert plane.get_xlim()[1] > abs(a)
    assert square.patches[1].get_xy()[:, 0].max() == pytest.approx(norm.cdf(a))


def test_figure_3_takes_other_forecasts():
    _, square = figure("dissection", forecasts=[0.3, 0.05]).axes
    piece_b = square.patches[2].get_xy()
    assert_allclose([piece_b.min(axis=0), piece_b.max(axis=0)], [[0.5, 0.5], [0.7, 0.95]])


def test_figures_4_and_5_take_another_overlap():
    p, fixed = figure("comparison", overlap=0.2).axes[0].lines[1].get_xydata()[20]
    assert fixed == pytest.approx(conditioned(p, p, 0.2))
    shared = figure("overlap", overlap=0.2).axes[0].collections[1].get_paths()[0]
    assert shared.get_extents().width == pytest.approx(0.2)


def test_a_notebook_shows_it_and_the_users_settings_neither_change_nor_matter():
    def shown():
        png, _ = figure("overlap")._repr_png_()
        return imread(BytesIO(png))

    with mpl.rc_context({"font.size": 30, "font.family": "monospace", "axes.grid": True}):
        before = dict(dict.items(mpl.rcParams))  # reading the backend would choose one
        theirs = shown()
        assert dict(dict.items(mpl.rcParams)) == before
    assert_array_equal(theirs, shown())


@pytest.mark.parametrize(
    ("name", "settings", "named"),
    [
        ("figure_1", {}, "name must be 'marginals', "),
        ("marginals", {"overlap": 0.3}, "takes betas, not overlap"),
        ("marginals", {"betas": []}, "betas"),
        ("marginals", {"betas": [1, 0]}, "betas 0.0"),
        ("meyer_region", {"a": np.nan}, "a nan"),
        ("dissection", {"forecasts": [0.6, 0.8]}, "forecasts 0.6"),
        ("dissection", {"forecasts": 0.1}, "forecasts"),
        ("comparison", {"overlap": "half"}, "overlap"),
        ("overlap", {"overlap": 1.5}, "overlap 1.5"),
    ],
)
def test_a_bad_argument_is_named(name, settings, named):
    with pytest.raises(ValueError, match=named):
        figure(name, **settings)


@pytest.mark.parametrize(
    ("statement", "absent"),
    [
        ("import inspect, partialinfo; inspect.unwrap(partialinfo)", ["lazy_loader", "numpy"]),
        ("import partialinfo; partialinfo.figure('overlap')", ["matplotlib.pyplot"]),
        ("from partialinfo import revealed", ["pandas"]),
        ("from partialinfo import *; figure, simulate", ["matplotlib", "sklearn"]),
    ],
)
@pytest.mark.slow
def test_an_import_works_without_the_libraries_that_it_does_not_need(statement, absent):
    code = f"import sys; sys.modules.update(dict.fromkeys({absent})); {statement}"
    subprocess.run([sys.executable, "-c", code], check=True)
