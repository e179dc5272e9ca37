"""Roof live load: chapter 4."""

from apps.calc.arrays import Num, cos, maximum, minimum, sin
from apps.calc.formula import formula


@formula("L_r", "Roof live load, on plan, with no reduction for area", "psf", "ASCE 7 chapter 4; IBC 1607")
def roof_live(theta: Num) -> Num:
    return 20 * minimum(maximum(1.2 - 0.05 * 12 * sin(theta) / cos(theta), 0.6), 1)
