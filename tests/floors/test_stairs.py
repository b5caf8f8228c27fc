import numpy as np
import pytest
import shapely
from pytest import approx

import femech
from femech.assessment.prepared import prepare
from femech.building import build
from femech.errors import InputError
from tests.buildings import box_walls, floor, model

INNER = [[2, 1], [4, 1], [4, 2], [2, 2]]
LANDING = {"name": "landing", "z": 1.5, "outline": [[0, 0], [1.2, 0], [1.2, 4], [0, 4]], "G1_kN_m2": 5}


def with_well(well, **keys):
    return model(box_walls(), [floor(wells=[well], **keys)])


def resultant(building):
    kN = np.array([load.weights.G1 for load in building.loads])
    at = np.array([building.planes[load.plane].point_at(load.s) for load in building.loads])
    return kN.sum(), *(kN @ at / kN.sum())


@pytest.mark.parametrize(
    ("well", "area", "centre"), [(INNER, 2, (3, 1.5)), ([[0, 0], [2, 0], [2, 2.5], [0, 2.5]], 5, (1, 1.25))]
)
def test_trimmers_keep_the_floor_in_equilibrium(well, area, centre):
    building, left = build(with_well(well)), 24 - area
    expected = (5 * left, (24 * 3 - area * centre[0]) / left, (24 * 2 - area * centre[1]) / left)
    assert resultant(building) == approx(expected, rel=0.005)
    assert not building.notices and not any(load.lever for load in building.loads)


def test_a_floor_does_not_hold_the_wall_beside_a_well_drawn_to_its_face():
    (placed,) = build(with_well([[0.2, 0.2], [2, 0.2], [2, 3.8], [0.2, 3.8]])).floors
    assert {contact.wall.name for contact in placed.contacts} == {"south", "east", "north"}
    assert placed.polygon.area == approx(16, rel=1e-4)


def test_a_well_takes_mass_and_stiffness_away():
    def polar_and_mass(building_model):
        structure = prepare(building_model).structure
        tonnes, at = structure.masses.tonnes, structure.nodes[structure.masses.nodes, :2]
        return np.array([tonnes @ ((at - (3, 2)) ** 2).sum(axis=1), tonnes.sum()])

    lost = polar_and_mass(model(box_walls(), [floor()])) - polar_and_mass(with_well(INNER))
    assert list(lost) == approx([10 / 9.81 * (5 / 12 + 0.25), 10 / 9.81], rel=1e-3)
    planks = {"type": "planking", "diaphragm": "flexible"}
    mesh = prepare(with_well(INNER, **planks)).mesh
    areas = shapely.area(shapely.polygons(mesh.nodes[mesh.floor_cells, :2]))
    assert areas @ mesh.floor_cover == approx(22)
    assert femech.run_modal(with_well(INNER, **planks)).geometry.floors[0].wells[0][0] == (2, 1)


def test_a_landing_weighs_and_pushes_but_makes_no_storey(mechanisms):
    roof = floor(diaphragm="none", span_direction_deg=0)
    house = model(box_walls(), [roof], stair=[LANDING | {"span_direction_deg": 90}])
    assert build(house).members == build(model(box_walls(), [roof])).members
    found = mechanisms(house)
    assert found["south: overturning from z=0"].alpha0 == approx(
        (129.6 + 12) * 0.2 / (129.6 * 1.5 + 24 * 1.5)
    )
    assert not [name for name in found if "z=1.5" in name]
    assert femech.run_modal(house).weight_kN == approx(432 + 120 + 24)


def test_cantilevered_steps_bend_their_wall(moments):
    steps = LANDING | {"span_direction_deg": 0, "cantilever": True}
    house = model(box_walls(), [floor(diaphragm="none")], stair=[steps])
    assert abs(moments(house, "west")[0, 1]) == approx(24 * 0.6 / 2)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: with_well([[7, 0], [9, 0], [9, 2]]), "well no. 1 crosses itself or lies outside"),
        (lambda: with_well([[2, 0], [3, 0], [3, 4], [2, 4]]), "cut it apart"),
        (
            lambda: model(box_walls(), stair=[LANDING | {"z": 5, "span_direction_deg": 0}]),
            r'\[\[stair\]\] "landing" floats',
        ),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        build(make())
