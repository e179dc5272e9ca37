"""Every printed line, worked as a reader would, gives its printed result."""

import importlib
import math
import pkgutil
import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest

import apps.calc
from apps.calc import SYSTEMS, calculate
from apps.calc.drawing.plots import plot
from apps.calc.report import RATIO, figures, typeset
from apps.calc.report.formula import Formula, formula
from apps.calc.report.sheet import Sheet
from tests.calc.test_standing_seam import CONFIRMED
from tests.support.flat_roofs import ATTACHED, JOISTS, TUNNEL, flat_input, placed
from tests.support.inputs import (
    ANCHORED,
    HOUSE_RAFTERS,
    HOUSE_TRUSSES,
    SUPERWAY,
    canopy_input,
    clamped_roof,
    four_planes,
    house_input,
    mount,
    pier,
    plane,
    rail_input,
    seam_input,
    site_loads,
    sixty_modules,
    tilted_input,
)
from tests.support.racks import BRACED, ONE_LINE, REPORT, SCREWS, TWO_LINES, rack_input

CALCULATOR = {"sqrt": math.sqrt, "exp": math.exp, "log10": math.log10, "min": min, "max": max, "pi": math.pi}
CALCULATOR |= {"sin": lambda d: math.sin(math.radians(d)), "cos": lambda d: math.cos(math.radians(d))}
CALCULATOR |= {"ceil": math.ceil}
HILL = {"shape": "ridge", "height_ft": 100, "half_length_ft": 300, "distance_ft": 200}
MAPPED = {"sds": None, "ss": 1.6, "s1": 0.8, "site_class": "D"}

LUMBER = {"substrate": {"kind": "lumber", "thickness_in": 1, "specific_gravity": 0.49}, "gravity_psf": 20}
LUMBER |= {"slope_deg": 14, "panel_length_ft": 20}
SMALL = {"modules_up_slope": 3, "modules_per_bay": 1, "purlin": {"braces": 0}}
SMALL["truss"] = {"span_ft": 10, "section": "HSS4x4x1/8", "bracing": "L2x2x1/8", "steel": "A500-C"}
SISTERED = {"sister": {"size": "2x4", "both_slopes": True}, "size": "2x4"}
NARROW, DRIVEN = {"length_in": 40, "width_in": 26, "weight_lb": 20}, {"kind": "driven-pile", "adfreeze_psf": 1500}
OTHERS = [
    rack_input(frame=BRACED),
    rack_input(frame=BRACED | {"front_to_back_ft": 3}, module=NARROW, orientation="landscape", foundation=SCREWS),
    rack_input(frame=TWO_LINES, foundation=SCREWS | {"kind": "helical", "diameter_in": 3.5}),
    rack_input({"frost_depth_ft": 3, "soil_report": REPORT}, frame=ONE_LINE, foundation=DRIVEN, slope_east_deg=8),
    rack_input(frame=ONE_LINE, clearance_in=12, tilt_deg=15),
    rack_input(frame=ONE_LINE | {"sections": {"post": "W6x9", "beam": "HSS4x4x1/4"}}, clearance_in=96),
    flat_input({"code": "ASCE 7-22", "ground_snow_psf": 12}, arrays=[placed(3, 4, 5, 42)]),
    flat_input(wind_tunnel=TUNNEL),
    flat_input({"ground_snow_psf": 10}, framing=JOISTS, **ATTACHED),
    four_planes(methods={"hot_attic": True}),
    house_input(
        plane(HOUSE_TRUSSES | SISTERED, step={"height_ft": 4, "upper_roof_ft": 30}),
        plane(HOUSE_TRUSSES | {"pattern": "mono", "span_ft": 14}, span_in=24),
        plane(HOUSE_TRUSSES, porch=True),
        plane(HOUSE_RAFTERS | {"knee_wall": {"at_ft": 6}}),
        site={"code": "ASCE 7-22"},
        rail=None,
        racking={"maker": "Sample", "model": "Direct", "report": "A sample report", "span_in": 48, "shared": True},
    ),
    canopy_input(**SUPERWAY, ice={"thickness_in": 0.25}),
    canopy_input(
        nominal_pressure_coefficient=None, host={"length_ft": 100, "width_ft": 10}, **SMALL | {"modules_up_slope": 2}
    ),
    canopy_input(**SMALL | {"truss": {"span_ft": 10, "panels": 10, "section": "L2x2x1/8", "steel": "A572-50"}}),
    tilted_input(solidity=0.4, **ANCHORED),
    tilted_input(frame={"kind": "dual"}, purlins=8),
    clamped_roof(method="LRFD", temperature_range_f=150),
    clamped_roof(spans="double"),
    seam_input(outward_psf=40, zone="2", reduction=CONFIRMED, clip="low-profile", **LUMBER),
    sixty_modules(support={"rated_down_lb": 900}),
    rail_input({"code": "ASCE 7-22"}, support={"lag": None, "decking": {"thickness_in": 0.47, "count": 4}}),
    rail_input(
        support={"lag": None, "purlin": {"thickness_in": 0.06, "count": 2}}, rail_properties={"torsion_in4": 0.1}
    ),
    rail_input(span_in=144, rail_properties={"torsion_in4": 0.001}, method="simplified"),
]


@cache
def reports():
    return [
        mount(),
        mount(
            MAPPED | {"hill": HILL, "ground_snow_psf": 60, "roof_snow_psf": 25},
            tilt_deg=55,
            post_height_ft=4,
            modules=4,
            strict=True,
        ),
        mount({"wind_speed_mph": 150, "elevation_ft": 4000, "frost_depth_ft": 3}, tilt_deg=60),
        mount({"wind_speed_mph": 90, "exposure": "B"}, tilt_deg=0, modules=None, total_modules=7),
        mount({"wind_speed_mph": 90}, tilt_deg=50, module={"width_in": 80, "rated_down_psf": 75}, modules=4),
        mount(
            {"ground_snow_psf": 200, "sds": 0.1, "wind_speed_mph": 85},
            tilt_deg=0,
            post_height_ft=3,
            modules=4,
            unit="1/80",
        ),
        mount({"wind_speed_mph": 140}, tilt_deg=20, unit="1C/40", post_height_ft=12, modules=4),
        mount({"wind_speed_mph": 130, "ground_snow_psf": 90}, unit="1/80", post_height_ft=4, tilt_deg=60, modules=4),
        *(mount({"code": f"ASCE 7-{year}", "exposure": "B"}, tilt_deg=10) for year in ("05", "10", "22")),
        site_loads(height_ft=120, slope_deg=40),
        pier(lateral_lb=3000, height_ft=8, diameter_in=12, uplift_lb=500, ignored_top_ft=2),
        *map(calculate, OTHERS),
    ]


def as_read(html):
    """The typeset line, typed back into a calculator."""
    for printed, keys in (
        ("×", "*"),
        ("−", "-"),
        ("√", "sqrt"),
        ("π", "pi"),
        ("°", ""),
        ("<sup>", "**("),
        ("</sup>", ")"),
    ):
        html = html.replace(printed, keys)
    return html


@pytest.mark.parametrize("index", range(13 + len(OTHERS)))
def test_every_printed_line_gives_its_printed_result(index):
    worked = [step for step in reports()[index].steps if step.formula and step.result is not None]
    assert len(worked) > 5
    for step in worked:
        printed = float(step.printed.replace(",", ""))
        rounding = 0.0011 if step.symbol == RATIO else 1e-9
        for line in (step.substituted, as_read(typeset.expression(step.substituted))):
            assert eval(line, dict(CALCULATOR)) == pytest.approx(printed, rel=1.5e-3, abs=rounding), step
        assert step.clause, step
        assert "0.00000000" not in step.substituted + step.printed, step  # The solver's round-off is no force.


def every_formula():
    modules = [importlib.import_module(m.name) for m in pkgutil.walk_packages(apps.calc.__path__, "apps.calc.")]
    return {f for module in modules for f in vars(module).values() if isinstance(f, Formula)}


def test_every_formula_explains_each_of_its_arguments():
    unexplained = {f.compute: set(f.names) - set(re.findall(r"\w+", f.compute.__doc__ or "")) for f in every_formula()}
    assert {f"{f.__module__}.{f.__name__}": names for f, names in unexplained.items() if names} == {}


def test_those_reports_print_every_formula_but_the_two_for_very_slender_pipe():
    formulas = every_formula()
    printed = {step.formula for report in reports() for step in report.steps}
    shown = {f for f in formulas if f.written() in printed}
    within_others = {name for f in shown for name in f.compute.__code__.co_names}
    unprinted = {f.compute.__name__ for f in formulas - shown} - within_others
    assert unprinted <= {"slender_compression", "slender_filled_compression"}


@pytest.mark.parametrize(
    ("expression", "html"),
    [
        ("a * (b + c)", "a × (b + c)"),
        ("a - (b - c)", "a − (b − c)"),
        ("a / (b * c)", "a / (b × c)"),
        ("(a / b) ** 2", "(a / b)<sup>2</sup>"),
        ("(-3) ** 2", "(−3)<sup>2</sup>"),
        ("K_zt * sqrt(theta_0)", "K<sub>zt</sub> × √(θ<sub>0</sub>)"),
        ("3.62e-05 * sin(30)", "0.0000362 × sin(30°)"),
    ],
)
def test_typesetting_keeps_the_brackets_that_matter(expression, html):
    assert typeset.expression(expression) == html


def test_a_formula_of_two_statements_is_refused():
    @formula("y", "Hidden working")
    def hidden(x):
        x = 2 * x
        return x + 1

    with pytest.raises(TypeError, match="one return expression"):
        hidden.written()


@pytest.mark.parametrize(
    ("ratio", "text"),
    [(1.004, "1.01"), (1 + 1e-12, "1.01"), (1.0, "1.00"), (0.991, "1.00"), (0.07, "0.07"), (None, "no result")],
)
def test_a_ratio_is_rounded_up(ratio, text):
    assert figures.ratio_text(ratio) == text


@pytest.mark.parametrize(
    ("inches", "text"), [(135, "11'-3\""), (74.25, "6'-2 1/4\""), (71.95, "6'-0\""), (6, "0'-6\"")]
)
def test_lengths_read_as_on_a_tape(inches, text):
    assert figures.feet_inches(inches) == text


def test_every_drawing_and_diagram_is_well_formed_and_finite():
    drawings = [d for r in reports() for d in [*SYSTEMS[r.system].draw(r), *map(plot, r.diagrams)]]
    assert len(drawings) > 50
    for drawing in drawings:
        assert ElementTree.fromstring(drawing.svg).get("aria-label")
        assert not re.search(r"\b(nan|inf)\b|style=", drawing.svg)


def test_the_drawings_carry_the_crews_dimensions():
    report = mount({"wind_speed_mph": 150}, tilt_deg=60)
    words = " ".join(
        text for d in SYSTEMS["ground-mount"].draw(report) for text in ElementTree.fromstring(d.svg).itertext()
    )
    depth = report.selection["pier_depth_ft"]
    # 72 - 41.5 sin 60° = 36.06 in of clearance; 0.55 x 135 = 74.25 in between posts; 70 in of post above grade.
    for dimension in ("3'-0\"", "6'-2 1/4\"", f"{depth - 1}'-6\" embedment", f"{depth + 5}'-4\" post", "Bollard"):
        assert dimension in words


@pytest.mark.parametrize(("odd", "kept"), [(2, 2.0), (np.array(0.5), 0.5), (np.nan, None), (np.float64("-inf"), None)])
def test_a_table_holds_plain_numbers_and_none_for_one_that_is_lost(odd, kept):
    sheet = Sheet()
    sheet.table("t", "T", [], (row for row in (["12", np.float64(1.5)], [None, odd])))
    assert repr(sheet.tables[0].rows) == repr([["12", 1.5], [None, kept]])
