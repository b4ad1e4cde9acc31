"""Figures as words."""

import re
from collections.abc import Iterable

from evaluation.reports.types import Automatic, Scored
from evaluation.stats.ratings import Measure

MAX_NAMED = 5


def number(value: float, digits: int, signed: bool = False) -> str:
    """With a true minus sign, and never "-0.0"."""
    return format(value, f"{'+' if signed else ''}z,.{digits}f").replace("-", "−")


def p_value(p: float) -> str:
    # A significant 0.04995 must not read as 0.050.
    return "< 0.001" if p < 0.001 else "< 0.05" if 0.0495 <= p < 0.05 else f"{p:.3f}"


def p_equals(p: float) -> str:
    return f"p = {p_value(p)}".replace("= <", "<")


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listing(names: Iterable[str], joiner: str = "and") -> str:
    shown = list(names)
    if len(shown) > MAX_NAMED + 1:
        shown = [*shown[:MAX_NAMED], f"{len(shown) - MAX_NAMED} others"]
    return f"{', '.join(shown[:-1])} {joiner} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def scored_sentences(scored: Scored) -> str:
    """The sentences that the automatic scores are taken over."""
    splits = scored.splits
    where = f"the corpus's {listing(splits)} split{'s' if len(splits) > 1 else ''}"
    amount = count(scored.sentences, "sentence")
    if scored.without_references:
        return f"the {amount} with references in {where}"
    return f"{'all' if scored.sentences > 2 else 'the'} {amount} of {where}"


def capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]


def measure_name(measure: Measure) -> str:
    return "error penalty" if measure.is_penalty else measure.name


def scale(measure: Measure) -> str:
    return (
        f"{measure.lowest} to {measure.highest}{', where lower is better' if measure.lower_is_better else ''}"
    )


def directions(lower: list[str]) -> str:
    """`lower` names the columns in which lower is better."""
    return f"Higher is better, except for {listing(lower)}." if lower else "Higher is better."


def per_system(automatic: Automatic, fact: str) -> str:
    """Such as "rules (3) and hybrid (1)", for the systems whose outputs have any of that kind."""
    found = {name: getattr(system.outputs, fact) for name, system in automatic.systems.items()}
    return listing(f"{name} ({amount:,})" for name, amount in found.items() if amount)


def one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", text)
