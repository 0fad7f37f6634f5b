import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from segmenter import Segmenter
from segmenter.base.errors import InputError
from segmenter.files import spreadsheets
from segmenter.files import word_lists as entries_module
from segmenter.files.word_lists import Entries, read_entries, spreadsheet_safe

AWKWARD = [
    *("Visual Studio", "*ST海润", "约翰·列侬", "[笑哭]", "维生素B-12", "𠮷野家", "C#", "12,500"),
    *("#话题#", "Windows 10", "iPhone 15 Pro", "machine learning", "vitamin c", "banana split"),
    *("小米 14 Pro", "[soft]", "'90s", '5"屏', "一不做,二不休", "+86", "&amp;"),
]
COUNTED = Entries(["云计算", "区块链"], counts={"云计算": 5, "区块链": 1200})


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dictionaries")

    def read(text, name="words.txt", codec="utf-8"):
        (folder / name).write_bytes(text.encode(codec))
        return read_entries(folder / name)

    return read


def test_one_word_a_line(read):
    text = "# a comment\n#another\n### a heading ###\n\n \t\n" + " \r\n".join(AWKWARD)
    assert read(text) == Entries(AWKWARD)


@pytest.mark.parametrize("word", AWKWARD)
def test_a_word_alone_and_with_fields(read, word):
    assert read(word) == Entries([word])
    for form in ("{} 5 nz", "{}\t5\tnz"):
        assert read(form.format(word)) == Entries([word], counts={word: 5})


def test_jieba_format(read):
    text = "云计算 5\n王小明 2 nr\n台中\n凯特 nz\nVisual Studio 5 nz\n"
    text += "numpy 30\n大模型 7 tech\n今天 0\n"
    assert read(text + "iPhone 15 Pro\nmachine learning\n") == Entries(
        [
            *("云计算", "王小明", "台中", "凯特", "Visual Studio", "numpy", "大模型"),
            *("iPhone 15 Pro", "machine learning"),
        ],
        removed=["今天"],
        counts={"云计算": 5, "王小明": 2, "Visual Studio": 5, "numpy": 30, "大模型": 7},
    )


def test_a_weight_is_no_version_number(read):
    assert read("人工智能 0.5\n工业 4.0\n").whole == ["人工智能", "工业 4.0"]


@pytest.mark.parametrize("line", ["图书馆[remove]", "图书馆 [Removed]"])
def test_a_keyword_as_people_type_it(read, line):
    assert read(line) == Entries(removed=["图书馆"])


@pytest.mark.parametrize("header", ["股票代码,股票简称\n", ""])
def test_codes_are_not_the_words(read, header):
    text = f"{header}600401.SH,*ST海润\n000002.SZ,万科A\n"
    assert read(text, "stocks.csv").whole == ["*ST海润", "万科A"]


def test_a_number_in_a_list_of_names_is_part_of_the_name(read):
    names = ["云计算", "区块链", "大模型", "Windows 10"]
    assert read("\n".join(names)) == Entries(names)
    assert read("小米 14 [whole]\n歼 20\t\n云计算\t3\n").whole == ["小米 14", "歼 20", "云计算"]


@pytest.mark.parametrize("name", ["words.txt", "words.csv"])
@pytest.mark.parametrize(
    "text",
    [
        "云计算 5 n\n区块链 1200 n # new\n",
        "word freq tag\n云计算\u30005\n区块链  1200\n",
        "云计算 \t 5\n区块链 \t 1200\n",
        "云计算\t5\n区块链 1200 n\n",
        "云计算 5 PRODUCT\n区块链 1200 名词\n",
        "云计算 nz 5\n区块链 n 1200\n",
        "云计算,5\n区块链,1200\n",
        "云计算，5\n区块链，1200\n",
        "云计算;5;n\n;;\n区块链;1.200;n\n",
        'Word, Count\n"云计算", 5\n"区块链", "1,200"\n',
        "sep=|\n云计算|5.0\n区块链|1200\n",
        "我的词表,,\n,,\n序号,词频,词语\n1,5,云计算\n,,\n2,1200,区块链\n",
        "Exported list\n\n編號;詞語;詞頻\n1;云计算;5\n2;区块链;1200\n",
        "Lexicon,Figures\nword,count\n云计算,5.00E+00\n区块链,1.2E+03\n",
        "1,云计算,5\n2,区块链,1200\n",
        "品牌,次数\n云计算,5\n区块链,1200\n",
        'note,word,freq\n"two\nlines, ""quoted""",云计算,5\n,区块链,1200\n',
        '#word\tcount\texample\n云计算\t5\t"他说\n区块链\t1200\t好"\n',
        "# a comment, with a comma\nword,count\n云计算,5\n# 停用,3\n区块链,1200\n",
    ],
)
def test_the_same_table_in_many_forms(read, text, name):
    assert read(text, name) == COUNTED


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "gbk"])
def test_encodings(read, codec):
    assert read("词语,词频\r\n云计算,5\r\n区块链,1200\r\n", "words.csv", codec) == COUNTED


def test_a_spreadsheet_of_one_column(read):
    text = '词语\n"12,500"\nWindows 10\n"5""屏"\n""\n"#tag"\n#话题#\n'
    assert read(text, "words.csv") == Entries(["12,500", "Windows 10", '5"屏', "#tag", "#话题#"])


def test_header_names_are_words_elsewhere(read):
    assert read("词语\n单词\n").whole == ["词语", "单词"]
    assert read("词语,5\n单词,3\n").whole == ["词语", "单词"]
    assert read("中文\tnz\n单词\tn\n").whole == ["中文", "单词"]
    assert read("云计算,NaN\n单词,3\n台中,4\n", "a.csv").whole == ["云计算", "单词", "台中"]
    assert read("云,cloud\n单词,word\n", "glossary.csv").whole == ["云", "单词"]
    assert read("删除,remove\n柔软,soft\n", "glossary.csv").whole == ["删除", "柔软"]


def test_a_table_without_entries(read):
    assert (
        read("", "words.csv")
        == read("#word\tcount\n")
        == read("word,count\n", "words.csv")
        == Entries()
    )


@pytest.mark.parametrize(
    "text",
    [
        "云计算\n才能 9 [soft]\n今天天气 [remove]\n研究 生命 [split]\n",
        "云计算\n才能\t9\t[soft]\n今天天气\t[remove]\n研究 生命\t[split]\n",
        "云计算,,\n才能,9,[soft]\n今天天气,[remove],\n研究 生命,,[split]\n",
        "word,count,action\n云计算,,\n才能,9,Soft\n今天天气,,remove\n研究 生命,,split\n",
        "操作,词语,词频\n添加,云计算\n提示,才能,9\n删除,今天天气\n拆分,研究 生命\n",
    ],
)
def test_actions(read, text):
    assert read(text) == Entries(
        ["云计算"], ["才能"], ["今天天气"], [("研究", "生命")], {"才能": 9}
    )


def test_the_last_entry_wins(read):
    text = "甲乙 5\n甲乙 [remove]\n丙丁 0\n丙丁 3\n丙丁\n戊己\n戊 己 [split]\n"
    assert read(text) == Entries(["丙丁"], removed=["甲乙"], splits=[("戊", "己")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("云计算\n研究生命 [split]\n", "line 2: a split needs spaces"),
        ("word,action\n云计算,sfot\n", "line 2: unknown action 'sfot'"),
        ('word,count\n"云计算,5\n区块链,3\n', "line 2: a quoted cell is not closed"),
        ('word,count\n"云计算,5\n区块链",3\n', "line 2: the word has a line break"),
    ],
)
def test_mistakes_name_their_line(read, text, message):
    with pytest.raises(InputError, match=f"words.txt, {message}"):
        read(text)


@pytest.mark.parametrize(
    "line",
    [
        "云计算,区块链,元宇宙",
        '"云计算";"区块链";"元宇宙";',
        "云计算，区块链，元宇宙。",
        "云计算、区块链\n元宇宙、",
        "云计算 区块链 元宇宙",
    ],
)
def test_words_along_one_row_are_not_taken_for_one_entry(read, line, caplog):
    assert read(line).whole == ["云计算", "区块链", "元宇宙"]
    assert "[whole]" in caplog.text
    assert read("天时、地利、人和 [whole]").whole == ["天时、地利、人和"]
    assert read('"天时,地利,人和"').whole == ["天时,地利,人和"]
    assert read("云计算,5,n").whole == ["云计算"]


@pytest.mark.parametrize(
    "text",
    [
        "1. 云计算\n2.区块链\n",
        "1、云计算\n（2）区块链\n",
        "- 云计算\n- 区块链 5 n\n",
        "   17 云计算\n    3 区块链\n",
        '["云计算", "区块链"]',
        '{\n "v": "x",\n "words": [\n  "云计算",\n  "区块链"\n ]\n}',
        '// exported\n{"云计算": 5, "区块链": 0}',
        '[["云计算", 5], ["区块链", 3, "n"]]',
        '{"word": "云计算", "freq": 5}\n{"word": "区块链"}\n',
        "云计算/n\n区块链/nz/5\n",
        "云计算 yun ji suan\n区块链 qu1 kuai4 lian4 0\n",
        "云计算: yún jì suàn\n区块链（qūkuàiliàn）\n",
        "云计算 ㄩㄣˊ ㄐㄧˋ ㄙㄨㄢˋ\n区块链 qu'kuai'lian\n",
        "'yun'ji'suan 云计算\nqu'kuai'lian\t区块链\t0\n",
        "云计算 nz 12 n 3\n区块链 gi 1\n",
        "云计算 11.7392\n区块链 9.5\n",
        "云计算 \t 3\n区块链 \t 0\n",
        "云计算\tyun ji suan\t3\n区块链\tqu kuai lian\t0\n",
        "# Rime\n---\nname: x\ncolumns:\n  - text\n...\n云计算\tfytk\t0\n区块链\n",
    ],
)
def test_other_forms_of_list(read, text):
    assert read(text) == Entries(["云计算", "区块链"], counts=read(text).counts)


def test_cedict_gives_both_scripts(read):
    text = "# CC-CEDICT\n區塊鏈 区块链 [qu1 kuai4 lian4] /chain, of blocks/\n山 山 [shan1] /hill/\n"
    assert read(text).whole == ["區塊鏈", "区块链", "山"]


@pytest.mark.parametrize(
    "words",
    [
        "米/s|元/kg|mmol/L",
        "工业 4.0|安卓 4.4|Python 3.11",
        "3.5英寸|1.5倍|12.9寸",
        "Mini 电脑|Nike 鞋",
    ],
)
def test_names_that_resemble_those_forms(read, words):
    assert read(words.replace("|", "\n")).whole == words.split("|")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("云计算 5 n\nVisual Studio\n今天 [remove]\n研究 生命 [split]\n", ""),
        ("云计算\t名词\n", ""),
        ("云计算 5\n今天 0\n明天 0\n", "2 words were removed"),
        ("技术\t云计算\n金融\t区块链\n", "column 1 was read (技术"),
        ("# nothing\n", "no word"),
        ("技术|云计算\n金融 区块链\n", "match only text with the same"),
        ("['蓝鲸快跑', '云端大脑']\n", "match only"),
        ("['蓝鲸快跑']\n", "match only"),
        ("云端大脑@@5\n", "match only"),
        ("云端大脑##5\n", "match only"),
        ("云端大脑（产品）\n", "match only"),
        ("蓝鲸（中国）有限公司\n", ""),
        ("#话题#\n", ""),
        ("歼-20\n", ""),
    ],
)
def test_what_may_surprise_is_said(read, caplog, text, note):
    read(text)
    assert len(caplog.records) == bool(note) and note in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "云计算 5 nz",
        "云计算 nz",
        "云计算/nz",
        "云计算 nz 5 n 1",
        "云计算\tnz\t5",
        "词性,词\nnz,云计算",
    ],
)
def test_tags_are_kept(read, text):
    assert read(text).tags == {"云计算": "nz"}


def test_tags_stay_with_the_segmenter(tmp_path):
    (tmp_path / "words").write_text("云计算 5 nz\n区块链\n", "utf-8")
    tagged = Segmenter.load().with_dictionary(tmp_path / "words").with_words(["元宇宙"])
    assert pickle.loads(pickle.dumps(tagged))._user_tags == {"云计算": "nz"}


def test_commas_that_may_be_columns_or_punctuation(read):
    sayings = ["一不做,二不休", "人往高处走,水往低处流", "不怕慢,就怕站"]
    with pytest.raises(InputError, match="every line has a ','"):
        read("\n".join(sayings))
    assert read("".join(f'"{saying}"\n' for saying in sayings)).whole == sayings
    sayings = [saying.replace(",", "，") for saying in sayings]
    assert read("\n".join(sayings)).whole == sayings


def test_spreadsheet_safe():
    cells = ["=1+1", "+86", "-5", "@人", " =A1", "a\tb\nc", "云计算"]
    safe = ["'=1+1", "'+86", "'-5", "'@人", "' =A1", "a b c", "云计算"]
    assert list(map(spreadsheet_safe, cells)) == safe


CELLS = st.text("=+-@#'\",;[] 5词a", min_size=1, max_size=6).map(str.strip).filter(bool)


@given(st.dictionaries(CELLS | st.sampled_from(AWKWARD), CELLS | st.just("好 [remove]")))
def test_our_own_tables_load_as_whole_words(read, examples):
    rows = [
        f"{spreadsheet_safe(word)}\t3\t0.9\t{spreadsheet_safe(example)}\n"
        for word, example in examples.items()
    ]
    entries = read("# word\tcount\tconfidence\texample\n" + "".join(rows))
    assert entries == Entries(list(examples), counts=dict.fromkeys(examples, 3))


@pytest.mark.parametrize("form", ["{} 7 n", "{}", "{}\t7\tn", "{},7,n", '"{}",7'])
def test_reading_in_bulk_changes_nothing(read, monkeypatch, form):
    odd = ["'=1", "#注", "词5", "甲 [soft]", " 乙 ", "", "Windows 10", "词9 [remove]", "词9", "丙"]
    lines = [form.format(f"词{index}号") for index in range(4000)]
    for index, word in enumerate(odd, 1):
        lines[300 * index] = form.format(word)
    lines[3500] = form.format("丁").replace("7", "0")
    lines[5] = "词3900号 [soft]"
    in_bulk = read("\n".join(lines))
    monkeypatch.setattr(spreadsheets, "_in_bulk", lambda *_: None)
    monkeypatch.setattr(entries_module, "in_bulk", lambda _: None)
    assert vars(in_bulk) == vars(read("\n".join(lines)))
    assert {"=1", "词3900号"} <= set(in_bulk.whole)


@pytest.mark.corpora
def test_real_dictionaries(data):
    for name in ("jieba.txt", "thuocl/THUOCL_IT.txt"):
        path = data / "open" / "words" / name
        words = {line.split()[0] for line in path.read_text(encoding="utf-8-sig").splitlines()}
        assert set(read_entries(path).counts) == {word for word in words if word[0] != "#"}
