"""Sheets with a column for each system, rater or sentence, as forms and hand-made class sheets have them."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from evaluation.files.imports.layouts.columns import (
    NO_VALUE,
    SCALE_IN_HEADER,
    SCORE_SUFFIX,
    USUAL_CRITERIA,
    Known,
    parse_score,
)
from translation.common.import_result import listed
from translation.common.tabular import ColumnMapping, FileError, Role, Row, Table, header_key, quote
from translation.common.tabular.contents import most
from translation.common.tabular.roles import UNUSED
from translation.files.imports.guessing import system_in_header, text_columns

_ANSWERS = ("score", "spans", "rank")
_WORD = r"(?<![^\W_])(?:{})(?![^\W_])"
_RATERS = "rater|annotator|judge|evaluator|reviewer|student|assessor|bewerter"
_RATER = re.compile(_WORD.format(rf"(?i:{_RATERS}|r)[ _#-]*\d+|(?i:{_RATERS})[ _-][A-Z]"))
_SYSTEM = re.compile(_WORD.format(r"(?i:system|model|translation|mt|sys)[ _-]?(?:\d+|[A-Z])"))
_SENTENCE = re.compile(
    r"^(\d+)[.):]|" + _WORD.format(r"(?:sentence|segment|item|question|satz|q|s)[ _#.-]*(\d+)"), re.I
)
_BRACKETS = re.compile(r"\[([^\[\]]+)\]\s*$")
_FILLER = re.compile(_WORD.format("scores?|ratings?|marks?|by|of|for"), re.IGNORECASE)
_SUMMARY = re.compile(
    _WORD.format("avg|average|mean|median|total|sum|std|sd|z|diff|min|max|norm\\w*"), re.IGNORECASE
)
_NOTE = re.compile(_WORD.format("notes?|comments?|remarks?"), re.IGNORECASE)
_ADJECTIVES = {"adequate": "adequacy", "fluent": "fluency"}


@dataclass
class _Parts:
    """What one header of scores says."""

    position: int
    rest: str
    has_scale: bool
    system: str = ""
    rater: str = ""
    criterion: str = ""
    id: str = ""

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.search(self.rest):
            self.rest = f"{self.rest[: found.start()]} {self.rest[found.end() :]}".strip()
        return found

    def take_name(self, names: Iterable[str]) -> str:
        for name in sorted(names, key=len, reverse=True):
            flags = re.IGNORECASE if len(name) > 1 else re.NOFLAG  # the system A is not the word "a"
            if name.casefold() in self.rest.casefold() and self.take(
                re.compile(_WORD.format(re.escape(name)), flags)
            ):
                return name
        return ""

    @property
    def label(self) -> str:
        return " ".join(_FILLER.sub("", self.rest).strip(" _-–:.,/()[]").split())


def score_like(mapping: ColumnMapping) -> list[int]:
    """The unused columns that hold scores."""

    def holds_scores(position: int) -> bool:
        cells = [cell for cell in mapping.cells(position) if cell.lower() not in NO_VALUE]
        return most(cells, lambda cell: (score := parse_score(cell)) is not None and abs(score) <= 1000, 0.5)

    return [position for position in mapping.unused() if mapping.headers[position] and holds_scores(position)]


def guess_wide(mapping: ColumnMapping, known: Known, is_form: bool) -> None:
    """In a form's export a row is a rater's, and may hold every sentence."""
    named = [n for n in mapping.positions("score") if n not in mapping.chosen]
    outputs = {system_in_header(mapping.headers[n]): n for n in text_columns(mapping)}
    if Role("output") in mapping.roles:  # then the other texts are no outputs
        outputs = {}
    by_sentence = not mapping.positions("id", "source", "sinhala", "ticket")
    # Microsoft Forms numbers its responses under the header ID.
    may_name_sentence = by_sentence or "completiontime" in map(header_key, mapping.headers)
    columns = [
        _parse(mapping, position, known, outputs, may_name_sentence)
        for position in sorted(named + score_like(mapping))
        if position in named or not _SUMMARY.search(mapping.headers[position][:40])
    ]
    _explain_repeats(mapping, columns, outputs, by_sentence, is_form)
    wide = [each for each in columns if (each.system or each.rater or each.id) and _is_score(each, named)]
    for each in columns if wide else ():
        if each in wide:
            criterion = each.criterion or (each.label if each.has_scale and not each.id else "")
            mapping.guess(
                each.position, Role("score", each.system, each.rater, criterion[:60], each.id[:200])
            )
        elif _SUMMARY.search(each.rest) or each.criterion in {other.criterion for other in wide}:
            mapping.guess(each.position, UNUSED)  # the mean of the others, most likely
    roles = [mapping.roles[position] for position in mapping.positions(*_ANSWERS)]
    for system in {role.system for role in roles} - {
        role.system for role in mapping.roles if role.name == "output"
    }:
        if system in outputs and mapping.roles[outputs[system]] == UNUSED:
            mapping.guess(outputs[system], Role("output", system=system))
    if wide:
        _guess_notes(mapping, roles)
        keys = " and ".join(
            "sentence" if key == "id" else key
            for key in ("system", "rater", "id")
            if any(getattr(each, key) for each in wide)
        )
        mapping.grid.notices.append(f"The headers of the scores were read as naming their {keys}.")


def _is_score(parts: _Parts, named: list[int]) -> bool:
    """ "Google BLEU" names a system, but holds no rater's scores."""
    return bool(parts.position in named or parts.criterion or parts.has_scale or parts.id or not parts.label)


def _parse(
    mapping: ColumnMapping, position: int, known: Known, outputs: Iterable[str], may_name_sentence: bool
) -> _Parts:
    header = " ".join(
        re.sub(r"^(?i:(adequacy|fluency))(?=[A-Z\d])", r"\1 ", mapping.headers[position]).split()
    )
    parts = _Parts(position, header, has_scale=False)
    parts.has_scale = bool(parts.take(SCALE_IN_HEADER))
    name = parts.take_name([*USUAL_CRITERIA, *known.criteria, *_ADJECTIVES])
    parts.criterion = _ADJECTIVES.get(name, name)
    if not mapping.positions("rater"):
        parts.rater = found[0] if (found := parts.take(_RATER)) else parts.take_name(known.raters)
    if not mapping.positions("system"):
        labelled = found[0] if (found := _SYSTEM.search(parts.rest)) else ""
        parts.system = parts.take_name({*outputs, *known.systems}) or parts.take_name(
            [labelled] if labelled else []
        )
    if may_name_sentence:
        if not parts.system and not mapping.positions("system") and (found := parts.take(_BRACKETS)):
            parts.system = found[1].strip()
        if found := parts.take(_SENTENCE):
            parts.id = found[1] or found[2]
    return parts


def _explain_repeats(
    mapping: ColumnMapping, columns: list[_Parts], outputs: dict[str, int], by_sentence: bool, is_form: bool
) -> None:
    """Where several columns score the same thing, their headers tell them apart, or their order."""
    groups: dict[tuple[str, ...], list[_Parts]] = {}
    for each in columns:
        if (each.criterion or (by_sentence and is_form)) and not _SUMMARY.search(each.rest[:20]):
            groups.setdefault((each.system, each.rater, each.criterion, each.id), []).append(each)
    for group in (group for group in groups.values() if len(group) > 1):
        labels = [each.label for each in group]
        are_distinct = len(set(labels)) == len(labels) and all(labels)
        for number, each in enumerate(group, 1):
            left = [name for name, position in outputs.items() if position < each.position]
            if by_sentence and is_form and not each.id:
                each.id = each.label if are_distinct else str(number)
            elif len(set(labels)) == 1 and len(outputs) == len(group) and len(left) == number:
                each.system = left[-1]
            elif are_distinct and (key := _missing_key(mapping, each)):
                setattr(each, key, each.label)
            elif are_distinct:
                role = Role("score", criterion=each.criterion, rater=each.label)
                raise FileError(
                    f"In {mapping.grid.source.name}, {listed(labels)} each have a column of "
                    f"{each.criterion}. "
                    f"Say whether they are raters or systems ({mapping.option(each.position, role)})."
                )


def _missing_key(mapping: ColumnMapping, parts: _Parts) -> str:
    has_rater = bool(parts.rater or mapping.positions("rater"))
    has_system = bool(parts.system or mapping.positions("system", "output"))
    if has_rater == has_system:
        return ""
    return "system" if has_rater else "rater"


def _guess_notes(mapping: ColumnMapping, answers: list[Role]) -> None:
    for position in [*mapping.unused(), *mapping.positions("notes")]:
        parts = _Parts(position, mapping.headers[position], has_scale=False)
        if parts.take(_NOTE):
            keys = {
                key: parts.take_name({getattr(role, key) for role in answers} - {""})
                for key in ("system", "rater", "id")
            }
            if any(keys.values()) and Role("notes", **keys) not in mapping.roles:
                mapping.guess(position, Role("notes", **keys))


def unpivot(table: Table) -> None:
    """Give each system, rater and sentence that the columns name a row of its own."""
    columns = list(table.mapping.in_order())
    owners = list(dict.fromkeys(_owner(role) for _, role in columns if role.name in _ANSWERS))
    _check_owners(table, owners)
    scored = {owner.system for owner in owners}
    owners += [
        _owner(role)
        for _, role in columns
        if role.name == "output" and role.system and role.system not in scored
    ]
    views = []
    for owner in owners or [Role()]:
        positions: dict[str, list[int]] = {}
        for position, role in sorted(columns, key=lambda column: bool(column[1].qualifiers)):
            own = _owner(role)
            fits = (
                own == owner if role.name in _ANSWERS else own.qualifiers.items() <= owner.qualifiers.items()
            )
            name = header_key(role.criterion) + SCORE_SUFFIX if role.criterion else role.name
            if fits:
                positions[name] = [position] if role.qualifiers else [*positions.get(name, ()), position]
        answers = [position for position, role in columns if role.name in _ANSWERS and _owner(role) == owner]
        views.append((owner, positions, answers))
    rows = []
    for row in table:
        for owner, positions, answers in views:
            given = {**row.given, **owner.qualifiers} if row.given or any(owner) else row.given
            # Where raters have columns, an empty cell says that the item was not theirs, not that it is open.
            if (
                (owner.rater or owner.id or not answers)
                and any(owner)
                and not any(row.cells[n] for n in answers)
            ):
                given = {**given, "texts only": "yes"}
            rows.append(Row(row.number, row.cells, positions, given))
    table.rows = rows


def _owner(role: Role) -> Role:
    return Role(system=role.system, rater=role.rater, id=role.id)


def _check_owners(table: Table, owners: list[Role]) -> None:
    mapping = table.mapping
    named = Counter(key for owner in owners for key in owner.qualifiers)
    for key in (key for key in named if named[key] < len(owners) and not table.has(key)):
        position = next(n for n in mapping.positions(*_ANSWERS) if not getattr(mapping.roles[n], key))
        raise FileError(
            f"Some columns of {table.name} name their {key}, but {quote(mapping.label(position))} does not. "
            f"Name it ({mapping.option(position, mapping.roles[position]._replace(**{key: 'NAME'}))})."
        )
