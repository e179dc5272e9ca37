"""The parts list of a whole roof."""

from apps.calc.figures import feet_inches
from apps.calc.report import Report, Takeoff
from apps.calc.systems.roof_rail.input import LAG_SIZES, Input, Support
from apps.calc.systems.roof_rail.products import RAILS
from apps.calc.systems.takeoff import each, takeoff


def take_off(given: Input, report: Report) -> Takeoff:
    design, build = given.design, report.selection
    rail, rows = design.own_rail or RAILS[build["rail"]], build["rows"]
    lengths = sorted((line["length_in"] for row in rows for line in row["lines"]), reverse=True)
    count, *fastener = _fasteners(design.support)
    parts = [
        *(each(1, "Rail", f"{rail.name}, runs of {feet_inches(length)}") for length in lengths),
        each(build["attachments"], "Attachment", design.support.bracket or "Bracket, with its flashing"),
        each(build["attachments"] * count, *fastener),
        each(sum(len(row["lines"]) * (row["modules"] - 1) for row in rows), "Mid clamp"),
        each(2 * len(lengths), "End clamp"),
    ]
    racking = "; ".join(filter(None, [f"{rail.maker}, rail {rail.name}", design.support.bracket]))
    return takeoff(design.module, build["modules"], racking, parts, "Splices, which depend on the stock length.")


def _fasteners(support: Support) -> tuple[int, str, str]:
    """In each bracket."""
    if lag := support.lag:
        return lag.count, "Lag screw", f"{LAG_SIZES[lag.diameter_in]} in, for {lag.thread_in:g} in of thread in wood"
    if support.decking:
        return support.decking.count, "Wood screw", support.decking.screw
    assert support.purlin, "the schema asks for one of the three"
    return support.purlin.count, "Self-drilling screw", support.purlin.screw
