"""The pushover's parts, on small buildings."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest

import femech
from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare
from femech.assessment.pushover.participation import participation
from femech.assessment.pushover.plan import choose_runs, pushover_job
from femech.assessment.pushover.runs import run_pushovers
from femech.assessment.site import seismic_demand
from femech.assessment.verdict.indices import least_indices
from femech.fe.laws.stress_block import block_forces, equivalent_tension, shear_profile, spring_strengths
from femech.fe.structure import patterns
from femech.workers.children import run_in_child
from femech.workers.runner import Runner
from tests.buildings import box_walls, floor, model, opening, wall

COARSE = {"analysis": {"mesh_size": 1.5}}


@pytest.fixture(scope="module")
def box():
    prepared = prepare(model(box_walls(top=6), [floor("first"), floor(z=6)], **COARSE))
    return prepared, run_linear(prepared, Runner())


def job_of(box, name):
    (run,) = choose_runs(box[0], [name])
    return pushover_job(*box, run)


@pytest.mark.parametrize("N", [10, 170, 420])
def test_stress_block_has_the_codes_resultant_and_moment(N):
    s = np.array([0, 0.5, 0.8, 2.0])
    (forces,), _ = block_forces(250 * np.diff(s)[None], np.array([N]))
    assert (forces.sum(), forces @ (1 - s)) == pytest.approx((N, N * (1 - N / 500)))


def test_equivalent_tension_inverts_the_plastic_moment():
    depth = (100 + 40) / (250 + 20)  # 2 m, 250 kN/m in compression, 20 kN/m in tension
    moment = 250 * depth * (1 - depth / 2) + 20 * (2 - depth) * depth / 2
    assert equivalent_tension(moment, 100, 500, 2) == pytest.approx(40)


def test_shear_profile_is_a_trapezoid_with_a_mean_of_one():
    free, held = shear_profile(np.linspace([0, 0], [1, 1], 5).T, np.array([[1, 1], [0, 0]]), np.full(2, 0.25))
    assert free == pytest.approx(np.array([0.5, 1, 1, 0.5]) / 0.75)
    assert held == pytest.approx(np.ones(4))


def test_joints_of_unequal_length_get_their_own_toes():
    """100 kN on 250 kN/m is a block of 0.4 m, whose resultant lies 0.2 m from the toe."""
    s = np.array([[0, 0.5, 1, 1.5, 2], [0, 1, 2, 2, 2]])
    loads = np.array([[100.0, 0, 0, 0, 0], [0, 0, 100, 0, 0]])
    caps, _ = spring_strengths(s, np.full((2, 4), 250.0), loads, np.zeros((2, 4)))
    assert caps == pytest.approx(np.array([[60, 125, 125, 125, 60], [80, 250, 80, 0, 0]]))


def test_smaller_steps_change_nothing_that_matters():
    """Rocking end piers, whose axial force changes at every step, compete with their spandrels."""
    walls = box_walls()
    walls[0]["openings"] = walls[2]["openings"] = [opening(1, 0.7, 1.2, 1.5), opening(3.8, 0.7, 1.2, 1.5)]
    usual, fine = (
        femech.run_pushover(model(walls, [floor()], analysis=steps), ["+X-uniform"]).pushover[0]
        for steps in ({"mesh_size": 1.5}, {"mesh_size": 1.5, "step_refinement": 4})
    )
    assert (usual.peak_shear_kN, usual.du_star_mm) == pytest.approx(
        (fine.peak_shear_kN, fine.du_star_mm), rel=0.01
    )


def test_eccentricity_moves_each_level_by_five_percent_of_the_plan(box):
    structure, job = box[0].structure, job_of(box, "+Y-linear-e")
    for z, weight in ((3, 3 * (20 * 3 * 7.2 + 120)), (6, 6 * (20 * 1.5 * 7.2 + 120))):
        here = structure.masses.levels == z
        assert np.average(structure.nodes[job.nodes[here], 0], weights=job.forces[here]) == pytest.approx(
            3 - 0.3
        )
        assert job.forces[here].sum() / job.forces.sum() == pytest.approx(weight / (1656 + 2016))


def test_storey_shears_follow_the_pattern_up_to_failure(box):
    result, members = run_in_child(job_of(box, "+X-linear")), box[0].building.members
    for storey, share in ((1, 1), (2, 2016 / (1656 + 2016))):
        piers = [i for i, m in enumerate(members) if m.storey == storey and m.wall in ("south", "north")]
        carried = result["forces"][:, piers, 0, 1].sum(axis=1)
        assert carried == pytest.approx(share * result["shear"], abs=0.01 * result["shear"].max())


def test_gamma_and_m_star_follow_the_mode_of_each_direction(box):
    masses, modal = np.array([552, 336]) / 9.81, femech.run_modal(box[0].model).modal
    for axis, shares in enumerate((modal.mass_x_percent, modal.mass_y_percent)):
        mode = modal.modes[int(np.argmax(shares))]
        phi = np.array((mode.psi_x, mode.psi_y)[axis])
        phi /= phi[-1]
        system = participation(box[0].structure, box[1], axis)
        assert (system.m_star_t, system.gamma) == pytest.approx(
            (masses @ phi, masses @ phi / (masses @ phi**2))
        )


def test_with_no_dominant_mode_one_storey_is_still_one_oscillator_with_all_its_mass():
    """A soft floor over one room of two sags far more than any wall moves."""
    soft = {"thickness": 0.04, "E1_MPa": 12_000, "E2_MPa": 4000, "G_MPa": 5}
    floors = [
        floor("soft", outline=[[0, 0], [4, 0], [4, 4], [0, 4]], diaphragm="flexible", membrane=soft),
        floor("loose", outline=[[4, 0], [6, 0], [6, 4], [4, 4]], diaphragm="none"),
    ]
    prepared = prepare(model([*box_walls(), wall("cross", [4, 0], [4, 4])], floors))
    system = participation(prepared.structure, run_linear(prepared, Runner()), 1)
    assert (system.gamma, system.m_star_t) == pytest.approx((1, (24 * 1.5 * 7.2 + 120) / 9.81))


def test_sixteen_runs_by_default_and_a_misspelt_one_is_refused(box):
    assert len({str(run) for run in choose_runs(box[0])}) == 16
    assert str(patterns.RunName(1, -1, "linear", -1)) == "-Y-linear-e"
    with pytest.raises(femech.InputError, match=r'no run "\+X-unifrom"; the nearest is "\+X-uniform"'):
        choose_runs(box[0], ["+X-unifrom"])


def test_without_a_diaphragm_the_weakest_wall_ends_the_run():
    walls = box_walls()
    walls[0]["openings"] = [opening(1, 0, 4, 2.4)]
    braced, loose = (
        femech.run_pushover(model(walls, [floor(diaphragm=kind)], **COARSE), ["+X-uniform"]).pushover[0]
        for kind in ("rigid", "none")
    )
    failed = {event.member.split()[0] for event in loose.events if event.state.startswith("failed")}
    assert failed == {"south"}
    # The south wall takes half the push, and its two piers cannot resist more than their shear strength
    # under all the weight they could draw on.
    N = (18 - 9.6) * 7.2 + 60 + 12 * 7.2
    assert loose.peak_shear_kN < 2 * 0.8 * 112.5 / 1.5 * math.sqrt(1 + N / 0.8 / 112.5) < braced.peak_shear_kN


def test_a_run_that_spandrels_alone_end_says_so():
    walls = box_walls()
    walls[0]["openings"] = [opening(1, 1, 0.8, 1.2), opening(2.6, 1, 0.8, 1.2)]
    result = femech.run_pushover(
        model(walls, [floor()], capacity={"ultimate": "first_drop"}, **COARSE), ["+X-linear+e"]
    )
    assert not any(e.state.startswith("failed") and " P" in e.member for e in result.pushover[0].events)
    assert any("Cracked spandrels alone" in warning for warning in result.warnings)


def test_a_wall_open_from_end_to_end_keeps_its_mass():
    walls = box_walls()
    walls[0]["openings"] = [opening(0, 0, 6, 2.2)]
    structure = prepare(model(walls, [floor()], **COARSE)).structure
    assert 9.81 * (structure.masses.tonnes.sum() + structure.grounded_t) == pytest.approx(
        (60 - 13.2) * 7.2 + 120
    )


@dataclass(frozen=True)
class Sabotaged:
    """A job on an OpenSees that loses convergence, or misreports its reactions, after so many analyses."""

    job: object
    after: int
    fault: str
    name: str = "sabotaged"

    def run(self, ops):
        sabotage = self

        class Faulty:
            calls = 0

            def __getattr__(self, name):
                return getattr(ops, name)

            def analyze(self, steps):
                self.calls += 1
                return -3 if sabotage.fault == "lost" and self.calls > sabotage.after else ops.analyze(steps)

            def nodeReaction(self, node):
                return self.misreport(ops.nodeReaction(node))

            def eleForce(self, element):
                return self.misreport(ops.eleForce(element))

            def misreport(self, forces):
                wrong = sabotage.fault == "reactions" and self.calls > sabotage.after
                return [force * (1.01 if wrong else 1) for force in forces]

        return self.job.run(Faulty())


def test_lost_convergence_is_flagged_and_is_neither_a_pass_nor_a_collapse(box):
    class Failing(Runner):
        def run(self, jobs):
            return [run_in_child(Sabotaged(job, 8, "lost")) for job in jobs]

    (pushed,) = run_pushovers(*box, seismic_demand(box[0].model), Failing(), ["+X-uniform"])
    assert pushed.record.stop_reason == "no_convergence"
    assert not any(event.state.startswith("failed") for event in pushed.record.events)
    assert {state.verified for state in least_indices([pushed.record], []).values()} == {None}


@pytest.mark.parametrize(
    ("after", "message"), [(0, "the vertical reactions are"), (5, "the base reactions are")]
)
def test_reactions_out_of_balance_are_an_error(box, after, message):
    with pytest.raises(femech.AnalysisError, match=message):
        run_in_child(Sabotaged(job_of(box, "+X-uniform"), after, "reactions"))


def test_lost_mass_is_an_error(box):
    structure = box[0].structure
    light = replace(structure, masses=replace(structure.masses, tonnes=0.99 * structure.masses.tonnes))
    with pytest.raises(femech.AnalysisError, match="the modal mass is"):
        run_linear(replace(box[0], structure=light), Runner())


def test_an_overhang_that_topples_cannot_carry_its_weight():
    walls = [wall("foot", [0, 0], [3.1, 0]), wall("overhang", [0, 0], [6, 0], bottom=3, top=4)]
    tip = {"name": "tip", "at": [6, 0, 4], "G1_kN": 50}
    with pytest.raises(femech.AnalysisError, match=r"cannot carry its own weight: the part at .* topples"):
        femech.run_modal(model(walls, point_load=[tip]))
