"""Languages, as users and their files write them: `de`, `deu`, `zh_TW`, `sin_Sinh` or `German`."""

from functools import cache, lru_cache

import langcodes
from babel import Locale, UnknownLocaleError

from translation.common.errors import UserError

MAX_TAG_LENGTH = 20
_RIGHT_TO_LEFT_SCRIPTS = frozenset(
    ["Adlm", "Arab", "Aran", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa", "Yezi"]
)
_OTHER_NAMES = {"singlish": "si-Latn", "sinlish": "si-Latn", "sinhalese": "si", "farsi": "fa"}


@cache
def _tags_by_name() -> dict[str, str]:
    return {name.casefold(): tag for tag, name in Locale("en").languages.items()} | _OTHER_NAMES


@lru_cache(maxsize=1024)
def _language(text: str) -> langcodes.Language | None:
    text = text.strip()
    for candidate in (text, _tags_by_name().get(text.casefold(), "")):
        if 0 < len(candidate) <= MAX_TAG_LENGTH and langcodes.tag_is_valid(candidate):
            language = langcodes.get(candidate).prefer_macrolanguage()
            if language.language:
                return language
    return None


def language_tag(text: str) -> str:
    """The shortest BCP 47 tag, fit for HTML's `lang`, or "" if the text names no language."""
    language = _language(text)
    return language.simplify_script().to_tag() if language else ""


def checked_language(text: str) -> str:
    """As `language_tag`, for what a user typed."""
    if tag := language_tag(text):
        return tag
    raise UserError(f'"{text[:60]}" is not a known language. Give a code such as de, zh-TW or si-Latn.')


def base_language(text: str) -> str:
    """`zh` for `zh-TW`."""
    return language_tag(text).partition("-")[0]


def language_name(text: str) -> str:
    """In English, such as "Chinese (Taiwan)". A language with no known name reads as it was given."""
    language, english = _language(text), Locale("en")
    if language is None or language.language not in english.languages:
        return text
    if language_tag(text) == "si-Latn":
        return "Singlish"
    name: str = english.languages[language.language]
    script = english.scripts.get(language.simplify_script().script or "")
    details = ", ".join(filter(None, [script, english.territories.get(language.territory or "")]))
    return f"{name} ({details})" if details else name


def common_language_names() -> list[str]:
    """Of those with a two-letter code, for a form to suggest."""
    return sorted({"Singlish", *(name for tag, name in Locale("en").languages.items() if len(tag) == 2)})


def own_name(text: str) -> str:
    """What the language calls itself, such as "Deutsch"."""
    try:
        return Locale.parse(base_language(text)).language_name or language_name(text)
    except (UnknownLocaleError, ValueError):
        return language_name(text)


def three_letter_code(text: str) -> str:
    """As in ISO 639-3 and Appraise, or `und` for an unknown language."""
    language = _language(text)
    try:
        return language.to_alpha3() if language else "und"
    except LookupError:
        return "und"


@lru_cache(maxsize=1024)
def language_script(text: str) -> str:
    """The ISO 15924 code of the script that the tag names or implies, or "" for an unknown language."""
    language = _language(text)
    return (language.maximize().script or "") if language else ""


def text_direction(text: str) -> str:
    """For HTML's `dir`: `ltr`, `rtl`, or `auto` for an unknown language."""
    if not (script := language_script(text)):
        return "auto"
    return "rtl" if script in _RIGHT_TO_LEFT_SCRIPTS else "ltr"
