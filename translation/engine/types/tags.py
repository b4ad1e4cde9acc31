"""The tags that the grammar reads, from `data/tags.tsv`, and the names that an irregular form may have."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from translation.engine.types.words import Case, Form


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    group: str
    parts_of_speech: tuple[str, ...]  # those on which the grammar looks for it; none means any
    meaning: str


def _read_tags() -> dict[str, Tag]:
    table = Path(__file__).parent.parent / "data" / "tags.tsv"
    rows = (line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()[1:])
    return {name: Tag(name, group, tuple(parts.split()), meaning) for name, group, parts, meaning in rows}


TAGS = _read_tags()
TOPIC_MARK = "#"  # a lexeme with the tag #song answers to the cue "song", whatever its English is
# In a sense's braces these names are options, so only a lexeme takes them as tags.
SENSE_TAGS = frozenset(TAGS) - {"plural", "bare", "locative"}
FORM_NAMES = (
    "plural",
    "oblique",
    "indefinite",
    "question",
    "also",
    *(case.value for case in Case),
    *(form.value for form in Form if form),
)


def nearest(name: str, known: Collection[str]) -> str:
    """A sentence that suggests the likeliest of the known names, or "" if none is like it."""
    return "".join(f' Did you mean "{match}"?' for match in get_close_matches(name, known, n=1))


def tag_problems(tags: Iterable[str], of_sense: bool = False) -> list[str]:
    """A message for each tag that the grammar does not know."""
    known, kind = (SENSE_TAGS, "a tag of a sense") if of_sense else (frozenset(TAGS), "a tag")
    unknown = (tag for tag in tags if tag not in known and (of_sense or not tag.startswith(TOPIC_MARK)))
    return [f'"{tag}" is not {kind}.{nearest(tag, known)}' for tag in unknown]


def form_problems(names: Iterable[str]) -> list[str]:
    """A message for each name of an irregular form, such as a key of `parse_forms`, that is not known."""
    return [
        f'"{name}" is not the name of a form.{nearest(name, FORM_NAMES)}'
        for name in names
        if name not in FORM_NAMES
    ]
