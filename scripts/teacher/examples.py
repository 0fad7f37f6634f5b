"""What the teacher learns from: sentences with a label on each character, for some of its heads."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from scripts.builders.labels import Place

LEXICON = Path(__file__).resolve().parents[2] / "lexicon"

PLACES = "BMES"
ENTITIES = ("O", *(f"{place}-{kind}" for kind in ("PER", "LOC", "ORG") for place in PLACES))
UPOS = tuple(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905
)
HEADS = (len(PLACES), len(ENTITIES), len(UPOS))
UNLABELLED = -100

_SPOKEN_CANTONESE_STRIDE = 12


class Example(NamedTuple):
    text: str
    places: list[int] | None = None
    entities: list[int] | None = None
    upos: list[int] | None = None


def read_examples(data: Path) -> list[Example]:
    ours = [
        _segmented(line.split())
        for path in sorted(LEXICON.glob("sentences/*.txt"))
        for line in path.read_text("utf-8").splitlines()
    ]
    return [example for example in (*ours, *_treebank(data), *_cantonese(data)) if example.text]


def read_news_entities(data: Path) -> list[Example]:
    """GSD has few organisations, so the teacher learns from our labels of real news too."""
    examples = []
    for row in (LEXICON / "entities" / "news.tsv").read_text("utf-8").splitlines()[1:]:
        source, *numbers, entities = row.split("\t")
        text = Place(source, *map(int, numbers)).text(data)
        tags = [0] * len(text)
        for start, end, kind in (entity.split(",") for entity in entities.split()):
            places = _places(int(end) - int(start))
            tags[int(start) : int(end)] = (ENTITIES.index(f"{place}-{kind}") for place in places)
        examples.append(Example(text, entities=tags))
    return examples


def _places(length: int) -> str:
    return "S" if length == 1 else "B" + "M" * (length - 2) + "E"


def _segmented(words: list[str]) -> Example:
    return Example("".join(words), [PLACES.index(p) for word in words for p in _places(len(word))])


def _upos(tagged: list[tuple[str, str]]) -> list[int]:
    return [UPOS.index(tag) if tag in UPOS else UNLABELLED for word, tag in tagged for _ in word]


def _tagged_lines(path: Path) -> Iterator[list[tuple[str, str]]]:
    for line in path.read_text("utf-8").splitlines():
        yield [(word, tag) for word, _, tag in (item.rpartition("/") for item in line.split())]


def _columns(path: Path, column: int) -> Iterator[list[tuple[str, str]]]:
    for block in path.read_text("utf-8").split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if line[:1].isdigit()]
        yield [(row[1], row[column]) for row in rows]


def _entities(tagged: list[tuple[str, str]]) -> list[int]:
    runs: list[tuple[str, int]] = []
    for word, tag in tagged:
        if tag.startswith("I-") and runs and runs[-1][0] == tag[2:]:
            runs[-1] = (tag[2:], runs[-1][1] + len(word))
        else:
            runs.append((tag[2:], len(word)))
    names = (f"{place}-{kind}" for kind, length in runs for place in _places(length))
    return [ENTITIES.index(name) if name in ENTITIES else 0 for name in names]


def _treebank(data: Path) -> Iterator[Example]:
    """GSD's sentences, in each script by turns. Its words follow another standard."""
    for turn, name in enumerate(("zh_gsd", "zh_gsdsimp")):
        upos = {
            "".join(word for word, _ in tagged): _upos(tagged)
            for tagged in _tagged_lines(data / "pos" / f"{name}-train-xtreme.txt")
        }
        for tagged in list(_columns(data / "ner" / f"{name}-ud-train.iob2", 2))[turn::2]:
            text = "".join(word for word, _ in tagged)
            yield Example(text, None, _entities(tagged), upos.get(text))


def _cantonese(data: Path) -> Iterator[Example]:
    for tagged in _columns(data / "pos" / "yue_hk-ud-test.conllu", 3):
        yield _segmented([word for word, _ in tagged])._replace(upos=_upos(tagged))
    for tagged in list(_tagged_lines(data / "pos" / "hkcancor.txt"))[::_SPOKEN_CANTONESE_STRIDE]:
        yield _segmented([word for word, _ in tagged if word])
