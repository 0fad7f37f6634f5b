"""Parts of speech and entities, beside the other taggers."""

import contextlib
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby
from typing import Any

import segmenter
from scripts.benchmarks.measuring import Bench, print_table, read_records, speeds
from segmenter.files.corpus import read_tagged
from segmenter.tagging import learn_tags, tag_words
from sighan_eval._tags import score_tags
from zh_textio.corpora.sentence import Sentence

Tagged = Sequence[tuple[str, str | None]]
Tag = Callable[[str], Tagged]
Name = tuple[int, int, str]

OURS = "zh-segmenter"
_KINDS = {"nr": "PER", "nrt": "PER", "nrfg": "PER", "ns": "LOC", "nt": "ORG"}
_THULAC_TAGS = {"np": "nr", "ni": "nt", "g": "n", "id": "i"}
# The taggers in pure Python would take many minutes over everything.
_FEW_LINES, _STEP = 40, 20


def peers() -> dict[str, Tag]:
    import jieba.posseg
    import rjieba
    import thulac

    jieba.setLogLevel(60)
    with contextlib.redirect_stdout(io.StringIO()):
        model = thulac.thulac()
    return {
        "jieba": lambda text: [tuple(pair) for pair in jieba.posseg.cut(text)],
        "rjieba": rjieba.tag,
        "THULAC": lambda text: [(w, _THULAC_TAGS.get(tag, tag)) for w, tag in model.cut(text)],
    }


def accuracy(gold: Iterable[Tagged], tag: Tag, *, letters: bool = False) -> tuple[float, float]:
    """Over the words cut as in gold, and joint F. `letters` takes first letters, and no marks."""

    def sentence(tagged: Tagged, marks: set[int]) -> Sentence:
        """Marks lose their place in the count, but not in the text."""
        starts = accumulate((len(word) for word, _ in tagged), initial=0)
        kept = [pair for pair, at in zip(tagged, starts, strict=False) if at not in marks]
        tags = [tag[0].lower() if tag and letters else tag for _, tag in kept]
        return Sentence([word for word, _ in kept], tags)

    truths, outputs = [], []
    for truth in gold:
        starts = accumulate((len(word) for word, _ in truth), initial=0)
        marks = {at for (_, tag), at in zip(truth, starts, strict=False) if letters and tag == "w"}
        truths.append(sentence(truth, marks))
        outputs.append(sentence(tag("".join(word for word, _ in truth)), marks))
    score = score_tags(truths, outputs)
    assert score
    return score.accuracy, score.joint_f


def entity_f(records: Iterable[dict[str, Any]], find: Callable[[str], Iterable[Name]]) -> float:
    """By exact span and kind."""
    right = total = 0
    for record in records:
        gold = {tuple(name) for name in record["entities"] if name[2] in _KINDS.values()}
        found = set(find(record["text"]))
        right += len(gold & found)
        total += len(gold) + len(found)
    return 2 * right / total


def our_names(text: str) -> list[Name]:
    return [entity[1:] for entity in segmenter.entities(text)]


def names_by_tags(tag: Tag, text: str) -> Iterator[Name]:
    """Each word that is tagged as a name. A surname and its given name count as one."""
    end = 0
    for kind, run in groupby(tag(text), lambda pair: _KINDS.get(pair[1] or "")):
        words = [word for word, _ in run]
        for word in ["".join(words)] if kind == "PER" and len("".join(words)) <= 4 else words:
            start = text.find(word, end)
            end = start + len(word)
            if kind:
                yield start, end, kind


def compare(bench: Bench) -> None:
    taggers: dict[str, Tag] = {OURS: partial(segmenter.tag, tagset="jieba"), **peers()}
    pku = list(read_tagged(bench.research / "pos" / "pku-test.txt"))
    sets = [
        read_records(bench.research / "ner" / f"{n}.jsonl") for n in ("msra-test", "cluener-dev")
    ]

    def row(name: str, step: int) -> list[str]:
        tag = taggers[name]
        find = our_names if name == OURS else partial(names_by_tags, tag)
        tags = accuracy(pku[::step], tag, letters=True)
        return [name, *(f"{x:.3f}" for x in (*tags, *(entity_f(s[::step], find) for s in sets)))]

    header = ["", "PKU letters", "joint F", "MSRA", "CLUENER"]
    print_table("Tags and entities", header, (row(n, 1) for n in (OURS, "jieba", "rjieba")))
    print_table(f"One line in {_STEP}", header, (row(n, _STEP) for n in (OURS, "THULAC")))


def speed(bench: Bench) -> None:
    ours: dict[str, Callable[[str], object]] = {
        "tag": segmenter.tag,
        "tag, jieba's letters": partial(segmenter.tag, tagset="jieba"),
        "entities": segmenter.entities,
    }
    lines, slow = bench.lines("pku"), peers()
    rates = speeds({**ours, "rjieba": slow.pop("rjieba")}, lines) | speeds(slow, lines[:_FEW_LINES])
    rows = ([name, f"{r:.3g}", f"{r / rates['rjieba']:.3g}"] for name, r in rates.items())
    print_table("Speed of tagging", ["", "M chars/s", "× rjieba"], rows)


def accuracies(bench: Bench) -> None:
    """What the peers have no counterpart of: UPOS, and a tagger trained by the user."""
    folder = bench.research / "pos"
    treebanks = {
        "GSDSimp dev": bench.research.parent / "open" / "pos" / "zh_gsdsimp-ud-dev.conllu",
        "PatentChar": folder / "patent.conllu",
    }
    rows = {name: accuracy(read_tagged(path), segmenter.tag) for name, path in treebanks.items()}
    trained, right = learn_tags(read_tagged(folder / "pku-train.txt.gz")), []
    for tagged in read_tagged(folder / "pku-test.txt"):
        found = tag_words([word for word, _ in tagged], segmenter=trained)
        right += [tag == guess for (_, tag), guess in zip(tagged, found, strict=True)]
    print_table(
        "UPOS, and training",
        ["", "accuracy", "joint F"],
        [
            *([name, *(f"{score:.3f}" for score in scores)] for name, scores in rows.items()),
            ["trained on PKU, gold words", f"{sum(right) / len(right):.3f}", ""],
        ],
    )
