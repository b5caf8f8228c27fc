"""The page in a real browser, with no network."""

import pytest


@pytest.fixture(scope="module")
def page(written, visit):
    page = visit(written / "report.html")
    page.wait_for_selector("#viewer canvas")
    return page


def test_the_page_is_whole_by_itself(page):
    assert page.complaints == []
    assert [url for url in page.addresses if not url.startswith("data:")] == [page.url]
    widths = page.eval_on_selector_all("img", "images => images.map(image => image.naturalWidth)")
    assert len(widths) > 15
    assert min(widths) > 500


def test_names_stay_text(page, odd_names):
    assert page.inner_text("h1") == odd_names["Starter building"]
    assert odd_names["back"] in page.locator("#slider .walls text").all_text_contents()
    assert page.locator("script").count() == 4


def test_the_slider_shows_each_members_state_along_each_curve(page, assessed):
    read = "all => all.map(member => [member.textContent, member.dataset.state])"
    for number, run in enumerate(assessed.pushover):
        page.select_option("#slider select", index=number)
        expected = {member.name: "elastic" for plane in assessed.geometry.planes for member in plane.members}
        for step, d in enumerate(run.curve.displacement_mm):
            expected |= {event.member: event.state for event in run.events if event.step == step}
            if step % 4 == 0 or step == len(run.curve.displacement_mm) - 1:
                page.fill("#slider input", str(step))
                assert dict(page.eval_on_selector_all("#slider .member", read)) == expected
                assert f"{d:z.2f} mm" in page.inner_text("#slider output")
        assert set(expected.values()) != {"elastic"}
    assert page.complaints == []


def test_nothing_runs_off_an_a4_page(page):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 642, "height": 900})  # 170 mm between the margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 642
    assert not page.is_visible("#slider") and not page.is_visible("#viewer")
    page.emulate_media(media="screen")
