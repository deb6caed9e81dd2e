"""Two routes to `revealed_panel` that share no code with it."""

import mpmath
import numpy as np
from scipy.special import expit, ndtr

from crowd_oracle import exact_moments

mp = mpmath.mp.clone()
mp.dps = 40


def by_derivatives(forecasts, information):
    """Theorem 2 at 40 digits, for an even number of forecasters from four."""
    n, (mean, squares) = len(forecasts), exact_moments(forecasts)
    m = -abs(mp.mpf(mean))

    def terms(s):
        d = mp.sqrt(s)
        x, y = m - d, m + d
        if information is None:
            h = (m**2 + s) / (2 * abs(m))
            t = mp.npdf(d) * mp.ncdf(-h) / mp.npdf(h)
            return mp.ncdf(x) / x**2 / d, ((mp.ncdf(-d) + t) / x**2 + (mp.ncdf(-d) - t) / y**2) / d
        u = 1 / mp.mpf(information) - 1
        left, right = mp.exp(-u * x**2 / 2) / d, mp.exp(-u * y**2 / 2) / d
        return left * mp.ncdf(x), left * mp.ncdf(-d - m * u) + right * mp.ncdf(-d + m * u)

    s = mp.mpf(squares) * (n - 1) / n
    top, bottom = (mp.diff(lambda s, i=i: terms(s)[i], s, n // 2 - 2) for i in (0, 1))
    return float(top / bottom if mean <= 0 else 1 - top / bottom)


def by_trapezoids(forecasts, information, shapes=(0.5, 0.5), points=500):
    """On log-odds scales, where the trapezoid rule converges geometrically.

    An unknown share has a beta prior with these shapes.
    Coarser grids first find the box that holds the mass. The covariance matrix of the totals
    has the eigenvalues δ − κ and δ + (N − 1)κ, where κ is the overlap.
    """
    n, (mean, squares) = len(forecasts), exact_moments(forecasts)

    def evaluate(s, t=None):
        if information is None:
            # A large panel pins down δ(1 − r), so that is one coordinate. The other places δ.
            above, lacking = expit(s) * expit(t), expit(s) * expit(-t)
            delta = expit(-s) + above
            r, rest = above / delta, expit(-s) / delta
            log_prior = np.log(rest * r) + shapes[0] * np.log(delta) + shapes[1] * np.log(lacking)
        else:
            r, rest, delta, lacking = expit(s), expit(-s), information, 1 - information
            log_prior = np.log(r * rest)
        small, large = n * delta * lacking * rest / (n - 1), n * delta * (delta + r * lacking)
        deviance = (n - 1) * np.log(small) + np.log(large) - n * np.log(lacking)
        deviance += lacking * (squares / small + n * mean**2 / large)
        gain = n * delta / large
        chance = ndtr(gain * mean * np.sqrt(lacking) / np.sqrt(gain * r * lacking))
        return log_prior - deviance / 2, chance

    box = [(-70.0, 160.0), (-130.0, 70.0)][: 2 if information is None else 1]
    for size in [100] * 3 + [points]:
        axes = [np.linspace(*ends, size if information is None else 20 * size) for ends in box]
        grid = np.meshgrid(*axes)
        log_mass, chance = evaluate(*grid)
        heavy = log_mass >= log_mass.max() - 30
        margins = [2 * (axis[1] - axis[0]) for axis in axes]
        box = [(x[heavy].min() - e, x[heavy].max() + e) for x, e in zip(grid, margins, strict=True)]
    return np.average(chance, weights=np.exp(log_mass - log_mass.max()))


def awkward_panel(n, centre, spread):
    """N forecasts whose probits have this mean and standard deviation, as near as floats allow."""
    steps = np.linspace(-1, 1, n)
    forecasts = np.clip(ndtr(centre + spread * steps / steps.std()), 1e-300, 1 - 1e-16)
    if n > 2 and np.ptp(forecasts) == 0:
        forecasts[0] = np.nextafter(forecasts[0], 0)
    return forecasts
