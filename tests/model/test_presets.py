import pickle

import pytest

import femech
from femech.model.presets import PRESETS, preset_notices
from femech.model.root import Model


@pytest.fixture
def site(models):
    return femech.load(models / "site.toml")


def test_edilus_preset_gives_the_manuals_capacity(site, models):
    """ACCA's validation test 10 prints 1.067 g at SLV."""
    model = femech.vary(site, {"preset": "EdiLus"})
    result = femech.run_n2(model, models / "curve.csv", gamma=1.388, m_star_t=279.7)
    assert result.pushover[0].limit_states["SLV"].pga_capacity_g == pytest.approx(1.067, rel=0.005)
    assert result.model["preset"] == "edilus"
    assert 'capacity.pga_method = "linear_scaling"' in result.defaults
    assert femech.from_dict(result.model) == model


@pytest.mark.parametrize("preset", PRESETS)
def test_every_key_of_a_preset_is_set_and_reported(preset):
    model = femech.from_dict(
        {"format": 1, "preset": preset, "site": {"latitude": 42, "longitude": 13, "soil": "A"}}
    )
    held, warning = model.model_dump(mode="json"), preset_notices(model)[0].text
    for table in PRESETS[preset].keys() & Model.model_fields.keys():
        for key, value in PRESETS[preset][table].items():
            assert held[table][key] == value
            assert f"{table}.{key} = " in warning
    assert pickle.loads(pickle.dumps(model)) == model


def test_given_keys_win_even_when_they_are_the_codes_default():
    model = femech.from_dict({"format": 1, "preset": "edilus", "capacity": {"pga_method": "hazard_search"}})
    assert (model.capacity.pga_method, model.capacity.rules) == ("hazard_search", "circolare_2009")
    assert model.site is None
    assert "pga_method" not in preset_notices(model)[0].text


def test_a_preset_leaves_nothing_behind(site, tmp_path):
    edilus = femech.vary(site, {"preset": "edilus"})
    assert femech.vary(edilus, {"preset": None}) == site
    assert femech.vary(edilus, {"preset": "3dmacro"}).local.ground_check
    femech.save(edilus, tmp_path / "m.toml")
    assert "linear_scaling" not in (tmp_path / "m.toml").read_text()
    assert femech.load(tmp_path / "m.toml") == edilus


def test_mistakes_beside_a_preset_keep_their_lines(tmp_path):
    path = tmp_path / "m.toml"
    path.write_text('format = 1\npreset = "edilux"\n')
    with pytest.raises(
        femech.InputError, match=r'line 2: preset: "edilux" is not one of "3dmacro" or "edilus"'
    ):
        femech.load(path)
    path.write_text('format = 1\npreset = "edilus"\nlocal = 3\n[capacity]\nrule = "x"\n')
    with pytest.raises(femech.InputError, match=r"(?s)line 3: local.*line 5: .*did you mean rules"):
        femech.load(path)
