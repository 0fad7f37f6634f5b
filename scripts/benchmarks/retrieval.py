"""How well search terms rank, and how many of the authors' keywords are found."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import segmenter
from scripts.benchmarks.measuring import Bench, Cut, print_table, read_records, speeds

SEARCH_SETS = ("capretrieval", "cmrc2018-dev", "stard-small")

_K1, _B = 1.2, 0.75
_DISCOUNTS = 1 / np.log2(np.arange(2, 12))
_PIECE = re.compile(r"[\u3400-\u9fff]|[^\W\d_\u3400-\u9fff]+|\d+")
_PAIR = re.compile(r"(?=([\u3400-\u9fff]{2}))")


class SearchSet(NamedTuple):
    documents: list[str]
    queries: list[str]
    grades: list[dict[int, int]]  # for each query, by the document's number


def read_search_set(folder: Path) -> SearchSet:
    documents = read_records(folder / "corpus.jsonl")
    numbers = {document["_id"]: number for number, document in enumerate(documents)}
    grades: dict[str, dict[int, int]] = defaultdict(dict)
    for row in (folder / "qrels.tsv").read_text("utf-8").splitlines()[1:]:
        query, document, grade = row.split("\t")
        grades[query][numbers[document]] = int(grade)
    queries = [query for query in read_records(folder / "queries.jsonl") if query["_id"] in grades]
    return SearchSet(
        [document["text"] for document in documents],
        [query["text"] for query in queries],
        [grades[query["_id"]] for query in queries],
    )


def ndcgs(analyse: Cut, judged: SearchSet) -> NDArray[np.float64]:
    """Each query's nDCG@10 under BM25, with Lucene's IDF. A query's repeated term counts again."""
    counted = [Counter(analyse(document)) for document in judged.documents]
    lengths = np.array([counts.total() for counts in counted])
    damping = _K1 * (1 - _B + _B * lengths / lengths.mean())
    queries = [analyse(query) for query in judged.queries]
    postings: dict[str, list[tuple[int, int]]] = {term: [] for terms in queries for term in terms}
    for number, counts in enumerate(counted):
        for term in counts.keys() & postings.keys():
            postings[term].append((number, counts[term]))
    weights = {}
    for term, found in postings.items():
        holders, times = np.array(found, int).reshape(-1, 2).T
        idf = np.log1p((len(counted) - len(found) + 0.5) / (len(found) + 0.5))
        weights[term] = holders, idf * times * (_K1 + 1) / (times + damping[holders])
    results = []
    for terms, grades in zip(queries, judged.grades, strict=True):
        scores = np.zeros(len(counted))
        for term in terms:
            scores[weights[term][0]] += weights[term][1]
        best = np.argsort(-scores, kind="stable")[:10]
        gains = [grades.get(number, 0) for number in best if scores[number]]
        results.append(_dcg(gains) / _dcg(sorted(grades.values(), reverse=True)[:10]))
    return np.array(results)


def _dcg(gains: Sequence[int]) -> float:
    return float(_DISCOUNTS[: len(gains)] @ gains)


def keyword_scores(extract: Cut, papers: Sequence[dict[str, Any]]) -> tuple[float, float, float]:
    """Micro precision, recall and F of exact matches with the authors' keywords."""
    right = given = wanted = 0
    for paper in papers:
        found, authors = extract(f"{paper['title']}。{paper['text']}"), set(paper["keywords"])
        right += len(authors.intersection(found))
        given += len(found)
        wanted += len(authors)
    return right / given, right / wanted, 2 * right / (given + wanted)


def our_five(text: str) -> list[str]:
    return [phrase for phrase, _ in segmenter.keywords(text, 5)]


def keywords(bench: Bench) -> None:
    import jieba.analyse

    jieba.setLogLevel(60)
    papers = read_records(bench.research / "keywords" / "csl-dev.jsonl")
    extractors: dict[str, Cut] = {
        "jieba's `extract_tags`": lambda text: jieba.analyse.extract_tags(text, 5),
        "`keywords`": our_five,
    }
    print_table(
        "The top five keywords against the authors'",
        ["", "precision", "recall", "F"],
        (
            [name, *(f"{figure:.3f}" for figure in keyword_scores(extract, papers))]
            for name, extract in extractors.items()
        ),
    )


def _characters_and_pairs(text: str) -> list[str]:
    return _PIECE.findall(text.lower()) + _PAIR.findall(text)


def _without_marks(cut: Cut) -> Cut:
    return lambda text: [word.lower() for word in cut(text) if any(map(str.isalnum, word))]


def search(bench: Bench) -> None:
    import jieba
    import rjieba

    jieba.setLogLevel(60)
    analysers: dict[str, Cut] = {
        "jieba's search mode": _without_marks(jieba.lcut_for_search),
        "characters and pairs": _characters_and_pairs,
        "`terms`": segmenter.terms,
    }
    sets = [read_search_set(bench.research / "search" / name) for name in SEARCH_SETS]

    def figures(each: NDArray[np.float64]) -> str:
        # The rules were chosen on the first, third, fifth... query of each set.
        return f"{each.mean():.3f} ({each[1::2].mean():.3f})"

    print_table(
        "BM25 nDCG@10: all queries (the held-out half)",
        ["", *SEARCH_SETS],
        (
            [name, *(figures(ndcgs(analyse, judged)) for judged in sets)]
            for name, analyse in analysers.items()
        ),
    )
    calls: dict[str, Cut] = {
        "terms": segmenter.terms,
        "rjieba.cut_for_search": rjieba.cut_for_search,
    }
    speed = speeds(calls, bench.lines("pku") + bench.lines("msr"))
    print_table("Speed", ["", "M chars/s"], ([name, f"{speed[name]:.2f}"] for name in speed))
