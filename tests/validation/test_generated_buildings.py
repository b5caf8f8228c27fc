import pytest

from validation.benchmarks.robustness import push


@pytest.mark.parametrize("seed", [0, 1, 31])
def test_generated_buildings_reach_their_capacity(seed):
    assert set(push(seed, 1)) <= {"strength_loss", "member_limit"}
