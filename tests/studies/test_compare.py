import csv
import json

import pytest

import femech
from femech.results.capacity import Curve
from femech.studies.curves import features
from femech.studies.targets import gather


def read(tmp_path, text, run=None, encoding="utf-8"):
    path = tmp_path / "values.csv"
    path.write_text(text, encoding=encoding)
    targets = gather(None, path, run, [])
    return {str(key): value for key, value in targets.values.items()}, targets.warnings


def test_a_3dmacro_table_is_read_as_it_is_pasted(tmp_path):
    """Figures of Table 18 of B. Pantò's report on the Ragusa fire station."""
    values, warnings = read(
        tmp_path,
        "Sistema bilineare\nAnalisi\tK*\tT*\tF*y\tδy*\tμ*\n\tkN/m\ts\tkN\tcm\t\n"
        "Pushover+X Massa + e\t197527,20\t0,50\t3051,89\t1,55\t3,34\n"
        "Pushover-Y Mass and heighth - e\t113224,00\t0,66\t1807,25\t-\t5,85\n",
        encoding="utf-16",
    )
    assert values == pytest.approx(
        {
            "+X-uniform+e.k_star_kN_m": 197527.2,
            "+X-uniform+e.T_star_s": 0.5,
            "+X-uniform+e.Fy_star_kN": 3051.89,
            "+X-uniform+e.dy_star_mm": 15.5,
            "-Y-linear-e.k_star_kN_m": 113224,
            "-Y-linear-e.T_star_s": 0.66,
            "-Y-linear-e.Fy_star_kN": 1807.25,
        }
    )
    assert "not compared: μ*" in warnings[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Modo;Periodo [s];Massa X [%]\n1;0,25;80,5\n2;0,2;1\n",
            {
                "mode 1.period_s": 0.25,
                "mode 1.mass_x_percent": 80.5,
                "mode 2.period_s": 0.2,
                "mode 2.mass_x_percent": 1,
            },
        ),
        (
            "k* [N/cm],15000\nm*,12.66,kNs²/cm\nT2 (s),0.1\n",
            {"+X-modal.k_star_kN_m": 1500, "+X-modal.m_star_t": 1266, "mode 2.period_s": 0.1},
        ),
        (
            "Analisi;Stato limite;d SL [cm];PGA C [m/s²]\n-x-linear;SLD;2,11;0,981\n;slv;4,5;1,962\n",
            {
                "-X-linear.SLD.capacity_mm": 21.1,
                "-X-linear.SLD.pga_capacity_g": 0.1,
                "-X-linear.SLV.capacity_mm": 45,
                "-X-linear.SLV.pga_capacity_g": 0.2,
            },
        ),
        (
            "ζE (SLV);0,62\n-Y-uniform.SLD.zeta_E;1,1\n",
            {"+X-modal.SLV.zeta_E": 0.62, "-Y-uniform.SLD.zeta_E": 1.1},
        ),
    ],
)
def test_layouts_and_units(tmp_path, text, expected):
    assert read(tmp_path, text, run="+X-modal")[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("run;k*\n+X-uniform;100\n", "k_star_kN_m needs its unit"),
        ("run;k* [kN]\n+X-uniform;100\n", "k_star_kN_m needs its unit"),
        ("run;T*\n+X-uniform;n.d.\n", 'line 2: T_star_s: "n.d." is not a number'),
        ("run,T*\n+X-uniform,0,25\n", "line 2: 3 values under the 2 headings"),
        ("T*,0,25\n", "line 1: a quantity's row holds one value"),
        ("T* [s];0,25\n", "belongs to a run"),
        ("zeta_E;0,25\n", "needs its limit state"),
        ("T [s]\n0.25\n0.2\n", "both 0.25 and 0.2"),
        ("a;b\n1;2\n", "no values under a known heading"),
    ],
)
def test_an_unclear_table_is_refused(tmp_path, text, message):
    with pytest.raises(femech.InputError, match=message):
        read(tmp_path, text)


def test_features_of_a_trilinear_curve():
    found = features(Curve(displacement_mm=(0, 2, 10, 14), base_shear_kN=(0, 100, 100, 60)))
    area = (2 * 100 / 2 + 8 * 100 + 2 * 90) / 1000
    assert list(found.values()) == pytest.approx([100, 50_000, 12, area])


def test_the_command_gives_differences_and_an_overlay(pushed, cli, tmp_path):
    run = pushed.pushover[0]
    pushed.save(tmp_path)
    points = zip(run.curve.displacement_mm, run.curve.base_shear_kN, strict=True)
    rows = "".join(f"{-d / 10:.6f};{-125 * V:.2f}\n" for d, V in points).replace(".", ",")
    (tmp_path / "other.csv").write_text("Spostamento [cm];Taglio [daN]\n" + rows)
    (tmp_path / "values.csv").write_text(f"T* [s],{run.T_star_s / 2}\n")
    files = ["--curve", tmp_path / "other.csv", "--values", tmp_path / "values.csv"]
    done = cli("compare", tmp_path, *files, "-o", tmp_path / "out", "--json")
    assert done.returncode == 0, done.stderr
    percents = [row["difference_percent"] for row in json.loads(done.stdout)["differences"]]
    assert percents == pytest.approx([-20, -20, 0, -20, 100], abs=0.05)
    table = list(csv.DictReader((tmp_path / "out/differences.csv").read_text("utf-8-sig").splitlines()))
    assert table[-1]["name"] == "'+X-uniform.T_star_s"
    assert (tmp_path / "out/overlay.png").read_bytes().startswith(b"\x89PNG")


def test_a_model_is_analysed_only_as_far_as_the_targets_need(hut):
    """The walls weigh 14 × 3 × 0.3 × 18 kN and the roof 12 × 15 kN."""
    progress = []
    result = femech.compare(
        hut, values={"weight_kN": 406.8, "period_s": 1}, progress=lambda *a: progress.append(a)
    )
    assert result.differences[0].difference == pytest.approx(0, abs=1e-6)
    assert result.differences[1].name == "mode 1.period_s" and not progress


def test_what_the_results_lack_is_refused(pushed, hut):
    with pytest.raises(femech.InputError, match=r'no "-X-uniform.gamma"; the nearest is "\+X-uniform.gamma"'):
        femech.compare(pushed, values={"-X-uniform.gamma": 1})
    with pytest.raises(femech.InputError, match=r'no "SLV\.zeta_E"'):  # one run is not the building
        femech.compare(pushed, values={"SLV.zeta_E": 1})
    with pytest.raises(femech.InputError, match='no run or panel "sideways"'):
        femech.compare(hut, curves={"sideways": ([0, 1, 2], [0, 5, 6])})
