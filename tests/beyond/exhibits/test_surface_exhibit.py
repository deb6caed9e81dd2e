import numpy as np
import pytest
from matplotlib import style

from partialinfo import revealed
from partialinfo._beyond.exhibits.surface import compute, draw
from partialinfo._common.project import STYLE_SHEET


@pytest.mark.parametrize("corner", [(0, 1), (1, 0)])
@pytest.mark.parametrize("way", [0.01, 0.5, 1])
def test_theorem_1_is_constant_along_each_line_that_is_drawn(corner, way):
    surface = compute([0.6, 0.8])["surface"]
    points = (1 - way) * np.array(corner) + way * surface[["diagonal"]].to_numpy()
    assert revealed(points.clip(0, 1)) == pytest.approx(surface.revealed, abs=1e-12)


@pytest.mark.parametrize("pair", [(0.6, 0.8), (0.5, 0.5), (0.616, 0.5), (0.5, 0.591), (0, 0.4)])
def test_no_contours_label_lies_under_the_dot(pair):
    with style.context(["default", STYLE_SHEET]):
        figure = draw(**compute(pair))
        figure.draw_without_rendering()
    [dot] = figure.axes[0].lines
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert len(boxes) >= 3
    assert dot.get_window_extent().count_overlaps(boxes) == 0
