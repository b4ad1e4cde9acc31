"""Names that hide a rater or a system, and that an import can still trace back."""

from hashlib import sha256

from evaluation.files.exports.records import Record
from evaluation.models import Rater


def pseudonym(rater: Rater) -> str:
    """The same in every export. It comes from the rater's random code, so no class list gives it away."""
    return "R-" + sha256(f"{rater.pk} {rater.completion_code}".encode()).hexdigest()[:8].upper()


def ticket(record: Record) -> str:
    """Names an assignment on a rater's sheet. The check part catches a typo, or another site's sheet."""
    check = sha256(f"{record.assignment} {record.rater.pk} {record.rater.completion_code}".encode())
    return f"T{record.assignment}-{check.hexdigest()[:6].upper()}"
