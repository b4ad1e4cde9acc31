"""The criteria that a file's scores belong to, and holding each score to its scale."""

from collections import defaultdict
from collections.abc import Sequence

from evaluation.campaigns import default_criteria, parse_scale
from evaluation.files.imports.layouts import JudgmentsFile
from evaluation.files.imports.layouts.columns import (
    NO_VALUE,
    SCORE_SUFFIX,
    USUAL_CRITERIA,
    Scale,
    parse_score,
    split_header,
)
from evaluation.models import Criterion
from evaluation.questions import Ranking, Spans
from translation.common.errors import UserError
from translation.common.import_result import counted, listed
from translation.common.tabular import Row, header_key, quote
from translation.common.tabular.names import name_in

ScoreCell = tuple[Row, str, float | None]  # the row, the column, the score

_USUAL_SCALE = (1, 5)
_WIDER_SCALES = ((1, 7), (1, 10), (0, 10), (0, 100))
_NAME_LENGTH = 60


class Scores:
    """Each row's scores by criterion name, and the criteria, of which the new ones are unsaved."""

    def __init__(
        self,
        file: JudgmentsFile,
        stored: Sequence[Criterion],
        scale: str,
        criterion: str,
        lower_is_better: bool,
    ) -> None:
        self.criteria = {header_key(known.name): known for known in stored}
        self.by_row: dict[int, dict[str, float]] = defaultdict(dict)  # by the `id` of the row
        self.reversed: list[Criterion] = []  # stored ones, for which lower now is better
        self._file, self._table = file, file.table
        self._given = parse_scale(scale) if scale else None
        self._cells: dict[str, list[ScoreCell]] = defaultdict(list)
        self._headings: dict[str, tuple[str, Scale | None]] = {}
        self._placeholders = 0
        self._read(criterion or (stored[0].name if stored else USUAL_CRITERIA[0]))
        order = [*map(header_key, file.settings.criteria), *USUAL_CRITERIA, *sorted(self._cells)]
        # An empty column gives a new campaign its criterion, but adds none to one that has its own.
        keys = [
            key
            for key in sorted(self._cells, key=order.index)
            if not stored or any(score is not None for _, _, score in self._cells[key])
        ]
        for key in keys:
            self._check(self._criterion(key), key)
        self.used = [self.criteria[key] for key in keys]
        self._set_direction(lower_is_better)
        if self._placeholders:
            cells = counted(self._placeholders, "score cell")
            self._table.notices.append(f"Left unrated, for holding NA or a dash: {cells}.")

    def refuse_new_criteria(self) -> None:
        """For a campaign that is being rated, where one would become a question on every rater's page."""
        known = (
            ", ".join(criterion.name for criterion in self.criteria.values() if criterion.pk) or "no score"
        )
        for key, criterion in self.criteria.items():
            if criterion.pk is None:
                row, column, _ = next((c for c in self._cells[key] if c[2] is not None), self._cells[key][0])
                self._table.fault(row, column, f"The campaign asks for {known}, not {quote(criterion.name)}.")

    def _read(self, default: str) -> None:
        table, mapping = self._table, self._table.mapping
        columns: dict[str, Scale | None] = {}
        for position in mapping.positions("score"):
            name, scale = mapping.roles[position].criterion, split_header(mapping.headers[position])[1]
            column = header_key(name) + SCORE_SUFFIX if name else "score"
            columns[column] = columns.get(column) or scale
            if name:
                self._headings[header_key(name)] = name, columns[column]
        for column, scale in columns.items():
            for row in (row for row in table if column in row):
                if column != "score":
                    self._cells[column.removesuffix(SCORE_SUFFIX)].append(self._cell(row, column))
                    continue
                name = name_in(table, row, "criterion", _NAME_LENGTH) if "criterion" in row else default
                # In the long layout these rows show what their spans or their rank come to.
                if (name == Spans.name and "spans" in row) or (name == Ranking.name and "rank" in row):
                    continue
                self._headings.setdefault(header_key(name), (name, scale))
                self._cells[header_key(name)].append(self._cell(row, column))

    def _cell(self, row: Row, column: str) -> ScoreCell:
        text = row[column].strip()
        score = parse_score(text)
        if score is None and text.lower() not in NO_VALUE:
            self._table.fault(row, column, f"{quote(text)} is not a number.")
        elif score is None and text:
            self._placeholders += 1
        return row, column, score

    def _criterion(self, key: str) -> Criterion:
        name, headed = self._headings[key]
        stated = self._given or headed
        if known := self.criteria.get(key):
            if stated and stated != (known.lowest, known.highest):
                raise UserError(
                    f"The campaign scores {known.name} from {known.lowest} to {known.highest}, "
                    f"not from {stated[0]} to {stated[1]}."
                )
            return known
        exported = {header_key(name): own for name, own in self._file.settings.criteria.items()}.get(key)
        lowest, highest = stated or (exported and exported[:2]) or self._evident_scale(key)
        usual = {header_key(usual.name): usual for usual in default_criteria(f"{lowest}-{highest}")}
        self.criteria[key] = usual.get(key) or Criterion(
            name=name.strip()[:_NAME_LENGTH], lowest=lowest, highest=highest
        )
        self.criteria[key].lower_is_better = bool(exported and exported.lower_is_better)
        return self.criteria[key]

    def _evident_scale(self, key: str) -> Scale:
        """1-5, unless so many scores are above it that they cannot be typos."""
        cells = [(row[column], score) for row, column, score in self._cells[key] if score is not None]
        if self._file.usual_scale or any(text.endswith("%") for text, _ in cells):
            return self._file.usual_scale or (0, 100)
        scores = sorted(score for _, score in cells)
        if self._file.scores_are_valid and scores:
            low, high, scales = scores[0], scores[-1], [_USUAL_SCALE, (0, 5), (0, 6), *_WIDER_SCALES]
            if not all(score.is_integer() for score in scores):
                scales = scales[-1:]
            scale = next(
                (s for s in scales if s[0] <= low and high <= s[1]),
                (min(int(low) - 1, 0), max(int(high) + 1, 100)),
            )
        elif sum(score > _USUAL_SCALE[1] for score in scores) < max(10, len(scores) / 4):
            return _USUAL_SCALE
        else:
            low, high = scores[len(scores) // 50], scores[len(scores) * 9 // 10]
            scale = next((s for s in _WIDER_SCALES if s[0] <= low and high <= s[1]), _USUAL_SCALE)
        self._table.notices.append(
            f"The scale of {self._headings[key][0]} is taken to be {scale[0]}-{scale[1]}, from its scores. "
            "If it is another, give it (--scale)."
        )
        return scale

    def _check(self, criterion: Criterion, key: str) -> None:
        scale = f"{criterion.lowest}-{criterion.highest}"
        hint = "" if criterion.pk or self._given else " If the scale is another, give it (--scale)."
        for row, column, score in self._cells[key]:
            if score is None:
                continue
            if not criterion.lowest <= score <= criterion.highest:
                self._table.fault(row, column, f"The score {row[column]} is off the scale {scale}.{hint}")
            elif not criterion.is_slider and not score.is_integer() and not criterion.lower_is_better:
                self._table.fault(
                    row, column, f"The score {row[column]} is not a point of the scale {scale}."
                )
            self.by_row[id(row)][criterion.name] = score

    def _set_direction(self, lower_is_better: bool) -> None:
        unsure = []
        for key, criterion in self.criteria.items():
            if criterion not in self.used or criterion.lower_is_better:
                continue
            is_named = key in USUAL_CRITERIA and any(
                r.criterion or r.name == "criterion" for r in self._table.mapping.roles
            )
            if lower_is_better:
                criterion.lower_is_better = True
                if criterion.pk:
                    self.reversed.append(criterion)
                else:
                    criterion.descriptions = []  # the usual ones run from bad to good
            elif not (criterion.pk or is_named or self._file.is_foreign or self._file.settings.criteria):
                unsure.append(criterion.name)
        if unsure:
            self._table.notices.append(
                f"For {listed(unsure)}, higher is taken as better. For penalties or ranks, say so "
                "(--lower-is-better)."
            )
