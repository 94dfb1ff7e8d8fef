"""Gaussian process regression, with a linear and a Matérn 3/2 kernel.

After Rasmussen and Williams (2006), chapters 2 and 5.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import lapack
from scipy.optimize import minimize

# The logarithms of four variances, then of one weight for each input.
VARIANCES = ("smooth part", "linear part", "noise of an equation", "noise of a handbook")
_PRIOR, _PRIOR_WEIGHT, _PRIOR_WIDTH = (-2.0, -3.0, -6.0, -5.0), -4.0, 2.0
_OUTLIER, _MARGIN = 2.0, 0.25  # In standard deviations.


@dataclass(frozen=True)
class Points:
    """`noise_factors` multiply each point's noise. `is_exact` marks a reference equation's.

    `rows` are the points' places in the table of compounds.
    """

    x: np.ndarray
    y: np.ndarray
    is_exact: np.ndarray
    noise_factors: np.ndarray
    rows: np.ndarray

    def only(self, chosen: np.ndarray) -> "Points":
        return Points(*(column[chosen] for column in vars(self).values()))


@dataclass(frozen=True)
class Forecast:
    """For each row of inputs. `sigma` adds the noise of nearby data to the model's `remoteness`."""

    mean: np.ndarray
    sigma: np.ndarray
    remoteness: np.ndarray


class Process:
    def __init__(self, points: Points, settings: np.ndarray) -> None:
        self.points, self.settings = points, settings
        self._centre, spread = points.x.mean(axis=0), points.x.std(axis=0)
        self._spread = np.where(spread > 0, spread, 1.0)
        self._level, self._size = float(points.y.mean()), float(points.y.std())
        self._z = (points.x - self._centre) / self._spread
        self._y = (points.y - self._level) / self._size
        self._noise = (
            np.exp(np.where(points.is_exact, settings[2], settings[3])) * points.noise_factors
        )
        self._parts = smooth, linear, _ = self._kernels(self._z, self._z)
        self._inverse, self._ln_determinant = _inverted(smooth + linear + 1 + np.diag(self._noise))

    def predict(self, x: np.ndarray, without: Sequence[Sequence[int]] = ()) -> Forecast:
        """For each row of `x`, as if its own list of rows in `without` had never been seen."""
        z = (x - self._centre) / self._spread
        smooth, linear, _ = self._kernels(z, self._z)
        links, closeness = smooth + linear + 1, smooth / smooth.max(axis=1, keepdims=True) + 1e-9
        for _ in range(3):
            closeness *= closeness
        weights = links @ self._inverse
        for index, rows in enumerate(without):
            if len(rows) and (out := np.flatnonzero(np.isin(self.points.rows, rows)).tolist()):
                held = np.linalg.solve(self._inverse[np.ix_(out, out)], weights[index, out])
                weights[index] -= held @ self._inverse[out]
                closeness[index, out] = 0
        own = np.exp(self.settings[0]) + np.exp(self.settings[1]) * (z**2).sum(axis=1) + 1
        variance = np.maximum(own - np.einsum("ij,ij->i", weights, links), 0.0)
        noise = np.exp(closeness @ np.log(self._noise) / closeness.sum(axis=1))
        return Forecast(
            self._level + self._size * (weights @ self._y),
            self._size * np.sqrt(variance + noise),
            self._size * np.sqrt(variance),
        )

    def spans(self, x: np.ndarray, columns: Sequence[int]) -> np.ndarray:
        """Whether each row of inputs lies within the points' range, or just beyond it."""
        seen, z = self._z[:, columns], ((x - self._centre) / self._spread)[:, columns]
        return ((seen.min(axis=0) - _MARGIN <= z) & (z <= seen.max(axis=0) + _MARGIN)).all(axis=1)

    def surprises(self) -> np.ndarray:
        """Each point less its prediction from the others, in standard deviations."""
        return self._inverse @ self._y / np.sqrt(np.diag(self._inverse))

    def distrust(self) -> np.ndarray:
        """The noise factors with which no point would be an outlier."""
        return np.maximum(self.points.noise_factors * (self.surprises() / _OUTLIER) ** 2, 1)

    def loss(self) -> tuple[float, np.ndarray]:
        """Minus the log marginal likelihood, and its gradient in the settings."""
        (smooth, linear, decay), alpha = self._parts, self._inverse @ self._y
        pull = (self._inverse - np.outer(alpha, alpha)) / 2
        z, near = self._z * np.exp(self.settings[len(VARIANCES) :] / 2), pull * decay
        of_noise, is_exact = np.diag(pull) * self._noise, self.points.is_exact
        gradient = (
            (pull * smooth).sum(),
            (pull * linear).sum(),
            of_noise[is_exact].sum(),
            of_noise[~is_exact].sum(),
            *(3 * ((near @ z) * z).sum(axis=0) - 3 * near.sum(axis=1) @ z**2),
        )
        return (alpha @ self._y + self._ln_determinant) / 2, np.array(gradient)

    def _kernels(self, a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Matérn's, the linear one, and the exponential factor of the first."""
        root = np.exp(self.settings[len(VARIANCES) :] / 2)
        u, v = a * root, b * root
        squares = (u**2).sum(axis=1)[:, None] + (v**2).sum(axis=1) - 2 * u @ v.T
        r = np.sqrt(3 * np.maximum(squares, 0))
        decay = np.exp(self.settings[0] - r)
        return decay * (1 + r), np.exp(self.settings[1]) * (a @ b.T), decay


def _inverted(covariance: np.ndarray) -> tuple[np.ndarray, float]:
    """With the logarithm of its determinant."""
    root = np.linalg.cholesky(covariance)
    lower = lapack.dpotri(root, lower=True)[0]
    return lower + np.tril(lower, -1).T, 2 * float(np.log(np.diag(root)).sum())


def tuned(points: Points, start: np.ndarray | None = None) -> Process:
    """With the most probable settings, under a wide prior."""
    prior = np.array([*_PRIOR, *[_PRIOR_WEIGHT] * points.x.shape[1]])

    def loss(settings: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = Process(points, settings).loss()
        away = (settings - prior) / _PRIOR_WIDTH
        return value + away @ away / 2, gradient + away / _PRIOR_WIDTH

    first = prior if start is None else start
    return Process(points, minimize(loss, first, jac=True, method="BFGS", tol=2e-3).x)


def tuned_robustly(points: Points) -> Process:
    """A handbook's value that the others contradict is trusted less, and the tuning repeated."""
    process = tuned(points)
    for _ in range(2):
        noise_factors = np.where(points.is_exact, 1, process.distrust())
        process = tuned(replace(points, noise_factors=noise_factors), process.settings)
    return process
