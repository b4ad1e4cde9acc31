"""What a column is, and the user's way of saying so: `--column Adequacy_R1=score,rater=R1`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from translation.common.tabular.faults import FileError, quote

KEYS = ("system", "rater", "criterion", "id")
_KEY = rf",\s*({'|'.join(KEYS)})\s*="
_CHOICE = re.compile(rf"(.*?)=\s*([\w -]+?)\s*({_KEY}.*)?", re.DOTALL)


class Role(NamedTuple):
    """A documented column name, and whose or what its cells are where the rows do not say."""

    name: str = ""
    system: str = ""
    rater: str = ""
    criterion: str = ""
    id: str = ""

    @property
    def qualifiers(self) -> dict[str, str]:
        return {key: value for key, value in zip(KEYS, self[1:], strict=True) if value}

    def __str__(self) -> str:
        return ",".join([self.name, *(f"{key}={value}" for key, value in self.qualifiers.items())])


UNUSED = Role()  # as far as the guess goes; an import may still ask about it
IGNORED = Role("ignore")  # the user's word that the column does not matter

Choice = tuple[str | int, Role]  # a header or a typed number, or a position from 0


def parse_choices(texts: Iterable[str] | None) -> tuple[Choice, ...]:
    return tuple(map(_parse_choice, texts or ()))


def _parse_choice(text: str) -> Choice:
    match = _CHOICE.fullmatch(text)
    if match is None or re.search(r"=[\w ]+,\s*\w+$", match[1]):
        raise FileError(
            f"--column {quote(text)} is not HEADER=ROLE[,KEY=VALUE...]. The keys are {', '.join(KEYS)}."
        )
    parts = re.split(_KEY, match[3] or "")
    qualifiers = dict(zip(parts[1::2], map(str.strip, parts[2::2]), strict=True))
    return match[1].strip(), Role(match[2], **qualifiers)
