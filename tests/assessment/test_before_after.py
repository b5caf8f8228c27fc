import math
import tomllib

import pytest

import femech
from femech.assessment.steps import run_mechanisms
from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.building.sections.reinforcement import on_test_panel
from femech.cli.verdict import print_verdict
from femech.model.interventions import as_it_stands, new_entries

GROUT = {"name": "grout", "technique": "grout_injection"}
TIE = {"name": "tie", "start": [0.4, 0], "end": [0.4, 5], "z": 2.9, "diameter_mm": 30}
TIE |= {"plate": {"width_mm": 200, "height_mm": 200, "thickness_mm": 40}}


@pytest.fixture(scope="module")
def starter(models):
    data = tomllib.loads((models.parent / "femech/model/starter.toml").read_text())
    analysis = {"mesh_size": 2.0, "patterns": ["uniform"], "eccentricity_percent": 0}
    return lambda **tables: femech.Model(**data, analysis=analysis, **tables)


@pytest.fixture(scope="module")
def assessed(starter, tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    model = starter(strengthening=[GROUT | {"walls": ["front", "back"]}], tie=[TIE | {"new": True}])
    return model, femech.assess(model, output=folder), folder


def test_the_top_level_is_strengthened_and_holds_the_existing_building(assessed):
    _, after, folder = assessed
    before, gain = after.before, after.before_after
    assert (after.state, before.state, before.before) == ("strengthened", "existing", None)
    assert (len(after.ties), len(before.ties)) == (1, 0)
    assert {m.wall for m in after.members if m.strengthening} == {"front", "back"}
    assert not any(m.strengthening for m in before.members)
    assert [(entry.table, entry.name) for entry in gain.interventions] == [
        ("strengthening", "grout"),
        ("tie", "tie"),
    ]
    assert gain.zeta_E_before == before.summary.limit_states["SLV"].zeta_E
    assert gain.zeta_E_after == after.summary.limit_states["SLV"].zeta_E
    assert gain.improvement.required_zeta_E == pytest.approx(gain.zeta_E_before + 0.1)
    assert after.summary.members.checked == 12
    assert femech.load_results(folder) == after
    assert (folder / "vtu-before/modes.vtu").exists()


def test_a_table_factor_raises_the_checks_by_its_value(assessed):
    after, before = (
        next(c for m in result.members if m.name == "back S1.1" for c in m.checks if c.name == "shear")
        for result in (assessed[1], assessed[1].before)
    )
    assert after.capacity / before.capacity == pytest.approx(1.2)  # Tab. C8.5.II, solid brick


def test_the_summary_names_both_states(assessed, capsys):
    print_verdict(assessed[1])
    printed = capsys.readouterr().out
    assert printed.index("AS IT STANDS") < printed.index("WITH THE INTERVENTIONS") < printed.index("8.4.2")


def test_what_is_already_there_is_no_intervention(starter):
    model = starter(strengthening=[GROUT | {"walls": ["front"], "new": False}], tie=[TIE])
    assert new_entries(model) == []
    assert as_it_stands(model) == model


def test_a_named_panel_is_strengthened_alone(starter):
    building = build(starter(strengthening=[GROUT | {"panels": ["front P1.2"]}]))
    pairs = zip(building.members, member_sections(building), strict=True)
    assert [member.name for member, section in pairs if section.strengthening] == ["front P1.2"]


@pytest.mark.parametrize("step", [femech.run_static, lambda model: run_mechanisms(model, simplified=True)])
def test_an_unknown_panel_is_refused_with_the_nearest(starter, step):
    with pytest.raises(femech.InputError, match=r'no panel "back S1\.2"; did you mean "back S1\.1"'):
        step(starter(strengthening=[GROUT | {"panels": ["back S1.2"]}]))


def test_entries_on_a_test_panel(models):
    data = tomllib.loads((models / "panel.toml").read_text())
    (entry,) = on_test_panel(femech.Model(**data, strengthening=[GROUT | {"panels": ["PUP1"]}]), "PUP1")
    assert entry.applies_to("PUP1", "PUP1 P1.1")
    with pytest.raises(femech.InputError, match='did you mean "PUP1"'):
        on_test_panel(femech.Model(**data, strengthening=[GROUT | {"panels": ["PUP2"]}]), "PUP1")


def test_factors_on_whole_walls_reach_anchors_and_mechanisms(starter):
    bare, grouted = (
        run_mechanisms(starter(tie=[TIE], strengthening=entries), simplified=True)
        for entries in ([], [GROUT | {"walls": ["front", "back", "left", "right"]}])
    )
    assert grouted.ties[0].resistance_kN / bare.ties[0].resistance_kN == pytest.approx(1.2)
    before, after = (
        next(m for m in result.mechanisms if m.name.startswith("left: overturning"))
        for result in (bare, grouted)
    )
    assert before.hinge_setback / after.hinge_setback == pytest.approx(1.2)


def test_the_strengthened_house_is_the_example_with_one_more_table(models):
    house, strengthened = (
        femech.load(models / f"masonry-house{suffix}.toml") for suffix in ("", "-strengthened")
    )
    assert as_it_stands(strengthened).model_dump(exclude={"name"}) == house.model_dump(exclude={"name"})


def test_the_strengthened_house_meets_the_hand_estimate(models):
    """docs/before-after.md. Piers with a flange crack diagonally, and the others rock."""
    model = femech.load(models / "masonry-house-strengthened.toml")
    model = model.model_copy(
        update={"analysis": model.analysis.model_copy(update={"eccentricity_percent": 0})}
    )

    def cracking(L, N):
        tension = 1.5 * 90 / 1.2 * L * 0.4
        fibres = 2 * 0.06 * min(L, 1.5) * 0.8 * (0.8 * 1.5 * 900 / 1.5) / 2
        return tension / max(1.5 / L, 1) * math.sqrt(1 + N / tension) + fibres

    rocking = 75 * 1.2 / 1.5 * (1 - 75 / (0.85 * 3450 / 1.2 * 1.2 * 0.4))
    (run,) = femech.run_pushover(model, "+X-uniform", mesh_size=1.5).pushover
    # The estimate leaves out the change of N under the push; the bare house is 24% weaker.
    hand = 2 * (2 * cracking(1.2, 75) + cracking(2.4, 165) + 2 * rocking)
    assert run.peak_shear_kN == pytest.approx(hand, rel=0.1)
    # Spandrels crack after the yield, and before the centre pier could reach its drift limit.
    assert 0.63 < run.limit_states["SLV"].zeta_E_first_drop < 0.96
