"""No pass without grounds, and no failure overlooked. The results are made by hand."""

import pytest

from femech.assessment.plausibility import input_notices
from femech.assessment.verdict.before_after import before_after
from femech.assessment.verdict.summary import judged
from femech.errors import AnalysisError, InputError
from femech.model.conventions import conventions_in_use, without_conventions
from femech.model.presets import PRESETS
from femech.notices import Notice
from femech.results.connections import ConnectionCheck
from femech.results.frames import FrameResults, GravityRun
from femech.results.variable_loads import VariableLoadCapacity
from tests import frame_models
from tests.buildings import BRICK
from tests.verdicts import (
    DEMAND_G,
    EVERY_RUN,
    STRONG,
    box,
    failing_pier,
    infill,
    judge,
    mechanism,
    outcomes,
    results,
    run,
    runs,
    site,
)

SCALING = {"pga_method": "linear_scaling"}


def indices(result):
    return [state.zeta_E for state in result.summary.limit_states.values()]


def at(zeta_E):
    return runs({sl: zeta_E * pga for sl, pga in DEMAND_G.items()})


def named(*parts):
    return runs(names=[name for name in EVERY_RUN if all(part in name for part in parts)])


def test_a_whole_assessment_of_a_strong_building_passes():
    summary = judge(mechanisms=(mechanism(SLD=0.3, SLV=0.7, SLC=0.8),)).summary
    assert (summary.verdict, summary.omitted, summary.doubts) == ("verified", (), ())
    assert [(s.verified, s.capacity_of) for s in summary.limit_states.values()] == [(True, None)] * 4
    # 375, 600, 1500 and 1875 years: 0.3407 + 0.011 + 0.0325 + 0.0087 + 0.0533.
    assert (summary.risk.pam_percent, summary.risk_class) == (pytest.approx(0.4462, abs=1e-4), "A+")


CENTRED = runs(names=sorted({name[:-2] for name in EVERY_RUN}))
BARE = frame_models.table(wall=[frame_models.infill()], frames={"bare_frame": True}, site=site(), analysis={})
LEFT_OUT = [
    ("local.generate", box(local={"generate": False}), None),
    ("local.exclude", box(local={"exclude": ["south*"]}), None),
    ("analysis.patterns", box(), named("uniform")),
    ("analysis.patterns", box(), named("linear")),
    ("pushover", box(), runs(names=EVERY_RUN[1:])),
    ("pushover", box(), named("X")),
    ("analysis.eccentricity_percent", box(analysis={"eccentricity_percent": 0}), CENTRED),
    ("analysis.eccentricity_percent", box(analysis={"eccentricity_percent": 4.9}), None),
    ("analysis.masonry_law", box(analysis={"masonry_law": "damage"}), None),
    ("site", box(site=site(["SLD", "SLV", "SLC"], use_class="IV")), None),
    ("frames.bare_frame", BARE, None),
    ("foundations.finding", box(foundations={"finding": "not_verified", "statement": "Loose sand."}), None),
    ("preset", box(capacity=SCALING), None),
]


@pytest.mark.parametrize(("subject", "model", "pushovers"), LEFT_OUT, ids=[case[0] for case in LEFT_OUT])
def test_whatever_is_left_out_there_is_no_pass_no_class_and_no_target_met(subject, model, pushovers):
    result = judge(model, **({"pushover": pushovers} if pushovers else {}))
    summary, notice = result.summary, result.notices[0]
    assert set(outcomes(result)) == {None}
    assert (summary.verdict, summary.risk_class, summary.risk) == ("not_established", None, None)
    assert (notice.code, notice.subject, notice.severity) == ("omitted_analysis", subject, "critical")
    assert notice.text.endswith(summary.omitted[0])
    gain = before_after(model, judge(pushover=at(0.3)).summary, summary)
    assert (gain.improvement.met, gain.retrofit.met, gain.classes_gained) == (None, None, None)


def test_a_failure_stands_though_an_analysis_is_missing():
    model = box(local={"generate": False})
    summary = judge(model, pushover=runs(STRONG | {"SLV": 0.19})).summary
    assert [state.verified for state in summary.limit_states.values()] == [None, None, False, None]
    assert (summary.verdict, summary.risk_class) == ("not_verified", None)
    assert before_after(model, summary, summary).retrofit.met is False


def test_what_the_code_allows_is_no_omission():
    modal = runs(names=[name.replace("linear", "modal") for name in EVERY_RUN])
    assert judge(box(analysis={"eccentricity_percent": 10}), pushover=modal).summary.verdict == "verified"
    no_walls = frame_models.table(
        site=site(), analysis={}, local={"generate": False}, frames={"bare_frame": True}
    )
    assert judge(no_walls).summary.verdict == "verified"
    only_life = judge(box(site=site(["SLV"]))).summary
    assert (only_life.verdict, only_life.risk_class) == ("verified", None)


@pytest.mark.parametrize(
    ("edition", "use_class", "order", "required", "verdict"),
    [
        ("NTC2018", "III", "SLV SLO SLD SLC", 1, "verified"),
        ("NTC2018", "IV", "SLO SLD SLV SLC", 3, "not_verified"),
        ("NTC2008", "IV", "SLV SLO SLD SLC", 1, "verified"),
    ],
)
def test_the_required_limit_states_lead_and_decide(edition, use_class, order, required, verdict):
    model = box(edition=edition, site=site(use_class=use_class))
    summary = judge(model, pushover=runs(STRONG | {"SLO": 0.04})).summary
    assert list(summary.required_first) == order.split()
    assert [s.required for s in summary.required_first.values()] == [n < required for n in range(4)]
    assert summary.verdict == verdict


@pytest.mark.parametrize(("pga", "passes"), [(0.15, False), (0.1999, False), (0.2, True)])
@pytest.mark.parametrize("kind", ["global", "local", "infill"])
def test_any_part_below_one_fails_the_verdict(kind, pga, passes):
    parts = {
        "global": {"pushover": (*runs()[1:], run(EVERY_RUN[0], STRONG | {"SLV": pga}))},
        "local": {"mechanisms": (mechanism(SLD=0.3, SLV=pga, SLC=0.8),)},
        "infill": {"frames": FrameResults.model_construct(infills=(infill(pga),))},
    }
    summary = judge(**parts[kind]).summary
    life = summary.limit_states["SLV"]
    assert (life.kind, life.verified, summary.verdict == "verified") == (kind, passes, passes)
    assert life.zeta_E == getattr(life, f"{kind}_zeta_E") == pytest.approx(pga / 0.2)


def test_a_graver_failure_bounds_the_lesser_limit_states():
    result = judge(mechanisms=(mechanism(SLD=0.3, SLV=0.1, SLC=0.06),))
    assert indices(result) == pytest.approx([1.2, 0.75, 0.3, 0.24])
    assert outcomes(result) == [True, False, False, False]
    states = result.summary.limit_states.values()
    assert [s.capacity_of for s in states] == ["SLC", "SLC", "SLC", None]
    assert {(s.governed_by, s.pga_capacity_g, s.TR_capacity_years) for s in states} == {("gable", 0.06, 150)}
    assert [s.pga_demand_g for s in states] == list(DEMAND_G.values())
    assert outcomes(judge(pushover=runs(STRONG | {"SLV": 0.06}))) == [True, False, False, True]


@pytest.mark.parametrize(
    "parts",
    [
        {"mechanisms": (mechanism(SLD=0.1, SLV=0.22),)},
        {"frames": FrameResults.model_construct(infills=(infill(0.22),))},
    ],
)
def test_what_is_checked_no_further_than_life_safety_counts_at_collapse(parts):
    collapse = judge(**parts).summary.limit_states["SLC"]
    assert (collapse.zeta_E, collapse.capacity_of, collapse.verified) == (pytest.approx(0.88), "SLV", False)


def test_a_wall_that_cannot_stand_fails_everything_and_is_class_G():
    result = judge(box(edition="NTC2008"), mechanisms=(mechanism(SLD=0, SLV=0),))
    assert (indices(result), outcomes(result)) == ([0] * 4, [False] * 4)
    assert (result.summary.risk_class, result.summary.static_failures) == ("G", ("gable",))


def test_a_static_failure_fails_every_limit_state_and_any_retrofit():
    result = judge(members=(failing_pier("static"),))
    assert (outcomes(result), result.summary.static_failures) == ([False] * 4, ("pier",))
    assert indices(result) == pytest.approx([3] * 4)
    assert before_after(box(), result.summary, result.summary).retrofit.met is False
    # The linear seismic checks are another method's, which the pushovers replace.
    assert outcomes(judge(members=(failing_pier("seismic"),))) == [True] * 4


def test_a_gravity_run_without_equilibrium_withholds_the_pass():
    def gravity(collapse):
        return FrameResults(
            gravity=(GravityRun(combination="1.3 G1", collapse=collapse, failing_members=()),)
        )

    summary = judge(frames=gravity("no equilibrium")).summary
    assert (summary.verdict, len(summary.doubts)) == ("not_established", 1)
    assert before_after(box(), summary, summary).retrofit.met is None
    assert judge(frames=gravity(None)).summary.verdict == "verified"


@pytest.mark.parametrize(
    ("capacity", "passes", "expected"),
    [(60, False, [True, True, None, None]), (90, False, [True] * 4), (None, None, [True] * 4)],
)
def test_a_connection_that_gives_way_before_the_demand_withholds_the_pass(capacity, passes, expected):
    """The earthquakes ask 25, 40, 80 and 83 of the 100 kN that it passes at the capacity."""
    pushovers = runs({"SLO": 0.2, "SLD": 0.2, "SLV": 0.25, "SLC": 0.3})
    corner = ConnectionCheck.model_construct(
        name="corner", run=EVERY_RUN[0], demand=100, capacity=capacity, passes=passes
    )
    assert outcomes(judge(pushover=pushovers, connections=(corner,))) == expected


def test_an_incomplete_run_fails_nothing_and_passes_nothing():
    lost = (run(EVERY_RUN[0], dict.fromkeys(DEMAND_G, 0.01), complete=False), *runs()[1:])
    result = judge(pushover=lost)
    assert (outcomes(result), result.summary.risk_class) == ([None] * 4, None)
    gain = before_after(box(), judge().summary, result.summary)
    assert (gain.improvement.met, gain.retrofit.met) == (None, None)
    falling = (mechanism(SLD=0.3, SLV=0.1, SLC=0.3),)
    assert outcomes(judge(pushover=lost, mechanisms=falling)) == [None, None, False, None]


def test_a_return_period_held_at_thirty_years_stays_out_of_the_loss():
    model = box(site=site(return_period_rule="clamped"))
    risk = judge(model, pushover=runs(dict.fromkeys(DEMAND_G, 0), TR_capacity_years=30)).summary.risk
    assert (risk.pam_percent, risk.risk_class) == (10, "G")
    # 0.8 of the PGA of 30.1 years, by the decree's exponent.
    weak = {"pushover": runs(dict.fromkeys(DEMAND_G, 0.04), TR_capacity_years=30)}
    risk = judge(model, by_code={}, **weak).summary.risk
    assert risk.TR_years["SLV"] == pytest.approx(30.107 * 0.8 ** (1 / 0.41), rel=1e-4)


def test_a_convention_gives_no_better_class_and_no_pass_that_the_code_denies():
    model, weak = box(capacity=SCALING), {"pushover": at(0.5)}
    result = judge(model, by_code=weak)
    life = result.summary.limit_states["SLV"]
    assert (life.zeta_E, life.zeta_E_by_code) == pytest.approx((3, 0.5))
    assert (result.summary.risk_class, outcomes(result)) == ("C", [None] * 4)  # IS-V of 50%
    assert "risk_class_by_code" in {notice.code for notice in result.notices}
    gain = before_after(model, judge(model, by_code={"pushover": at(0.45)}, **weak).summary, result.summary)
    assert (gain.improvement.met, gain.retrofit.met) == (None, None)
    assert outcomes(judge(model, by_code={})) == [True] * 4
    assert outcomes(judge(model, by_code={"members": (failing_pier("static"),)})) == [None] * 4
    assert judge(model, by_code={}, pushover=at(0.25)).summary.risk.isv_class == "E"


def test_a_failed_analysis_without_the_conventions_loses_no_results():
    def broken(_):
        raise AnalysisError("no equilibrium")

    model = box(capacity=SCALING)
    assert judged(model, results(model), broken).summary.verdict == "not_established"
    assert judge(model, by_code={"pushover": runs(complete=False)}).summary.verdict == "not_established"


@pytest.mark.parametrize("preset", PRESETS)
def test_a_preset_is_taken_out_whole(preset):
    on_grid = {"site": {"latitude": 42, "longitude": 12.5, "soil": "B"}, "analysis": {"mesh_size": 2}}
    model = box(preset=preset, **on_grid)
    assert without_conventions(model).model_dump() == box(**on_grid).model_dump()
    keys = {f"{table}.{key}" for table, keys in PRESETS[preset].items() for key in keys}
    # The first drop is the code's own reading, and the exponent enters no index.
    assert set(conventions_in_use(model)) == keys - {"capacity.ultimate", "capacity.return_period_exponent"}
    assert conventions_in_use(box(**on_grid)) == []


@pytest.mark.parametrize(
    ("before", "after", "met"), [(0.9, 0.7, False), (0.7, 0.7, False), (0.7, 0.71, True), (0.3, 0.59, False)]
)
def test_class_IV_improves_only_if_its_index_rises(before, after, met):
    model = box(site=site(use_class="IV"))
    old, new = (judge(model, pushover=at(zeta_E)).summary for zeta_E in (before, after))
    target = before_after(model, old, new).improvement
    assert (target.met, target.required_zeta_E) == (met, pytest.approx(max(before, 0.6)))


@pytest.mark.parametrize(
    ("tables", "improved", "retrofitted"),
    [
        ({}, False, False),
        ({"checks": {"retrofit_case": "voluntary"}, "site": site(use_class="III")}, False, True),
        ({"checks": {"school": True}, "site": site(use_class="III")}, True, False),
    ],
)
def test_targets(tables, improved, retrofitted):
    model = box(**tables)
    gain = before_after(model, *(judge(model, pushover=at(zeta_E)).summary for zeta_E in (0.78, 0.85)))
    assert (gain.improvement.met, gain.retrofit.met) == (improved, retrofitted)


def test_a_gain_is_counted_only_from_an_index_that_is_known():
    strong, weak = judge().summary, {sl: pga / 2 for sl, pga in DEMAND_G.items()}
    gain = before_after(box(), judge(pushover=runs(weak)).summary, strong)
    assert (gain.improvement.met, gain.retrofit.met, gain.classes_gained) == (True, True, 3)  # C to A+
    for before in judge(pushover=runs(weak, lower_bound=True)), judge(pushover=runs(weak)[1:]):
        assert before_after(box(), before.summary, strong).improvement.met is None
    old_code = before_after(box(edition="NTC2008"), strong, strong)
    assert (old_code.improvement, old_code.retrofit) == (None, None)


def test_the_statement_on_foundations_has_no_default():
    def codes(**tables):
        return [notice.code for notice in judge(box(**tables)).notices]

    assert codes() == ["no_foundation_statement"]
    assert codes(foundations={"finding": "no_check_needed", "statement": "Level rock, no cracks."}) == []
    for table in {"finding": "no_check_needed", "statement": " "}, {"statement": "Level rock."}:
        with pytest.raises(InputError, match="foundations"):
            box(foundations=table)


def test_a_state_names_its_own_check_before_an_equal_graver_one():
    equal = STRONG | {"SLV": 0.6, "SLC": 0.6}
    life = judge(pushover=runs(equal, capacity_member="C1")).summary.limit_states["SLV"]
    assert (life.capacity_of, life.event, life.member) == (None, "strength_loss", "C1")
    life = judge(pushover=runs(capacity_member="C1", governed_by="q_star")).summary.limit_states["SLV"]
    assert (life.event, life.member) == ("q_star", None)


def test_a_weak_building_is_also_assessed_without_its_conventions():
    model = box(capacity={"strength_loss_percent": 20}, local={"behaviour_factor": 2})
    assert conventions_in_use(model) == ["capacity.strength_loss_percent"]
    summary = judge(model, pushover=at(0.9), by_code={"pushover": at(0.25)}).summary
    assert summary.risk.isv_percent == pytest.approx(25)


def test_a_connection_with_no_strength_gives_way_under_any_shear():
    corner = ConnectionCheck.model_construct(
        name="c", run=EVERY_RUN[0], demand=0.9, capacity=0.0, passes=False
    )
    assert outcomes(judge(connections=(corner,))) == [None] * 4


@pytest.mark.parametrize(("if_toothed", "outcome"), [(0.0, None), (1.0, True)])
def test_leaving_a_corner_unstated_does_not_clear_it(if_toothed, outcome):
    corner = ConnectionCheck.model_construct(
        name="c", run=EVERY_RUN[0], demand=0.9, capacity=None, passes=None, capacity_if_toothed=if_toothed
    )
    assert outcomes(judge(connections=(corner,))) == [outcome] * 4


@pytest.mark.parametrize(
    ("tables", "outcome"),
    [
        ({"checks": {"gamma_M": 1}}, None),
        ({"checks": {"gamma_M": 2}}, True),
        ({"site": site(nominal_life_years=5)}, None),
        (
            {"masonry": {"brick": BRICK | {"fm_MPa": 34.5, "tau0_MPa": 0.9, "E_MPa": 15000, "G_MPa": 5000}}},
            None,
        ),
    ],
)
def test_a_probable_slip_withholds_the_pass(tables, outcome):
    model = box(**tables)
    assert outcomes(judge(model, notices=tuple(input_notices(model)))) == [outcome] * 4


def test_piers_that_nothing_shakes_withhold_the_pass():
    notice = Notice("unshaken_masonry", "a bell gable", severity="critical")
    assert judge(notices=(notice,)).summary.verdict == "not_established"


@pytest.mark.parametrize(
    "tables",
    [
        {"host_building": {"height": 3, "storeys": 1, "base": 245}},
        {"local": {"building_damping_percent": 20}},
        {"local": {"period_elongation": 2}},
    ],
)
def test_a_gentler_shaking_of_the_mechanisms_gives_no_pass_and_no_better_class(tables):
    model, weak = box(**tables), {"mechanisms": (mechanism(SLD=0.3, SLV=0.05, SLC=0.3),)}
    assert conventions_in_use(model) and not conventions_in_use(without_conventions(model))
    summary = judge(model, by_code=weak).summary
    assert (summary.verdict, summary.risk_class) == ("not_established", judge(**weak).summary.risk_class)


def test_the_least_zeta_V_leads():
    parts = tuple(
        VariableLoadCapacity.model_construct(part=name, zeta_V=value)
        for name, value in (("a", 2), ("b", 1.5))
    )
    summary = judge(variable_loads=parts).summary
    assert (summary.zeta_V, summary.zeta_V_governed_by) == (1.5, "b")
