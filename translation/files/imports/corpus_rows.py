"""A corpus file's rows as the sentences that they will be."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from translation.common.import_result import counted
from translation.common.progress import Progress
from translation.common.tabular import FileError, Row, Table, checked_rows, header_key, quote
from translation.common.tabular.contents import column_script, is_english, is_legacy_sinhala, most
from translation.common.tabular.ids import KnownIds
from translation.common.tabular.names import name_in, one_spelling
from translation.corpus.markup import SINHALA
from translation.corpus.models import Split
from translation.files.imports.aligning import Aligner
from translation.files.imports.checks import refuse_dropped_keys
from translation.files.imports.sentences import SentenceText, with_document_ids

_SPLITS = {"training": "train", "development": "dev", "valid": "dev", "validation": "dev", "testing": "test"}
_LEGACY_FONT = "If it is in a font such as FM Abhaya, convert it to Unicode."


def read_sentences(
    table: Table, corpus_name: str, stored: Mapping[str, SentenceText], split: str, progress: Progress | None
) -> tuple[list[Row], list[SentenceText]]:
    """The rows that hold a sentence, and each one's. A column that the file lacks keeps its stored value."""
    if table.rows and table.has("id") and not any(row["id"] for row in table):
        raise FileError(f"The id column of {table.name} is empty. Fill it, or remove it to number the rows.")
    rows = with_document_ids(
        checked_rows(table, progress), {key: each.document for key, each in stored.items()}
    )
    if not (table.has("source") or table.has("sinhala")):
        matches = Aligner(table, corpus_name, stored).match(rows, "reference")
        rows = [row.with_values(id=key, source=stored[key].source) for key, row in matches]
    if copied := sum(not row["source"] and bool(row["sinhala"]) for row in rows):
        table.notices.append(f"With no other source, the Sinhala is the source of {counted(copied, 'row')}.")
    rows, numbers_lines = _with_sources(table, rows)
    keys, has_sinhala = _Keys(table, stored), table.has("sinhala")
    reference_columns = len(table.mapping.positions("reference"))
    domains = one_spelling(table, (row["domain"] for row in rows), {each.domain for each in stored.values()})
    sentences = []
    for row in rows:
        source = row["source"] or row["sinhala"]
        key = keys.of(row, source)
        line = row.number if numbers_lines and not stored else None
        old = stored.get(key) or SentenceText(key, source, "", Split.TEST, (), position=line)
        references = tuple(row.all("reference"))
        if len(references) == reference_columns:  # those past the file's last column are not in question
            references += tuple(text for text in old.references[reference_columns:] if text not in references)
        sinhala = row["sinhala"] if has_sinhala else old.sinhala
        document = name_in(table, row, "document") if row["document"] else old.document
        domain = domains[name_in(table, row, "domain")] if row["domain"] else old.domain
        own_split = _split(table, row) or split or old.split
        position = old.position if document == old.document else None
        if source != old.source and own_split != old.split:
            message = f"{quote(key)} is already another sentence, in the {old.split} split. Give it a new id."
            table.fault(row, "id", message)
        sentences.append(
            SentenceText(key, source, sinhala, own_split, references, document, domain, position)
        )
    return rows, _with_positions(sentences, stored)


def _with_sources(table: Table, rows: Sequence[Row]) -> tuple[list[Row], bool]:
    """The rows that have a source, and whether blank lines were dropped from between them."""
    kept = []
    for row in rows:
        if row["source"] or row["sinhala"]:
            kept.append(row)
        elif any(row.cells):
            table.fault(row, "source", "The sentence has no source text.")
    blank = kept[-1].number - len(kept) if kept and table.mapping.grid.lines else 0
    if blank:
        table.notices.append(f"Skipped {counted(blank, 'blank line')}. Outputs may have those lines or not.")
    if not kept:
        table.faults.raise_if_any()
        raise FileError(f"{table.name} has no rows to import.")
    return kept, bool(blank)


def _with_positions(sentences: list[SentenceText], stored: Mapping[str, SentenceText]) -> list[SentenceText]:
    """A file that has a whole document gives its order. New sentences would otherwise come last."""
    ranks = {key: rank for rank, key in enumerate(stored)}
    in_file = defaultdict(list)
    for each in sentences:
        in_file[each.document].append(each.key)
    named = {each.key for each in sentences}
    partial = {"", *(each.document for each in stored.values() if each.key not in named)}
    positions = {
        key: position
        for document, keys in in_file.items()
        if document not in partial and keys != sorted(keys, key=lambda key: ranks.get(key, len(ranks)))
        for position, key in enumerate(keys, 1)
    }
    return [
        replace(each, position=positions[each.key]) if each.key in positions else each for each in sentences
    ]


class _Keys:
    """Each row's id. Without an id column a known sentence keeps its own, and new ones are numbered on."""

    def __init__(self, table: Table, stored: Mapping[str, SentenceText]) -> None:
        self._table, self._stored = table, stored
        self._known = KnownIds(stored)
        self._first_rows: dict[str, Row] = {}
        self._numbers = (str(number) for number in count(len(stored) + 1) if str(number) not in stored)
        self._by_source: dict[tuple[str, str], deque[str]] = defaultdict(deque)
        self._by_document = table.has("document") and any(each.document for each in stored.values())
        for each in () if table.has("id") else stored.values():
            self._by_source[each.source, each.document if self._by_document else ""].append(each.key)

    def of(self, row: Row, source: str) -> str:
        if "id" not in row:
            known_keys = self._by_source.get((source, row["document"] if self._by_document else ""))
            return known_keys.popleft() if known_keys else next(self._numbers)
        key = name_in(self._table, row, "id")
        if (known := self._known.find(key)) and self._stored[known].source == source:
            key = known
        first = self._first_rows.setdefault(key, row)
        if key and first is not row:
            if first["source"] != row["source"]:
                refuse_dropped_keys(self._table, [[first, row]], "document, id")
            self._table.fault(row, "id", f"{quote(key)} is a duplicate id: row {first.number} has it too.")
        return key


def _split(table: Table, row: Row) -> str:
    split = _SPLITS.get(key := header_key(row["split"]), key)
    if split and split not in Split.values:
        table.fault(row, "split", f"{quote(row['split'])} is not one of {', '.join(Split.values)}.")
    return split


def check_scripts(table: Table) -> None:
    """Old Sinhala fonts store Latin letters, which no program can read as Sinhala."""
    source_language, target_language = table.mapping.grid.source.languages
    if table.has("sinhala"):
        lettered = [row for row in table if any(map(str.isalpha, row["sinhala"]))]
        # A name or an English phrase is the same in both columns.
        foreign = [
            r
            for r in lettered
            if not SINHALA.search(r["sinhala"]) and r["sinhala"].lower() != r["source"].lower()
        ]
        for row in foreign:
            if len(foreign) * 2 > len(lettered) or is_legacy_sinhala([row["sinhala"]]):
                table.fault(
                    row, "sinhala", f"{quote(row['sinhala'])} is not in Sinhala script. {_LEGACY_FONT}"
                )
    for column, is_sinhala in (
        ("source", source_language in ("", "si")),
        ("reference", target_language == "si"),
    ):
        cells = [row[column] for row in table.rows[:300] if row[column]]
        if is_sinhala and is_legacy_sinhala(cells) and not most(cells, SINHALA.search, 0.5):
            side = "source" if column == "source" else "target"
            raise FileError(
                f"In {table.name}, {quote(cells[0])} is not in Sinhala script, and is not Singlish. "
                f"{_LEGACY_FONT} If it is another language, name it (--{side}-language)."
            )


def check_parallel_file(
    table: Table, sentences: Sequence[SentenceText], stored: Mapping[str, SentenceText]
) -> None:
    """The second file of a parallel pair must not become more sources."""
    mapping = table.mapping
    is_plain = mapping.grid.lines and not mapping.has_header and not mapping.chosen
    if not (is_plain and stored) or any(each.key in stored for each in sentences):
        return
    old, new = ([each.source for each in own] for own in (stored.values(), sentences))
    is_other = column_script(old) != column_script(new) or is_english(old) != is_english(new)
    as_references = "If they are its references, say so (--column 1=reference)."
    if len(old) == len(new) and is_other and not any(each.references for each in stored.values()):
        raise FileError(
            f"{table.name} has a line for each sentence of the corpus, in another language. {as_references} "
            "Parallel files can also be imported together (--references). "
            "If they are more sources, say so (--column 1=source)."
        )
    if len(old) == len(new) or is_other:
        sign = "are in another language or script" if is_other else "are as many as its sentences"
        table.notices.append(f"These lines are added to the corpus as sources, but {sign}. {as_references}")
