"""The model file: a format version, settings, and named sections that each carry a checksum.

docs/model-format.md gives the layout. This module is on the start-up path, so it leaves
`json` and `typing` unimported until they are needed.
"""

from __future__ import annotations

import mmap
import os
import struct
import zlib

from segmenter.base.errors import ModelError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

FORMAT_VERSION = 1
BUNDLED_FOLDER = os.path.join(os.path.dirname(os.path.dirname(__file__)), "models")

_MAGIC = b"ZHSEGMDL"
_HEADER = struct.Struct("<8sIIQI")  # magic, version, sections, file size, directory checksum
_NAME_SIZE = 44
_ENTRY = struct.Struct(f"<{_NAME_SIZE}sQQI")  # name, offset, size, checksum
_ALIGNMENT = 64
_CHECK_STEP = 1 << 18
# Windows cannot replace a mapped file, so there a user's model is always read.
_MOST_COPIED = 1 << 62 if os.name == "nt" else 64 * 10**6


class ModelFile:
    """A read-only set of sections. Each is checked the first time that it is asked for."""

    def __init__(self, data: bytes | mmap.mmap, name: str = "the model") -> None:
        self.name = name
        self._data = data
        self.bundled_name: str | None = None
        self._entries = self._read_directory()
        self._checked: set[str] = set()

    @classmethod
    def open(cls, path: str | os.PathLike[str], most_copied: int = _MOST_COPIED) -> ModelFile:
        """A mapped file that is overwritten in place crashes its reader, so small ones are read."""
        with open(path, "rb", buffering=0) as stream:
            data: bytes | mmap.mmap
            if os.fstat(stream.fileno()).st_size > most_copied:
                data = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
            elif (data := stream.read(len(_MAGIC))) == _MAGIC:  # a foreign pipe may never end
                if stream.seekable():
                    data = b""
                    stream.seek(0)
                data += stream.readall()
        return cls(data, os.fspath(path))

    @classmethod
    def bundled(cls, name: str) -> ModelFile:
        """Open one of the models that ship in the package. Installers never write in place."""
        model = cls.open(os.path.join(BUNDLED_FOLDER, f"{name}.model"), most_copied=0)
        model.bundled_name = name
        # They are trusted as the code beside them is. Checking would slow start-up by a quarter.
        model._checked.update(model._entries)
        return model

    @classmethod
    def build(cls, settings: Mapping[str, Any], sections: Mapping[str, bytes]) -> ModelFile:
        """Pack a model in memory. The same arguments give the same bytes."""
        import json

        encoded = json.dumps(settings, sort_keys=True).encode()
        ordered = sorted({**sections, "settings": encoded}.items())
        offset = _HEADER.size + _ENTRY.size * len(ordered)
        directory, body = b"", []
        for name, content in ordered:
            if len(name.encode()) > _NAME_SIZE:
                raise ValueError(f"the section name {name!r} is too long")
            padding = bytes(-offset % _ALIGNMENT)
            offset += len(padding)
            directory += _ENTRY.pack(name.encode(), offset, len(content), zlib.crc32(content))
            body += [padding, content]
            offset += len(content)
        header = _HEADER.pack(_MAGIC, FORMAT_VERSION, len(ordered), offset, zlib.crc32(directory))
        return cls(b"".join([header, directory, *body]))

    def save(self, path: str | os.PathLike[str]) -> None:
        from segmenter.base.atomic import atomic_write

        with atomic_write(path) as stream:
            stream.write(self._data)

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def __bytes__(self) -> bytes:
        return bytes(self._data)

    def __reduce__(self) -> tuple[Any, ...]:
        # A path may not exist where the pickle is opened; the bundled models always do.
        if self.bundled_name:
            return ModelFile.bundled, (self.bundled_name,)
        return ModelFile, (bytes(self), self.name)

    def section(self, name: str) -> memoryview:
        if name not in self._entries:
            raise ModelError(f"{self.name}: has no {name} section; is it another kind of model?")
        offset, size, checksum = self._entries[name]
        if name not in self._checked:
            if self._checksum(offset, size) != checksum:
                raise self.damaged(f"its {name} section fails its checksum")
            self._checked.add(name)
        return memoryview(self._data)[offset : offset + size]

    def sections(self, prefix: str = "") -> dict[str, bytes]:
        """Copies of the sections whose names start with `prefix`, to build another model from."""
        names = [name for name in self._entries if name.startswith(prefix) and name != "settings"]
        return {name: bytes(self.section(name)) for name in names}

    def inflated(self, name: str) -> bytes:
        """The content of a section that was stored through `zlib.compress`."""
        try:
            return zlib.decompress(self.section(name))
        except zlib.error:
            raise self.damaged(f"its {name} section does not unpack") from None

    @property
    def settings(self) -> dict[str, Any]:
        import json

        content = bytes(self.section("settings"))
        try:
            settings = json.loads(content)
        except (ValueError, RecursionError):
            settings = None
        if not isinstance(settings, dict):
            raise self.damaged("its settings cannot be read")
        return settings

    def damaged(self, cause: str) -> ModelError:
        return ModelError(f"{self.name}: the model is damaged ({cause}); copy or train it again")

    def _read_directory(self) -> dict[str, tuple[int, int, int]]:
        data = self._data
        if data[: len(_MAGIC)] != _MAGIC:
            raise ModelError(
                f"{self.name}: not a zh-segmenter model; name a file that a `train` command wrote"
            )
        if len(data) < _HEADER.size:
            raise self.damaged("it is cut short")
        _, version, count, size, checksum = _HEADER.unpack(data[: _HEADER.size])
        if version > FORMAT_VERSION:
            raise ModelError(
                f"{self.name}: model format {version} is newer than this release reads "
                f"({FORMAT_VERSION}); upgrade zh-segmenter"
            )
        if size != len(data):
            raise self.damaged(f"it has {len(data)} bytes, not {size}")
        directory = data[_HEADER.size : _HEADER.size + count * _ENTRY.size]
        if not version or len(directory) != count * _ENTRY.size:
            raise self.damaged("its header is wrong")
        if zlib.crc32(directory) != checksum:
            raise self.damaged("its directory fails its checksum")
        entries = {}
        for name, offset, length, checksum in _ENTRY.iter_unpack(directory):
            if offset % _ALIGNMENT or offset + length > size:
                raise self.damaged("a section lies outside the file")
            entries[name.rstrip(b"\0").decode(errors="replace")] = (offset, length, checksum)
        return entries

    def _checksum(self, offset: int, size: int) -> int:
        data, checksum = self._data, 0
        view = memoryview(data)
        for start in range(offset, offset + size, _CHECK_STEP):
            end = min(start + _CHECK_STEP, offset + size)
            checksum = zlib.crc32(view[start:end], checksum)
            if isinstance(data, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
                # Hand the pages back, so that checking a section does not make it resident.
                first = start - start % mmap.PAGESIZE
                data.madvise(mmap.MADV_DONTNEED, first, end - first)
        return checksum
