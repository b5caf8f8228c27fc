"""The 3D view in a real browser. Sizes are measured on its pixels, and held against the model file's."""

import gzip
import math
from pathlib import Path

import numpy as np
import pytest

import femech
from femech.report.compose import document
from femech.report.html import render_html
from femech.report.language import Words
from femech.report.preview import preview
from femech.report.viewer.scene import viewer
from femech.results.modal import Modal, Mode
from tests.frame_models import CORNERS, infill, section, table
from tests.report.screen import Screen, cottage

ODD = '</script><img src=x onerror="alert(1)"> & {{ città }}'
STORED = Path(__file__).parents[1] / "formats/1"
PIXEL = 0.03  # m: two of the page's pixels in these views


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cottage")
    return preview(femech.Model.model_validate(cottage(south=ODD)), folder), folder / "preview.html"


@pytest.fixture
def screen_of(visit):
    pages = []

    def opened(file, **options):
        pages.append(visit(file, reduced_motion="reduce", **options))
        return Screen(pages[-1])

    yield opened
    for page in pages:
        assert page.complaints == []
        assert [url for url in page.addresses if not url.startswith("data:")] == [page.url]
        page.context.close()


@pytest.fixture
def screen(drawn, screen_of):
    return screen_of(drawn[1])


@pytest.fixture
def view_of(screen_of, tmp_path):
    """A page with the view alone, which spares the figures."""

    def opened(result, lang="en"):
        page = render_html(document(result, Words(lang), "", [viewer(result, Words(lang))]))
        (tmp_path / "view.html").write_text(page, encoding="utf-8")
        return screen_of(tmp_path / "view.html")

    return opened


def test_walls_have_their_thickness_and_their_openings(screen):
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    _, top, _, bottom = screen.bounds()
    assert (bottom - top) / screen.scale == pytest.approx(6, abs=PIXEL)
    assert screen.edges(1.6) == pytest.approx([-0.3, 1, 2.5, 6.3], abs=PIXEL)
    assert [len(screen.edges(z)) for z in (0.95, 1.05, 2.15, 2.25)] == [2, 4, 4, 2]
    assert screen.edges(4) == pytest.approx([-0.15, 6.15], abs=PIXEL)
    screen.page.uncheck("[name=floors]")
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    assert screen.edges(2) == pytest.approx([-0.3, 0.3, 5.7, 6.3], abs=PIXEL)
    screen.page.uncheck("[name=storey-1]")
    assert screen.edges(2) == pytest.approx([-0.15, 0.15, 5.85, 6.15], abs=PIXEL)


def test_a_wall_that_thins_on_one_side_stands_where_the_file_has_it(screen_of, tmp_path):
    model = cottage()
    for wall in model["wall"][1], model["wall"][3]:  # they run opposite ways, with the outside on the right
        wall["thickness_changes"] = [{"z": 3, "thickness": 0.3, "flush": "right"}]
    preview(femech.Model.model_validate(model), tmp_path)
    screen = screen_of(tmp_path / "preview.html")
    screen.page.uncheck("[name=floors]")
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    screen.page.uncheck("[name=storey-1]")
    assert screen.edges(2) == pytest.approx([-0.3, 0, 6, 6.3], abs=PIXEL)
    assert "wall east, t = 0.3 m, 0.15 m beside its shells" in screen.point(6.15, 2)[1]


@pytest.fixture
def covered(screen_of, tmp_path):
    """The cottage with other keys in its two floors."""

    def opened(first, roof, **tables):
        model = cottage() | tables
        plain = [
            {key: floor[key] for key in ("name", "z", "outline", "G1_kN_m2")} for floor in model["floor"]
        ]
        preview(femech.Model.model_validate(model | {"floor": [plain[0] | first, plain[1] | roof]}), tmp_path)
        return screen_of(tmp_path / "preview.html")

    return opened


def test_a_roof_has_its_pitch_and_a_floor_its_well(covered):
    slab = {"diaphragm": "rigid", "span_direction_deg": 90}
    well = [[2.1, 1.6], [2.4, 1.6], [2.4, 1.9], [2.1, 1.9]]  # smaller than the pieces of the floor
    landing = {"name": "landing", "z": 1.5, "outline": [[0, 0], [2.25, 0], [2.25, 4], [0, 4]], "G1_kN_m2": 3}
    screen = covered(
        first=slab | {"wells": [well]},
        roof=slab | {"roof": {"type": "trusses", "pitch_deg": 45}},
        stair=[landing | {"span_direction_deg": 90}],
    )
    screen.look("yz", left=-0.3, right=4.3, bottom=0)
    assert screen.edges(7) == pytest.approx([0.96, 1, 3, 3.04], abs=PIXEL)
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    assert screen.point(3, 1)[1].startswith("roof on trusses, 45°")
    screen.page.uncheck("[name=storey-2]")
    assert [screen.point(x, 1.75)[:1] for x in (2, 2.17, 2.33, 2.5)] == [
        ["first"],
        ["landing"],
        [],
        ["first"],
    ]


@pytest.mark.parametrize(("kind", "keys"), [("barrel", {"span_direction_deg": 0}), ("cross", {})])
def test_a_vault_has_its_rise(covered, kind, keys):
    vault = {"type": kind, "rise": 1.2, "thickness": 0.2, "cover": 0.3, "fill_kN_m3": 15}
    screen = covered(first=keys | {"vault": vault}, roof={"diaphragm": "rigid", "span": "two_way"})
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    # Through the window. The span is 5.4 m and the radius 3.6375 m, so 1.8 m from the crown at z = 2.5
    # the soffit is at 2.023. Seen along its walls, a cross vault leaves the same arch clear.
    assert screen.point(1.2, 1.95) == []
    assert screen.point(1.2, 2.1) == ["first", f"{kind} vault, t = 0.2 m, f = 1.2 m; z = 3 m; storey 1"]


def test_steel_and_timber_beams_have_their_outer_sizes(screen_of, tmp_path):
    steel = {"name": "girder", "start": [3.5, 0], "end": [3.5, 4], "profile": "HEA200", "steel": "S235"}
    timber = {"name": "joist", "start": [4.5, 0], "end": [4.5, 4], "width": 0.3, "depth": 0.4}
    beams = {
        "steel_beam": [steel | {"z": 3}],
        "timber_beam": [timber | {"z": 6, "fmk_MPa": 24, "fvk_MPa": 4}],
    }
    preview(femech.Model.model_validate(cottage() | beams), tmp_path)
    screen = screen_of(tmp_path / "preview.html")
    screen.page.uncheck("[name=floors]")
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    assert screen.edges(2)[2:6] == pytest.approx([3.4, 3.6, 4.35, 4.65], abs=PIXEL)
    assert screen.point(3.5, 2)[1] == "steel beam, 0.2 × 0.19 m; storey 1"
    assert screen.point(4.5, 2)[1] == "timber beam, 0.3 × 0.4 m; storey 2"


def test_niches_are_cut_into_the_face_that_the_file_names(screen_of, tmp_path):
    model = cottage()
    niche = {"x": 1, "z": 5, "width": 1, "height": 1, "depth": 0.2, "side": "left"}  # inside, up to the top
    model["wall"][1] |= {"niches": [niche], "flues": [{"x": 3, "width": 0.4, "depth": 0.1}]}
    model["wall"][3] |= {"niches": [niche | {"x": 2}]}
    preview(femech.Model.model_validate(model), tmp_path)
    screen = screen_of(tmp_path / "preview.html")
    screen.page.uncheck("[name=floors]")
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    # From above, the sill of a niche is a part of its own, and what is left of the wall lies outside it.
    found = {x: "niche 0.2 m deep" in screen.point(x, 1.5)[1] for x in (-0.1, 0.05, 5.95, 6.1)}
    assert found == {-0.1: True, 0.05: False, 5.95: False, 6.1: True}
    assert "flue 0.1 m deep" in screen.point(6, 3.2)[1]


def test_the_pointer_names_the_nearest_part_as_plain_text(screen):
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    assert screen.point(0.6, 1.6) == [f"{ODD} P1.1", f"pier; wall {ODD}, t = 0.6 m; storey 1"]
    assert screen.point(4, 1.6)[0] == f"{ODD} P1.2"
    assert screen.point(4, 5)[1].endswith("t = 0.3 m; storey 2")
    assert screen.point(1.7, 1.6) == []
    assert screen.page.locator("#viewer img").count() == 0
    screen.look("yz", left=-0.3, right=4.3, bottom=0)
    assert screen.point(2, 1.6)[0].startswith("east ")


def test_hidden_storeys_and_floors_show_what_lies_behind(screen):
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    assert screen.point(3, 2) == ["roof", "floor, diaphragm: rigid; z = 6 m; storey 2"]
    screen.page.uncheck("[name=storey-2]")
    assert screen.point(3, 2)[0] == "first"
    assert screen.point(6.1, 2)[1].endswith("wall east, t = 0.6 m; storey 1")
    screen.page.uncheck("[name=floors]")
    assert screen.point(3, 2) == []
    screen.page.uncheck("[name=storey-1]")
    assert not screen.inked().any()


def test_staggered_floors_make_one_storey(screen_of, tmp_path):
    model = cottage()
    model["wall"].append(model["wall"][1] | {"name": "middle", "start": [3, 0], "end": [3, 4]})
    first, roof = model["floor"]
    low = first | {"name": "low", "outline": [[0, 0], [3, 0], [3, 4], [0, 4]]}
    high = first | {"name": "high", "z": 3.6, "outline": [[3, 0], [6, 0], [6, 4], [3, 4]]}
    preview(femech.Model.model_validate(model | {"floor": [low, high, roof]}), tmp_path)
    screen = screen_of(tmp_path / "preview.html")
    assert screen.page.locator("#viewer [name^=storey]").count() == 2
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    screen.page.uncheck("[name=storey-2]")
    assert [screen.point(x, 2)[0] for x in (1.5, 4.5)] == ["low", "high"]
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    assert len(screen.edges(2.9)) == 2 and len(screen.edges(3.8)) == 0


def test_the_mesh_can_be_shown(screen):
    plain = screen.pixels()
    screen.page.check("[name=mesh]")
    darker = (plain - screen.pixels()).sum(axis=2)
    assert darker.min() == 0 and np.count_nonzero(darker) > 1000


def test_the_mouse_turns_pans_and_zooms(screen):
    first, (left, top, right, bottom) = screen.pixels(), screen.bounds()
    screen.drag(40, -15, button="right")
    assert screen.bounds() == pytest.approx([left + 40, top - 15, right + 40, bottom - 15], abs=1)
    screen.page.mouse.move(*screen.on_page(left + 40, top - 15))
    screen.page.mouse.wheel(0, 100)
    screen.page.wait_for_timeout(100)
    smaller = screen.bounds()
    assert smaller[:2] == pytest.approx([left + 40, top - 15], abs=1.5)  # what was under the pointer stays
    assert smaller[2] - smaller[0] < 0.9 * (right - left)
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    screen.drag(0.45 * screen.canvas.bounding_box()["height"], 0)  # a quarter of a turn
    assert screen.point(3, 1.6)[0].startswith("west ")
    screen.page.click("[name=corner]")
    assert np.array_equal(screen.pixels(), first)


def test_the_keys_do_the_same(screen):
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    for key in ["ArrowLeft"] * 9 + ["-"]:
        screen.canvas.press(key)
    left, _, right, _ = screen.bounds()
    assert (right - left) / screen.scale == pytest.approx(0.8 * 4.6, abs=PIXEL)
    assert screen.point(3, 3.5)[0].startswith("east ")


def test_fingers_turn_pan_zoom_and_name_on_a_phone(drawn, screen_of):
    screen = screen_of(drawn[1], has_touch=True, viewport={"width": 400, "height": 800})
    assert screen.page.evaluate("document.querySelector('#viewer').scrollWidth") <= 400
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    screen.page.touchscreen.tap(*screen.on_page(*screen.place(4, 1.6)))
    assert screen.tip()[0] == f"{ODD} P1.2"
    left, top, right, bottom = screen.bounds()
    screen.touch([(60, 100), (260, 100)], [(110, 100), (210, 100)])
    halved = (np.array([left, top, right, bottom]) + np.array([160, 100, 160, 100])) / 2
    assert screen.bounds() == pytest.approx(halved, abs=2)
    screen.touch([(60, 100), (260, 100)], [(60, 140), (260, 140)])
    assert screen.bounds() == pytest.approx(halved + np.array([0, 40, 0, 40]), abs=2)
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    screen.touch([(60, 100)], [(60 + 0.45 * screen.canvas.bounding_box()["height"], 100)])
    assert screen.point(3, 1.6)[0].startswith("west ")


def test_a_turned_building_in_survey_coordinates_looks_the_same(screen, screen_of, tmp_path):
    c, s = math.cos(math.radians(27)), math.sin(math.radians(27))
    model = cottage(place=lambda x, y: [512_345 + c * x - s * y, 4_987_654 + s * x + c * y])
    preview(femech.Model.model_validate(model), tmp_path)
    differs = abs(screen.pixels() - screen_of(tmp_path / "preview.html").pixels()).max(axis=2) > 8
    assert differs.mean() < 0.002


def test_columns_beams_and_infills_have_their_sections_and_italian_words(screen_of, tmp_path):
    sections = {"column": section(0.3, 0.6, 2, 14), "beam": section(0.25, 0.5, 3, 16)}
    model = table(turned=90, section=sections, wall=[infill(CORNERS["B"], CORNERS["C"], name="lato")])
    preview(model, tmp_path, lang="it")
    screen = screen_of(tmp_path / "preview.html")
    screen.look("xz", left=-0.3, right=5.3, bottom=0)
    assert screen.edges(1.5) == pytest.approx([-0.3, 0.3, 4.7, 5.3], abs=PIXEL)
    assert [len(screen.edges(z)) for z in (2.7, 2.8, 3.2, 3.3)] == [4, 2, 2, 0]
    assert screen.point(0, 1.5) == ["A C1", "pilastro, 0.3 × 0.6 m; piano 1"]
    assert screen.point(2.5, 2.85) == ["B at 3.0 B1", "trave, 0.25 × 0.5 m; piano 1"]
    screen.look("yz", left=-0.15, right=4.15, bottom=0)
    assert screen.point(2, 1.5) == ["lato P1.1", "tamponatura lato, t = 0.3 m; piano 1"]
    assert "Trascinare" in screen.page.inner_text("#viewer")


def with_modes(result, *shapes):
    modes = [Mode(period_s=0.2, gamma_x=1, gamma_y=0, psi_x=(), psi_y=(), displacements=s) for s in shapes]
    each = {"periods_s": 0.2, "mass_x_percent": 80, "mass_y_percent": 0}
    lists = {key: [value] * len(modes) for key, value in each.items()}
    modal = Modal(**lists, mass_t=1, levels=(), level_masses_t=(), modes=modes)
    return result.model_copy(update={"modal": modal})


def test_a_mode_moves_walls_and_floors_as_its_nodes_move(drawn, view_of):
    x, y, z = np.transpose(drawn[0].geometry.nodes)
    sway, twist = np.c_[z / 6, 0 * z], np.c_[2 - y, x - 3] / math.hypot(3, 2)
    screen = view_of(with_modes(drawn[0], sway.tolist(), (), twist.tolist()))
    shown = screen.page.locator("#viewer option").all_text_contents()
    assert shown == ["Model", "Mode 1, T = 0.200 s", "Mode 3, T = 0.200 s"]  # the second has no shape
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    screen.page.select_option("#viewer select", index=1)
    # The largest movement is drawn as a tenth of the height.
    assert screen.edges(0.5) == pytest.approx([-0.25, 6.35], abs=PIXEL)
    assert screen.edges(5.5) == pytest.approx([0.4, 6.7], abs=PIXEL)
    screen.page.check("[name=animate]")
    picture = "() => document.querySelector('#viewer canvas').toDataURL()"
    for _ in range(3):
        screen.page.wait_for_function(f"was => ({picture})() !== was", arg=screen.page.evaluate(picture))
    screen.page.uncheck("[name=animate]")
    screen.page.select_option("#viewer select", index=0)
    screen.look("plan", left=-0.3, right=6.3, bottom=-0.3)
    screen.page.select_option("#viewer select", index=2)
    turn = 0.6 / math.hypot(3, 2)
    for x, y, name in (5.7, 3.7, "roof"), (5.7, 0.3, "roof"), (0.3, 3.7, "roof"), (5.5, 4, "north"):
        assert screen.point(x - turn * (y - 2), y + turn * (x - 3))[0].startswith(name)


def test_damage_follows_the_events_of_each_run(assessed, odd_names, written, screen_of):
    screen, t = screen_of(written / "report.html"), Words("it")
    front = next(plane for plane in assessed.geometry.planes if plane.walls[0].name == odd_names["front"])
    piers, seen = [member for member in front.members if member.kind == "pier"], set()
    half = front.walls[0].thickness / 2
    screen.look("xz", left=-half, right=max(s for s, _ in front.walls[0].outline) + half, bottom=0)
    for number, run in enumerate(assessed.pushover):
        screen.page.select_option("#viewer select", f"run {number}")
        last = len(run.curve.displacement_mm) - 1
        for step in 0, last // 2, last:
            screen.page.fill("#viewer input[type=range]", str(step))
            assert f"{run.curve.displacement_mm[step]:z.2f} mm" in screen.page.inner_text("#viewer output")
            states, pixels = {e.member: e.state for e in run.events if e.step <= step}, screen.pixels()
            for pier in piers:
                at, state = (np.mean(pier.s), np.mean(pier.z)), states.get(pier.name, "elastic")
                assert screen.point(*at)[::2] == [pier.name, t.term(state)]
                x, y = screen.place(*at)
                seen.add((state, tuple(pixels[round(2 * y), round(2 * x)])))
    # One colour to a state, and one state to a colour.
    assert len(seen) == len(dict(seen)) == len({colour for _, colour in seen}) > 2


@pytest.mark.parametrize(
    ("name", "reach", "at", "member"),
    [("masonry", (-0.19, 7.19), (0.5, 1.5), "front P1.1"), ("frame", (-0.15, 5.15), (0, 1.5), "A C1")],
)
def test_results_of_the_first_version_show_what_they_hold(name, reach, at, member, view_of, tmp_path):
    stored = gzip.decompress((STORED / f"{name}-results.json.gz").read_bytes())
    (tmp_path / "results.json").write_bytes(stored)
    result = femech.load_results(tmp_path)
    screen, run = view_of(result), result.pushover[0]
    assert screen.page.locator("#viewer option").count() == 1 + 3 + 4
    screen.look("xz", *reach, bottom=0)
    screen.page.select_option("#viewer select", "run 0")
    screen.page.fill("#viewer input[type=range]", str(len(run.curve.displacement_mm) - 1))
    state = [event.state for event in run.events if event.member == member][-1]
    assert screen.point(*at)[::2] == [member, Words().term(state)]


def test_five_thousand_shells_add_little_to_the_page(view_of, tmp_path):
    result = preview(femech.Model.model_validate(cottage()), tmp_path / "fine", mesh_size=0.15)
    assert len(result.geometry.cells) > 5000
    assert len(viewer(result, Words()).scene) < 100_000
    screen = view_of(result)
    screen.look("xz", left=-0.3, right=6.3, bottom=0)
    assert screen.edges(1.6) == pytest.approx([-0.3, 1, 2.5, 6.3], abs=PIXEL)
