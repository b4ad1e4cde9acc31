"""The n-grams on which each of two systems wins most."""

from collections import Counter

from evaluation.models import Item
from evaluation.reports.compute.settings import metric_settings
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import NgramLeads
from evaluation.stats.ngrams import greatest_leads, matched_ngrams

MAX_NGRAMS = 50


def ngram_leads(scope: ReportScope, first: str, second: str) -> NgramLeads:
    """A campaign's are taken over the sentences that it shows from both."""
    lines = scope.lines
    for system in (first, second) if scope.campaign else ():
        items = Item.objects.filter(entries__campaign=scope.campaign, entries__name=system)
        shown = set(items.values_list("sentence_key", flat=True))
        lines = [line for line in lines if line.key in shown]

    def matched(system: str) -> Counter[str]:
        run = scope.runs.get(system)
        outputs = scope.outputs(run.pk) if run else {}
        segments = ((outputs.get(line.key, ""), line.references) for line in lines)
        return matched_ngrams(segments, metric_settings(scope))

    def leads(ahead: Counter[str], behind: Counter[str]) -> list[tuple[str, int, int]]:
        return [(ngram, ahead[ngram], behind[ngram]) for ngram in greatest_leads(ahead, behind, MAX_NGRAMS)]

    of_first, of_second = matched(first), matched(second)
    return NgramLeads(leads(of_first, of_second), leads(of_second, of_first))
