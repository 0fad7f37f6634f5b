"""Makes up words of the kinds that no list can hold: names, numerals, and so on."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from textwrap import wrap

from cn2an import an2cn

from scripts.builders.name_lists import NameLists
from scripts.builders.word_lists import WordLists

_DOUBLE_SURNAMES = wrap(
    "欧阳司马上官诸葛司徒皇甫令狐慕容夏侯公孙尉迟长孙宇文端木轩辕南宫西门独孤"
    "呼延司空申屠澹台钟离濮阳淳于太史闻人赫连东郭拓跋完颜耶律范姜张简东方百里",
    2,
)
_MARKS = "/////---...**##$@&=+!?<>{}[]()'\"\\|%~:;,"
_STREETS = "路路路街街巷道"


class Coinage:
    """Every word comes folded, but for letters and digits. The same seed gives the same words."""

    def __init__(self, lists: WordLists, names: NameLists, seed: int = 0) -> None:
        self._random = random.Random(seed).random  # the one method that Python keeps stable
        self._names = names
        self._surname = self._drawer((name[0] for name in names.chinese), 0.9)
        self._middle = self._drawer(name[1] for name in names.chinese)
        self._last = self._drawer(name[2] for name in names.chinese)
        self._historical = sorted(names.historical)
        self._foreign = sorted(names.foreign)
        self._famous = [name for name in lists.people if name]

        def tagged(tag: str, lengths: Sequence[int], least: int) -> list[str]:
            return [
                word
                for word in lists.words
                if lists.tags.get(word) == tag and len(word) in lengths
                if word in lists.cedict and lists.count(word) >= least
            ]

        self._verbs = tagged("v", [1], 100)
        self._qualities = tagged("a", [1], 100)
        self._adjectives = tagged("a", [2], 20)
        rhotic = {word[-2] for word in lists.cedict if len(word) > 1 and word[-1] == "儿"}
        rhotic -= set("女男婴幼胎孤")
        self._rhotic = [word for word in tagged("n", [2, 3], 3) if word[-1] in rhotic]
        self._counties = [c for c, (name, level) in names.divisions.items() if level > 1]

    def pick(self, choices: Sequence[str]) -> str:
        return choices[self.below(len(choices))]

    def below(self, limit: int) -> int:
        return int(self._random() * limit)

    def _drawer(self, characters: Iterable[str], power: float = 0.7) -> Callable[[], str]:
        """Counts are raised to `power`, since rare characters need the practice."""
        counts = sorted(Counter(characters).items())
        pool = "".join(c * round(count**power) for c, count in counts if count > 2)
        return lambda: self.pick(pool)

    def _one_of(self, *shares: tuple[int, Callable[[], str]]) -> str:
        bounds = list(accumulate(share for share, _ in shares))
        drawn = self.below(bounds[-1])
        return shares[sum(drawn >= bound for bound in bounds)][1]()

    def given_name(self) -> str:
        return self._middle() + self._last()

    def short_name(self) -> str:
        return self._surname() + self._last()

    def person(self) -> str:
        return self._one_of(
            (34, lambda: self._surname() + self.given_name()),
            (17, self.short_name),
            (6, lambda: self._surname() + self.pick(self._names.meaningful)),
            (5, lambda: self.pick(self._names.chinese)),
            (4, lambda: self.pick(self._historical)),
            (2, lambda: self.pick(self._famous)),
            (4, lambda: self.pick(_DOUBLE_SURNAMES) + self.given_name()[self.below(3) == 0 :]),
            (2, self.given_name),
            (2, lambda: self.pick("小老") + self._surname()),
            (1, lambda: self.pick("小阿") + self._last()),
            (1, lambda: self._surname() + self._last() * 2),
            (5, self._anonymous),
            (9, lambda: self.pick(self._names.japanese)),
            (2, lambda: self.pick(self._names.japanese)[:-2] or self.given_name()),
            (12, self._foreigner),
            (4, lambda: f"{self._foreigner()}·{self._foreigner()}"),
        )

    def _foreigner(self) -> str:
        name = self.pick(self._foreign)
        return name if self.below(2) else name[:2] + self.pick(self._foreign)[-1 - self.below(3) :]

    def _anonymous(self) -> str:
        mask = self.pick("某某某某X*×")
        ends = [mask * 2, mask + self._last(), mask + self._last()]
        if mask == "某":
            ends += [mask, mask * 2, mask + self.pick("甲乙丙丁")]
        return self._surname() + self.pick(ends)

    def drug(self) -> str:
        name = self.pick(self._names.drugs)
        return name if self.below(2) else self.pick(self._names.drugs)[:2] + name[-2:]

    def division(self) -> str:
        return self._names.divisions[self.pick(self._counties)[: 6 + 3 * (self.below(3) == 0)]][0]

    def address(self) -> list[str]:
        code = self.pick(self._counties)
        found = (self._names.divisions.get(code[:size]) for size in (2, 4, 6, 9)[self.below(3) :])
        chain = [name for name, _ in dict.fromkeys(filter(None, found)) if 2 < len(name) < 6]
        street = self.given_name() + self.pick(_STREETS)
        return [*(name for name in chain if not name.endswith(("街道", "辖区"))), street]

    def integer(self, style: str = "low") -> str:
        digits = 1 + self.below(4)
        return str(an2cn((1 + self.below(10**digits)) * 10 ** self.below(3), style))

    def decimal(self) -> str:
        whole, fraction = self.below(10 ** (1 + self.below(3))), 1 + self.below(9)
        return str(an2cn(f"{whole}.{self.pick(['', '', *'0123456789'])}{fraction}"))

    def year(self) -> str:
        return str(an2cn(1400 + self.below(650), "direct")).replace("零", self.pick("零〇〇"))

    def day(self) -> str:
        day = str(an2cn(1 + self.below(31)))
        return day.replace("二十", "廿").replace("三十", "卅") if self.below(2) else day

    def code(self) -> list[str]:
        """Marks among Latin words, as in a path or a command. Our text has few of them."""
        pieces = ("name", "name", "name", "name", "x", "2", "64")
        words = [w for _ in range(3) for w in (self.pick(_MARKS), self.pick(pieces))]
        return words[self.below(2) : 2 + self.below(5)]

    def doubled_verb(self) -> str:
        return self.pick(self._verbs) * 2

    def doubled_adjective(self) -> str:
        qualities = self.pick(self._qualities) + self.pick(self._qualities)
        word = self.pick(self._adjectives) if self.below(2) else qualities
        return word[0] * 2 + word[1] * 2

    def rhotic_noun(self) -> str:
        return self.pick(self._rhotic) + "儿"
