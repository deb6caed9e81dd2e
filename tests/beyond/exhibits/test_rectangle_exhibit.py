import numpy as np
import pytest

from partialinfo import revealed
from partialinfo._beyond.exhibits.rectangle import compute, draw


def area(polygon):
    """The shoelace formula."""
    x, y = polygon.get_xy().T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_the_part_above_the_diagonal_is_theorem_1():
    [square] = draw(**compute()).axes
    p, q = square.get_xticks()[1], square.get_yticks()[1]
    above, below = square.patches
    assert (above.get_xy().sum(axis=1) >= 1).all()
    assert area(above) + area(below) == pytest.approx(p * (1 - q))
    assert area(above) / (p * (1 - q)) == pytest.approx(revealed([p, q]))
