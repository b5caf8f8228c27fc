"""A model in other plan axes."""

from typing import get_args

import pytest

import femech
from femech.model import annotations
from femech.model.root import Model
from femech.model.turning import PLAN_KEYS, Turn, turned

NOT_IN_PLAN = {
    "Analysis.axes_deg",  # set by turning itself
    "Mechanism.x",
    "Mechanism.wedge_angle_deg",
    "Opening.x",
    "Niche.x",
    "Flue.x",
    "Gable.x",
    "Earth.friction_deg",
    "Roof.pitch_deg",
}


def inside(annotation):
    for kind in annotations.alternatives(annotation):
        yield kind
        if annotations.is_sequence(kind) or annotations.is_mapping(kind):
            for argument in get_args(kind):
                yield from inside(argument)


def is_point(kind):
    parts = [annotations.alternatives(argument) for argument in get_args(kind)]
    return annotations.is_sequence(kind) and parts in ([[float]] * 2, [[float]] * 3)


def plan_like_keys(table):
    for key, field in table.model_fields.items():
        kinds = list(inside(field.annotation))
        if key in ("x", "y") or key.endswith("_deg") or any(map(is_point, kinds)):
            yield f"{table.__name__}.{key}"
        for kind in filter(annotations.is_table, kinds):
            yield from plan_like_keys(kind)


def test_turning_knows_every_point_and_angle_of_every_table():
    known = {f"{table.__name__}.{key}" for table, keys in PLAN_KEYS.items() for key in keys}
    assert set(plan_like_keys(Model)) == known | NOT_IN_PLAN, "add the key to PLAN_KEYS, or to NOT_IN_PLAN"


def test_points_shift_and_turn_while_forces_only_turn():
    load = {"at": [100, 203, 2], "G_kN": [1, 0, -5], "Q_kN": [0, 2, 0], "psi2": 0.3}
    block = {"name": "block", "type": "rigid_body", "axis": [[100, 200, 1], [96, 200, 1]], "loads": [load]}
    model = femech.from_dict({"format": 1, "mechanism": [block], "analysis": {"axes_deg": 90}})
    other = turned(model, Turn(90, (100, 200)))
    (entry,) = other.mechanism
    assert entry.axis == ((0, 0, 1), (0, 4, 1))
    assert entry.loads[0].at == (3, 0, 2)
    assert entry.loads[0].G_kN == pytest.approx((0, -1, -5))
    assert entry.loads[0].Q_kN == pytest.approx((2, 0, 0))
    assert entry.towards is None and other.analysis.axes_deg == 0
    assert "capacity" not in other.model_fields_set


def test_the_way_back_undoes_the_turn():
    turn = Turn(30, (10, 20))
    assert turn.points_in_file([2, 0, 7]) == pytest.approx([10 + 3**0.5, 21, 7])
    assert turn.points_in_axes([10 + 3**0.5, 21, 7]) == pytest.approx([2, 0, 7])
    assert turn.vectors_in_file([0, 2]) == pytest.approx([-1, 3**0.5])
