"""The columns of a judgments file. One set serves every layout; the file's own header picks from it."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from evaluation.files import settings
from evaluation.models import Item
from translation.common.tabular import Column, Role, header_key, parse_number
from translation.common.tabular.ids import ID
from translation.common.tabular.roles import KEYS
from translation.files.imports.columns import DOCUMENT, DOMAIN, OUTPUT, REFERENCE, SINHALA, SOURCE, SYSTEM
from translation.service import CORRECTOR_SUFFIX

Scale = tuple[int, int]

KINDS = {
    "system": Item.Kind.SYSTEM,
    "tgt": Item.Kind.SYSTEM,
    "repeat": Item.Kind.REPEAT,
    "chk": Item.Kind.REPEAT,
    "ref": Item.Kind.REF,
    "badref": Item.Kind.BAD_REF,
    "bad": Item.Kind.BAD_REF,
}
NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—"}
YES = {"yes", "true", "1", "y", "x"}
USUAL_CRITERIA = ("adequacy", "fluency")
SCORE_SUFFIX = " score"
_OF_ANSWER = ("system", "rater", "id")

RATER = Column("rater", ("annotator", "evaluator", "judge", "rater_id", "username"), identifier=True)
KIND = Column("kind", ("type", "item_type"))
LANGUAGES = (
    Column("source language", ("srclang", "source_lang")),
    Column("target language", ("trglang", "tgtlang", "target_lang")),
    Column("language pair", ("lp", "langpair")),
)
SETTINGS = Column(settings.HEADER)
COLUMNS = (
    replace(ID, required=True, unless=("source", "ticket", "sinhala")),
    Column("ticket"),
    SYSTEM,
    RATER,
    KIND,
    Column("criterion"),
    Column("score", ("rating",), exact=True, keys=KEYS),
    Column("spans", ("error_spans",), marked=True, keys=_OF_ANSWER),
    Column("rank", exact=True, keys=_OF_ANSWER),
    Column("screen", ("ranking_id",), identifier=True),
    SOURCE,
    SINHALA,
    replace(OUTPUT, keys=("system", "id")),
    REFERENCE,
    DOCUMENT,
    DOMAIN,
    Column("notes", ("note", "comments", "comment"), keys=_OF_ANSWER),
    Column("errors", ("error_tags",), keys=_OF_ANSWER),
    Column("correction", ("corrected_translation",), keys=_OF_ANSWER),
    Column("flag"),
    Column("seconds", exact=True),
    Column("rated_at", ("end",), exact=True),
    Column("start", exact=True),
    Column("merged"),
    Column("excluded"),
    Column("late"),
    Column("whole document"),
    *LANGUAGES,
    SETTINGS,
)
SCALE_IN_HEADER = re.compile(r"[\s_]*[(\[（]\s*(-?\d{1,4})\s*(?:-|–|to|bis)\s*(-?\d{1,4})\s*[)\]）]")
# 80%, and a form's choices: "4 - Good", "4 (Good)".
_LABELLED_SCORE = re.compile(r"(-?\d+(?:[.,]\d+)?)\s*(?:%|[-–—:=.)]\s*[^\W\d]\D*|\(\D+\))")


@dataclass(frozen=True)
class Known:
    """What the campaign or the corpus has already, and which columns the user's options stand in for."""

    criteria: Collection[str]
    systems: Collection[str]
    raters: Collection[str]
    documents: Mapping[str, str]  # of each sentence, by id
    options: Collection[str]

    def score_role(self, header: str) -> Role | None:
        """A criterion's name heads its scores, and so does any name with a scale."""
        name, scale = split_header(header)
        key = header_key(name) if scale else header_key(name).removesuffix("score")
        known = {header_key(name): name for name in (*USUAL_CRITERIA, *self.criteria)}
        if key in known:
            return Role("score", criterion=known[key])
        return Role("score", criterion=name) if scale and key not in ("", "score", "rating") else None

    def split_systems(self, name: str) -> str:
        """a+b is two systems, but rules+corrector is one. A row's `systems` has a name on each line."""
        names: list[str] = []
        for part in filter(None, name.split("+")):
            if names and (f"+{part}" == CORRECTOR_SUFFIX or f"{names[-1]}+{part}" in self.systems):
                names[-1] += f"+{part}"
            else:
                names.append(part)
        return name if name in self.systems else "\n".join(sorted(set(names)))


def split_header(header: str) -> tuple[str, Scale | None]:
    """ "Adequacy_(1-5)" names a criterion and its scale."""
    match = SCALE_IN_HEADER.search(header[:1000])
    if match and int(match[1]) < int(match[2]):
        return (header[: match.start()] + header[match.end() :]).strip(), (int(match[1]), int(match[2]))
    return header.partition("(")[0], None


def parse_score(text: str) -> float | None:
    if (score := parse_number(text)) is None and (labelled := _LABELLED_SCORE.fullmatch(text)):
        return parse_number(labelled[1])
    return score
