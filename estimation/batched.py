"""Functions that work on arrays, and are also asked about one molecule at a time."""

from collections.abc import Callable, Hashable, Sequence
from functools import update_wrapper
from typing import Any, Generic, TypeVar

_Answer = TypeVar("_Answer")
_MOST_KEPT = 8192
_DIGITS = 11  # Beyond these, a matrix product depends on how many rows it has.


class Batched(Generic[_Answer]):
    """`calculate` takes a list for each argument, and gives a list of answers, which are kept.

    A call with single values is a list of one, unless `of_all` has already asked for it.
    """

    def __init__(self, calculate: Callable[..., Sequence[_Answer]]) -> None:
        update_wrapper(self, calculate)
        self._calculate = calculate
        self._kept: dict[tuple[Hashable, ...], _Answer] = {}

    def __call__(self, *arguments: Hashable) -> _Answer:
        if arguments in (kept := self._kept):
            return kept[arguments]
        return self.of_all(*([argument] for argument in arguments))[0]

    def of_all(self, *columns: Sequence[Hashable]) -> list[_Answer]:
        if len(self._kept) > _MOST_KEPT:
            self._kept = {}
        kept, asked = self._kept, list(zip(*columns, strict=True))
        if new := [arguments for arguments in dict.fromkeys(asked) if arguments not in kept]:
            kept.update(zip(new, self._calculate(*zip(*new, strict=True)), strict=True))
        return [kept[arguments] for arguments in asked]


batched = Batched


def as_rows(*columns: Any) -> list[tuple[Any, ...]]:
    """Arrays as a tuple of plain numbers for each molecule, whatever others stood beside it."""
    return [
        tuple(float(f"{x:.{_DIGITS}g}") if isinstance(x, float) else x for x in row)
        for row in zip(*(column.tolist() for column in columns), strict=True)
    ]
