import pytest

import femech
from femech.assessment.prepared import prepare
from validation.benchmarks.masonry_buildings import masonry_building
from validation.benchmarks.relations import SEEDS
from validation.benchmarks.robustness import push


@pytest.mark.parametrize("seed", [0, 1, 31])
def test_generated_buildings_reach_their_capacity(seed):
    assert set(push(seed, 1)) <= {"strength_loss", "member_limit"}


@pytest.mark.parametrize("seed", SEEDS)
def test_masonry_buildings_mesh_and_are_far_from_crushing(seed):
    model = femech.from_dict(masonry_building(seed))
    area = sum(w.thickness * (w.length - sum(o.width for o in w.openings if o.z < 2)) for w in model.wall)
    assert prepare(model).building.weight_kN / area / 1000 < 0.2 * model.masonry["stone"].fm_MPa


@pytest.mark.parametrize(
    "feature",
    [
        "storey tower",
        "no floors",
        "belfry",
        "high openings",
        "tiny openings",
        "set-back",
        "staggered floors",
        "steps off floor level",
        "gables",
    ],
)
def test_the_sample_has_several_buildings_with(feature):
    assert sum(feature in masonry_building(seed)["name"] for seed in SEEDS) >= 3
