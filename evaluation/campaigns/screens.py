"""Items, grouped as raters see them: a translation, a document, or several systems' outputs side by side."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from random import Random
from typing import Any, Self

from evaluation.campaigns.texts import Passage, Source
from evaluation.models import Campaign, Item
from evaluation.planning import Screen
from evaluation.questions.ranking import MAX_RANK

MAX_COLUMNS = MAX_RANK


@dataclass(eq=False, slots=True)
class PlannedItem:
    """An item, light enough to plan with. `pk` is 0 until it is stored."""

    sentence: int | None
    sentence_key: str
    document: str
    domain: str
    source: str
    sinhala: str
    translation: str
    references: list[str]
    initial_spans: list[dict[str, Any]] | None = None
    kind: str = Item.Kind.SYSTEM
    pk: int = 0
    entries: tuple[str, ...] = ()  # by name
    original: "PlannedItem | None" = None
    screen: "PlannedScreen" = field(default=None, repr=False)  # type: ignore[assignment]  # its screen sets it

    def copy_as(self, kind: str, **changes: Any) -> Self:
        return replace(self, kind=kind, original=self, pk=0, **changes)


@dataclass(eq=False, slots=True)
class PlannedScreen:
    """It has a row for each sentence, and in each row the outputs that stand side by side."""

    source: str  # the key of its sentence or document
    rows: list[list[PlannedItem]]
    number: int | None = None
    items: list[PlannedItem] = field(init=False)

    def __post_init__(self) -> None:
        self.items = [item for row in self.rows for item in row]
        for item in self.items:
            item.screen = self

    @property
    def kind(self) -> str:
        """A control that holds some degraded copies or references is of that kind."""
        for item in self.items:
            if item.kind != Item.Kind.REPEAT:
                return item.kind
        return Item.Kind.REPEAT

    @property
    def is_control(self) -> bool:
        return self.kind not in (Item.Kind.SYSTEM, Item.Kind.PRACTICE)

    @property
    def original(self) -> "PlannedScreen | None":
        copied = self.items[0].original
        return copied.screen if copied else None

    def for_planner(self) -> Screen:
        systems = sorted({name for item in self.items for name in item.entries})
        return Screen(self.source, tuple(systems), len(self.items))


def source_key(campaign: Campaign, item: PlannedItem) -> str:
    return f"document {item.document}" if campaign.by_document and item.document else item.sentence_key


def make_screens(campaign: Campaign, passages: Iterable[Passage]) -> list[PlannedScreen]:
    """In a random order, so that an item's id says nothing of its system."""
    random = Random(f"{campaign.seed} items")
    screens = []
    for sources, translations in passages:
        columns = merged({name: tuple(texts) for name, texts in translations.items()}, campaign)
        random.shuffle(columns)
        count = ceil(len(columns) / MAX_COLUMNS) if campaign.side_by_side else len(columns)
        for number in range(count):
            shown = {name: translations[name] for names in columns[number::count] for name in names}
            screens.append(make_screen(campaign, sources, shown))
    random.shuffle(screens)
    return screens


def make_screen(
    campaign: Campaign, sources: Sequence[Source], translations: Mapping[str, Sequence[str]]
) -> PlannedScreen:
    rows = []
    for place, source in enumerate(sources):
        texts = {name: own[place] for name, own in translations.items()}
        sentence = (source.pk, source.key, source.document, source.domain, source.text, source.sinhala)
        rows.append(
            [
                PlannedItem(*sentence, texts[names[0]], source.references, entries=names)
                for names in merged(texts, campaign)
            ]
        )
    return PlannedScreen(source_key(campaign, rows[0][0]), rows)


def merged(outputs: Mapping[str, object], campaign: Campaign) -> list[tuple[str, ...]]:
    """The systems, with those whose output is the same together, if the campaign rates such outputs once."""
    if not campaign.merge_identical:
        return [(name,) for name in outputs]
    systems = defaultdict(list)
    for name, output in outputs.items():
        systems[output].append(name)
    return [tuple(sorted(names)) for names in systems.values()]
