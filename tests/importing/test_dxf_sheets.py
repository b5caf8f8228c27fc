"""Units, layers, storeys and files."""

import tomllib
from dataclasses import replace

import pytest

from femech.drawings.dxf import file
from femech.drawings.dxf.storeys import rank
from femech.drawings.importing import import_drawings
from femech.errors import InputError
from tests.importing.plans import Drawing, Wall, house, placed


@pytest.fixture
def read(tmp_path):
    def run(*drawings, **options):
        paths = [drawing.save(tmp_path / f"plan{i}.dxf") for i, drawing in enumerate(drawings)]
        return import_drawings(paths, "house", **options)

    return run


def walls_of(result, bottom=None):
    walls = tomllib.loads(result.text)["wall"]
    return [(w["start"], w["end"], w["thickness"]) for w in walls if bottom in (None, w["bottom"])]


def said(result):
    return "\n".join(notice.text for notice in result.notices)


def as_written(walls):
    rows = [([*wall.start], [*wall.end], wall.thickness) for wall in walls]
    return sorted(rows, key=lambda row: (row[0][0] == row[1][0], row[0]))


@pytest.mark.parametrize("header", ["m", "cm", "mm", "in", "none"])
@pytest.mark.parametrize("units", ["m", "cm", "mm", "in"])
@pytest.mark.parametrize("style", ["double", "centre"])
def test_the_sizes_decide_the_units(read, units, header, style):
    result = read(Drawing(units, header).walls(house(), style))
    assert walls_of(result)[0][:2] == ([0, 0], [10, 0])
    assert ("--units overrules" in said(result)) == (header != units)


def test_given_units_are_obeyed_and_doubted(read):
    result = read(Drawing("cm").walls(house()), units="in")
    assert walls_of(result)[0][1] == [25.4, 0]
    assert "--units in is right, though" in said(result)


def test_layers_are_guessed_or_given(read):
    drawing = Drawing().walls(house(), layer="xref$0$A-WALL").walls(house(thickness=0.9), layer="S-STEM-WALL")
    assert walls_of(read(drawing))[0][2] == 0.5
    assert 'layer "S-STEM-WALL": not read for walls' in said(read(drawing))
    assert walls_of(read(drawing, layers=["s-stem*"]))[0][2] == 0.9
    with pytest.raises(InputError, match=r'no layer matches --layers MURO; .*"S-STEM-WALL" \(\d+\)'):
        read(drawing, layers=["A-WALL", "MURO"])


def test_a_frozen_layer_is_skipped(read):
    drawing = Drawing().walls(house()).walls(placed(house(), shift=(3, 1)), layer="MURI vecchi")
    drawing.doc.layers.add("MURI vecchi").freeze()
    assert walls_of(read(drawing)) == as_written(house())


def test_storeys_on_layers_over_one_another_are_refused(read):
    drawing = Drawing().walls(house(), layer="MURI_PT")
    with pytest.raises(InputError, match="two storeys drawn over one another"):
        read(drawing.walls(upper(), layer="MURI_P1"))
    apart = Drawing().walls(house(), layer="MURI_PT").walls(placed(upper(), shift=(13, 0)), layer="MURI_P1")
    assert len(read(apart).survey.storeys) == 2


def test_nameless_layers_are_not_guessed_among(read):
    drawing = Drawing().walls(house(), layer="A")
    for layer in "BC":
        drawing.line((0, 0), (1, 1), layer)
    with pytest.raises(InputError, match="say with --layers where the walls are"):
        read(drawing)


def upper(flush=False):
    """Walls of 0.35 m on those of 0.5 m, with one inner wall fewer."""
    inset = -0.075 if flush else 0
    west, east, south, north = inset, 10 - inset, inset, 7 - inset
    return [
        Wall((west, south), (east, south), 0.35, ((2, 1.2, "window"),)),
        Wall((west, north), (east, north), 0.35),
        Wall((west, south), (west, north), 0.35),
        Wall((east, south), (east, north), 0.35),
        Wall((4, south), (4, north), 0.3),
    ]


@pytest.mark.parametrize("flush", [False, True])
@pytest.mark.parametrize("shift", [(14.37, 0.61), (0.4, 12)])
def test_plans_side_by_side_are_laid_over_one_another(read, flush, shift):
    drawing = Drawing().walls(house()).walls(placed(upper(flush), shift=shift))
    result = read(drawing, levels=[0, 3.2, 6.1])
    assert walls_of(result, bottom=0) == as_written(house())
    assert walls_of(result, bottom=3.2) == as_written(upper(flush))
    assert [floor["z"] for floor in tomllib.loads(result.text)["floor"]] == [3.2, 6.1]


@pytest.mark.parametrize("shift", [(0, 0), (103.2, -40)])
def test_plans_in_separate_files_and_units(read, shift):
    result = read(Drawing().walls(house()), Drawing("mm").walls(placed(upper(), shift=shift), "hatch"))
    assert walls_of(result, bottom=3) == as_written(upper())
    assert "every storey: it is 3 m high" in said(result)


def test_a_smaller_storey_finds_its_place(read):
    tower = [replace(wall, openings=()) for wall in house()[2:5:2]]
    tower += [Wall((0, y), (4, y), 0.5) for y in (0, 7)]
    result = read(Drawing().walls(house()).walls(placed(tower, shift=(15, 2))), levels=[0, 3, 6])
    assert walls_of(result, bottom=3) == as_written(tower)


def test_a_detached_wall_is_no_storey(read):
    yard = [Wall((13, 0), (13, 7), 0.5), Wall((13, 0), (19, 0), 0.5)]
    result = read(Drawing().walls([*house(), *yard]))
    assert (len(result.survey.storeys), len(result.survey.walls)) == (1, 8)


def test_titles_order_the_plans(read):
    drawing = Drawing().walls(upper()).walls(placed(house(), shift=(14, 0)))
    drawing.text("PIANTA PIANO PRIMO 1:100", (2, -2))
    drawing.text("Piano terra", (16, -2))
    result = read(drawing)
    assert [storey.name for storey in result.survey.storeys] == ["Piano terra", "PIANTA PIANO PRIMO 1:100"]
    assert [len(walls_of(result, bottom)) for bottom in (0, 3)] == [6, 5]


def test_files_out_of_order_are_refused(read):
    first, ground = Drawing().walls(upper()), Drawing().walls(house())
    first.text("First floor", (2, -2))
    ground.text("Ground floor", (2, -2))
    with pytest.raises(InputError, match="from the lowest upwards"):
        read(first, ground)


@pytest.mark.parametrize(
    ("title", "number"),
    [
        ("Piano seminterrato", -1),
        ("P.T.", 0),
        ("2° piano", 2),
        ("Level 3", 3),
        ("piano cottura", None),
        ("terra", None),
    ],
)
def test_titles(title, number):
    assert rank(title) == number


def test_one_plan_serves_for_every_storey(read):
    result = read(Drawing().walls(house()), levels=[0, 3, 6, 9])
    assert walls_of(result, bottom=6) == as_written(house())
    assert "all 3 storeys: they have the one plan" in said(result)


def test_a_basement_is_not_silently_left_in_the_open(read):
    assert "give a basement its ground_level" in said(read(Drawing().walls(house()), levels=[-3, 0, 3]))


def test_levels_must_match_the_plans(read):
    with pytest.raises(InputError, match="2 plans were found, so --levels needs 3 levels, not 2"):
        read(Drawing().walls(house()), Drawing().walls(upper()), levels=[0, 3])


def test_walls_between_columns_are_infills_and_their_beams_are_asked_for(read):
    corners = [(0, 0), (5, 0), (5, 4), (0, 4)]
    drawing = Drawing().walls(
        [Wall(a, b, 0.3) for a, b in zip(corners, corners[1:] + corners[:1], strict=True)]
    )
    for x, y in corners:
        drawing.polyline(
            [(x - 0.2, y - 0.15), (x + 0.2, y - 0.15), (x + 0.2, y + 0.15), (x - 0.2, y + 0.15)],
            "PILASTRI",
            close=True,
        )
    result = read(drawing)
    data = tomllib.loads(result.text)
    assert {wall["role"] for wall in data["wall"]} == {"infill"}
    assert {tuple(column["at"]) for column in data["column"]} == set(corners)
    assert list(data["section"]) == ["column_400x300"]
    assert "add each [[beam]]" in said(result)


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R2000", "bin"), ("R2018", "asc")])
def test_old_new_and_binary_files(tmp_path, version, form):
    path = Drawing(version=version).walls(house()).save(tmp_path / "plan.DXF", fmt=form)
    assert walls_of(import_drawings([path], "house")) == as_written(house())


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda raw: b"", "not a DXF file"),
        (lambda raw: b"AC1032\0\0", "this is a DWG file"),
        (lambda raw: raw[: len(raw) // 2], "cut short"),
        (lambda raw: raw.replace(b"ENTITIES\n", b"ENTITIES\nnonsense\n"), "damaged"),
    ],
)
def test_spoilt_files_are_refused(tmp_path, spoil, words):
    path = Drawing().walls(house()).save(tmp_path / "plan.dxf")
    path.write_bytes(spoil(path.read_bytes().replace(b"\r\n", b"\n")))
    with pytest.raises(InputError, match=f"plan.dxf: .*{words}"):
        import_drawings([path], "house")


def test_an_empty_drawing_is_refused(read):
    with pytest.raises(InputError, match="its model space is empty"):
        read(Drawing())


def test_a_file_over_the_limit_is_refused(tmp_path):
    with (tmp_path / "plan.dxf").open("wb") as large:
        large.truncate(file.LARGEST_FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 50 MB"):
        import_drawings([tmp_path / "plan.dxf"], "house")


def test_a_block_that_holds_itself_is_refused(read):
    drawing = Drawing().walls(house())
    drawing.doc.blocks.new("loop").add_blockref("loop", (0, 0))
    drawing.space.add_blockref("loop", (0, 0))
    with pytest.raises(InputError, match='block "loop" holds itself'):
        read(drawing)


def test_a_vast_array_of_blocks_is_refused_before_it_is_unfolded(read):
    drawing = Drawing().walls(house())
    drawing.doc.blocks.new("tile").add_line((0, 0), (1, 0))
    drawing.space.add_blockref("tile", (0, 0)).grid(size=(30_000, 30_000), spacing=(1, 1))
    with pytest.raises(InputError, match="more than the limit of 200000 entities"):
        read(drawing)


def test_what_cannot_be_read_is_listed(read):
    drawing = Drawing().walls(house())
    drawing.space.add_line((0, 0), (float("nan"), 1), dxfattribs={"layer": "MURI"})
    drawing.doc.add_xref_def("annex.dwg", "annex")
    drawing.space.add_blockref("annex", (0, 0))
    result = read(drawing)
    assert walls_of(result) == as_written(house())
    assert 'LINE (x1), reference to "annex" (x1): it cannot be read' in said(result)
