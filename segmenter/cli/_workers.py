"""Running a command's blocks on several threads, with the output in order."""

from collections.abc import Callable, Iterable
from typing import BinaryIO

MOST_HELD = 1 << 20  # characters; the output for more is written as it is made

# An answer too large to hold is a function, which gives it in pieces to the one that writes.
Answer = bytes | memoryview | Callable[[Callable[[bytes | memoryview], object]], None]
Task = Callable[[], Answer]


def write_in_order(tasks: Iterable[Task], stream: BinaryIO, threads: int) -> None:
    """Each answer goes out when it is ready, even while this thread waits for more input."""

    def write(answer: Answer) -> None:
        if callable(answer):
            answer(stream.write)
        else:
            stream.write(answer)
        stream.flush()

    if threads == 1:
        for task in tasks:
            write(task())
    else:
        from segmenter.base.batching import in_order

        for _ in in_order(tasks, threads, write):
            pass
