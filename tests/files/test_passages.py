import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter.base.errors import InputError
from segmenter.files.passages import read_text
from segmenter.files.tables import read_table
from zh_textio import containers


def spaced(texts):
    return [" ".join("".join(text.split())) for text in texts]


@pytest.fixture(scope="module")
def rewrite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("passages")

    def rewrite(text, column=None, name="table", convert=spaced):
        path = str(folder / name)
        (folder / name).write_bytes(text.encode())
        passages = read_table(path, "utf-8", column, "auto") if column else read_text(path, None)
        return "".join(passage.rewritten(convert, "") for passage in passages)

    return rewrite


@pytest.mark.parametrize(
    "table",
    [
        'id,text,price\n1,«好吃»,12.50\n2,"«面,汤»",\n,,\n\n"3","«说»\n«再来»","两\r\n行"\n合计\n',
        '\ufeff"id";"Text"\r\n1;«好吃»\r\n',
        "评论表\n\nsep=|\nid|text|\n1|«好吃»||\n",
        "text\r«好吃»\r«很咸»\r",
        'id\tnote\ttext\n1\t"他说\t«好吃»\n2\t\t«5"屏»\n3\t好"\t"«两»\n«行字»"\n4\t\t«"咸»\n',
    ],
)
def test_only_the_column_changes(rewrite, table):
    parts = table.replace("»", "«").split("«")
    written = "".join(parts)
    parts[1::2] = spaced(parts[1::2])
    assert rewrite(written, "text") == "".join(parts)


CELLS = st.text('好a,;"\t\r\n ', max_size=5)


@given(
    st.lists(st.tuples(CELLS, CELLS, CELLS), max_size=5), st.sampled_from(",;"), st.integers(1, 40)
)
def test_agreement_with_the_csv_module(rewrite, rows, separator, chunk):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([("a", "b", "c"), *rows])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(containers, "CHUNK", chunk)
        text = rewrite(stream.getvalue(), "b", convert=lambda texts: [t.upper() for t in texts])
    read = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    assert read[1:] == [[a, b.upper(), c] for a, b, c in rows]


def test_a_column_by_number(rewrite):
    assert rewrite("1,好吃\n2,很咸", "2") == "1,好 吃\n2,很 咸\n"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,body\n1,好\n", "no column 'text' among 'id', 'body'"),
        ("text,text\n", "two columns"),
        ("id,text\n1,好\n2,面,汤\n", "line 3: the row has more cells"),
        ('id,text\n1,好\n2,"面\n3,汤\n', "line 3: a quoted cell is never closed"),
    ],
)
def test_a_broken_table_is_refused(rewrite, table, message):
    with pytest.raises(InputError, match=message):
        rewrite(table, "text")


SRT = "\n1\n00:00:01,000 --> 00:00:02,000 X1:4\n{}\n12\n0:00:03,000 --> 0:00:04,000\n1984\n\n"
VTT = "WEBVTT 片名\n\nNOTE 注释\n两行\n\n开场\n00:01.000 --> 00:02.000 line:0\n \n{}\n\n"


@pytest.mark.parametrize("frame", [SRT, VTT])
@pytest.mark.parametrize(
    ("cue", "expected"),
    [
        ("开船\n回港", "开 船\n回 港"),
        (
            '{\\an8}<font color="#ff0000">开船</font>了',
            '{\\an8}<font color="#ff0000">开 船</font> 了',
        ),
        ("<v 船 长>开<00:01.500>船&amp;走", "<v 船 长>开 <00:01.500>船 &amp;走"),
        ("<ruby>船<rt>chuán</rt></ruby>走", "<ruby>船<rt>chuán</rt></ruby> 走"),
    ],
)
def test_subtitles_keep_their_frame(rewrite, frame, cue, expected):
    assert rewrite(frame.format(cue)) == frame.format(expected).replace("1984", "1 9 8 4")


def test_markup_survives_a_result_in_other_characters(rewrite):
    def spoken(texts):
        return [text.replace("3", "三") for text in texts]

    assert rewrite(VTT.format("<i>3点</i>开船"), convert=spoken) == VTT.format("<i>三点</i>开船")


def test_a_table_read_as_text_gets_a_warning(rewrite, caplog):
    assert rewrite("好吃\n", name="one.csv") == "好 吃\n" and not caplog.text
    rewrite("id,text\n1,好吃\n", name="two.csv")
    assert "--column" in caplog.text
