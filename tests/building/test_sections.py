import math
import pickle
from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from femech.building.materials import masonry_properties
from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.sections.reinforcement import assign_strengthening
from femech.errors import InputError
from femech.model.root import Model
from femech.model.strengthening import Checks, Strengthening
from femech.ntc.masonry import MasonryProperties

# The wall of the EdiLus tests, with unit strengths added.
WALL = MasonryProperties(
    fm_MPa=5,
    fhm_MPa=2.5,
    tau0_MPa=0.125,
    fv0_MPa=0.35,
    E_MPa=4500,
    G_MPa=1800,
    weight_kN_m3=12,
    confidence_factor=1.2,
    unit_strength_MPa=15,
    unit_tensile_strength_MPa=1.5,
    shear_failure="diagonal",
)
MESH = {"diameter_mm": 6, "spacing": 0.2}
BAR = math.pi * 9 * 450 / 1.15 / 1000
KEYS = {
    "layered_plaster": {
        "coat_mm": 50,
        "Rck_MPa": 8,
        "vertical_bars": MESH,
        "horizontal_bars": MESH,
        "ends": "bonded",
    },
    "reinforced_masonry": {
        "end_bars": {"diameter_mm": 6, "distance": 0.1, "count": 4},
        "horizontal_bars": MESH,
    },
    "frp": {
        "fibre": "carbon",
        "substrate": "brick",
        "Ef_MPa": 230_000,
        "ffk_MPa": 3430,
        "vertical_fibre_mm": 1,
        "horizontal_fibre_mm": 1,
        "ends": "bonded",
    },
    "frcm": {
        "Ef_MPa": 220_000,
        "sigma_lim_MPa": 1250,
        "ffk_MPa": 3000,
        "exposure": "internal",
        "vertical_fibre_mm": 0.25,
        "horizontal_fibre_mm": 0.25,
        "ends": "bonded",
    },
}


def entry(technique, **keys):
    return Strengthening(
        **{"name": technique, "technique": technique, "walls": ["south"]} | KEYS.get(technique, {}) | keys
    )


def pier(*entries, masonry=WALL, thickness=0.3, conventions=()):
    return PierSection(
        masonry, 4, 3, thickness, strengthening=entries, rules=Checks(gamma_M=2.5, conventions=conventions)
    )


def rubble(*as_built):
    table = {"type": "rubble", "knowledge_level": "LC1", "as_built": as_built}
    return masonry_properties(Model(format=1, masonry={"m": table}), "m")


def diagonal(N, gamma_M=1):
    tension = 1200 * 1.5 * 0.125 / 1.2 / gamma_M
    return tension * math.sqrt(1 + N / tension)


def test_the_lateral_capacity_names_its_mode():
    assert pier().lateral_capacity(425, 6)[:2] == (pytest.approx(425 * 2 * 0.9 / 6), "flexure")
    assert pier().lateral_capacity(425, 1.5)[:2] == (pytest.approx(diagonal(425)), "diagonal")


@pytest.mark.parametrize(
    ("length", "direction", "bound"), [(5.5, "moment", 217.8), (1, "moment", 7.2), (1, "out_of_plane", 2.16)]
)
def test_the_edilus_panels_stay_below_the_no_tension_bound(length, direction, bound):
    panel = PierSection(replace(WALL, fm_MPa=2.5, confidence_factor=1), length, 3, 0.3)
    assert 0.97 * bound < getattr(panel, f"{direction}_capacity")(16 * length * 0.9).value < bound


@settings(deadline=None)
@example("frp", "free", "sliding", 838, 0, False)
@given(
    st.sampled_from([None, *KEYS]),
    st.sampled_from(["free", "bonded", "anchored"]),
    st.sampled_from(["diagonal", "sliding", "least"]),
    st.floats(-3000, 6000).map(round),
    st.floats(0, 900),
    st.booleans(),
)
def test_strengthening_never_weakens_and_zero_has_a_reason(technique, ends, mode, N, M, seismic):
    masonry = replace(WALL, shear_failure=mode)
    bare = pier(masonry=masonry)
    section = pier(entry(technique, ends=ends), masonry=masonry) if technique else bare
    spandrel = SpandrelSection(masonry, 1.2, 0.8, 0.3, strengthening=section.strengthening)
    for check in (*section.checks(N, 10, M, M / 20, seismic), *spandrel.checks(N, 10, M, 0, seismic)):
        assert 0 <= check.capacity < math.inf and check.clause
        assert (check.capacity == 0) == bool(check.reason)
    assert section.lateral_capacity(N, 1.5).value >= bare.lateral_capacity(N, 1.5).value
    assert section.moment_capacity(N).value <= max(N, 0) * 2 + section.bed_joint_tension_kN * 4 + 1e-9


@pytest.mark.parametrize("technique", KEYS)
def test_sections_and_entries_survive_a_round_trip(technique):
    section = pier(entry(technique))
    assert pickle.loads(pickle.dumps(section)).checks(50, 5, 5, 1, True) == section.checks(50, 5, 5, 1, True)
    assert Strengthening(**entry(technique).model_dump()) == entry(technique)


def test_the_steel_strain_limit_lowers_the_plaster_moments():
    section = pier(entry("layered_plaster"))
    assert section.moment_capacity(42.004, "static").value == pytest.approx(838.409, abs=0.005)
    assert section.out_of_plane_capacity(42.004, "static").value == pytest.approx(89.137, abs=0.005)


def test_plaster_adds_weight_stiffness_and_tension():
    section = pier(entry("layered_plaster"))
    assert section.weight_kN_m3 == pytest.approx(12 + 20 / 3)
    assert section.E_MPa == pytest.approx(4500 + 22_000 * 1.464**0.3 / 3)
    assert section.bed_joint_tension_kN == pytest.approx(40 * BAR)


def test_plaster_on_one_face_is_weakest_when_that_face_is_compressed():
    both, one = (pier(entry("layered_plaster", faces=faces)) for faces in (2, 1))
    assert one.bed_joint_tension_kN == pytest.approx(both.bed_joint_tension_kN / 2)
    # The mesh is 25 mm inside the compressed coat, and the load 200 mm from that coat's face.
    assert (
        one.out_of_plane_capacity(40).value
        < 20 * BAR * 0.025 + 40 * 0.2
        < both.out_of_plane_capacity(40).value
    )


def test_reinforced_masonry_by_hand():
    section = pier(entry("reinforced_masonry"))
    masonry, steel = (3.9 * 300 * 0.35 / 1.2 + 0.4 * 400) / 2, 0.6 * 3.9 * BAR / 0.2
    assert section.shear_capacity(400, 1.5, "seismic").value == pytest.approx(masonry + steel)
    assert section.drift_limits()[:2] == (0.008, 0.016)
    assert section.bed_joint_tension_kN == pytest.approx(8 * BAR)


def test_frp_debonds_by_default():
    stress = math.sqrt(2 * 230_000 * 0.031 * math.sqrt(15 * 1.5) / 1.2) / 1.2
    assert pier(entry("frp")).bed_joint_tension_kN == pytest.approx(8 * stress)
    assert pier(entry("frp", ends="anchored")).bed_joint_tension_kN == pytest.approx(12 * stress)
    strips = entry("frp", strip_width=0.1, strip_spacing=0.5)
    assert pier(strips).bed_joint_tension_kN == pytest.approx(1.6 * stress)
    assert pier(entry("frp")).moment_capacity(28, "static").value < 0.7 * 2036


def test_frp_shear_is_limited_by_the_horizontal_strength():
    section = pier(entry("frp"), conventions=["frp_no_debonding"])
    assert section.shear_capacity(27.988, 1.5, "static")[:2] == (pytest.approx(483 / 2), "frp_strut")


def test_the_plain_sheet_section_is_close_to_both_edilus_variants():
    frp = pier(entry("frp"), conventions=["frp_no_debonding"])
    assert frp.out_of_plane_capacity(27.988, "static").value == pytest.approx(212.543, abs=0.005)


@pytest.mark.parametrize("technique", ["layered_plaster", "frp", "frcm"])
def test_reinforcement_that_stops_at_the_ends_does_not_help_them_bend(technique):
    section, bare = pier(entry(technique, ends="free")), pier().moment_capacity(100)
    assert (section.moment_capacity(100), section.bed_joint_tension_kN) == (bare, 0)
    assert section.moment_capacity(100, position="mid").value > 2 * bare.value


@pytest.mark.parametrize("technique", ["frp", "frcm"])
def test_a_sheet_on_one_face_leaves_one_direction_bare(technique):
    assert (
        pier(entry(technique, faces=1)).out_of_plane_capacity(100).value
        == pier().out_of_plane_capacity(100).value
    )


@pytest.mark.parametrize(("faces", "fibres"), [(2, 67.5), (1, 0.7 * 33.75)])
def test_frcm_adds_to_diagonal_cracking(faces, fibres):
    section = pier(entry("frcm", horizontal_fibre_mm=0.025, faces=faces))
    assert section.shear_capacity(30, 1.5, "seismic").value == pytest.approx(diagonal(30, 2) + fibres)


def test_the_frcm_gain_is_capped_only_in_static_combinations():
    section = pier(entry("frcm"))
    assert section.shear_capacity(30, 1.5, "static").value == pytest.approx(1.5 * diagonal(30, 2.5))
    assert section.shear_capacity(30, 1.5, "seismic")[:2] == (
        pytest.approx(0.25 * 5 / 2.4 * 300 * 3.99),
        "frcm_strut",
    )
    same_factor = replace(section, rules=Checks(gamma_M_seismic=2.5))
    assert same_factor.moment_capacity(30.417, "seismic", "mid").value == pytest.approx(1473.77, abs=0.01)
    assert same_factor.out_of_plane_capacity(30.417, "seismic", "mid").value == pytest.approx(
        (165.523 + 4.481) / 2, abs=0.01
    )


def test_horizontal_fibres_do_not_stop_sliding():
    sliding = replace(WALL, shear_failure="least")
    section = pier(entry("frcm", vertical_fibre_mm=None), masonry=sliding)
    assert section.shear_capacity(30, 1.5) == pier(masonry=sliding).shear_capacity(30, 1.5)


def test_a_spandrel_bends_on_its_horizontal_reinforcement():
    def strength(**keys):
        return SpandrelSection(WALL, 2, 0.8, 0.3, strengthening=(entry("frcm", **keys),)).strength()

    turned = PierSection(replace(WALL, fm_MPa=2.5), 0.8, 2, 0.3, strengthening=(entry("frcm"),))
    assert strength(vertical_fibre_mm=None).moment.value == pytest.approx(turned.moment_capacity(0).value)
    assert strength(horizontal_fibre_mm=None).moment.value == 0


def test_a_reinforced_wall_can_still_buckle():
    checks = {c.name: c for c in pier(entry("frp"), thickness=0.15).checks(500, 0, 0, 0, seismic=False)}
    assert checks["out_of_plane_axial"].capacity == pytest.approx(0.334 * 1000)
    assert not checks["out_of_plane_axial"].passes


def test_drifts_from_tests_replace_the_codes():
    assert pier(entry("frcm")).drift_limits()[:2] == (0.005, 0.01)
    assert pier(entry("frcm", drift_shear_percent=0.8)).drift_limits()[:2] == (0.008, 0.01)


@pytest.mark.parametrize(
    ("techniques", "as_built", "strength", "stiffness"),
    [
        (["grout_injection"], [], 2, 2),
        (["reinforced_repointing"], [], 1.6, 1.3),
        (["grout_injection", "transverse_connection"], [], 3, 2),
        (["grout_injection", "reinforced_plaster"], [], 3.5, 3.5),
        (["reinforced_plaster"], ["transverse_connection"], 2.5, 2.5),
    ],
)
def test_table_factors(techniques, as_built, strength, stiffness):
    m = pier(*map(entry, techniques), masonry=rubble(*as_built)).material
    assert (m.fm_MPa, m.fhm_MPa, m.tau0_MPa) == pytest.approx((strength, strength / 2, 0.018 * strength))
    assert (m.E_MPa, m.G_MPa) == pytest.approx((870 * stiffness, 290 * stiffness))


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (
            lambda: pier(entry("reinforced_plaster"), entry("reinforced_repointing"), masonry=rubble()),
            "excludes",
        ),
        (lambda: pier(entry("reinforced_plaster"), masonry=rubble(), thickness=0.8), "thicker than 0.7"),
        (lambda: pier(entry("grout_injection", factor=2.2), masonry=rubble()), "exceeds 2"),
        (lambda: pier(entry("grout_injection")), "masonry type"),
        (lambda: pier(entry("frp"), masonry=rubble()), "unit_strength_MPa"),
        (lambda: pier(entry("frp", substrate=None)), "substrate"),
        (lambda: pier(entry("frp"), entry("frcm")), "one reinforcement"),
        (lambda: pier(entry("frp"), entry("frp")), "twice"),
        (lambda: assign_strengthening([entry("frp")], {"sout P1.1": "sout"}), 'did you mean "sout"'),
    ],
)
def test_impossible_strengthening_is_refused(build, cause):
    with pytest.raises(InputError, match=rf"\[\[strengthening\]\] .*{cause}"):
        build()


@pytest.mark.parametrize(
    ("technique", "keys", "cause"),
    [
        ("frp", {"Ef_MPa": 230}, "GPa"),
        ("frp", {"ends": None}, "give ends"),
        ("frp", {"Rck_MPa": 20}, "does not use Rck_MPa"),
        ("frp", {"walls": []}, "walls, panels or both"),
        ("frcm", {"ffk_MPa": 1000}, "exceeds"),
        ("layered_plaster", {"coat_mm": 0.05}, "is it in m"),
        ("reinforced_plaster", {"faces": 1}, "give a factor"),
    ],
)
def test_bad_entries_are_refused(technique, keys, cause):
    with pytest.raises(ValidationError, match=cause):
        entry(technique, **keys)


def test_entries_reach_their_walls_and_panels():
    wide, one = entry("frp"), entry("grout_injection", walls=[], panels=["east P1.2"])
    found = assign_strengthening(
        [wide, one], {"south S1.1": "south", "east P1.1": "east", "east P1.2": "east"}
    )
    assert found == {"south S1.1": (wide,), "east P1.1": (), "east P1.2": (one,)}
