import pytest

import femech
from femech.assessment.provenance import record
from femech.building.assembly import build
from femech.report.language import Words


def tuff_warnings(result):
    return [warning for warning in result.warnings if "soft tuff" in warning]


@pytest.mark.parametrize(
    ("kind", "count"), [("soft_stone_regular", 1), ("soft_stone_irregular", 1), ("ashlar", 0)]
)
def test_soft_tuff_in_load_bearing_walls_gives_one_warning(models, kind, count):
    model = retyped(femech.load(models / "masonry-house.toml"), kind)
    found = tuff_warnings(record(model, build(model), []))
    assert len(found) == count
    assert all("1.37 volte" in Words("it").message(warning) for warning in found)
    assert not tuff_warnings(femech.run_spectrum(model))


def test_soft_tuff_warns_in_a_panel_but_not_in_an_infill(models):
    frame = retyped(femech.load(models / "infilled-frame.toml"), "soft_stone_regular")
    assert not tuff_warnings(record(frame, build(frame), []))
    panel = retyped(femech.load(models / "panel.toml"), "soft_stone_regular")
    assert len(tuff_warnings(femech.run_panels(panel, jobs=1))) == 1


def retyped(model, kind):
    masonry = {name: {"type": kind, "knowledge_level": "LC2"} for name in model.masonry}
    return femech.from_dict(model.model_dump(mode="json", exclude_unset=True) | {"masonry": masonry})
