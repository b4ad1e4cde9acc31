"""The categories and severities that a marked error can have, and what each weighs."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self


class WeightRule(NamedTuple):
    """An exception to the severities' weights. It covers the category's subcategories too."""

    category: str
    severity: str  # empty for every severity that has a weight
    weight: float


@dataclass(frozen=True)
class ErrorScheme:
    severities: dict[str, float]  # each with its weight, in the order that raters see
    categories: tuple[str, ...] = ()  # as in "Accuracy/Omission"
    rules: tuple[WeightRule, ...] = ()

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(
            {severity: stored["weights"][severity] for severity in stored["severities"]},
            tuple(stored["categories"]),
            tuple(WeightRule(*rule) for rule in stored["rules"]),
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "categories": list(self.categories),
            "severities": list(self.severities),  # a list, because PostgreSQL reorders an object's keys
            "weights": self.severities,
            "rules": [list(rule) for rule in self.rules],
        }

    def weight(self, severity: str, category: str = "") -> float:
        """Letter case is ignored. An unknown severity weighs nothing, and the most exact rule applies."""
        severity = severity.casefold()
        weight = next((w for name, w in self.severities.items() if name.casefold() == severity), 0)
        rules = [
            rule
            for rule in self.rules
            if _path(category).startswith(_path(rule.category))
            and (rule.severity.casefold() == severity if rule.severity else weight > 0)
        ]
        if rules:
            return max(rules, key=lambda rule: (len(rule.category), bool(rule.severity))).weight
        return weight


def _path(category: str) -> str:
    # Google's files write "Non-translation!".
    return category.casefold().rstrip("! ") + "/"


ESA_SCHEME = ErrorScheme({"minor": 1, "major": 5})
# The categories and weights of Freitag et al. 2021, as WMT has used them since.
MQM_SCHEME = ErrorScheme(
    {"minor": 1, "major": 5},
    (
        "Accuracy/Mistranslation",
        "Accuracy/Omission",
        "Accuracy/Addition",
        "Accuracy/Untranslated text",
        "Accuracy/Creative Reinterpretation",
        "Fluency/Grammar",
        "Fluency/Spelling",
        "Fluency/Punctuation",
        "Fluency/Register",
        "Fluency/Inconsistency",
        "Terminology/Inappropriate for context",
        "Terminology/Inconsistent",
        "Style/Awkward",
        "Locale convention",
        "Non-translation",
        "Source issue",
        "Other",
    ),
    (
        WeightRule("Fluency/Punctuation", "minor", 0.1),
        WeightRule("Non-translation", "", 25),
        WeightRule("Source issue", "", 0),
        WeightRule("Accuracy/Creative Reinterpretation", "", 0),
    ),
)
