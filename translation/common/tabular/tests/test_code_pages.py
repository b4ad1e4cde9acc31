import pytest

from translation.common.tabular import FileError, read_table
from translation.common.tabular.tests.samples import COLUMNS, read, source

RUSSIAN = (
    "Вчера мы ходили в магазин и купили хлеб, молоко и немного сыра для завтрака. "
    "Потом вся семья долго гуляла по старому парку около реки и говорила о лете."
)


@pytest.mark.parametrize(
    "text", ["café", "It’s “naïve” – really…", "Það er þrjú", "£5 at 20°", "São João, ação"]
)
def test_western_text_is_read_with_a_notice(text):
    table = read_table(source(f"source\n{text}\n".encode("cp1252")), COLUMNS)
    assert table.rows[0]["source"] == text
    assert "cp1252" in table.notices[0]


def test_another_alphabet_is_recognised_from_a_few_sentences():
    assert read(f"source\n{RUSSIAN}\n".encode("cp1251")) == [["", RUSSIAN]]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("the café", "mac_roman"),
        ("the café", "cp850"),
        ("była", "cp1250"),
        ("čeština", "cp1250"),
        ("kırmızı", "cp1254"),
        ("Привет", "cp1251"),
        ("铃痕拔叮铃", "gbk"),
        ("쇱삘쉼 걜멕", "cp949"),
    ],
)
def test_a_short_file_in_another_code_page_asks_for_its_encoding(text, encoding):
    content = f"source\n{text}\n".encode(encoding)
    with pytest.raises(FileError, match=r"see line 2\), and its encoding is unclear"):
        read(content)
    assert read(content, encoding=encoding) == [["", text]]


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page():
    with pytest.raises(FileError, match="line 3 is not valid UTF-8"):
        read("source\nගෙදර\n".encode() + b"caf\xe9\n")


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_an_unknown_encoding_is_named(encoding):
    with pytest.raises(FileError, match=f'"{encoding}" is not a known encoding'):
        read("source\nx\n", encoding=encoding)
