"""The standard criteria, on any scale."""

import re

from evaluation.models import Campaign, Criterion
from translation.common.errors import UserError

MAX_SCORE = 1000
DEFAULT_SCALE = "1-5"
STANDARD = {
    "adequacy": (
        "How much of the meaning does the translation carry?",
        ["None of it", "Little of it", "Much of it", "Most of it", "All of it"],
    ),
    "fluency": (
        "How well does the translation read?",
        ["Incomprehensible", "Poor", "Acceptable", "Good", "Flawless"],
    ),
}


def parse_scale(scale: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*(-?\d{1,9})\s*(?:-|–|to)\s*(-?\d{1,9})\s*", scale)
    if not found:
        raise UserError(f'"{scale}" is not a scale. Give its lowest and highest score, as in 1-5 or 0-100.')
    lowest, highest = int(found[1]), int(found[2])
    if lowest >= highest:
        raise UserError(f'The scale "{scale}" does not rise. Give its lowest score first, as in 1-5.')
    if max(-lowest, highest) > MAX_SCORE:
        raise UserError(f'The scale "{scale}" is too long: its scores must lie within ±{MAX_SCORE}.')
    return lowest, highest


def protocol_criteria(protocol: str, scale: str) -> list[Criterion]:
    """The scales that a new campaign asks, not yet saved. MQM and ranking ask none."""
    if protocol == Campaign.Protocol.SCALES:
        return default_criteria(scale or DEFAULT_SCALE)
    if protocol != Campaign.Protocol.ESA:
        return []
    lowest, highest = parse_scale(scale or "0-100")
    criterion = Criterion(
        name="adequacy",
        question="How good is the translation as a whole?",
        lowest=lowest,
        highest=highest,
        descriptions=["No meaning is kept", "Perfect meaning and grammar"],
    )
    if criterion.is_slider:
        third = (highest - lowest) // 3
        criterion.anchors = [[lowest + third, "Some meaning is kept"], [lowest + 2 * third, "Most is kept"]]
    return [criterion]


def default_criteria(scale: str = DEFAULT_SCALE) -> list[Criterion]:
    """Adequacy and fluency, not yet saved. A scale of other than five points has its ends described."""
    lowest, highest = parse_scale(scale)
    criteria = []
    for name, (question, descriptions) in STANDARD.items():
        criterion = Criterion(
            name=name,
            question=question,
            lowest=lowest,
            highest=highest,
            descriptions=descriptions,
            asked_first=name == "fluency",
        )
        criterion.descriptions = [text for _, text in criterion.points]
        criteria.append(criterion)
    return criteria
