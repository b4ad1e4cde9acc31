"""Finding each row's sentence: by its id, else by a text beside it, and only then by its place."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from translation.common.import_result import counted
from translation.common.tabular import FileError, Row, Table, quote
from translation.common.tabular.ids import KnownIds
from translation.common.tabular.names import name_in
from translation.files.imports.sentences import SentenceText

_NOT_LETTERS = re.compile(r"[\s!-/:-@\[-`{-~\u200b-\u206f]+")
_COMPARED = 60  # sentences


def _bare(text: str) -> str:
    """The same however the text was tokenized."""
    return _NOT_LETTERS.sub("", text).casefold() or text.strip()


class Aligner:
    def __init__(self, table: Table, corpus_name: str, sentences: Mapping[str, SentenceText]) -> None:
        self._table, self._name, self._sentences = table, corpus_name, sentences
        self._known = KnownIds(sentences)

    def match(self, rows: Sequence[Row], column: str) -> Iterator[tuple[str, Row]]:
        """One system's rows, each with its sentence's id. `column` is the one that they bring."""
        if self._table.has("id"):
            return self._by_id(rows)
        for beside in ("source", "sinhala", "reference"):
            if beside != column and any(_bare(row[beside]) in self._by_text for row in rows if row[beside]):
                return self._by_texts(rows, beside)
        if self._table.has("source"):
            self._say("The file's sources are not the corpus's, so its rows were matched by their order.")
        return self._in_order(rows, column)

    @cached_property
    def _by_text(self) -> dict[str, list[str]]:
        keys = defaultdict(list)
        for key, each in self._sentences.items():
            for text in {_bare(text) for text in (each.source, each.sinhala, *each.references) if text}:
                keys[text].append(key)
        return keys

    def _say(self, notice: str) -> None:
        if notice not in self._table.notices:
            self._table.notices.append(notice)

    def _by_id(self, rows: Sequence[Row]) -> Iterator[tuple[str, Row]]:
        table = self._table
        for row in rows:
            if (key := self._known.find(row["id"])) is None:
                if name_in(table, row, "id"):
                    message = f'The corpus "{self._name}" has no sentence with the id {quote(row["id"])}.'
                    table.fault(row, "id", message)
                continue
            if (source := row["source"]) and source != self._sentences[key].source:
                owners = self._by_text.get(_bare(source), [])
                if not owners:
                    self._say("Some of the file's sources are not the corpus's. The ids were trusted.")
                elif key not in owners:
                    message = (
                        f"This is the source of {quote(owners[0])}, not of {quote(key)}. Are the ids right?"
                    )
                    table.fault(row, "source", message)
            yield key, row

    def _by_texts(self, rows: Sequence[Row], beside: str) -> Iterator[tuple[str, Row]]:
        texts, keys = [_bare(row[beside]) for row in rows], list(self._sentences)
        owners = {text: set(self._by_text[text]) for text in set(texts) if text in self._by_text}
        if len(rows) == len(keys) and all(
            key in owners.get(t, (key,)) for key, t in zip(keys, texts, strict=True)
        ):
            yield from zip(keys, rows, strict=True)
            return
        self._say(
            f"The rows were matched to the corpus's sentences by their {beside} text, not by their order."
        )
        exact = defaultdict(list)
        for key, each in self._sentences.items():
            exact[each.source].append(key)
        free: dict[str, deque[str]] = {}
        for row, text in zip(rows, texts, strict=True):
            # "Yes." and "Yes?" are two sentences, so the text as it stands comes first.
            name, found = (row[beside], exact) if row[beside] in exact else (text, self._by_text)
            if name not in found:
                self._table.fault(row, beside, f'The corpus "{self._name}" has no sentence with this text.')
                continue
            if name not in free:
                free[name] = deque(found[name])
            yield (free[name].popleft() if free[name] else found[name][-1]), row

    def _in_order(self, rows: Sequence[Row], column: str) -> Iterator[tuple[str, Row]]:
        table, rows, keys = self._table, list(rows), list(self._sentences)
        lines = [each.position or 0 for each in self._sentences.values() if not each.document]
        has_lines = len(lines) == len(keys) > 0 and all(lines) and lines == sorted(set(lines))
        if has_lines and len(keys) < lines[-1] <= len(rows) and not any(r[column] for r in rows[lines[-1] :]):
            self._say("A blank source line was dropped when the corpus was made, and so is its line here.")
            rows = [rows[line - 1] for line in lines]
        while len(rows) > len(keys) and not rows[-1][column]:
            rows.pop()
        if len(rows) != len(keys):
            blank = sum(not row[column] for row in rows)
            cause = f" ({blank:,} blank; a blank source line is dropped from a corpus)" if blank else ""
            raise FileError(
                f"{table.name} has "
                f"{counted(len(rows), 'line' if table.mapping.grid.lines else 'row')}{cause}, "
                f'but the corpus "{self._name}" has {counted(len(keys), "sentence")}. '
                f"Give one {column} for each sentence, or a table with an id column."
            )
        return zip(keys, rows, strict=True)


def note_misalignment(
    system: str, texts: Mapping[str, str], sentences: Mapping[str, SentenceText]
) -> list[str]:
    """Where outputs look like other sentences' references, as after a sort or a lost line."""
    keys = [key for key in texts if texts[key] and sentences[key].references]
    keys = keys[-_COMPARED:]  # a lost line shifts all that follow it
    references = {key: _trigrams(sentences[key].references[0]) for key in keys}
    strays = []
    for key in keys:
        own = _trigrams(texts[key])
        likeness = {other: len(own & theirs) / len(own | theirs) for other, theirs in references.items()}
        best = max(likeness, key=likeness.__getitem__)
        if likeness[best] > max(0.2, 2 * likeness[key]):
            strays.append((key, best))
    if len(strays) < max(2, len(keys) / 3):
        return []
    return [
        f"The outputs of {system} may not line up with the corpus: that of {quote(strays[0][0])} "
        "looks like a "
        f"translation of {quote(strays[0][1])}, and so on for {len(strays)} of the last {len(keys)}."
    ]


def _trigrams(text: str) -> set[str]:
    bare = _bare(text[:300])
    return {bare[start : start + 3] for start in range(max(len(bare) - 2, 1))}
