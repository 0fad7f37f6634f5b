"""What the coarse granularity keeps whole, and the speed of jieba's interface over it."""

import time

from scripts.benchmarks.measuring import Bench, Cut, f_score, print_table, read_records, speeds
from scripts.benchmarks.shipped import CORPORA, open_cut
from scripts.spans import spans
from segmenter import Segmenter

_LONG = 4


def names_whole(cut: Cut, bench: Bench, name: str) -> float:
    """The share of the places and bodies of four characters or more that are one word."""
    whole = []
    for record in read_records(bench.research / f"ner/{name}.jsonl"):
        words = set(spans(cut(record["text"])))
        whole += [
            (start, end) in words
            for start, end, kind in record["entities"]
            if kind in ("LOC", "ORG") and end - start >= _LONG
        ]
    return sum(whole) / len(whole)


def keywords_whole(cut: Cut, bench: Bench) -> float:
    """Of the authors' four-character keywords that their text holds, the share that is a word."""
    whole = []
    for record in read_records(bench.research / "keywords/csl-dev.jsonl"):
        text = f"{record['title']}。{record['text']}"
        words = set(cut(text))
        whole += [key in words for key in record["keywords"] if len(key) == _LONG and key in text]
    return sum(whole) / len(whole)


def compare(bench: Bench) -> None:
    fine = Segmenter.load()
    cuts = {"jieba": open_cut("jieba"), "fine": fine.cut}
    cuts["coarse"] = fine.with_granularity("coarse").cut
    gold = bench.corpus("msr", "gold")
    print_table(
        "Granularity",
        ["", "names, MSRA", "names, CLUENER", "keywords", "F on MSR"],
        (
            [
                name,
                *(f"{names_whole(cut, bench, part):.3f}" for part in ("msra-test", "cluener-dev")),
                f"{keywords_whole(cut, bench):.3f}",
                f"{f_score(cut, gold):.3f}",
            ]
            for name, cut in cuts.items()
        ),
    )


def interface(bench: Bench) -> None:
    from segmenter import jieba

    fine = Segmenter.load()
    cuts = {"rjieba.cut": open_cut("rjieba"), "fine": fine.cut}
    cuts |= {"coarse": fine.with_granularity("coarse").cut, "segmenter.jieba.lcut": jieba.lcut}
    speed = speeds(cuts, [line for name in CORPORA for line in bench.lines(name)])
    print_table(
        "jieba's interface",
        ["", "M chars/s", "× rjieba"],
        ([name, f"{speed[name]:.2f}", f"{speed[name] / speed['rjieba.cut']:.2f}"] for name in cuts),
    )
    tokenizer, started = jieba.Tokenizer(), time.process_time()
    for number in range(100_000):
        tokenizer.add_word(f"新词{number}号")
    added = time.process_time()
    for number in range(1000):
        tokenizer.add_word(f"另一个{number}号")
        tokenizer.lcut(f"这是另一个{number}号，不是新词{number}号。")
    print(f"\n100,000 calls of add_word: {added - started:.2f} s")
    print(f"1,000 more, each followed by lcut: {time.process_time() - added:.2f} s")
