"""`revealed_panel`, against the closed form and the defining integral."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from memory import working_memory
from panel_oracle import awkward_panel, by_derivatives, by_trapezoids
from partialinfo import crowd, revealed, revealed_panel

SHARES = [0.01, 0.5, 0.99, None]
inside = st.floats(0, 1, exclude_min=True, exclude_max=True)


@pytest.mark.parametrize("information", SHARES)
@pytest.mark.parametrize("n", [4, 6, 10, 20])
def test_an_even_panel_matches_the_closed_form(n, information):
    for ends in (0.45, 0.85), (0.01, 0.4), (0.05, 0.96):
        forecasts = np.linspace(*ends, n)
        expected = pytest.approx(
            by_derivatives(forecasts, information), abs=1e-11 if information else 1e-6
        )
        assert revealed_panel(forecasts, information) == expected


@pytest.mark.parametrize(
    "information", [0.01, 0.5, 0.99, pytest.param(None, marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("n", [2, 3, 4, 5, 11, 50, 201, 1000])
def test_any_panel_matches_the_integral(n, information):
    centres, spreads = [-20, -3, -0.2, -1e-3, 1e-6, 0.02, 1.5], [1e-7, 1e-3, 0.3, 0.7, 0.72, 1.5]
    panels = [awkward_panel(n, centre, spread) for centre in centres for spread in spreads]
    panels = panels if information else panels[n % 5 :: 5]  # the double integral is slow
    expected = [by_trapezoids(each, information) for each in panels]
    bound = 1e-9 if information else 1e-6
    assert revealed_panel(panels, information) == pytest.approx(expected, abs=bound)


@given(st.floats(1e-300, 1 - 1e-16), st.floats(1e-300, 1 - 1e-16))
def test_two_forecasters_give_theorem_1(p, q):
    for pair in [p, q], [p, p], [p, np.nextafter(p, 0)]:
        assert revealed_panel(pair) == pytest.approx(revealed(pair), abs=1e-9)


@pytest.mark.parametrize("information", SHARES)
def test_the_limits_are_those_of_crowd(information):
    for forecasts in [0.3], [0.3] * 3, [0.7] * 4, [0, 0.9, 0.8], [0.1, 1], [1, 1]:
        assert revealed_panel(forecasts, information) == crowd(forecasts)


@pytest.mark.parametrize("information", SHARES)
def test_the_limits_are_approached(information):
    assert revealed_panel([0.7] * 9 + [0.7 + 1e-13], information) == pytest.approx(0.7, abs=1e-9)
    assert revealed_panel([0.9, 1e-300, 0.9], information) < 1e-20
    assert revealed_panel([0.5, 0.5], information) == pytest.approx(0.5, abs=1e-15)
    equal = by_trapezoids([0.7, 0.7], information)  # a pair may agree by chance, so this is bolder
    assert revealed_panel([0.7, 0.7], information) == pytest.approx(equal, abs=1e-7)


@given(st.lists(st.floats(0, 1, exclude_max=True), min_size=1), st.none() | inside)
def test_any_valid_input_gives_a_probability_with_no_warning(forecasts, information):
    assert 0 <= revealed_panel(forecasts, information) <= 1


@pytest.mark.parametrize("information", [0.3, None])
def test_an_event_gives_the_same_result_alone_and_in_a_batch(information):
    panels = np.random.default_rng(0).random((2, 300, 5))
    together = revealed_panel(panels, information)
    assert together[1, 299] == revealed_panel(panels[1, 299], information)
    assert np.array_equal(revealed_panel(panels[0].T, information, axis=0), together[0])
    assert revealed_panel(np.empty((0, 3)), information).shape == (0,)


@pytest.mark.slow
@pytest.mark.parametrize("information", [0.3, None])
def test_working_memory_does_not_grow_with_the_events(information):
    peak = partial(working_memory, revealed_panel, information)
    assert peak(6_000) < 1.05 * peak(1_100)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"forecasts": [0, 0.5, 1], "information": None}, "no limit"),
        ({"forecasts": [0.5, 2]}, "not in"),
        ({"forecasts": []}, "got 0"),
        *[({"information": bad}, "information") for bad in [0, 1, np.nan, "half", [0.2, 0.3]]],
        ({"axis": 1}, "axis"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        revealed_panel(**{"forecasts": [0.6, 0.8]} | arguments)
