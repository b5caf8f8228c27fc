import math
import tomllib

import pytest

from femech.building.ties import place_ties
from femech.errors import InputError
from femech.model.root import Model

PLATE = {"width_mm": 400, "height_mm": 200, "thickness_mm": 20}


@pytest.fixture
def place(models):
    def one(**keys):
        house = tomllib.loads((models / "masonry-house.toml").read_text())
        tie = {"name": "t", "start": [0.3, 0], "end": [0.3, 9], "z": 3.0, "diameter_mm": 20, "plate": PLATE}
        return place_ties(Model.model_validate(house | {"tie": [tie | keys]}))[0]

    return one


def test_each_failure_mode_by_hand(place):
    tie = place()
    assert tie.resistances_kN == pytest.approx(
        {
            "bar": 314.159 * 235 / 1.05 / 1000,
            "punching": 2 * 400 * (400 + 200 + 800) * 1.5 * 0.09 / 2.4 / 1000,
            "shear": 400 * 1200 * 0.09 / 2.4 / 1000,
            "crushing": 400 * 200 * 3.45 / 2.4 / 1000,
            "plate_bending": 8 / 400 * (200 * 20**2 / 6) * 235 / 1.05 / 1000,
        },
        rel=1e-5,
    )
    assert (tie.governed_by, tie.resistance_kN) == ("shear", pytest.approx(18))
    assert tie.EA_kN == pytest.approx(210 * 314.159, rel=1e-5)
    assert tie.rupture == pytest.approx(18 * 9 / tie.EA_kN)


def test_a_round_plate_bends_about_its_diameter(place):
    tie = place(plate={"diameter_mm": 300, "thickness_mm": 10})
    half_disc_arm = 4 * 150 / (3 * math.pi)
    assert tie.resistances_kN["plate_bending"] == pytest.approx(
        2 / half_disc_arm * 300 * 100 / 6 * 235 / 1050
    )


def test_a_bar_that_yields_is_ductile(place):
    tie = place(diameter_mm=8, prestress_kN=5)
    assert tie.governed_by == "bar"
    assert tie.rupture == pytest.approx(9 * (0.01 - 5 / tie.EA_kN))


def test_an_end_at_a_corner_or_on_the_face_is_anchored_in_the_wall_it_crosses(place):
    tie = place(start=[0, -0.2], end=[0, 9])
    assert (tie.start.wall, tie.end.wall) == ("south", "north")
    assert tie.start.at == pytest.approx((0, 0, 3))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"end": [0.3, 5]}, "not in a wall"),
        ({"z": 7}, "not in a wall"),
        ({"start": [1.5, 0], "end": [1.5, 9], "z": 2}, "in an opening"),
        ({"prestress_kN": 20}, "not below its resistance"),
    ],
)
def test_a_misplaced_tie_is_refused(place, keys, message):
    with pytest.raises(InputError, match=message):
        place(**keys)
