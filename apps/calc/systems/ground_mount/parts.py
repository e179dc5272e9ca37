"""The parts list of a whole job."""

from collections.abc import Iterator
from typing import Any

from apps.calc.figures import feet_inches
from apps.calc.report import Item, Report, Takeoff
from apps.calc.systems.ground_mount.input import Input
from apps.calc.systems.takeoff import concrete, each, takeoff


def take_off(given: Input, report: Report) -> Takeoff:
    parts = [part for unit in report.selection["units"] for part in _of_units(unit)]
    return takeoff(
        given.design.module,
        report.values["module_count"],
        "Tamarack Solar single-post ground mount",
        [*sorted(parts, key=lambda part: part.name), *concrete(report.values["concrete_yd3"], "3,500 psi")],
        "The modules' mid and end clamps, which are by others, and forms for any bollards.",
    )


def _of_units(unit: dict[str, Any]) -> Iterator[Item]:
    """A rail lies under each joint between modules, and under both ends."""
    count = unit["count"]
    posts, rails = count * unit["posts"], count * (unit["modules"] + 1)
    pipe = unit["post"].partition(",")[0]
    yield each(count, "Beam", f"{unit['beam']}, cut to {feet_inches(unit['beam_length_in'])}")
    yield each(posts, "Post", f"{pipe}, cut to {feet_inches(unit['post_cut_length_in'])}")
    yield each(posts, "Post cap")
    yield each(rails, "Rail with its beam clamp", f"{unit['rail_length_in']} in")
    yield each(rails + 2 * posts, "U-bolt", "1/2 in, galvanized")
    yield each(2 * posts, "Set screw", "1/2 in")
    for quantity, place in ((rails, "clamp_screw"), (2 * posts, "cap_screws"), (2 * posts, "post_screws")):
        yield each(quantity, "Screw", f"{unit[place]} in TEKS, self-drilling")
