"""Reading a dictionary file, whatever its form. docs/files.md describes the forms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, compress, count, groupby, islice
from sys import intern

from segmenter.dictionary.entries import REMOVED, SOFT, SPLIT, WHOLE
from segmenter.dictionary.notation import BATCH, Batch, Row, spreadsheet_safe, unguarded
from segmenter.files.json_lists import is_json, json_rows
from segmenter.files.list_forms import Form, find_form
from segmenter.files.list_lines import Fields, bare, in_bulk
from segmenter.files.sources import StrPath, display_name, line_error, read_blocks, split_block
from segmenter.files.spreadsheet_layout import (
    header_separator,
    headless_separator,
    is_spaced_header,
    may_be_table,
)
from segmenter.files.spreadsheets import table_rows
from zh_textio import warn

__all__ = ["Entries", "read_batches", "read_entries", "spreadsheet_safe"]

_HEAD = 20_000  # Lines from which a file is judged,
_SAMPLE = 400  # by so many of them.
_ZERO = "zero"  # The action of a word that its frequency removes.
# After Chinese: a separator, a quote, signs and a number, or a closing note in brackets.
_UNLIKELY = re.compile(
    r"[\u3400-\u9fff](?:[\s/|｜=＝:：、,;\"'@\\]|[#$%&*^~，；]+[0-9]|[(（\[【<{].*[)）\]】>}]$)"
    r"|\s[\u3400-\u9fff]"
)


@dataclass
class Entries:
    """What a dictionary file asks for. A word stands in one list only: that of its last entry."""

    whole: list[str] = field(default_factory=list)
    soft: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    splits: list[tuple[str, ...]] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)
    tags: dict[str, str] = field(default_factory=dict, compare=False)


def read_entries(path: StrPath, encoding: str | None = None) -> Entries:
    """The whole file at once."""
    counts: dict[str, int | None] = {}  # Every word, in the order of the file.
    actions: dict[str, str] = {}  # Only the words that are not whole.
    parts: dict[str, tuple[str, ...]] = {}
    tags: dict[str, str] = {}
    for words, their_counts, their_tags, action in read_batches(path, encoding):
        if action == SPLIT:
            splits = [tuple(word.split()) for word in words]
            words = list(map("".join, splits))
            parts.update(zip(words, splits, strict=True))
        counts.update(zip(words, their_counts, strict=True))
        tags.update(compress(zip(words, map(intern, their_tags), strict=True), their_tags))
        if action != WHOLE:
            actions.update(dict.fromkeys(words, action))
        for word in actions.keys() & words if actions and action == WHOLE else ():
            del actions[word]

    def marked(wanted: str) -> list[str]:
        return [word for word, action in actions.items() if action == wanted]

    return Entries(
        whole=[word for word in counts if word not in actions] if actions else list(counts),
        soft=marked(SOFT),
        removed=marked(REMOVED),
        splits=[parts[word] for word in marked(SPLIT)],
        counts={word: count for word, count in counts.items() if count},
        tags=tags,
    )


def read_batches(path: StrPath, encoding: str | None = None) -> Iterator[Batch]:
    """The entries in the file's order, repeats included. Only tables and JSON are held whole.

    Whatever a user may not expect of the result is said on standard error.
    """
    notes: list[str] = []
    zeros = 0
    first: list[str] = []
    for is_batch, items in groupby(_rows(path, encoding, notes), lambda x: isinstance(x, Batch)):
        if is_batch:
            batches: Iterator[Batch] = items  # type: ignore[assignment]
        else:
            batches = _batched(items, path)  # type: ignore[arg-type]
        for batch in batches:
            if batch.action == _ZERO:
                zeros, batch = zeros + len(batch.words), batch._replace(action=REMOVED)
            if len(first) < _SAMPLE:
                first += ("".join(w.split()) if batch.action == SPLIT else w for w in batch.words)
            yield batch
    unlikely = list(filter(_UNLIKELY.search, first))
    if not first:
        notes.append("it gave no word")
    elif 2 * len(unlikely) > len(first):
        notes.append(
            f"entries such as {unlikely[0][:30]!r} match only text with the same spaces and signs;"
            " if that is several columns, put tabs between them"
        )
    if zeros:
        words = "1 word was" if zeros == 1 else f"{zeros:,} words were"
        notes.append(f"{words} removed, for the frequency 0; to add a word, leave out its 0")
    for note in notes:
        warn(f"{display_name(path)}: {note}")


def _batched(rows: Iterator[Row], path: StrPath) -> Iterator[Batch]:
    def action_of(row: Row) -> str:
        if row.action == SPLIT and len(row.word.split()) < 2:
            raise line_error(path, row.line, "a split needs spaces between its parts")
        return _ZERO if row.frequency == 0 and row.action in (WHOLE, SOFT) else row.action

    for action, alike in groupby((row for row in rows if row.word), action_of):
        while some := list(islice(alike, BATCH)):
            _, words, counts, tags, _ = zip(*some, strict=True)
            counted = counts if action in (WHOLE, SOFT) else [None] * len(some)
            yield Batch(list(map(unguarded, words)), counted, tags, action)


def _rows(path: StrPath, encoding: str | None, notes: list[str]) -> Iterator[Row | Batch]:
    rest = chain.from_iterable(map(split_block, read_blocks(path, encoding)))
    head = list(islice(rest, _HEAD))
    if not head:
        return iter(())
    if is_json(head):
        return json_rows(chain(head, rest), path)
    if start := _rime_header_length(head):
        head[:start] = [""] * start
    sample = list(filter(None, map(bare, head[:: len(head) // _SAMPLE + 1])))
    fields = Fields(sample)
    separator = header_separator(head, path)
    form = None if separator else find_form([x[:300] for x in sample], may_be_table(head, path))
    if separator := separator or (None if form else headless_separator(head, path)):
        return table_rows([*head, *rest], separator, fields, path, notes, keeps_zero=start > 0)
    if form and form.note:
        notes.append(f"{form.note}; to keep a line as it stands, end it with [whole]")
    return _list_rows(chain(head, rest), form, fields)


def _rime_header_length(head: list[str]) -> int:
    """Rime's dictionaries begin with a YAML document, which a line of three dots ends."""
    lines = [line.rstrip() for line in head[:500]]
    end = lines.index("...") + 1 if "..." in lines else 0
    return end if any(line.startswith(("name:", "---")) for line in lines[:end]) else 0


def _list_rows(lines: Iterator[str], form: Form | None, fields: Fields) -> Iterator[Row | Batch]:
    is_first = True
    for start in count(1, BATCH):
        if not (some := list(islice(lines, BATCH))):
            return
        if not form and (batch := in_bulk(some)):
            is_first = False
            yield batch
            continue
        for number, line in enumerate(map(bare, some), start):
            if line and not (is_first and is_spaced_header(line)):
                is_first = False
                yield from form.rows(number, line, fields) if form else [fields.row(number, line)]
