import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter.base.errors import InputError
from segmenter.files.sources import read_blocks, read_lines
from zh_textio import Unreadable
from zh_textio.decoding import decode

SIMPLIFIED = "今天下午，我们去图书馆借了三本书。\n晚上用 Python 写作业。\n"
TRADITIONAL = "今天下午，我們去圖書館借了三本書。\n晚上用 Python 寫作業。\n"
CANTONESE = "佢哋今日去咗深水埗，買咗好多嘢。\n"
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None):
        (tmp_path / "input.txt").write_bytes(data)
        return "".join(read_blocks(tmp_path / "input.txt", encoding))

    return read


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("codec", ["utf-8", "gb18030", *WIDE])
@pytest.mark.parametrize("text", [SIMPLIFIED, TRADITIONAL, "𠮷野家的牛肉饭😀\n", "plain words\n"])
def test_unicode_encodings(read, text, codec, mark):
    assert read((mark + text).encode(codec)) == text


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        (TRADITIONAL, "cp950"),
        ("這本書賣€20，作者是約翰‧史密斯～\n", "cp950"),
        (CANTONESE, "big5hkscs"),
        ("云计算\n区块链\n大模型\n", "gbk"),
        ("雲端\n區塊鏈\n捷運\n", "cp950"),
        ("研究生命起源", "utf-16-le"),
        ("研究生命起源", "utf-16-be"),
        ("你好", "utf-16-le"),
        ("上海\n", "utf-16-le"),
        ("杨恢\n", "utf-16-le"),
        ("café\n", "utf-8"),
        ("да\n", "utf-8"),
        ("25°\n", "utf-8"),
        ("nǐ hǎo\n", "utf-8"),
        ("həˈləʊ\n", "utf-8"),
        ("Բարեւ ձեզ, աշխարհ\n", "utf-8"),
        ("Ã©tÃ©\n", "utf-8"),
        ("你好\n", "gbk"),
        ("書 ㄕㄨ\n館 ㄍㄨㄢˇ\n", "cp950"),
        ("龘靐\n", "utf-8"),
        ("中\0文\n", "utf-8"),
        ("a\0b\n", "utf-8"),
        ("OK", "utf-8"),
    ],
)
def test_short_files(read, text, codec):
    assert read(text.encode(codec)) == text.removesuffix("\n") + "\n"


@pytest.mark.parametrize("text", ["小时\n", "学校\n", "小说\n", "学习\n", "目录\n状态\n", "一小时"])
def test_gbk_that_is_also_valid_utf8(read, text):
    data = text.encode("gbk")
    assert data.decode("utf-8") != text
    assert read(data).rstrip() == text.rstrip()


@pytest.mark.parametrize("codec", ["utf-8", "gb18030", "cp950"])
def test_chinese_after_megabytes_of_ascii(read, codec):
    text = "\x1b[1mlog\x1b[0m\n" + "nothing but ASCII here\n" * 100_000 + TRADITIONAL
    assert read(text.encode(codec)) == text


@pytest.mark.parametrize("sign", "½¥·°é")
def test_one_sign_many_times_is_still_utf8(read, sign):
    text = "".join(f"{number}{sign} cups\n" for number in range(300))
    assert read(text.encode()) == text


def test_hong_kong_characters_late_in_big5(read):
    text = TRADITIONAL * 8000 + CANTONESE
    assert read(text.encode("big5hkscs")) == text


@pytest.mark.parametrize("good", [0, 1, 20_000])
@pytest.mark.parametrize("codec", ["utf-8", "gb18030"])
def test_a_bad_byte_is_reported_on_its_line(read, codec, good):
    data = (SIMPLIFIED * good + "我们去").encode(codec) + b"\xff" + SIMPLIFIED.encode(codec)
    message = rf"input.txt, line {2 * good + 1}: byte 0xFF .* {codec.upper()} .*--encoding"
    with pytest.raises(InputError, match=message):
        read(data)


def test_no_lost_byte_turns_utf8_into_another_encoding(read):
    data = "我们去图书馆".encode()
    for at in range(len(data)):
        with pytest.raises(InputError, match="UTF-8"):
            read(data[:at] + data[at + 1 :])


def test_truncated_character(read):
    with pytest.raises(InputError, match=r"line 3: .*truncated"):
        read((SIMPLIFIED + "书").encode("utf-16")[:-1])


@pytest.mark.parametrize(
    ("text", "codec", "name"),
    [
        ("今日は図書館で本を借りました。\n", "shift_jis", "Shift-JIS"),
        ("今日は図書館で本を借りました。\n", "euc-jp", "EUC-JP"),
        ("오늘 도서관에서 책을 빌렸습니다.\n", "euc-kr", "EUC-KR"),
        ("Les élèves préfèrent la bibliothèque\n", "latin-1", "Latin-1"),
        ("Müller\n", "latin-1", "Latin-1"),
        ("Сегодня мы ходили в библиотеку\n", "cp1251", "Cyrillic"),
    ],
)
def test_foreign_encodings_must_be_named(read, text, codec, name):
    data = ("title\n" + text).encode(codec)
    with pytest.raises(InputError, match=f"line 2: .*{name}.*--encoding"):
        read(data)
    assert read(data, codec) == "title\n" + text


def test_ambiguous_bytes(read):
    with pytest.raises(InputError, match=r"line 1: .*ambiguous.*gb18030.*--encoding big5"):
        read("包销\n".encode("gbk"))


@pytest.mark.parametrize(
    ("first", "second"), [("gbk", "cp950"), ("gbk", "utf-8"), ("cp950", "gbk"), ("utf-8", "gbk")]
)
def test_a_change_of_encoding_is_not_garbled(read, first, second):
    data = (TRADITIONAL * 200).encode(first) + "他們明天要到北京大學參加會議\n".encode(second)
    with pytest.raises(InputError, match=r"line 401: .*--encoding"):
        read(data)


def test_rare_characters_are_no_change_of_encoding(read):
    text = SIMPLIFIED * 200 + "魑魅魍魉\n饕餮\n龘靐齉爩\nこんにちは\nПривет\n┌──┬──┐\n"
    assert read(text.encode("gb18030")) == text
    text = TRADITIONAL * 200 + "覬覦\t" * 4 + "\n"
    assert read(text.encode("cp950")) == text


@pytest.mark.parametrize("data", [random.Random(1).randbytes(5000), bytes(5000)], ids=len)
def test_binary_data(read, data):
    with pytest.raises(InputError, match="binary"):
        read(data)


@pytest.mark.parametrize(
    "text", ["谢谢", "什么", "模式", "鲁迅", "1,沙漠", "忙碌", "只", "谢谢\n" * 9]
)
def test_tiny_gbk_that_passes_for_utf8_is_not_garbled(read, text):
    with pytest.raises(InputError, match="--encoding gbk"):
        read(text.encode("gbk"))


@pytest.mark.parametrize("text", ["дом", "αβ", "é à", "ação", "the sound ə", "§§ 3", "😀"])
def test_tiny_utf8_is_still_read(read, text):
    assert read(text.encode()) == text + "\n"


@pytest.mark.parametrize("codec", [None, "gbk", "gb18030"])
def test_what_python_lacks_of_gb18030(read, codec):
    data = SIMPLIFIED.encode("gbk") + b"\xa6\xd9\xa6\xda\xa6\xf3\xfe\x59\xfe\xa0 \x805"
    assert read(data, codec) == SIMPLIFIED + "\ufe10\ufe12\ufe19\u9fb4\u9fbb €5\n"


def test_big5hkscs_is_obeyed(read):
    assert read("約翰•史密斯¥".encode("big5hkscs"), "big5hkscs") == "約翰•史密斯¥\n"


def test_named_encodings(read):
    assert read("包销\n".encode("gbk"), "GBK") == "包销\n"
    assert read("朱镕基 5".encode("gbk") + b"\x80", "gb2312") == "朱镕基 5€\n"
    assert read(CANTONESE.encode("big5hkscs"), "big5") == CANTONESE
    assert read(SIMPLIFIED.encode("utf-16-be"), "utf-16") == SIMPLIFIED
    assert read(SIMPLIFIED.encode("utf-8-sig"), "gbk") == SIMPLIFIED
    with pytest.raises(InputError, match=r"line 1: .*not valid UTF-8"):
        read(SIMPLIFIED.encode("gbk"), "utf-8")
    for name in ("klingon", "base64", "rot13"):
        with pytest.raises(InputError, match="unknown encoding"):
            read(b"a", name)


@pytest.mark.parametrize("size", [5, 7, 16])
@pytest.mark.parametrize("codec", ["utf-8", "gb18030", "cp950", "utf-16-le", "utf-16-be"])
def test_reads_that_end_within_a_character(codec, size):
    data = (TRADITIONAL * 3).encode(codec)
    chunks = (data[start : start + size] for start in range(0, len(data), size))
    assert "".join(decode(chunks, None, patient=False)) == TRADITIONAL * 3


def test_a_pipe_in_doubt_waits_for_more():
    chunks = iter(["包销\n".encode("gbk"), SIMPLIFIED.encode("gbk")])
    assert "".join(decode(chunks, None, patient=False)) == "包销\n" + SIMPLIFIED


@given(st.lists(st.binary(min_size=1), max_size=4), st.booleans())
def test_any_bytes_give_text_or_a_message(chunks, patient):
    try:
        text = "".join(decode(iter(chunks), None, patient=patient))
    except Unreadable as error:
        assert "--encoding" in str(error)
    else:
        assert 4 * len(text) >= sum(map(len, chunks))


def test_utf8_loads_neither_the_detector_nor_numpy(tmp_path, pytestconfig):
    (tmp_path / "a.txt").write_bytes(SIMPLIFIED.encode())
    program = (
        "import sys; from segmenter.files.sources import read_lines; list(read_lines(sys.argv[1]));"
        "print({'numpy', 'zh_textio.detection'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", program, tmp_path / "a.txt"]
    assert subprocess.check_output(command, cwd=pytestconfig.rootpath).strip() == b"set()"


@pytest.mark.corpora
@pytest.mark.parametrize("corpus", ["pku", "msr", "cityu"])
def test_legacy_bakeoff_files(data, corpus):
    folder = data / "research" / corpus
    assert list(read_lines(folder / "test.legacy.txt")) == list(read_lines(folder / "test.txt"))


@pytest.mark.corpora
@pytest.mark.parametrize("codec", ["utf-8", "gb18030", "cp950", "utf-16-le"])
def test_ten_characters_are_enough(data, read, codec):
    lines = list(read_lines(data / "open" / "raw" / "drcd_hant.txt"))[:200]
    for line in lines:
        encoded = line[:10].encode(codec, "ignore")
        assert read(encoded) == encoded.decode(codec) + "\n"
