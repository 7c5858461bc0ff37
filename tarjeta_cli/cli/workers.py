"""A task run over many items on every core, with the results in the items' order."""

import gc
import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import TypeVar

from tarjeta_cli.i18n import current_language, set_language

Item = TypeVar("Item")
Result = TypeVar("Result")
_LARGEST_BATCH = 16
_MOST_WORKERS = 61  # Windows can wait on no more.


def in_parallel(
    task: Callable[[Item], Result], items: Sequence[Item], on_crash: Callable[[Item], Result]
) -> Generator[Result, None, None]:
    """If a worker dies, the items go on one at a time until the one that killed it is found."""
    done, singly = 0, False
    while done < len(items):
        rest = items[done : done + 1] if singly else items[done:]
        try:
            for result in _in_one_pool(task, rest):
                done += 1
                yield result
        except BrokenExecutor:
            if singly:
                yield on_crash(items[done])
                done += 1
            singly = not singly


def _in_one_pool(task: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = min(cores or 1, len(items), _MOST_WORKERS)
    size = max(min(len(items) // (workers * 8), _LARGEST_BATCH), 1)
    pool = ProcessPoolExecutor(workers, initializer=_start, initargs=(current_language(),))
    # Workers would outlive a parent that a signal ends.
    usual = signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    try:
        starts = range(0, len(items), size)
        batches = deque(pool.submit(_each, task, items[at : at + size]) for at in starts)
        while batches:
            yield from batches.popleft().result()
        pool.shutdown()
    finally:
        signal.signal(signal.SIGTERM, usual)
        for worker in multiprocessing.active_children():
            worker.kill()


def _each(task: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    results = [task(item) for item in items]
    gc.collect()
    return results


def _start(language: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    set_language(language)
    gc.freeze()
