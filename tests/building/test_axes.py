"""The default direction of X."""

import numpy as np
import pytest

from femech.building.axes import building_axes, main_direction_deg
from femech.model.turning import Turn, turned
from tests.buildings import box_walls, model, reversed_and_reordered, wall
from tests.drawings import SURVEY, placed, redrawn
from tests.frame_models import column, frame, portal, table

BOX = model(box_walls())


def polygon(*corners):
    return model([wall(f"side {i}", corners[i - 1], corner) for i, corner in enumerate(corners)])


def with_skew_wall(degrees):
    return model([*box_walls(), wall("skew", [6, 0], placed([7, 0], degrees, (6, 0)))])


def test_a_square_drawing_keeps_its_axes_even_with_its_long_side_along_y():
    assert building_axes(BOX) == building_axes(polygon([0, 0], [4, 0], [4, 9], [0, 9])) == Turn()


@pytest.mark.parametrize(
    ("drawn", "X"), [(3, 3), (27, 27), (-27, -27), (43, 43), (47, -43), (100, 10), (180, 0), (200, 20)]
)
def test_x_is_the_axis_nearer_to_the_files(drawn, X):
    assert main_direction_deg(redrawn(BOX, drawn)) == pytest.approx(X, abs=1e-6)


@pytest.mark.parametrize(("drawn", "X"), [(44.7, 44.7), (45, 45), (45.3, 45.3), (135, -45), (-45.3, -45.3)])
def test_on_the_diagonal_x_follows_the_long_walls(drawn, X):
    # Half a centimetre at each end of a 4 m wall is 0.2°.
    assert main_direction_deg(redrawn(BOX, drawn, decimals=2)) == pytest.approx(X, abs=0.2)


@pytest.mark.parametrize("drawn", [44.9, 45, 45.1, 135])
def test_a_square_plan_on_the_diagonal_takes_the_rising_one(drawn):
    square = polygon([0, 0], [5, 0], [5, 5], [0, 5])
    assert main_direction_deg(redrawn(square, drawn, decimals=2)) == pytest.approx(45, abs=0.3)


@pytest.mark.parametrize("degrees", [16, 30, 45, 70])
def test_the_longest_wall_does_not_drag_the_axes_if_it_is_skew(degrees):
    assert main_direction_deg(with_skew_wall(degrees)) == 0


def test_the_axes_move_less_than_a_wall_does_and_never_jump():
    angles = [main_direction_deg(with_skew_wall(degrees)) for degrees in np.arange(-20, 20, 0.25)]
    assert np.abs(np.diff(angles)).max() < 0.25 / 2
    assert 0 < max(angles) < 2


def test_the_order_and_direction_of_the_walls_do_not_matter():
    crooked = polygon([0.4, 0.4], [9.2, 0.4], [9.7, 11], [0.1, 10.6])
    assert 0 < abs(main_direction_deg(crooked)) < 2.7  # that of its most skew wall
    assert building_axes(reversed_and_reordered(crooked)) == building_axes(crooked)


def test_frames_follow_their_beams_and_bare_columns_their_sections():
    assert main_direction_deg(redrawn(table(turned=-5), 27)) == pytest.approx(27)
    assert main_direction_deg(redrawn(portal(), 60)) == pytest.approx(-30)
    assert main_direction_deg(frame(column=[column("A", (0, 0), rotation_deg=20)])) == pytest.approx(20)


@pytest.mark.parametrize("degrees", [0, 27, 45])
def test_survey_coordinates_come_back_to_the_local_ones(degrees):
    far = redrawn(BOX, degrees)
    assert building_axes(far).origin == pytest.approx(SURVEY, abs=1e-6)
    assert turned(far, building_axes(far)).wall == BOX.wall
