"""A canopy, from the input to the Report."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from apps.calc.figures import feet_inches, grouped
from apps.calc.report import NotChecked, Report
from apps.calc.resistance.members import MOST_SLENDER, slenderness_of
from apps.calc.sheet import BLANK, Limit, Sheet
from apps.calc.systems.canopy_truss import listing
from apps.calc.systems.canopy_truss.analysis import CONNECTIONS, Analysis, analyse
from apps.calc.systems.canopy_truss.geometry import USUAL_DIAGONALS_DEG, Outline, outline_of
from apps.calc.systems.canopy_truss.input import Design, Input
from apps.calc.systems.canopy_truss.joints import check_joint, check_ratings
from apps.calc.systems.canopy_truss.loads import find_loads
from apps.calc.systems.canopy_truss.model import TRUSS, skeleton_of
from apps.calc.systems.canopy_truss.purlins import PurlinChoice, check_purlin, choose_purlin, line_loads, uplifts_lb
from apps.calc.systems.canopy_truss.selection import Build, builder, lightest
from apps.calc.systems.canopy_truss.shaking import reduction, spectrum_of
from apps.calc.verdict import conclude

REQUIRED = (
    "purlin-bending",
    "truss-tension",
    "truss-compression",
    "truss-combined",
    "bracing-combined",
    "bolt-tension",
)
LEFT_OUT = {
    "host": ("The host structure", "Its own engineer must check it for the reactions given here."),
    "fatigue": ("Fatigue, and vibration from wind or traffic", "Only static strength and earthquake are checked."),
    "ice": ("Ice, and drifting or unbalanced snow", "They are not applied."),
    "maintenance": ("Maintenance loads and gutters", "Nobody may stand on the canopy, and nothing may hang from it."),
    "purlin-web": (
        "The purlins' shear, web crippling and bridging",
        "Bolt each purlin's web to a cleat, and anchor the bridging.",
    ),
    "gusset-buckling": ("A gusset's buckling", "Keep its free length short, as detailed by the fabricator."),
    "modules": ("The modules", "They must be rated for the pressures given here."),
}


def calculate(given: Input) -> Report:
    design, sheet = given.design, Sheet()
    outline = outline_of(design.truss)
    skeleton, loads = skeleton_of(design, outline), find_loads(sheet, given, outline)
    tilts, spectrum = skeleton.purlin_tilts_deg, spectrum_of(given, loads)
    on_purlins = replace(loads, sideways=max(loads.sideways, reduction(given) * float(spectrum.accelerations_g.max())))
    purlin = choose_purlin(given, on_purlins, tilts)
    built = builder(design, purlin.zed, partial(analyse, given, loads, spectrum, skeleton))
    build = lightest(built, design.truss.section, design.truss.bracing)
    best = lightest(built, None, None) if design.truss.section or design.truss.bracing else build
    analysis = build.analysis

    sheet.begin(f"Clamps, and purlin {purlin.zed.name}")
    clamp_lb, pull_lb = uplifts_lb(sheet, given, loads)
    limits = check_purlin(sheet, given, on_purlins, purlin, tilts)
    listing.write_model(sheet, build)
    values = loads.values | listing.write_modes(sheet, given, analysis, spectrum)
    for group in (build.truss, build.bracing):
        sheet.begin(f"{group.name.capitalize()} members: {group.shape.name}")
        limits += group.write(sheet, analysis)
    sheet.begin("Gusset, bolts and deflection")
    end_lb, slide_lb = (float(w.max()) * design.bay_in / 24 for w in line_loads(given, on_purlins, purlin.zed, tilts))
    joints, found = check_joint(sheet, design, build, pull_lb, end_lb, slide_lb)
    sag, worst = _deflection(design, analysis)
    limits += [*joints, sheet.check(sag)]
    values |= found | listing.write_reactions(sheet, given, analysis)
    rated, demands = check_ratings(sheet, design, analysis, clamp_lb)
    _state(sheet, design, outline, build, purlin)

    offer = _weighed(design, best) if best.worst <= 1 else None
    values |= demands | {
        "purlin_reaction_lb": pull_lb,
        "dead_load_psf": analysis.dead_lb / design.area_ft2,
        "diagonals_deg": outline.diagonals_deg,
        "lightest": offer,
        "pictures": _pictures(build, worst),
    }
    selection = _weighed(design, build) | {
        "purlin": purlin.zed.name,
        "bridging_rows": purlin.braces,
        "pattern": design.truss.pattern,
    }
    selection |= {
        "truss_bolts": build.truss.bolts,
        "bracing_bolts": build.bracing.bolts,
        "plate_in": design.connection.plate_in,
    }
    selection |= {
        name: getattr(design.connection, name) for name in ("bolt", "grade", "spacing_in", "edge_in", "width_in")
    }
    checks = [limit.as_check() for limit in limits + rated]
    failed = {check.id.partition("-")[0] for check in checks if not check.passes}
    return conclude(
        sheet, selection=selection, values=values, checks=checks, required=REQUIRED, advice=_advice(failed, offer)
    )


def _deflection(design: Design, analysis: Analysis) -> tuple[Limit, int]:
    """Of the trusses' own nodes, with no earthquake; and the combination."""
    nodes = np.unique(analysis.frame.ends[analysis.skeleton.among(TRUSS)])
    moved = np.linalg.norm(
        np.tensordot(analysis.factors, analysis.cases.displacements[0][:, nodes, :3], 1), axis=-1
    ).max(axis=1)
    worst, allowed = int(moved.argmax()), 12 * design.truss.span_ft / design.deflection_limit
    clause = f"Span over {design.deflection_limit:g}"
    return Limit(
        "truss-deflection", "Truss deflection", moved[worst], allowed, "in", clause, analysis.labels[worst]
    ), worst


def _weighed(design: Design, build: Build) -> dict[str, Any]:
    modules_lb = design.modules_up_slope * design.modules_per_bay * design.module.weight_lb
    return {
        "section": build.truss.shape.name,
        "steel": design.truss.steel_of(build.truss.shape),
        "bracing": build.bracing.shape.name,
        "bracing_steel": design.truss.steel_of(build.bracing.shape),
        "steel_weight_lb": build.analysis.dead_lb - modules_lb,
    }


def _pictures(build: Build, worst: int) -> dict[str, Any]:
    analysis = build.analysis
    moved = np.tensordot(analysis.factors[worst], analysis.cases.displacements[0][..., :3], 1)
    shapes = analysis.shaken.modes.shapes[:3]
    return {
        "nodes": analysis.skeleton.nodes.round(2),
        "members": [[e.start, e.end, e.group] for e in analysis.skeleton.elements],
        "brackets": analysis.skeleton.brackets,
        "ratios": listing.utilisation(build)[analysis.skeleton.among(TRUSS)].reshape(2, -1).max(axis=0),
        "deflected": moved.round(4),
        "deflected_under": analysis.labels[worst],
        "modes": (shapes / np.abs(shapes).max(axis=(1, 2), keepdims=True)).round(3),
    }


def _state(sheet: Sheet, design: Design, outline: Outline, build: Build, purlin: PurlinChoice) -> None:
    truss, joint, analysis = design.truss, design.connection, build.analysis
    count = design.modules_up_slope * design.modules_per_bay
    sheet.criterion(
        "Canopy",
        "Modules",
        f"{count} of {grouped(design.module.length_in)} by {grouped(design.module.width_in)} in, landscape; "
        f"{design.area_ft2:,.1f} ft²",
    )
    shape = f"{truss.pattern.replace('-', ' ').title()}, {truss.panels} panels over {feet_inches(12 * truss.span_ft)}"
    sheet.criterion(
        "Canopy",
        "Two trusses",
        f"{shape}, {feet_inches(design.bay_in)} apart; {truss.chord} top chord at {grouped(truss.slope_deg)}°",
    )
    sheet.criterion("Canopy", "Dead load", f"{analysis.dead_lb:,.0f} lb: {analysis.dead_lb / design.area_ft2:.2f} psf")
    sheet.criterion(
        "Canopy", "Joints", f"{joint.bolt} grade {joint.grade} bolts in {grouped(joint.plate_in)} in A36 gussets"
    )
    low, high = USUAL_DIAGONALS_DEG
    if odd := sorted({round(angle) for angle in outline.diagonals_deg if not low <= angle <= high}):
        sheet.note(
            f"Warning: diagonals lie at {', '.join(f'{a}°' for a in odd)}, outside the usual {low}° to {high}°. "
            "Their joints are awkward to make."
        )
    for group in (build.truss, build.bracing):
        if (slender := float(slenderness_of(BLANK, group.shape, group.demands.length_in).max())) > MOST_SLENDER:
            sheet.note(
                f"A {group.name} member's slenderness is {slender:.0f}, over the {MOST_SLENDER} that AISC "
                "advises. Its strength allows for that."
            )
    sheet.assume(
        "One unit stands alone on a rigid host. Its low brackets are pinned; its high ones slide along the span. No "
        "truss is shared with a neighbor."
    )
    sheet.assume(
        "Members meet at their centroids, and buckle from joint to joint. Each end has at least two bolts, through one "
        f"leg or wall. The analysis is first-order, with moments amplified. Connections add {CONNECTIONS - 1:.0%} "
        "to the weight."
    )
    sheet.assume(
        "A purlin bends about the axes of its web, as the modules hold its top flange in line. They do not brace it "
        "against buckling. Pressure is uniform over the canopy."
    )
    sheet.assume(
        "The host's own shaking is not modeled. For that, the seismic forces are raised to no less than chapter 13's "
        "force on a flexible component at the top of a building."
    )
    for id, (title, reason) in LEFT_OUT.items():
        sheet.skip(NotChecked(id=id, title=title, reason=reason))


def _advice(failed: set[str], offer: dict[str, Any] | None) -> list[str]:
    advice = []
    if failed & {"truss", "bracing"}:
        advice.append(
            f"The lightest sections that pass are {offer['section']}, braced with {offer['bracing']}: "
            f"{offer['steel_weight_lb']:,.0f} lb of steel."
            if offer
            else "No listed section passes. A deeper truss, more panels, fewer modules or larger bolts would help."
        )
    if "purlin" in failed:
        advice.append("The purlins need a heavier section, more bridging, or fewer modules from truss to truss.")
    if failed & {"plate", "gusset", "bolt"}:
        advice.append("The joint needs a thicker or wider gusset, a shorter lever, or another bolt.")
    return advice
