import pytest

from segmenter.reading.polyphones.sandhi import apply_sandhi


@pytest.mark.parametrize(
    ("words", "written", "spoken"),
    [
        ("你好", "33", "23"),
        ("展览馆", "333", "223"),
        ("纸 老虎", "333", "323"),
        ("雨伞 厂", "333", "223"),
        ("好 ， 走", "3-3", "3-3"),
        ("不 去", "44", "24"),
        ("不 来", "42", "42"),
        ("一 天", "11", "41"),
        ("一起", "13", "43"),
        ("一样", "14", "24"),
        ("一 个", "15", "25"),
        ("一百 一十 一", "13121", "43121"),
        ("一千一百", "1113", "4143"),
        ("第一 次", "414", "414"),
        ("十一 个", "214", "214"),
        ("统一 了", "315", "315"),
        ("一九八一 年", "13112", "13112"),
        ("一月 一 日", "1414", "1414"),
        ("看 一 看", "414", "454"),
        ("一 步 一 步", "1414", "2424"),
        ("一步一步", "1414", "2424"),
        ("一", "1", "1"),
        ("一点 五", "133", "123"),
        ("一点 一 滴", "1311", "4341"),
        ("一点 零食", "1322", "4322"),
        ("一 比 零", "132", "132"),
        ("二 比 一 胜", "4314", "4314"),
        ("一 至 三月", "1414", "1414"),
        ("一 季度", "144", "144"),
    ],
)
def test_tones(words, written, spoken):
    text = words.replace(" ", "")
    bases = [{"一": "yi", "不": "bu"}.get(form, "ma") for form in text]

    def names(tones):
        return [
            "，" if tone == "-" else base + tone for base, tone in zip(bases, tones, strict=True)
        ]

    assert apply_sandhi(text, words.split(), names(written)) == names(spoken)
