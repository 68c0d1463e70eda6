"""A file's code page is told from its strings."""
import pytest

from step import Step
from support import codes, convert


def titles(names, *options, header=b""):
    step = Step(name="HEADER")
    for i in range(len(names)):
        step.part(f"NAME{i}_")
    data = str(step).encode().replace(b"'HEADER'", b"'" + header + b"'")
    for i, name in enumerate(names):
        data = data.replace(b"NAME%d_" % i, name)
    output = convert(*options, data=data)
    return [entry["title"] for entry in output["product_definitions"]], output


WORDS = {
    "gbk": "未知 底座 螺栓M6 装配体1 外壳-上盖 零件1 轴 电机支架",
    "cp932": "端子 ブラケット 部品1 ねじM4 ｴｯｼﾞ-ﾌﾗﾝｼﾞ 上カバー",
    "cp1251": "Корпус гайка ВТУЛКА Деталь1 Вал Сборка БОЛТ Шайба_8",
    "cp1252": "Gehäuse Größe Cône café Ø12 45° µm Übergang não Maße owner’s ÉCROU Extrusão Dämpfer-Öl ±0.1 m²",
}


@pytest.mark.parametrize("page", WORDS)
def test_each_word_alone_and_all_together(page):
    words = WORDS[page].split()
    assert [titles([word.encode(page)])[0][0] for word in words] == words
    found, output = titles([word.encode(page) for word in words])
    assert found == words and codes(output) == ["encoding"] and "--encoding" in output["diagnostics"][0]["message"]


def test_the_header_is_read_in_the_page_that_the_records_give_away():
    _, output = titles(["任何".encode("gbk")], header="图.STEP".encode("gbk"))
    assert output["header"]["name"] == "图.STEP"


def test_a_named_page_is_obeyed_for_every_string():
    assert titles(["未知".encode("gbk"), "壳".encode("gbk")], "-e", "gb18030")[0] == ["未知", "壳"]


def test_utf8_beside_a_western_page_stays():
    assert titles(["Träger".encode(), "Träger".encode("cp1252")])[0] == ["Träger", "Träger"]


def test_utf8_that_is_cut_short():
    assert titles(["未知".encode()[:5], "任".encode()[:2]])[0] == ["未\ufffd", "\ufffd"]
    assert titles(["任".encode()[:2], "圆角".encode("gbk")])[0] == ["\ufffd", "圆角"]
