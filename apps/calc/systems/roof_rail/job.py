"""A roof's rails, from the input to the Report."""

from collections.abc import Iterator
from typing import Any

from apps.calc.figures import grouped
from apps.calc.report import Report
from apps.calc.sheet import BLANK, Sheet
from apps.calc.systems.epp_sheet.sheet import Totals, fill, meets, spacing_would_cure
from apps.calc.systems.roof_rail.existing import check_existing
from apps.calc.systems.roof_rail.input import Input
from apps.calc.systems.roof_rail.products import RAILS
from apps.calc.systems.roof_rail.selection import Build, candidates, estimate, lightest, trials_of
from apps.calc.systems.roof_rail.spans import Laid
from apps.calc.systems.roof_rail.statements import fastener_text, state_build
from apps.calc.systems.roof_rail.working import reactions_lb, write_build, zone_spans
from apps.calc.systems.rooftop.plan import plan_data
from apps.calc.systems.rooftop.weather import find_rows, find_weather
from apps.calc.verdict import conclude


def calculate(given: Input) -> Report:
    design, sheet = given.design, Sheet()
    weather = find_weather(sheet, given.site, design.roof, design.snow, design, for_cladding=bool(design.framing))
    rows = find_rows(sheet, design.roof, design, weather.roof)
    trials = trials_of(sheet, given, weather, rows, candidates(design))
    build = lightest(trials, rows)
    heavier = [trial for trial in trials if trial.rail.own_weight_plf > build.rail.own_weight_plf]

    spans, totals = zone_spans(build), _totals(given, build)
    checks = write_build(sheet, build, spans)
    existing = check_existing(sheet, given, weather, build)
    state_build(sheet, design, build, totals)
    checks += existing.checks
    closer = _meeting_the_limits(given, build)
    offer = closer and (
        f"With attachments {grouped(closer.longest_in)} in apart at most ({closer.attachments} in all), it would "
        "meet them."
    )
    sound = all(check.passes for check in checks) and not existing.cautions
    epp = fill(sheet, design.limits, totals, sound=sound, offer=offer or "")

    lines = [(laid.row, [_line(laid, index) for index in range(2)]) for laid in build.rows]
    up, down, lateral = map(max, zip(*map(reactions_lb, build.rows), strict=True))
    values = weather.values() | existing.values
    values |= {
        "support_uplift_psf": max(laid.up_psf for laid in build.rows),
        "support_down_psf": max(laid.down_psf for laid in build.rows),
        "uplift_reaction_lb": up,
        "down_reaction_lb": down,
        "lateral_reaction_lb": lateral,
        "zone_spans": spans,
        "heavier_rails": [estimate(trial, rows) for trial in heavier if build.passes],
        "plan": plan_data(sheet, design.roof, design, weather.roof.zones, lines, design.roof.rafter_spacing_in),
        "section": _section(given),
        "epp": epp | {"amend": {"design.max_span_in": closer.longest_in, "design.span_in": None} if closer else {}},
        "letters": [build.rail.letter.model_dump()] if build.rail.letter else [],
    }
    return conclude(
        sheet,
        selection=_summary(build) | {"fastener": fastener_text(design), "rows": list(map(_row, build.rows))},
        values=values,
        checks=checks,
        cautions=existing.cautions,
        required=["rail-bending" if build.rail.section else "rail-span", "bracket-uplift"],
        advice=[*([] if build.passes else _advice(given, build)), *existing.advice],
    )


def _summary(build: Build) -> dict[str, Any]:
    """`span_in` and `cantilever_in` are the tightest row's, and so hold for any."""
    return {
        "rail": build.rail.name,
        "span_in": min(laid.nominal_in for laid in build.rows),
        "longest_span_in": max(laid.nominal_in for laid in build.rows),
        "cantilever_in": min(laid.most_cantilever_in for laid in build.rows),
        "modules": sum(laid.row.modules for laid in build.rows),
        "attachments": build.attachments,
        "rail_ft": build.rail_ft,
    }


def _row(laid: Laid) -> dict[str, Any]:
    return laid.facts() | {
        "span_in": laid.nominal_in,
        "cantilever_in": laid.most_cantilever_in,
        "attachments": laid.attachments,
        "lines": [_line(laid, index) for index in range(2)],
    }


def _line(laid: Laid, index: int) -> dict[str, Any]:
    line = laid.lines[index]
    return {
        "y_in": line.y_in,
        "from_in": line.from_in,
        "to_in": line.to_in,
        "length_in": line.length_in,
        "at_in": line.supports_in,
    }


def _section(given: Input) -> dict[str, Any]:
    design, support = given.design, given.design.support
    kind = "lag" if support.lag else "decking" if support.decking else "purlin"
    return {
        "kind": kind,
        "height_in": design.standoff_in,
        "thread_in": support.lag and support.lag.thread_in,
        "bracket": support.bracket,
    }


def _totals(given: Input, build: Build) -> Totals:
    design, module, rail = given.design, given.design.module, build.rail
    count = sum(laid.row.modules for laid in build.rows)
    model = rail.name
    if not design.own_rail:
        maker = "".join(filter(str.isalnum, module.maker or ""))[:3].upper() or "___"
        model = f"{rail.name}-PRM{count}-{maker}{f'{module.watts:.0f}' if module.watts else '___'}"
    return Totals(
        count * (module.weight_lb + design.hardware_lb) + build.rail_ft * rail.own_weight_plf,
        build.attachments,
        count * module.area_ft2,
        build.longest_in,
        maker=rail.maker,
        model=model,
        height_in=design.height_in,
        layers=design.framing.layers if design.framing else None,
        roof_percent=100 * count * module.area_ft2 / design.roof.area_ft2,
        size_kw=module.watts and count * module.watts / 1000,
        snow_psf=given.site.ground_snow_psf,
        slope_deg=design.roof.slope_deg,
        rafters_in=design.roof.rafter_spacing_in,
        covering=design.framing.covering if design.framing else None,
        exposure=given.site.exposure,
    )


def _meeting_the_limits(given: Input, build: Build) -> Build | None:
    limits = given.design.limits
    closer = build.closer() if build.passes and spacing_would_cure(limits, _totals(given, build)) else ()
    return next((other for other in closer if other.passes and meets(limits, _totals(given, other))), None)


def _advice(given: Input, build: Build) -> Iterator[str]:
    design, trial = given.design, build.trial
    rows = [laid.row for laid in build.rows]
    free = Build(trial.unnamed(), [trial.unnamed().lay(row) for row in rows]) if design.span_in else build
    if free.passes:
        yield f"Rail {build.rail.name} would pass at {grouped(min(laid.nominal_in for laid in free.rows))} in."
    others = trials_of(BLANK, given, trial.weather, rows, list(RAILS.values())) if design.rail else []
    if stronger := others and (best := lightest(others, rows)).passes and best:
        yield f"Rail {stronger.rail.name} would pass."
    if not (free.passes or stronger):
        failing = {limit.id for laid in free.rows for limit in laid.limits if not limit.ratio.max() <= 1}
        if any(not id.startswith("rail-") for id in failing):
            yield (
                "Even the closest spacing overloads an attachment. More or longer fasteners, or a stronger bracket, "
                "would help."
            )
        if any(id.startswith("rail-") for id in failing):
            yield "A stronger rail would help, or ending each row nearer a rafter."
        yield "So would landscape modules, or keeping the rows out of the roof's edge and corner zones."
