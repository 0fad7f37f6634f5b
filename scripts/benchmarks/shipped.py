"""Every segmenter as it is installed."""

from pathlib import Path
from statistics import mean, median
from typing import Any

import sighan_eval
from scripts.benchmarks.measuring import Bench, Cut, print_table, run_code, speeds

CORPORA = ("pku", "msr", "cityu", "sxu")
OURS = "zh-segmenter"

# Each defines `cut`. The same code is timed here and started in a process of its own.
_JIEBA = "import {} as jieba; jieba.setLogLevel(60); jieba.initialize(); cut = jieba.lcut"
_METHOD = "import segmenter; cut = segmenter.Segmenter.load(method={!r}).cut"
SET_UPS = {
    OURS: "from segmenter import cut",
    f"{OURS} classic": _METHOD.format("classic"),
    f"{OURS} bmm": _METHOD.format("bmm"),
    "jieba": _JIEBA.format("jieba"),
    "rjieba": "from rjieba import cut",
    "jieba-fast-dat": _JIEBA.format("jieba_fast_dat"),
    "THULAC": (
        "import contextlib, io, itertools, thulac\n"
        "with contextlib.redirect_stdout(io.StringIO()):\n"
        "    model = thulac.thulac(seg_only=True, T2S=True)\n"
        "def cut(line):  # T2S answers in simplified characters, so only the lengths are taken\n"
        "    characters = iter(line)\n"
        "    return [''.join(itertools.islice(characters, len(w))) for w, _ in model.cut(line)]"
    ),
}
_STARTS = 9


def open_cut(name: str) -> Cut:
    names: dict[str, Any] = {}
    exec(SET_UPS[name], names)
    cut: Cut = names["cut"]
    return cut


def compare(bench: Bench) -> None:
    cuts = {name: open_cut(name) for name in SET_UPS}
    golds = [bench.corpus(name, "gold") for name in CORPORA]
    scored = {
        name: [sighan_eval.score(gold, [cut("".join(words)) for words in gold]) for gold in golds]
        for name, cut in cuts.items()
    }
    scores = {name: [score.f for score in each] for name, each in scored.items()}
    thousands = sum(len(words) for gold in golds for words in gold) / 1000
    speed = speeds(cuts, [line for name in CORPORA for line in bench.lines(name)])
    rounds = [
        {name: run_code(f"{code}\ncut('摄影师在水族馆观察企鹅')") for name, code in SET_UPS.items()}
        for _ in range(_STARTS)
    ]
    accuracy = ["PKU", "MSR", "SXU", "simplified", "traditional (CityU)", "mean F"]
    print_table(
        "As shipped",
        ["", *accuracy, "crossing", "M chars/s", "× rjieba", "start, ms", "MB"],
        (
            [
                name,
                *(f"{f:.3f}" for f in _with_means(*scores[name])),
                f"{sum(score.crossing for score in scored[name]) / thousands:.2f}",
                f"{speed[name]:.2f}",
                f"{speed[name] / speed['rjieba']:.2f}",
                f"{median(costs[name].seconds for costs in rounds) * 1000:.0f}",
                f"{median(costs[name].megabytes for costs in rounds):.0f}",
            ]
            for name in cuts
        ),
    )
    if bench.chart:
        _draw({name: (speed[name], mean(scores[name])) for name in cuts}, bench.chart)


def _with_means(pku: float, msr: float, cityu: float, sxu: float) -> tuple[float, ...]:
    return pku, msr, sxu, mean([pku, msr, sxu]), cityu, mean([pku, msr, cityu, sxu])


def _draw(points: dict[str, tuple[float, float]], path: Path) -> None:
    from matplotlib.figure import Figure
    from matplotlib.ticker import FormatStrFormatter

    figure = Figure(figsize=(7, 3.8), dpi=130, layout="constrained")
    axes = figure.subplots()
    for name, point in points.items():
        colour = "#b3261e" if name.startswith(OURS) else "#555555"
        label = name.removeprefix(f"{OURS} ")
        axes.scatter(*point, color=colour, s=70 if name == OURS else 30)
        axes.annotate(label, point, (0, 8), textcoords="offset points", ha="center", color=colour)
    axes.set(
        xscale="log",
        xlabel="million characters a second, on one core",
        ylabel="mean F on four gold sets, as shipped",
    )
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.margins(0.1, 0.14)
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path)
