"""Whole files: the same building however it is stored, and the files that are refused."""

import json
import math
import re
import sys
import zipfile

import pytest
from pytest import approx

from femech.drawings.ifc import entities, file, loading, read_ifc
from femech.drawings.ifc.loading import load
from femech.drawings.importing import as_model
from femech.errors import DependencyError, InputError
from tests.importing.filling import filled
from tests.importing.ifc.authoring import Ifc, house, said


def measures(survey):
    """What depends on neither the building's place nor its direction."""
    base = min(wall.bottom for wall in survey.walls)
    return {
        wall.source: approx(
            (
                wall.length,
                wall.thickness,
                wall.bottom - base,
                wall.top - base,
                wall.gable.z - base if wall.gable else 0,
                sum(o.width * o.height for o in wall.openings),
            ),
            abs=2e-3,
        )
        for wall in survey.walls
    }


@pytest.mark.parametrize(
    "stored",
    [
        {},
        {"schema": "IFC2X3", "scale": 1000, "prefix": "MILLI"},
        {"schema": "IFC4X3", "scale": 100, "prefix": "CENTI"},
        {"origin": (512345.678, 4987654.321, 312.5), "turn_deg": 37},
        {"origin": (-40, -25, 0), "turn_deg": 135},
    ],
)
def test_the_house_is_the_same_however_it_is_stored(tmp_path, stored):
    survey = as_model(house(**stored).read(tmp_path), [], "house").survey
    assert measures(survey) == {
        "ground south": (5.7, 0.3, 0, 3, 0, 2.1),
        "ground east": (4.7, 0.3, 0, 3, 0, 1.2 * 1.4),
        "ground north": (5.7, 0.3, 0, 3, 0, 0),
        "ground west": (4.7, 0.3, 0, 3, 0, 0),
        "spine": (5.7, 0.24, 0, 3, 0, 0),
        **{f"{name} gable": (5.7, 0.3, 3, 4.075, 5.5, 0) for name in ("front", "back")},
        **{f"{name} knee": (4.7, 0.3, 3, 4.075, 0, 0) for name in ("west", "east")},
    }
    assert [storey.name for storey in survey.storeys] == ["ground", "attic"]
    assert all(storey.lines for storey in survey.storeys)
    assert len(survey.slabs) == 2
    (south,) = (wall for wall in survey.walls if wall.source == "ground south")
    corner = math.dist(south.start, stored.get("origin", (0, 0))[:2]) < 1
    assert south.openings[0].x == approx(0.85 if corner else 5.7 - 1.85, abs=2e-3)


def test_a_false_unit_is_refused_until_the_right_one_is_given(tmp_path):
    ifc = Ifc(scale=1000)
    ifc.wall("wall", (0, 1), (5, 1), [("Brick", 0.3), ("Plaster", 0.02)])
    with pytest.raises(InputError, match=r"3000 m high.*--units"):
        ifc.read(tmp_path)
    (wall,) = ifc.read(tmp_path, metres_per_unit=0.001).walls
    assert (*wall.start, wall.length, wall.thickness, wall.top) == approx((0, 1.15, 5, 0.3, 3))


def test_layers_choose_the_walls(tmp_path):
    ifc = Ifc()
    for name, walls in (("0_Walls", ifc.room()), ("Garden", [ifc.wall("fence", (0, 9), (5, 9))])):
        bodies = [wall.Representation.Representations[0] for wall in walls]
        ifc.file.createIfcPresentationLayerAssignment(name, None, bodies)
    survey = ifc.read(tmp_path, layers=["*walls"])
    assert len(survey.walls) == 4
    assert "other layers" in said(survey, "skipped", "fence")
    with pytest.raises(InputError, match=r'no wall is on a layer "muri".*"0_Walls", "Garden"'):
        ifc.read(tmp_path, layers=["muri"])


def test_all_that_is_not_read_is_listed(tmp_path):
    ifc = Ifc()
    ifc.room()
    ifc.product("IfcWall", "ghost", [])
    for kind in ("IfcStair", "IfcBuildingElementProxy", "IfcMember", "IfcMember"):
        ifc.product(kind, "thing", [])
    skipped = {remark.subject for remark in ifc.read(tmp_path).remarks if remark.kind == "skipped"}
    assert skipped == {"ghost", "1 IfcStair", "1 IfcBuildingElementProxy", "2 IfcMember"}


def test_names_single_out_their_objects_on_one_line(tmp_path):
    ifc = Ifc()
    walls = [ifc.wall(name, (0, y), (5, y)) for y, name in enumerate(["Muro", "Muro", "Unità\n[[wall]]"])]
    expected = {f"Muro {walls[0].GlobalId}", f"Muro {walls[1].GlobalId}", "Unità [[wall]]"}
    assert {wall.source for wall in ifc.read(tmp_path).walls} == expected


def test_a_file_with_no_structure_says_what_it_skipped(tmp_path):
    ifc = Ifc()
    ifc.room(layers=[("Timber", 0.2)])
    with pytest.raises(InputError, match=r"(?s)no masonry wall or concrete column.*no masonry in Timber"):
        ifc.read(tmp_path)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "", "empty"),
        (lambda text: "format = 1", "not an IFC file"),
        (lambda text: "<?xml version='1.0'?><ifcXML/>", "ifcXML"),
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("'IFC4'", "'IFC9'"), "IFC2X3, IFC4 or IFC4X3"),
        (lambda text: "ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", "IFC2X3, IFC4 or IFC4X3"),
        (lambda text: "\n".join(x for x in text.splitlines() if "=IFCOPENINGELEMENT" not in x), "damaged"),
        (lambda text: "\n".join(x for x in text.splitlines() if "=IFCMATERIALLAYER(" not in x), "damaged"),
    ],
)
def test_bad_files_are_refused_with_the_cause(tmp_path, spoil, message):
    path = house().save(tmp_path)
    path.write_text(spoil(path.read_text()))
    with pytest.raises(InputError, match=rf"model\.ifc: .*{message}"):
        load(path)


def test_limits_of_size_hold_for_zipped_files_too(tmp_path, monkeypatch):
    path, zipped = house().save(tmp_path), tmp_path / "model.ifczip"
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(path, "model.ifc")
    assert read_ifc(zipped) == house().read(tmp_path)
    monkeypatch.setattr(entities, "MOST_ELEMENTS", 10)
    with pytest.raises(InputError, match="limit of 10;"):
        load(path)
    monkeypatch.setattr(file, "LARGEST_FILE_BYTES", path.stat().st_size - 1)
    with pytest.raises(InputError, match="larger than the limit"):
        load(path)
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        load(zipped)


def test_without_ifcopenshell_the_install_command_is_given(tmp_path, monkeypatch):
    path = house().save(tmp_path)
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(DependencyError, match=r'pip install "femech\[ifc\]"') as refusal:
        load(path)
    assert refusal.value.exit_status == 4


def test_refusals_and_crashes_come_back_from_the_reading_process(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"absent\.ifc: cannot be read"):
        read_ifc(tmp_path / "absent.ifc")
    monkeypatch.setattr(loading, "_COMMAND", (sys.executable, "-c", "import os; os._exit(139)"))
    with pytest.raises(InputError, match=r"model\.ifc: ifcopenshell stopped.*139"):
        read_ifc(house().save(tmp_path))


def test_from_the_file_to_the_weight_of_the_house(cli, tmp_path):
    model = tmp_path / "house.toml"
    imported = cli("import", house().save(tmp_path), "-o", model, "--masonry", "solid_brick")
    assert "CRITICAL" not in imported.stderr
    assert cli("modal", model).returncode == 2
    text = filled(model.read_text(encoding="utf-8"))
    across_the_ridge = re.sub(r"(roof = .*\n.*\nspan_direction_deg = )90", r"\g<1>0", text)
    model.write_text(across_the_ridge, encoding="utf-8")
    outer = 2 * (5.7 + 4.7) * 4.075 + 5.7 * (5.5 - 4.075) - 1 * 2.1 - 1.2 * 1.4
    walls = 18 * (0.3 * outer + 0.24 * 5.7 * 3)
    floors = (3 + 1 + 0.3 * 2) * (5.8 * 4.8 - 1 * 1.2) + ((3 + 1) * math.hypot(1, 0.5) + 0.3 * 2) * 6.8 * 5.8
    assert json.loads(cli("modal", model, "--json").stdout)["weight_kN"] == approx(walls + floors, rel=1e-3)
