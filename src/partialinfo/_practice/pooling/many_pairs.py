"""`crowd` for very many pairs, from a spline in their mean probit m and half their gap d."""

from functools import cache

import numpy as np
from scipy.interpolate import RectBivariateSpline
from scipy.special import ndtr, ndtri

from partialinfo._beyond.core.crowd import crowd, crowd_of_many
from partialinfo._common.arrays import FloatArray

_NEAR, _FAR = 1e-3, 2.5  # the spline covers d between these, and |m| up to the second


def interpolated_crowd(pairs: FloatArray) -> FloatArray:
    """`crowd` for each row, to within 1e-7. A pair beyond the spline gets its own integral."""
    z = ndtri(pairs)
    m, d = z.mean(axis=1), np.abs(z[:, 1] - z[:, 0]) / 2
    probit = _spline().ev(np.arcsinh(np.abs(m) / _NEAR), np.log(d.clip(_NEAR)))
    result: FloatArray = ndtr(np.sign(m) * probit)
    if (beyond := (d < _NEAR) | (d > _FAR) | (np.abs(m) > _FAR)).any():
        result[beyond] = crowd_of_many(pairs[beyond])
    return result


@cache
def _spline() -> RectBivariateSpline:
    x, y = np.linspace(0, np.arcsinh(_FAR / _NEAR), 100), np.log(np.geomspace(_NEAR, _FAR, 100))
    m, d = np.meshgrid(_NEAR * np.sinh(x), np.exp(y), indexing="ij")
    # The mirror image has small probabilities, whose probits keep all their digits.
    values: FloatArray = crowd(ndtr([-m - d, -m + d]), axis=0)
    return RectBivariateSpline(x, y, -ndtri(values), kx=5, ky=5)
