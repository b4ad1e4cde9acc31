import pytest

from translation.common import language_tags, tokenizers
from translation.common.errors import UserError


@pytest.mark.parametrize(
    ("written", "tag", "name", "code", "direction"),
    [
        ("deu", "de", "German", "deu", "ltr"),
        (" German ", "de", "German", "deu", "ltr"),
        ("zh_tw", "zh-TW", "Chinese (Taiwan)", "zho", "ltr"),
        ("sin_Sinh", "si", "Sinhala", "sin", "ltr"),
        ("si-latn", "si-Latn", "Singlish", "sin", "ltr"),
        ("arb_Arab", "ar", "Arabic", "ara", "rtl"),
        ("dv", "dv", "Divehi", "div", "rtl"),
        ("ur-Latn", "ur-Latn", "Urdu (Latin)", "urd", "ltr"),
        ("no such", "", "no such", "und", "auto"),
        ("", "", "", "und", "auto"),
    ],
)
def test_a_language_is_known_however_it_is_written(written, tag, name, code, direction):
    assert language_tags.language_tag(written) == tag
    assert language_tags.language_name(written) == name
    assert language_tags.three_letter_code(written) == code
    assert language_tags.text_direction(written) == direction


def test_an_unknown_language_is_refused():
    with pytest.raises(UserError, match="not a known language"):
        language_tags.checked_language("Elvish")


def test_the_tokenizer_follows_the_language_and_what_is_installed(monkeypatch):
    monkeypatch.setattr(tokenizers, "find_spec", lambda name: None)
    assert [tokenizers.tokenizer_for(tag) for tag in ("zho", "de", "ja", "")] == ["zh", "13a", "char", "13a"]
    assert "sacrebleu[ko]" in tokenizers.missing_extra("ko-mecab")
    monkeypatch.setattr(tokenizers, "find_spec", lambda name: name)
    assert tokenizers.tokenizer_for("ja-JP") == "ja-mecab"
