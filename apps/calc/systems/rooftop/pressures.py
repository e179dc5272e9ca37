"""What the weather puts on one row."""

from apps.calc.arrays import Array, Num, minimum
from apps.calc.codes.asce7.roofs import RoofWind
from apps.calc.formula import formula
from apps.calc.sheet import BLANK, Sheet
from apps.calc.systems.rooftop.array import Module, SolarArray
from apps.calc.systems.rooftop.layout import PlacedRow
from apps.calc.systems.rooftop.loads import Burden
from apps.calc.systems.rooftop.weather import Weather


@formula("A", "Effective wind area: what one attachment carries", "ft²", "ASCE 7 26.2")
def carried_area(L: Num, L_row: Num, d: Num) -> Num:
    return minimum(L, L_row / 2) * d / 2 / 144


@formula("A", "Effective wind area: half a module", "ft²", "Power Rail Design Guidelines 1.2")
def half_a_module(A_m: Num) -> Num:
    return A_m / 2


def effective_area(
    sheet: Sheet, roof: RoofWind, module: Module, orientation: str, span_in: Num, row_in: float
) -> Array:
    if roof.edition.equalisation:
        return sheet(carried_area, span_in, row_in, module.sides_in(orientation)[1])
    return sheet(half_a_module, module.area_ft2)


def worst_zone(roof: RoofWind, module: Module, row: PlacedRow, span_in: Num) -> tuple[str, float, float]:
    """Of those that the row touches; with its upward and its downward pressure."""
    area = effective_area(BLANK, roof, module, row.orientation, span_in, row.length_in)
    by_zone = {zone: roof.on_modules(BLANK, zone, area, row.exposed) for zone in reversed(row.zones)}
    zone = max(by_zone, key=lambda zone: float(by_zone[zone][0]))
    return zone, float(by_zone[zone][0]), float(by_zone[zone][1])


def burden_of(weather: Weather, array: SolarArray, slope_deg: float, depth_in: Num, rail_plf: float) -> Burden:
    snow, code = weather.snow.design_psf, weather.roof.edition.name
    return Burden(code, slope_deg, depth_in, array.module_psf, rail_plf, snow, weather.sideways, weather.upward)
