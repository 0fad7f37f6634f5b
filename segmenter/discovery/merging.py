"""Adds up any number of batches exactly, in bounded memory, by spilling partitions to disk."""

import struct
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO

from segmenter.base.errors import SegmenterError
from segmenter.discovery.records import Counts

_BITS = 6  # of a name, for each level of partitions; Spark's partitions use the lowest bits
_SIZES = struct.Struct("<QQ")


def merge(batches: Iterable[Counts], memory: int, shift: int = 64 - _BITS) -> Iterator[Counts]:
    """Totals, in portions that share no name. About twice `memory` bytes are held at a time."""
    held: list[Counts] = []
    size = 0
    with ExitStack() as stack:
        files: dict[int, IO[bytes]] = {}

        def spill(batch: Counts) -> None:
            with temporary_space():
                for number, part in batch.divided(1 << _BITS, shift):
                    if number not in files:
                        # A file with no name leaves nothing behind, even after a kill.
                        files[number] = stack.enter_context(tempfile.TemporaryFile(buffering=0))
                    _write(files[number], part)

        for batch in batches:
            if files and batch.nbytes > memory // 4:
                spill(batch)
                continue
            # Small batches are gathered first: dividing each alone would make a great many writes.
            if held and size + batch.nbytes > memory and shift >= 0:
                held = [Counts.total(held)]
                size = held[0].nbytes
                if size > memory // 2 or size + batch.nbytes > memory:
                    spill(held.pop())
                    size = 0
            held.append(Counts.total([batch]))
            size += batch.nbytes
        batch = Counts.total([])  # lets go of the caller's buffers
        held = [Counts.total(held)]
        if files:
            spill(held.pop())
        else:
            yield held.pop()
        for file in files.values():
            yield from merge(_read(file), memory, shift - _BITS)
            file.close()


@contextmanager
def temporary_space() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise no_space(error.strerror) from None


def no_space(cause: object) -> SegmenterError:
    return SegmenterError(
        f"cannot keep counts in the temporary folder ({cause}); set TMPDIR to one with more room"
    )


def _write(file: IO[bytes], part: Counts) -> None:
    sizes = _SIZES.pack(part.tallies.nbytes, part.proposals.nbytes)
    data = memoryview(b"".join([sizes, part.tallies.data, part.proposals.data]))
    while data:
        data = data[file.write(data) :]


def _read(file: IO[bytes]) -> Iterator[Counts]:
    file.seek(0)
    while sizes := file.read(_SIZES.size):
        yield Counts.from_bytes(*map(file.read, _SIZES.unpack(sizes)))
