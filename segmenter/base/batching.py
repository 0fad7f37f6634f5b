"""Feeding a stream of lines to the kernels in batches, on one thread or several."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from threading import Thread
from typing import TypeVar

from segmenter.base.errors import InputError

_Result = TypeVar("_Result")

_BATCH_CHARACTERS = 1 << 14
_LINE_COST = 16
_DELIVERIES_A_THREAD = 4
_SENTENCE_ENDS = "\n。！？，, "


def check_lines(lines: Iterable[str]) -> None:
    if isinstance(lines, str | bytes):
        raise InputError("expected an iterable of lines, not one string; try text.splitlines()")


def batches(lines: Iterable[str]) -> Iterator[list[str]]:
    """Batches grow from one line, so that a first result needs little input."""
    batch: list[str] = []
    size, limit = 0, _LINE_COST
    try:
        for line in lines:
            if not isinstance(line, str):
                raise TypeError(f"expected text as a str, not {type(line).__name__}")
            batch.append(line)
            size += len(line) + _LINE_COST
            if size >= limit:
                yield batch
                batch, size, limit = [], 0, min(2 * limit, _BATCH_CHARACTERS)
    except Exception:
        yield batch  # the lines before a fault still get their results
        raise
    yield batch


def in_order(
    tasks: Iterable[Callable[[], _Result]],
    threads: int,
    deliver: Callable[[_Result], object] | None = None,
) -> Iterator[_Result]:
    """The tasks' results, up to the first fault. `tasks` is read on the caller's thread.

    That thread may be waiting for input, so another one hands each result to `deliver` at once.
    """

    def delivered(work: Future[_Result], earlier: Future[_Result] | None) -> _Result:
        if earlier:
            earlier.result()  # nothing is delivered after a fault
        if deliver:
            deliver(work.result())
        return work.result()

    pending: deque[Future[_Result]] = deque()
    source, fault = iter(tasks), None
    most_pending = threads * _DELIVERIES_A_THREAD if deliver else threads
    with ThreadPoolExecutor(threads) as pool, ThreadPoolExecutor(1) as courier:
        while True:
            try:
                work = pool.submit(next(source))
            except StopIteration:
                break
            except Exception as error:
                fault = error
                break
            if deliver:
                work = courier.submit(delivered, work, pending[-1] if pending else None)
            pending.append(work)
            while pending and (len(pending) > most_pending or pending[0].done()):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    if fault:
        raise fault


def map_batches(
    convert: Callable[[list[str]], list[_Result]], lines: Iterable[str], threads: int
) -> Iterator[_Result]:
    for results in in_order((partial(convert, batch) for batch in batches(lines)), threads):
        yield from results


def blocks(lines: Iterable[str], size: int) -> Iterator[str]:
    """The lines, joined into texts of about `size` characters. A longer line is cut at a pause."""
    parts: list[str] = []
    held = 0
    for batch in batches(lines):
        parts += batch
        held += sum(map(len, batch)) + len(batch)
        if held >= size:
            text, start = "\n".join(parts), 0
            while len(text) - start > size:
                pauses = (
                    text.rfind(mark, start + size // 2, start + size) for mark in _SENTENCE_ENDS
                )
                end = next((place + 1 for place in pauses if place >= 0), start + size)
                yield text[start:end]
                start = end
            parts, held = [text[start:]], len(text) - start
    if held:
        yield "\n".join(parts)


def in_background(task: Callable[[], _Result]) -> Future[_Result]:
    """Unlike a pool's, this thread does not hold up the exit after Ctrl-C."""
    future: Future[_Result] = Future()

    def run() -> None:
        try:
            future.set_result(task())
        except BaseException as error:
            future.set_exception(error)

    Thread(target=run, daemon=True).start()
    return future
