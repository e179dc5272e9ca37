"""Cold-formed Z-purlins in bending: the direct strength method of AISI S100-16, ASD, in lb, in and psi."""

from apps.calc.arrays import Array, Num, minimum, pi, sqrt
from apps.calc.formula import formula
from apps.calc.report import Reference
from apps.calc.resistance.shapes import Zed
from apps.calc.sheet import Sheet

MODULUS_PSI, SHEAR_MODULUS_PSI, YIELD_PSI = 29_500_000, 11_300_000, 55_000
TIP_IN = 2.85
"""From the web to the tip of a lip."""
PROPERTIES = Reference(
    clause="AISI S100-16 F2 to F4", title="Z-purlins' properties and buckling moments", standing="recalled"
)


@formula("M_y", "Yield moment", "lb·in", "AISI S100-16 F2.1")
def first_yield(F_y: Num, I: Num, c: Num) -> Num:
    return F_y * I / c


@formula("M_e", "Elastic lateral-torsional buckling moment, with Cb of 1", "lb·in", "AISI S100-16 F2.1.3")
def lateral(L: Num, E: Num, I_y: Num, G: Num, J: Num, C_w: Num) -> Num:
    return pi / (2 * L) * sqrt(E * I_y * (G * J + pi**2 * E * C_w / L**2))


@formula("M_ne", "Strength against lateral-torsional buckling", "lb·in", "AISI S100-16 F2.1")
def inelastic_lateral(M_y: Num, M_e: Num) -> Num:
    return M_y * minimum(10 / 9 * (1 - 10 * M_y / (36 * M_e)), 1)


@formula("M_nl", "With local buckling", "lb·in", "AISI S100-16 F3.2")
def local(M_ne: Num, M_l: Num) -> Num:
    return M_ne * minimum((1 - 0.15 * minimum(M_l / M_ne, 2) ** 0.4) * minimum(M_l / M_ne, 2) ** 0.4, 1)


@formula("M_nd", "Strength against distortional buckling", "lb·in", "AISI S100-16 F4.1")
def distortional(M_y: Num, M_d: Num) -> Num:
    return M_y * minimum((1 - 0.22 * sqrt(minimum(M_d / M_y, 3))) * sqrt(minimum(M_d / M_y, 3)), 1)


@formula("M_c", "Allowable moment", "lb·in", "AISI S100-16 F1")
def allowable(M_1: Num, M_2: Num) -> Num:
    return minimum(M_1, M_2) / 1.67


def allowable_moments(sheet: Sheet, zed: Zed, unbraced_in: float) -> tuple[Array, Array]:
    """On the strong axis and on the weak one."""
    sheet.cite(PROPERTIES)
    M_y = sheet(first_yield, YIELD_PSI, zed.strong, zed.depth / 2)
    M_e = sheet(lateral, unbraced_in, MODULUS_PSI, zed.weak, SHEAR_MODULUS_PSI, zed.torsion, zed.warping)
    M_ne = sheet(inelastic_lateral, M_y, M_e) if M_e > 0.56 * M_y else M_e
    M_nl, M_nd = sheet(local, M_ne, 1000 * zed.local), sheet(distortional, M_y, 1000 * zed.distortional)
    strong = sheet(allowable.labelled(symbol="M_cx"), M_nl, M_nd)
    M_yy = sheet(first_yield.labelled(title="Yield moment, down the slope"), YIELD_PSI, zed.weak, TIP_IN)
    title = "Allowable moment down the slope, reduced for distortion as the strong axis is"
    return strong, sheet(allowable.labelled(symbol="M_cy", title=title), M_yy, M_yy * M_nd / M_y)
