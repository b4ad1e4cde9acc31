import pytest

from translation.engine.types.tokens import tokenize


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("oya enawada?!", "oya:latin enawada:latin ?!:punctuation"),
        ("10.30ta 1,000 50%", "10.30:number ta:latin 1,000:number 50%:number"),
        ("2026-12-21, 10:30.", "2026-12-21:number ,:punctuation 10:30:number .:punctuation"),
        ("https://example.org/a?b=1.", "https://example.org/a?b=1:other .:punctuation"),
        ("name@example.org", "name@example.org:other"),
        ("(mama) *", "(:punctuation mama:latin ):punctuation *:punctuation"),
        ("classට", "class:latin ට:sinhala"),
        ("ශ්‍රී t-shirt don't", "ශ්‍රී:sinhala t-shirt:latin don't:latin"),
        ("hari👩‍👩‍👧 :)", "hari:latin 👩‍👩‍👧:other :):other"),
        (" \u200b\u2063\n", ""),
    ],
)
def test_kinds(text, expected):
    assert " ".join(f"{token.text}:{token.kind}" for token in tokenize(text)) == expected


def test_spacing_is_recorded():
    assert [token.space_before for token in tokenize("5ta, enna")] == [True, False, False, True]
