"""A campaign's scores, as the one frame that every human figure is computed from."""

import pandas as pd

from evaluation.models import Campaign, Item, Score
from evaluation.models.items import item_systems

_TYPES = {
    "judgment": "int64",
    "item": "int64",
    "position": "int64",
    "seconds": "float64",
    "rater": "str",
    "excluded": "bool",
    "criterion": "str",
    "lowest": "int64",
    "highest": "int64",
    "score": "float64",
    "kind": "str",
    "sentence": "str",
}
_FIELDS = (
    "judgment_id",
    "judgment__assignment__item_id",
    "judgment__assignment__position",
    "judgment__seconds",
    "judgment__assignment__rater__name",
    "judgment__assignment__rater__excluded",
    "criterion__name",
    "criterion__lowest",
    "criterion__highest",
    "value",
    "judgment__assignment__item__kind",
    "judgment__assignment__item__sentence_key",
)


def score_frame(campaign: Campaign) -> pd.DataFrame:
    """A row per score, without practice items and flagged judgments.

    Beside the columns of `_TYPES` it has `systems`, the names that the item counts for, and `unit`, a
    number that a translation shares with its controls. The order of the rows depends on their content
    alone, so that no figure depends on the order of an imported file.
    """
    scores = Score.objects.filter(criterion__campaign=campaign, judgment__flag="").exclude(
        judgment__assignment__item__kind=Item.Kind.PRACTICE
    )
    frame = pd.DataFrame(list(scores.values_list(*_FIELDS)), columns=list(_TYPES)).astype(_TYPES)
    names = item_systems(campaign)
    systems = [names.get(item, ()) for item in frame["item"].tolist()]
    units = list(zip(frame["sentence"].tolist(), systems, strict=True))
    numbers = {unit: number for number, unit in enumerate(sorted(set(units)))}
    frame["systems"] = pd.Series(systems, dtype=object)
    frame["unit"] = pd.Series([numbers[unit] for unit in units], dtype="int64")
    return frame.sort_values(["criterion", "rater", "unit", "kind", "score"], ignore_index=True)
