"""From a solar clamp to the substrate, link by link. It is at allowable stress, as clamps are rated."""

from dataclasses import dataclass

from apps.calc.arrays import Num, minimum
from apps.calc.codes.asce7.roof_figures import INTERNAL_PRESSURE
from apps.calc.formula import formula
from apps.calc.sheet import Limit, Sheet
from apps.calc.systems.rooftop.weather import Weather
from apps.calc.systems.standing_seam.capacities import GUIDE, Hold, tested_psf
from apps.calc.systems.standing_seam.input import Clamp, Design
from apps.calc.systems.standing_seam.panels import most_loaded, section_of

CLAUSE = f"{GUIDE}, example 9"
FREE_ENDS = {"single": 0.25, "double": 0.2074}
"""The greatest moment over PL, wherever the load stands."""


@formula("P_b", "Allowable uplift at midspan, with fixed ends, on a foot of panel at most", "lb", CLAUSE)
def seam_bending(F_y: Num, S_n: Num, w: Num, s: Num) -> Num:
    return 8 * F_y * S_n * minimum(w, 1) / (1.67 * 12 * s)


@formula("P_b", "Allowable load, up or down, where a panel's end is free to turn", "lb", "Statics")
def short_seam_bending(F_y: Num, S: Num, w: Num, c_M: Num, s: Num) -> Num:
    return F_y * S * minimum(w, 1) / (1.67 * 12 * c_M * s)


@formula("P_d", "Allowable downward load, which is worst at a third of the span", "lb")
def seam_pressing(P_b: Num) -> Num:
    return P_b * 27 / 32


@formula("P_c", "Allowable load from the panel to a clip", "lb", CLAUSE)
def clip_share(p_t: Num, w: Num, s: Num) -> Num:
    return p_t * w * s


@dataclass(frozen=True)
class LoadPath:
    clamp: Clamp
    hold: Hold
    bending_lb: float | None
    """None over a clip."""
    pressing_lb: float | None
    """Only over open framing."""
    clip_lb: float

    def allowable_lb(self, strict: bool) -> float:
        """For a clamp that has its clips to itself."""
        screw = self.hold.pull_out_lb / self.hold.most_loaded if strict and self.hold.most_loaded else None
        return min(filter(None, [self.clamp.capacity_lb, self.bending_lb, self.clip_lb, self.hold.clip_lb, screw]))

    def limits(self, sheet: Sheet, clamp_lb: float, seam_lb: float) -> list[Limit]:
        """`seam_lb` is the uplift on one clip: the clamp's, and whatever else that clip takes."""
        links = [("seam-clamp", "Clamp on the seam", clamp_lb, self.clamp.capacity_lb, "Maker's rating")]
        if self.bending_lb:
            links.append(("panel-bending", "Panel bending under a clamp", seam_lb, self.bending_lb, "AISI S100 C3.1"))
        links.append(("clip-to-panel", "Clip to panel, under a clamp", seam_lb, self.clip_lb, "ASTM E1592"))
        links.append(("clip-to-substrate", "Clip to substrate, under a clamp", seam_lb, self.hold.clip_lb, CLAUSE))
        limits = [
            sheet.check(Limit(id, title, demand, capacity, "lb", clause))
            for id, title, demand, capacity, clause in links
        ]
        return limits + most_loaded(sheet, self.hold, seam_lb, lrfd=False)


def internal_lb(design: Design, weather: Weather) -> float:
    """On one clip. Over open framing the internal pressure acts on the panels under the array too."""
    roof = weather.roof
    psf = roof.edition.wind_factor * roof.q * INTERNAL_PRESSURE[design.enclosure] * design.substrate.is_open
    return float(psf * design.the_panel.width_ft * (design.clamped_spacing_ft or 0))


def load_path(sheet: Sheet, design: Design, clamp: Clamp, hold: Hold) -> LoadPath:
    spacing, width, bending, pressing = design.clamped_spacing_ft, design.the_panel.width_ft, None, None
    assert spacing
    if clamp.position == "mid-span":
        section = section_of(design, "under a clamp between clips")
        F_y, is_pressed = 1000 * section.yield_ksi, design.array and design.substrate.is_open
        if design.substrate.is_open and design.spans in FREE_ENDS:
            least = min(section.negative_in3, section.positive_in3)
            bending = float(sheet(short_seam_bending, F_y, least, width, FREE_ENDS[design.spans], spacing))
            pressing = bending if is_pressed else None
        else:
            bending = float(sheet(seam_bending, F_y, section.negative_in3, width, spacing))
            pressing = float(sheet(seam_pressing, bending)) if is_pressed else None
    typed = clamp.clip_panel_capacity_psf
    p_t = sheet.given(
        "p_t",
        "Panel and clip, as tested",
        typed or tested_psf(design.the_clip, spacing),
        "psf",
        "Input" if typed else "Product",
    )
    if typed and not (
        spacing <= max(t.spacing_ft for t in design.the_clip.tested) and typed <= tested_psf(design.the_clip, spacing)
    ):
        sheet.flag(
            "The panel and clip's tested load was typed, and is beyond the product's data. Confirm it from the test."
        )
    return LoadPath(clamp, hold, bending, pressing, float(sheet(clip_share, p_t, width, spacing)))
