"""Large inputs: threads, a large dictionary, long lines and adaptation."""

import csv
import gzip
import io
import random
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from operator import truediv
from pathlib import Path
from statistics import median

import segmenter
from scripts.benchmarks.measuring import Bench, print_table, run_code, run_command, speeds

_HAN = [chr(point) for point in range(0x4E00, 0x9FA6)]
_ENTRIES = 1_000_000


def _large_text(bench: Bench) -> Path:
    path = bench.scratch / "lctt.txt"
    path.write_bytes(gzip.decompress((bench.research / "raw" / "lctt.txt.gz").read_bytes()))
    return path


def threads(bench: Bench) -> None:
    """Two processes that share nothing show how much the machine's second core can give."""
    text = _large_text(bench)

    def side_by_side() -> float:
        with ThreadPoolExecutor(2) as pool:
            return max(cost.seconds for cost in pool.map(run_command, ["cut"] * 2, [text] * 2)) / 2

    rounds = [
        (run_command("cut", text), run_command("cut", "--jobs", 2, text), side_by_side())
        for _ in range(15)
    ]
    times = {
        "one thread": [one.seconds for one, _, _ in rounds],
        "two threads": [two.seconds for _, two, _ in rounds],
        "two processes, for each file": [apart for _, _, apart in rounds],
    }
    print_table(
        "cut --jobs on lctt.txt, whole process",
        ["", "seconds", "× one thread"],
        (
            [label, f"{median(each):.2f}", f"{median(map(truediv, times['one thread'], each)):.2f}"]
            for label, each in times.items()
        ),
    )
    print(f"\nPeak memory with two threads: {rounds[0][1].megabytes:.0f} MB")


def big_table(bench: Bench) -> None:
    """Each row has a line of LCTT to cut, and four more in another cell."""
    lines = _large_text(bench).read_text("utf-8").splitlines()[:50_000]
    block = io.StringIO()
    csv.writer(block).writerows((i, x, "\n".join(lines[i : i + 4])) for i, x in enumerate(lines))
    data, path, rows = block.getvalue().encode(), bench.scratch / "table.csv", []
    for size in (10**7, 10**9):
        with path.open("wb") as stream:
            stream.writelines([b"id,text,note\r\n", *[data] * -(-size // len(data))])
        cost = run_command("cut", "--column", "text", path)
        rows.append(
            [f"{path.stat().st_size / 1e6:.0f}", f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"]
        )
    path.unlink()
    print_table("cut --column", ["MB of CSV", "seconds", "peak MB"], rows)


def big_dictionary(bench: Bench) -> None:
    words = [word for words in bench.corpus("pku", "train") for word in words if word.isalpha()]
    vocabulary, chance = sorted(set(words)), random.Random(0)
    makers: dict[str, Callable[[], str]] = {
        "two of the corpus's words, drawn evenly": lambda: "".join(chance.choices(vocabulary, k=2)),
        "the same, drawn by frequency": lambda: "".join(chance.choices(words, k=2)),
    }
    plain, lines, rows = segmenter.Segmenter.load(), bench.lines("pku"), []
    for label, make in makers.items():
        entries = set[str]()
        while len(entries) < _ENTRIES:
            entries.add(make())
        path = bench.scratch / "entries.txt"
        path.write_text("\n".join(sorted(entries)), "utf-8")
        custom = plain.with_dictionary(path)
        custom.save(saved := bench.scratch / "entries.model")
        costs = [
            run_code(f"import segmenter; segmenter.Segmenter.{call}.cut('你好')")
            for call in (f"load().with_dictionary({str(path)!r})", f"load({str(saved)!r})")
        ]
        speed = speeds({"plain": plain.cut, "custom": custom.cut}, lines)
        matched = sum(len(word) for line in lines for word in custom.cut(line) if word in entries)
        shares = matched / sum(map(len, lines)), 1 - speed["custom"] / speed["plain"]
        shown = (f"{seconds:.2f} s, {megabytes:.0f} MB" for seconds, megabytes in costs)
        rows.append([label, *shown, *(f"{share:.0%}" for share in shares)])
    header = ["each entry is", "from the file", "from a saved model", "text matched", "speed lost"]
    print_table(f"A user dictionary of {_ENTRIES:,} entries", header, rows)


def long_lines(bench: Bench) -> None:
    prose = bench.scratch / "prose.txt"
    prose.write_text("".join(bench.lines("pku")), "utf-8")
    pieces = {
        "prose": f"open({str(prose)!r}).read()",
        "one character": "'哈'",
        "one word": "'中国'",
    }

    def cost(method: str, piece: str, size: int) -> str:
        seconds, megabytes = run_code(
            f"import segmenter; piece = {piece}; text = piece * ({size} // len(piece) + 1)\n"
            f"segmenter.Segmenter.load(method={method!r}).cut(text[:{size}])"
        )
        return f"{seconds:.2f} s, {megabytes:.0f} MB"

    print_table(
        "cut of a single line, whole process",
        ["", "1M characters", "10M characters"],
        (
            [f"{method}, {label}", cost(method, piece, 10**6), cost(method, piece, 10**7)]
            for method in ("crf", "classic")
            for label, piece in pieces.items()
        ),
    )


def adaptation(bench: Bench) -> None:
    """Each further copy swaps half of the characters among themselves, so its strings are new."""
    text = _large_text(bench)
    content, chance = text.read_text("utf-8"), random.Random(0)
    used = sorted(set(content).intersection(_HAN))
    one_swapped, tenfold = bench.scratch / "swapped.txt", bench.scratch / "tenfold.txt"
    with tenfold.open("w", encoding="utf-8") as stream:
        for copy in range(10):
            swapped = chance.sample(used, len(used) // 2 if copy else 0)
            changed = content.translate(dict(zip(map(ord, swapped), sorted(swapped), strict=True)))
            stream.write(changed)
    one_swapped.write_text(changed, "utf-8")
    runs = [
        (path, method, memory)
        for path, memory in ((text, 1000), (one_swapped, 400), (tenfold, 400))
        for method in ("crf", "classic")
    ]

    def row(path: Path, method: str, memory: int) -> list[str]:
        cost = run_command("cut", "--adapt", "--method", method, "--memory", memory, path)
        return [path.name, method, str(memory), f"{cost.seconds:.0f}", f"{cost.megabytes:.0f}"]

    header = ["input", "method", "--memory", "seconds", "MB"]
    print_table("cut --adapt", header, (row(*run) for run in runs))
