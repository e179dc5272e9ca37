"""The forces in the rafters, with the array and without it.

Each rafter is a simple span along the slope, under loads square to it. Where its bearings lie is not asked, so the
span is tried at every telling place between the eave and the ridge.
"""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from apps.calc.analysis.beam import under_point, under_strip
from apps.calc.arrays import Array, array, cos
from apps.calc.systems.roof_rail.spans import Laid

CASES = ("D", "Dl", "Lr", "S", "Wd", "Wu")
"""Dl is the dead load at its lightest, for uplift."""
STATIONS = 25
MOST_AT_ONCE = 500_000


@dataclass(frozen=True)
class Plane:
    """The loads on each rafter under one plane's array, in lb and in."""

    rake_in: float | None
    rails_in: Array
    rows_in: Array
    """(rows, 2): each row's lower and upper edge."""
    points: Array
    """(cases, rafters, rails)"""
    covered: Array
    """(rafters, rows): how much of that rafter's width of roof the row covers."""
    rafters_in: Array


@dataclass(frozen=True)
class Peak:
    """The greatest of a force or a deflection, and where it is."""

    value: float
    plane: int = 0
    rafter: int = 0
    foot_in: float = 0
    """From the eave to the span's lower bearing."""
    at_in: float = 0


def planes_of(
    rows: list[Laid], pressures: list[Array], spacing_in: float, rail_plf: float, slope_deg: float
) -> list[Plane]:
    """`pressures` has each row's load square to the roof, by case, in psf. An attachment loads its nearest rafter."""
    planes = []
    for face, members in groupby(zip(rows, pressures, strict=True), key=lambda pair: pair[0].row.face):
        here = list(members)
        origin = here[0][0].row.first_support_in if face else here[0][0].lines[0].supports_in[0]
        boxes = array([laid.row.box for laid, _ in here])
        first, last = (round((edge - origin) / spacing_in) for edge in (boxes[:, 0].min(), boxes[:, 2].max()))
        rafters = origin + spacing_in * np.arange(first - 1, last + 2)
        rails = [(laid, psf, *pair) for laid, psf in here for pair in zip(laid.lines, laid.carried_in, strict=True)]
        points = np.zeros((len(CASES), len(rafters), len(rails)))
        for index, (laid, psf, line, carried) in enumerate(rails):
            lengths = np.bincount(np.abs(line.supports_in[:, None] - rafters).argmin(axis=1), carried, len(rafters))
            plf = psf * laid.row.depth_in / 24 + rail_plf * cos(slope_deg) * array([case[0] == "D" for case in CASES])
            points[..., index] = plf[:, None] * lengths / 12
        left, right = (np.clip(boxes[:, side] - rafters[:, None], -spacing_in / 2, spacing_in / 2) for side in (0, 2))
        covered = (right - left) / spacing_in
        rails_in = array([line.y_in for _, _, line, _ in rails])
        planes.append(
            Plane(12 * face.rake_ft if face else None, rails_in, boxes[:, 1::2], points, array(covered), rafters)
        )
    return planes


def bare_peaks(span_in: float, uniform: Array, factors: Array) -> Array:
    """(shear, moment, deflection times EI) by combination, with no array. `uniform` is lb/in, by case."""
    return array([span_in / 2, span_in**2 / 8, 5 * span_in**4 / 384])[:, None] * np.abs(factors @ uniform)


def peaks(planes: list[Plane], span_in: float, uniform: Array, factors: Array, strength: int) -> list[list[Peak]]:
    """The same over every rafter under the array. `factors` is (combinations, cases).

    The first `strength` combinations give the forces, and the rest the deflections.
    Under the modules, the roof's own live load, snow and wind give way to the attachments' loads. A combination with
    uplift counts only what bends the rafter upward.
    """
    shaded = uniform * array([case[0] != "D" for case in CASES])
    sense = np.where(factors[:, CASES.index("Wu")] > 0, -1, 1)[:, None, None]
    best = [[Peak(0)] * len(factors) for _ in range(3)]
    for number, plane in enumerate(planes):
        feet = _feet(plane, span_in)
        loads = sense * np.concatenate(
            [
                np.tensordot(factors, plane.points, 1),
                -(factors @ shaded)[:, None, None] * plane.covered,
                np.broadcast_to((factors @ uniform)[:, None, None], (len(factors), len(plane.rafters_in), 1)),
            ],
            axis=-1,
        )
        size = loads.shape[0] * loads.shape[1] * (STATIONS + len(plane.rails_in))
        for some in np.array_split(feet, min(len(feet), 1 + len(feet) * size // MOST_AT_ONCE)):
            x, effects = _influence(plane, span_in, some)
            for kind, among in enumerate((range(strength), range(strength), range(strength, len(factors)))):
                found = np.tensordot(loads[among], effects[kind], 1)
                flat = (found if kind else np.abs(found)).reshape(len(among), -1)
                for combination, values, place in zip(among, flat, flat.argmax(axis=1), strict=True):
                    if not (value := float(values[place])) <= best[kind][combination].value:
                        rafter, foot, station = np.unravel_index(place, found.shape[1:])
                        best[kind][combination] = Peak(
                            value, number, int(rafter), float(some[foot]), float(x[foot, station])
                        )
    return best


def _feet(plane: Plane, span_in: float) -> Array:
    """Places for the lower bearing: with a rail at midspan or beside a bearing, and at even steps between."""
    rails = np.sort(plane.rails_in)
    middles = np.concatenate([rails, (rails[1:] + rails[:-1]) / 2]) - span_in / 2
    steps = np.linspace(rails[0] - span_in, rails[-1], 25)
    feet = np.concatenate([middles, rails - 1, rails + 1 - span_in, steps]).round()
    return array(np.unique(feet if plane.rake_in is None else np.clip(feet, 0, max(plane.rake_in - span_in, 0))))


def _influence(plane: Plane, span_in: float, feet: Array) -> tuple[Array, Array]:
    """The stations, and (kind, load, foot, station) for each rail, each row's strip and the whole span."""
    at = plane.rails_in[:, None] - feet
    even = np.broadcast_to(np.linspace(0, span_in, STATIONS), (len(feet), STATIONS))
    x = np.concatenate([even, np.clip(at.T, 0, span_in)], axis=1)
    starts, ends = (
        np.append(plane.rows_in[:, side], whole)[:, None] - feet for side, whole in ((0, -np.inf), (1, np.inf))
    )
    effects = [under_point(span_in, x, at[..., None]), under_strip(span_in, x, starts[..., None], ends[..., None])]
    return x, np.concatenate(effects, axis=1)
