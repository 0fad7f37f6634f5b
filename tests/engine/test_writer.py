"""The kernel's output against the same formats written plainly in Python."""

import gc
import json
import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import Segmenter, Token
from segmenter.engine._writer import Writer

FINE = Segmenter.load()
SEGMENTERS = [FINE, FINE.with_words(["a \tb", "馆员工"]).with_granularity("coarse")]
CHARACTERS = '"\\ \t\n\r\0\b\f\x1c\x1f\x7f\x85\xa0\u2028\u3000\u200b\xad\ud800é1a。😀𠮷的'
pieces = st.sampled_from([*CHARACTERS, "水族馆", "员工", "上海市", "人民法院", "a \tb"])
texts = st.lists(pieces, max_size=12).map("".join)


def written(segmenter, name, lines, search=False, sink=None):
    writer = Writer(segmenter._engine, name, segmenter._open_trie(), search, sink)
    return bytes(writer.write(lines, 7))


def as_json(segmenter, line, search):
    tokens = [token._asdict() for token in segmenter.tokenize(line, search=search)]
    record = {"text": line, "words": segmenter.cut(line), "tokens": tokens}
    text = json.dumps(record, ensure_ascii=False) + "\n"
    return re.sub("[\x85\u2028\u2029]", lambda found: f"\\u{ord(found[0]):04x}", text)


def as_conllu(segmenter, line):
    def escaped(spaces):
        named = {" ": r"\s", "\t": r"\t", "\n": r"\n", "\r": r"\r"}
        return "".join(named.get(space, f"\\u{ord(space):04X}") for space in spaces)

    words = [token for token in segmenter.tokenize(line) if token.kind != "space"]
    rows = ["# sent_id = 7", "# text = " + re.sub("[\t-\r\x1c-\x1e\x85\u2028]", " ", line.strip())]
    for index, word in enumerate(words, 1):
        after = line[word.end : words[index].start if index < len(words) else None]
        misc = {"": ["SpaceAfter=No"], " ": []}.get(after, [f"SpacesAfter={escaped(after)}"])
        if index == 1 and word.start:
            misc.append(f"SpacesBefore={escaped(line[: word.start])}")
        form = " ".join(word.text.split())
        rows.append("\t".join([str(index), form, *"_______", "|".join(misc) or "_"]))
    return "\n".join(rows) + "\n\n" if words else ""


@given(st.sampled_from(SEGMENTERS), texts, st.booleans())
def test_each_format_is_what_the_tokens_say(segmenter, line, search):
    words = [t.text for t in segmenter.tokenize(line, search=search) if t.kind != "space"]
    plain = written(segmenter, "plain", [line], search)
    assert plain.decode("utf-8", "surrogatepass") == " ".join(words) + "\n"
    wanted = as_json(segmenter, line, search).encode("utf-8", "backslashreplace")
    assert written(segmenter, "jsonl", [line], search) == wanted
    wanted = as_conllu(segmenter, line).encode("utf-8", "backslashreplace")
    assert written(segmenter, "conllu", [line]) == wanted


@pytest.mark.parametrize("name", ["plain", "jsonl", "conllu"])
def test_a_long_line_goes_to_the_sink_in_pieces(name):
    line, given = "去水族馆" * 60_000 + "\0" * 9000 + "a" * 9000, []
    block = (line + "\n") * (6 if name == "plain" else 2)
    rest = written(FINE, name, block, name == "plain", given.append)
    assert given
    assert max(map(len, given)) < 9 << 20
    assert b"".join(given) + rest == written(FINE, name, block, name == "plain")


def test_the_sinks_fault_comes_through():
    def full(piece):
        raise OSError("no space left")

    with pytest.raises(OSError, match="no space"):
        written(FINE, "jsonl", "去水族馆" * 150_000, sink=full)


def test_a_token_from_the_kernel_is_an_ordinary_one():
    tokens = FINE.tokenize("。" * 3000 + "企鹅")
    gc.collect()
    wanted = Token("企鹅", 3000, 3002, "han", True)
    assert (tokens[-1], hash(tokens[-1]), repr(tokens[-1])) == (wanted, hash(wanted), repr(wanted))
    assert pickle.loads(pickle.dumps(tokens)) == tokens


@given(
    st.sampled_from(SEGMENTERS),
    st.lists(st.sampled_from(["", "", "\u200b", "\xad", "\u2060\ufeff"]), min_size=14, max_size=14),
)
def test_invisible_characters_move_no_cut(segmenter, marks):
    clean = "上海市人民法院的水族馆员工来了"
    text = "".join(map("".join, zip(clean, [*marks, ""], strict=True)))

    def visible(tokens):
        return [(word, t.known) for t in tokens if (word := re.sub(r"\W", "", t.text))]

    tokens = segmenter.tokenize(text, search=True)
    assert visible(tokens) == visible(segmenter.tokenize(clean, search=True))
    assert all(t.text[-1].isalpha() == t.text[0].isalpha() == (t.kind == "han") for t in tokens)
    assert "".join(segmenter.cut(text)) == text
