import math
import re
from typing import Any

from django import template

from evaluation.models import Campaign
from evaluation.reports import store
from evaluation.reports.text import enough
from evaluation.reports.types import Gaps

register = template.Library()
MAX_PAIRS = 20


@register.filter
def unbroken(text: str) -> str:
    """Keep "p = 0.007" on one line. Only pages do, so that JSON and text hold plain spaces."""
    return re.sub(r"\bp ([=<]) (?=\d)", "p\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)


@register.inclusion_tag("reports/enough.html", takes_context=True)
def enough_yet(context: template.Context, campaign: Campaign) -> dict[str, Any]:
    """The card that says which neighbouring systems are told apart, and what the others would need."""
    if not campaign.raters.filter(answered__gt=0).exists():
        return {}
    latest, query = store.latest_monitor(campaign), context["request"].GET
    parts = [
        _part(own, f"gap{number or ''}", query.get(f"gap{number or ''}", "").strip())
        for number, own in enumerate(latest.result.gaps if latest.result else ())
    ]
    return {"parts": parts, "job": latest.job, "caution": enough.CAUTION}


def _part(gaps: Gaps, field: str, typed: str) -> dict[str, Any]:
    named, measure = _positive(typed), gaps.measure
    rows = [enough.advise(gap, named) for gap in gaps.gaps[:MAX_PAIRS]]
    return {
        "title": measure.title if measure else "Rankings",
        "unit": "points" if measure else "the share won less the share lost",
        "digits": measure.digits if measure else 2,
        "field": field,
        "typed": typed,
        "invalid": bool(typed) and named is None,
        "rows": rows,
        "open": any(row.gap.spread is not None and not row.told_apart for row in rows),
        "more": max(0, len(gaps.gaps) - MAX_PAIRS),
    }


def _positive(text: str) -> float | None:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return None
    return value if 0 < value < math.inf else None
