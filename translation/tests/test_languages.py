import pytest

from translation.common.languages import text_language

ARABIC = "WhatsApp لا يعمل اليوم."


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        *[(code, ARABIC, ("ar", "rtl")) for code in ("ar", "ara", "AR", "Arabic")],
        ("ar_EG", "WhatsApp", ("ar-EG", "rtl")),
        ("heb", "", ("he", "rtl")),
        ("urd_Arab", "", ("ur", "rtl")),
        ("ckb", "", ("ckb", "rtl")),
        ("ar-Latn", "marhaban", ("ar-Latn", "ltr")),
        ("jpn", "家に帰る。", ("ja", "ltr")),
        ("si-Latn", "mama yanawa", ("si-Latn", "ltr")),
        ("si-Latn", "bus එකේ යනවා", ("si", "ltr")),
        *[(code, ARABIC, ("", "rtl")) for code in ("en", "", "und", '"><')],
        ("en", "سلام is how they greet one another.", ("en", "ltr")),
    ],
)
def test_language_and_direction_come_from_the_corpus(code, text, expected):
    assert text_language(code, text) == expected
