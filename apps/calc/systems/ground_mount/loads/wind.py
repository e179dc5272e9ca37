"""The wind's load cases at the clamps."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from apps.calc.analysis.builder import Direction
from apps.calc.arrays import Array, array, cos, sin, where
from apps.calc.catalog.ground_mount import PARTS
from apps.calc.codes.asce7.array_wind import least_wind, module_force, module_torque, on_the_end
from apps.calc.codes.asce7.open_structures import ROUND, STEEPEST_ROOF_DEG, along_free_roof, member_pressure, solid_sign
from apps.calc.report.sheet import Sheet
from apps.calc.systems.ground_mount.loads.combinations import Case, Spread
from apps.calc.systems.ground_mount.loads.pressures import Pressures
from apps.calc.units import IN_PER_FT


def wind_cases(
    sheet: Sheet, pressures: Pressures, spread: Spread, Q: Array, Q_x: Array
) -> tuple[list[Case], dict[str, Case]]:
    """Return the cases, and the torque that each would add on `Q_x`, the area moment that `Q` leaves out."""
    tilt, design = pressures.cells.tilt_deg, spread.layout.design
    cases, overhang, sine, cosine = [], {}, sin(tilt), cos(tilt)
    for name, (windward, leeward) in pressures.wind_psf.items():
        edge, high, low = ("high", windward, leeward) if name.startswith("0") else ("low", leeward, windward)
        labeled = module_force.labeled(title=f"Wind force on one module, W{name}")
        F = sheet(labeled, windward, leeward, design.module.area_ft2)
        T = sheet(module_torque.labeled(title=f"Wind torque of one module, W{name}"), low, high, Q)
        title = f"Wind on the {edge} edge, case {name[-1]}"
        cases.append(Case("W", f"W{name}", title, spread(x=F * sine, y=-F * cosine, torque_lbft=T)))
        if not design.strict and (np.abs(more := module_torque(low, high, Q_x)) > 1e-9).any():
            title = f"Further torque of W{name}, by statics"
            overhang[f"W{name}"] = Case("W", f"T{name}", title, spread(torque_lbft=more))
    cases += _as_a_sign(sheet, pressures, spread)
    cases += _least(sheet, pressures, spread, cases)
    return _with_drag(sheet, pressures, spread, cases) if design.strict else cases, overhang


def _as_a_sign(sheet: Sheet, pressures: Pressures, spread: Spread) -> list[Case]:
    """Return the level forces on the array's projected area, in the cells where it is too steep to be a roof."""
    layout, design, tilt = spread.layout, spread.layout.design, array(pressures.cells.tilt_deg)
    steep = tilt > STEEPEST_ROOF_DEG
    if not steep.any():
        return []
    module_ft, rise_in = design.module.width_in / IN_PER_FT, design.rise_in(where(steep, tilt, tilt.max()))
    B = sheet.record("B", "As a solid sign: width of the face", layout.modules * module_ft, "ft", "Geometry")
    s = sheet.record("s", "Projected height of the face", rise_in / IN_PER_FT, "ft", "Geometry")
    top = sheet.record("h", "Height of its top", design.post_height_ft + s / 2, "ft", "Geometry")
    sign = solid_sign(sheet, pressures.cells.site, pressures.wind, float(B), s, top)
    centered = spread(x=-where(steep, sign.force_lb, 0) / layout.modules)
    off_center = centered * sign.off_center(layout.shares, layout.clamps_in / IN_PER_FT)[:, None]
    cases = [
        Case("W", "WSA", "Wind on a solid sign, case A", centered),
        Case("W", "WSB", "Wind on a solid sign, case B: 0.2 B off center", off_center),
    ]
    if sign.strip_psf:
        # Each clamp takes what lies within half a module of it. The windward end is at +Z.
        forces = sign.in_strips_lb((np.arange(layout.modules + 2) - 0.5) * module_ft)[..., ::-1]
        cases.append(Case("W", "WSC", "Wind on a solid sign, case C: in strips", spread(forces, x=-where(steep, 1, 0))))
    return cases


def _least(sheet: Sheet, pressures: Pressures, spread: Spread, others: list[Case]) -> list[Case]:
    """Return the code's least wind load, in the cells where no other case reaches it."""
    edition, layout = pressures.cells.site.edition, spread.layout
    labeled = least_wind.labeled(clause=edition.clause("least wind"))
    least = sheet(labeled, edition.least_wind_psf, layout.design.module.area_ft2, pressures.cells.tilt_deg)
    level = array([case.clamps[..., Direction.X] for case in others]).sum(axis=-1)
    governs = least > np.abs(level).max(axis=0) / layout.modules
    return [Case("W", "WMIN", "Least wind load", spread(x=-where(governs, least, 0)))] if governs.any() else []


def _with_drag(sheet: Sheet, pressures: Pressures, spread: Spread, across: list[Case]) -> list[Case]:
    """Return the cases across the beam, each with its drag on the pipes, and then the two cases along the beam.

    Case A blows from -Z and case B from +Z, so that each tips a single post the way that partial snow does.
    """
    edition, q, tilt = pressures.cells.site.edition, pressures.wind.directed_psf, pressures.cells.tilt_deg
    layout, module = spread.layout, spread.layout.design.module
    on_pipes = member_pressure(sheet, edition, q, ROUND, "p_p", "the pipes and any bollard")
    on_pipes = np.full((spread.cell_count, 1), array(on_pipes)[..., None])
    acts = array(array([case.clamps for case in across]).any(axis=(2, 3)))
    senses = array([[[1 if case.name.startswith("W180") else -1, 0, 0]] for case in across])
    drags = acts[..., None] * on_pipes * senses
    cases = [replace(case, drag_psf=drag) for case, drag in zip(across, drags, strict=True)]

    F_e, h = on_the_end(sheet, edition, q, module.length_in, PARTS["edge_depth_in"]), layout.height_in
    for (name, bands), sense in zip(along_free_roof(sheet, edition, q).items(), (1, -1), strict=True):
        windward = -sense * float(layout.clamps_in[-1])
        edges = pairwise(windward + sense * distance for distance in (0, h, 2 * h, math.inf))
        psf = array(bands).T @ array([layout.shares_between(*sorted(band)) for band in edges])
        clamps = spread(psf, x=module.area_ft2 * sin(tilt), y=-module.area_ft2 * cos(tilt))
        clamps[:, 0 if sense > 0 else -1, Direction.Z] = sense * F_e
        title = f"Wind along the beam, case {name}"
        cases.append(Case("W", f"W90{name}", title, clamps, drag_psf=on_pipes * array([0, 0, sense])))
    return cases
