"""A list in the project, as the rows of a table."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import Field

from shearwall.core.errors import InputError
from shearwall.core.model.level_table import LevelRow, level_rows, with_level_rows
from shearwall.core.model.record import Coordinate, FieldSpec, Record, Ring
from shearwall.core.model.units import Quantity
from shearwall.gui.forms.binding import Binding, ProjectBinding
from shearwall.gui.forms.entries import WordsEntry, entry_for
from shearwall.gui.forms.paths import Changes, Path


class Corner(Record):
    x: Coordinate
    y: Coordinate


class Outline(Record):
    outline: Ring


class Line(Record):
    text: Annotated[str, Field(min_length=1)]


def row_kind(spec: FieldSpec) -> type[Record] | None:
    """What a row is, if the field is a list that is edited in a table."""
    if spec.record or not spec.depth:
        return spec.record if spec.depth else None
    if spec.depth > 1 and spec.quantity is Quantity.PLAN:
        return Corner if spec.depth == 2 else Outline
    entry = entry_for(spec)
    return Line if isinstance(entry, WordsEntry) and entry.prose else None


def has_rows(spec: FieldSpec) -> bool:
    return row_kind(spec) is not None


class Rows:
    def __init__(self, binding: Binding, path: Path, spec: FieldSpec) -> None:
        kind = row_kind(spec)
        assert kind is not None
        self.binding, self.path, self.spec, self.kind = binding, path, spec, kind

    @property
    def interlocked(self) -> bool:
        """Whether a row means something else without the others, so that no paste is split."""
        return self.kind in (Corner, LevelRow)

    def owner(self) -> Any:
        """The name of the row that this list lies in, if it lies in one."""
        inner = len(self.path) > 1 and isinstance(self.path[1], int)
        return self.binding.value((*self.path[:2], "name")) if inner else None

    def get(self) -> tuple[Record, ...]:
        items = self.binding.value(self.path)
        if not isinstance(items, tuple):
            return ()
        if self.spec.record:
            return items
        names = self.kind.model_fields
        values = items if self.kind is Corner else [(item,) for item in items]
        return tuple(self.kind.model_construct(**dict(zip(names, v, strict=True))) for v in values)

    def put(self, records: Sequence[Record], label: str) -> str:
        return self.binding.put(self._changes(records), label)

    def refusal(self, records: Sequence[Record]) -> str:
        return self.binding.refusal(self._changes(records))

    def _changes(self, records: Sequence[Record]) -> Changes:
        items: Sequence[Any] = records
        if not self.spec.record:
            values = [tuple(value for _, value in record) for record in records]
            items = values if self.kind is Corner else [value for (value,) in values]
        return {self.path: tuple(items) or (None if self.spec.optional else ())}


class LevelRows(Rows):
    """The levels, each with the height of the story below it."""

    def __init__(self, binding: ProjectBinding, path: Path, spec: FieldSpec) -> None:
        super().__init__(binding, path, spec)
        self.kind, self.document = LevelRow, binding.document

    def get(self) -> tuple[Record, ...]:
        return level_rows(self.binding.project)

    def refusal(self, records: Sequence[Any]) -> str:
        try:
            with_level_rows(self.binding.project, records)
        except InputError as error:
            return str(error)
        return ""

    def put(self, records: Sequence[Any], label: str) -> str:
        try:
            project = with_level_rows(self.binding.project, records)
        except InputError as error:
            return str(error)
        return "" if self.document.apply(project, label) else self.document.refusal
