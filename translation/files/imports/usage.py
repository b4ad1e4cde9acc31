"""Telling the user which campaigns an import's corpus belongs to."""

from typing import Any

from translation.common.import_result import ImportResult, counted, listed


def note_campaigns(corpus: Any, user: Any, outcome: ImportResult, consequence: str) -> None:
    """Another instructor's campaigns are counted, and not named."""
    campaigns = corpus.campaigns  # the evaluation app's, which this one does not import
    names = sorted((campaigns.managed_by(user) if user else campaigns).values_list("name", flat=True))
    shown = [f'"{name}"' for name in names]
    if others := campaigns.count() - len(names):
        shown.append(f"{counted(others, 'campaign')} of other instructors")
    if shown:
        outcome.notices.append(f"Campaigns that use this corpus: {listed(shown, 20)}. {consequence}")
