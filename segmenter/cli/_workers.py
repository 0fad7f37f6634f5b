"""Running a command's blocks on several threads, with the output in order."""

from collections.abc import Callable, Iterable
from queue import SimpleQueue
from threading import Lock, Semaphore, Thread
from typing import BinaryIO

Task = Callable[[], bytes]

_BLOCKS_A_THREAD = 4


class _OrderedWriter:
    """Whoever hands in the next block writes it, and any that wait behind it."""

    def __init__(self, stream: BinaryIO, most_waiting: int) -> None:
        self.room = Semaphore(most_waiting)
        self.fault: BaseException | None = None
        self._stream = stream
        self._lock = Lock()
        self._waiting: dict[int, bytes | BaseException] = {}
        self._next = 0

    def hand_in(self, number: int, result: bytes | BaseException) -> None:
        with self._lock:
            self._waiting[number] = result
            while self._next in self._waiting:
                self._write(self._waiting.pop(self._next))
                self._next += 1
                self.room.release()

    def _write(self, result: bytes | BaseException) -> None:
        if isinstance(result, BaseException):
            self.fault = self.fault or result
        elif not self.fault:
            try:
                self._stream.write(result)
                self._stream.flush()
            except Exception as error:
                self.fault = error


def write_in_order(tasks: Iterable[Task], stream: BinaryIO, threads: int) -> None:
    """Workers do the writing too, so an answer goes out while this thread waits for input."""
    if threads == 1:
        for task in tasks:
            stream.write(task())
            stream.flush()
        return

    queue: SimpleQueue[tuple[int, Task] | None] = SimpleQueue()
    writer = _OrderedWriter(stream, _BLOCKS_A_THREAD * threads)

    def work() -> None:
        for number, task in iter(queue.get, None):
            result: bytes | BaseException
            try:
                result = task()
            except BaseException as error:
                result = error
            writer.hand_in(number, result)

    workers = [Thread(target=work) for _ in range(threads)]
    for worker in workers:
        worker.start()
    try:
        for numbered in enumerate(tasks):
            writer.room.acquire()
            if writer.fault:
                break
            queue.put(numbered)
    finally:
        for _ in workers:
            queue.put(None)
        for worker in workers:
            worker.join()
    if writer.fault:
        raise writer.fault
