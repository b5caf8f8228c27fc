"""The checks of frames and infills, against hand calculations."""

import math

import meshio
import numpy as np
import pytest

import femech
from femech.assessment.frames.joints import joint_usages
from femech.assessment.frames.usage import end_hinges
from femech.assessment.prepared import prepare
from femech.assessment.pushover.storeys import bearing_planes, wall_storeys
from femech.assessment.steps import run_mechanisms
from femech.errors import InputError
from femech.ntc import G
from tests.frame_models import (
    CLEAR,
    CORNERS,
    E_KPA,
    FC,
    FY,
    PGA,
    PLATEAU,
    SPAN,
    H,
    P,
    beam,
    column,
    floor,
    frame,
    infill,
    moment_kNm,
    portal,
    section,
    stirrup_shear_kN,
    table,
    ultimate_rotation,
)

STIFF_BEAM = {"column": section(0.3, 0.3, 2, 14), "beam": section(3, 0.6, 30, 20, 50)}
LIGHT = {"c": {"fcm_MPa": FC, "E_MPa": E_KPA / 1000, "confidence_factor": 1.2, "weight_kN_m3": 12}}


def member(result, name):
    return next(found for found in result.members if found.name == name)


def check(result, name, kind, situation="seismic"):
    return next(c for c in member(result, name).checks if (c.name, c.situation) == (kind, situation))


def events(result):
    return {(event.name, event.limit_state): event for event in result.frames.first_events}


@pytest.fixture(scope="module")
def pushed():
    """A shear-type portal whose stirrups give way just before its columns hinge."""
    sections = STIFF_BEAM | {"column": section(0.3, 0.3, 2, 14, 300)}
    model = portal(section=sections, concrete=LIGHT, frames={"shear_formula": "variable_strut"})
    return femech.run_pushover(model, ["+X-uniform"])


N_STIFF = P + 12 * (1.8 * 4.7 + 0.09 * H) / 2
K_COLUMN = 12 * 0.5 * E_KPA * 0.3**4 / 12 / CLEAR**3


def test_ductile_capacities_are_the_drifts_at_the_limit_rotations(pushed):
    states = {sl: state.ductile for sl, state in pushed.pushover[0].limit_states.items()}
    leeward = N_STIFF + 2 * moment_kNm(N_STIFF) * (H - CLEAR / 2) / (CLEAR / 2) / SPAN
    ultimate = 1000 * CLEAR * ultimate_rotation(leeward, CLEAR / 2)
    assert states["SLC"].capacity_mm == pytest.approx(ultimate, rel=0.02)
    assert states["SLV"].capacity_mm == pytest.approx(0.75 * ultimate, rel=0.02)
    assert (states["SLV"].capacity_event, states["SLV"].capacity_member) == (
        "life_safety_rotation",
        "right C1",
    )
    assert (states["SLD"].capacity_event, states["SLD"].capacity_mm) == (
        "frame_drift",
        pytest.approx(5 * H, rel=1e-4),
    )
    assert states["SLV"].q_star_limit is None


def test_a_shear_failure_sets_the_index_with_the_ductile_one_beside_it(pushed):
    (run,) = pushed.pushover
    state, resistance = run.limit_states["SLV"], stirrup_shear_kN(0.3)
    assert (state.capacity_event, state.verified) == ("member_shear", False)
    # The beam's own weight turns its ends, which uses up some of the resistance.
    turn = 12 * 1.8 * 4.7**3 / 24 / (0.5 * E_KPA * 3 * 0.6**3 / 12)
    sway = resistance / K_COLUMN - turn * (H - CLEAR / 2)
    assert state.capacity_mm == pytest.approx(1000 * sway, rel=0.03)
    assert state.zeta_E == state.brittle_zeta_E < state.ductile.zeta_E
    # Still elastic, so the spectral acceleration is the force over the mass.
    assert state.zeta_E == pytest.approx((K_COLUMN / N_STIFF - 1 / H) * sway / PLATEAU, rel=0.02)


def test_first_events_give_both_indices(pushed):
    found, state = events(pushed), pushed.pushover[0].limit_states["SLV"]
    shear = found["member_shear", "SLV"]
    assert shear.reached and shear.kind == "brittle" and shear.member == state.capacity_member
    assert shear.zeta_E["SLV"] == pytest.approx(state.zeta_E)
    assert shear.zeta_E["SLD"] == pytest.approx(shear.pga_capacity_g / 0.08)
    assert shear.TR_index["SLV"] == pytest.approx((shear.TR_capacity_years / 474.56) ** 0.41, rel=1e-3)
    assert found["limit_state", "SLV"].zeta_E["SLV"] == pytest.approx(state.ductile.zeta_E)
    run = pushed.pushover[0]
    assert found["q_star_limit", "SLV"].pga_capacity_g == pytest.approx(
        3 * run.Fy_star_kN / run.m_star_t / G / 2.5
    )
    assert ("masonry_shear", "SLD") not in found


@pytest.fixture(scope="module")
def infilled(tmp_path_factory):
    points = list(CORNERS.values())
    walls = [infill(points[i - 1], points[i], f"wall {i}", thickness=0.2) for i in range(4)]
    site = {
        "latitude": 36.9249,
        "longitude": 14.7201,
        "soil": "A",
        "topography": "T1",
        "return_period_rule": "clamped",
    }
    site |= {"nominal_life_years": 50, "use_class": "II"}
    model = table(
        wall=walls,
        site=site,
        floor=[floor(points, G1_kN_m2=40)],
        frames={"infill_top": "held", "shear_formula": "variable_strut"},
        section={"column": section(0.3, 0.3, 2, 14, 600), "beam": section(0.3, 0.6, 4, 20, 100)},
    )
    folder = tmp_path_factory.mktemp("infilled")
    return femech.assess(model, output=folder), folder


def test_the_summary_takes_the_least_of_ductile_brittle_and_infills(infilled):
    result, _ = infilled
    life = result.summary.limit_states["SLV"]
    assert life.zeta_E == min(life.ductile_zeta_E, life.brittle_zeta_E, life.infill_zeta_E)
    assert life.brittle_zeta_E < life.ductile_zeta_E
    assert result.mechanisms == () and result.summary.members is None
    assert {run.stop_reason for run in result.pushover} == {"strength_loss"}


def test_events_that_no_run_reaches_and_clamped_indices_say_so(infilled):
    found = events(infilled[0])
    ultimate, shear = found["ultimate_rotation", "SLC"], found["member_shear", "SLV"]
    assert (ultimate.reached, ultimate.member, ultimate.lower_bound) == (False, None, True)
    assert found["masonry_drift", "SLV"].member.startswith("wall")
    assert (shear.TR_clamped, shear.outside_hazard, shear.TR_capacity_years) == (
        True,
        "below",
        pytest.approx(30),
    )


def test_every_member_has_its_checks_and_its_lines(infilled):
    result, folder = infilled
    names = {
        kind: {c.name for m in result.members if m.kind == kind for c in m.checks}
        for kind in ("column", "beam", "infill")
    }
    common = {
        "yield_rotation",
        "life_safety_rotation",
        "ultimate_rotation",
        "member_shear",
        "member_compression",
    }
    assert names == {
        "column": common | {"joint_tension", "joint_compression"},
        "beam": common,
        "infill": {"infill_out_of_plane"},
    }
    assert len(result.members) == 12 and all(m.checks for m in result.members)
    assert femech.load_results(folder) == result
    grid = meshio.read(folder / "vtu" / "+X-uniform" / "0001.vtu")
    ends = grid.points[grid.cells_dict["line"]]
    assert np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).sum() == pytest.approx(4 * H + 18)


def test_an_infill_is_shaken_by_the_floor_spectrum(infilled):
    result, _ = infilled
    panel = next(found for found in result.frames.infills if found.name == "wall 1 P1.1")  # faces Y
    assert panel.capacity_g == pytest.approx(2 * 2 * 0.2 / CLEAR)
    Ta = 2 * CLEAR**2 / math.pi * math.sqrt(16 * 0.2 / G / (600e3 * 0.2**3 / 12))
    assert panel.period_s == pytest.approx(Ta)
    s, T1 = result.spectra["SLV"], result.static.directions["Y"].T1_s
    assert s.TB_s < T1 < s.TC_s and Ta < 0.8 * T1
    peak = 1.1 / math.sqrt(0.05)
    floor_g = (
        s.ag_g
        * s.F0
        * (CLEAR / 2 / H)
        * math.sqrt(1.01)
        * peak
        / (1 + (peak - 1) * (1 - Ta / T1 / 0.8) ** 1.6)
    )
    assert panel.demand_g == pytest.approx(floor_g, rel=0.01)


def test_the_bare_frame_has_the_period_of_its_columns():
    with_infill, bare = (
        femech.run_modal(
            portal(section=STIFF_BEAM, concrete=LIGHT, wall=[infill()], frames={"bare_frame": switch})
        )
        for switch in (False, True)
    )
    assert with_infill.weight_kN - bare.weight_kN == pytest.approx(4.7 * CLEAR * 0.3 * 16)  # on the ground
    assert bare.modal.periods_s[0] == pytest.approx(
        2 * math.pi * math.sqrt(bare.modal.mass_t / 2 / K_COLUMN), rel=0.02
    )
    assert with_infill.modal.periods_s[0] < 0.5 * bare.modal.periods_s[0]


def test_the_linear_route_of_a_single_oscillator():
    result = femech.run_static(
        portal(section=STIFF_BEAM, concrete=LIGHT, frames={"linear_acceptance": "ghersi"})
    )
    route, V = result.frames.linear["X"], PLATEAU * N_STIFF
    assert route.storeys[0].drift_mm == pytest.approx(1000 * V / K_COLUMN, rel=0.03)
    assert route.rho_max == pytest.approx(V * CLEAR / 2 / moment_kNm(N_STIFF), rel=0.06)
    ag = PGA
    for _ in range(30):
        N = N_STIFF + 2 * V * (H - CLEAR / 2) / SPAN * ag / PGA
        ag = PGA * 0.75 * ultimate_rotation(N, CLEAR / 2) * CLEAR / (V / K_COLUMN)
    assert route.capacity_ag_g == pytest.approx(ag, rel=0.03)
    # Yielding caps the shear at the moments of mean strengths times FC.
    capped = 2 * moment_kNm(N_STIFF, 1.2 * FC, 1.2 * FY) / CLEAR
    assert check(result, "left C1", "member_shear").demand == pytest.approx(capped, rel=0.02)
    assert route.applicable_up_to_ag_g is None or route.applicable_up_to_ag_g > route.capacity_ag_g
    assert route.brittle_ag_g < route.capacity_ag_g and not route.admissible


def loaded_portal(G1):
    return portal(
        line_load=[
            {"name": "w", "start": (0, 0), "end": (SPAN, 0), "z": H, "G1_kN_m": G1, "Q_kN_m": 20, "psi2": 0.3}
        ]
    )


def test_the_ultimate_gravity_run_checks_shear():
    result = femech.run_static(loaded_portal(50))
    found = check(result, "beam B1", "member_shear", "static")
    assert found.demand == pytest.approx((1.3 * (50 + 4.5) + 1.5 * 20) * 4.7 / 2, rel=0.01)
    assert found.capacity == pytest.approx(stirrup_shear_kN(0.1, 0.559), rel=0.005)
    assert not found.passes and "beam B1" in result.frames.gravity[0].failing_members
    assert any("fail under static loads" in warning for warning in result.warnings)


def test_a_beam_that_forms_a_mechanism_under_factored_loads_is_reported():
    # By hand the beam collapses at 8 (205 + 45)/4.7² = 91 kN/m; factored loads are 114, seismic ones 71.
    result = femech.run_static(loaded_portal(60))
    assert "sags" in result.frames.gravity[0].collapse
    assert not check(result, "beam B1", "member_bending", "static").passes


def test_a_band_of_windows_makes_short_columns_and_a_free_parapet():
    band = {"x": 0, "z": 1.9, "width": SPAN, "height": 0.8}
    result = femech.run_static(portal(wall=[infill(openings=[band])]))
    assert [short.member for short in result.frames.short_columns] == ["left C1", "right C1"]
    short = result.frames.short_columns[0]
    assert short.free_length == pytest.approx(0.8)
    assert short.hinging_shear_kN == pytest.approx(2 * moment_kNm(P + 14, 1.2 * FC, 1.2 * FY) / 0.8, rel=0.03)
    assert result.frames.infills[0].capacity_g == pytest.approx(2 * 0.3 / 1.9)


def test_the_shear_in_an_interior_joint():
    columns = [
        column(name, (x, 0), top=2 * H if x == 4 else H) for name, x in zip("ABC", (0, 4, 8), strict=True)
    ]
    meshed = prepare(frame(column=columns, beam=[beam("beam", (0, 0), (8, 0))])).structure.frame
    ends = {bar.name: pair for bar, pair in zip(meshed.bars, end_hinges(meshed), strict=True)}
    forces = np.zeros((1, len(meshed.hinges), 5))
    # Sway towards +X: hogging on the left, sagging on the right, and the column above pushes to the right.
    forces[0, ends["beam B1"][1], 3], forces[0, ends["beam B2"][0], 3] = -90, 40
    forces[0, ends["B C2"][0], [0, 2]] = 300, 35
    tension, compression = joint_usages(meshed, forces)
    at = [meshed.bars[site.bar].name for site in tension.sites].index("B C1")
    area = 1000 * 0.3 * 0.224
    sigma, tau = 300 / area / 2, (130 / 0.518 - 35) / area
    assert tension.demand[0, at] == pytest.approx(math.hypot(sigma, tau) - sigma)
    assert compression.demand[0, at] == pytest.approx(math.hypot(sigma, tau) + sigma)
    assert tension.capacity[0, at] == pytest.approx(0.3 * math.sqrt(FC / 1.2 / 1.5))


def test_a_joint_with_four_wide_beams_is_not_checked():
    tips = [(-3, 0), (3, 0), (0, -3), (0, 3)]
    columns = [column("middle", (0, 0)), *(column(f"tip {i}", at) for i, at in enumerate(tips))]
    meshed = prepare(frame(column=columns, beam=[beam("x", *tips[:2]), beam("y", *tips[2:])])).structure.frame
    tension, _ = joint_usages(meshed, np.zeros((1, len(meshed.hinges), 5)))
    assert sorted(meshed.bars[site.bar].name for site in tension.sites) == [f"tip {i} C1" for i in range(4)]


def mixed(**tables):
    """Three load-bearing walls, and an infilled frame on the fourth side."""
    sides = {"south": ((0, 0), (5, 0)), "west": ((0, 0), (0, 4)), "north": ((0, 4), (5, 4))}
    walls = [infill(*ends, name, role="bearing") for name, ends in sides.items()]
    return frame(
        wall=[*walls, infill((7, 0), (7, 4))],
        column=[column("A", (7, 0)), column("B", (7, 4))],
        beam=[beam("east", (7, 0), (7, 4))],
        floor=[floor([(0, 0), (7, 0), (7, 4), (0, 4)])],
        **tables,
    )


def test_a_mixed_building_takes_the_stricter_rules_and_keeps_its_infills_apart():
    model = mixed()
    result, prepared = femech.assess(model), prepare(model)
    assert {wall for mechanism in result.mechanisms for wall in mechanism.walls} == {"south", "west", "north"}
    assert result.summary.members.checked == 3
    assert [m.kind for m in result.members] == 3 * ["pier"] + 2 * ["column"] + ["beam", "infill"]
    storeys = wall_storeys(prepared.building, bearing_planes(prepared.building), 1)
    assert [prepared.building.members[pier].wall for ((pier,),) in storeys] == ["west"]
    for run in result.pushover:
        states = {sl: state.ductile or state for sl, state in run.limit_states.items()}
        assert states["SLV"].capacity_mm <= 0.75 * states["SLC"].capacity_mm + 1e-9
        assert states["SLV"].q_star_limit == 3
    carried = [member(result, name).forces["gravity"].N_kN[0] for name in ("A C1", "B C1")]
    assert sum(carried) == pytest.approx(3.5 * 4 * 5 + 4.5 * 3.7 + 0.09 * 25 * H, rel=0.08)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (
            lambda: portal(column=[column("left", (0, 0)), column("right", (SPAN, 0), bottom=1)]),
            "rests on nothing",
        ),
        (lambda: portal(beam=[beam("a", (0, 0), (SPAN, 0)), beam("b", (0, 0), (SPAN, 0))]), "overlap"),
        (lambda: portal(beam=[beam("adrift", (0, 9), (SPAN, 9))]), '"adrift" floats'),
        (lambda: portal(wall=[infill((0, 2), (SPAN, 2))]), "touches no column"),
        (lambda: portal(wall=[infill(bottom=1)]), "no beam is under it"),
        (lambda: portal(wall=[infill(role="bearing")]), "lies along the load-bearing wall"),
        (lambda: portal(), "plane frame is not a building"),
    ],
)
def test_bad_frames_are_refused(model, message):
    with pytest.raises(InputError, match=message):
        femech.assess(model())


def test_local_mechanisms_refuse_infills():
    with pytest.raises(InputError, match="nothing to check"):
        run_mechanisms(portal(wall=[infill()]))
    entry = {"name": "own", "type": "overturning", "wall": "infill", "z": 0}
    with pytest.raises(InputError, match='"infill" is an infill'):
        run_mechanisms(mixed(mechanism=[entry]), simplified=True)


def test_a_beam_between_two_walls_needs_no_column():
    points = list(CORNERS.values())
    walls = [infill(points[i - 1], points[i], f"wall {i}", role="bearing") for i in range(4)]
    result = femech.run_static(
        frame(wall=walls, beam=[beam("beam", (2.5, 0), (2.5, 4))], floor=[floor(points)])
    )
    shear = check(result, "beam B1", "member_shear", "static")
    assert shear.demand == pytest.approx(1.3 * (5 * 2.5 + 4.5) * 4 / 2, rel=0.02)
    assert result.frames.linear["X"].capacity_ag_g is None
    assert any("rest on load-bearing walls" in warning for warning in result.warnings)
