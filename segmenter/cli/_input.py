"""How every command reads running text, and where its results go."""

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial, wraps
from typing import Any, BinaryIO, NamedTuple

import click

from segmenter.base.errors import InputError
from segmenter.cli._streams import encode, encoding_option, files_argument, name_option, open_output
from segmenter.cli._targets import is_folder, protect_frame, protect_inputs, targets_in
from segmenter.cli._workers import MOST_HELD, Answer, Task, write_in_order
from segmenter.files.passages import INPUT_FORMATS, Lines, Passage, read_text
from segmenter.files.sources import display_name, expand
from zh_textio import warn


class Source(NamedTuple):
    """The files of a command, as they were named, and how to find the text in them."""

    files: Sequence[str] = ()
    encoding: str | None = None
    field: str | None = None
    column: str | None = None
    format: str = "auto"
    found: Sequence[str] | None = None  # The files to read, once that is settled.
    first_pass: Callable[[Iterator[str]], object] | None = None  # Sees all text before any output.
    copies: Mapping[str, str] = {}  # The file that holds what a pipe gave.

    @property
    def paths(self) -> Sequence[str]:
        return expand(self.files) if self.found is None else self.found

    def texts(self) -> Iterator[str]:
        """Each line, cue, cell or field. The last two may hold line breaks."""
        for _, texts in self.by_file():
            yield from texts

    def by_file(self) -> Iterator[tuple[str, Iterator[str]]]:
        for path in self.paths:
            yield path, (text for passage in self._read(path) for text in passage.texts)

    def passages(self, *, framed: bool = False) -> Iterator[Passage]:
        """With `framed`, several tables make one, under the header of the first."""
        names = None
        for path in self.paths:
            passages = self._read(path)
            if framed and self.column is not None and (top := next(passages, None)):
                header = top.header  # type: ignore[attr-defined]
                if names is None:
                    names = header.names, header.separator
                    yield top
                elif names != (header.names, header.separator):
                    problem = "its columns differ from the first table's; use -o FOLDER/"
                    raise InputError(f"{display_name(path)}: {problem}")
            yield from passages

    def _read(self, path: str) -> Iterator[Passage]:
        path = self.copies.get(path, path)
        if self.field is not None:
            from segmenter.files.records import read_records

            return read_records(path, self.encoding, self.field)
        if self.column is not None:
            from segmenter.files.tables import read_table

            return read_table(path, self.encoding, self.column, self.format)
        return read_text(path, self.encoding, self.format)

    def rewrite(
        self,
        output: str | None,
        convert: Callable[[str], Any],
        key: str,
        in_pieces: Callable[[str], Iterable[str]] | None = None,
        *,
        in_place: bool = True,
    ) -> None:
        """Put `convert` of each text in its place, or add it to its record under `key`.

        A list becomes items between spaces, but an array in a record. `in_pieces` stands in for
        `convert` on a huge line, whose result is then never held whole.
        """

        def convert_all(texts: list[str]) -> list[Any]:
            results = map(convert, texts)
            if self.field is not None:
                return list(results)
            return [item if isinstance(item, str) else " ".join(item) for item in results]

        def rewritten(passage: Passage) -> Answer:
            if in_pieces and isinstance(passage, Lines) and len(passage.block) > MOST_HELD:
                return partial(_write_lines, map(in_pieces, passage.texts))
            return encode(passage.rewritten(convert_all, key))

        def tasks(part: Source) -> Iterator[Task]:
            return (partial(rewritten, passage) for passage in part.passages(framed=True))

        self.write(output, _writer(tasks), in_place=in_place, framed=True)

    def report(
        self,
        output: str | None,
        render: Callable[[list[str], int], str],
        in_pieces: Callable[[str], Iterable[str]] | None = None,
        *,
        in_place: bool = False,
    ) -> None:
        """Write what `render` makes of some texts and the number of the first, without frames.

        Where the texts are huge, `in_pieces` gives the line for each instead.
        """

        def rendered(texts: list[str], number: int) -> Answer:
            if in_pieces and sum(map(len, texts)) > MOST_HELD:
                return partial(_write_lines, map(in_pieces, texts))
            return encode(render(texts, number))

        def tasks(part: Source) -> Iterator[Task]:
            return (partial(rendered, *group) for group in part.numbered())

        self.write(output, _writer(tasks), in_place=in_place)

    def numbered(self) -> Iterator[tuple[list[str], int]]:
        number = 1
        for passage in self.passages():
            texts = passage.texts
            yield texts, number
            number += len(texts)

    def write(
        self,
        output: str | None,
        produce: Callable[["Source", BinaryIO], object],
        *,
        in_place: bool = False,
        framed: bool = False,
    ) -> None:
        """Call `produce` with all files and the open output; for a folder, once for each file.

        `in_place` lets the result replace a file that was named. `framed` says that it keeps
        the frame, without which it may replace only plain text.
        """
        paths = self.paths
        for folder in filter(os.path.isdir, self.files):
            if not any(path.startswith(os.path.join(folder, "")) for path in paths):
                warn(f"{folder}: found no file in this folder; names that start with . are skipped")
        if output is not None and is_folder(output):
            targets = targets_in(output, self.files, paths)
            with self._prepared(list(targets)) as whole:
                for path, target in targets.items():
                    os.makedirs(os.path.dirname(target), exist_ok=True)
                    with open_output(target) as stream:
                        produce(whole._replace(found=[path]), stream)
            return
        # A file in a folder that is being read is likely an earlier result.
        protect_inputs(output, set(paths).difference(self.files or "-") if in_place else paths)
        if self.column is not None:
            protect_inputs(output, () if framed else paths)
        elif self.format != "text" and self.field is None:
            protect_frame(output, paths, self.encoding, keeps_cues=framed)
        paths = self._without_stdout(paths, output)
        with open_output(output) as stream, self._prepared(paths) as whole:
            produce(whole, stream)

    def _without_stdout(self, paths: Sequence[str], output: str | None) -> Sequence[str]:
        """Reading what standard output is writing would never end."""
        try:
            written = os.fstat(sys.stdout.fileno())
        except (OSError, ValueError, AttributeError):
            return paths
        if output not in (None, "-") or not stat.S_ISREG(written.st_mode):
            return paths
        same = [path for path in paths if path != "-" and os.path.samestat(os.stat(path), written)]
        if same and (written.st_size or same[0] in self.files):
            raise InputError(f"{same[0]} is also standard output; use -o to replace a file")
        return [path for path in paths if path not in same]

    @contextmanager
    def _prepared(self, paths: Sequence[str]) -> Iterator["Source"]:
        """These files, after any first pass. That needs a copy of each pipe."""
        whole = self._replace(found=paths)
        with ExitStack() as stack:
            if self.first_pass is not None:
                copies = {path: _as_file(path, stack) for path in dict.fromkeys(paths)}
                whole = whole._replace(copies=copies)
                self.first_pass(whole.texts())
            yield whole


def _write_lines(lines: Iterable[Iterable[str]], write: Callable[[bytes], object]) -> None:
    for pieces in lines:
        for piece in pieces:
            write(encode(piece))
        write(b"\n")


def _writer(tasks: Callable[[Source], Iterable[Task]]) -> Callable[[Source, BinaryIO], None]:
    return lambda part, stream: write_in_order(tasks(part), stream, 1)


def _as_file(path: str, stack: ExitStack) -> str:
    if path != "-" and os.path.isfile(path):
        return path
    import shutil
    import tempfile

    folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="segmenter-"))
    copy = os.path.join(folder, "standard input" if path == "-" else os.path.basename(path))
    with (
        open(sys.stdin.fileno() if path == "-" else path, "rb") as source,
        open(copy, "wb") as sink,
    ):
        shutil.copyfileobj(source, sink)
    return copy


def source_of(
    files: Sequence[str],
    encoding: str | None,
    field: str | None,
    column: str | None,
    input_format: str,
) -> Source:
    """The source that the options describe, if they agree with each other and the files exist."""
    if field is not None and (column is not None or input_format != "auto"):
        raise click.UsageError("--field reads JSON Lines, so leave out --column and --input-format")
    if input_format != "auto" and (input_format in ("csv", "tsv")) != (column is not None):
        raise click.UsageError("--column goes with --input-format csv or tsv, which need it")
    for name in files:
        if not (name.isascii() or {".", os.sep} & set(name) or os.path.exists(name)):
            raise InputError(f"{name}: no such file; to give text itself, pipe it in with echo")
    return Source(files, encoding, field, column, input_format, expand(files))


def reading_options(command: Callable[..., None]) -> Callable[..., None]:
    """The options that `source_of` takes."""
    field = name_option("--field", "Read JSON Lines, and take the text from this field.")
    column = name_option(
        "--column",
        "Read CSV or TSV, and take the text from this column. Without a header, its number.",
    )
    input_format = click.option(
        "--input-format",
        type=click.Choice(INPUT_FORMATS),
        default="auto",
        help="By default, subtitles and a table's separator are recognised.",
    )
    return encoding_option(field(column(input_format(command))))


def text_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add FILE... and the options that say how to read them. The command gets a `source`."""

    @wraps(command)
    def with_source(**options: Any) -> None:
        names = "files", "encoding", "field", "column", "input_format"
        command(source=source_of(*map(options.pop, names)), **options)

    return files_argument(reading_options(with_source))
