"""The crossings of the letter's Figure 4, against mpmath."""

import pytest
from mpmath import mp

from partialinfo._beyond.exhibits.crossing import compute


@pytest.mark.parametrize(
    ("panel", "second"), [("left", lambda p: p), ("right", lambda p: (1 + p) / 2)]
)
def test_the_crossings_match_mpmath(panel, second):
    def fixed(p):
        probits = sum(mp.sqrt(2) * mp.erfinv(2 * f - 1) for f in (p, second(p)))
        return mp.ncdf(probits / mp.sqrt(1.5))

    def over_log_odds(p):
        return fixed(p) - 1 / (1 + (1 / p - 1) * (1 / second(p) - 1))

    with mp.workdps(30):
        oracle = [
            mp.findroot(over_log_odds, (0.965, 0.98), solver="anderson"),
            over_log_odds(mp.findroot(lambda p: mp.diff(over_log_odds, p), (0.982, 0.984))),
        ]
    tables = compute()
    found = tables["crossing_points"].set_index("panel").loc[panel]
    assert found.tolist() == pytest.approx([float(value) for value in oracle], rel=1e-10)
    curve = tables["crossing"].query("panel == @panel and 0.5 < p < 1")
    assert ((curve.excess > 0) == (curve.p > found.passes_log_odds)).all()
