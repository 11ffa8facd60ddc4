import unicodedata

import pytest

from gsreg.course.data import read_upload

WESTERN = ["José Müller", "Søren", "GARCÍA", "Straße", "L'Haÿ-les-Roses", "Ávila"]
GREEK = ["Γιώργος", "Άννα", "ΘΕΣΣΑΛΟΝΙΚΗ", "ΠΑΠΑΔΟΠΟΥΛΟΣ", "Αγ. Νικόλαος", "Ηράκλειο"]


def table(names):
    return "name,x\n" + "".join(f"{name},{i}.5\n" for i, name in enumerate(names))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_help(encoding):
    frame = read_upload("a.csv", table(WESTERN + GREEK).encode(encoding))
    assert frame["name"].tolist() == WESTERN + GREEK
    assert frame["x"].iloc[-1] == 11.5


@pytest.mark.parametrize(
    ("names", "encoding"),
    [(WESTERN, "cp1252"), (WESTERN, "mac_roman"), (GREEK, "cp1253"), (GREEK, "iso8859_7")]
    + [([name], "cp1252") for name in [*WESTERN, "price in €", "m²"]]
    + [([name], "cp1253") for name in GREEK],
)
def test_a_code_page_is_recognised_and_reported(names, encoding):
    with pytest.warns(UserWarning, match=f"read as {encoding}, so line 2"):
        frame = read_upload("a.csv", table(names).encode(encoding))
    assert frame["name"].tolist() == names
    assert encoding in frame.attrs["notes"][0]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Иван Петров", "Москва", "Новосибирск", "Ольга"], "cp1251"),
        (["東京都", "大阪府", "さくら"], "shift_jis"),
        (["Łódź", "Wrocław", "Gdańsk", "Białystok"], "cp1250"),
        (GREEK, "cp737"),
    ],
)
def test_other_code_pages_must_be_named(names, encoding):
    content = table(names).encode(encoding)
    with pytest.raises(ValueError, match="line 2, encoding="):
        read_upload("a.csv", content)
    assert read_upload("a.csv", content, encoding=encoding)["name"].tolist() == names


def test_one_foreign_byte_does_not_turn_utf8_into_a_code_page():
    with pytest.raises(ValueError, match="Line 8 has the byte 0xEB.*encoding="):
        read_upload("a.csv", table(WESTERN).encode() + b"Zo\xeb,1\n")


def test_text_that_looks_the_same_is_the_same():
    names = [unicodedata.normalize("NFD", "São José"), "São\xa0José", "\u200bSão José\0\0"]
    assert set(read_upload("a.csv", table(names).encode())["name"]) == {"São José"}


def test_an_unknown_encoding_is_named():
    with pytest.raises(ValueError, match="encoding='greeklish' is unknown"):
        read_upload("a.csv", b"x\n1\n", encoding="greeklish")
