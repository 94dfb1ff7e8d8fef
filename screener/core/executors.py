"""Where chunks of work run: on this machine's cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent import futures
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from estimation import own_process
from estimation.errors import InputError, ScreenerError
from estimation.validators import require_range

_Outcome = TypeVar("_Outcome")
_AHEAD, _CONNECT_S = 3, 5
# A forked process starts at once, with all that is loaded. Elsewhere forking is unsafe.
FORKS = sys.platform == "linux"
_shared: Any = None  # In a worker process.


@dataclass(frozen=True)
class Executor:
    """`submit` starts `work(shared, chunk)` and gives its future. `width` can run at once."""

    submit: Callable[[Callable[[Any, Any], Any], Any], Any]
    width: int

    def outcomes(
        self, work: Callable[[Any, Any], _Outcome], chunks: Iterable[Any]
    ) -> Generator[_Outcome, None, None]:
        """In order, so that every executor gives the same result, and few chunks ahead."""
        pending: deque[Any] = deque()
        try:
            for chunk in chunks:
                pending.append(self.submit(work, chunk))
                if len(pending) > _AHEAD * self.width:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


@dataclass(frozen=True)
class Where:
    """`threads` is a number of this machine's cores, and `scheduler` a Dask cluster's address."""

    threads: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        require_range("threads", self.threads, 1, 1024)

    @property
    def is_here(self) -> bool:
        """Whether Python's work stays in this process. Unasked, another program's does."""
        default = _cores() if own_process.is_ours() else 1
        return not self.scheduler and (self.threads or default) == 1

    def for_kernels(self, shared: Any) -> AbstractContextManager[Executor]:
        """For compiled work, which threads can share."""
        return cluster(shared, self.scheduler) if self.scheduler else local(shared, self.threads)

    def for_python(self, shared: Any) -> AbstractContextManager[Executor]:
        if self.scheduler:
            return cluster(shared, self.scheduler)
        return _in_turn(shared) if self.is_here else _processes(shared, self.threads or _cores())


HERE, ANYWHERE = Where(threads=1), Where()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local(shared: Any, threads: int | None) -> Iterator[Executor]:
    width = threads or _cores()
    with futures.ThreadPoolExecutor(width) as pool:
        yield Executor(lambda work, chunk: pool.submit(work, shared, chunk), width)


@contextmanager
def _in_turn(shared: Any) -> Iterator[Executor]:
    def submit(work: Callable[[Any, Any], Any], chunk: Any) -> futures.Future[Any]:
        done: futures.Future[Any] = futures.Future()
        done.set_result(work(shared, chunk))
        return done

    yield Executor(submit, 0)


@contextmanager
def _processes(shared: Any, width: int) -> Iterator[Executor]:
    context = multiprocessing.get_context("fork" if FORKS else "spawn")
    arguments = (shared, own_process.is_ours())
    try:
        with futures.ProcessPoolExecutor(width, context, _start_worker, arguments) as pool:
            yield Executor(lambda work, chunk: pool.submit(_work_on, work, chunk), width)
    except futures.BrokenExecutor as error:
        raise ScreenerError(
            "A calculation process stopped, perhaps for want of memory. Try again with fewer "
            "threads."
        ) from error


def _start_worker(shared: Any, is_ours: bool) -> None:
    global _shared
    _shared = shared
    if is_ours:
        own_process.claim()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides when it ends.
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    """One that is killed cannot stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work_on(work: Callable[[Any, Any], _Outcome], chunk: Any) -> _Outcome:
    return work(_shared, chunk)


@contextmanager
def cluster(shared: Any, address: str) -> Iterator[Executor]:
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
        (sent,) = client.scatter([shared], broadcast=True, hash=False)
        try:
            yield Executor(lambda work, chunk: client.submit(work, sent, chunk, pure=False), width)
        except Exception as error:
            if type(error).__module__.startswith(("distributed", "concurrent")) or isinstance(
                error, ImportError | OSError
            ):
                cure = "Check that its workers are up, and have this version of Fluid Screener."
                raise InputError("scheduler", f"the cluster failed ({error}). {cure}") from error
            raise
