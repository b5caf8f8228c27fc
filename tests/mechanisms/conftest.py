import pytest

from femech.assessment.local.mechanisms import assess_mechanisms
from femech.assessment.site import seismic_demand
from femech.model.root import Model

SHAPE = {"F0": 2.5, "S": 1.0, "TB_s": 0.15, "TC_s": 0.45, "TD_s": 2.5}
SITE = {"spectrum": {sl: {"ag_g": ag, **SHAPE} for sl, ag in (("SLD", 0.1), ("SLV", 0.25), ("SLC", 0.3))}}
BRICK = {
    "fm_MPa": 3.0,
    "tau0_MPa": 0.06,
    "E_MPa": 1500,
    "G_MPa": 500,
    "weight_kN_m3": 20,
    "confidence_factor": 1.2,
}


class Results(dict):
    """The records by name."""

    def __init__(self, local):
        super().__init__((record.name, record) for record in local.mechanisms)
        self.warnings = "\n".join(local.warnings)


@pytest.fixture(scope="session")
def assess():
    def run(modes=None, **tables):
        model = Model.model_validate({"format": 1, "site": SITE, "masonry": {"m": BRICK}, **tables})
        return Results(assess_mechanisms(model, seismic_demand(model), modes=modes))

    return run


@pytest.fixture(scope="session")
def room():
    """Tables of a room 6 m by 4 m with walls 0.4 m thick, infinitely strong. "front" lies on the X axis."""

    def tables(top=3.0, front=None, **more):
        ends = {
            "front": ([0, 0], [6, 0]),
            "back": ([0, 4], [6, 4]),
            "left": ([0, 0], [0, 4]),
            "right": ([6, 0], [6, 4]),
        }
        shape = {"bottom": 0, "top": top, "thickness": 0.4, "masonry": "m"}
        walls = [{"name": name, "start": start, "end": end, **shape} for name, (start, end) in ends.items()]
        walls[0] |= front or {}
        return {"wall": walls, "local": {"finite_strength": False} | more.pop("local", {}), **more}

    return tables


@pytest.fixture(scope="session")
def floor():
    """A floor on that room that puts 10 kN/m on its front."""

    def table(z=3.0, diaphragm="none", **keys):
        outline = [[0, 0], [6, 0], [6, 4], [0, 4]]
        return {
            "name": f"at {z:g}",
            "z": z,
            "outline": outline,
            "diaphragm": diaphragm,
            "span_direction_deg": 90,
            "G1_kN_m2": 5,
            **keys,
        }

    return table


@pytest.fixture(scope="session")
def ties():
    """Two ties across that room, at its corners."""

    def tables(z=3.0, **keys):
        keys = {"z": z, "diameter_mm": 16, "resistance_kN": 20, **keys}
        return [{"name": f"{x} {z}", "start": [x, 0], "end": [x, 4], **keys} for x in (0, 6)]

    return tables
