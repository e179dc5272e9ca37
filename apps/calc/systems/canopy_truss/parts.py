"""The parts list of one bay: two trusses and all that is between them."""

from collections import Counter

import numpy as np

from apps.calc.figures import feet_inches
from apps.calc.report import Report, Takeoff
from apps.calc.systems.canopy_truss.geometry import outline_of
from apps.calc.systems.canopy_truss.input import Input
from apps.calc.systems.canopy_truss.model import BRACING, BRACKETS, TRUSS, skeleton_of
from apps.calc.systems.takeoff import each, rounded_up, takeoff


def take_off(given: Input, report: Report) -> Takeoff:
    design, build = given.design, report.selection
    outline = outline_of(design.truss)
    skeleton = skeleton_of(design, outline)
    pieces = [("Top chord", TRUSS, outline.along_top[-1]), ("Bottom chord", TRUSS, 12 * design.truss.span_ft)] * 2
    webs = [e for e in skeleton.elements if e.group in (TRUSS, BRACING) and not e.part.endswith("chord")]
    pieces += [(element.part, element.group, element.unbraced_in) for element in webs]
    sections = {
        TRUSS: f"{build['section']}, {build['steel']}",
        BRACING: f"{build['bracing']}, {build['bracing_steel']}",
    }
    ends = Counter(element.group for element in webs * 2)
    bolts = ends[TRUSS] * build["truss_bolts"] + ends[BRACING] * build["bracing_bolts"]
    parts = [
        *(
            each(1, part, f"{sections[group]}, {feet_inches(rounded_up(float(length)))}")
            for part, group, length in pieces
        ),
        each(np.size(skeleton.purlin_tilts_deg), "Purlin", f"{build['purlin']}, {feet_inches(design.bay_in)}"),
        each(2 * len(outline.joints), "Gusset", f"{build['plate_in']:g} in A36 plate"),
        each(bolts, "Bolt, for webs and bracing", f"{build['bolt']}, grade {build['grade']}"),
        each(len(BRACKETS), "Bracket to the host"),
    ]
    return takeoff(
        design.module,
        design.modules_up_slope * design.modules_per_bay,
        f"Fabricated steel trusses of {build['section']}, with {build['purlin']} purlins",
        parts,
        "The chords' bolts, purlin cleats, bridging and module clamps. Lengths are from joint to joint: cut to the "
        "fabricator's drawings.",
    )
