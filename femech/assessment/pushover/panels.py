"""Pushes each `[[panel]]` alone and sets the result beside the code's formulas."""

from dataclasses import replace
from typing import cast

from femech.assessment.pushover.cracks import crack_pattern, damage_notices
from femech.building.assembly import build
from femech.building.sections.masonry import PierSection
from femech.building.sections.of_members import member_sections
from femech.building.sections.reinforcement import on_test_panel
from femech.errors import InputError
from femech.fe.analyses.panel import panel_pushover
from femech.fe.analyses.pushover import Pushover
from femech.fe.damage.pushover import DamagePushover, with_masonry_law
from femech.fe.laws.strengths import State
from femech.fe.structure.stiffness import SHEAR_FACTOR
from femech.mesh.shells import make_mesh
from femech.model.root import Model
from femech.model.walls import Panel, Wall
from femech.ntc.masonry.capacity import KPA
from femech.results.capacity import Curve, StopReason
from femech.results.panels import PanelRecord
from femech.workers.jobs import Arrays
from femech.workers.runner import Runner


def assess_panels(model: Model, runner: Runner) -> tuple[PanelRecord, ...]:
    if not model.panel:
        raise InputError("the model has no [[panel]]")
    jobs = [panel_job(model, panel) for panel in model.panel]
    return tuple(panel_record(model, *run) for run in zip(model.panel, jobs, runner.run(jobs), strict=True))


def panel_job(model: Model, panel: Panel) -> Pushover:
    wall = Wall(
        name=panel.name,
        start=(0, 0),
        end=(panel.length, 0),
        bottom=0,
        top=panel.height,
        thickness=panel.thickness,
        masonry=panel.masonry,
    )
    alone = Model(
        format=1,
        edition=model.edition,
        checks=model.checks,
        strengthening=on_test_panel(model, panel.name),
        analysis=model.analysis,
        masonry=model.masonry,
        wall=(wall,),
    )
    building = build(alone)
    (section,) = member_sections(building)
    if panel.vertical_stress_MPa >= (crushing := 0.85 * section.compressive_strength_MPa):
        raise InputError(
            f'[[panel]] "{panel.name}": vertical_stress_MPa = {panel.vertical_stress_MPa:g} crushes it; '
            f"0.85 fd is {crushing:.3g} MPa"
        )
    mesh = make_mesh(building)
    job = panel_pushover(
        panel.name,
        building,
        mesh,
        KPA * panel.vertical_stress_MPa * panel.length * panel.thickness,
        panel.shear_span or panel.height,
        target=model.analysis.target_drift_percent / 100 * panel.height,
        strength_loss=model.capacity.strength_loss_percent / 100,
    )
    return with_masonry_law(replace(job, refinement=model.analysis.step_refinement), building, mesh)


def panel_record(model: Model, panel: Panel, job: Pushover, arrays: Arrays) -> PanelRecord:
    section, N, h0 = (
        job.structure.members[0].section,
        job.structure.weight_kN,
        panel.shear_span or panel.height,
    )
    assert isinstance(section, PierSection)
    displacement, shear = arrays["displacement"], arrays["shear"]
    code, state = section.lateral_capacity(N, h0), State(arrays["states"][-1, 0])
    shear_mode, cracked = section.shear_capacity(N, h0).mode, model.analysis.cracked_stiffness
    if isinstance(job, DamagePushover):
        shear_mode, cracked = "diagonal", 1.0
    in_shear = state in (State.SHEAR, State.FAILED_SHEAR)
    H, area = panel.height, panel.length * panel.thickness
    bending = H**2 * (h0 / 2 - H / 6) / (section.E_MPa * area * panel.length**2 / 12)
    flexibility = (bending + SHEAR_FACTOR * H / (section.G_MPa * area)) / KPA / cracked
    return PanelRecord(
        name=panel.name,
        peak_shear_kN=shear.max(),
        code_shear_kN=code.value,
        failure_mode=shear_mode if in_shear else "flexure" if state else "elastic",
        code_failure_mode=code.mode,
        stiffness_kN_m=shear[1] / displacement[1] if len(shear) > 1 else 0.0,
        timoshenko_stiffness_kN_m=1 / flexibility,
        ultimate_drift_percent=100 * displacement[-1] / H,
        stop_reason=cast(StopReason, str(arrays["stop_reason"])),
        curve=Curve(displacement_mm=(1000 * displacement).tolist(), base_shear_kN=shear.tolist()),
        cracks=crack_pattern(job, arrays),
        notices=damage_notices(job, arrays),
    )
