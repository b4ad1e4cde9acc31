"""The criteria that a file's scores belong to, and holding each score to its scale."""

from collections import defaultdict
from collections.abc import Sequence

from evaluation.campaigns import default_criteria, parse_scale
from evaluation.files.imports.layouts.columns import NO_VALUE, SCORE_SUFFIX, USUAL_CRITERIA, split_header
from evaluation.models import Criterion
from translation.common.errors import UserError
from translation.common.import_result import counted
from translation.common.tabular import FileError, Row, Table, header_key, parse_number, quote
from translation.common.tabular.names import name_in

Scale = tuple[int, int]
ScoreCell = tuple[Row, str, float | None]  # the row, the column, the score

_USUAL_SCALE = (1, 5)
_WIDER_SCALES = ((1, 7), (1, 10), (0, 10), (0, 100))
_NAME_LENGTH = 60


class Scores:
    """Each row's scores by criterion name, and the criteria, of which the new ones are unsaved."""

    def __init__(self, table: Table, stored: Sequence[Criterion], scale: str, criterion: str) -> None:
        self.criteria = {header_key(known.name): known for known in stored}
        self.by_row: dict[int, dict[str, float]] = defaultdict(dict)
        self._table = table
        self._given = parse_scale(scale) if scale else None
        self._cells: dict[str, list[ScoreCell]] = defaultdict(list)
        self._headings: dict[str, tuple[str, Scale | None]] = {}
        self._placeholders = 0
        self._read(criterion or (stored[0].name if stored else USUAL_CRITERIA[0]))
        usual_first = sorted(self._cells, key=lambda key: (key not in USUAL_CRITERIA, key))
        for key in usual_first:
            # An empty column gives a new campaign its criterion, but adds none to one that has its own.
            if not stored or any(score is not None for _, _, score in self._cells[key]):
                self._check(self._criterion(key), key)
        if self._placeholders:
            cells = counted(self._placeholders, "score cell")
            table.notices.append(f"Left unrated, for holding NA or a dash: {cells}.")

    def refuse_new_criteria(self) -> None:
        """For a campaign that is being rated, where one would become a question on every rater's page."""
        known = ", ".join(criterion.name for criterion in self.criteria.values() if criterion.pk)
        for key, criterion in self.criteria.items():
            if criterion.pk is None:
                row, column, _ = next(cell for cell in self._cells[key] if cell[2] is not None)
                self._table.fault(row, column, f"The campaign asks for {known}, not {quote(criterion.name)}.")

    def _read(self, default: str) -> None:
        table = self._table
        wide = {name: written for written, name in table.columns if name.endswith(SCORE_SUFFIX)}
        for column, written in wide.items():
            key = column.removesuffix(SCORE_SUFFIX)
            self._headings[key] = split_header(written)
            self._cells[key] = [self._cell(row, column) for row in table]
        if wide and not table.has("criterion"):
            if table.has("score"):
                table.notices.append('The "score" column names no criterion, and was ignored.')
            return
        if not table.has("score"):
            headers = ", ".join(quote(written) for written, _ in table.columns[:20])
            raise FileError(
                f'{table.name} has no column of scores: "Adequacy", "Fluency", a name with its scale such as '
                f'"Style (1-7)", or "score". It has {headers}.'
            )
        scale = next(split_header(written)[1] for written, name in table.columns if name == "score")
        keys: dict[str, str] = {}
        for row in table:
            name = name_in(table, row, "criterion", _NAME_LENGTH) if "criterion" in row else default
            if name not in keys:
                keys[name] = header_key(name)
                self._headings.setdefault(keys[name], (name, scale))
            self._cells[keys[name]].append(self._cell(row, "score"))

    def _cell(self, row: Row, column: str) -> ScoreCell:
        text = row[column].strip()
        score = parse_number(text)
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
        lowest, highest = stated or self._evident_scale(key)
        usual = {header_key(usual.name): usual for usual in default_criteria(f"{lowest}-{highest}")}
        self.criteria[key] = usual.get(key) or Criterion(
            name=name.strip()[:_NAME_LENGTH], lowest=lowest, highest=highest
        )
        return self.criteria[key]

    def _evident_scale(self, key: str) -> Scale:
        """1-5, unless so many scores are above it that they cannot be typos."""
        if not self._table.has_header:
            return 0, 100  # Appraise's
        scores = sorted(score for _, _, score in self._cells[key] if score is not None)
        if sum(score > _USUAL_SCALE[1] for score in scores) < max(10, len(scores) / 4):
            return _USUAL_SCALE
        low, high = scores[len(scores) // 50], scores[len(scores) * 9 // 10]
        scale = next((scale for scale in _WIDER_SCALES if scale[0] <= low and high <= scale[1]), _USUAL_SCALE)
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
            elif not criterion.is_slider and not score.is_integer():
                self._table.fault(
                    row, column, f"The score {row[column]} is not a point of the scale {scale}."
                )
            self.by_row[row.number][criterion.name] = score
