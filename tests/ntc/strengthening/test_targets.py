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


def test_a_building_with_no_capacity_can_be_improved_and_is_no_school_by_default():
    assert improvement(0, 0.1, "III").met
    assert [retrofit(1, case).clause for case in ("c", "voluntary")] == [
        "NTC 2018 8.4.3 c)",
        "Circolare 2019 C8.4.3",
    ]
