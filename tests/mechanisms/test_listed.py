import json
import math
import subprocess
import sys
import tomllib

import numpy as np
import pytest
from pytest import approx

from femech.building.modes import ModeShapes
from femech.errors import InputError

WEIGHT = {"at": [0.5, 0.2, 1.5], "G_kN": [0, 0, -100]}
BLOCK = {"name": "b", "type": "rigid_body", "axis": [[0, 0, 0], [1, 0, 0]], "loads": [WEIGHT]}


def test_the_example_runs_without_gmsh_opensees_or_shapely(models):
    script = (
        "import sys; from femech.cli import build_app;"
        f"build_app()(['mechanisms', {str(models / 'mechanism.toml')!r}, '--json'], standalone_mode=False);"
        "assert not {'gmsh', 'openseespy', 'scipy', 'shapely'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=models.parent)
    assert done.returncode == 0, done.stderr
    (record,) = json.loads(done.stdout)["mechanisms"]
    assert (record["alpha0"], record["a0_g"]) == approx((0.283, 0.237), abs=0.0015)
    assert record["limit_states"]["SLV"]["zeta_E"] == approx(0.93, abs=0.005)
    assert "restraint_height = 0, but the block lies 5.7" in done.stderr


def test_the_command_prints_a_summary_and_refuses_a_file_with_nothing_to_check(cli, models):
    assert "0.93 linear" in cli("mechanisms", models / "mechanism.toml").stdout
    refused = cli("mechanisms", models / "site.toml")
    assert (refused.returncode, "nothing to check" in refused.stderr) == (2, True)


@pytest.mark.parametrize("degrees", [37, 180, 291])
def test_rotation_and_translation_in_plan_change_nothing(assess, models, degrees):
    tables = tomllib.loads((models / "mechanism.toml").read_text())
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(vector, shift=0):
        return [
            shift + cos * vector[0] - sin * vector[1],
            shift + sin * vector[0] + cos * vector[1],
            vector[2],
        ]

    (entry,) = tables["mechanism"]
    loads = [load | {"at": turned(load["at"], 5e5), "G_kN": turned(load["G_kN"])} for load in entry["loads"]]
    other = entry | {"name": "other", "axis": [turned(end, 5e5) for end in entry["axis"]], "loads": loads}
    first, second = assess(**tables | {"mechanism": [entry, other]}).values()
    assert (second.a0_g, second.M_star_t) == approx((first.a0_g, first.M_star_t))
    assert second.limit_states["SLV"].nonlinear.zeta_E == approx(first.limit_states["SLV"].nonlinear.zeta_E)


def test_a_mass_carried_elsewhere_and_a_thrust(assess):
    mass = {"at": [0.5, 0.2, 3], "G_kN": [0, 0, -10], "Q_kN": [0, 0, -20], "psi2": 0.5, "mass_only": True}
    thrust = {"at": [0.5, 0.4, 2], "G_kN": [0, -3, -5], "has_mass": False}
    record = assess(mechanism=[BLOCK | {"loads": [WEIGHT, mass, thrust]}])["b"]
    assert record.alpha0 == approx((20 + 5 * 0.4 - 3 * 2) / (150 + 60))
    assert record.e_star == approx(210**2 / (120 * (225 + 180)))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"axis": BLOCK["axis"][::-1]}, "the axis looks reversed"),
        ({"loads": [WEIGHT | {"has_mass": False}]}, "has no mass"),
        ({"loads": [WEIGHT | {"at": [0.5, 0.2, -1]}]}, "not above the axis"),
        ({"restraint_height": 6}, r"add \[host_building\]"),
        (
            {
                "type": "vertical_bending",
                "axis": BLOCK["axis"][::-1],
                "height": 3,
                "thickness": 0.4,
                "weight_kN": 9,
            },
            "the axis looks reversed",
        ),
    ],
)
def test_a_block_that_makes_no_sense_is_refused(assess, keys, message):
    with pytest.raises(InputError, match=message):
        assess(mechanism=[BLOCK | keys])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"loads": [WEIGHT | {"G_kN": [0, 0, 100]}]}, "points upwards"),
        ({"loads": [WEIGHT | {"Q_kN": [0, 0, -1]}]}, "needs psi2"),
        ({"axis": [[0, 0, 0], [0, 0, 1]]}, "apart in plan"),
        ({"wedge_angle_deg": 20}, "does not use wedge_angle_deg"),
        ({"type": "vertical_bending"}, "needs height, thickness, weight_kN"),
        ({"masonry": "stone"}, r"no \[masonry.stone\]"),
    ],
)
def test_bad_keys_are_refused(assess, keys, message):
    with pytest.raises(ValueError, match=message):
        assess(mechanism=[BLOCK | keys])


@pytest.mark.parametrize("grid", [False, True])
def test_a_block_that_cannot_stand_has_no_capacity_and_gets_a_tie(assess, grid):
    thrust = {"at": [0.5, 0, 3], "G_kN": [0, -10, 0], "has_mass": False}
    site = {"site": {"latitude": 38.67411, "longitude": 16.108253, "soil": "A"}} if grid else {}
    found = assess(mechanism=[BLOCK | {"loads": [WEIGHT, thrust]}], **site)
    record = found["b"]
    assert record.unstable and "unstable under static load" in found.warnings
    assert [state.zeta_E for state in record.limit_states.values()] == [0, 0, 0]
    needed = 1.35 * record.limit_states["SLV"].pga_demand_g / 2
    assert record.tie_design.force_kN == approx((needed * 150 + 30 - 20) / 3)


def test_infinite_strength_takes_the_lowest_knowledge_level(assess):
    found = assess(mechanism=[BLOCK | {"confidence_factor": 1.0}])
    assert found["b"].confidence_factor == 1.35
    assert "strength is infinite" in found.warnings


def shear_building():
    """Two equal storeys of 3 m: the shapes are (1, golden ratio) and (1, -1/golden ratio)."""
    golden = (1 + 5**0.5) / 2
    shapes = np.array([[0, 1, golden], [0, 1, -1 / golden]])
    shapes /= np.linalg.norm(shapes, axis=1, keepdims=True)
    along_y = np.stack([np.zeros_like(shapes), shapes], axis=2)
    nodes = np.array([[3.0, 0, z] for z in (0, 3, 6)])
    return ModeShapes(np.array([0.3, 0.3 / golden**2]), along_y.sum(axis=1), 2.0, nodes, along_y)


def test_the_modes_of_a_shear_building_feed_the_demand(assess, room, floor):
    found = assess(shear_building(), **room(6, floor=[floor(3), floor(6)], local={"free_vibration": False}))
    record = found["front: overturning from z=3"]
    second = 0.25 * (1 + 1.5 * 0.11459 / 0.15)
    az = math.hypot(0.625 * 0.72361, second * 0.27639) * math.sqrt(1.01)
    assert record.shaking.source == "modal_analysis"
    assert record.limit_states["SLV"].linear.demand_g == approx(az / 2, rel=1e-4)
    # No mode moves along X, and the ground still shakes.
    assert found["left: overturning from z=3"].limit_states["SLV"].linear.demand_g == approx(0.125)


def test_the_house_is_shaken_by_its_own_modes_much_as_by_the_simplified_one(cli, models):
    """A regular two-storey box. Over all modes gamma psi adds up to 1."""
    shaken = {}
    for flags in ((), ("--simplified",)):
        done = cli("mechanisms", models / "masonry-house.toml", "--json", *flags)
        assert done.returncode == 0, done.stderr
        found = {record["name"]: record for record in json.loads(done.stdout)["mechanisms"]}
        shaking = found["south: overturning from z=3.2"]["shaking"]
        assert shaking["restraint_height"] == approx(4.8)
        shaken[shaking["source"]] = [mode["gamma_psi"] for mode in shaking["modes"]]
    assert shaken["simplified"] == approx([1.2 * 0.75])
    assert max(shaken["modal_analysis"]) == approx(1.2 * 0.75, rel=0.15)
    assert sum(shaken["modal_analysis"]) == approx(1, abs=0.05)
