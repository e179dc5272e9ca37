"""What the load schedule knows of the parts. It sizes no member, so these are counts alone."""

from apps.calc.report import Item, Report, Takeoff
from apps.calc.systems.is875_array.input import Input
from apps.calc.systems.takeoff import takeoff


def take_off(given: Input, report: Report) -> Takeoff:
    design = given.design
    feet = 1 if design.frame.kind == "y" else 2
    parts = [Item(name="Purlin", description=f"{design.bay_m:g} m long", quantity=design.purlins, unit="per bay")]
    if anchors := design.anchors:
        strength = f"{anchors.capacity_kn:g} kN design pull-out"
        parts.append(Item(name="Anchor", description=strength, quantity=feet * anchors.count, unit="per frame"))
    if design.footing:
        weight = f"{design.footing.weight_kn:g} kN"
        parts.append(Item(name="Footing", description=weight, quantity=feet, unit="per frame"))
    racking = f"{'Single' if feet == 1 else 'Dual'}-leg frames, {design.bay_m:g} m apart"
    return takeoff(
        design.module, design.total_modules, racking, parts, "The frames' members, which are not sized here."
    )
