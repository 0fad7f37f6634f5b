"""Other programs' forms of word list, and those that people type. docs/files.md shows each."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from segmenter.dictionary.notation import Row, split_keyword
from segmenter.files.list_lines import TAG, Fields

_WIDE = r"[^\0-\u2e7f]"
_VOWEL = "[aeiouvüāáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ]"
_SYLLABLE = (
    rf"(?i:(?>(?:[zcs]h|[b-df-hj-np-tw-z])?{_VOWEL}+:?(?:(?:ng?|r)(?!{_VOWEL}))?)[0-5]?"
    "|˙?[ㄅ-ㄩ]++[ˊˇˋ˙]?)"
)
READING = rf"'?{_SYLLABLE}(?:[ \xa0'’-]?{_SYLLABLE})*+"
_COUNT = r"(?:\s+(?P<count>[0-9]{1,18}))?"
_NUMBERING = r"[0-9]+[.．](?![0-9])|[0-9]+[、)）:：]|[(（\[][0-9]+[\])）]"
_ITEM = rf'(?:"[^"]+"|(?![0-9.]+\s*[,;，；、]|(?:{TAG.pattern}|\[\w+\])$)[^,;，；、\t"]+)'


class Form(NamedTuple):
    """A file has this form if most lines match `line`, and one of those holds `proof`.

    The group `word` is an entry, as is `variant`; `words` holds several; and `rest` is a line in
    jieba's form. No `count` removes its word.
    """

    line: str
    proof: str = ""
    note: str = ""  # What to tell the user, if the lines could be meant as they stand.

    def rows(self, number: int, line: str, fields: Fields) -> Iterator[Row]:
        match = re.fullmatch(self.line, line)
        if not match or (split_keyword(line)[1] and "rest" not in match.re.groupindex):
            yield fields.row(number, line)
            return
        found = match.groupdict()
        if "rest" in found:
            yield fields.row(number, found["rest"])
        elif "words" in found:
            gap = "" if re.search("[,;，；、]", line) else r"\s"
            for quoted, word in re.findall(rf'\s*"([^"]+)"|([^,;，；、{gap}]+)', line.rstrip("。")):
                if word := (quoted or word).strip():
                    yield Row(number, word)
        else:
            count = int(found.get("count") or 0) or None
            for word in filter(None, (found.get("variant"), found["word"])):
                yield Row(number, word, count, found.get("tag") or "")


_SEVERAL = "several words on a line were read one by one"
FORMS = {
    "CC-CEDICT": Form(r"(?P<variant>\S+) (?P<word>\S+) \[[^]]*\]+(?: \{.*\})?(?: /.*)?"),
    "Sogou": Form(
        rf"{READING}\s+(?P<word>\S*?{_WIDE}\S*){_COUNT}", r"^\S*[a-z]'[a-z]|^'|^\w+ [a-z]"
    ),
    "reading": Form(
        rf"(?P<word>\S*?{_WIDE}\S*?)(?:[:：] *|[^\S\t]+| *[(（[]){READING}[])）]?{_COUNT}",
        rf"[\s(（[:：]{_SYLLABLE}[ \xa0'’-]?{_SYLLABLE}",
    ),
    "HanLP": Form(
        r"(?P<word>.+?) (?P<tag>[A-Za-z]+[0-9]?) (?P<count>[0-9]{1,18})(?: \w+ [0-9]+)*",
        rf"{_WIDE}( [A-Za-z]+[0-9]? [0-9]+){{2}}",
    ),
    # Among units such as 米/s and 元/t, none is a noun, a verb or an adjective.
    "word/tag": Form(
        r"(?P<word>[^\t]+?)[/_](?P<tag>[A-Za-z]{1,6}[0-9]?)(?:[/ ](?P<count>[0-9]{1,18}))?",
        rf"{_WIDE}[/_](?=[nvaiN]|[A-Z]{{2}})(?:{TAG.pattern})\b",
    ),
    # One decimal may be a version, as in 工业 4.0.
    "weight": Form(
        r"(?P<word>[^\t]+?) +-?[0-9]+\.[0-9]+(?:[eE][-+]?[0-9]+)?",
        rf"{_WIDE} +-?[0-9]+\.[0-9]{{2}}",
    ),
    "numbered": Form(
        rf"(?:{_NUMBERING}|[①-⑳•·●]|[-*+] )\s*(?P<rest>[^\t]+)", r"^[^A-Za-z]*(?:\s|$)"
    ),
    "number first": Form(
        r"[0-9]+[ \u3000]+(?P<rest>[^\t]+)",
        rf"^[0-9]+\s+{_WIDE}",
        "column 2 was read, and the numbers before it were not",
    ),
    "enumeration": Form(r"(?P<words>[^\t、]+、[^\t]*)", note=_SEVERAL),
    # Two may be the halves of a saying.
    "commas": Form(
        rf"(?P<words>{_ITEM}(?:[,;，；] *{_ITEM})+[,;，；]?)",
        rf"(?:{_WIDE}[^,;，；]*+[,;，；][^,;，；]*?){{2}}{_WIDE}",
        _SEVERAL,
    ),
    "spaces": Form(rf"(?P<words>(?:{_WIDE}++\s+){{2,}}\S+)", rf"^(?:\S+\s+){{2}}{_WIDE}", _SEVERAL),
}


def find_form(sample: list[str], may_be_table: bool) -> Form | None:
    for form in FORMS.values():
        if may_be_table and form.note == _SEVERAL:
            continue
        fitting = list(filter(re.compile(form.line).fullmatch, sample))
        if 2 * len(fitting) > len(sample) and any(map(re.compile(form.proof).search, fitting)):
            return form
    return None
