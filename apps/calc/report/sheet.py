"""The calculation sheet, which evaluates formulas and writes each one down for the Report.

To fill a table of many cells, or to try a build, the same code runs on `NOT_RECORDED`. That sheet evaluates each
formula but writes nothing down.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import Any, TypeVar

import numpy as np
from pydantic import ValidationError

from apps.calc.arrays import Array, Mask, Num, array, where
from apps.calc.report import RATIO, Check, Column, Criterion, Diagram, NotChecked, Reference, Step, Table, finite
from apps.calc.report.figures import grouped, ratio_text, significant
from apps.calc.report.formula import Formula, P, substituted

T = TypeVar("T")


@dataclass(frozen=True)
class Limit:
    """A limit state: a demand and its capacity, as numbers for one site or as arrays for many."""

    id: str
    title: str
    demand: Num
    capacity: Num
    unit: str
    clause: str
    combination: str = ""

    @cached_property
    def ratio(self) -> Array:
        """Return the demand divided by the capacity.

        It is infinite where there is a demand but no capacity, zero where there is neither, and NaN if either is NaN.
        """
        demand, capacity = array(self.demand), array(self.capacity)
        if (np.minimum.reduce(capacity, axis=None) if capacity.ndim else capacity) > 0:
            return demand / capacity
        with np.errstate(divide="ignore", invalid="ignore"):
            return where((demand == 0) & (capacity == 0), 0.0, demand / np.maximum(capacity, 0.0))

    def as_check(self, after_id: str = "", after_title: str = "") -> Check:
        """Return the Report's check for a single site, with any words added to its id and its title."""
        demand, capacity = finite(self.demand), finite(self.capacity)
        return Check(
            id=self.id + after_id,
            title=self.title + after_title,
            demand=demand,
            capacity=capacity,
            unit=self.unit,
            ratio=None if demand is None or capacity is None else finite(self.ratio),
            clause=self.clause,
            combination=self.combination,
        )


def highest_of(limits: Sequence[Limit], shape: tuple[int, ...]) -> Array:
    """Return the highest of the limits' ratios, in that shape. It is NaN where any of them is."""
    demands, capacities = np.empty((2, len(limits), *shape))
    for place, limit in enumerate(limits):
        demands[place], capacities[place] = limit.demand, limit.capacity
    return array(Limit("", "", demands, capacities, "", "").ratio.max(axis=0))


@dataclass
class Sheet:
    """The working of one calculation, with the criteria, assumptions and notes that are gathered along the way."""

    recording: bool = True
    shows_working: bool = True
    """If this is false, the sheet keeps its statements, and only those steps that could decide the status."""
    section: str = ""
    part: str = ""
    """Where one Report covers several structures, this names the current one. It starts each section's title."""
    steps: list[Step] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    diagrams: list[Diagram] = field(default_factory=list)
    criteria: list[Criterion] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    not_checked: list[NotChecked] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def begin(self, section: str) -> None:
        """Start a section of the working, with that title."""
        if self.recording:
            self.section = f"{self.part}: {section[0].lower()}{section[1:]}" if self.part else section

    def working_only(self) -> "Sheet":
        """Return a sheet that adds to this one's working, but keeps its own criteria, assumptions and omissions."""
        return replace(self, criteria=[], assumptions=[], not_checked=[])

    def aside(self) -> "Sheet":
        """Return a blank sheet of the same kind, for a section that may be included later."""
        return Sheet(self.recording, self.shows_working)

    def include(self, aside: "Sheet") -> None:
        """Add a section of steps that was worked aside, with all that was stated on the way."""
        assert not [*aside.tables, *aside.diagrams], "their places among the steps would be wrong"
        self.begin(aside.section)
        for step in aside.steps:
            line = step.title, step.symbol, step.formula, step.substituted, step.result, step.unit, step.clause
            self.steps.append(step if step.section == self.section else step_of(self.section, *line))
        for name in ("criteria", "references", "not_checked", "assumptions", "flags", "notes"):
            for item in getattr(aside, name):
                self._add_once(getattr(self, name), item)

    def __call__(self, formula: Formula[P], /, *args: P.args, **kwargs: P.kwargs) -> Array:
        """Evaluate a formula and write it down."""
        result = array(formula.compute(*args, **kwargs))
        if self.recording and not self.shows_working:
            if formula.symbol == RATIO or not math.isfinite(result):
                self._write(formula.symbol, formula.title, result, formula.unit, formula.clause)
        elif self.recording:
            values: list[Any] = [*args, *(kwargs[name] for name in formula.names[len(args) :])] if kwargs else [*args]
            numbers = with_numbers(formula.compute, float(result), *map(float, values))
            self._write(formula.symbol, formula.title, result, formula.unit, formula.clause, formula.written(), numbers)
        return result

    def record(self, symbol: str, title: str, value: Num, unit: str, clause: str) -> Array:
        """Write down and return a value that was typed, read from a table or found by the frame analysis."""
        if self.recording:
            self._write(symbol, title, value, unit, clause)
        return array(value)

    def either(self, condition: Mask | np.bool_, then: Callable[[], Array], otherwise: Callable[[], Array]) -> Array:
        """Return the result of `then` where the condition holds, and of `otherwise` where it does not.

        For a single site only the provision that applies is called, so only that one is written down.
        """
        if not isinstance(condition, np.ndarray) or not condition.ndim:
            return then() if condition else otherwise()
        if condition.any():
            return where(condition, then(), otherwise())
        return found if (found := otherwise()).shape == condition.shape else where(condition, found, found)

    def check(self, limit: Limit) -> Limit:
        """Write down a limit's ratio, and return the limit."""
        if self.recording:
            quotient = ""
            if finite(limit.ratio) is not None and (self.shows_working or limit.ratio > 1) and limit.capacity > 0:
                quotient = f"{significant(float(limit.demand))} / {significant(float(limit.capacity))}"
            self._write(RATIO, limit.title, limit.ratio, "", limit.clause, "demand / capacity", quotient)
        return limit

    def table(
        self,
        id: str,
        title: str,
        columns: Sequence[Column],
        rows: Iterable[Sequence[str | Num | None]],
        note: str = "",
        *,
        model: bool = False,
    ) -> None:
        """Write down a table. `model` marks it as part of the frame model that is exported."""
        if self.recording and self.shows_working:
            place = {"id": id, "section": self.section, "position": len(self.steps)}
            table = partial(Table, **place, title=title, columns=list(columns), note=note, model=model)
            cells = list(rows)
            try:
                self.tables.append(table(rows=cells))
            except ValidationError:  # A number is not finite. To look at each one first would take twice as long.
                cells = [[c if isinstance(c, str) or c is None else finite(c) for c in row] for row in cells]
                self.tables.append(table(rows=cells))

    def diagram(self, title: str, unit: str, axis: str, positions_ft: Array, values: Array) -> None:
        """Write down a diagram of values along a member, unless one of the values is not finite."""
        if self.recording and self.shows_working and np.isfinite(values).all():
            points = list(zip(positions_ft.round(3).tolist(), values.round(1).tolist(), strict=True))
            self.diagrams.append(
                Diagram(
                    section=self.section, position=len(self.steps), title=title, unit=unit, axis=axis, points=points
                )
            )

    def criterion(self, group: str, label: str, text: str) -> None:
        """Add a line to the memo's design criteria, under the heading `group`."""
        if self.recording:
            self._add_once(self.criteria, Criterion(group=group, label=label, text=text))

    def cite(self, reference: Reference) -> str:
        """Add a standard's table to the Report's references, and return its clause."""
        self._add_once(self.references, reference)
        return reference.clause

    def skip(self, item: NotChecked) -> None:
        """Add an item to the list of what was not checked."""
        self._add_once(self.not_checked, item)

    def assume(self, text: str) -> None:
        """Add a sentence to the Report's assumptions."""
        self._add_once(self.assumptions, text)

    def flag(self, text: str) -> None:
        """Add a condition that the engineer must weigh before sealing."""
        self._add_once(self.flags, text)

    def note(self, text: str) -> None:
        """Add a sentence to the Report's notes."""
        self._add_once(self.notes, text)

    def _add_once(self, items: list[T], item: T) -> None:
        # Pydantic's own comparison is slow.
        if self.recording and not (item in items if isinstance(item, str) else vars(item) in map(vars, items)):
            items.append(item)

    def _write(
        self, symbol: str, title: str, value: Num, unit: str, clause: str, formula: str = "", substituted: str = ""
    ) -> None:
        result = finite(value)
        if not self.shows_working and result is not None and not (symbol == RATIO and result > 1):
            return
        self.steps.append(step_of(self.section, title, symbol, formula, substituted, result, unit, clause))


NOT_RECORDED = Sheet(recording=False)


@lru_cache(maxsize=4096)
def step_of(
    section: str, title: str, symbol: str, formula: str, substituted: str, result: float | None, unit: str, clause: str
) -> Step:
    """Return a line of the working. Most, such as a pipe's strengths, recur from one site to the next."""
    return Step(
        section=section,
        title=title,
        symbol=symbol,
        formula=formula,
        substituted=substituted,
        result=None if result is None else result + 0.0,  # The cache takes -0.0 for 0.0.
        printed=ratio_text(result, 3) if symbol == RATIO or result is None else grouped(result),
        unit=unit,
        clause=clause,
    )


@lru_cache(maxsize=4096)
def with_numbers(compute: Callable[..., Num], result: float, *values: float) -> str:
    """Return an expression with just enough digits in its numbers for a reader's calculator to reproduce the result.

    If any of them is not finite, it is empty.
    """
    if not (values and all(map(math.isfinite, [result, *values]))):
        return ""
    for digits in (4, 5, 7, 10, 16):
        figures = [significant(value, digits) for value in values]
        if math.isclose(compute(*map(array, figures)), result, rel_tol=5e-4, abs_tol=1e-9):
            break
    return substituted(compute, figures)
