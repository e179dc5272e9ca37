"""One frame, in kN and m. X runs level from the low edge to the high edge, and Y is up from the feet."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from apps.calc.analysis.frame import Frame
from apps.calc.arrays import Array, array, cos, sin
from apps.calc.codes.is875.free_roof import places
from apps.calc.systems.is875_array.input import Design

MODULUS_KPA, STEEL_KN_M3 = 2e8, 77
SAME_POINT_M = 0.02
"""A brace or leg that comes this near a purlin is taken to meet the rafter there."""


@dataclass(frozen=True)
class Model:
    frame: Frame
    parts: list[str]
    """Each member's."""
    purlins: list[int]
    """Their nodes, from the low edge."""
    feet: dict[str, int]
    weight_kn_m: Array

    @property
    def nodes(self) -> Array:
        return array(self.frame.nodes[0, :, :2])

    @property
    def spans(self) -> Array:
        return array(np.diff(self.nodes[self.frame.ends], axis=1)[:, 0])


def model_of(design: Design) -> Model:
    f, reach = design.frame, design.reach_m
    at_purlins = (places(design.purlins) - 0.5) * design.slope_width_m
    wanted = (-reach, reach, 0) if f.kind == "y" else (-reach, reach)
    held = [next((float(p) for p in at_purlins if abs(p - s) < SAME_POINT_M), s) for s in wanted]
    along = sorted({*at_purlins.tolist(), *held})
    nodes = [(s * float(cos(design.tilt_deg)), design.middle_m + s * float(sin(design.tilt_deg))) for s in along]
    front, rear, *top = map(along.index, held)
    first = len(nodes)
    members: list[tuple[str, int, int, tuple[int, ...]]] = [("Rafter", a, b, ()) for a, b in pairwise(range(first))]
    if f.kind == "y":
        nodes += [(0, 0), (0, design.middle_m - design.knee_m)]
        feet = {"Column": first}
        members += [("Column", first, first + 1, ()), ("Column", first + 1, top[0], (11,))]
        members += [("Front brace", first + 1, front, (5, 11)), ("Rear brace", first + 1, rear, (5, 11))]
    else:
        nodes += [(nodes[front][0], 0), (nodes[rear][0], 0)]
        feet = {"Front leg": first, "Rear leg": first + 1}
        members += [("Front leg", first, front, (11,)), ("Rear leg", first + 1, rear, (11,))]
        members += [("Brace", first, rear, (5, 11))] if f.braced else []

    parts = [part for part, *_ in members]
    sections = {"Rafter": (f.rafter_area_mm2, f.rafter_inertia_cm4)}
    sections |= dict.fromkeys(feet, (f.leg_area_mm2, f.leg_inertia_cm4))
    area, inertia = (array([sections.get(part, (f.brace_area_mm2, 1)) for part in parts]) * (1e-6, 1e-8)).T[:, None]
    supports, releases = np.zeros((len(nodes), 6), dtype=bool), np.zeros((len(members), 12), dtype=bool)
    supports[:, 2:5] = True  # The frame keeps to its plane.
    supports[first:][: len(feet), [0, 1, 5] if f.is_fixed else [0, 1]] = True
    for index, (*_, hinges) in enumerate(members):
        releases[index, list(hinges)] = True
    EI = MODULUS_KPA * inertia
    ends, linear = np.array([member[1:3] for member in members]), np.zeros(len(members), dtype=bool)
    frame = Frame(
        array([[(x, y, 0) for x, y in nodes]]), ends, MODULUS_KPA * area, EI, EI, EI, supports, releases, linear
    )
    return Model(frame, parts, [along.index(s) for s in at_purlins.tolist()], feet, STEEL_KN_M3 * area[0])
