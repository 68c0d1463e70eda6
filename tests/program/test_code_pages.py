"""A file's code page is told from its strings."""
import pytest

from step import Step
from support import codes, convert


def titles(names, *options, header=b"", system=""):
    step = Step(name="HEADER", system=system)
    for i in range(len(names)):
        step.part(f"NAME{i}_")
    data = str(step).encode().replace(b"'HEADER'", b"'" + header + b"'")
    for i, name in enumerate(names):
        data = data.replace(b"NAME%d_" % i, name)
    output = convert(*options, data=data)
    return [entry["title"] for entry in output["product_definitions"]], output


WORDS = {
    "gbk": "未知 底座 螺栓M6 装配体1 外壳-上盖 零件1 轴 电机支架 PCB板 T型槽 A面 USB接口 垫片 M3螺母",
    "big5": "除料-伸長2 零件1 底座 組合件 螺絲M3",
    "cp932": "端子 ブラケット 部品1 ねじM4 ｴｯｼﾞ-ﾌﾗﾝｼﾞ 上カバー Lid付 ﾌｨﾚｯﾄ2 ﾎﾞｽ 軸受",
    "cp1251": "Корпус гайка ВТУЛКА Деталь1 Вал Сборка БОЛТ Шайба_8 КорпусНижний КрышкаВерх ОСЬ Винт_M3 ГайкаМ8",
    "cp1252": "Gehäuse Größe Cône café Ø12 45° µm Übergang não Maße owner’s ÉCROU Extrusão Dämpfer-Öl ±0.1 m² "
              "cœur Bââârd ÄÖÜ-Träger Œil œuvre nœud MANŒUVRE FIXAÇÃO peças Füße Säädin PÄÄ KÄÄNTÖ Ø8×20 ½in °C "
              "Šroub Žlab l’écrou “lid” ÖLFILTER créée Dækplade FØRING Año Nº3 Brand® Brand™ A–B Kühlkörper Överdel",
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


@pytest.mark.parametrize("page", WORDS)
def test_each_word_under_an_exporter_that_marks_chinese_files(page):
    words = WORDS[page].split()
    assert [titles([word.encode(page)], system="SolidWorks 2012")[0][0] for word in words] == words


DOUBTFUL = b"\xc8\xe7"  # Èç, Из, or 如


@pytest.mark.parametrize("other, page", [(b"\\X2\\041A043E\\X0\\", "cp1251"), ("Корпус".encode(), "cp1251"),
                                         (b"\\X2\\5E955EA7\\X0\\", "gbk"), ("底座".encode(), "gbk")])
def test_the_rest_of_the_file_settles_a_doubt(other, page):
    assert titles([DOUBTFUL, other])[0][0] == DOUBTFUL.decode(page)
    assert titles([DOUBTFUL], header=other)[0][0] == DOUBTFUL.decode(page)


def test_the_exporter_settles_a_doubt():
    """SolidWorks in Chinese writes words of its own that give the page away, and here there are none."""
    assert titles([DOUBTFUL])[0] == ["如"]
    assert titles([DOUBTFUL], system="SolidWorks 2020")[0] == ["Из"]


def test_a_clue_does_not_outweigh_clear_bytes():
    assert titles(["Gehäuse".encode("cp1252"), b"\\X2\\5E955EA7\\X0\\"])[0] == ["Gehäuse", "底座"]
    assert titles(["电机支架".encode("gbk"), b"Tr\\X\\E4ger"])[0] == ["电机支架", "Träger"]


@pytest.mark.parametrize("other", [b"plain", b"\\X2\\96F64EF6\\X0\\", b"\\X2\\0414\\X0\\", b"\\X2\\30D6\\X0\\"])
def test_a_lone_accent_or_sign_is_western_whatever_else_is_in_the_file(other):
    for name in ["Vis à bois", "Roue à aubes", "1 à 5", "Å", "Ø Ø", "Maß", "Ø10", "±0,1", "Ø6×20"]:
        assert titles([name.encode("cp1252"), other])[0][0] == name


def test_a_short_word_among_cyrillic_ones():
    for name in ["Винт с гайкой", "Болт М8", "Вал в сборе"]:
        assert titles([name.encode("cp1251")])[0] == [name]
