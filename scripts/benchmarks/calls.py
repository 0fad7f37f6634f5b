"""Each call beside rjieba's like call, and each output of the commands."""

import gzip
from collections.abc import Callable
from functools import partial
from statistics import median

import segmenter
from scripts.benchmarks.measuring import Bench, print_table, run_code, run_command, speeds

_FICTION_LINES = 2500
_LONGEST_LINE = 49_000_000
_OUTPUTS = {
    "cut": ["cut"],
    "cut --search": ["cut", "--search"],
    "cut --format jsonl": ["cut", "--format", "jsonl"],
    "cut --format conllu": ["cut", "--format", "conllu"],
}


def _news(bench: Bench) -> list[str]:
    return bench.lines("pku") + bench.lines("sxu")


def library(bench: Bench) -> None:
    import rjieba

    from segmenter import jieba

    pairs: dict[str, tuple[Callable[[str], object], str]] = {
        "cut": (segmenter.cut, "cut"),
        "tokenize": (segmenter.tokenize, "tokenize"),
        "tokenize(search=True)": (partial(segmenter.tokenize, search=True), "cut_for_search"),
        "terms": (segmenter.terms, "cut_for_search"),
        "jieba.lcut": (jieba.lcut, "cut"),
    }
    calls = {name: call for name, (call, _) in pairs.items()}
    calls |= {f"rjieba.{peer}": getattr(rjieba, peer) for _, peer in pairs.values()}
    packed = (bench.research.parent / "open" / "raw" / "fiction-luxun.txt.gz").read_bytes()
    fiction = gzip.decompress(packed).decode().splitlines()[:_FICTION_LINES]
    runs = [speeds(calls, lines) for lines in (_news(bench), fiction)]
    print_table(
        "Each call, as a multiple of the speed of rjieba's",
        ["", "against", "news", "fiction"],
        (
            [name, peer, *(f"{run[name] / run[f'rjieba.{peer}']:.2f}" for run in runs)]
            for name, (_, peer) in pairs.items()
        ),
    )


def commands(bench: Bench) -> None:
    """Whole processes, start-up included."""
    lines, path = _news(bench), bench.scratch / "news.txt"
    path.write_text("\n".join(lines * 30), "utf-8")

    def row(label: str) -> list[str]:
        rounds = [
            [run_command(*_OUTPUTS[label], "--jobs", jobs, path).seconds for jobs in (1, 2)]
            for _ in range(3)
        ]
        gain = median(one / two for one, two in rounds)
        return [label, f"{min(one for one, _ in rounds):.2f}", f"{gain:.2f}"]

    print_table("News, 30 times over", ["", "seconds", "× with --jobs 2"], map(row, _OUTPUTS))
    path.write_text("\n".join(lines * 5), "utf-8")
    code = (
        "from segmenter.reading import pinyin\n"
        f"for line in open({str(path)!r}, encoding='utf-8'): pinyin(line, 'tone')"
    )
    ratio = median(run_command("pinyin", path).seconds / run_code(code).seconds for _ in range(3))
    print(f"\n`segmenter pinyin` takes {ratio:.2f} times as long as the library call")


def longest_line(bench: Bench) -> None:
    prose, path = "".join(_news(bench)), bench.scratch / "line.txt"
    path.write_text((prose * (_LONGEST_LINE // len(prose) + 1))[:_LONGEST_LINE], "utf-8")
    outputs = {
        **_OUTPUTS,
        "pinyin": ["pinyin"],
        "pinyin, jsonl": ["pinyin", "--format", "jsonl", "--words"],
    }
    costs = ((label, run_command(*words, path)) for label, words in outputs.items())
    print_table(
        f"One line of {_LONGEST_LINE:,} characters",
        ["", "seconds", "MB"],
        ([label, f"{cost.seconds:.0f}", f"{cost.megabytes:.0f}"] for label, cost in costs),
    )
