"""Beams on masonry and walls on beams, against statics."""

import math

import numpy as np
import pytest

import femech
from femech.assessment.masonry.beams import girder_capacities, girder_records
from femech.assessment.prepared import prepare
from femech.building import build
from femech.building.sections.girders import girder_section
from femech.model.girders import SteelBeam
from femech.report.language import Words
from tests import frame_models as rc
from tests.buildings import box_walls, floor, model, opening, wall

CONCRETE = rc.frame().model_dump(include={"concrete", "steel", "section"}, exclude_unset=True)
KINDS = {
    "beam": ({"section": "beam"}, 0.3 * 0.6 * 25),
    "steel_beam": ({"profile": "HEB300", "steel": "S235"}, 149.1e-4 * 78.5),
    "timber_beam": ({"width": 0.3, "depth": 0.5, "fmk_MPa": 24, "fvk_MPa": 4}, 0.3 * 0.5 * 6),
}
PILLAR = wall("pillar", [2.7, 2], [3.3, 2], thickness=0.6)
COARSE = {"mesh_size": 1.5}


def beam(table, name, start, end, **keys):
    return {"name": name, "start": start, "end": end, "z": 3} | KINDS[table][0] | keys


def room(table, *beams, walls=(), floors=None, **tables):
    """Joists along y, so that a beam on y = 2 takes 10 kN/m of the roof."""
    tables |= {table: list(beams), "analysis": COARSE} | (CONCRETE if table == "beam" else {})
    return model([*box_walls(), *walls], [floor()] if floors is None else floors, **tables)


def two_storeys(table, **keys):
    """A wall of 18 × 0.25 × 3 kN/m on a beam of 4 m, with 15 kN/m from each of two floors."""
    upper = wall("upper", [3, 0], [3, 4], bottom=3, top=6, thickness=0.25) | keys
    floors = [floor("first", span_direction_deg=0), floor("roof", 6, span_direction_deg=0)]
    tables = {table: [beam(table, "b", [3, 0], [3, 4])]} | (CONCRETE if table == "beam" else {})
    return model([*box_walls(top=6), upper], floors, analysis=COARSE, **tables)


def reaction(building, name, source="b"):
    return sum(load.weights.G1 for load in building.wall_loads if (load.wall, load.source) == (name, source))


def gravity_N(result, name):
    return next(m for m in result.members if m.name == name).forces["gravity"].N_kN[0]


@pytest.mark.parametrize(
    ("profile", "area", "inertia"),
    [("IPE200", 28.48, 1943), ("HEA140", 31.42, 1033), ("heb 200", 78.08, 5696)],
)
def test_profiles_have_their_catalogue_values(profile, area, inertia):
    section = girder_section(SteelBeam(**beam("steel_beam", "b", [0, 0], [4, 0], profile=profile)))
    assert (section.area * 1e4, section.inertia * 1e8) == pytest.approx((area, inertia), rel=1e-3)


@pytest.mark.parametrize("table", KINDS)
def test_a_beam_over_a_pillar_has_the_reactions_of_a_continuous_beam(table):
    building = build(room(table, beam(table, "b", [0, 2], [6, 2]), walls=[PILLAR]))
    own = KINDS[table][1]
    on_pillar = sum(load.weights.G1 for load in building.wall_loads if load.wall == "pillar")
    assert on_pillar == pytest.approx(1.25 * (10 + own) * 3, rel=0.002)
    assert reaction(building, "west") == pytest.approx(0.375 * (10 + own) * 3, rel=0.005)
    assert building.weight_kN == pytest.approx(18 * 3 * (20 * 0.4 + 0.36) + 120 + 6 * own, rel=1e-4)
    assert not [notice for notice in building.notices if notice.code == "unconnected"]


@pytest.mark.parametrize("table", KINDS)
@pytest.mark.parametrize("diaphragm", ["rigid", "none"])
def test_beams_drawn_to_the_faces_of_a_pillar_load_it(table, diaphragm):
    """Each runs 0.3 m into it, and so spans 2.85 m."""
    beams = [beam(table, "b", [0, 2], [2.7, 2]), beam(table, "c", [3.3, 2], [6, 2])]
    described = room(table, *beams, walls=[PILLAR], floors=[floor(diaphragm=diaphragm)])
    result = femech.run_static(described)
    expected = (10 + KINDS[table][1]) * 2.85 + 10 * 0.3 + 18 * 3 * 0.36
    assert gravity_N(result, "pillar P1.1") == pytest.approx(expected, rel=0.01)
    assert result.modal.periods_s[0] < 0.3
    assert "unconnected" not in [notice.code for notice in result.notices]


def test_a_beam_rests_on_the_free_end_of_a_wall_and_on_a_pillar_drawn_to_its_underside():
    stub = wall("stub", [0, 2], [2, 2])
    short = wall("pillar", [4.7, 2], [5.3, 2], top=2.75)
    building = build(
        room("timber_beam", beam("timber_beam", "b", [2, 2], [4.7, 2]), walls=[stub, short], floors=[])
    )
    assert [reaction(building, name) for name in ("stub", "pillar")] == pytest.approx([0.9 * 3 / 2] * 2)


def test_a_pillar_drawn_along_its_shorter_side_is_named():
    (notice,) = build(room("timber_beam", walls=[wall("p", [2.8, 2], [3.2, 2], thickness=0.7)])).notices
    assert notice.code == "pillar_drawn_across" and "Il pilastro" in Words("it").message(notice.text)
    assert not build(room("timber_beam", walls=[wall("p", [3, 1.65], [3, 2.35])])).notices


def test_a_secondary_beam_loads_the_one_that_it_rests_on():
    main, trimmer = beam("timber_beam", "b", [0, 2], [6, 2]), beam("timber_beam", "c", [2, 0], [2, 2])
    building = build(room("timber_beam", main, trimmer, floors=[]))
    assert reaction(building, "west") == pytest.approx(0.9 * 3 + 0.9 * 4 / 6, rel=1e-4)
    assert [notice.subject for notice in building.notices if notice.code == "unbraced_beam"] == ["b", "c"]


def test_a_timber_beam_loads_the_concrete_frame_under_it():
    described = rc.table(timber_beam=[beam("timber_beam", "joist", [2, 0], [2, 4])])
    bare, loaded = prepare(rc.table()), prepare(described)
    assert loaded.structure.gravity[:, 0].sum() == pytest.approx(bare.building.weight_kN + 0.9 * 4)


@pytest.mark.parametrize("table", KINDS)
def test_a_reaction_acts_in_the_overturning_of_its_wall(table):
    """On a seat of 0.3 m it acts 0.1 m from the inner face, so 0.3 m from the hinge."""
    described = room(
        table,
        beam(table, "b", [0, 2], [6, 2], bearing=0.3),
        floors=[floor(diaphragm="none")],
        local={"finite_strength": False},
    )
    found = femech.run_mechanisms(described, simplified=True).mechanisms
    W, R = 18 * 4 * 3 * 0.4, (10 + KINDS[table][1]) * 3
    alpha0 = next(m.alpha0 for m in found if m.name == "west: overturning from z=0")
    assert alpha0 == pytest.approx((W * 0.2 + R * 0.3) / (W * 1.5 + R * 3), rel=1e-3)


def test_a_reaction_bends_the_pier_under_it():
    """At the top e = t/6 + h/200, so m = 1.225; with λ = 7.5, Tab. 4.5.III gives Φ = 0.4235."""
    heavy = [{"name": "tank", "at": [3, 2, 3], "G1_kN": 400}]
    result = femech.run_static(room("steel_beam", beam("steel_beam", "b", [0, 2], [6, 2]), point_load=heavy))
    pier = next(member for member in result.members if member.name == "west P1.1")
    check = next(c for c in pier.checks if (c.name, c.situation) == ("out_of_plane_axial", "static"))
    assert check.position == "top"
    assert check.capacity == pytest.approx(0.4235 * 3450 / 1.2 / 3 * 4 * 0.4, rel=0.005)


def test_the_checks_of_a_timber_beam():
    described = room(
        "timber_beam", beam("timber_beam", "b", [0, 2], [6, 2]), floors=[floor(Q_kN_m2=2, psi2=0.3)]
    )
    (record,) = girder_records(build(described))
    checks = {check.name: check for check in record.checks}
    G, Q, W, factor = 1.3 * 10.9, 1.5 * 4, 0.3 * 0.5**2 / 6, 1000 / 1.5 / 1.35
    assert (checks["bending"].demand, checks["bending"].capacity) == pytest.approx(
        ((G + Q) * 36 / 8, 0.8 * factor * 24 * W), rel=1e-3
    )
    assert checks["shear"].capacity == pytest.approx(0.8 * factor * 4 * 0.5 * 0.15 / 1.5)
    seat = 3450 / 1.2 / 3 * 0.3 * 0.4
    assert (checks["seat"].demand, checks["seat"].capacity) == pytest.approx(((G + Q) * 3, seat))
    (part,) = girder_capacities(build(described))
    assert part.zeta_V == pytest.approx((0.8 * factor * 24 * W * 8 / 36 - G) / Q, rel=2e-3)


def test_a_weak_steel_beam_fails_and_is_named():
    result = femech.run_static(room("steel_beam", beam("steel_beam", "b", [0, 2], [6, 2], profile="IPE200")))
    checks = {c.name: c for member in result.members if member.name == "b B1" for c in member.checks}
    fyd = 235e3 / 1.35 / 1.05
    assert checks["bending"].capacity == pytest.approx(194.3e-6 * fyd, rel=1e-3)
    assert checks["shear"].capacity == pytest.approx(14.0e-4 * fyd / math.sqrt(3), rel=1e-3)
    (notice,) = (notice for notice in result.notices if notice.code == "static_failure")
    assert "b B1" in notice.text and "Travi in acciaio" in Words("it").message(notice.text)


@pytest.mark.parametrize("table", KINDS)
def test_a_wall_on_a_beam_comes_down_on_the_walls_under_its_ends(table):
    described = two_storeys(table)
    building = build(described)
    load = 13.5 + 2 * 15 + KINDS[table][1]
    assert [reaction(building, name) for name in ("south", "north")] == pytest.approx(
        [2 * load] * 2, rel=1e-3
    )
    assert abs(building.beams.forces[0].M[:, 0]).max() == pytest.approx(load * 16 / 8, rel=5e-3)
    result = femech.run_static(described)
    on_ground = [gravity_N(result, f"{name} P1.1") for name in ("south", "north", "east", "west")]
    assert sum(on_ground) == pytest.approx(result.weight_kN, rel=2e-3)
    pier = next(member for member in result.members if member.name == "upper P2.1")
    check = next(c for c in pier.checks if (c.name, c.situation) == ("out_of_plane_axial", "static"))
    assert check.demand == pytest.approx(1.3 * (13.5 + 15) * 4) and not pier.fails("static")
    assert "wall_on_beam" in [notice.code for notice in result.notices]


@pytest.mark.parametrize("table", ["beam", "steel_beam"])
def test_a_wall_with_a_door_on_a_beam_is_no_stronger_than_on_a_wall(table):
    door = [opening(1.5, 3, 1, 2)]
    on_beam = two_storeys(table, openings=door)
    tables = on_beam.model_dump(mode="json", exclude_unset=True) | {table: []}
    on_wall = femech.Model(
        **tables | {"wall": [*tables["wall"], wall("lower", [3, 0], [3, 4], thickness=0.25)]}
    )
    (weaker,), (stronger,) = (
        femech.run_pushover(m, "+Y-uniform+e", jobs=1).pushover for m in (on_beam, on_wall)
    )
    assert weaker.stop_reason != "no_convergence"
    assert 0.5 < np.max(weaker.curve.base_shear_kN) / np.max(stronger.curve.base_shear_kN) < 1


def test_a_concrete_beam_that_needs_its_wall_to_arch_is_named():
    tables = two_storeys("beam").model_dump(mode="json", exclude_unset=True)
    tables["section"]["beam"] = rc.section(0.3, 0.3, 3, 16)
    codes = [
        [n.code for n in femech.run_static(m).notices] for m in (femech.Model(**tables), two_storeys("beam"))
    ]
    assert ["relies_on_arching" in found for found in codes] == [True, False]


@pytest.mark.parametrize(
    ("described", "message"),
    [
        (lambda: room("steel_beam", beam("steel_beam", "b", [0, 2], [3, 2])), "it needs two supports"),
        (
            lambda: room("steel_beam", beam("steel_beam", "b", [0, 0], [6, 0])),
            "lies along the load-bearing wall",
        ),
        (
            lambda: room("steel_beam", beam("steel_beam", "b", [0, 2], [6, 2], profile="NP20")),
            "Give its sizes",
        ),
        (lambda: two_storeys("steel_beam", start=[3.2, 0], end=[3.2, 4]), "only if it runs along it"),
    ],
)
def test_beams_that_cannot_work_are_refused(described, message):
    with pytest.raises(femech.InputError, match=message):
        build(described())
