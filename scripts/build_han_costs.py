"""Write zh_textio/_han_costs.py, the character frequencies that tell encodings apart."""

import argparse
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "zh_textio" / "_han_costs.py"
HEADER = '''"""Han characters by their cost in bits. Written by scripts/build_han_costs.py.

Counted in jieba's dictionary (MIT), McBopomofo's phrases (MIT) and CC-CEDICT (CC BY-SA 4.0).
"""
'''
DEAREST = 19
ROW = 42


def shares(words: Iterable[tuple[str, int]]) -> dict[str, float]:
    counts: Counter[str] = Counter()
    for word, count in words:
        for character in re.findall("[\u4e00-\u9fff]", word):
            counts[character] += count
    total = counts.total()
    return {character: count / total for character, count in counts.items() if count}


def rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if line.strip() and not line.startswith("#")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    words = parser.parse_args().data / "open" / "words"
    cedict = rows(words / "cedict.txt")
    # Users give both running text and word lists, in both scripts.
    sources = [
        shares((row[0], int(row[1])) for row in rows(words / "jieba.txt")),
        shares((row[0], int(row[1])) for row in rows(words / "mcbopomofo.txt")),
        shares((row[0], 1) for row in cedict),
        shares((row[1], 1) for row in cedict),
    ]
    tiers: dict[int, str] = defaultdict(str)
    for character in sorted(set().union(*sources)):
        share = sum(source.get(character, 0) for source in sources) / len(sources)
        tiers[round(-math.log2(share))] += character

    lines = [HEADER, "HAN_BY_COST = {"]
    for cost, tier in sorted(tiers.items()):
        if cost <= DEAREST:
            pieces = [f'"{tier[start : start + ROW]}"' for start in range(0, len(tier), ROW)]
            if len(pieces) == 1:
                lines.append(f"    {cost}: {pieces[0]},")
            else:
                lines += [f"    {cost}: (", *(f"        {piece}" for piece in pieces), "    ),"]
    TARGET.write_text("\n".join([*lines, "}\n"]), encoding="utf-8")


if __name__ == "__main__":
    main()
