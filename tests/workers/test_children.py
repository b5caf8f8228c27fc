"""Workers are reused, but no job sees what another left behind."""

import os
import sys
from dataclasses import dataclass

import numpy as np
import pytest

import femech
from femech.assessment.pushover.panels import panel_job
from femech.workers import children
from femech.workers.children import run_in_child
from tests.buildings import BRICK


@dataclass(frozen=True)
class AddsANode:
    ends_with: int = 0
    name: str = "one node"

    def run(self, ops):
        found = len(ops.getNodeTags())
        ops.model("basic", "-ndm", 1)
        ops.node(1, 0.0)
        if self.ends_with:
            print("no line end", end="", flush=True)
            os._exit(self.ends_with)
        return {"found": np.array(found), "worker": np.array(os.getppid())}


@pytest.fixture(autouse=True)
def no_idle_workers():
    children.dismiss_idle_workers()


def test_a_reused_worker_starts_each_job_with_an_empty_opensees():
    first, second = run_in_child(AddsANode()), run_in_child(AddsANode())
    assert (first["found"], second["found"]) == (0, 0)
    assert first["worker"] == second["worker"]


def test_a_series_of_pushovers_shares_its_gravity_state_and_nothing_else():
    def job(stress_MPa):
        pier = {"name": "p", "masonry": "m", "length": 2, "height": 2, "thickness": 0.4, "shear_span": 1}
        tables = {"format": 1, "masonry": {"m": BRICK}, "panel": [pier | {"vertical_stress_MPa": stress_MPa}]}
        model = femech.from_dict(tables)
        return panel_job(model, model.panel[0])

    first, *others, heavier = (run_in_child(job(stress))["shear"] for stress in (0.5, 0.5, 0.5, 0.5, 0.7))
    assert all(np.array_equal(first, other) for other in others)
    assert (first.max(), heavier.max()) == pytest.approx(
        [0.8 * 112.5 * (1 + kPa / 112.5) ** 0.5 for kPa in (500, 700)], rel=0.02
    )


def test_a_crash_fails_its_own_job_only():
    with pytest.raises(femech.AnalysisError, match=r"one node: .* ended with status 7\nno line end"):
        run_in_child(AddsANode(ends_with=7))
    assert run_in_child(AddsANode())["found"] == 0


def test_a_worker_that_died_or_has_another_environment_is_replaced(monkeypatch):
    first = run_in_child(AddsANode())["worker"]
    (idle,) = children._idle._workers
    idle.process.kill()
    idle.process.wait()
    second = run_in_child(AddsANode())["worker"]
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    assert len({int(first), int(second), int(run_in_child(AddsANode())["worker"])}) == 3


def test_an_idle_worker_leaves(monkeypatch):
    monkeypatch.setattr(children, "_IDLE_S", 0.0)
    run_in_child(AddsANode())
    for worker in list(children._idle._workers):
        worker.dismissal.join()
    assert not children._idle._workers


def test_where_forking_is_unsafe_each_job_has_a_worker_of_its_own(monkeypatch):
    command = (sys.executable, "-c", "from femech.fe.worker import main; main(forks=False)")
    monkeypatch.setattr(children, "COMMAND", command)
    for _ in range(2):
        result = run_in_child(AddsANode())
        assert (result["found"], result["worker"]) == (0, os.getpid())
    with pytest.raises(femech.AnalysisError, match="ended with status 7"):
        run_in_child(AddsANode(ends_with=7))
