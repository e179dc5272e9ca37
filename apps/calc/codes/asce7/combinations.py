"""The allowable-stress combinations of an edition, spelled out over a structure's load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from apps.calc.codes.asce7.editions import Edition


@dataclass(frozen=True)
class Combination:
    clause: str
    factors: dict[str, float]
    """By load case."""

    @property
    def label(self) -> str:
        terms = (
            f"{'−' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g} '}{case}"
            for case, factor in self.factors.items()
        )
        return " ".join(terms).removeprefix("+ ")


def combine(edition: Edition, cases: Mapping[str, Sequence[tuple[str, ...]]]) -> list[Combination]:
    """`cases` lists the alternatives for each kind of load; an alternative is the cases that act together.

    A rule with a kind that has no alternatives gives nothing.
    """
    return [
        Combination(
            rule.clause,
            {case: factor for together, factor in zip(chosen, rule.factors.values(), strict=True) for case in together},
        )
        for rule in edition.combinations
        for chosen in product(*(cases.get(kind, ()) for kind in rule.factors))
    ]


def on_cladding(edition: Edition, strength: bool) -> list[Combination]:
    """The combinations that press inward, over D, Lr, S and W; for strength design, or for allowable stress."""
    W, S = edition.strength_wind_factor if strength else edition.wind_factor, edition.snow_factor
    full, companion = ((1, 0.3) if S < 1 else (1.6, 0.5)) if strength else (S, 0.75 * S)
    every: list[dict[str, float]]
    if strength:
        every = [{"D": 1.4}, {"D": 1.2, "Lr": 1.6, "W": W / 2}, {"D": 1.2, "S": full, "W": W / 2}]
        every += [{"D": 1.2, "W": W, "Lr": 0.5}, {"D": 1.2, "W": W, "S": companion}]
    else:
        every = [{"D": 1, "Lr": 1}, {"D": 1, "S": full}, {"D": 1, "W": W}]
        every += [{"D": 1, "W": 0.75 * W, "Lr": 0.75}, {"D": 1, "W": 0.75 * W, "S": companion}]
    return [Combination("2.3" if strength else "2.4", factors) for factors in every]
