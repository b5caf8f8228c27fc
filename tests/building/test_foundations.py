"""Nothing on top of the building is fixed to the ground, and no message suggests it."""

import pytest

from femech.building import build
from femech.errors import InputError
from tests import frame_models as rc
from tests.buildings import box_walls, floor, model, wall


def upstairs(y, **keys):
    return model([*box_walls(), wall("up", [0, y], [6, y], **{"bottom": 3, "top": 6} | keys)], [floor()])


def two_columns(**keys):
    return rc.frame(column=[rc.column("low", (0, 0)), rc.column("up", (0.05, 0), 3, 6, **keys)])


def refusal(described):
    with pytest.raises(InputError) as caught:
        build(described)
    return str(caught.value)


@pytest.mark.parametrize(
    ("described", "beneath"),
    [
        (lambda: upstairs(0.25), 'wall "south"'),
        (lambda: upstairs(0, bottom=3.6), 'wall "south"'),
        (lambda: upstairs(2), 'floor "roof"'),
        (two_columns, 'column "low"'),
    ],
)
def test_a_part_that_floats_over_another_is_not_told_to_stand_on_the_ground(described, beneath):
    message = refusal(described())
    assert beneath in message and "foundation" not in message


def test_a_part_with_nothing_under_it_may_be_on_a_slope():
    assert "Only if it stands on soil, set foundation = true" in refusal(upstairs(7))
    assert build(upstairs(7, foundation=True)).notices == ()


@pytest.mark.parametrize(
    "described",
    [
        lambda: upstairs(0, foundation=True),
        lambda: upstairs(0.1, foundation=True),
        lambda: two_columns(foundation=True),
    ],
)
def test_a_foundation_on_top_of_a_wall_or_column_is_refused(described):
    assert "would fix it to the ground at z = 3, but it stands on the" in refusal(described())
