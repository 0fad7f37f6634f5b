import json

import pytest
from click.testing import CliRunner

from segmenter import terms
from segmenter.cli import group

TEXT = "我愛喝綠茶"
SPACED = " ".join(terms(TEXT))


def cut(*arguments):
    return CliRunner().invoke(group, ["cut", *map(str, arguments)])


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (f"{TEXT}\n\n。\n", [], f"{SPACED}\n\n\n"),
        (TEXT, ["--strict", "-j2"], " ".join(terms(TEXT, strict=True)) + "\n"),
        (f"id,t\n7,{TEXT}\n", ["--column", "t"], f"id,t\n7,{SPACED}\n"),
        (f'{{"t": "{TEXT}"}}', ["--field", "t", "--format", "plain"], f"{SPACED}\n"),
        (f'{{"t": "{TEXT}"}}', ["--field", "t"], {"t": TEXT, "terms": terms(TEXT)}),
        (TEXT, ["--format", "jsonl"], {"text": TEXT, "terms": terms(TEXT)}),
    ],
)
def test_terms_take_the_place_of_words(tmp_path, content, options, expected):
    (tmp_path / "in").write_text(content, "utf-8")
    printed = cut("--terms", tmp_path / "in", *options).stdout
    assert (printed if isinstance(expected, str) else json.loads(printed)) == expected


@pytest.mark.parametrize("options", ["--strict", "--terms --search", "--terms --format conllu"])
def test_options_that_disagree_are_refused(options):
    result = cut(*options.split())
    assert (result.exit_code, "--terms" in result.stderr) == (2, True)
