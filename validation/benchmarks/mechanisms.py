"""Times a thousand mechanisms, each with its curve, checks, capacities and record.

Run from the repository's root: python -m validation.benchmarks.mechanisms
"""

import time
import tomllib
from pathlib import Path

from femech.assessment.local.mechanisms import assess_mechanisms
from femech.assessment.site import seismic_demand
from femech.model.root import Model

MODELS = Path(__file__).parents[2] / "models"
COUNT = 1000


def _read(name):
    return tomllib.loads((MODELS / name).read_text(encoding="utf-8"))


def _thousand():
    """The example's facade, with a weight that differs from one copy to the next."""
    tables = _read("mechanism.toml")
    (facade,) = tables["mechanism"]
    wall, *others = facade["loads"]
    copies = [
        facade
        | {
            "name": f"facade {n}",
            "restraint_height": None,
            "loads": [wall | {"G_kN": [0, 0, -200 - n / 2]}, *others],
        }
        for n in range(COUNT)
    ]
    return tables | {"mechanism": copies}


def _time(title, tables):
    model = Model.model_validate(tables)
    demand = seismic_demand(model)
    times = []
    for _ in range(3):
        start = time.process_time()
        count = len(assess_mechanisms(model, demand).mechanisms)
        times.append(time.process_time() - start)
    print(f"{title}: {count} mechanisms in {min(times):.2f} s of CPU (best of 3)")


if __name__ == "__main__":
    _time("load lists, site-specific spectra, 2009", _thousand())
    grid = {"site": _read("masonry-house.toml")["site"], "edition": "NTC2018"}
    _time("load lists, hazard grid, 2019", _thousand() | grid)
    _time("generated on the barracks, with every search", _read("barracks.toml"))
