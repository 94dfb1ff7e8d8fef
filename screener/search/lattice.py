"""Every blend on a lattice, numbered so that any stretch of them can be made alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from screener.settings.search import blends_of_size

# The same on every machine: where a chunk starts bears on the last digits of its results.
CHUNK = 16_384


@dataclass(frozen=True)
class Chunk:
    """Blends `start` to `stop` among those of `size` components from a pool of `pool`."""

    pool: int
    size: int
    parts: int
    start: int
    stop: int

    def blends(self) -> tuple[np.ndarray, np.ndarray]:
        """For each, its components' places in the pool and their shares."""
        each = math.comb(self.parts - 1, self.size - 1)
        subset, rank = np.divmod(np.arange(self.start, self.stop), each)
        # The cuts between the shares are a combination, which its rank gives digit by digit.
        cuts = np.zeros((self.size + 1, len(rank)))
        cuts[-1] = self.parts
        for place in range(self.size - 1, 0, -1):
            counts = _binomials(self.parts, place)
            digit = np.searchsorted(counts, rank, side="right") - 1
            cuts[place], rank = digit + 1, rank - counts[digit]
        if self.size > 2:  # Every other run goes backwards, so that each blend is beside the last.
            cuts[1] = np.where(cuts[2] % 2, cuts[2] - cuts[1], cuts[1])
        return _subsets(self.pool, self.size)[subset], np.diff(cuts, axis=0).T / self.parts


def chunks(pool: int, most: int, parts: int) -> Iterator[Chunk]:
    for size in range(1, most + 1):
        count = blends_of_size(pool, size, parts)
        for start in range(0, count, CHUNK):
            yield Chunk(pool, size, parts, start, min(start + CHUNK, count))


@lru_cache(maxsize=8)
def _subsets(pool: int, size: int) -> np.ndarray:
    return np.array(list(combinations(range(pool), size)), np.int64)


@lru_cache(maxsize=8)
def _binomials(parts: int, place: int) -> np.ndarray:
    return np.array([math.comb(n, place) for n in range(parts)], np.int64)
