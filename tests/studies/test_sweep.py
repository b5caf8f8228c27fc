import csv
import json
import math
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import femech
from femech.studies.cluster import scheduler_executor
from femech.studies.fragility import fragility_curves
from femech.studies.sampling import draw

# The last is no masonry.
STRENGTHS = "masonry.brick.tau0_MPa", [0.03, 0.04, 0.05, 30]


def test_a_grid_has_every_combination():
    assert draw({"a": "1:2:3", "b": "A, true"}, None, 0) == [
        {"a": a, "b": b} for a in (1, 1.5, 2) for b in ("A", True)
    ]


def test_a_hypercube_has_one_sample_in_each_stratum_and_follows_its_seed():
    spreads = {
        "u": "10:20",
        "n": "normal(5, 2)",
        "l": "lognormal(3, 0.4)",
        "s": stats.expon(),
        "c": ["A", "B"],
    }
    points = draw(spreads, 20, 7)
    u, n, ln, s, c = ([point[key] for point in points] for key in spreads)
    shares = [
        (np.array(u) - 10) / 10,
        stats.norm.cdf(n, 5, 2),
        stats.norm.cdf(np.log(ln), math.log(3), 0.4),
        1 - np.exp(-np.array(s)),
    ]
    assert (np.sort(20 * np.array(shares)).astype(int) == np.arange(20)).all()
    assert c.count("A") == 10
    assert points == draw(spreads, 20, 7) != draw(spreads, 20, 8)


@pytest.mark.parametrize(
    "spread", ["1:2", "2:1:3", "1:2:2.5", "normal(1,-1)", "gauss(1,2)", "1,,2", "nan", [], 3]
)
def test_an_unclear_spread_is_refused(spread):
    with pytest.raises(femech.InputError, match=r"^a: "):
        draw({"a": spread}, None, 0)


def test_fragility_of_known_capacities():
    capacities = [0.2 * math.e**0.3, 0.0, 0.2, None, 0.2 / math.e**0.3]
    (curve,) = fragility_curves([{"SLV.pga_capacity_g": value} for value in capacities])
    assert (curve.median_g, curve.beta) == pytest.approx((0.2, 0.3))
    assert (curve.probability, curve.left_out) == ((0.25, 0.5, 0.75, 1), 1)


@pytest.fixture(scope="module")
def local(hut, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    return folder, femech.sweep(hut, dict([STRENGTHS]), runs="+X-uniform", output=folder)


def test_the_table_has_every_sample_and_a_second_sweep_repeats_none(local, hut, pushed):
    folder, result = local
    table = list(csv.DictReader((folder / "sweep.csv").open(newline="")))
    assert [row["status"] for row in table] == ["ok", "ok", "ok", "failed"]
    assert "plausible range" in table[3]["cause"] and "1 of 4 samples failed" in result.warnings[0]
    assert float(table[1]["SLV.zeta_E"]) == pytest.approx(pushed.pushover[0].limit_states["SLV"].zeta_E)
    peaks = femech.arrays(result)["+X-uniform.peak_shear_kN"]
    assert peaks[0] < peaks[1] < peaks[2] and np.isnan(peaks[3])
    assert [(len(curve.pga_capacity_g), curve.left_out) for curve in result.fragility] == [(3, 1)] * 4
    assert (folder / "fragility.png").exists()
    progress = []
    again = femech.sweep(
        hut, dict([STRENGTHS]), runs="+X-uniform", output=folder, progress=lambda *a: progress.append(a)
    )
    assert again == result and progress == [("", 3, 3)]


def test_a_sample_that_fails_in_its_analysis_keeps_its_cause(panel, cli, tmp_path):
    femech.save(panel, tmp_path / "m.toml")
    done = cli(
        "sweep", tmp_path / "m.toml", "--vary", "panel.*.vertical_stress_MPa=9", "-o", tmp_path, "--json"
    )
    (row,) = json.loads(done.stdout)["rows"]
    assert done.returncode == 3 and row["status"] == "failed" and "crushes it" in row["cause"]


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with (
        pytest.raises(femech.DependencyError, match=re.escape("femech[cluster]")),
        scheduler_executor("tcp://127.0.0.1:1"),
    ):
        pass


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_cluster_that_loses_a_worker_gives_the_local_results(local, hut, models, tmp_path):
    from distributed import LocalCluster

    def busy(worker):
        return any(path.read_text() for path in Path(f"/proc/{worker.pid}/task").glob("*/children"))

    femech.save(hut, tmp_path / "hut.toml")
    closed = {
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    }
    started, here = [], {"cwd": models.parent, "env": os.environ | {"TMPDIR": str(tmp_path)}, "text": True}
    with LocalCluster(n_workers=0, host="127.0.0.1", protocol="tcp://", **closed) as cluster:
        try:
            serve = [
                sys.executable,
                "-m",
                "distributed.cli.dask_worker",
                cluster.scheduler_address,
                "--nthreads=1",
            ]
            serve += ["--no-nanny", "--no-dashboard", "--host=127.0.0.1", "--dashboard-address=127.0.0.1:0"]
            started += [subprocess.Popen(serve, stderr=subprocess.DEVNULL, **here) for _ in range(2)]
            cluster.wait_for_workers(2, timeout=120)
            command = [sys.executable, "-m", "femech", "sweep", tmp_path / "hut.toml", "-o", tmp_path / "out"]
            command += ["--vary", f"{STRENGTHS[0]}={','.join(map(str, STRENGTHS[1]))}", "--run", "+X-uniform"]
            started.append(
                sweep := subprocess.Popen(
                    [*command, "--scheduler", cluster.scheduler_address], stderr=subprocess.PIPE, **here
                )
            )
            while not busy(started[0]):
                assert sweep.poll() is None, sweep.stderr.read()
                time.sleep(0.05)
            started[0].kill()
            log = sweep.communicate(timeout=300)[1]
        finally:
            for process in started:
                process.kill()
                process.wait()
    assert sweep.returncode == 3, log  # for the one invalid sample
    assert (tmp_path / "out/sweep.csv").read_text() == (local[0] / "sweep.csv").read_text()
