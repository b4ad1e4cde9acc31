"""Merging what one person typed into a form with what another saved while it was open.

Values are the strings that a browser sends. A part is a sense or a reference.
"""

from collections.abc import Sequence
from typing import NamedTuple

Values = dict[str, str]

ID, DELETE, RANK = "id", "DELETE", "rank"


class FormState(NamedTuple):
    fields: Values
    parts: list[Values]

    def content(self) -> tuple[Values, list[Values]]:
        """What it says, whichever rows hold it: a revert gives the same senses new ids."""
        return self.fields, [_content(part) for part in self.parts if not part.get(DELETE)]


def merge(opened: FormState, typed: FormState, stored: FormState, text: str) -> FormState:
    """The stored state with the typed changes. `text` names the field that holds a part's wording.

    Where both changed a field, the typed value stands. Where both reworded a part, both wordings do.
    """
    merged = {part[ID]: dict(part) for part in stored.parts}
    originals = {part[ID]: part for part in opened.parts}
    successors = _successors(opened.parts, stored.parts, text)
    added = []
    for part in typed.parts:
        original, successor = originals.get(part[ID]), successors.get(part[ID])
        if original is None or successor is None:
            if not part.get(DELETE) and (original is None or _wording(part) != _wording(original)):
                added.append(part)
        elif part.get(DELETE):
            if _wording(successor) == _wording(original):
                merged[successor[ID]][DELETE] = "on"
        elif len({original[text], part[text], successor[text]}) == 3:
            added.append(_wording(part))
        else:
            merged[successor[ID]] = _with_changes(successor, _content(original), _content(part))
    known = [_wording(part) for part in stored.parts if not merged[part[ID]].get(DELETE)]
    known = [wording for wording in known if wording not in map(_wording, opened.parts)]
    new = [part | {ID: ""} for part in added if _wording(part) not in known]
    return FormState(_with_changes(stored.fields, opened.fields, typed.fields), [*merged.values(), *new])


def _content(part: Values) -> Values:
    return {name: value for name, value in part.items() if name not in (ID, DELETE)}


def _wording(part: Values) -> Values:
    return {name: value for name, value in _content(part).items() if name != RANK}


def _with_changes(stored: Values, opened: Values, typed: Values) -> Values:
    return stored | {name: value for name, value in typed.items() if value != opened.get(name)}


def _successors(opened: Sequence[Values], stored: Sequence[Values], text: str) -> dict[str, Values]:
    """What became of each part. Its wording counts for more than its id, which an import may pass on."""
    found: dict[str, Values] = {}
    free = list(stored)
    for names in ((ID, text), (text,), (ID,)):
        for part in opened:
            alike = (each for each in free if all(each[name] == part[name] for name in names))
            if part[ID] not in found and (successor := next(alike, None)):
                found[part[ID]] = successor
                free.remove(successor)
    return found
