"""A name that hides a system and a control, and that an import can still trace back."""

from hashlib import sha256

from evaluation.files.exports.records import Record


def ticket(record: Record) -> str:
    """Names an assignment on a rater's sheet. The check part catches a typo, or another site's sheet."""
    check = sha256(f"{record.assignment} {record.rater.pk} {record.rater.completion_code}".encode())
    return f"T{record.assignment}-{check.hexdigest()[:6].upper()}"
