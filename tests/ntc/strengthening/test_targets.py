import pytest

from femech.errors import InputError
from femech.ntc.strengthening.targets import improvement, retrofit


@pytest.mark.parametrize(
    ("before", "after", "use_class", "school", "met"),
    [
        (0.2, 0.3, "II", False, True),
        (0.7, 0.79, "III", False, False),
        (0.2, 0.59, "III", True, False),
        (0.58, 0.6, "IV", False, True),
        (0.3, 0.31, "I", False, True),
        (0.3, 0.3, "I", False, False),
    ],
)
def test_improvement(before, after, use_class, school, met):
    assert improvement(before, after, use_class, school).met is met


def test_retrofit():
    assert [case for case in ("a", "b", "c", "d", "e", "voluntary") if retrofit(0.8, case).met] == [
        "c",
        "e",
        "voluntary",
    ]
    assert retrofit(1.0).met
    with pytest.raises(InputError, match="not one of"):
        retrofit(1.0, "f")
