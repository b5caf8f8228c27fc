"""Resolved sections against hand calculations, worked in N and mm.

The column is 300 x 300 with 4 bars of 14 and stirrups of 6 at 200: d = 262, d' = 38. Mean strengths are
24 and 360 with FC = 1.2, so ductile ones are 20 and 300, and brittle ones 13.33 and 260.9.
"""

import pickle
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from femech.building.sections.concrete import acceptance_edition, resolve_section
from femech.errors import InputError
from femech.model.frames import FrameTables
from femech.ntc.concrete.materials import ConcreteLaw

BAR, LEG = pi * 49, pi * 9
FCD, FYD = 20 / 1.5, 300 / 1.15


def bars(count, diameter):
    return {"count": count, "diameter_mm": diameter}


def stirrups(diameter, spacing, **more):
    return {"diameter_mm": diameter, "spacing_mm": spacing, **more}


def tables(frames=None, member=None, ribbed=True, **changes):
    section = {
        "width": 0.3,
        "depth": 0.3,
        "concrete": "c",
        "steel": "s",
        "cover_mm": 25,
        "top_bars": bars(2, 14),
        "bottom_bars": bars(2, 14),
        "stirrups": stirrups(6, 200),
    }
    cores = {"cores_MPa": [8, 12], "cores_as": "cube", "core_disturbance_factor": 1.2}
    return FrameTables(
        concrete={
            "c": {"fcm_MPa": 24, "confidence_factor": 1.2},
            "cored": cores | {"confidence_factor": 1.2},
        },
        steel={
            "s": {"fym_MPa": 360, "confidence_factor": 1.2, "ribbed": ribbed, "E_MPa": 200_000},
            "mild": {"fym_MPa": 270, "confidence_factor": 1.35},
        },
        section={"s": section | changes},
        column=[{"name": "A", "at": (0, 0), "bottom": 0, "top": 3, "section": "s"} | (member or {})],
        frames=frames or {},
    )


def resolve(edition="NTC2018", **changes):
    given = tables(**changes)
    return resolve_section(given, given.column[0], edition)


def column(**changes):
    return resolve(**changes).bending("depth")


UNEVEN = {"depth": 0.6, "top_bars": bars(4, 16), "bottom_bars": bars(2, 16), "side_bars": bars(1, 12)}


def test_strengths_for_each_purpose():
    section = resolve(stirrups=stirrups(6, 200, steel="mild"))
    assert list(vars(section.ductile).values()) == approx([20, 300, 200])
    assert list(vars(section.brittle).values()) == approx([FCD, FYD, 200 / 1.15])
    assert list(vars(section.upper).values()) == approx([28.8, 432, 364.5])
    assert section.Ec_MPa == approx(28_608, abs=1)


def test_a_member_takes_its_own_cored_concrete():
    assert resolve(member={"concrete": "cored"}).mean.fc_MPa == approx(10 * 1.2 * 0.83)


def test_named_conventions():
    ragusa, ghersi = (resolve(frames={"concrete_strength": name}) for name in ("3dmacro", "ghersi_example"))
    assert (ragusa.ductile.fc_MPa, ragusa.brittle.fc_MPa) == approx((17, 17 / 1.5))
    assert (ghersi.ductile.fc_MPa, ghersi.brittle.fc_MPa) == approx((FCD, FCD))
    assert acceptance_edition(tables(), "NTC2018") == "NTC2018"
    assert acceptance_edition(tables(frames={"linear_acceptance": "ghersi"}), "NTC2018") == "NTC2008"


def test_bar_positions():
    section = resolve(**UNEVEN | {"top_bars": bars(3, 16) | {"inner_diameter_mm": 10}})
    top = [(-111, 261, 16), (0, 264, 10), (111, 261, 16)]
    rest = [(-113, 0, 12), (113, 0, 12), (-111, -261, 16), (111, -261, 16)]
    assert 1000 * np.array(section.bars) == approx(np.array(top + rest))


def test_a_section_survives_pickling():
    section = resolve(**UNEVEN)
    assert {section, pickle.loads(pickle.dumps(section))} == {section}


def test_balanced_failure_by_the_stress_block():
    x = 262 * 3.5 / (3.5 + 1.5)
    block = 17 / 21 * 20 * 300 * x  # both rows have yielded, and cancel
    moment = block * (150 - 99 / 238 * x) + 2 * BAR * 300 * 224
    assert column().ultimate_moment_kNm(block / 1e3) == approx(moment / 1e6, rel=1e-3)
    assert column().ultimate_curvature(block / 1e3) == approx(3.5 / x, rel=1e-3)


def test_nothing_is_left_beyond_the_axial_range():
    assert column().axial_range_kN() == approx((-4 * BAR * 0.3, 1800 + 4 * BAR * 0.3))
    assert list(column().ultimate_moment_kNm([-200, 2000])) == [0, 0]
    assert column().ultimate_rotation(2000, 1.5) == 0


def by_strips(b, h, rows, N, crushing, stretching, fc=20, peak=0.002):
    """Moment and curvature when a strain limit is first met: 2000 strips and two nested root searches."""
    y = (np.arange(2000) + 0.5) * h / 2000
    depth, area = np.array(rows).T

    def forces(face, phi):
        ratio = np.clip((face - phi * y) / peak, 0, 1)
        concrete = fc * (1 - (1 - ratio) ** 2) * b * h / 2000
        steel = area * np.clip(2e5 * (face - phi * depth), -300, 300)
        return concrete.sum() + steel.sum(), concrete @ (h / 2 - y) + steel @ (h / 2 - depth)

    def face(phi):
        return brentq(lambda strain: forces(strain, phi)[0] - N * 1e3, -1, 1)

    def excess(phi):
        return max(face(phi) / crushing, (phi * depth.max() - face(phi)) / stretching) - 1

    phi = brentq(excess, 1e-9, 1e-3, xtol=1e-14)
    return forces(face(phi), phi)[1] / 1e6, phi * 1e3


A16, A12 = pi * 64, pi * 36


@pytest.mark.parametrize("N", [-150, 0, 400, 1500, 2500])
@pytest.mark.parametrize(
    ("plane", "sign", "b", "h", "rows"),
    [
        ("depth", 1, 300, 600, [(39, 4 * A16), (300, 2 * A12), (561, 2 * A16)]),
        ("depth", -1, 300, 600, [(39, 2 * A16), (300, 2 * A12), (561, 4 * A16)]),
        (
            "width",
            -1,
            600,
            300,
            [(37, A12), (39, 2 * A16), (113, A16), (187, A16), (261, 2 * A16), (263, A12)],
        ),
    ],
)
def test_moments_and_curvatures_match_a_strip_model(plane, sign, b, h, rows, N):
    bending = resolve(**UNEVEN).bending(plane, sign)
    at_yield = bending.yield_moment_kNm(N), bending.yield_curvature(N)
    at_failure = bending.ultimate_moment_kNm(N), bending.ultimate_curvature(N)
    assert at_yield == approx(by_strips(b, h, rows, N, 0.002, 0.0015), rel=2e-3)
    assert at_failure == approx(by_strips(b, h, rows, N, 0.0035, 0.04), rel=2e-3)


HOOKED = {"stirrups": stirrups(6, 60, hooks_135=True)}
ALPHA = (1 - 60 / 488) ** 2 * (1 - 4 * 224**2 / (6 * 244**2))


def test_confinement_lengthens_the_ultimate_curvature():
    pressure = ALPHA * 2 * LEG * 300 / (244 * 60)
    gain = 1 + 5 * pressure / 20
    law = ConcreteLaw(20 * gain, 0.002 * gain**2, 0.0035 + 0.2 * pressure / 20)
    rows = [(10, 2 * BAR), (234, 2 * BAR)]
    _, phi = by_strips(244, 244, rows, 200, law.ultimate_strain, 0.04, law.fc_MPa, law.peak_strain)
    assert column(**HOOKED).ultimate_curvature(200) == approx(phi, rel=2e-3)
    assert phi > 1.5 * column().ultimate_curvature(200)


def test_a_core_that_is_too_weak_without_its_cover_does_not_count():
    """The core of 244 mm has two thirds of the area, and this load all but crushes it."""
    _, phi = by_strips(300, 300, [(38, 2 * BAR), (262, 2 * BAR)], 1200, 0.0035, 0.04)
    assert column(**HOOKED).ultimate_curvature(1200) == approx(phi, rel=2e-3)


def test_the_rows_of_a_section_take_in_thinner_bars_but_no_side_bars():
    """Bars of 6 between corner bars of 20 lie 7 mm further out. Side bars start 31 mm further in."""
    row = bars(3, 20) | {"inner_diameter_mm": 6}
    web = column(top_bars=row, bottom_bars=row, side_bars=bars(6, 12)).web
    assert web.tension_area == approx(pi * (2 * 100 + 9) * 1e-6)


def test_a_cross_tie_halves_the_gaps_between_held_bars():
    section = resolve(
        top_bars=bars(3, 14), bottom_bars=bars(3, 14), stirrups=HOOKED["stirrups"] | {"legs": 3}
    )
    assert section.hoops.efficiency == approx((1 - 60 / 488) ** 2 * (1 - (2 * 224**2 + 4 * 112**2) / 357_216))


THETA_U = 0.85 * 0.016 / 1.5 * 0.3**0.2 * 20**0.225 * 5**0.35  # N = 360 kN, Lv = 1.5 m


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 1),
        ({"seismic_detailing": True}, 1 / 0.85),
        ({"member": {"primary": False}}, 1.5),
        (HOOKED, 25 ** (ALPHA * 2 * LEG / (300 * 60) * 15)),
        ({"top_bars": bars(4, 14)}, 2**0.225),
        ({"bottom_bars": bars(4, 14)}, 0.5**0.225),
        ({"side_bars": bars(1, 14)}, 0.5**0.225),
        ({"bottom_bars": bars(4, 14), "frames": {"rotation_formula": "ghersi"}}, 1),
        ({"ribbed": False}, 0.75),
        ({"ribbed": False, "continuous_bars": True}, 1),
        ({"ribbed": False, "continuous_bars": True, "edition": "NTC2008"}, 0.75),
        ({"lap_length_mm": 280}, 0.5),
        ({"lap_length_mm": 900}, 1),
        ({"ribbed": False, "lap_length_mm": 280}, 0.6),
        ({"ribbed": False, "lap_length_mm": 280, "lap_hooks": False}, 0),
        ({"depth": 1.5}, 0.3**-0.16 * 5**-0.35 / 1.6),
    ],
)
def test_empirical_rotation(changes, factor):
    assert column(**changes).ultimate_rotation(360, 1.5) == approx(THETA_U * factor)
    assert column(**changes).life_safety_rotation(360, 1.5) == approx(0.75 * THETA_U * factor)


def test_yield_and_plastic_hinge_rotations():
    rows = [(38, 2 * BAR), (262, 2 * BAR)]
    phi_y, phi_u = (
        by_strips(300, 300, rows, 360, *limits)[1] for limits in ((0.002, 0.0015), (0.0035, 0.04))
    )
    slip = 0.014 * 300 / sqrt(20)
    theta_y, hinge = phi_y * 0.5 + 0.0013 * 1.3 + 0.13 * phi_y * slip, 0.15 + 0.051 + 0.24 * slip
    bending = column(frames={"rotation_formula": "plastic_hinge"})
    assert bending.yield_rotation(360, 1.5) == approx(theta_y, rel=2e-3)
    theta_u = (theta_y + (phi_u - phi_y) * hinge * (1 - hinge / 3)) / 1.5
    assert bending.ultimate_rotation(360, 1.5) == approx(theta_u, rel=2e-3)


@pytest.mark.parametrize(("diameter", "spacing"), [(6, 200), (8, 70), (12, 40)])
@pytest.mark.parametrize(("N", "alpha_c"), [(-50, 1), (120, 1.1), (480, 1.25), (960, 0.5), (1300, 0)])
def test_strut_shear_is_the_best_over_all_angles(diameter, spacing, N, alpha_c):
    lever, cot = 0.9 * (268 - diameter), np.linspace(1, 2.5, 30_001)
    steel = lever * pi * diameter**2 / 2 / spacing * FYD * cot
    concrete = lever * 300 * alpha_c * 0.5 * FCD * cot / (1 + cot**2)
    expected = np.minimum(steel, concrete).max() / 1e3
    assert column(stirrups=stirrups(diameter, spacing)).strut_shear_kN(N) == approx(expected, rel=1e-4)


def cyclic(mu, fc=FCD, fy=FYD, gamma=1.15, spacing=200):
    """N = 300 kN, Lv = 1.2 m."""
    x = 300 * (0.25 + 0.85 * 300e3 / (78_600 * fc))
    concrete = 0.16 * (400 * BAR / 90_000) * (1 - 0.16 * 4) * sqrt(fc) * 78_600
    steel = 2 * LEG / spacing * 224 * fy
    return ((300 - x) / 2400 * 300e3 + (1 - 0.05 * mu) * (concrete + steel)) / gamma / 1e3


def test_cyclic_shear_degrades_up_to_a_plastic_ductility_of_five():
    expected = [cyclic(0), cyclic(3), cyclic(5), cyclic(5)]
    assert column().cyclic_shear_kN(300, 1.2, [0.5, 4, 6, 9]) == approx(expected)
    assert column(member={"primary": False}).cyclic_shear_kN(300, 1.2, 4) == approx(cyclic(3, 20, 300, 1))


def test_cyclic_shear_is_capped_by_the_strut_at_45_degrees():
    expected = 0.9 * 262 * 300 * 0.5 * FCD / 2 / 1e3
    assert column(stirrups=stirrups(6, 20, legs=4)).cyclic_shear_kN(0, 1.2, 1) == approx(expected)


def test_seismic_shear_passes_from_the_larger_resistance_to_the_cyclic_one():
    strut = 0.9 * 262 * 2 * LEG / 100 * FYD * 2.5 / 1e3
    at_3, at_4 = cyclic(2, spacing=100), cyclic(3, spacing=100)
    close = {"stirrups": stirrups(6, 100)}
    expected = [strut, strut, (strut + at_3) / 2, at_3, at_4]
    assert column(**close).seismic_shear_kN(300, 1.2, [0, 2, 2.5, 3, 4]) == approx(expected)
    sparse = column(stirrups=stirrups(6, 400)).seismic_shear_kN(300, 1.2, [1.5, 2.5])
    assert sparse == approx([cyclic(0.5, spacing=400), cyclic(1.5, spacing=400)])
    for changes in ({"edition": "NTC2008"}, {"frames": {"shear_formula": "variable_strut"}}):
        assert column(**close, **changes).seismic_shear_kN(300, 1.2, [0, 4]) == approx([strut, strut])
        assert resolve(**changes).shear_clause.startswith("NTC 4.1.2")


def test_shear_across_the_width_takes_the_cross_legs():
    bending = resolve(depth=0.6, stirrups=stirrups(6, 200, cross_legs=3)).bending("width")
    assert bending.strut_shear_kN(0) == approx(0.9 * 262 * 3 * LEG / 200 * FYD * 2.5 / 1e3)


def test_shear_without_stirrups():
    stress = 0.12 * (1 + sqrt(200 / 262)) * (200 * BAR / 78_600 * 20) ** (1 / 3)
    expected = [0, 78.6 * (stress + 0.15), 78.6 * (stress + 0.03 * FCD)]
    assert column().shear_without_stirrups_kN([-1, 90, 900]) == approx(expected)


def test_joint_area_follows_the_edition():
    assert column().joint(0.8).area_m2 == approx(0.45 * 0.224)
    assert column(edition="NTC2008").joint(0.8).area_m2 == approx(0.09)
    assert column().joint(0.3).fc_MPa == approx(FCD)


def test_arguments_broadcast():
    N, Lv, mu = np.array([0, 300]).reshape(2, 1, 1), np.array([0.5, 1.2, 2]).reshape(3, 1), np.arange(5)
    shear = column().seismic_shear_kN(N, Lv, mu)
    assert shear.shape == column(edition="NTC2008").seismic_shear_kN(N, Lv, mu).shape == (2, 3, 5)
    assert shear[1, 1, 4] == approx(cyclic(3))


@pytest.mark.parametrize("arguments", [(np.nan, 1, 1), (0, 0, 1), (0, [1, np.inf], 1), (0, 1, -1)])
def test_meaningless_arguments_are_refused(arguments):
    with pytest.raises(InputError, match="must be"):
        column().seismic_shear_kN(*arguments)
