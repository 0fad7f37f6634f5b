import json

import pytest

from sighan_eval import analyse

WORDS = {"研究", "研究生", "生命", "命", "他", "将", "来", "将来", "图书馆", "好"}


def analysed(*pairs, **options):
    gold, test = ([text.split() for text in side] for side in zip(*pairs, strict=True))
    return analyse(gold, test, WORDS, **options)


@pytest.mark.parametrize(
    ("gold", "test", "expected"),
    [
        ("他 研究 生命", "他 研究生 命", [("研究 生命", "研究生 命", "overlap")]),
        ("他 将 来", "他 将来", [("将 来", "将来", "combination")]),
        ("将来 好", "将 来 好", [("将来", "将 来", "combination")]),
        ("阿福 来", "阿 福来", [("阿福 来", "阿 福来", "unknown")]),
        (
            "阿福 将 来",
            "阿 福 将来",
            [("阿福", "阿 福", "unknown"), ("将 来", "将来", "combination")],
        ),
        ("“ 他 将 来", "他 将来", [("“", "", "text"), ("将 来", "将来", "combination")]),
        ("好 好好", "好好 好", [("好 好好", "好好 好", "unknown")]),
        ("阿福 来", "阿福 来", []),
    ],
)
def test_kinds(gold, test, expected):
    errors = analysed((gold, test)).most_frequent
    assert [(" ".join(e.gold), " ".join(e.test), e.kind) for e in errors] == expected


@pytest.fixture
def errors():
    return analysed(
        ("图书馆 好", "图书 馆 好"),
        ("他 将 来", "他 将来"),
        ("将 来 乌鲁木齐市", "将来 乌鲁木齐 市"),
        top=2,
    )


def test_counts_by_length_with_shares_among_longer_words(errors):
    assert errors.by_length == (
        ("1", 6, 4, None, 4, 2, None),
        ("2", 0, 0, 0, 3, 3, 0.75),
        ("3", 1, 1, 0.5, 0, 0, 0),
        ("4", 0, 0, 0, 1, 1, 0.25),
        (">4", 1, 1, 0.5, 0, 0, 0),
    )


def test_counts_by_kind(errors):
    assert errors.by_kind == (
        ("unknown", 1, 0.25, 1),
        ("overlap", 0, 0, 0),
        ("combination", 3, 0.75, 5),
    )


def test_the_most_frequent_come_first(errors):
    first, second = json.loads(json.dumps(errors.as_dict()))["most_frequent"]
    assert first == {
        "gold": ["将", "来"],
        "test": ["将来"],
        "kind": "combination",
        "errors": 2,
        "first_line": 2,
    }
    assert second["gold"] == ["图书馆"]
    assert errors.as_text().splitlines()[-3:] == [
        "Errors  Gold    Output   Kind",
        "     2  将 来   将来     combination",
        "     1  图书馆  图书 馆  combination",
    ]


def test_perfect_output_has_no_shares():
    errors = analysed(("他 来", "他 来"))
    assert {row.share for row in errors.by_kind} == {None}
    assert "Most frequent" not in errors.as_text()
