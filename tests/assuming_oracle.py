"""Equation 5 under other assumptions, from the definitions, in mpmath. It shares no code."""

import numpy as np
from mpmath import mp
from scipy.special import ndtr, ndtri


def by_mpmath(pair, prior, shares, base_rate):
    """The trapezoid rule in the logit of ρ at 70 digits, on the range that holds the mass.

    Its tails must decay, so equal forecasts with equal shares need a second shape of 1 or more.
    """
    with mp.workdps(70):
        (a, b), (first, second) = map(mp.mpf, prior), map(mp.mpf, shares)
        least, most = max(0, first + second - 1), min(first, second)
        t = -probit(base_rate)
        x, y = (t + probit(p) * mp.sqrt(1 - d) for p, d in zip(pair, (first, second), strict=True))

        def at(logit):
            rho = 1 / (1 + mp.exp(-logit))
            both = least + rho * (most - least)
            det = first * second - both**2
            u, v = (second * x - both * y) / det, (first * y - both * x) / det
            log_mass = a * mp.log(rho) + b * mp.log(1 - rho) - (mp.log(det) + u * x + v * y) / 2
            variance = 1 - first * second * (first + second - 2 * both) / det
            return log_mass, (first * u + second * v - t) / mp.sqrt(variance)

        low, high = mp.mpf(-90), mp.mpf(110)
        for _ in range(3):
            grid = mp.linspace(low, high, 101)
            logs = [at(each)[0] for each in grid]
            held = [i for i, each in enumerate(logs) if each > max(logs) - 32]
            low, high = grid[max(held[0] - 1, 0)], grid[min(held[-1] + 1, 100)]
        values = [at(each) for each in mp.linspace(low, high, 601)]
        top = max(log for log, _ in values)
        mass = np.array([float(mp.exp(log - top)) for log, _ in values])
        chance = ndtr([float(z) for _, z in values])
        return np.average(chance, weights=mass)


def probit(p):
    return mp.findroot(lambda z: mp.log(mp.ncdf(z) / p), float(ndtri(p)))
