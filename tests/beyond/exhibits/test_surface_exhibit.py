import numpy as np
import pytest

from partialinfo import revealed
from partialinfo._beyond.exhibits.surface import compute


@pytest.mark.parametrize("corner", [(0, 1), (1, 0)])
@pytest.mark.parametrize("way", [0.01, 0.5, 1])
def test_theorem_1_is_constant_along_each_line_that_is_drawn(corner, way):
    surface = compute([0.6, 0.8])["surface"]
    points = (1 - way) * np.array(corner) + way * surface[["diagonal"]].to_numpy()
    assert revealed(points.clip(0, 1)) == pytest.approx(surface.revealed, abs=1e-12)
