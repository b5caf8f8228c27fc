import pytest

from femech.assessment.risk import classes_gained, risk_class
from femech.errors import InputError
from femech.ntc.risk_class import isv_class, pam_class

CODE = {"SLO": 30, "SLD": 50, "SLV": 475, "SLC": 975}


def test_bounds_of_the_classes():
    assert [pam_class(x) for x in (0.5, 0.51, 1.5, 2.5, 3.5, 4.5, 7.5, 7.51)] == ["A+", *"ABCDEFG"]
    assert [isv_class(x) for x in (100.1, 100, 80, 79.9, 45, 30, 15, 0)] == ["A+", *"AABCDEF"]


def test_the_worse_class_counts():
    before, after = risk_class(CODE, 0.35), risk_class(CODE, 1.2)
    assert (before.risk_class, after.risk_class, classes_gained(before, after)) == ("D", "B", 2)


def test_no_capacity_loses_everything_every_ten_years():
    result = risk_class(dict.fromkeys(CODE, 0), 0)
    assert (result.pam_percent, result.risk_class) == (10, "G")


def test_damage_comes_no_later_than_life_safety():
    # 0.09 x 3.5 up to SLO, then 0.005 x 65 from SLV to SLC, then 0.005 x 100.
    result = risk_class({"SLO": 500, "SLD": 900, "SLV": 100, "SLC": 200}, 0.5)
    assert result.pam_percent == pytest.approx(0.315 + 0.325 + 0.5)


def test_two_limit_states_are_enough():
    periods = risk_class({"SLD": 50.1, "SLV": 490}, 1).TR_years
    assert (periods["SLO"], periods["SLC"]) == pytest.approx((30, 1000))
    with pytest.raises(InputError, match="SLD"):
        risk_class({"SLV": 475}, 1)


def test_the_safety_index_is_the_percentage_of_the_demand():
    result = risk_class(CODE, 0.795)
    assert (result.isv_percent, result.isv_class) == (pytest.approx(79.5), "B")
