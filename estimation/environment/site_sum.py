"""A property that is a sum over sites, each the exponential of its substituents' terms.

That is the form of Kwok and Atkinson (1995), here fitted straight to the property.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

_OUTLIER = 2.0  # In standard deviations. A value further out is trusted less.
_MOST_STEPS, _LONGEST_STEP = 200, 1.0


@dataclass(frozen=True)
class Sites:
    """One kind of site: how many each atom has, and there the count of each named term.

    The kind's own term has its `name`. Before the fit it is expected near ln `usual`.
    """

    name: str
    usual: float
    count: np.ndarray
    terms: Mapping[str, np.ndarray]


class Design:
    """The sites of many molecules, as a matrix for each kind."""

    def __init__(self, kinds: Iterable[Sites]) -> None:
        self.names: list[str] = []
        self._kinds, usual = [], []
        for kind in kinds:
            self.size, where = len(kind.count), np.nonzero(kind.count)
            columns = slice(len(self.names), len(self.names) + 1 + len(kind.terms))
            self.names += [kind.name, *(f"{kind.name}: {name}" for name in kind.terms)]
            usual += [np.log(kind.usual), *[0.0] * len(kind.terms)]
            if len(where[0]):
                x = np.array([np.ones(len(where[0])), *(t[where] for t in kind.terms.values())])
                molecules, starts = np.unique(where[0], return_index=True)
                self._kinds.append((molecules, starts, columns, x.T, kind.count[where]))
        self.usual = np.array(usual)

    def evaluate(self, terms: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The logarithm of each molecule's sum, and its derivative by each term."""
        total, slopes = np.zeros(self.size), np.zeros((self.size, len(terms)))
        for molecules, starts, columns, x, count in self._kinds:
            parts = count * np.exp(x @ terms[columns])
            total[molecules] += np.add.reduceat(parts, starts)
            slopes[molecules, columns] = np.add.reduceat(x * parts[:, None], starts)
        return np.log(total), slopes / total[:, None]


@dataclass(frozen=True)
class Fitted:
    """The terms, and a matrix whose product with its own transpose is their covariance."""

    terms: np.ndarray
    root: np.ndarray

    def predict(self, design: Design) -> tuple[np.ndarray, np.ndarray]:
        """The logarithm, and the standard deviation that the doubt in the terms gives it."""
        mean, slopes = design.evaluate(self.terms)
        return mean, np.linalg.norm(slopes @ self.root, axis=1)


def fitted(design: Design, logarithms: np.ndarray, noise: np.ndarray, width: float) -> Fitted:
    """By Gauss and Newton's method. A row with infinite `noise` has no part.

    Each substituent's term has a normal prior of this `width`, and each kind's own a wider one.
    """
    widths = np.where([":" in name for name in design.names], width, 3 * width)
    terms = design.usual.copy()
    for _ in range(_MOST_STEPS):
        mean, slopes = design.evaluate(terms)
        misses = (logarithms - mean) / noise
        trust = 1 / np.sqrt(np.maximum(abs(misses) / _OUTLIER, 1))
        scaled = slopes * (trust / noise)[:, None]
        curvature = scaled.T @ scaled + np.diag(widths**-2)
        pull = scaled.T @ (trust * misses) - (terms - design.usual) / widths**2
        step = np.linalg.solve(curvature, pull)
        terms += 0.7 * step / max(abs(step).max() / _LONGEST_STEP, 1)
        if abs(step).max() < 1e-5:
            break
    return Fitted(terms, np.linalg.cholesky(np.linalg.inv(curvature)))


def by_count(label: str, counts: np.ndarray, steps: Sequence[int]) -> dict[str, np.ndarray]:
    """A term for reaching each count, so that a rare one falls back on the count below it."""
    return {f"{label} {step}": counts >= step for step in steps}
