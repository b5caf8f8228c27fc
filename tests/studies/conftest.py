import pytest

import femech

CORNERS = [[0, 0], [4, 0], [4, 3], [0, 3]]


@pytest.fixture(scope="session")
def hut():
    """Four solid walls under a heavy roof: the least that is a building, and it fails in shear."""
    masonry = {"fm_MPa": 4, "tau0_MPa": 0.04, "E_MPa": 1500, "G_MPa": 500, "weight_kN_m3": 18}
    wall = {"bottom": 0, "top": 3, "thickness": 0.3, "masonry": "brick"}
    sides = zip(("south", "east", "north", "west"), CORNERS, CORNERS[1:] + CORNERS[:1], strict=True)
    roof = {"name": "roof", "z": 3, "outline": CORNERS, "diaphragm": "rigid", "span_direction_deg": 90}
    return femech.from_dict(
        {
            "format": 1,
            "site": {"latitude": 42.35, "longitude": 13.4, "soil": "B"},
            "analysis": {"mesh_size": 1.5, "eccentricity_percent": 0, "patterns": ["uniform"], "modes": 3},
            "masonry": {"brick": masonry | {"confidence_factor": 1}},
            "wall": [wall | {"name": name, "start": start, "end": end} for name, start, end in sides],
            "floor": [roof | {"G1_kN_m2": 12, "G2_kN_m2": 3, "Q_kN_m2": 0, "psi2": 0}],
        }
    )


@pytest.fixture(scope="session")
def pushed(hut):
    return femech.run_pushover(hut, "+X-uniform")


@pytest.fixture(scope="session")
def panel(models):
    return femech.vary(femech.load(models / "panel.toml"), {"masonry.block.shear_failure": "diagonal"})
