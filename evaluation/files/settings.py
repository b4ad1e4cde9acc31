"""What a file says of its campaign as a whole. Exports that need it have it as JSON, in their first row."""

from typing import Annotated, Any, Literal, NamedTuple, cast

import msgspec

from evaluation.models import Campaign
from evaluation.models.campaigns import standard_error_tags
from evaluation.models.error_scheme import ErrorScheme

HEADER = "campaign_settings"

_Score = Annotated[int, msgspec.Meta(ge=-1000, le=1000)]
_Language = Annotated[str, msgspec.Meta(max_length=20)]


class ScaleSettings(NamedTuple):
    lowest: _Score
    highest: _Score
    lower_is_better: bool


class Settings(msgspec.Struct, omit_defaults=True):
    protocol: Literal["", "scales", "esa", "mqm", "ranking"] = ""
    by_document: bool | None = None  # None where the judgments themselves must tell
    side_by_side: bool = False
    count_late: bool = False
    error_scheme: dict[str, Any] = {}
    error_tags: list[str] = []
    criteria: dict[str, ScaleSettings] = {}
    languages: tuple[_Language, _Language] = ("", "")

    def to_json(self) -> str:
        return msgspec.json.encode(self).decode()


class _Scheme(msgspec.Struct):
    categories: list[str]
    severities: list[str]
    weights: dict[str, float]
    rules: list[tuple[str, str, float]]


def parse_settings(text: str) -> Settings | None:
    """None if the text is not as an export wrote it."""
    try:
        settings = msgspec.json.decode(text, type=Settings)
        if settings.error_scheme:
            msgspec.convert(settings.error_scheme, _Scheme)
            ErrorScheme.from_json(settings.error_scheme)
    except (msgspec.MsgspecError, KeyError):
        return None
    return settings if all(low < high for low, high, _ in settings.criteria.values()) else None


def campaign_languages(campaign: Campaign) -> tuple[str, str]:
    if campaign.corpus:
        return campaign.corpus.source_language, campaign.corpus.target_language
    source, _, target = campaign.language_pair.partition(" ")
    return source, target


def settings_of(campaign: Campaign) -> Settings:
    criteria = campaign.criteria.all()
    return Settings(
        cast(Any, str(campaign.protocol)),
        campaign.by_document,
        campaign.side_by_side,
        campaign.count_late,
        campaign.error_scheme,
        [] if campaign.error_tags == standard_error_tags() else campaign.error_tags,
        {each.name: ScaleSettings(each.lowest, each.highest, each.lower_is_better) for each in criteria},
        campaign_languages(campaign),
    )
