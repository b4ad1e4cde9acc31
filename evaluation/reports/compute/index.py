"""The index of a report's translations, which the pages of sentences read."""

import numpy as np
from numpy.typing import NDArray

from evaluation.models import Item
from evaluation.reports.compute.tables import ScoreTable
from evaluation.reports.scope import ReportScope, id_order
from evaluation.reports.types import Report, SentenceIndex
from evaluation.stats.ratings import COUNTED_KINDS
from translation.corpus.models import Split


def sentence_index(
    scope: ReportScope, report: Report, people: dict[str, ScoreTable], metrics: dict[str, ScoreTable]
) -> SentenceIndex:
    """A campaign's has its items, rated or not, and a corpus's has every sentence for every system."""
    split_of, systems = {line.key: line.split for line in scope.lines}, report.systems
    links = _links(scope, split_of)
    keys = sorted({key for _, key, _ in links} if scope.campaign else split_of, key=id_order)
    cells: NDArray[np.intp] = np.arange(len(keys) * len(systems))
    row_of_item = cells[:0]
    if scope.campaign:
        places = {key: place * len(systems) for place, key in enumerate(keys)}
        offsets = {system: offset for offset, system in enumerate(systems)}
        of_links = np.array([places[key] + offsets[system] for _, key, system in links], dtype=int)
        cells, row_of_item = np.unique(of_links, return_inverse=True)
    key_of_row, system_of_row = np.divmod(cells, max(1, len(systems)))
    tables = {f"human:{name}": own for name, own in people.items()}
    tables |= {f"metric:{name}": own for name, own in metrics.items()}
    labels = {
        f"human:{name}": report.criteria[name].measure.title if name in report.criteria else "Share won"
        for name in people
    }
    items = np.array([item for item, _, _ in links], dtype=np.int64)
    by_row = np.lexsort((items, row_of_item))
    split_numbers = {split: number for number, split in enumerate(Split.values)}
    return SentenceIndex(
        keys,
        systems,
        list(dict.fromkeys([*(report.metrics["chrf"].order if report.automatic else ()), *report.order]))[:2],
        labels | {f"metric:{name}": report.metrics[name].label for name in metrics},
        [measure for measure, table in tables.items() if table.lower_is_better],
        {f"human:{name}": 1 if name in report.criteria else 2 for name in people}
        | {f"metric:{name}": report.metrics[name].digits for name in metrics},
        splits=np.array([split_numbers.get(split_of.get(key, ""), -1) for key in keys], np.int8).tobytes(),
        key_of_row=key_of_row.astype(np.int32).tobytes(),
        system_of_row=system_of_row.astype(np.int32).tobytes(),
        scores={
            name: own.at(systems, keys)[system_of_row, key_of_row].tobytes() for name, own in tables.items()
        },
        items=items[by_row].tobytes(),
        row_of_item=row_of_item[by_row].astype(np.int32).tobytes(),
    )


def _links(scope: ReportScope, split_of: dict[str, str]) -> list[tuple[int, str, str]]:
    """Each item with its sentence, once for each of its systems."""
    rows = Item.entries.through.objects.filter(entry__campaign=scope.campaign, item__kind__in=COUNTED_KINDS)
    links = rows.values_list("item", "item__sentence_key", "entry__name") if scope.campaign else []
    return [link for link in links if link[2] in scope.runs and (not scope.split or link[1] in split_of)]
