import pytest

from femech.errors import InputError
from tests.buildings import box_walls, floor, model

CLOISTER = {"type": "cloister", "rise": 1, "thickness": 0.12, "fill_kN_m3": 15}


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: model(box_walls(radius=4)), "a curved wall is not modelled; draw it"),
        (lambda: model(box_walls(), dome=[{}]), "domes and cloister, sail and other vaults are not modelled"),
        (lambda: model(box_walls(), [floor(vault=CLOISTER)]), '"cross": domes and cloister'),
        (
            lambda: model(box_walls(), [floor(roof={"type": "Hipped", "pitch_deg": 20})]),
            "hips are not modelled",
        ),
        (lambda: model(box_walls(), wind_kN_m2=1), "wind and temperature are not modelled"),
        (lambda: model(box_walls(), vault=[{}]), r"a vault is a \[\[floor\]\]"),
        (lambda: model(box_walls(), balcony=[{}]), r"a balcony is a \[\[floor\]\]"),
    ],
)
def test_advice_replaces_the_unknown_key(make, advice):
    with pytest.raises(InputError, match=advice) as refusal:
        make()
    assert "unknown key" not in str(refusal.value)


@pytest.mark.parametrize(
    "make", [lambda: model(box_walls(), [floor(vaults={})]), lambda: model(box_walls(windows=[]))]
)
def test_a_slip_is_still_an_unknown_key(make):
    with pytest.raises(InputError, match="unknown key"):
        make()
