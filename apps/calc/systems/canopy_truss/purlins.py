"""A module's clamps, and a purlin as a simple span from truss to truss."""

from dataclasses import dataclass

import numpy as np

from apps.calc.arrays import Array, Num, array, cos, sin
from apps.calc.formula import formula
from apps.calc.resistance import zeds
from apps.calc.resistance.shapes import ZEDS, Zed
from apps.calc.sheet import BLANK, Limit, Sheet
from apps.calc.systems.canopy_truss.analysis import CONNECTIONS
from apps.calc.systems.canopy_truss.input import Input
from apps.calc.systems.canopy_truss.loads import Loads

RESONANCE = 1.5
"""On the seismic force, for a purlin's own swing. It bounds its share of the modal forces."""


@formula("T", "Uplift on one of a module's four clamps", "lb")
def clamp_uplift(p: Num, A: Num) -> Num:
    return p * A / 4


@formula("T_e", "Uplift at a purlin's end, with no relief from dead load", "lb")
def purlin_reaction(p: Num, n: Num, A: Num) -> Num:
    return p * n * A / 4


@formula("r", "Bending on both axes", "", "AISI S100-16 H1.2")
def bending(w_n: Num, w_s: Num, L: Num, M_cx: Num, M_cy: Num) -> Num:
    return (w_n / M_cx + w_s / M_cy) * L**2 / 96


@formula("y", "Deflection, square to the modules", "in")
def sag(w_n: Num, L: Num, E: Num, I: Num) -> Num:
    return 5 * w_n / 12 * L**4 / (384 * E * I)


@dataclass(frozen=True)
class PurlinChoice:
    zed: Zed
    braces: int


def line_loads(given: Input, loads: Loads, zed: Zed, tilts_deg: Array) -> tuple[Array, Array]:
    """(combinations, purlins), in lb/ft and without sign: square to the modules, and down the slope.

    Each is taken to face the wind along the span, as the outer ones do.
    """
    design, (up, down) = given.design, loads.pressures["purlin"]
    width, c, s = design.sides_in[1] / 24, cos(tilts_deg), sin(tilts_deg)
    dead, snow = (
        width * design.module.weight_lb / design.module_ft2 + CONNECTIONS * zed.weight,
        width * loads.snow.design_psf * c,
    )
    swing = RESONANCE * loads.sideways * (dead + width * loads.seismic_snow_psf)
    envelope, edgewise = design.envelope_psf or 0, loads.across_psf * zed.depth / 12
    cases = {
        "D": (dead * c, dead * s),
        "S": (snow * c, snow * s),
        "Ev": (loads.upward * dead * c, loads.upward * dead * s),
    }
    cases |= {
        case: (width * psf + 0 * c, 0 * c)
        for case, psf in (("Wd", down), ("Wu", -up), ("Pd", envelope), ("Pu", -envelope))
    }
    found = [
        np.abs(sum(factor * array(cases[case]) for case, factor in one.factors.items() if case in cases))
        + (one.factors.get("Eh", 0) * swing + abs(one.factors.get("Wx", 0)) * edgewise) * array([s, c])
        for one in loads.combinations
    ]
    return array(found)[:, 0], array(found)[:, 1]


def check_purlin(sheet: Sheet, given: Input, loads: Loads, choice: PurlinChoice, tilts_deg: Array) -> list[Limit]:
    """Bridging shortens the length that buckles. No credit is taken for it down the slope."""
    zed, L = choice.zed, given.design.bay_in
    normal, downslope = line_loads(given, loads, zed, tilts_deg)
    strong, weak = zeds.allowable_moments(sheet, zed, L / (choice.braces + 1))

    def label(index: int) -> str:
        return f"LC {index + 1}: {loads.combinations[index].label}"

    at = np.unravel_index(bending(normal, downslope, L, strong, weak).argmax(), normal.shape)
    w_n = sheet.given("w_n", f"Load square to the modules: {label(int(at[0]))}", normal[at], "lb/ft", "Statics")
    w_s = sheet.given("w_s", "Load down the slope, with it", downslope[at], "lb/ft", "Statics")
    ratio = sheet(bending, w_n, w_s, L, strong, weak)
    limits = [
        sheet.check(
            Limit(
                "purlin-bending",
                "Purlin bending, with buckling",
                ratio,
                1,
                "",
                "AISI S100-16 F2 to F4",
                label(int(at[0])),
            )
        )
    ]
    y, limit = sheet(sag, normal.max(), L, zeds.MODULUS_PSI, zed.strong), given.design.deflection_limit
    worst = label(int(normal.max(axis=1).argmax()))
    return [
        *limits,
        sheet.check(Limit("purlin-deflection", "Purlin deflection", y, L / limit, "in", f"Span over {limit:g}", worst)),
    ]


def choose_purlin(given: Input, loads: Loads, tilts_deg: Array) -> PurlinChoice:
    """The lightest that passes, with the least bridging; or else the one that comes nearest."""
    named = given.design.purlin
    choices = [
        PurlinChoice(zed, braces)
        for zed in ([ZEDS[named.section]] if named.section else ZEDS.values())
        for braces in (range(3) if named.braces is None else [named.braces])
    ]
    return min(
        choices,
        key=lambda choice: max(1, *(float(x.ratio) for x in check_purlin(BLANK, given, loads, choice, tilts_deg))),
    )


def uplifts_lb(sheet: Sheet, given: Input, loads: Loads) -> tuple[float, float]:
    """On a clamp and on a purlin's end, at allowable stress: by the wind, or by the envelope if that is more."""
    design = given.design
    clamp, purlin = (
        max(given.site.edition.wind_factor * loads.pressures[part][0], design.envelope_psf or 0)
        for part in ("clamp", "purlin")
    )
    return float(sheet(clamp_uplift, clamp, design.module_ft2)), float(
        sheet(purlin_reaction, purlin, design.modules_per_bay, design.module_ft2)
    )
