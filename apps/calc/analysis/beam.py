"""Straight beams of one section on rigid, pinned supports.

Load, shear force at the left, sagging moment and deflection are positive downward; a reaction is positive upward.
Deflections are times EI. Any consistent units will do.
"""

from dataclasses import dataclass

import numpy as np

from apps.calc.arrays import Array, Num, array, maximum, minimum

PARTS = 32
"""Of each span and overhang, at whose ends the results are found. A deflection's peak is missed by under 0.2%."""


@dataclass(frozen=True)
class Continuous:
    """Under a load of 1 for each unit of length."""

    reactions: Array
    stations: Array
    """(overhang, each span, overhang) by (PARTS + 1), as are the moments and deflections."""
    moments: Array
    deflections: Array
    peak_moment: float
    """The largest of either sign: exact, as is the shear."""
    peak_shear: float


def continuous(supports: Array, start: float, end: float) -> Continuous:
    """A beam on two or more supports, in rising order, with a uniform load from `start` to `end`.

    It is solved by Macaulay's method, on a length of 1 to keep the equations well scaled.
    """
    origin = min(start, supports[0])
    size = max(end, supports[-1]) - origin
    at, first, last = (supports - origin) / size, (start - origin) / size, (end - origin) / size

    def loaded(x: Num, power: int) -> Array:
        return _raised(maximum(x - first, 0), power) - _raised(maximum(x - last, 0), power)

    def beyond(x: Array) -> Array:
        return maximum(x[..., None] - at, 0)

    count = len(at)
    equations = np.zeros((count + 2, count + 2))
    equations[:count] = np.column_stack([-_raised(beyond(at), 3) / 6, at, np.ones(count)])
    equations[count:, :count] = np.ones(count), at
    known = [*(-loaded(at, 4) / 24), last - first, (last**2 - first**2) / 2]
    *solved, slope, shift = np.linalg.solve(equations, known)
    reactions = array(solved)

    def moment(x: Array) -> Array:
        return array(beyond(x) @ reactions - loaded(x, 2) / 2)

    edges = np.concatenate([[0], at, [1]])
    x = edges[:-1, None] + np.diff(edges)[:, None] * np.linspace(0, 1, PARTS + 1)
    carried = np.cumsum(reactions)
    shears = np.concatenate([carried, carried - reactions]) - np.tile(loaded(at, 1), 2)
    peaks = np.concatenate([at, np.clip(first + carried, 0, 1)])  # Over a support, or where the shear is nil.
    return Continuous(
        reactions=reactions * size,
        stations=origin + x * size,
        moments=moment(x) * size**2,
        deflections=(loaded(x, 4) / 24 - _raised(beyond(x), 3) @ reactions / 6 + slope * x + shift) * size**4,
        peak_moment=float(np.abs(moment(peaks)).max() * size**2),
        peak_shear=float(np.abs(shears).max() * size),
    )


def _raised(x: Array, power: int) -> Array:
    """Multiplying is several times as fast as NumPy's general power."""
    return x if power == 1 else x * _raised(x, power - 1)


def under_point(span: float, x: Array, at: Array) -> Array:
    """(shear, moment, deflection) at `x` of a simple span with a load of 1 `at`. Off the span, a load does nothing."""
    a = np.clip(at, 0, span)
    left, past = (span - a) / span, maximum(x - a, 0)
    deflection = left * x * (span**2 - (span - a) ** 2 - x**2) / 6 + _raised(past, 3) / 6
    on = (at >= 0) & (at <= span)
    return array(np.stack(np.broadcast_arrays(left - (x > a), left * x - past, deflection)) * on)


def under_strip(span: float, x: Array, start: Num, end: Num) -> Array:
    """The same for a uniform load of 1 from `start` to `end`."""

    def onward(a: Array) -> Array:
        b, past = span - a, maximum(x - a, 0)
        left = b**2 / (2 * span)
        deflection = left * x * (span**2 - b**2 / 2 - x**2) / 6 + _raised(past, 4) / 24
        return array(np.stack(np.broadcast_arrays(left - past, left * x - past**2 / 2, deflection)))

    return onward(minimum(maximum(start, 0), span)) - onward(minimum(maximum(end, 0), span))
