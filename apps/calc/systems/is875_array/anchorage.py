"""Each foot under the design combinations: its anchors' pull-out, and its footing's uplift and overturning."""

from collections.abc import Callable

import numpy as np

from apps.calc.arrays import Array, Num, maximum
from apps.calc.codes.is875.tables import COMBINATIONS
from apps.calc.formula import formula
from apps.calc.report import NotChecked
from apps.calc.sheet import BLANK, Limit, Sheet
from apps.calc.systems.is875_array.input import Design


@formula("T", "Tension in an anchor", "kN")
def anchor_tension(N: Num, n: Num, M: Num, z: Num) -> Num:
    return maximum(N / n + 2 * M / (n * z), 0)


@formula("M_o", "Overturning about the footing's toe", "kN·m")
def overturning(M: Num, N: Num, B: Num) -> Num:
    return maximum(M + N * B / 2, 0)


@formula("R", "0.9 of the footing's weight", "kN", COMBINATIONS.clause)
def holding(G_f: Num) -> Num:
    return 0.9 * G_f


@formula("M_r", "Its moment about the toe", "kN·m", COMBINATIONS.clause)
def righting(G_f: Num, B: Num) -> Num:
    return 0.9 * G_f * B / 2


def check_anchorage(sheet: Sheet, design: Design, feet: list[str], labels: list[str], reactions: Array) -> list[Limit]:
    """`reactions` are factored: (combinations, feet, 3). N is an uplift."""
    level, N, M = reactions[..., 0], -reactions[..., 1], reactions[..., 2]
    anchors, footing, limits = design.anchors, design.footing, []

    def worst(
        id: str, title: str, demand: Callable[[Sheet, tuple[int, ...] | slice], Num], capacity: Num, unit: str
    ) -> None:
        combination, foot = map(int, np.unravel_index(np.argmax(demand(BLANK, slice(None))), N.shape))
        sheet.given(
            "N",
            f"Uplift at the {feet[foot].lower()}'s foot: {labels[combination]}",
            N[combination, foot],
            "kN",
            "Frame analysis",
        )
        found = demand(sheet, (combination, foot))
        limits.append(sheet.check(Limit(id, title, found, capacity, unit, COMBINATIONS.clause, labels[combination])))

    if anchors:
        worst(
            "anchor-pull-out",
            "Anchor pull-out",
            lambda sheet, at: sheet(anchor_tension, N[at], anchors.count, np.abs(M[at]), anchors.lever_m or 1),
            anchors.capacity_kn,
            "kN",
        )
    else:
        title = "Pull-out of the anchors at a foot"
        sheet.skip(
            NotChecked(
                id="anchor-pull-out",
                title=title,
                reason="No capacity was given.",
                demand=max(float(N.max()), 0),
                unit="kN",
            )
        )
    if footing:
        at_its_base = np.abs(M - level * footing.depth_m)
        worst(
            "footing-uplift",
            "Footing uplift",
            lambda sheet, at: maximum(N[at], 0),
            sheet(holding, footing.weight_kn),
            "kN",
        )
        worst(
            "footing-overturning",
            "Footing overturning",
            lambda sheet, at: sheet(overturning, at_its_base[at], N[at], footing.length_m),
            sheet(righting, footing.weight_kn, footing.length_m),
            "kN·m",
        )
        sheet.assume(
            "Each footing stands alone, centred under its leg, and resists by its weight. The soil gives no help."
        )
    else:
        reason, moment = "No footing was given.", float(np.abs(M).max())
        sheet.skip(
            NotChecked(
                id="footing",
                title="A footing's uplift and overturning",
                reason=reason,
                demand=moment or None,
                unit="kN·m",
            )
        )
    title = "Shear on the anchors at a foot, and the footing's sliding and bearing"
    sheet.skip(
        NotChecked(
            id="sliding", title=title, reason="They are the designer's.", demand=float(np.abs(level).max()), unit="kN"
        )
    )
    return limits
