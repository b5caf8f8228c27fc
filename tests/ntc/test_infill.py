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


def test_strut_and_contact():
    # sin 2 theta = 0.96, so lambda^4 = 1e6 x 0.25 x 0.96/(4 x 20000 x 3) = 1.
    assert infill.strut_width(4, 3, 0.25, 1000, 20_000, 3.2) == approx(0.875 / 3.2**0.4)
    assert infill.contact_length(4, 3, 0.6) == approx(0.75)


def test_column_shears():
    assert infill.short_column_shear([50, 60], 70, 0.8) == approx([150, 162.5])
    assert infill.column_shear_from_infill([-90, 400], 60, 0.75) == approx([90, 160])
