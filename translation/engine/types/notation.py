"""The text notation for a lexeme's fields, shared by the fixtures, the admin and imports."""

import re
from collections.abc import Iterable, Mapping

from translation.common.errors import UserError
from translation.engine.types.lexicon import Lexeme, Sense
from translation.engine.types.tags import SENSE_TAGS, nearest

COUNTABILITIES = ("mass", "plural", "bare", "the")
GOVERNED_CASES = ("object", "dative", "ablative", "locative")
_OPTION_NAMES = ("stative", "forms", "cues", *GOVERNED_CASES)
_OPTIONS = re.compile(r"(.*?)\s*\{([^{}]*)\}", re.DOTALL)


class NotationError(UserError):
    """A field that cannot be read; the message names the cause."""


def parse_list(text: str) -> tuple[str, ...]:
    return tuple(part.strip() for part in text.split(",") if part.strip())


def _parse_pairs(text: str) -> dict[str, str]:
    pairs = (part.partition("=") for part in text.split(";") if part.strip())
    return {name.strip(): value.strip() for name, _, value in pairs}


def parse_forms(text: str) -> dict[str, tuple[str, ...]]:
    forms = {name: parse_list(value) for name, value in _parse_pairs(text).items()}
    for name, values in forms.items():
        if not values:
            raise NotationError(f'"{name}" has no form. Write it as name=form, such as plural=පැති.')
    return forms


def parse_prepositions(text: str) -> dict[str, str]:
    return _checked_prepositions(_parse_pairs(text))


def _checked_prepositions(pairs: dict[str, str]) -> dict[str, str]:
    for case, preposition in pairs.items():
        if case not in GOVERNED_CASES:
            raise NotationError(f'"{case}" is not known. The cases are {", ".join(GOVERNED_CASES)}.')
        if not preposition:
            raise NotationError(f'"{case}" has no preposition. Write {case}=to, or {case}=none.')
    return pairs


def format_prepositions(prepositions: Mapping[str, str]) -> str:
    return "; ".join(f"{case}={preposition}" for case, preposition in prepositions.items())


def _parse_sense(text: str) -> Sense:
    match = _OPTIONS.fullmatch(text) if text.endswith("}") else None
    if not match:
        return Sense(text)
    options = _parse_pairs(match[2])
    countabilities = [name for name in COUNTABILITIES if options.pop(name, None) is not None]
    if len(countabilities) > 1:
        raise NotationError(f'"{match[1]}" cannot be both {" and ".join(countabilities)}.')
    tags = frozenset(name for name, value in options.items() if name in SENSE_TAGS and not value)
    options = {name: value for name, value in options.items() if name not in tags}
    if unknown := [name for name in options if name not in _OPTION_NAMES]:
        hint = nearest(unknown[0], (*COUNTABILITIES, *_OPTION_NAMES, *SENSE_TAGS))
        raise NotationError(f'"{unknown[0]}" is not an option of a sense, nor a tag.{hint}')
    return Sense(
        english=match[1],
        tags=tags,
        countability="".join(countabilities),
        stative=options.pop("stative", None) is not None,
        forms=parse_list(options.pop("forms", "")),
        cues=tuple(options.pop("cues", "").split()),
        prepositions=_checked_prepositions(options),
    )


def parse_senses(text: str) -> tuple[Sense, ...]:
    senses = tuple(_parse_sense(part.strip()) for part in text.split("|") if part.strip())
    if not senses:
        raise NotationError("There is no English sense.")
    return senses


def _format_sense(sense: Sense) -> str:
    options = [
        sense.countability,
        "stative" if sense.stative else "",
        *sorted(sense.tags),
        format_prepositions(sense.prepositions),
        f"forms={','.join(sense.forms)}" if sense.forms else "",
        f"cues={' '.join(sense.cues)}" if sense.cues else "",
    ]
    text = "; ".join(filter(None, options))
    # Empty braces keep a sense that itself ends in a brace from being read as options.
    return f"{sense.english} {{{text}}}" if text or sense.english.endswith("}") else sense.english


def format_senses(senses: Iterable[Sense]) -> str:
    return " | ".join(map(_format_sense, senses))


def parse_lexeme(row: Mapping[str, str]) -> Lexeme:
    """A curated lexeme from one row of the lexicon table."""
    return Lexeme(
        sinhala=row["sinhala"],
        pos=row.get("pos", ""),
        senses=parse_senses(row["english"]),
        inflection=row.get("inflection", ""),
        animacy=row.get("animacy", ""),
        tags=frozenset(row.get("tags", "").split()),
        forms=parse_forms(row.get("forms", "")),
        spellings=parse_list(row.get("spellings", "")),
    )
