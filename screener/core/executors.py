"""Where a search's chunks run: on this machine's cores, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from estimation.errors import InputError
from screener.search.lattice import Chunk
from screener.search.pool import Problem
from screener.search.tally import Tally, sweep_chunk

_AHEAD, _CONNECT_S = 3, 5


@dataclass(frozen=True)
class Executor:
    """`submit` starts a chunk and gives its future. `width` chunks can run at once."""

    submit: Callable[[Chunk], Any]
    width: int

    def tallies(self, chunks: Iterable[Chunk]) -> Generator[Tally, None, None]:
        """In order, so that every executor gives the same result, and few chunks ahead."""
        pending: deque[Any] = deque()
        try:
            for chunk in chunks:
                pending.append(self.submit(chunk))
                if len(pending) > _AHEAD * self.width:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


@contextmanager
def local(problem: Problem, threads: int | None) -> Iterator[Executor]:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    width = threads or usable or 1
    with ThreadPoolExecutor(width) as pool:
        yield Executor(lambda chunk: pool.submit(sweep_chunk, problem, chunk), width)


@contextmanager
def cluster(problem: Problem, address: str) -> Iterator[Executor]:
    """Its workers need this same version of the program."""
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            "scheduler", "Dask is not installed. Install fluid-screener[cluster]."
        ) from error
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        cure = "Check that it is running, at an address like tcp://host:8786."
        raise InputError("scheduler", f"none answers at '{address[:80]}'. {cure}") from error
    with client:
        if not (width := sum(client.nthreads().values())):
            raise InputError("scheduler", "it has no workers. Start some with `dask worker`.")
        shared = client.scatter(problem, broadcast=True, hash=False)
        try:
            yield Executor(
                lambda chunk: client.submit(sweep_chunk, shared, chunk, pure=False), width
            )
        except Exception as error:
            if type(error).__module__.startswith(("distributed", "concurrent")) or isinstance(
                error, ImportError | OSError
            ):
                cure = "Check that its workers are up, and have this version of Fluid Screener."
                raise InputError("scheduler", f"the cluster failed ({error}). {cure}") from error
            raise
