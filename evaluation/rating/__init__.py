"""What raters see and do.

Storing a first answer and fetching the next item is written in SQL, in `signed_in`, `recording` and
`shown_items`: the ORM takes over ten times as long to build these few statements as the database takes to
run them. Everything rarer uses the ORM.
"""

from evaluation.questions import Answer
from evaluation.rating.recording import record_judgment
from evaluation.rating.revising import Recorded
from evaluation.rating.signed_in import SignedInRater, find_rater

__all__ = ["Answer", "Recorded", "SignedInRater", "find_rater", "record_judgment"]
