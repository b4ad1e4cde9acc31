"""Figures as words."""

from collections.abc import Iterable

from evaluation.reports.types import Scored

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
