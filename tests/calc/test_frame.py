"""The frame solver against closed forms and against PyNiteFEA."""

from dataclasses import replace

import numpy as np
import pytest
from Pynite import FEModel3D

from apps.calc.analysis.frame import Frame, solve

E, G = 29_000.0, 11_200.0
DOFS = ("DX", "DY", "DZ", "RX", "RY", "RZ")
FORCES = ("FX", "FY", "FZ", "MX", "MY", "MZ")


def frame_of(nodes, ends, supports, sections, releases=None, second_order=False):
    """`sections` are (A, Iy, Iz, J), one for each member."""
    A, Iy, Iz, J = np.array(sections, dtype=float).T[:, None]
    held = np.zeros((len(nodes), 6), dtype=bool)
    for node, dofs in supports.items():
        held[node, list(dofs)] = True
    released = np.zeros((len(ends), 12), dtype=bool) if releases is None else releases
    flags = np.full(len(ends), second_order)
    return Frame(np.array([nodes], dtype=float), np.array(ends), E * A, E * Iy, E * Iz, G * J, held, released, flags)


def column(pieces=1, length=100.0, inertia=10.0, **options):
    nodes = [(0, length * i / pieces, 0) for i in range(pieces + 1)]
    ends = [(i, i + 1) for i in range(pieces)]
    return frame_of(nodes, ends, {0: range(6)}, [(3, inertia, inertia, 20)] * pieces, **options)


def at_the_tip(frame, *loads):
    nodal = np.zeros((1, len(loads), frame.nodes.shape[1], 6))
    nodal[0, :, -1] = loads
    return solve(frame, nodal, np.zeros((1, len(loads), len(frame.ends), 3)))


def random_frame(seed, second_order):
    """A crooked two-storey space frame with a brace, unequal sections, hinges, and loads on every part."""
    rng = np.random.default_rng(seed)
    corners = [(0, 0), (120, 0), (120, 100), (0, 100)]
    nodes = np.array([(x, y, z) for y in (0, 100, 190) for x, z in corners]) + rng.uniform(-12, 12, (12, 3))
    nodes[4, [0, 2]] = nodes[0, [0, 2]]  # one plumb member and one level one: their axes are special cases
    nodes[5, 1] = nodes[4, 1]
    ends = [(i, i + 4) for i in range(8)] + [(f + i, f + (i + 1) % 4) for f in (4, 8) for i in range(4)] + [(9, 4)]
    sections = rng.uniform([4, 20, 20, 10], [10, 60, 60, 40], (len(ends), 4))
    releases = np.zeros((len(ends), 12), dtype=bool)
    releases[-1, [3, 4, 5, 10, 11]] = True
    releases[rng.integers(8, 16), rng.choice([4, 5, 10, 11])] = True
    supports = {0: range(6), 1: range(6), 2: range(3), 3: range(6)}
    nodal = rng.uniform(-1, 1, (12, 6)) * [2, 2, 2, 40, 40, 40]
    nodal[8:, 1] -= 25
    uniform = rng.uniform(-0.02, 0.02, (len(ends), 3))
    return frame_of(nodes, ends, supports, sections, releases, second_order), nodal, uniform


def in_pynite(frame, nodal, uniform):
    model = FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    for n, point in enumerate(frame.nodes[0]):
        model.add_node(f"N{n}", *point)
        model.def_support(f"N{n}", *frame.supports[n].tolist())
        for direction, value in zip(FORCES, nodal[n], strict=True):
            model.add_node_load(f"N{n}", direction, value)
    for m, (start, end) in enumerate(frame.ends):
        model.add_section(f"S{m}", frame.EA[0, m] / E, frame.EIy[0, m] / E, frame.EIz[0, m] / E, frame.GJ[0, m] / G)
        model.add_member(f"M{m}", f"N{start}", f"N{end}", "steel", f"S{m}")
        model.def_releases(f"M{m}", *frame.releases[m].tolist())
        for direction, value in zip(FORCES, uniform[m], strict=False):
            model.add_member_dist_load(f"M{m}", direction, value, value)
    model.analyze_PDelta() if frame.second_order.any() else model.analyze_linear()
    return model


def assert_agree(ours, theirs, within):
    """Forces and moments, or movements and rotations, each against the largest of its own kind."""
    for kind in (slice(0, 3), slice(3, 6)):
        assert np.abs(ours[..., kind] - theirs[..., kind]).max() <= within * np.abs(theirs[..., kind]).max()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("second_order", "within"), [(False, 0.001), (True, 0.01)], ids=["linear", "P-Delta"])
def test_random_frames_agree_with_pynite(seed, second_order, within):
    frame, nodal, uniform = random_frame(seed, second_order)
    ours, theirs = solve(frame, nodal[None, None], uniform[None, None]), in_pynite(frame, nodal, uniform)

    def by_node(names):
        return np.array([[getattr(node, name)["Combo 1"] for name in names] for node in theirs.nodes.values()])

    def forces(member, x):
        shears = [member.shear(axis, x) for axis in ("Fy", "Fz")]
        return [member.axial(x), *shears, member.torque(x), member.moment("My", x), member.moment("Mz", x)]

    # On some processors, rounding leaves PyNite a sliver of a segment at the far end, where it loses the P-δ moment.
    shares = (0, 0.5, 1 - 1e-9)
    along = np.array([[forces(m, share * m.L()) for share in shares] for m in theirs.members.values()])
    assert ours.stable.all()
    assert_agree(ours.displacements[0, 0], by_node(DOFS), within)
    assert_agree(ours.reactions[0, 0], by_node([f"Rxn{name}" for name in FORCES]), within)
    assert_agree(np.abs(ours.forces[0, 0]), np.abs(along), within)


def test_the_random_frames_sway_enough_to_tell_p_delta_from_linear():
    frame, nodal, uniform = random_frame(0, second_order=True)
    linear = replace(frame, second_order=~frame.second_order)
    first, second = (solve(f, nodal[None, None], uniform[None, None]).displacements for f in (linear, frame))
    assert np.abs(second - first).max() > 0.05 * np.abs(first).max()


def test_a_simple_beam_sags_by_the_closed_form():
    beam = frame_of([(0, 0, 0), (120, 0, 0)], [(0, 1)], {0: range(4), 1: (1, 2)}, [(3, 5, 10, 20)])
    solution = solve(beam, np.zeros((1, 1, 2, 6)), np.array([[[[0, -0.1, 0]]]]))
    assert solution.forces[0, 0, 0, :, 5] == pytest.approx([0, 0.1 * 120**2 / 8, 0], abs=1e-9)
    assert solution.forces[0, 0, 0, :, 1] == pytest.approx([6, 0, -6], abs=1e-9)
    assert solution.displacements[0, 0, 1, 5] == pytest.approx(0.1 * 120**3 / (24 * E * 10))


@pytest.mark.parametrize(("pieces", "within"), [(1, 0.005), (4, 1e-4)])
@pytest.mark.parametrize("share", [0.1, 0.4])
def test_a_cantilever_column_matches_the_exact_second_order_moments(pieces, within, share):
    """Timoshenko and Gere: M(x) = H sin(k(L - x)) / (k cos kL), with k² = P / EI."""
    load = share * np.pi**2 * E * 10 / 200**2
    k = np.sqrt(load / (E * 10))
    solution = at_the_tip(column(pieces, second_order=True), [1, -load, 0, 0, 0, 0])
    x = np.array([0, 0.5, 1]) * 100 / pieces
    exact = np.sin(k * (100 - x)) / (k * np.cos(k * 100))
    assert np.abs(solution.forces[0, 0, 0, :, 5]) == pytest.approx(exact, abs=within * exact[0])


def test_buckling_is_found_at_eulers_load_even_with_nothing_to_start_it():
    euler = np.pi**2 * E * 10 / 200**2
    solution = at_the_tip(column(4, second_order=True), *([0, -s * euler, 0, 0, 0, 0] for s in (0.99, 1.01, 12, -12)))
    assert solution.stable.tolist() == [[True, False, False, True]]
    assert np.isnan(solution.forces[0, 1:3]).all()
    assert np.isfinite(solution.forces[0, [0, 3]]).all()


@pytest.mark.parametrize("fault", ["no supports", "a hinge", "no stiffness", "stiffness that is not a number"])
def test_a_mechanism_gives_no_result(fault):
    frame = column(2)
    if fault == "no supports":
        frame.supports[:] = False
    elif fault == "a hinge":
        frame.releases[1, 5] = True
    else:
        frame.EIz[0, 1] = 0 if fault == "no stiffness" else np.nan
    solution = at_the_tip(frame, [0, -1, 0, 0, 0, 0])
    assert not solution.stable.any()
    assert np.isnan(solution.reactions).all()


def test_a_load_that_is_not_finite_spoils_only_its_own_combination():
    solution = at_the_tip(column(second_order=True), [np.nan] * 6, [1, 0, 0, 0, 0, 0], [np.inf] * 6)
    assert solution.stable.tolist() == [[False, True, False]]
    assert solution.displacements[0, 1, 1, 0] == pytest.approx(100**3 / (3 * E * 10))


def test_a_batch_of_models_equals_each_one_alone():
    (first, nodal, uniform), (second, *_) = random_frame(1, True), random_frame(2, True)
    arrays = ("nodes", "EA", "EIy", "EIz", "GJ")
    second = replace(first, **{name: getattr(second, name) for name in arrays})
    both = replace(first, **{name: np.concatenate([getattr(f, name) for f in (first, second)]) for name in arrays})
    scales = np.array([[1, -0.5], [0.3, 1]])[..., None, None]
    together = solve(both, scales * nodal, scales * uniform)
    for model, frame in enumerate((first, second)):
        for combination, scale in enumerate(scales[model]):
            alone = solve(frame, (scale * nodal)[None, None], (scale * uniform)[None, None])
            assert together.forces[model, combination] == pytest.approx(alone.forces[0, 0], rel=1e-6, abs=1e-6)
