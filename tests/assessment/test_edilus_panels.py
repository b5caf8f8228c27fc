"""Test 2 of ACCA's EdiLus validation manual, by finite elements.

Each panel is 3 m high and carries its own weight; the source's triangular push has its resultant at 2 m.
The shells have no bending across their plane, so the third panel is the second with length and thickness
exchanged. The source's strength is fd = 2.5/2.5 MPa.
"""

import pytest

import femech

SHAPES = {"squat": (5.5, 0.3), "slender": (1.0, 0.3), "across": (0.3, 1.0)}


@pytest.fixture(scope="module")
def panels():
    masonry = {"fm_MPa": 1.0, "tau0_MPa": 0.1, "E_MPa": 1100, "G_MPa": 1100 / 2.6, "weight_kN_m3": 16}
    common = {"height": 3, "shear_span": 2, "vertical_stress_MPa": 0.048, "masonry": "tuff"}
    model = femech.Model(
        format=1,
        masonry={"tuff": masonry | {"confidence_factor": 1}},
        panel=[common | {"name": name, "length": L, "thickness": t} for name, (L, t) in SHAPES.items()],
    )
    return {panel.name: panel for panel in femech.run_panels(model).panels}


@pytest.mark.parametrize(
    ("name", "moment_kNm", "no_tension_kNm"),
    [("squat", 217.8 * (1 - 0.048 / 0.85), 217.8), ("slender", 6.793, 7.2), ("across", 2.038, 2.16)],
)
def test_panel_rocks_at_the_hand_moment_below_the_no_tension_bound(panels, name, moment_kNm, no_tension_kNm):
    assert panels[name].failure_mode == "flexure"
    assert 2 * panels[name].peak_shear_kN == pytest.approx(moment_kNm, rel=0.02)
    assert 2 * panels[name].peak_shear_kN < no_tension_kNm


@pytest.mark.parametrize(("name", "Tu_kN"), [("squat", 177.71), ("slender", 32.31)])
def test_panel_overturns_before_the_hand_shear(panels, name, Tu_kN):
    assert panels[name].peak_shear_kN < Tu_kN
