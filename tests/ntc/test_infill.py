import pytest
from pytest import approx

from femech.errors import InputError
from femech.ntc import infill

PANEL = (3.0, 0.2, 0.9, 10)  # height, thickness, fd, unit weight: 2 kN/m²


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ("arching", 4, 4)),
        ({"opening_ratio": 0.25, "damage_factor": 0.5}, ("arching", 1.5, 1.5)),
        ({"damage_factor": 0}, ("vertical_bending", 4 / 15, 4 / 15)),
        ({"top": "held"}, ("vertical_bending", 4 / 15, 4 / 15)),
        ({"top": "free"}, ("overturning", 2 / 15, 2 / 15)),
    ],
)
def test_out_of_plane_capacity(options, expected):
    assert infill.out_of_plane(*PANEL, **options) == approx(expected)


def test_a_slender_panel_does_not_arch():
    assert infill.out_of_plane(3, 0.12, 0.9, 10).mechanism == "vertical_bending"
    with pytest.raises(InputError, match="slenderness is 25"):
        infill.arching_pressure(3, 0.12, 0.9)


@pytest.mark.parametrize("options", [{"top": "fixed"}, {"opening_ratio": 20}, {"damage_factor": -1}])
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="expected"):
        infill.out_of_plane(*PANEL, **options)


def test_periods():
    # EI = 1000 kNm²/m and m = 0.2 t/m²: omega = 9.870 or 3.516 times sqrt(5000)/9.
    assert infill.out_of_plane_period(3, 0.2, 1500, 9.81) == approx(0.08103, abs=1e-5)
    assert infill.out_of_plane_period(3, 0.2, 1500, 9.81, "free") == approx(0.22745, abs=1e-5)


def test_short_column_shear():
    assert infill.short_column_shear([50, 60], 70, 0.8) == approx([150, 162.5])
