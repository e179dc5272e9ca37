"""Where a rail's attachments stand, and the beam coefficients that follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from apps.calc.analysis.beam import continuous
from apps.calc.arrays import Array, Num, array, maximum
from apps.calc.report import OutOfScope
from apps.calc.systems.rooftop.layout import PlacedRow

OVERRUN_IN = 2
"""Of a rail past the modules or its last attachment, for the end clamp."""
RAILS_AT = (0.25, 0.75)
"""As shares of the module's side. Standing alike from each end, they share its load equally."""


@dataclass(frozen=True)
class Shape:
    """Coefficients on a uniform load w and the longest span L."""

    span_in: Num
    cantilever_in: Num
    moment: Num
    """× wL²"""
    shear: Num
    """× wL, as are the reactions."""
    reaction: Num
    reversed_reaction: Num
    """The most that any support is pulled the other way."""
    deflection: Num
    """× wL⁴/EI: the worst of any span or cantilever, scaled to the longest span's limit."""


@dataclass(frozen=True)
class Line:
    """One rail of a row, in inches on its plane."""

    y_in: float
    supports_in: Array
    from_in: float
    to_in: float

    @property
    def length_in(self) -> float:
        return self.to_in - self.from_in


def envelope(span_in: Num, cantilever_in: Num = 0) -> Shape:
    """The worst of any number of equal spans, and of one span with a cantilever at one end or at both."""
    k = cantilever_in / span_in
    return Shape(
        span_in,
        cantilever_in,
        moment=maximum(1 / 8, k**2 / 2),
        shear=maximum(5 / 8, k, (1 + k**2) / 2),
        reaction=maximum(5 / 4, (1 + k) ** 2 / 2),
        reversed_reaction=maximum(0, (k**2 - 1) / 2),
        deflection=maximum(5 / 384, (3 * k**3 + 6 * k**2 - 1) / 48),
    )


def lay_rails(row: PlacedRow, pitch_in: float, bays: int, cantilever_in: float, on_rafters: bool) -> list[Line]:
    """Attachments `bays` apart, staggered from rail to rail, with one more wherever an end would overhang too far."""
    left, bottom, right, _ = row.box
    first = row.first_support_in if row.face and on_rafters else left + row.length_in % pitch_in / 2
    lines = []
    for index, share in enumerate(RAILS_AT):
        y = bottom + share * row.depth_in
        under = list(
            range(math.ceil((left - first) / pitch_in - 1e-9), math.floor((right - first) / pitch_in + 1e-9) + 1)
        )
        if len(under) < 2:
            under = _reaching_out(row, y, first, pitch_in)
        phase = row.number * (bays > 2) + index * (bays // 2)
        chosen = {number for number in under if (number - phase) % bays == 0}
        if len(chosen) < 2 or first + min(chosen) * pitch_in - left > cantilever_in:
            chosen.add(under[0])
        if len(chosen) < 2 or right - first - max(chosen) * pitch_in > cantilever_in:
            chosen.add(under[-1])
        at = first + pitch_in * array(sorted(chosen))
        lines.append(Line(y, at, min(left, at[0]) - OVERRUN_IN, max(right, at[-1]) + OVERRUN_IN))
    return lines


def _reaching_out(row: PlacedRow, y_in: float, first: float, pitch_in: float) -> list[int]:
    """For a row over fewer than two rafters: the rail runs on to the nearest ones beyond it."""
    low, high = [12 * x for x in row.face.span_at(y_in / 12)] if row.face else (-math.inf, math.inf)
    around = range(math.floor((row.box.left - first) / pitch_in), math.ceil((row.box.right - first) / pitch_in) + 1)
    found = [number for number in around if low <= first + number * pitch_in <= high]
    if len(found) < 2:
        raise OutOfScope(f"The rails of row {row.number} cannot reach two rafters. Move the row, or lengthen it.")
    return found


def analyse(row: PlacedRow, lines: Sequence[Line]) -> tuple[Shape, list[Array]]:
    """The worse of the rails as laid and of the envelope, and the length of rail that each attachment carries."""
    left, right = row.box.left, row.box.right
    beams = [continuous(line.supports_in, left, right) for line in lines]
    L = max(float(np.diff(line.supports_in).max()) for line in lines)
    least = envelope(L, max(0, *(max(line.supports_in[0] - left, right - line.supports_in[-1]) for line in lines)))
    sags = []
    for beam in beams:
        lengths = beam.stations[:, -1] - beam.stations[:, 0]
        sags.append((np.abs(beam.deflections[1:-1]).max(axis=1) / lengths[1:-1]).max())
        sags += [beam.deflections[end].max() / (2 * lengths[end]) for end in (0, -1) if lengths[end] > 0.01]
    shape = Shape(
        L,
        least.cantilever_in,
        moment=maximum(least.moment, *(beam.peak_moment / L**2 for beam in beams)),
        shear=maximum(least.shear, *(beam.peak_shear / L for beam in beams)),
        reaction=maximum(least.reaction, *(beam.reactions.max() / L for beam in beams)),
        reversed_reaction=maximum(least.reversed_reaction, *(-beam.reactions.min() / L for beam in beams)),
        deflection=maximum(least.deflection, max(sags) / L**3),
    )
    return shape, [beam.reactions for beam in beams]
