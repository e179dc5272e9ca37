"""One rail on one roof: its longest span in each zone, and each row laid out at the longest span that passes."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from apps.calc.arrays import Array, Num, array, maximum, minimum
from apps.calc.report import OutOfScope
from apps.calc.sheet import BLANK, Limit, Sheet
from apps.calc.systems.roof_rail.input import Design
from apps.calc.systems.roof_rail.products import CANTILEVER_SHARE, Rail
from apps.calc.systems.roof_rail.rail_checks import Test
from apps.calc.systems.rooftop.layout import PlacedRow
from apps.calc.systems.rooftop.loads import Burden, line_loads
from apps.calc.systems.rooftop.pressures import burden_of, effective_area, worst_zone
from apps.calc.systems.rooftop.shape import Line, Shape, analyse, envelope, lay_rails
from apps.calc.systems.rooftop.supported import Supported
from apps.calc.systems.rooftop.weather import Weather

SHORTEST_IN, LONGEST_IN = 12, 192

Tabled: TypeAlias = Callable[[str, bool], tuple[float, float] | None]
"""A span table's span and cantilever for a zone, exposed or not. None where it has no cell."""


class Situation(NamedTuple):
    orientation: str
    exposed: bool
    zone: str


def situations_of(row: PlacedRow) -> list[Situation]:
    return [Situation(row.orientation, row.exposed, zone) for zone in row.zones]


@dataclass(frozen=True)
class Laid(Supported):
    """A row with its rails."""

    nominal_in: float
    """The spacing to build at. In a short row no two attachments may be that far apart."""
    most_cantilever_in: float
    down_psf: float
    tests: list[Test]
    limits: list[Limit]

    @cached_property
    def ratio(self) -> float:
        return float(maximum(*(limit.ratio.max() for limit in self.limits)))


@dataclass
class Trial:
    design: Design
    weather: Weather
    rail: Rail
    tests: list[Test]
    tabled: Tabled | None = None
    table_name: str = ""
    _spans: dict[Situation, float] = field(default_factory=dict)
    _cantilevers: dict[tuple[Situation, float], float] = field(default_factory=dict)
    _analysed: dict[object, tuple[Shape, list[Array]]] = field(default_factory=dict)

    def unnamed(self) -> "Trial":
        """The same, free to choose its spans."""
        return replace(self, design=self.design.model_copy(update={"span_in": None}))

    def burden(self, depth_in: Num) -> Burden:
        return burden_of(self.weather, self.design, self.design.roof.slope_deg, depth_in, self.rail.own_weight_plf)

    def area(self, sheet: Sheet, orientation: str, span_in: Num, row_in: float = 2 * LONGEST_IN) -> Array:
        return effective_area(sheet, self.weather.roof, self.design.module, orientation, span_in, row_in)

    def spans_in(self, situations: Sequence[Situation]) -> list[float]:
        """The longest multiple of the pitch that passes, whatever the number of spans; 0 if none does."""
        if new := [situation for situation in dict.fromkeys(situations) if situation not in self._spans]:
            pitch = self.design.pitch_in
            spans = pitch * np.arange(math.ceil(SHORTEST_IN / pitch), LONGEST_IN // pitch + 1)
            passing = self._passing(new, np.tile(spans, (len(new), 1)), array(0))
            for situation, count in zip(new, passing, strict=True):
                tabled = self._rated(situation)
                self._spans[situation] = self.snapped_in(min(spans[count - 1], tabled[0])) if count and tabled else 0
        return [self._spans[situation] for situation in situations]

    def longest_in(self, situations: Sequence[Situation]) -> list[float]:
        """The same to the inch, before it is snapped down."""
        spans = self.spans_in(situations)
        beyond = array(spans).round(6)[:, None] // 1 + np.arange(1, math.ceil(self.design.pitch_in) + 1)
        return [
            min(max(span, span // 1 + count), LONGEST_IN, (self._rated(situation) or (0, 0))[0])
            for situation, span, count in zip(
                situations, spans, self._passing(situations, beyond, array(0)), strict=True
            )
        ]

    def cantilevers_in(self, situations: Sequence[Situation], spans_in: Sequence[float]) -> list[float]:
        """The longest beside each span. Where the span itself fails, the longest that is ever offered."""
        asked = list(zip(situations, spans_in, strict=True))
        if new := [pair for pair in dict.fromkeys(asked) if pair not in self._cantilevers]:
            spans = array([span for _, span in new])[:, None]
            most = maximum(CANTILEVER_SHARE * spans, minimum(spans, self.design.pitch_in)) // 1
            lengths = minimum(array(range(int(most.max()) + 1)), most)
            for pair, row, count in zip(new, lengths, self._passing([s for s, _ in new], spans, lengths), strict=True):
                self._cantilevers[pair] = min(row[count - 1], (self._rated(pair[0]) or (0, 0))[1])
        return [self._cantilevers[pair] for pair in asked]

    def survey(self, rows: Sequence[PlacedRow]) -> list[tuple[float, float]]:
        """Each row's span and cantilever by the zones that it touches, before it is laid out."""
        self.spans_in([situation for row in rows for situation in situations_of(row)])
        spans = [self._first_span_in(row, self.design.max_span_in) for row in rows]
        pairs = [(situation, span) for row, span in zip(rows, spans, strict=True) for situation in situations_of(row)]
        self.cantilevers_in(*zip(*pairs, strict=True))
        return [(span, self._cantilever_in(row, span)) for row, span in zip(rows, spans, strict=True)]

    def snapped_in(self, span_in: float) -> float:
        pitch = self.design.pitch_in
        return math.floor(span_in / pitch + 1e-9) * pitch

    def lay(self, row: PlacedRow, most_in: float | None = None) -> Laid:
        """At the named span; or else at the longest that passes, and failing that the shortest."""
        for laid in self._attempts(row, most_in):
            if laid.ratio <= 1:
                break
        return laid

    def lines(self, row: PlacedRow, span_in: float, cantilever_in: float) -> list[Line]:
        pitch = self.design.pitch_in
        return lay_rails(row, pitch, round(span_in / pitch), cantilever_in, on_rafters=bool(self.design.support.lag))

    def _first_span_in(self, row: PlacedRow, most_in: float | None) -> float:
        pitch = self.design.pitch_in
        longest = self.design.span_in or min(most_in or math.inf, *self.spans_in(situations_of(row)))
        return max(self.snapped_in(longest), math.ceil(SHORTEST_IN / pitch) * pitch)

    def _cantilever_in(self, row: PlacedRow, span_in: float) -> float:
        return min(self.cantilevers_in(situations_of(row), [span_in] * len(row.zones)))

    def _attempts(self, row: PlacedRow, most_in: float | None) -> Iterator[Laid]:
        situations = situations_of(row)
        if missing := [s.zone for s in situations if not self._rated(s)]:
            modules = "exposed modules" if row.exposed else "modules"
            raise OutOfScope(
                f"The maker's span table has no cell for {modules} in zone {missing[-1]} at this wind and snow."
            )
        span = self._first_span_in(row, most_in)
        while span >= SHORTEST_IN:
            cantilever = self._cantilever_in(row, span)
            yield self._checked(row, situations, span, cantilever, self.lines(row, span, cantilever))
            span = 0 if self.design.span_in else self.snapped_in(span - self.design.pitch_in)

    def _checked(
        self, row: PlacedRow, situations: list[Situation], nominal: float, cantilever: float, lines: list[Line]
    ) -> Laid:
        alike = (row.box.left, row.box.right, *(line.supports_in.tobytes() for line in lines))
        if alike not in self._analysed:
            self._analysed[alike] = analyse(row, lines)
        shape, carried = self._analysed[alike]
        if self.design.span_in and shape.span_in < nominal:  # The row is too short to have put that span to the test.
            nominal = float(shape.span_in)
            cantilever = self._cantilever_in(row, nominal)
        zone, up, down = worst_zone(self.weather.roof, self.design.module, row, shape.span_in)
        loads, tests = (
            line_loads(BLANK, self.burden(row.depth_in), up, down),
            self.tests + self._table_tests(situations),
        )
        limits = [test(BLANK, shape, loads) for test in tests]
        cantilever = max(cantilever, float(shape.cantilever_in))
        return Laid(row, lines, carried, shape, zone, up, loads, nominal, cantilever, down, tests, limits)

    def _table_tests(self, situations: list[Situation]) -> list[Test]:
        if not self.tabled:
            return []
        span, cantilever = map(min, zip(*filter(None, map(self._rated, situations)), strict=True))
        return [
            lambda sheet, shape, w: Limit("rail-span", "Rail span", shape.span_in, span, "in", self.table_name),
            lambda sheet, shape, w: Limit(
                "rail-cantilever", "Rail cantilever", shape.cantilever_in, cantilever, "in", self.table_name
            ),
        ]

    def _rated(self, situation: Situation) -> tuple[float, float] | None:
        return self.tabled(situation.zone, situation.exposed) if self.tabled else (math.inf, math.inf)

    def _passing(self, situations: Sequence[Situation], spans_in: Array, cantilevers_in: Array) -> list[int]:
        """For each situation, how many of its shapes pass before the first that fails."""
        ways = {s.orientation for s in situations}
        by_way = {way: np.broadcast_to(self.area(BLANK, way, spans_in), spans_in.shape) for way in ways}
        areas = array([by_way[s.orientation][index] for index, s in enumerate(situations)])
        pressures = self.weather.roof.in_each([s.zone for s in situations], areas, [s.exposed for s in situations])
        up, down = (np.broadcast_to(psf, areas.shape)[..., None] for psf in pressures)
        depths = array([self.design.module.sides_in(s.orientation)[1] for s in situations])[:, None, None]
        loads = line_loads(BLANK, self.burden(depths), up, down)
        shape = envelope(spans_in[..., None], cantilevers_in[..., None])
        passes = maximum(*(test(BLANK, shape, loads).ratio for test in self.tests)).max(axis=-1) <= 1
        return list(np.cumprod(passes, axis=-1).sum(axis=-1).tolist())
