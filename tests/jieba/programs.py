# ruff: noqa: E501, F401
"""Programs written for jieba. Run as a script, this prints what each gives, as JSON.

With the argument "ours", `import jieba` gets segmenter.jieba. The texts are ones that both cut
alike, so that any difference is one of the interface.
"""

import inspect
import io
import json
import os
import pickle
import sys

if sys.argv[1:] == ["ours"]:
    import segmenter.jieba

    segmenter.jieba.install()

import jieba
import jieba.analyse
import jieba.posseg as pseg

TEXT = "我来到北京清华大学"
SPACED = " 学生  abc\r\n\t图书馆\n\n\u3000\r好\xa0"
ESSAY = "学生喜欢图书馆，学生喜欢音乐，学生喜欢北京。the 图书馆"
FILES = {
    "user.txt": "\ufeff云计算 5\n李小福 2 nr\n\n创新办 3 i\r\neasy_install 3 eng\n凱特琳 nz\n",
    "main.txt": "他 900 r\n他来 2 v\n来到 500 v\n到 300 v\n研究 80 v\n研究生 9 n\n生命 70 n\n",
    "idf.txt": "学生 2\n图书馆 5\n音乐 7\n别的 11\n其他 3\n",
    "stop.txt": "音乐\n",
}
PROGRAMS = """
jieba.cut(TEXT)
jieba.lcut(TEXT), jieba.lcut(""), jieba.lcut(TEXT, use_paddle=True)
jieba.lcut(SPACED), jieba.lcut(SPACED, HMM=False)
jieba.lcut(TEXT.encode()), jieba.lcut(TEXT.encode("gbk")), jieba.lcut(bytearray(b"abc"))
jieba.lcut("来到杭研大厦", HMM=False)
jieba.cut(TEXT, cut_all=True)
jieba.lcut("好，，学生,  北京。。 abc 好\\n的了", True)
jieba.cut_for_search("毕业于中国科学院，  好")
jieba.lcut_for_search("中国科学院".encode(), HMM=False)
jieba.tokenize(SPACED)
jieba.tokenize("中国科学院  好\\r\\n", mode="search")
jieba.tokenize(TEXT.encode())
jieba.lcut(None)
jieba.lcut(float("nan"))
jieba.cut(None)
type(jieba.cut(None)).__name__
jieba.get_DAG("图书馆。")
jieba.get_FREQ("中国") > jieba.get_FREQ("图书馆") > 0, jieba.get_FREQ("猫饭x"), jieba.get_FREQ("猫x", 5)
"中国" in jieba.dt.FREQ, jieba.dt.total > 0, jieba.__version__, repr(jieba.dt)
jieba.add_word("猫饭碗", "12", "nz"), jieba.get_FREQ("猫饭碗"), jieba.user_word_tag_tab
pseg.lcut("买猫饭碗")
jieba.add_word("在图书馆"), jieba.lcut("我们在图书馆"), jieba.Tokenizer().lcut("我们在图书馆")
jieba.del_word("在图书馆"), jieba.lcut("我们在图书馆"), jieba.get_FREQ("在图书馆")
jieba.add_word("大学"), jieba.add_word("图书"), jieba.lcut("清华大学，图书馆")
jieba.add_word("京大", 1), jieba.lcut("南京大雪")
jieba.add_word(""), jieba.add_word(" "), jieba.add_word("好"), jieba.lcut("好像 好")
jieba.add_word(None)
jieba.add_word("猫饭", "many")
type(jieba.suggest_freq(("中", "将"), True)), jieba.lcut("如果放到post中将出错。", HMM=False)
jieba.suggest_freq("台中", True) > 0, jieba.lcut("「台中」正确"), jieba.lcut("舞台中央")
jieba.suggest_freq(5)
jieba.load_userdict("user.txt"), jieba.lcut("李小福是创新办主任，easy_install，云计算，凱特琳")
pseg.lcut("李小福，创新办，凱特琳"), jieba.get_FREQ("云计算")
jieba.load_userdict(io.StringIO("八一双鹿 3 nz\\n")), pseg.lcut("八一双鹿")
jieba.load_userdict(io.BytesIO("韩玉赏鉴 30".encode())), jieba.get_FREQ("韩玉赏鉴")
jieba.load_userdict(io.BytesIO("韩玉赏鉴".encode("gbk")))
jieba.load_userdict("missing.txt")
jieba.load_userdict(None)
jieba.Tokenizer("missing.txt").lcut(TEXT)
jieba.Tokenizer("main.txt").lcut("他来到  图书馆abc研究生命", HMM=False)
jieba.Tokenizer("main.txt").lcut("研究生命", cut_all=True)
jieba.Tokenizer("main.txt").tokenize("他来到研究生", "search", HMM=False)
(t := jieba.Tokenizer()).initialized, t.add_word("猫饭", 7), t.initialized, t.set_dictionary("main.txt")
t.initialize(), t.FREQ.get("猫饭"), t.FREQ.get("中国"), t.FREQ["生命"], t.total
jieba.setLogLevel(40), jieba.default_logger.level, jieba.initialize()
jieba.enable_parallel(2), list(jieba.cut("好\\n学生")), jieba.disable_parallel()
pseg.cut("我爱北京  abc，12\\r\\n")
pseg.lcut("清华大学".encode(), HMM=False), pseg.lcut("")
pseg.lcut(None)
pseg.POSTokenizer(jieba.Tokenizer()).cut("学生")
str(p := pseg.pair("我", "r")), [*p], p.encode("gbk"), p == ("我", "r"), p == pickle.loads(pickle.dumps(p))
sorted({pseg.pair("b", "n"), pseg.pair("a", "v"), pseg.pair("a", "v")})
pseg.pair("我", "r")[0]
jieba.analyse.extract_tags(""), jieba.analyse.textrank(""), jieba.analyse.textrank("学生")
set(jieba.analyse.extract_tags(ESSAY)) == {"学生", "喜欢", "图书馆", "音乐", "北京"}
jieba.analyse.set_idf_path("idf.txt"), jieba.analyse.extract_tags(ESSAY, withWeight=True)
jieba.analyse.extract_tags(ESSAY, 2), jieba.analyse.tfidf(ESSAY, None, withFlag=True)
jieba.analyse.extract_tags(ESSAY, allowPOS=["n", "ns"], withFlag=True, withWeight=True)
jieba.analyse.TFIDF("idf.txt").median_idf, jieba.analyse.default_tfidf.idf_freq["音乐"]
jieba.analyse.textrank("学生喜欢图书馆，，，，学生音乐", 1, True, withFlag=True)
jieba.analyse.textrank("学生，，，，音乐"), jieba.analyse.TextRank().textrank(ESSAY, allowPOS=())
jieba.analyse.set_stop_words("stop.txt"), jieba.analyse.extract_tags(ESSAY)
"音乐" in jieba.analyse.textrank(ESSAY)
jieba.analyse.extract_tags(None)
[(t.text, t.pos, t.startchar, t.endchar) for t in jieba.analyse.ChineseAnalyzer()("我的中国科学院;Dogs a 12")]
""".strip().split("\n")

_CAUGHT = (AttributeError, FileNotFoundError, ValueError, TypeError)


def shown(value):
    if inspect.isgenerator(value):
        return {"generator": list(map(shown, value))}
    if isinstance(value, list | tuple):
        return {type(value).__name__: list(map(shown, value))}
    return f"{value:.6f}" if isinstance(value, float) else repr(value)


def outcome(program):
    try:
        return shown(eval(program, globals()))
    except _CAUGHT as error:
        return next(kind.__name__ for kind in _CAUGHT if isinstance(error, kind))


if __name__ == "__main__":
    for name, content in FILES.items():
        with open(name, "wb") as file:
            file.write(content.encode())
    results = {program: outcome(program) for program in PROGRAMS}
    print(json.dumps({"module": jieba.__name__, "results": results}), flush=True)
    os._exit(0)  # freeing jieba's tables takes a second
