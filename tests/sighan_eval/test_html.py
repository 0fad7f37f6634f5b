import json
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote

import pytest

from sighan_eval import ScoringError, html_report

MARKUP = "</script><!--<u>\"'&amp;$title"
WORDS = {"他", "将", "来", "研究", "生命", "可贵"}
PAIRS = [
    ("生命 可贵", "生命 可贵"),
    ("研究 生命 他 将 来", "研究生 命 他 将来"),
    ("生命 将 来", "生命 将来"),
    ("", ""),
    (f"{MARKUP}猫 {MARKUP}", f"{MARKUP} 猫 {MARKUP}"),
    *[("他 将 来", "他 将来"), ("他 来", "他 来")] * 1998,
]
GOLD, TEST = ([text.split() for text in side] for side in zip(*PAIRS, strict=True))


@pytest.fixture(scope="module")
def page():
    outputs = {MARKUP: TEST, "best": GOLD}
    return html_report(MARKUP, outputs, GOLD, WORDS, detail=MARKUP, against={"best": MARKUP})


@pytest.fixture(scope="module")
def seen(page, tmp_path_factory):
    """What a browser showed after each step of drive_page.js."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("Chromium is absent")
    folder = tmp_path_factory.mktemp("page")
    driver = Path(__file__).with_name("drive_page.js").read_text(encoding="utf-8")
    path = folder / "page.html"
    path.write_text(page.replace("</body>", f"<script>{driver}</script></body>"), encoding="utf-8")
    options = [
        "--headless",
        "--no-sandbox",  # Containers run as root, where the sandbox cannot start.
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        f"--user-data-dir={folder / 'profile'}",
        "--window-size=500,800",
        "--dump-dom",
    ]
    done = subprocess.run([browser, *options, path.as_uri()], capture_output=True, timeout=120)
    found = re.search(rb"<body>SEEN:(.*):END", done.stdout)
    assert found, done.stderr.decode(errors="replace")
    return json.loads(unquote(found[1]))


def test_lines_with_errors_are_shown_a_page_at_a_time(seen):
    assert seen["start"]["count"] == "2,001 of 4,000 lines"
    assert seen["start"]["lines"] == [2, 3, 5, *range(6, 100, 2)]
    assert seen["start"]["marked"] == [["研究", "生命", "将", "来"], ["研究生", "命", "将来"]]
    assert seen["start"]["more"]
    assert seen["more"]["lines"] == [2, 3, 5, *range(6, 200, 2)]


def test_the_filter_by_kind(seen):
    assert seen["all"]["count"] == "4,000 of 4,000 lines"
    assert seen["overlap"] == {
        "count": "1 of 4,000 lines",
        "lines": [2],
        "marked": [["研究", "生命"], ["研究生", "命"]],
        "more": False,
    }


def test_the_filter_by_text(seen):
    assert [seen[step]["lines"] for step in ("query", "within", "nothing")] == [[2, 3], [2], []]


def test_a_frequent_error_shows_its_lines(seen):
    assert seen["chosen"]["lines"] == [5]
    assert seen["cleared"] == seen["start"]


def test_markup_in_the_corpus_stays_text(seen):
    assert seen["text"] == [MARKUP, MARKUP, f"{MARKUP}猫 {MARKUP} "]
    assert seen["foreign"] == 0


def test_the_chart_fits_a_narrow_window_with_the_better_stage_to_the_right(seen):
    worse, better = seen["dots"]
    assert 0 < worse < better < 500
    assert not seen["overflow"]


def test_no_column_is_cut_off_in_a_middling_window(seen):
    assert seen["clipped"] == []


def test_the_page_needs_no_other_file(page):
    assert not re.search(r"\b(src|href)=|url\(|@import|https?:", page)


@pytest.mark.parametrize(("test", "place"), [([["他", "来"]], "100.00%"), ([[]], "0.00%")])
def test_the_chart_holds_a_lone_extreme_score(test, place):
    assert f'<circle cx="{place}"' in html_report("", {"one": test}, [["他", "来"]], WORDS)


def test_the_output_in_detail_must_exist():
    with pytest.raises(ScoringError, match="no output is named 'b'; choose from a"):
        html_report("", {"a": TEST}, GOLD, WORDS, detail="b")


@pytest.mark.parametrize("name", ["+ guarded WBT", "crf"])
def test_wbt_is_explained_where_it_is_named(name):
    page = html_report("", {name: [["猫", "叫"]]}, [["猫", "叫"]])
    assert ("word boundary tokens" in page) == ("WBT" in name)
