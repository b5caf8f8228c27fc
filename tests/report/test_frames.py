"""The report of a building with frames."""

import csv

import pytest

import femech
from femech.report.frame_lines import elevation_planes
from femech.report.language import catalogue
from femech.report.preview import preview
from femech.report.writing import write_report
from tests.frame_models import CORNERS, infill, table

BAND = {"x": 0, "z": 1.9, "width": 5, "height": 0.8}


def test_a_line_of_frames_is_drawn_with_its_infill(tmp_path):
    result = preview(table(wall=[infill(CORNERS["A"], CORNERS["B"])]), tmp_path)
    planes = {plane.walls[0].name: plane for plane in elevation_planes(result.geometry)}
    assert list(planes) == ["y = 0", "y = 4", "x = 0", "x = 5"]
    shapes = {member.name: (*member.s, *member.z) for member in planes["y = 0"].members}
    assert shapes == {
        "B at 3.0 B1": pytest.approx((0, 5, 2.7, 3.3)),
        "A C1": pytest.approx((-0.15, 0.15, 0, 3)),
        "B C1": pytest.approx((4.85, 5.15, 0, 3)),
        "infill P1.1": pytest.approx((0.15, 4.85, 0, 2.7)),
    }


@pytest.mark.parametrize(
    ("walls", "lang"), [([], "en"), ([infill(CORNERS["A"], CORNERS["B"], openings=[BAND])], "it")]
)
def test_the_report_has_the_frames_results(walls, lang, tmp_path):
    result = femech.assess(table(wall=walls))
    write_report(result, tmp_path, lang=lang)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert ("Pilastri tozzi" if walls else "First events") in page and "2Ø14" in page
    names = {event.name for event in result.frames.first_events} | {
        c.name for m in result.members for c in m.checks
    }
    assert not names - catalogue()["terms"].keys()
    with (tmp_path / "csv" / "first_events.csv").open(encoding="utf-8-sig") as file:
        written = [float(row["zeta_E_SLV"]) for row in csv.DictReader(file)]
    assert written == [event.zeta_E["SLV"] for event in result.frames.first_events]
