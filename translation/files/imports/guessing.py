"""Guessing from the cells which columns hold ids, sources, references and outputs."""

import re
from collections.abc import Collection, Mapping
from pathlib import PurePath

from translation.common.import_result import listed
from translation.common.tabular import ColumnMapping, FileError, Role, header_key, quote
from translation.common.tabular.contents import (
    are_ids,
    are_labels,
    are_sentences,
    column_script,
    is_english,
    most,
)
from translation.common.tabular.roles import UNUSED
from translation.files.imports.columns import LIKELY_NAMES
from translation.files.imports.sentences import SentenceText
from translation.files.imports.sides import guess_sides, header_language

_FILE_WORDS = {
    "source": {"src", "source", "sources", "input", "original"},
    "reference": {"ref", "refs", "reference", "references", "tgt", "trg", "target", "gold"},
    "output": {"hyp", "hyps", "hypothesis", "out", "output", "outputs", "sys", "system", "mt", "pred"},
}
_OUTPUT_WORD = re.compile(r"(?<![^\W_])(outputs?|translations?|hypothesis|hyp|mt)(?![^\W\d_])", re.IGNORECASE)
_NO_SYSTEM = re.compile(
    r"note|comment|remark|context|explan|descri|error|correct|edit|gloss|ref", re.IGNORECASE
)


def guess_likely_names(mapping: ColumnMapping, *names: str) -> None:
    for name in names:
        mapping.guess_by_name(name, *LIKELY_NAMES[name])


def prefer_sentences(mapping: ColumnMapping) -> None:
    """ "source" may say where a sentence came from, and "target" may name a language."""
    for name, stand_ins in (("source", mapping.positions("sinhala")), ("reference", [])):
        rivals = [position for position, role in mapping.rivals.items() if role.name == name]
        for position in set(mapping.positions(name)) - mapping.chosen:
            if header_key(mapping.headers[position]) not in ("source", "src", "target", "reference", "ref"):
                continue
            cells = mapping.cells(position)
            for other in (other for other in rivals + stand_ins if are_labels(cells, mapping.cells(other))):
                mapping.guess(position, UNUSED)
                if other in rivals:
                    mapping.guess(other, Role(name))
                mapping.grid.notices.append(
                    f"The column {quote(mapping.headers[position])} holds labels, such as "
                    f"{quote(cells[0])}, so "
                    f"{quote(mapping.headers[other])} is the {name}. You can say otherwise (--column)."
                )
                break


def prefer_sentence_ids(mapping: ColumnMapping, known: Collection[str] = ()) -> None:
    """Beside "sentence_id", a plain "id" may only number the rows."""
    rivals = [position for position, role in mapping.rivals.items() if role.name == "id"]
    for position in set(mapping.positions("id")) - mapping.chosen if rivals else ():
        plain, named = mapping.cells(position), mapping.cells(rivals[0])
        are_known = most(plain, known.__contains__, 1), most(named, known.__contains__, 1)
        numbers_rows = len(set(named)) < len(set(plain)) == len(plain)
        if are_known[1] > are_known[0] or (numbers_rows and are_known[0] == are_known[1]):
            mapping.guess(position, UNUSED)
            mapping.guess(rivals[0], Role("id"))


def text_columns(mapping: ColumnMapping) -> list[int]:
    """The unused ones that could be a system's outputs."""
    return [
        position
        for position in mapping.unused()
        if not _NO_SYSTEM.search(mapping.headers[position]) and are_sentences(mapping.cells(position))
    ]


def system_in_header(header: str) -> str:
    """Google, for "Google translation" or "outputs.Google"."""
    name = _OUTPUT_WORD.sub("", header).strip(" _-.:()[]")
    return name if len(name) > 1 or name.isalpha() else header


def name_columns(mapping: ColumnMapping, role: str) -> None:
    """A column of outputs or scores that names no system is called after its header, or its file."""
    positions = [position for position in mapping.positions(role) if not mapping.roles[position].system]
    labels = [mapping.headers[position] or f"column {position + 1}" for position in positions]
    names = [PurePath(label).stem if mapping.grid.lines else system_in_header(label) for label in labels]
    for position, name in zip(positions, names if len(set(names)) == len(names) else labels, strict=True):
        mapping.roles[position] = mapping.roles[position]._replace(system=name)


def guess_corpus(mapping: ColumnMapping) -> None:
    if mapping.grid.lines and mapping.has_header:
        _guess_by_file_name(mapping)
    else:
        for position in mapping.positions("output"):  # only on the user's word: it may be a reference
            mapping.guess(position, UNUSED)
    prefer_sentences(mapping)
    guess_likely_names(mapping, "source", "reference")
    if mapping.has_header:
        guess_sides(mapping)
    if mapping.grid.lines or not (mapping.has_header or mapping.chosen):
        _guess_without_headers(mapping)
    name_columns(mapping, "output")
    _refuse_labels(mapping)


def _guess_by_file_name(mapping: ColumnMapping) -> None:
    for position in mapping.unused():
        words = set(re.findall("[a-z]+", re.sub("(?<=ref)[A-Z]", "", mapping.headers[position]).lower()))
        if name := next((name for name, own in _FILE_WORDS.items() if words & own), ""):
            mapping.guess(position, Role(name))


def _guess_without_headers(mapping: ColumnMapping) -> None:
    grid = mapping.grid
    cells = {position: column for position in mapping.unused() if (column := mapping.cells(position))}
    if len(cells) > 1 and not grid.lines and are_ids(cells[min(cells)]):
        mapping.guess(min(cells), Role("id"))
        del cells[min(cells)]
    if not cells or (len(mapping.roles) == 1 and not grid.lines):
        return
    order, guessed = list(cells), {}
    if not mapping.positions("source"):
        source_language, target_language = grid.source.languages
        sinhala = [n for n in order if column_script(cells[n]) == "SINHALA" and target_language != "si"]
        singlish = [
            n
            for n in order
            if _is_singlish(cells[n], is_first=n == order[0]) and source_language in ("", "si", "si-Latn")
        ]
        english = [n for n in order if is_english(cells[n])]
        likely = singlish + sinhala if sinhala or english else []
        if source_language == "en":
            likely = english
        elif target_language == "en":
            likely += [n for n in order if n not in english]
        guessed[(likely + order)[0]] = "source"
        if sinhala and sinhala[0] not in guessed and singlish:
            guessed[sinhala[0]] = "sinhala"
    references = [position for position in order if position not in guessed]
    if not grid.lines and (
        len(references) > 1 or any(not are_sentences(cells[n]) and are_ids(cells[n]) for n in order)
    ):
        return
    if not grid.lines and (short := [n for n, row in mapping.body if len(row) <= order[-1]]):
        grid.notices.append(
            f"Rows with no separator were read as a sentence alone: {listed(list(map(str, short)))}."
        )
    for position in order:
        mapping.guess(position, Role(guessed.get(position, "reference")))
    _say_how_it_was_read(mapping)


def _is_singlish(cells: list[str], is_first: bool) -> bool:
    """A later column is likelier to be a translation, and needs more evidence."""
    words = re.findall("[a-z]+", " ".join(cells[:100]).lower())
    ends_like_sinhala = most(words, re.compile("([aeiu]|[aeiou][nkth]+)$").search, 0.5 if is_first else 0.8)
    return column_script(cells) == "LATIN" and ends_like_sinhala and not is_english(cells)


def _say_how_it_was_read(mapping: ColumnMapping) -> None:
    roles = [f"{mapping.label(position)} = {role}" for position, role in sorted(mapping.in_order())]
    mapping.grid.notices.append(
        f"With no header to go by, the columns were read as {listed(roles, 10)}. You can say "
        "otherwise (--column)."
    )


def _refuse_labels(mapping: ColumnMapping) -> None:
    for position in set(mapping.positions("source")) - mapping.chosen if mapping.has_header else ():
        cells = mapping.cells(position)
        if header_key(mapping.headers[position]) == "source" and len(set(cells)) < len(cells):
            for other in text_columns(mapping):
                if are_labels(cells, mapping.cells(other)):
                    raise FileError(
                        f'In {mapping.grid.source.name} the column "source" holds labels, such as '
                        f"{quote(cells[0])}, not sentences. Say which column does "
                        f"({mapping.option(other, 'source')})."
                    )
            if any(are_labels(cells, mapping.cells(other)) for other in mapping.positions("reference")):
                mapping.grid.notices.append(
                    f'The column "source" seems to hold labels, such as {quote(cells[0])}.'
                )


def guess_outputs(mapping: ColumnMapping, sentences: Mapping[str, SentenceText], target: str) -> None:
    """`sentences` and the `target` language are the corpus's."""
    sources = {text for each in sentences.values() for text in (each.source, each.sinhala)}
    grid = mapping.grid
    prefer_sentence_ids(mapping, sentences)
    guess_likely_names(mapping, "source", "output")
    if not grid.source.parts or len(mapping.positions("output")) == 1:
        guess_likely_names(mapping, "system")
    if grid.source.parts and not grid.lines and not mapping.positions("system"):
        mapping.guess_by_name("system", "file")
    for name, known in (("source", sources), ("id", sentences)):
        for position in mapping.unused():
            may_be_key = name == "source" or (position == 0 and not mapping.has_header)
            if (
                may_be_key
                and not mapping.positions(name)
                and most(mapping.cells(position), known.__contains__)
            ):
                mapping.guess(position, Role(name))
    if grid.lines and mapping.has_header:
        _guess_by_file_name(mapping)
        for position in mapping.unused():
            mapping.guess(position, Role("output"))
    elif not mapping.positions("output"):
        _guess_output_columns(
            mapping, target, {text for each in sentences.values() for text in each.references}
        )
    if len(mapping.positions("output")) > 1 and (mapping.chosen or grid.lines):
        name_columns(mapping, "output")


def _guess_output_columns(mapping: ColumnMapping, target: str, references: Collection[str]) -> None:
    texts = text_columns(mapping)
    if not mapping.has_header:
        if len(mapping.unused()) == 1 and mapping.positions("id", "source"):
            mapping.guess(mapping.unused()[0], Role("output"))
            _say_how_it_was_read(mapping)
        return
    languages = {
        n: header_language(mapping.headers[n], (target,)) for n in texts + mapping.positions("reference")
    }
    systems = [position for position in texts if not languages[position]]
    in_target = [position for position, language in languages.items() if language == target]
    if len(systems) > 1 or (systems and _OUTPUT_WORD.search(mapping.headers[systems[0]])):
        for position in systems:
            mapping.guess(position, Role("output"))
        name_columns(mapping, "output")
        names = [mapping.roles[position].system for position in systems]
        mapping.grid.notices.append(f"Each of these columns was read as a system: {listed(names, 10)}.")
    elif (
        len(in_target) == 1
        and not systems
        and not most(mapping.cells(in_target[0]), references.__contains__, 1)
    ):
        mapping.guess(in_target[0], Role("output"))
        mapping.grid.notices.append(
            f"The column {quote(mapping.headers[in_target[0]])} was read as the output."
        )
