"""What raters see and do.

Storing a first answer and fetching the next item is written in SQL, in `seats`, `recording` and `cards`:
the ORM takes over ten times as long to build these few statements as the database takes to run them.
Everything rarer uses the ORM.
"""

from evaluation.rating.answers import Answer
from evaluation.rating.recording import Outcome, record_judgment
from evaluation.rating.seats import Seat, find_seat

__all__ = ["Answer", "Outcome", "Seat", "find_seat", "record_judgment"]
