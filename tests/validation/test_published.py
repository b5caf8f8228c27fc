import pytest

from validation.cases import all_cases, compare


@pytest.mark.parametrize("case", list(all_cases()), ids=lambda case: f"{case.module}-{case.id}")
def test_published_values_are_reproduced(case):
    comparisons = compare(case)
    assert comparisons
    assert [comparison for comparison in comparisons if not comparison.agrees] == []
