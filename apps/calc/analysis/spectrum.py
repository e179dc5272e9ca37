"""The response spectrum of a ground motion."""

import numpy as np

from apps.calc.arrays import Array, array

GRAVITY_IN_S2 = 386.09


def peak_displacements(accelerations: Array, step: float, periods: Array, damping: float) -> Array:
    """Of an oscillator of each period, from rest. It is exact for a motion that is linear between its samples.

    With the complex pole p, the state z = u' − p̄u obeys z' = pz − a, so one step is one multiplication.
    """
    omega = 2 * np.pi / periods
    damped = omega * np.sqrt(1 - damping**2)
    pole = -damping * omega + 1j * damped
    decay = np.exp(pole * step)
    ramp = ((decay - 1) / (pole * step) - 1) / pole
    held = (decay - 1) / pole - ramp
    state, peak = np.zeros_like(pole), np.zeros_like(omega)
    for before, after in zip(accelerations.tolist(), accelerations[1:].tolist(), strict=False):
        state = decay * state - held * before - ramp * after
        np.maximum(peak, np.abs(state.imag), out=peak)
    return array(peak / damped)


def pseudo_accelerations(accelerations: Array, step: float, periods: Array, damping: float) -> Array:
    """In the motion's own unit. Where samples are too far apart to catch a peak, no less than the ground's."""
    found = (2 * np.pi / periods) ** 2 * peak_displacements(accelerations, step, periods, damping)
    return array(np.where(periods < 10 * step, np.maximum(found, np.abs(accelerations).max()), found))
