"""Which language is the source and which the target: from the user, the headers, or the script."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from translation.common.errors import UserError
from translation.common.language_tags import (
    MAX_TAG_LENGTH,
    base_language,
    language_name,
    language_tag,
    own_name,
)
from translation.common.tabular import ColumnMapping, FileError, Role, Table
from translation.common.tabular.bilingual import matching_tags, short_tag
from translation.common.tabular.contents import are_sentences, column_script, most
from translation.common.tabular.roles import UNUSED
from translation.common.tokenizers import missing_extra, tokenizer_for, usual_tokenizer
from translation.corpus.models import Corpus
from translation.files.imports.sentences import SentenceText

SIDES = ("source_language", "target_language")
_FILLER = re.compile(
    r"(?i)(?<![^\W_])(text|txt|sentences?|translation|source|src|target|tgt|reference|ref)(?![^\W_])"
)
_SHORT_CODE = re.compile(r"[a-z]{2}([-_][a-z]{2,4})?|[a-z]{3}[-_][a-z]{4}", re.IGNORECASE)
_LANGUAGE_OF_SCRIPT = {"SINHALA": "si", "CJK": "zh", "HIRAGANA": "ja", "HANGUL": "ko"}


def wanted_languages(corpus: Corpus | None, settings: Mapping[str, Any] | None = None) -> tuple[str, str]:
    """The user's, or else the corpus's. Sinhala to English says little: a corpus has it by default."""
    own = [getattr(corpus, side, "") for side in SIDES]
    if [base_language(language) for language in own] == ["si", "en"]:
        own = ["", ""]
    source, target = (language_tag((settings or {}).get(s) or o) for s, o in zip(SIDES, own, strict=True))
    return source, target


def header_language(header: str, wanted: Sequence[str] = ()) -> str:
    """Of "German", "text_de" or "news.de.txt". Three letters, being any word, must be a wanted one's code."""
    text = _FILLER.sub("", header[:80]).strip(" _-.:()[]")
    for name in (text, text.rpartition(".")[2], re.sub(r"\s*\(.*", "", text)):
        tag = language_tag(name)
        for language in filter(None, wanted):
            if name.casefold() == own_name(language).casefold():
                return language
        is_named = len(name) > 3 and not re.search("[-_]", name)
        if tag and (
            is_named or _SHORT_CODE.fullmatch(name) or base_language(tag) in map(base_language, wanted)
        ):
            return tag
    return ""


def _language_columns(mapping: ColumnMapping) -> dict[int, str]:
    tags = {}
    for position in mapping.positions("", "source", "sinhala", "reference", "id"):
        header = mapping.headers[position]
        if position not in mapping.chosen and (tag := header_language(header, mapping.grid.source.languages)):
            cells = mapping.cells(position)
            is_ambiguous = header.lower() in ("id", "no", "nr", "mt", "pe", "hr")
            are_words = most(cells, re.compile(r"[^\W\d]\D*").fullmatch) and len(set(cells)) * 2 > len(cells)
            if are_sentences(cells) or (are_words and not is_ambiguous):
                tags[position] = tag
    return tags


def guess_sides(mapping: ColumnMapping) -> None:
    """Among columns that are headed by a language. Unless the user says otherwise, Sinhala is the source."""
    wanted_source, wanted_target = mapping.grid.source.languages
    tags = _language_columns(mapping)

    def in_language(language: str, positions: Iterable[int]) -> list[int]:
        matching = matching_tags(language, list(tags.values()))
        return [position for position in positions if tags[position] in matching]

    def is_given(role: str) -> bool:
        return any(position not in tags for position in mapping.positions(role))

    targets = in_language(wanted_target, tags)
    others = [position for position in tags if position not in targets]
    sinhala = [position for position in others if base_language(tags[position]) == "si"]
    if base_language(wanted_source) in ("", "si") and sinhala:
        # Singlish and Sinhala have their roles by name already; si and si-Latn do not.
        sources = sinhala
        for position in (n for n in sinhala if mapping.roles[n] == UNUSED and not is_given("source")):
            mapping.guess(position, Role("source" if tags[position] == "si-Latn" else "sinhala"))
    else:
        sources = in_language(wanted_source, others) if wanted_source else others[: len(tags) == 2]
        sources = [] if is_given("source") else sources[:1]
        for position in sources:
            mapping.guess(position, Role("source"))
    others = [position for position in others if position not in sources]
    if len(tags) > 2 and not (sources or is_given("source")):
        raise FileError(
            f"{mapping.grid.source.name} has columns in {', '.join(tags.values())}. "
            "Name the source language (--source-language) and the target language (--target-language)."
        )
    if not wanted_target and not is_given("reference"):
        targets = in_language("en", others) or (others if len(others) == 1 else [])
    for position in others + targets if targets else ():
        if position in targets or position not in sinhala or mapping.roles[position].name != "sinhala":
            mapping.guess(position, Role("reference") if position in targets else UNUSED)
    source, target = (
        short_tag(tags[own[0]], list(tags.values())) if own else "" for own in (sources, targets)
    )
    if source or target:
        mapping.grid.languages = "" if sources == sinhala else source, target


def corpus_settings(
    table: Table, corpus: Corpus | None, given: Mapping[str, Any], sentences: Sequence[SentenceText]
) -> dict[str, Any]:
    """The fields to set. A new corpus takes the languages that its file states, or that its script shows."""
    settings = dict(given)
    for side in (side for side in SIDES if given.get(side)):
        tag = language_tag(given[side])
        if len(tag or given[side]) > MAX_TAG_LENGTH:
            raise UserError("A language is a short tag, such as en or si-Latn.")
        if not tag:
            table.notices.append(f'"{given[side]}" is not a known language. It is kept as a label.')
        elif not re.fullmatch(r"[a-z]{2,3}([-_]\w+)*", given[side], re.IGNORECASE):
            settings[side] = tag
    if corpus is None:
        texts = [each.source for each in sentences], [text for each in sentences for text in each.references]
        for side, stated, own in zip(SIDES, table.mapping.grid.languages, texts, strict=True):
            found = language_tag(stated) or _LANGUAGE_OF_SCRIPT.get(column_script(own), "")
            if found and not given.get(side):
                settings[side] = found
    before = corpus or Corpus()
    source, target = (settings.get(side, getattr(before, side)) for side in SIDES)
    if missing := missing_extra(given.get("tokenizer", "")):
        raise UserError(missing)
    is_new_target = corpus is None or "target_language" in given
    if (
        "tokenizer" not in given
        and is_new_target
        and before.tokenizer in ("13a", tokenizer_for(before.target_language))
    ):
        settings["tokenizer"] = tokenizer_for(target)
        if missing := missing_extra(usual_tokenizer(target)):
            table.notices.append(f"{missing} Without it, BLEU counts characters.")
    settings = {name: value for name, value in settings.items() if value != getattr(before, name)}
    if settings.keys() & {*SIDES, "tokenizer"}:
        table.notices.append(
            f"The corpus is {language_name(source)} to {language_name(target)}, and BLEU uses the "
            f"{settings.get('tokenizer', before.tokenizer)} tokenizer."
        )
    return settings
