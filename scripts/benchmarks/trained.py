"""Segmenters after training on the corpus that they are scored on."""

from collections import Counter

import segmenter
from scripts.benchmarks.measuring import Bench, Cut, f_score, print_table, run_command, speeds
from scripts.benchmarks.shipped import open_cut

CORPORA = ("sxu", "pku", "cityu")
_CURVE_SIZES = (100, 300, 1000, 3000)


def compare(bench: Bench) -> None:
    scores: dict[str, list[str]] = {}
    for name in CORPORA:
        path = bench.scratch / f"{name}.model"
        cost = run_command("train", bench.research / name / "train.txt", "-o", path)
        model, gold = segmenter.Segmenter.load(path), bench.corpus(name, "gold")
        cuts = {"jieba, with the corpus's dictionary": _jieba_for(bench, name)}
        for method in ("bmm", "classic", "crf"):
            cuts[method] = model.with_method(method).cut
            if method != "bmm":
                cuts[f"{method} --adapt"] = model.with_method(method).adapt(bench.lines(name)).cut
        for label, cut in cuts.items():
            scores.setdefault(label, []).append(f"{f_score(cut, gold):.4f}")
        if name == "pku":
            speed = speeds({**cuts, "rjieba": open_cut("rjieba")}, bench.lines(name))
            training = {"classic and crf": cost}
    print_table(
        "After training on the same corpus",
        ["", "SXU", "PKU", "CityU sample", "× rjieba, on PKU"],
        ([label, *row, f"{speed[label] / speed['rjieba']:.2f}"] for label, row in scores.items()),
    )
    corpus = bench.research / "pku" / "train.txt"
    training["classic"] = run_command("train", corpus, "--method", "classic", "-o", path)
    print_table(
        "Training on PKU",
        ["methods", "seconds", "MB"],
        (
            [label, f"{cost.seconds:.0f}", f"{cost.megabytes:.0f}"]
            for label, cost in training.items()
        ),
    )


def _jieba_for(bench: Bench, name: str) -> Cut:
    """A dictionary is all that jieba can be taught."""
    import jieba

    counts = Counter(word for words in bench.corpus(name, "train") for word in words)
    path = bench.scratch / f"{name}.dictionary"
    path.write_text("".join(f"{word} {count}\n" for word, count in counts.items()), "utf-8")
    jieba.setLogLevel(60)
    tokenizer = jieba.Tokenizer(str(path))
    tokenizer.tmp_dir = str(bench.scratch)
    return lambda line: list(tokenizer.cut(line))


def learning_curve(bench: Bench) -> None:
    base, rows = segmenter.Segmenter.load(), []
    for name in CORPORA:
        training, gold = bench.corpus(name, "train"), bench.corpus(name, "gold")
        samples = [training[:: len(training) // size][:size] for size in _CURVE_SIZES]
        for label, start in ("from nothing", None), ("--base default", base):
            models = [start, *(segmenter.train(sample, ["crf"], base=start) for sample in samples)]
            scores = (f"{f_score(model.cut, gold):.3f}" if model else "" for model in models)
            rows.append([f"{name}, {label}", *scores])
    print_table("F by number of training lines", ["", "0", *map(str, _CURVE_SIZES)], rows)
