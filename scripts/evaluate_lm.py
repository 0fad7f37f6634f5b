"""Measure the language models on held-out text, beside the papers' figures, as Markdown tables.

Name the tables to print; by default all, which takes about twenty minutes.
"""

import argparse
import gzip
import json
import resource
import subprocess
import sys
import tempfile
import time
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

import segmenter  # noqa: E402
import sighan_eval  # noqa: E402
from segmenter import Segmenter, lm  # noqa: E402
from segmenter.base.modelfile import ModelFile  # noqa: E402
from segmenter.dictionary.trie import read_counts  # noqa: E402
from segmenter.files.corpus import read_corpus  # noqa: E402
from segmenter.lm import pairs, patterns, reestimation, smoothing, training  # noqa: E402
from segmenter.lm.method_training import train_ngram  # noqa: E402
from segmenter.lm.sections import NGRAMS, PAIRS  # noqa: E402
from segmenter.lm.vocabulary import Vocabulary  # noqa: E402
from segmenter.text.folded import FoldedCorpus  # noqa: E402

Row = Sequence[object]

# Our number of patterns, then the paper's lexicon at the same place in its series.
YANG_SIZES = {
    4_000: ("33K", 54.86, 43.54),
    8_000: ("43K", 53.07, 43.32),
    12_000: ("53K", 52.13, 43.19),
    16_000: ("63K", 51.73, 43.11),
    20_000: ("73K", 51.42, 43.24),
    24_000: ("83K", 51.31, 43.68),
    28_000: ("93K", 51.36, 44.25),
    32_000: ("103K", 51.43, 44.97),
    36_000: ("113K", 51.57, 46.02),
}
YANG_CHARACTERS = {2: (97.99, "0.5M"), 3: (52.74, "1.8M"), 4: (47.81, "4.3M")}
YANG_WORDS = {1: (150.36, "43K"), 2: (54.88, "1.0M"), 3: (43.22, "2.8M")}
YANG_ITERATIONS = (52.74, 51.48, 51.33, 51.32, 51.31, 51.31)
ZHOU = {0: (316, 0.978), 100_000: (295, 0.981), 400_000: (269, 0.984), 1_600_000: (250, 0.986)}

# The text is dealt out in blocks of lines, so that few articles are shared between its parts.
BLOCK, CYCLE = 200, 24
TEST_BLOCK, TUNING_BLOCK = 12, 18
EARLY_LINES = 16_000  # also used for tuning, so never tested on


class Experiments:
    def __init__(self, data: Path, work: Path, only: list[int], model: str | None) -> None:
        self.data, self.work, self.only, self.model = data / "research", work, only, model

    def chosen(self, rows: Iterable[int]) -> list[int]:
        return [row for row in rows if row in self.only or not self.only]

    @cached_property
    def lines(self) -> list[str]:
        with gzip.open(self.data / "raw/lctt.txt.gz", "rt", encoding="utf-8") as stream:
            return list(stream)

    def blocks(self, wanted: Iterable[int], first: int = 0) -> list[str]:
        kept = set(wanted)
        return [
            line for i, line in enumerate(self.lines) if i // BLOCK % CYCLE in kept and i >= first
        ]

    @cached_property
    def small(self) -> list[str]:
        """Six million characters, as in Yang et al."""
        return self.blocks(range(TEST_BLOCK - 1))

    @cached_property
    def large(self) -> list[str]:
        return self.blocks(set(range(CYCLE)) - {TEST_BLOCK, TUNING_BLOCK})

    @cached_property
    def test(self) -> list[str]:
        seen = set(self.large)
        return [line for line in self.blocks([TEST_BLOCK], EARLY_LINES) if line not in seen]

    @cached_property
    def raw(self) -> reestimation.RawText:
        return reestimation.RawText(self.small)

    @cached_property
    def lexicons(self) -> dict[str, list[str]]:
        path = self.work / "lexicons.json"
        if not path.exists():
            grown = patterns.grow(self.raw, 300_000, training.PATTERN_MIN_COUNT)
            sizes = sorted(YANG_SIZES, reverse=True)
            pruned = patterns.prune(self.raw, grown, sizes)
            path.write_text(json.dumps(dict(zip(sizes, pruned, strict=True))))
        found: dict[str, list[str]] = json.loads(path.read_text())
        return found

    def trained(
        self, words: list[str], order: int, first: int, last: int, **reading: float
    ) -> Iterator[lm.LanguageModel]:
        """The models after `first` to `last` passes of forward-backward."""
        vocabulary = self.raw.vocabulary(words)
        for counts in islice(
            self.raw.passes(vocabulary.lexicon, order, **reading), first, last + 1
        ):
            yield assemble(vocabulary, {NGRAMS: smoothing.estimate(counts, self.raw.unknown)})

    def final(self, words: list[str], order: int) -> lm.LanguageModel:
        return next(self.trained(words, order, training.ITERATIONS, training.ITERATIONS))

    def measure(self, model: lm.LanguageModel) -> str:
        return f"{model.perplexity(self.test).per_character:.2f}"

    def sizes(self) -> Iterator[Row]:
        """Yang's Table 1: perplexity by the size of the lexicon."""
        yield "Patterns", "Bigram", "Trigram", "Paper: lexicon", "Bigram", "Trigram"
        for size in self.chosen(YANG_SIZES):
            lexicon = self.lexicons[str(size)]
            ours = [self.measure(self.final(lexicon, order)) for order in (2, 3)]
            yield f"{len(lexicon):,}", *ours, *YANG_SIZES[size]

    def baselines(self) -> Iterator[Row]:
        """Yang's Table 2: character and word n-grams."""
        yield "Model", "Lexicon", "Perplexity", "N-grams", "Paper: perplexity", "N-grams"
        for order, paper in YANG_CHARACTERS.items():
            model = lm.train_characters(self.small, order)
            yield f"character {order}-gram", 0, self.measure(model), millions(model), *paper
        cut = Segmenter.load(self.model)
        counts = Counter(word for line in self.small for word in cut(line))
        for least, orders in ((2, YANG_WORDS), (1, [2]), (5, [2])):
            words = [word for word, count in counts.items() if count >= least]
            size = len(self.raw.vocabulary(words)) - len(self.raw.names)
            for order in orders:
                model, name = self.final(words, order), f"word {order}-gram, count ≥ {least}"
                yield name, f"{size:,}", self.measure(model), millions(model), *YANG_WORDS[order]

    def iterations(self) -> Iterator[Row]:
        """Yang's Table 3: the bigram over 16,000 patterns, by iteration."""
        yield "Iteration", *range(len(YANG_ITERATIONS))
        lexicon, last = self.lexicons["16000"], len(YANG_ITERATIONS) - 1
        yield "as shipped", *map(self.measure, self.trained(lexicon, 2, 0, last))
        plain = self.trained(lexicon, 2, 0, last, left_out=0, power=1)
        yield "plain forward-backward", *map(self.measure, plain)
        yield "paper", *YANG_ITERATIONS

    def cost(self) -> Iterator[Row]:
        """`segmenter lm patterns` with its defaults, at the paper's size."""
        yield "Characters", "Held out", "Patterns", "Perplexity", "CPU seconds", "Peak MB"
        text, output = self.work / "small.txt", self.work / "patterns.lm"
        text.write_text("".join(self.small), "utf-8")
        command = [
            sys.executable,
            "-m",
            "segmenter",
            "lm",
            "patterns",
            str(text),
            "-o",
            str(output),
        ]
        subprocess.run(command, cwd=ROOT, check=True)
        used, model = resource.getrusage(resource.RUSAGE_CHILDREN), lm.LanguageModel.load(output)
        sizes = [sum(map(len, "".join(part).split())) for part in (self.small, self.test)]
        sizes.append(model._model.settings["patterns"])
        peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) // 10**6
        seconds = round(used.ru_utime + used.ru_stime)
        yield *(f"{size:,}" for size in sizes), self.measure(model), seconds, peak

    def corpus(self, name: str) -> list[list[str]]:
        return list(read_corpus(self.data / name))

    def by_pairs(self, train: list[list[str]], test: list[list[str]]) -> Iterator[Row]:
        print(f"{sum(map(len, train)):,} words of training text", file=sys.stderr)
        vocabulary, text, unknown = training.encode_words(train, 2)
        del train[:]
        tokens, lines = len(vocabulary), list(map(" ".join, test))
        ngrams = smoothing.smooth([text], tokens, 3, unknown)

        def perplexity(table: bytes) -> float:
            model = assemble(vocabulary, {NGRAMS: ngrams, PAIRS: table})
            return model.perplexity(lines, segmented=True).per_word or 0

        def beside(found: float, base: float, digits: int = 1) -> str:
            return f"{found:.{digits}f}" + (f" ({found / base - 1:+.1%})" if found != base else "")

        yield "Pairs", "Perplexity", "With plain MI", "Paper"
        base, counts = perplexity(b""), self.chosen(ZHOU)
        ranked = pairs.rank_pairs(text, tokens, 3, max(*counts, 1))
        noise = pairs.draw_noise(text, tokens, 3, unknown)
        for count in counts:
            chosen = ranked.top(count)
            weights = pairs.fit(chosen, text, tokens, 3, noise), chosen.information
            ours = [beside(perplexity(chosen.table(column)), base) for column in weights]
            yield f"{len(chosen.first):,}", *ours, beside(ZHOU[count][0], ZHOU[0][0], 0)

    def pairs_pku(self) -> Iterator[Row]:
        """Zhou's table: perplexity per word on PKU."""
        # The training text has full-width digits and letters, and the test text narrow ones.
        train, test = (
            [unicodedata.normalize("NFKC", " ".join(words)).split() for words in self.corpus(name)]
            for name in ("pku/train.txt", "pku/gold.txt")
        )
        return self.by_pairs(train, test)

    def pairs_large(self) -> Iterator[Row]:
        """Zhou's table: perplexity per word on the larger text, as the default model cuts it."""
        cut = Segmenter.load(self.model)
        train = [list(map(sys.intern, cut(line))) for line in self.large]
        return self.by_pairs(train, list(map(cut, self.test)))

    def pairs_f(self) -> Iterator[Row]:
        """Zhou's table: F on PKU."""
        yield "Pairs", "F", "Paper"
        train, gold = self.corpus("pku/train.txt"), self.corpus("pku/gold.txt")
        classic = segmenter.train(train, ["classic"])
        yield "classic pipeline", f"{accuracy(classic, train, gold).f:.4f}", ""
        model, corpus = (
            classic._resources.model,
            FoldedCorpus.fold(train, {}, classic._resources.folding),
        )
        for count in self.chosen(ZHOU):
            sections = model.sections() | train_ngram(corpus, read_counts(model), count)
            cut = Segmenter._from_model(ModelFile.build({}, sections), "ngram")
            yield f"{count:,}", f"{accuracy(cut, train, gold).f:.4f}", ZHOU[count][1]

    def method(self) -> Iterator[Row]:
        """The method `ngram` on SXU, and its speed line by line on one core."""
        import jieba

        yield "Method", "F", "OOV recall", "M characters a second", "Times jieba"
        train, gold = self.corpus("sxu/train.txt"), self.corpus("sxu/gold.txt")
        plain, paired = (segmenter.train(train, ["ngram"], pairs=count) for count in (0, 400_000))
        cutters: dict[str, Callable[[str], list[str]]] = {
            "jieba": jieba.lcut,
            "classic": plain.with_method("classic").cut,
            "ngram": plain.cut,
            "ngram, 400,000 pairs": paired.cut,
        }
        lines = list(map("".join, gold))
        speeds = {name: max(speed(cut, lines) for _ in range(3)) for name, cut in cutters.items()}
        for name, cut in cutters.items():
            score, ratio = accuracy(cut, train, gold), speeds[name] / speeds["jieba"]
            yield (
                name,
                f"{score.f:.4f}",
                f"{score.oov_recall:.3f}",
                f"{speeds[name]:.2f}",
                f"{ratio:.1f}",
            )

    def arpa(self) -> Iterator[Row]:
        """The word trigram of PKU, exported and scored by KenLM."""
        import kenlm

        yield "N-grams", "Sentences", "Largest difference in a word's log10 probability"
        model, gold = lm.train_words(self.corpus("pku/train.txt")), self.corpus("pku/gold.txt")
        model.write_arpa(self.work / "pku.arpa")
        theirs = kenlm.Model(str(self.work / "pku.arpa"))
        largest = max(
            abs(ours - score)
            for words in gold
            for ours, (score, _, _) in zip(
                model.scores(words), theirs.full_scores(" ".join(words)), strict=True
            )
        )
        yield f"{model.ngrams:,}", f"{len(gold):,}", f"{largest:.1e}"


TABLES = "sizes baselines iterations cost pairs-pku pairs-f pairs-large method arpa"


def assemble(vocabulary: Vocabulary, sections: dict[str, bytes]) -> lm.LanguageModel:
    return lm.LanguageModel._build({}, vocabulary, [0] * len(vocabulary), sections)


def millions(model: lm.LanguageModel) -> str:
    return f"{model.ngrams / 1e6:.2f}M"


def accuracy(
    cut: Callable[[str], list[str]], train: list[list[str]], gold: list[list[str]]
) -> sighan_eval.Score:
    known = {word for words in train for word in words}
    return sighan_eval.score(gold, [cut("".join(words)) for words in gold], known)


def speed(cut: Callable[[str], list[str]], lines: list[str]) -> float:
    start = time.process_time()
    for line in lines:
        cut(line)
    return sum(map(len, lines)) / (time.process_time() - start) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of: {TABLES}")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--work", type=Path, help="a folder that keeps the lexicons between runs")
    parser.add_argument(
        "--only", type=int, nargs="+", default=[], metavar="N", help="these sizes or pair counts"
    )
    parser.add_argument("--model", help="cuts the raw text into words; by default the bundled one")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables).difference(TABLES.split()):
        parser.error(f"there is no table {min(unknown)}; choose from {TABLES}")
    if not (arguments.data / "research").is_dir():
        parser.error(f"{arguments.data} has no research folder; name the data with --data")
    with tempfile.TemporaryDirectory() as scratch:
        work = (arguments.work or Path(scratch)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        experiments = Experiments(arguments.data, work, arguments.only, arguments.model)
        for name in arguments.tables or TABLES.split():
            table = getattr(experiments, name.replace("-", "_"))
            print(f"\n{table.__doc__}\n")
            for number, row in enumerate(table()):
                print("|", " | ".join(map(str, row)), "|", flush=True)
                if not number:
                    print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
