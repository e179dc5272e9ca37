"""An array's clamps: the seams that they go on, and what each brings to the roof."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from apps.calc.arrays import array, maximum
from apps.calc.figures import ratio_text
from apps.calc.report import Column
from apps.calc.sheet import BLANK, Limit, Sheet
from apps.calc.systems.rooftop.layout import PlacedRow
from apps.calc.systems.rooftop.loads import LineLoads, array_weight, line_loads
from apps.calc.systems.rooftop.pressures import burden_of, effective_area, worst_zone
from apps.calc.systems.rooftop.reactions import downward, lateral, uplift
from apps.calc.systems.rooftop.shape import analyse, envelope, lay_rails
from apps.calc.systems.rooftop.supported import Supported
from apps.calc.systems.rooftop.weather import Weather
from apps.calc.systems.standing_seam.input import ClampedArray, Design
from apps.calc.systems.standing_seam.load_path import LoadPath, internal_lb
from apps.calc.systems.standing_seam.panels import CAUTIONS


@dataclass(frozen=True)
class Clamped(Supported):
    bays: int
    """A clamp is on every so many seams."""


@dataclass(frozen=True)
class Clamping:
    design: Design
    array: ClampedArray
    weather: Weather
    path: LoadPath

    def lay(self, rows: list[PlacedRow], most_in: float, strict: bool) -> list[Clamped]:
        """From the widest spacing, each row that fails is tightened until all pass, or it has every seam."""
        laid = [self._row(row, int(most_in / self.design.the_panel.width_in + 1e-9)) for row in rows]
        while loose := [i for i, ratio in enumerate(self.ratios(laid, strict)) if not ratio <= 1 and laid[i].bays > 1]:
            laid = [self._row(one.row, one.bays - 1) if index in loose else one for index, one in enumerate(laid)]
        return laid

    def ratios(self, laid: list[Clamped], strict: bool) -> list[float]:
        return [
            float(maximum(*(x.ratio for x in limits if strict or x.id not in CAUTIONS))) for limits in self.limits(laid)
        ]

    def limits(self, laid: list[Clamped]) -> list[list[Limit]]:
        shared = zip(laid, self.on_a_clip(laid, uplift), self.on_a_clip(laid, downward), strict=True)
        return [self.row_limits(BLANK, *parts) for parts in shared]

    def row_limits(self, sheet: Sheet, one: Clamped, up_lb: float, down_lb: float) -> list[Limit]:
        """`up_lb` and `down_lb` are those on one clip."""

        def worst(demand: Any) -> tuple[float, str]:
            loads = one.loads.only(int(demand(BLANK, one.shape, one.loads).argmax()))
            return float(demand(sheet, one.shape, loads)), loads.label

        T, _ = worst(uplift)
        title = "Uplift on a clip, with the clamps near it on that seam and any internal pressure"
        limits = self.path.limits(
            sheet, T, float(sheet.given("P", title, up_lb + internal_lb(self.design, self.weather), "lb", "Lever rule"))
        )
        V, label = worst(lateral)
        limits.append(
            sheet.check(
                Limit(
                    "clamp-downslope",
                    "Clamp, down the slope",
                    V,
                    self.path.clamp.downslope_lb or 0,
                    "lb",
                    "Maker's rating",
                    label,
                )
            )
        )
        if self.path.pressing_lb:
            C = sheet.given("C", "Downward load on a span, with the clamps near it", down_lb, "lb", "Lever rule")
            limits.append(
                sheet.check(
                    Limit(
                        "panel-bending-down",
                        "Panel bending under a clamp, downward",
                        C,
                        self.path.pressing_lb,
                        "lb",
                        "AISI S100 C3.1",
                    )
                )
            )
        return limits

    def on_a_clip(self, laid: list[Clamped], demand: Any) -> list[float]:
        """For each row: the most that a clip right under one of its clamps takes, from every clamp on that seam."""
        reach_in, seams = 12 * (self.design.clamped_spacing_ft or 0), defaultdict(list)
        for index, one in enumerate(laid):
            per_inch = float(demand(BLANK, one.shape, one.loads).max()) / max(c.max() for c in one.carried_in)
            for line, carried in zip(one.lines, one.carried_in, strict=True):
                for x, length in zip(line.supports_in.tolist(), carried.tolist(), strict=True):
                    seams[one.row.face, round(x, 3)].append((index, line.y_in, max(per_inch * length, 0)))
        worst = [0.0] * len(laid)
        for clamps in seams.values():
            for index, y, _ in clamps:
                worst[index] = max(worst[index], sum(lb * max(1 - abs(y - at) / reach_in, 0) for _, at, lb in clamps))
        return worst

    def by_zone(self, laid: list[Clamped]) -> list[list[Any]]:
        """For every zone of the roof: the uplift on a clamp, by how many seams apart the clamps are."""
        roof, width = self.weather.roof, self.design.the_panel.width_in
        spans = width * array(range(1, int(self.path.clamp.max_spacing_in / width + 1e-9) + 1))[:, None]
        rows = []
        for orientation, exposed in dict.fromkeys((one.row.orientation, one.row.exposed) for one in laid):
            area = effective_area(BLANK, roof, self.array.module, orientation, spans, math.inf)
            for zone in roof.zones.uplift if roof.zones and not roof.tunnel else laid[0].row.zones:
                loads = self._loads(BLANK, orientation, *roof.on_modules(BLANK, zone, area, exposed))
                rows.append(
                    [
                        zone,
                        f"{orientation}{', exposed' if exposed else ''}",
                        *uplift(BLANK, envelope(spans), loads).max(axis=1),
                    ]
                )
        return rows

    def write(self, sheet: Sheet, laid: list[Clamped]) -> list[Limit]:
        """Each check's worst. The working is given for each row where one of them is."""
        every, ups, downs = self.limits(laid), self.on_a_clip(laid, uplift), self.on_a_clip(laid, downward)
        worst = (
            np.nan_to_num([[limit.ratio for limit in limits] for limits in every], nan=np.inf).argmax(axis=0).tolist()
        )
        for index in sorted(set(worst)):
            one, row = laid[index], laid[index].row
            sheet.begin(f"Clamps of row {row.number}")
            sheet(array_weight, self.array.module.weight_lb, self.array.hardware_lb, self.array.module.area_ft2)
            area = effective_area(
                sheet, self.weather.roof, self.array.module, row.orientation, one.shape.span_in, row.length_in
            )
            self._loads(sheet, row.orientation, *self.weather.roof.on_modules(sheet, one.zone, area, row.exposed))
            self.row_limits(sheet, one, ups[index], downs[index])
        sheet.begin("Clamps in every zone and row")
        zones, width = self.by_zone(laid), self.design.the_panel.width_in
        spacings = [Column(label=f"{n * width:g} in apart", unit="lb", decimals=0) for n in range(1, len(zones[0]) - 1)]
        note = (
            f"The roof takes {self.path.allowable_lb(self.design.strict):.0f} lb from a clamp that has its clips to "
            "itself."
        )
        sheet.table(
            "clamp-zones",
            "Uplift on a clamp, by zone",
            [Column(label="Zone"), Column(label="Modules"), *spacings],
            zones,
            note,
        )
        heads = [
            Column(label=label, unit=unit, decimals=0)
            for label, unit in (("Apart", "in"), ("Clamps", ""), ("On a clamp", "lb"), ("On a clip", "lb"))
        ]
        sheet.table(
            "clamp-rows",
            "Each row",
            [Column(label="Row"), Column(label="Zone"), *heads, Column(label="Worst ratio")],
            (
                [
                    str(one.row.number),
                    one.zone,
                    one.shape.span_in,
                    one.attachments,
                    limits[0].demand,
                    limits[1].demand,
                    ratio_text(ratio),
                ]
                for one, limits, ratio in zip(laid, every, self.ratios(laid, self.design.strict), strict=True)
            ),
        )
        return [every[index][number] for number, index in enumerate(worst)]

    def _row(self, row: PlacedRow, bays: int) -> Clamped:
        width = self.design.the_panel.width_in
        lines = lay_rails(row, width, bays, max(width, 0.4 * bays * width), on_rafters=True)
        shape, carried = analyse(row, lines)
        zone, up, down = worst_zone(self.weather.roof, self.array.module, row, shape.span_in)
        return Clamped(row, lines, carried, shape, zone, up, self._loads(BLANK, row.orientation, up, down), bays)

    def _loads(self, sheet: Sheet, orientation: str, up: Any, down: Any) -> LineLoads:
        depth_in = self.array.module.sides_in(orientation)[1]
        return line_loads(sheet, burden_of(self.weather, self.array, self.design.slope or 0, depth_in, 0), up, down)
