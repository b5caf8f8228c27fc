"""Linear analyses and member checks of a two-storey box, against statics and hand solutions."""

import math

import numpy as np
import pytest

import femech
from femech.assessment.linear.response import run_linear
from femech.assessment.linear.static import seismic_effects
from femech.assessment.masonry.checks import GRAVITY
from femech.assessment.masonry.cross_sections import CASES, cross_sections
from femech.assessment.masonry.members import assess_members
from femech.assessment.masonry.pier_strips import PierStrip
from femech.assessment.prepared import prepare
from femech.assessment.site import seismic_demand
from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.fe.structure.data import LOAD_CASES
from femech.ntc.masonry.collapse import collapse_multipliers
from femech.ntc.masonry.combinations import Forces
from femech.workers.runner import Runner

CORNERS = [(0, 0), (6, 0), (6, 4), (0, 4)]
PGA, T, UNIT = 0.2, 0.3, 18
SD = PGA * 2.5 / 2.25  # the plateau, on which every mode lies
WALLS = 20 * T * UNIT  # kN per metre of height, without openings
DOOR = 1 * 2 * T * UNIT
FLOOR = 24 * (3 + 1 + 0.3 * 2)


def box(doors=True, storeys=2, floors=True, masonry=None, **tables):
    """6 by 4 m, storeys of 3 m; the floors span onto the long walls, which have a door in each storey."""
    openings = [{"x": 2.5, "z": 3 * n, "width": 1, "height": 2} for n in range(storeys) if doors]
    wall = {"bottom": 0, "top": 3 * storeys, "thickness": T, "masonry": "m"}
    floor = {"outline": CORNERS, "diaphragm": "rigid", "span_direction_deg": 90, "psi2": 0.3}
    floor |= {"G1_kN_m2": 3, "G2_kN_m2": 1, "Q_kN_m2": 2}
    values = {"fm_MPa": 3.6, "tau0_MPa": 0.12, "E_MPa": 1500, "G_MPa": 500, "weight_kN_m3": UNIT}
    return femech.Model(
        format=1,
        site={"spectrum": {"SLV": {"ag_g": PGA, "F0": 2.5, "TB_s": 0.001, "TC_s": 2, "TD_s": 3}}},
        masonry={"m": values | {"confidence_factor": 1.2} | (masonry or {})},
        wall=[
            wall | {"name": name, "start": CORNERS[i - 1], "end": CORNERS[i], "openings": openings * (i % 2)}
            for i, name in enumerate(("west", "south", "east", "north"))
        ],
        floor=[floor | {"name": f"floor {n}", "z": 3 * n} for n in range(1, storeys + 1) if floors],
        **{"analysis": {"mesh_size": 1.0}} | tables,
    )


def solve(model):
    prepared = prepare(model)
    return prepared, run_linear(prepared, Runner()), seismic_demand(model)


@pytest.fixture(scope="module")
def solved():
    return solve(box())


@pytest.fixture(scope="module")
def result(solved):
    return assess_members(*solved)


def member(result, name):
    return next(found for found in result.members if found.name == name)


def check(result, name, situation, kind):
    return next(c for c in member(result, name).checks if (c.situation, c.name) == (situation, kind))


def strip(model, name):
    building = build(model)
    index = [found.name for found in building.members].index(name)
    return PierStrip(building, building.members[index], member_sections(building)[index])


@pytest.mark.parametrize("storey", [1, 2])
def test_piers_carry_the_weight_above_them(result, storey):
    piers = [m for m in result.members if (m.kind, m.storey) == ("pier", storey)]
    above = (3 - storey) * (3 * WALLS - 2 * DOOR + FLOOR)
    assert sum(pier.forces["gravity"].N_kN[0] for pier in piers) == pytest.approx(above, rel=1e-4)


@pytest.mark.parametrize("storey", [1, 2])
@pytest.mark.parametrize(("axis", "walls"), [("X", ("south", "north")), ("Y", ("west", "east"))])
def test_piers_carry_the_storey_shear_of_the_hand_forces(result, axis, walls, storey):
    # By the lever rule a door, centred 1 m up, takes a third of its weight off the floor above it.
    first, roof = FLOOR + 3 * WALLS - 2 * DOOR, FLOOR + 1.5 * WALLS - 2 * DOOR / 3
    moments = np.array([3 * first, 6 * roof])
    forces = SD * 2 * (3 * WALLS - 2 * DOOR + FLOOR) * moments / moments.sum()
    assert result.static.directions[axis].level_forces_kN == pytest.approx(forces, rel=1e-4)
    piers = [m for m in result.members if (m.kind, m.storey) == ("pier", storey) and m.wall in walls]
    for case, shear in (("static", forces[storey - 1 :].sum()), ("torsion", 0)):
        found = sum(pier.forces[f"{case}_{axis}"].V_kN[0] for pier in piers)
        assert found == pytest.approx(shear, abs=1e-3 * forces.sum())


@pytest.mark.parametrize("size", [1.0, 0.3])
def test_a_spandrels_ends_carry_all_the_load_on_its_span(size):
    """Also the part that a coarse mesh puts on the end nodes."""
    spandrel = member(femech.run_static(box(storeys=1, analysis={"mesh_size": size})), "south S1.1")
    half = (T * UNIT + FLOOR / 12) / 2
    assert spandrel.forces["gravity"].V_kN == pytest.approx((-half, half), rel=0.01)


def test_response_spectrum_of_a_shear_frame():
    """With G far below E the blind box is two masses on two equal springs, which has a closed form."""
    soft = box(doors=False, masonry={"E_MPa": 3000, "G_MPa": 60})
    found = femech.run_static(soft)
    m1, m2 = (FLOOR + 3 * WALLS) / 9.81, (FLOOR + 1.5 * WALLS) / 9.81
    k = 2 * 0.5 * 60e3 * 6 * T / (1.2 * 3)
    b = 2 * m2 + m1
    squares = [k * (b + sign * math.sqrt(b**2 - 4 * m1 * m2)) / (2 * m1 * m2) for sign in (-1, 1)]
    shears = []
    for square in squares:
        lower = 1 - square * m2 / k
        shears.append(SD * 9.81 * (m1 * lower + m2) ** 2 / (m1 * lower**2 + m2))
    beta = math.sqrt(squares[0] / squares[1])
    rho = 0.02 * beta**1.5 / ((1 + beta) * ((1 - beta) ** 2 + 0.01 * beta))
    cqc = math.sqrt(shears[0] ** 2 + shears[1] ** 2 + 2 * rho * shears[0] * shears[1])
    along = found.static.directions["X"]

    def period(inertia):
        """With the cantilever's bending too."""
        flexibility = np.array([[1, 1], [1, 2]]) / k + np.array([[9, 22.5], [22.5, 72]]) / (1500e3 * inertia)
        return 2 * math.pi * math.sqrt(np.linalg.eigvals(flexibility * [m1, m2]).real.max())

    webs, flanges = 2 * T * 6**3 / 12, 2 * T * 4 * 3**2
    assert period(webs + flanges) < along.T1_s < period(webs)
    assert along.response_spectrum.base_shear_kN == pytest.approx(cqc, rel=0.01)
    assert member(found, "south P1.1").forces["spectrum_X"].V_kN[0] == pytest.approx(cqc / 2, rel=0.01)
    # Nothing rests on the top of the short walls, which is then no section to fail for want of compression.
    assert not member(found, "west P2.1").fails("static")
    assert found.static.members.piers_zeta_E > 0


@pytest.mark.parametrize(
    ("method", "case"), [("response_spectrum", "spectrum"), ("equivalent_static", "static")]
)
def test_shear_check_takes_the_worst_of_the_32(method, case):
    result = femech.run_static(box(checks={"method": method}))
    forces, found = (
        member(result, "south P1.1").forces,
        check(result, "south P1.1", "seismic", "shear_diagonal"),
    )
    tension, factors = 1.5 * 120 / (1.2 * 2) * 2.5 * T, []
    b = (
        2.5 + 2.5 * (3 - 2.5) / (3 * 2.5)
    ) / 2.5  # Dolce's height: h' is half way from the door to the storey
    cases = [forces[name] for name in (f"{case}_X", "torsion_X", f"{case}_Y", "torsion_Y")]
    for shares in ([1, 1, 0.3, 0.3], [0.3, 0.3, 1, 1]):
        for signs in np.ndindex(2, 2, 2, 2):
            weights = np.multiply(shares, 1 - 2 * np.array(signs))
            N = forces["gravity"].N_kN + weights @ [c.N_kN for c in cases]
            V = forces["gravity"].V_kN + weights @ [c.V_kN for c in cases]
            factors += list(tension / b * np.sqrt(1 + N / tension) / abs(V))
    assert found.safety_factor == pytest.approx(min(factors), rel=1e-4)
    assert (found.clause, found.unit, result.static.method) == ("Circolare 2019 [C8.7.1.16]", "kN", method)


def test_static_check_takes_the_factored_loads(result, solved):
    found = check(result, "south P1.1", "static", "out_of_plane_axial")
    index = [m.name for m in result.members].index("south P1.1")
    loads = [solved[1].gravity[case].forces[index, :, 0] for case in ("G1", "G2", "Q")]
    N = dict(zip(("bottom", "top"), np.array([1.3, 1.5, 1.5]) @ loads, strict=True))[found.position]
    assert (found.combination, found.demand) == ("+1.3 G1 +1.5 G2 +1.5 Q", pytest.approx(N))
    # Tab. 4.5.III at a slenderness of 10; the floor's 2 x 8.4 kN/m bears at t/6, on 3 m of wall.
    m = 6 * (3 / 200 + (found.position == "top") * 2 * 8.4 * 3 * T / 6 * (2 / 3) / N) / T
    assert found.capacity == pytest.approx(
        np.interp(m, [0, 0.5, 1], [0.86, 0.61, 0.45]) * 1000 * 2.5 * T, 1e-3
    )


def test_seismic_moment_across_a_blind_wall(result):
    Sa = PGA * (1.5 * (1 + 4.5 / 6) - 0.5)
    assert strip(box(), "west P2.1").seismic_moments(PGA, 0.2) == pytest.approx(
        [0, Sa / 3 * UNIT * T * 4 * 3**2 / 8, 0], abs=1e-9
    )
    found = check(result, "west P2.1", "seismic", "out_of_plane")
    assert (found.position, found.demand) == ("mid", pytest.approx(Sa / 3 * UNIT * T * 4 * 3**2 / 8))


def test_a_pier_takes_half_of_the_wall_above_its_door():
    pressure = PGA * (1.5 * (1 + 1.5 / 6) - 0.5) / 3 * UNIT * T
    at_lintel = pressure * (2.5 * 2 * 1 / 2 + 0.5 * 1 * 0.5 / 3 * 2)
    assert strip(box(), "south P1.1").seismic_moments(PGA, 0.2)[2] == pytest.approx(at_lintel, rel=1e-3)


def test_a_wall_with_nothing_on_top_is_a_cantilever():
    free = strip(box(storeys=1, floors=False), "west P1.1")
    Ta = 6.2 * 3**2 / T * math.sqrt(UNIT / (750e3 * 9.81))
    Sa = PGA * (3 * 1.5 / (1 + (1 - Ta / 0.5) ** 2) - 0.5)
    assert free.section.rho == 2
    assert free.seismic_moments(PGA, 0.5)[0] == pytest.approx(Sa / 3 * UNIT * T * 4 * 3**2 / 2, rel=1e-3)


@pytest.mark.parametrize(("stated", "arm"), [([], T / 6), ([{"name": "c", "bearing": 0.12}], T / 2 - 0.04)])
def test_floors_bear_off_centre_and_bow_the_walls_outwards(stated, arm):
    model = box(doors=False, floor_connection=stated)
    for name, outwards in (("south P1.1", -1), ("north P1.1", 1)):
        pier = strip(model, name)
        moment = outwards * pier.normal[1] * 3 * 12 * arm
        assert pier.gravity_moments(N_top=np.ones(len(LOAD_CASES)))[0] == pytest.approx(
            [0, moment / 2, moment], abs=1e-6
        )


def test_collapse_agrees_with_a_full_search_of_every_pier(result, solved):
    """The full search assumes no convexity, and is the one held against the published example."""
    prepared, response, _ = solved
    least = {}
    for at in cross_sections(prepared, response, seismic_effects(*solved), PGA):
        if at.member.kind == "pier":
            position = "mid" if at.position == "mid" else "end"
            found = collapse_multipliers(
                lambda forces, at=at, position=position: at.section.checks(*forces, True, position),
                Forces(*(GRAVITY @ at.forces)[:4]),
                {case: Forces(*forces[:4]) for case, forces in zip(CASES, at.forces, strict=True)},
            )
            least = {name: min(c.multiplier, least.get(name, 2)) for name, c in found.items()}
    piers = {found.check: found for found in result.static.collapse if found.kind == "pier"}
    assert {name: found.zeta_E for name, found in piers.items()} == pytest.approx(least, abs=1e-5)
    for found in piers.values():
        assert found.pga_capacity_g == pytest.approx(found.zeta_E * PGA)
        assert found.TR_capacity_years == pytest.approx(474.56 * found.zeta_E ** (1 / 0.41), rel=1e-3)


def test_failure_under_static_loads_is_counted_warned_of_and_explained():
    result = femech.run_static(box(masonry={"fm_MPa": 0.25, "tau0_MPa": 0.02}))
    found = check(result, "south P1.1", "static", "flexure")
    assert (found.capacity, found.passes) == (0, False)
    assert found.reason == "the axial force alone crushes the section"
    assert any("piers fail under static loads" in warning for warning in result.warnings)
    assert result.static.members.failing_static == sum(m.fails("static") for m in result.members) > 0
    first = result.static.collapse[0]
    assert (first.zeta_E, first.combination, first.TR_capacity_years) == (0, "gravity", 0)


def test_command_prints_checks_and_collapse_accelerations(cli, models):
    done = cli("static", models.parent / "femech/model/starter.toml", "--mesh-size", 1.5)
    assert done.returncode == 0
    for text in ("front P1.1", "pier shear_diagonal", "Linear checks: of 12 members"):
        assert text in done.stdout
