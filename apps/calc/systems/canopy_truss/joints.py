"""The gusset and its bolts under a purlin's pull, and the brackets on the host."""

from typing import Any

import numpy as np

from apps.calc.arrays import Num, minimum, sqrt
from apps.calc.formula import formula
from apps.calc.report import NotChecked, finite
from apps.calc.resistance import bolts
from apps.calc.resistance.bolts import BOLTS, GRADES
from apps.calc.sheet import Limit, Sheet
from apps.calc.systems.canopy_truss.analysis import Analysis
from apps.calc.systems.canopy_truss.input import Design
from apps.calc.systems.canopy_truss.members import PLATE
from apps.calc.systems.canopy_truss.selection import Build

METHOD = "Prying, by the plastic plate"
PRELOAD = 0.75


@formula("M_p", "Moment in the plate", "lb·in", METHOD)
def plate_moment(T_e: Num, l_v: Num) -> Num:
    return T_e * l_v / 2


@formula("Q", "Prying force", "lb", METHOD)
def prying(M_p: Num, l_e: Num) -> Num:
    return M_p / l_e


@formula("t_min", "Least thickness of the plate", "in", METHOD)
def least_thickness(M_p: Num, F_y: Num, w: Num) -> Num:
    return sqrt(1.1 * 4 * M_p / (F_y * w))


@formula("M_c", "Allowable moment of the plate", "lb·in", "AISC 360-16 F11")
def plate_strength(F_y: Num, w: Num, t: Num) -> Num:
    return F_y * w * t**2 / 4 / 1.67


@formula("P_g", "Allowable force through the gusset's width", "lb", "AISC 360-16 J4.1")
def gusset_strength(F_y: Num, w: Num, F_u: Num, d_n: Num, t: Num) -> Num:
    return minimum(F_y * w / 1.67, F_u * (w - d_n) / 2) * t


@formula("s_min", "Least spacing of the bolts", "in", "AISC 360-16 J3.3")
def least_spacing(d: Num) -> Num:
    return 8 * d / 3


@formula("r", "Tension with shear", "", "AISC 360-16 J3.7")
def with_shear(T: Num, T_a: Num, V: Num, V_a: Num) -> Num:
    return (T / T_a + V / V_a) / 1.3


def check_joint(
    sheet: Sheet, design: Design, build: Build, pull_lb: float, end_lb: float, slide_lb: float
) -> tuple[list[Limit], dict[str, Any]]:
    joint, bolt = design.connection, BOLTS[design.connection.bolt]
    (F_u, proof), groups = GRADES[joint.grade], (build.truss, build.bracing)
    M_p = sheet(plate_moment, pull_lb, joint.lever_in)
    Q, t_min = sheet(prying, M_p, joint.edge_in), sheet(least_thickness, M_p, PLATE[0], joint.width_in)
    T = sheet.given("T", "Tension in the bolt: the purlin's pull and the prying", pull_lb + Q, "lb", METHOD)
    T_a = sheet(bolts.allowable_tension, F_u, bolt.thread_in2, bolt.shank_in2, joint.safety_factor)
    proof_lb = sheet.given("T_p", "Proof load", proof * bolt.thread_in2, "lb", "ISO 898-1" if bolt.metric else "ASTM")
    preload = sheet.given(
        "T_0",
        "Preload",
        joint.preload_lb or PRELOAD * proof_lb,
        "lb",
        "Input" if joint.preload_lb else "0.75 of the proof load",
    )
    both = sheet(with_shear, T, T_a, slide_lb, sheet(bolts.allowable_shear, F_u, bolt.shank_in2))
    force = max(float(np.maximum(g.demands.tension, g.demands.compression).max()) for g in groups)
    gusset = sheet(gusset_strength, PLATE[0], joint.width_in, PLATE[1], bolt.hole_in + 1 / 16, joint.plate_in)
    edge, spacing = (
        min(joint.edge_in, *(group.side_edge_in for group in groups)),
        sheet(least_spacing, bolt.diameter_in),
    )
    sheet.cite(bolts.EDGES)
    limits = [
        Limit("plate-thickness", "Gusset's thickness", t_min, joint.plate_in, "in", METHOD),
        Limit(
            "plate-bending",
            "Gusset's bending",
            sheet(plate_moment.labelled(title="Moment in the plate, up or down"), max(pull_lb, end_lb), joint.lever_in),
            sheet(plate_strength, PLATE[0], joint.width_in, joint.plate_in),
            "lb·in",
            plate_strength.clause,
        ),
        Limit("gusset", "Gusset, under the greatest member force", force, gusset, "lb", gusset_strength.clause),
        Limit(
            "bolt-tension", f"Bolt tension, factor of safety {joint.safety_factor:g}", T, T_a, "lb", "AISC 360-16 J3.6"
        ),
        Limit("bolt-combined", "Bolt tension with shear", both, 1, "", with_shear.clause),
        Limit("bolt-separation", "Bolt tension, against its preload", T, preload, "lb", "The joint stays shut"),
        *(
            [Limit("bolt-preload", "Preload, against the proof load", preload, proof_lb, "lb", "ISO 898-1")]
            if joint.preload_lb
            else []
        ),
        Limit(
            "bolt-spacing", "Bolt spacing: least against given", spacing, joint.spacing_in, "in", least_spacing.clause
        ),
        Limit("bolt-edge", "Edge distance: least against given", bolt.least_edge_in, edge, "in", "AISC 360-16 J3.4"),
    ]
    values = {
        "plate_moment_lbin": M_p,
        "prying_force_lb": Q,
        "min_plate_thickness_in": t_min,
        "min_bolt_spacing_in": spacing,
    }
    return list(map(sheet.check, limits)), values | {"bolt_preload_lb": preload}


def check_ratings(
    sheet: Sheet, design: Design, analysis: Analysis, clamp_lb: float
) -> tuple[list[Limit], dict[str, float]]:
    """A part with no rating is listed, with its demand."""
    (most, least), ratings, limits, values = analysis.reactions, design.ratings, [], {}
    level = np.maximum(most, -least)[..., ::2]
    for id, title, demands, rating in (
        ("bracket-uplift", "A bracket, in uplift", -least[..., 1], ratings.uplift_lb),
        ("bracket-down", "A bracket, downward", most[..., 1], ratings.down_lb),
        ("bracket-lateral", "A bracket, laterally", np.linalg.norm(level, axis=-1), ratings.lateral_lb),
        ("clamp-uplift", "A module's clamp, in uplift", np.full((1, 1), clamp_lb), ratings.clamp_lb),
    ):
        demand = values[f"{id.replace('-', '_')}_lb"] = float(np.maximum(demands.max(), 0))
        label = analysis.labels[int(demands.max(axis=1).argmax())] if len(demands) > 1 else ""
        if rating:
            limits.append(sheet.check(Limit(id, title, demand, rating, "lb", "Maker's rating", label)))
        else:
            sheet.skip(NotChecked(id=id, title=title, reason="No rating was given.", demand=finite(demand), unit="lb"))
    return limits, values
