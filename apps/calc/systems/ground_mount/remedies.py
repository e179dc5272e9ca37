"""What would make a failing design pass, and which build would clear a caution. Each is calculated."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial

from apps.calc.arrays import array
from apps.calc.codes.asce7.snow import snow_depth
from apps.calc.design.other_piers import AUGERS_IN
from apps.calc.design.remedies import Change, any_of, first_that_works, least_that_works, one_of_each_kind
from apps.calc.design.search import all_pass, lightest
from apps.calc.design.site import Site
from apps.calc.report import Check, OutOfScope
from apps.calc.report.figures import grouped
from apps.calc.report.sheet import NOT_RECORDED
from apps.calc.systems.ground_mount.checks.readings import STATICS
from apps.calc.systems.ground_mount.input import POST_HEIGHTS_FT, STEEPEST_DEG, Design, Input
from apps.calc.systems.ground_mount.loads.pressures import Cells
from apps.calc.systems.ground_mount.selection.builds import Build, first_with_a_build
from apps.calc.systems.ground_mount.selection.packet_basis import holds_at_the_site, pressures_of
from apps.calc.systems.ground_mount.selection.unit import UnitChoice, trials_of
from apps.calc.units import IN_PER_FT

SHORTEST_MODULE_IN = 60
SHORT_POST_FT = 4
THREE_MODULES = Change("3 modules on each unit, in a total that divides by 3", {"modules": 3})
FAILING_PARTS = {"clamp": "the clamp", "cap": "the cap", "post": "the cap", "beam": "the beam", "pier": "the pier"}
FAILING_PARTS |= {"column": "the post", "stability": "the post"}
"""The keys are the first words of the checks' ids. The screws from the cap into its post are the cap's."""


def what_would_clear(choice: UnitChoice, caution: str) -> tuple[Build | None, str]:
    """Return the lightest build that clears the caution with that id, if there is one, and a sentence that says so."""
    if caution == STATICS:
        build, what = _strict_build(choice.inputs, choice.layout.modules), "every caution"
    else:
        build = lightest(choice.trials.builds(choice.inputs.design.unnamed(), enforced=caution))
        what = "this one alone" if build else "it"
    if not build:
        return None, f"No unit in the range clears {what}."
    return build, f"The lightest build that clears {what} is {build}."


def _strict_build(inputs: Input, modules: int) -> Build | None:
    """Return the build that the same input gives when it is made strict. It must then leave a sealed packet."""
    design = inputs.design.unnamed().by_statics()
    inputs = inputs.with_design(design.at_the_site() if design.packet and design.packet.seal_code else design)
    with suppress(OutOfScope):
        at_site, used = pressures_of(NOT_RECORDED, inputs)
        build = lightest(trials_of(NOT_RECORDED, inputs, used, modules)[0].builds(inputs.design))
        if build and all_pass(at_site.on_module.rate(NOT_RECORDED, with_lodged=True).limits):
            return build if used is at_site or holds_at_the_site(inputs, modules, build) else None
    return None


def what_would_help(choice: UnitChoice, checks: Sequence[Check]) -> list[str]:
    site, design, modules = choice.inputs.site, choice.inputs.design.unnamed(), choice.layout.modules
    if design != choice.inputs.design and (build := lightest(choice.trials.builds(design))):
        return [f"With {modules} modules, the lightest build that passes is {build}."]
    failed = (check.id.split("-")[0] for check in sorted(checks, key=lambda check: check.rank) if not check.passes)
    parts = list(dict.fromkeys(FAILING_PARTS[word] for word in failed if word in FAILING_PARTS))
    screw_ratio = max(check.severity for check in checks if check.id.startswith(("clamp-screw", "clamp-bearing")))
    if design != choice.inputs.design or design.basis == "packet":  # The remedies are for another screw or other loads.
        screw_ratio = 0
    return [
        f"No {modules}-module unit in the range passes. The checks shown are those of {choice.build.unit}, which "
        f"fails at {' and '.join(parts)}.",
        _advice(site, design.changed({"modules": modules}), "the pier" in parts, screw_ratio),
    ]


def _advice(site: Site, design: Design, pier_fails: bool, screw_ratio: float) -> str:
    basis = " if calculated for the site as it is, without the tables" if design.basis == "packet" else ""
    design = design.at_the_site()
    if basis and first_that_works([Change("", {})], partial(_works, site, design)):
        return "It passes if it is calculated for the site as it is, and not for the tables' cell."
    if changes := _single_changes(site, design, pier_fails, screw_ratio):
        return f"Any one of these would pass{basis}: {any_of(changes, '; ')}."
    if change := _changes_together(site, design):
        return f"No single change is enough. These together would pass{basis}: {change.words}."
    length_in, height_ft = min(design.module.length_in, SHORTEST_MODULE_IN), min(design.post_height_ft, SHORT_POST_FT)
    return (
        f"On these piers no tilt passes, even with 3 modules {grouped(length_in)} in long on a {grouped(height_ft)} ft "
        "post. This site needs another structure."
    )


def _single_changes(site: Site, design: Design, pier_fails: bool, screw_ratio: float) -> list[Change]:
    """`screw_ratio` is that of a clamp's screw, which carries the torque of one module whatever stands under it."""
    works, height_ft = partial(_works, site, design), design.post_height_ft
    shorter = map(_shorter_post, range(math.ceil(height_ft) - 1, POST_HEIGHTS_FT[0] - 1, -1))
    buried_in = float(snow_depth(site.ground_snow_psf) - design.clearance_in(design.tilt_deg))
    clear_ft = math.ceil(height_ft + buried_in / IN_PER_FT)
    taller = Change(
        f"a taller post, of {clear_ft} ft, to lift the low edge out of the snow", {"post_height_ft": clear_ft}
    )
    lifted, fewer = [taller] if buried_in > 0 else [], [THREE_MODULES] if design.modules == 4 else []
    kinds: list[Iterable[Change]] = [lifted] if screw_ratio > 1 else [shorter, lifted, fewer]
    lengths = range(math.ceil(design.module.length_in) - 1, SHORTEST_MODULE_IN - 1, -1)
    likeliest = lengths.start - int(design.module.length_in / math.sqrt(screw_ratio)) if screw_ratio > 1 else None
    longest = least_that_works([*map(_shorter_modules, lengths)], works, likeliest)
    changes = [change for change in (_another_tilt(site, design), *one_of_each_kind(kinds, works), longest) if change]
    wider = [size for size in AUGERS_IN if size > design.pier_diameter_in and (pier_fails or not changes)]
    auger = first_that_works((Change(f"piers {size} in across", {"pier_diameter_in": size}) for size in wider), works)
    return [*changes, auger] if auger else changes


def _changes_together(site: Site, design: Design) -> Change | None:
    """Add fewer modules, a short post and short modules, one by one, until they pass at some tilt."""
    steps = (
        (design.modules == 4, THREE_MODULES),
        (design.post_height_ft > SHORT_POST_FT, _shorter_post(SHORT_POST_FT)),
        (design.module.length_in > SHORTEST_MODULE_IN, _shorter_modules(SHORTEST_MODULE_IN)),
    )
    change: Change | None = None
    for step in (step for helps, step in steps if helps):
        change = change.plus(step, "; ") if change else step
        if first_that_works([change], partial(_works, site, design)):
            return change
        if tilt := _another_tilt(site, design.changed(change.fields)):
            return tilt.plus(change, "; ")
    return None


def _another_tilt(site: Site, design: Design) -> Change | None:
    """Return the nearest lower tilt that passes, or else the nearest steeper one, which sheds snow."""
    fitting = [t for t in range(0, STEEPEST_DEG + 1, 5) if design.clearance_in(t) > 0]
    lower, steeper = [t for t in fitting[::-1] if t < design.tilt_deg], [t for t in fitting if t > design.tilt_deg]
    for word, tilts in (("lower", lower), ("steeper", steeper)):
        with suppress(OutOfScope):
            cells = Cells(site, design, array(tilts), site.wind_speed_mph, site.ground_snow_psf)
            if tilts and (first := first_with_a_build(cells, design.modules or 3)) is not None:
                return Change(f"a {word} tilt, of {tilts[first]}°", {"tilt_deg": tilts[first]})
    return None


def _shorter_post(height_ft: int) -> Change:
    return Change(f"a shorter post, of {height_ft} ft", {"post_height_ft": height_ft})


def _shorter_modules(length_in: int) -> Change:
    """The torque on a clamp grows with the square of this length."""
    return Change(f"modules {length_in} in long", {"module": {"length_in": length_in}})


def _works(site: Site, design: Design, change: Change) -> bool:
    design = design.changed(change.fields)
    design.check_scope()
    return first_with_a_build(Cells.of(site, design), design.modules or 3) is not None
