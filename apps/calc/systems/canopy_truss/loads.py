"""The wind and snow on a canopy's modules, and the combinations of its load cases."""

from dataclasses import dataclass
from itertools import product
from typing import Any

from apps.calc.arrays import Num, maximum
from apps.calc.codes.asce7 import tilted_panels
from apps.calc.codes.asce7.combinations import Combination, combine
from apps.calc.codes.asce7.criteria import state_criteria
from apps.calc.codes.asce7.roofs import EXPOSED_EDGE
from apps.calc.codes.asce7.seismic import Shaking, find_shaking, rooftop_coefficients
from apps.calc.codes.asce7.snow import Snow, find_snow
from apps.calc.codes.asce7.wind import GUST, Wind, find_wind
from apps.calc.figures import grouped
from apps.calc.formula import formula
from apps.calc.report import OutOfScope
from apps.calc.sheet import BLANK, Sheet
from apps.calc.systems.canopy_truss.geometry import Outline
from apps.calc.systems.canopy_truss.input import Input
from apps.calc.systems.site import state_conditions

CASES = ("D", "S", "Wd", "Wu", "Wx", "Wz", "Pd", "Pu")
"""Wx and Wz are wind on the steel, along and across the trusses. Pd and Pu are the envelope pressure."""
MEMBER_COEFFICIENT, ABOVE_THE_CHORD_FT = 2.0, 0.7


@formula("p_z", "Wind along or across the trusses, on each member's depth", "psf", "ASCE 7 29.4")
def on_members(q: Num, G: Num, C_f: Num, p_min: Num) -> Num:
    return maximum(q * G * C_f, p_min)


@dataclass(frozen=True)
class Loads:
    wind: Wind
    snow: Snow
    shaking: Shaking
    sideways: float
    upward: float
    pressures: dict[str, tuple[float, float]]
    """Upward and downward, on a truss, a purlin and a clamp."""
    unfloored: tuple[float, float]
    """A truss's, before the least pressure."""
    across_psf: float
    seismic_snow_psf: float
    combinations: list[Combination]
    values: dict[str, Any]


def find_loads(sheet: Sheet, given: Input, outline: Outline) -> Loads:
    site, design, edition = given.site, given.design, given.site.edition
    sheet.begin("Wind")
    wind = find_wind(sheet, site, site.wind_speed_mph, design.height_ft)
    pressures, unfloored, gammas = _pressures(sheet, given, outline, float(wind.directed_psf))
    across = float(sheet(on_members, wind.directed_psf, GUST, MEMBER_COEFFICIENT, edition.least_wind_psf))
    sheet.begin("Snow")
    flattest = 5 if design.truss.chord == "polygonal" else design.truss.slope_deg
    snow = find_snow(
        sheet,
        site,
        design.snow,
        site.ground_snow_psf,
        flattest,
        design.truss.span_ft,
        prescribed_psf=site.roof_snow_psf,
    )
    sheet.begin("Seismic")
    shaking = find_shaking(sheet, site)
    sideways, upward = rooftop_coefficients(sheet, site, shaking.sds, flexible=True)
    state_criteria(sheet, site, wind, design.snow, snow, shaking)
    state_conditions(sheet, site)
    up, down = pressures["truss"]
    sheet.criterion("Wind", "On the canopy", f"{up:.1f} psf up and {down:.1f} psf down, unfactored")
    if design.envelope_psf:
        sheet.criterion(
            "Wind", "Envelope pressure", f"{grouped(design.envelope_psf)} psf up and down, with no load factor"
        )
    weighs = max(float(snow.flat_psf), (site.roof_snow_psf or 0)) > edition.seismic_snow_from_psf
    seismic_snow = edition.seismic_snow_share * max(float(snow.flat_psf), float(snow.design_psf)) * weighs
    values = (
        wind.values() | snow.values() | shaking.values() | gammas | {"wind_pressure_psf": up, "wind_down_psf": down}
    )
    return Loads(
        wind, snow, shaking, sideways, upward, pressures, unfloored, across, seismic_snow, _combinations(given), values
    )


def _pressures(
    sheet: Sheet, given: Input, outline: Outline, q: float
) -> tuple[dict[str, tuple[float, float]], tuple[float, float], dict[str, Any]]:
    design, edition = given.design, given.site.edition
    h, module_ft, least = design.height_ft, design.sides_in[1] / 12, edition.least_wind_psf
    plane_ft = design.modules_up_slope * module_ft
    low, high = outline.joints[[outline.top[0], outline.top[-1]], 1] / 12 + ABOVE_THE_CHORD_FT
    exceeded = "; ".join(tilted_panels.exceeded_limits(edition, design.truss.slope_deg, plane_ft, low, high))
    entered = design.nominal_pressure_coefficient or design.wind_pressure_psf
    if exceeded and not entered:
        raise OutOfScope(
            f"This canopy is beyond the limits of ASCE 7 section 29.4.3: {exceeded}.",
            "The engineer can enter a coefficient or a pressure instead.",
        )
    if exceeded:
        sheet.assume(f"The entered wind is used beyond the limits of section 29.4.3: {exceeded}.")
    if entered:
        what = "pressure" if design.wind_pressure_psf else "coefficient"
        origin = f"from “{design.wind_source}”" if design.wind_source else "with no source"
        sheet.flag(f"The wind {what} of {grouped(entered)} was entered, {origin}. It is the engineer's to confirm.")
    areas = {
        "truss": design.area_ft2 / 4,  # One bracket's share, since the reactions come from this pressure.
        "purlin": design.modules_per_bay * design.module_ft2 / 2,
        "clamp": design.module_ft2 / 4,
    }
    if typed := design.wind_pressure_psf:
        p = float(
            sheet.given(
                "p", f"Net pressure, up and down, and no less than {least:g} psf", max(typed, least), "psf", "Input"
            )
        )
        return dict.fromkeys(areas, (p, p)), (typed, typed), {}

    sheet.assume(
        "The coefficients for arrays on a roof are borrowed for an elevated canopy. Its host stands in for the "
        "building."
    )
    chord_ft = module_ft if entered else plane_ft
    if entered:
        _flag_stricter_reading(sheet, given, q, (module_ft, plane_ft), (low + high) / 2)
    gamma_p, gamma_c = (
        sheet(tilted_panels.parapet_factor, design.parapet_ft, h),
        sheet(tilted_panels.chord_factor, chord_ft),
    )
    gamma_E = sheet.given(
        "gamma_E", "Array edge factor, on uplift", EXPOSED_EDGE if design.exposed else 1, "", tilted_panels.CLAUSE
    )
    if not design.exposed:
        sheet.flag("The canopy was answered as not exposed, so its uplift is NOT raised by 1.5.")
    if not entered:
        sides = sorted((design.host.length_ft, design.host.width_ft), reverse=True) if design.host else None
        title = "Normalized length of the host, at its greatest, since its size is not given"
        L_b = (
            sheet(tilted_panels.host_length, h, *sides)
            if sides
            else sheet.given("L_b", title, h, "ft", tilted_panels.CLAUSE)
        )
    pressures: dict[str, tuple[float, float]] = {}
    nominals: dict[str, Num] = {}
    for part, area in areas.items():
        if entered:
            nominals[part] = (
                sheet.given("GC_n", "Nominal coefficient", entered, "", "Input")
                if part == "truss"
                else nominals["truss"]
            )
        else:
            A_n = sheet(
                tilted_panels.normalised_area.labelled(
                    title=f"Normalized wind area of a {part.replace('truss', 'bracket')}"
                ),
                area,
                L_b,
            )
            nominals[part] = tilted_panels.nominal_coefficient(sheet, design.zone, design.truss.slope_deg, A_n)
        up, down = (
            float(
                sheet(
                    tilted_panels.net_pressure.labelled(title=f"On a {part}, {sense}"),
                    q,
                    gamma_p,
                    gamma_c,
                    edge,
                    nominals[part],
                    least,
                )
            )
            for sense, edge in (("upward", gamma_E), ("downward", 1))
        )
        pressures[part] = (up, down)
    bare = float(q * gamma_p * gamma_c * nominals["truss"])
    gammas = {
        "gamma_p": gamma_p,
        "gamma_c": gamma_c,
        "gamma_e": gamma_E,
        "nominal_pressure_coefficient": nominals["truss"],
    }
    return pressures, (bare * float(gamma_E), bare), gammas


def _flag_stricter_reading(
    sheet: Sheet, given: Input, q: float, chords_ft: tuple[float, float], above_ft: float
) -> None:
    """An entered coefficient is used as the source uses its own: with one module's chord, and q at the host's top."""
    module, plane = (float(tilted_panels.chord_factor(chord)) for chord in chords_ft)
    site = given.site
    higher = float(find_wind(BLANK, site, site.wind_speed_mph, given.design.height_ft + above_ft).directed_psf) / q
    if higher * plane / module > 1.005:
        sheet.flag(
            "The entered coefficient is used with one module's chord and the wind at the host's top, as published. "
            f"The whole plane's chord of {chords_ft[1]:.1f} ft would make the pressure {plane / module:.2f} times as "
            f"much, and the wind at the modules' mean height {higher:.2f} times. Confirm that it allows for both."
        )


def _combinations(given: Input) -> list[Combination]:
    """Eh has no sign. Wind on the steel blows from each of four sides, along with each wind on the modules."""
    kinds: dict[str, list[tuple[str, ...]]] = {
        "D": [("D",)],
        "N": [()],
        "S": [("S",)],
        "W": [("Wd",), ("Wu",)],
        "Ev": [("Ev",)],
        "Eh": [("Eh",)],
    }
    found = []
    for one in combine(given.site.edition, kinds):
        if wind := one.factors.get("Wd") or one.factors.get("Wu"):
            sides = product(("Wx", "Wz"), (1, -1))
            found += [Combination(one.clause, one.factors | {case: sign * wind}) for case, sign in sides]
        else:
            found.append(one)
    enveloped: list[dict[str, float]] = [{"D": 1, "Pd": 1}, {"D": 0.6, "Pu": 1}] if given.design.envelope_psf else []
    return found + [Combination("Envelope", factors) for factors in enveloped]
