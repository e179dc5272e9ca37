"""Natural modes of a frame with lumped masses, and the combination of their peaks."""

from dataclasses import dataclass

import numpy as np

from apps.calc.analysis.frame import Frame, flexibility
from apps.calc.arrays import Array, array


@dataclass(frozen=True)
class Modes:
    """Longest period first. All are NaN for a mechanism."""

    periods: Array
    shapes: Array
    """(modes, nodes, 3), each with a modal mass of 1."""
    participation: Array
    """(modes, 3): along X, Y and Z."""
    shares: Array
    """(modes, 3): the effective mass, over all that is free to move that way."""

    def enough_for(self, share: float) -> int:
        """How many bring in that share of the mass in every direction."""
        return min(int((np.cumsum(self.shares, axis=0).min(axis=1) < share).sum()) + 1, len(self.periods))


def natural_modes(frame: Frame, masses: Array) -> Modes:
    """Of the first model. `masses` is by node, and has no rotary inertia."""
    count = len(masses)
    moving = (~frame.supports[:, :3] & (masses[:, None] > 0)).ravel()
    translations = (6 * np.arange(count)[:, None] + np.arange(3)).ravel()[moving]
    root = np.sqrt(np.repeat(masses, 3)[moving])
    matrix = root[:, None] * flexibility(frame)[0][np.ix_(translations, translations)] * root
    if np.isfinite(matrix).all():
        values, vectors = (found[..., ::-1] for found in np.linalg.eigh(matrix))
    else:
        values, vectors = root * np.nan, matrix * np.nan
    shapes = np.zeros((len(values), count, 3))
    shapes[:, moving.reshape(count, 3)] = vectors.T / root
    participation = array(masses @ shapes)
    free = masses @ moving.reshape(count, 3)
    shares = np.divide(participation**2, free, out=np.ones_like(participation), where=free > 0)
    return Modes(2 * np.pi * np.sqrt(np.maximum(values, 1e-18)), shapes, participation, shares)


def correlation(periods: Array, damping: float) -> Array:
    """Der Kiureghian's coefficients, for equal damping."""
    r, z = periods[:, None] / periods, damping
    return array(8 * z**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * z**2 * r * (1 + r) ** 2))


def cqc(peaks: Array, periods: Array, damping: float) -> Array:
    """The complete quadratic combination of signed peaks, whose first axis is the modes'."""
    return array(np.sqrt(np.maximum((np.tensordot(correlation(periods, damping), peaks, 1) * peaks).sum(axis=0), 0)))
