"""Figures as words, and the look-ups in a report that its text and its tables share."""

from collections.abc import Iterable
from typing import Any

Report = dict[str, Any]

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


def digits_for(report: Report, criterion: str) -> int:
    scale = report["criteria"][criterion]
    return 1 if scale["highest"] - scale["lowest"] > 10 else 2


def ranked(report: Report, criterion: str) -> dict[str, dict[str, Any]]:
    """The systems that have scores on a criterion, best first."""
    standings = [(name, system["human"][criterion]) for name, system in report["systems"].items()]
    return dict(sorted((pair for pair in standings if pair[1]["rank"]), key=lambda pair: pair[1]["rank"]))


def scored_criteria(report: Report) -> list[str]:
    return [criterion for criterion in report["criteria"] if ranked(report, criterion)]


def by_metric(report: Report, metric: str = "chrf") -> dict[str, dict[str, Any]]:
    """The systems that have automatic scores, highest first."""
    scored = [pair for pair in report["systems"].items() if pair[1]["metrics"][metric] is not None]
    return dict(sorted(scored, key=lambda pair: -pair[1]["metrics"][metric]))


def tests(report: Report, measure: str, human: bool = False) -> dict[tuple[str, str], dict[str, Any]]:
    """The `difference` and `p` of each ordered pair of systems."""
    found = {}
    for test in report["comparisons"]:
        if test["measure"] == measure and (test["test"] == "mann-whitney") == human:
            found[test["a"], test["b"]] = test
            found.setdefault((test["b"], test["a"]), test | {"difference": -test["difference"]})
    return found


def scope(report: Report) -> str:
    """The sentences that the automatic scores are taken over."""
    scored = report["scored"]
    splits = scored["splits"]
    where = f"the corpus's {listing(splits)} split{'s' if len(splits) > 1 else ''}"
    amount = count(scored["sentences"], "sentence")
    if scored["without_references"]:
        return f"the {amount} with references in {where}"
    return f"{'all' if scored['sentences'] > 2 else 'the'} {amount} of {where}"


def capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]
