"""Writes an English text with contractions ("don't") or without ("do not")."""

import re

_SUBJECTS = "I|we|you|he|she|it|they|who|there|that"
_IRREGULAR = {"will not": "won't", "cannot": "can't", "let us": "let's", "shall not": "shan't"}
_ENDINGS = {"am": "'m", "is": "'s", "are": "'re", "will": "'ll"}
_OPERATORS = "do|does|did|is|are|was|were|has|have|had|could|should|would"
_FULL_IRREGULAR = re.compile(r"\b(?:will not|cannot|shall not)\b|(?:^|(?<=[,.?!] ))let us\b", re.IGNORECASE)
_FULL_NEGATIVE = re.compile(rf"\b({_OPERATORS}) not\b", re.IGNORECASE)
_FULL_VERB = re.compile(rf"\b({_SUBJECTS}) ({'|'.join(_ENDINGS)}) (?=\w)", re.IGNORECASE)

_STEMS = {"wo": "will", "ca": "can", "sha": "shall"}
_VERBS = {"m": "am", "re": "are", "ll": "will", "ve": "have", "s": "is", "d": "would"}
_BEFORE_PARTICIPLE = {"s": "has", "d": "had"}
_PARTICIPLES = ("been", "got", "had", "come", "become", "better")
_SHORT_NEGATIVE = re.compile(
    rf"\b({_OPERATORS}|must|need|wo|ca|sha)n['’]t\b(?: (I|we|you|he|she|it|they|there)\b(\s*[?,.!]|$)?)?",
    re.IGNORECASE,
)
_SHORT_VERB = re.compile(
    rf"\b({_SUBJECTS}|what|where|here|how|let)['’]({'|'.join(_VERBS)})\b(?=(?: (\w+))?)", re.IGNORECASE
)


def with_contractions(text: str, contract: bool = True) -> str:
    """`contract=False` expands them instead. A tag such as "isn't it?" has no long form, and stays."""
    if not contract:
        return _SHORT_VERB.sub(_long_verb, _SHORT_NEGATIVE.sub(_long_negative, text))
    text = _FULL_IRREGULAR.sub(lambda match: _cased(_IRREGULAR[match[0].lower()], match[0]), text)
    text = _FULL_NEGATIVE.sub(r"\1n't", text)
    return _FULL_VERB.sub(lambda match: f"{match[1]}{_ENDINGS[match[2].lower()]} ", text)


def _cased(text: str, model: str) -> str:
    return text[0].upper() + text[1:] if model[0].isupper() else text


def _long_negative(match: re.Match[str]) -> str:
    stem, subject, tag_end = match.groups()
    if tag_end is not None:
        return match[0]
    operator = _cased(_STEMS.get(stem.lower(), stem), stem)
    if subject:  # "don't you know" is "do you not know"
        return f"{operator} {subject} not"
    return f"{operator}not" if operator.lower() == "can" else f"{operator} not"


def _long_verb(match: re.Match[str]) -> str:
    subject, ending, following = match[1], match[2].lower(), match[3]
    if subject.lower() == "let":
        return f"{subject} us"
    if following in _PARTICIPLES and ending in _BEFORE_PARTICIPLE:
        return f"{subject} {_BEFORE_PARTICIPLE[ending]}"
    return f"{subject} {_VERBS[ending]}"
