"""The shear through corners and floors, against statics."""

import csv

import numpy as np
import pytest

from femech.assessment.connections import check_connections, connection_notices, governing
from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare
from femech.assessment.provenance import record
from femech.assessment.pushover.plan import choose_runs, pushover_job
from femech.errors import InputError
from femech.report.chapters.connections import chapter
from femech.report.csv_tables import write_tables
from femech.report.document import Table
from femech.report.language import Words
from femech.results.assessment import load_results
from femech.results.connections import ConnectionCheck
from femech.workers.runner import Runner
from tests.buildings import BRICK, box_walls, floor, model, turned, wall

BUTTED = {"name": "butted", "toothed": False}
BOND = {"name": "bond", "course_height": 0.3, "overlap": 0.2}
TIMBER = {
    "diaphragm": "flexible",
    "membrane": {"thickness": 0.04, "E1_MPa": 1e4, "E2_MPa": 1e4, "G_MPa": 100},
}
STRONG = {"brick": BRICK | {"fm_MPa": 12, "tau0_MPa": 0.5, "E_MPa": 6000, "G_MPa": 2000}}
WALL_kN_m2 = 0.4 * 18


def push(building, run="+X-uniform"):
    prepared, runner = prepare(building), Runner(1)
    (name,) = choose_runs(prepared, [run])
    (arrays,) = runner.run([pushover_job(prepared, run_linear(prepared, runner), name)])
    return prepared, arrays


def checks_at(prepared, arrays, step):
    return {(c.name, c.level): c for c in check_connections(prepared, arrays, step, "run")}


def at_peak(prepared, arrays):
    step = int(arrays["shear"].argmax())
    return checks_at(prepared, arrays, step), arrays["shear"][step]


def at_first_step(prepared, arrays):
    """The flanges' trace of stiffness out of their plane takes next to nothing yet."""
    return checks_at(prepared, arrays, 1), arrays["shear"][1]


def flanged(flange, height=3.2, deck=None, **tables):
    """Webs of 3 m along X. The floor, of 6 kN/m², rests on the flanges."""
    corners = [[0, 0], [3, 0], [3, flange], [0, flange]]
    walls = [wall(name, corners[i], corners[(i + 1) % 4], top=height) for i, name in enumerate("senw")]
    roof = floor("f", height, corners, span_direction_deg=0, G1_kN_m2=6, **deck or {})
    return model(walls, [roof], **{"analysis": {"mesh_size": 1}} | tables)


@pytest.fixture(scope="module")
def rocking():
    return push(flanged(6, masonry=STRONG))


def test_untoothed_webs_rock_under_their_own_weight():
    prepared, arrays = push(flanged(20, corner_connection=[BUTTED]))
    N = 3 * 3.2 * WALL_kN_m2
    moment = N * 3 / 2 * (1 - N / (3 * 0.4) / (0.85 * 3450 / 1.2))
    # The trace of stiffness across 40 m of flange adds a few kN.
    assert arrays["shear"].max() == pytest.approx(2 * moment / 3.2, rel=0.08)
    assert {check.kind for check in at_peak(prepared, arrays)[0].values()} == {"floor", "floor_to_wall"}


def test_the_corner_of_a_rocking_box_passes_the_weight_of_the_flange_it_lifts(rocking):
    checks, _ = at_peak(*rocking)
    lifted = (6 - 0.4) / 2 * (3.2 * WALL_kN_m2 + 6 * 1.5)  # from the web's face to the flange's middle
    for name in ("s/w", "n/w"):
        assert checks[name, 0].demand == pytest.approx(lifted, rel=0.03)
        assert (checks[name, 0].capacity, checks[name, 0].passes) == (None, None)
        assert checks[name, 0].capacity_if_toothed == pytest.approx(1.5 * 500 / 1.2 * 0.4 * 3.2)


def test_the_storeys_of_a_corner_together_lift_the_flange():
    corners = [[0, 0], [3, 0], [3, 6], [0, 6]]
    walls = [wall(name, corners[i], corners[(i + 1) % 4], top=6) for i, name in enumerate("senw")]
    floors = [floor(f"f{z}", z, corners) for z in (3, 6)]  # they rest on the webs
    checks, _ = at_peak(*push(model(walls, floors, masonry=STRONG, analysis={"mesh_size": 1})))
    assert sum(checks["s/w", z].demand for z in (0, 3)) == pytest.approx(2.8 * 6 * WALL_kN_m2, rel=0.04)


def test_the_demand_is_the_greatest_up_to_the_step(rocking):
    demands = [checks_at(*rocking, step)["s/w", 0].demand for step in range(len(rocking[1]["shear"]))]
    assert demands == sorted(demands)
    assert 0 < demands[0] < demands[-1] / 4  # gravity alone


def test_a_floor_hands_each_web_half_of_what_is_not_the_webs_own_inertia(rocking):
    checks, shear = at_first_step(*rocking)
    web, flange, slab = 3 * 1.6 * WALL_kN_m2, 6 * 1.6 * WALL_kN_m2, 6 * 18
    handed = shear * (flange + slab / 2) / (2 * web + 2 * flange + slab)
    for name in ("f → s", "f → n"):
        assert checks[name, 3.2].demand == pytest.approx(handed / 3, rel=0.01)
        assert checks[name, 3.2].capacity == pytest.approx(500 / 1.2 * 0.2)
    assert checks["f → w", 3.2].demand == pytest.approx(0, abs=0.01)
    assert checks["f → w", 3.2].capacity == pytest.approx(500 / 1.2 * 0.2 + 0.4 * 6 * 1.5)
    # The section is at the web's face, 0.3 m into a span of 6 m.
    assert checks["f", 3.2].demand == pytest.approx(handed / 3 * (1 - 0.3 / 3), rel=0.03)
    assert (checks["f", 3.2].basis, checks["f", 3.2].passes) == ("rigid", None)


@pytest.mark.parametrize("degrees", [0, 30])
def test_a_lower_floor_hands_over_its_own_force_and_not_the_storeys_shear(degrees):
    square = [[0, 0], [4, 0], [4, 4], [0, 4]]
    walls = [wall(name, square[i], square[(i + 1) % 4], top=6) for i, name in enumerate("senw")]
    floors = [floor(f"f{z}", z, square, span="two_way") for z in (3, 6)]
    prepared, arrays = push(turned(model(walls, floors, analysis={"mesh_size": 1.5, "axes_deg": 0}), degrees))
    side, slab = 4 * 3 * WALL_kN_m2, 5 * 16
    along = arrays["shear"][1] / (6 * side + 2 * slab) * np.cos(np.radians(degrees))
    checks = checks_at(prepared, arrays, 1)
    assert checks["f3 → s", 3].demand == pytest.approx(along * (side + slab / 2) / 4, rel=0.02)
    assert checks["f6 → s", 6].demand == pytest.approx(along * (side / 2 + slab / 2) / 4, rel=0.02)


def test_two_floors_share_the_wall_between_them():
    """Three equal webs under one rigid deck take a third each."""
    walls = [wall(name, [0, y], [3, y]) for name, y in (("s", 0), ("m", 6), ("n", 12))]
    walls += [wall(name, [x, 0], [x, 12]) for name, x in (("w", 0), ("e", 3))]
    rooms = [
        floor(name, 3, [[0, y], [3, y], [3, y + 6], [0, y + 6]], span_direction_deg=0)
        for name, y in (("a", 0), ("b", 6))
    ]
    building = model(walls, rooms, corner_connection=[BUTTED], analysis={"mesh_size": 1.5})
    checks, shear = at_first_step(*push(building))
    web, rest = 3 * 1.5 * WALL_kN_m2, 24 * 1.5 * WALL_kN_m2 + 5 * 36
    handed = shear * rest / (3 * web + rest) / 3 / 3
    assert [checks[name, 3].demand for name in ("a → s", "a + b → m")] == pytest.approx(
        [handed] * 2, rel=0.01
    )
    assert checks["a + b → m", 3].capacity == pytest.approx(2 * checks["a → s", 3].capacity)
    assert checks["b", 3].demand == pytest.approx(handed * (1 - 3 * 0.3 / 12), rel=0.02)


def test_a_flexible_floor_is_not_established_until_its_strengths_are_stated():
    prepared, arrays = push(flanged(6, deck=TIMBER, masonry=STRONG, corner_connection=[BUTTED]))
    checks, shear = at_first_step(prepared, arrays)
    web, flange, slab = 3 * 1.6 * WALL_kN_m2, 6 * 1.6 * WALL_kN_m2, 6 * 18
    handed = shear * (flange + slab / 2) / (2 * web + 2 * flange + slab) / 3
    assert checks["f → s", 3.2].demand == pytest.approx(handed, rel=0.02)
    assert checks["f", 3.2].demand == pytest.approx(0.9 * handed, rel=0.04)
    assert {check.passes for check in checks.values()} == {None}
    (warning,) = [notice.text for notice in connection_notices(checks.values())]
    assert "flexible floors" in warning

    holds = [
        {"name": "all", "anchorage_kN_m": 2, "friction": 0.5},
        {"name": "dowels", "walls": ["n"], "shear_kN_m": 50},
    ]
    deck = TIMBER | {"shear_strength_kN_m": 3}
    stated = flanged(6, deck=deck, masonry=STRONG, corner_connection=[BUTTED], floor_connection=holds)
    checks, _ = at_peak(prepare(stated), arrays)
    found = [checks[name, 3.2] for name in ("f → s", "f → n", "f → w", "f")]
    assert [check.capacity for check in found] == pytest.approx([2, 50, 2 + 0.5 * 6 * 1.5, 3])
    assert [check.passes for check in found] == [False, True, True, False]


@pytest.mark.parametrize(
    ("keys", "stress_kPa"),
    [({}, 2 * 90 / 1.8655), ({"fv0_MPa": 0.15}, 150 / 1.8655), ({"fv0_MPa": 0.3}, 1.5 * 90)],
)
def test_a_toothed_corner_has_the_strength_of_its_weaker_wall(keys, stress_kPa):
    walls = box_walls(masonry="strong")
    walls[0] |= {"masonry": "brick", "thickness": 0.3}
    masonry = {"brick": BRICK | keys, "strong": STRONG["brick"]}
    prepared = prepare(model(walls, [floor()], masonry=masonry, corner_connection=[BOND]))
    at_rest = {"shear_flows": np.zeros((1, len(prepared.mesh.cells)))}
    check = checks_at(prepared, at_rest, 0)["south/west", 0]
    assert check.capacity == pytest.approx(stress_kPa / 1.2 * 0.3 * 3)  # 1 + μ φ = 1.8655
    assert (check.basis, check.passes) == ("toothing", True)


def test_the_damage_law_takes_untoothed_corners_and_has_no_checks():
    analysis = {"mesh_size": 1.6, "masonry_law": "damage", "target_drift_percent": 0.002}
    runs = [push(flanged(6, analysis=analysis, corner_connection=stated)) for stated in ([], [BUTTED])]
    joined, parted = (arrays["shear"][-1] / arrays["displacement"][-1] for _, arrays in runs)
    assert 0 < parted < 0.7 * joined
    assert check_connections(*runs[1], 1, "run") == ()


def test_a_floor_that_braces_nothing_has_no_shear_strength():
    with pytest.raises(InputError, match="does not use shear_strength_kN_m"):
        model(box_walls(), [floor(diaphragm="none", shear_strength_kN_m=5)])


def made(name, kind, demand, capacity=None, run="+X-linear", **keys):
    return ConnectionCheck(
        name=name,
        kind=kind,
        level=0,
        run=run,
        demand=demand,
        capacity=capacity,
        unit="kN" if kind == "corner" else "kN/m",
        passes=None if capacity is None else demand <= capacity,
        clause="C8.7.1.3.1",
        **{"basis": "unstated" if capacity is None else "stated"} | keys,
    )


TROUBLES = (
    made("a/b", "corner", 30, capacity_if_toothed=100),
    made("deck", "floor", 4),
    made("c/d", "corner", 150, capacity_if_toothed=100),
    made("boards", "floor", 6, 2),
    made("slab → a", "floor_to_wall", 20, 10),
    *(made(f"e/{n}", "corner", 400 + n, 100, basis="toothing", walls=("e", str(n))) for n in range(10)),
)


def test_governing_keeps_the_worst_run_of_each_connection():
    runs = [made("a/b", "corner", demand, 100, run) for demand, run in ((30, "x"), (80, "y"), (50, "z"))]
    worst = governing([made("c/d", "corner", 90, 300), *runs])
    assert [(check.name, check.run) for check in worst] == [("a/b", "y"), ("c/d", "+X-linear")]


def test_warnings_are_grouped_worst_first_and_translated():
    warnings = [notice.text for notice in connection_notices(TROUBLES)]
    firsts = ("e/9 (z = 0, 409 > 100 kN)", "boards", "slab → a", "c/d", "a/b (z = 0, 30 ≤ 100 kN)", "deck")
    assert all(name in warning for name, warning in zip(firsts, warnings, strict=True))
    assert "even toothed" in warnings[3]
    italian = [Words("it").message(warning) for warning in warnings]
    assert all(text.startswith("L'indice ζE globale") for text in italian)
    assert "(10 in tutto)" in italian[0]


def test_connections_that_pass_or_hardly_matter_get_no_warning():
    quiet = [
        made("a/b", "corner", 20, capacity_if_toothed=100),
        made("c/d", "corner", 90, 100, basis="toothing"),
        made("slab", "floor", 80, basis="rigid"),
    ]
    assert connection_notices(quiet) == []


def test_the_report_prints_the_worst_rows_and_the_files_hold_all(tmp_path):
    result = record(model(box_walls()), None, [], connections=governing(TROUBLES))
    result.save(tmp_path)
    assert load_results(tmp_path).connections == result.connections
    for lang, verdict in (("en", "not established"), ("it", "non accertata")):
        corners, _, floors = (block for block in chapter(result, Words(lang)) if isinstance(block, Table))
        assert [row[0] for row in corners.rows] == [f"e/{n}" for n in range(9, 1, -1)]
        assert floors.cells[-1][-1].text == verdict
    write_tables(result, tmp_path)
    with (tmp_path / "connections.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert (len(rows), rows[0]["walls"], rows[0]["passes"]) == (len(TROUBLES), "e + 9", "false")
