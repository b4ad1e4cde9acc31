"""Choosing the sides of a file that states its languages, as TMX, gettext and WMT's XML do."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from translation.common.language_tags import base_language, language_script, language_tag
from translation.common.tabular.faults import FileError
from translation.common.tabular.grid import Fields, Grid, grid_of_fields
from translation.common.tabular.source import Source


class Unit(NamedTuple):
    id: str
    texts: dict[str, list[str]]  # by language
    source_language: str


def written_tag(text: str) -> str:
    return language_tag(text) or text.lower()


def _base(tag: str) -> str:
    return base_language(tag) or tag


def _written_form(tag: str) -> tuple[str, str]:
    return _base(tag), language_script(tag)


def matching_tags(wanted: str, tags: Sequence[str]) -> list[str]:
    """The closest: the same tag; or the same language in the same script; or in any, if none is implied."""
    wanted = written_tag(wanted)
    return (
        [tag for tag in tags if tag == wanted]
        or [tag for tag in tags if _written_form(tag) == _written_form(wanted)]
        or [tag for tag in tags if _base(tag) == _base(wanted) and wanted in (_base(tag), "si-Latn")]
    )


def chosen_tags(file_name: str, wanted: str, tags: Sequence[str], side: str) -> list[str]:
    if found := matching_tags(wanted, tags):
        return found
    raise FileError(
        f"{file_name} has no text in {wanted} for the {side}. It has {', '.join(tags)}. "
        f"Name one of those (--{side}-language)."
    )


def target_tags(file_name: str, wanted: str, tags: Sequence[str]) -> list[str]:
    """Of one language. British and American references may be mixed; zh-CN and zh-TW may not."""
    if wanted and tags:
        tags = chosen_tags(file_name, wanted, tags, "target")
    elif english := [tag for tag in tags if _base(tag) == "en"]:
        tags = english
    if len(tags) > 1 and _base(tags[0]) != "en":
        raise several_targets(file_name, tags)
    return list(tags)


def several_targets(file_name: str, tags: Sequence[str]) -> FileError:
    listed = ", ".join(sorted(tags))
    return FileError(f"{file_name} has several target languages: {listed}. Name one (--target-language).")


def short_tag(tag: str, others: Sequence[str] = ()) -> str:
    """`zh` for `zh-CN`, unless the region or the script tells it from another."""
    is_alone = [_base(other) for other in others].count(_base(tag)) <= 1
    return _base(tag) if is_alone and _written_form(tag) == _written_form(_base(tag)) else tag


def _source_tags(source: Source, units: Sequence[Unit], tags: list[str]) -> list[str]:
    """Unless the user says otherwise, Sinhala is the source of English."""
    wanted, target = source.languages
    if wanted:
        return chosen_tags(source.name, wanted, tags, "source")
    if target:
        tags = [tag for tag in tags if tag not in matching_tags(target, tags)] or tags
    sinhala = [tag for tag in tags if _base(tag) == "si"]
    if singlish := [tag for tag in sinhala if language_script(tag) == "Latn"]:
        return singlish
    if sinhala and "en" in map(_base, [*tags, target]):
        return sinhala
    for declared, _ in Counter(unit.source_language for unit in units).most_common():
        if found := matching_tags(declared, tags):
            return found
    return tags[:1]


def grid_of_units(source: Source, format_name: str, units: Sequence[Unit]) -> Grid:
    tags = list(dict.fromkeys(tag for unit in units for tag in unit.texts))
    if not tags:
        raise FileError(f"{source.name} is empty.")
    sources = _source_tags(source, units, tags)
    others = [tag for tag in tags if tag not in sources]
    akin = [tag for tag in others if _base(tag) == _base(sources[0])]
    in_script = [tag for tag in akin if _base(tag) == "si" and language_script(tag) == "Sinh"]
    candidates = [tag for tag in others if tag not in in_script]
    if not source.languages[1]:
        candidates = [tag for tag in candidates if tag not in akin] or candidates
    targets = target_tags(source.name, source.languages[1], candidates)
    # A unit may tag its source en where the others have en-US.
    sources += [t for t in akin if t not in targets and _written_form(t) == _written_form(sources[0])]
    has_ids = all(unit.id for unit in units) and len({unit.id for unit in units}) == len(units)

    def texts(unit: Unit, chosen: Sequence[str]) -> list[str]:
        return [text for tag in chosen for text in unit.texts.get(tag, ())]

    rows: list[Fields] = []
    for unit in units:
        if own := texts(unit, sources + in_script):
            rows.append({"id": unit.id} if has_ids else {})
            rows[-1] |= {"source": own[0], "reference": texts(unit, targets)}
            if sinhala := texts(unit, in_script):
                rows[-1]["sinhala"] = sinhala[0]
    grid = grid_of_fields(source, format_name, rows)
    grid.languages = short_tag(sources[0], tags), short_tag(targets[0], tags) if targets else ""
    if len(rows) < len(units):
        grid.notices.append(f"Units with no text in {sources[0]} were skipped: {len(units) - len(rows):,}.")
    if unread := [tag for tag in tags if tag not in (*sources, *in_script, *targets)]:
        grid.notices.append(f"Not read: {', '.join(unread)}. You can name a language (--target-language).")
    return grid
