"""The 3D view as a reader meets it: by its pixels, its controls and the names under the pointer."""

import base64
import io

import numpy as np
from PIL import Image

_STILL = """async () => {
  const canvas = document.querySelector("#viewer canvas");
  const frame = () => new Promise(requestAnimationFrame);
  await frame();
  do await frame(); while (canvas.width !== 2 * canvas.clientWidth);
}"""
MASONRY = {"fm_MPa": 2.4, "tau0_MPa": 0.06, "E_MPa": 1200, "G_MPa": 400, "weight_kN_m3": 16}


def cottage(place=lambda x, y: [x, y], south="south", window_width=1.5):
    """6 x 4 m on centre lines, with walls of 0.6 m up to z = 3 and of 0.3 m up to z = 6."""
    corners = [place(*corner) for corner in ((0, 0), (6, 0), (6, 4), (0, 4))]
    wall = {"bottom": 0, "top": 6, "thickness": 0.6, "masonry": "m"}
    wall["thickness_changes"] = [{"z": 3, "thickness": 0.3}]
    walls = [
        wall | {"name": name, "start": corners[i], "end": corners[(i + 1) % 4]}
        for i, name in enumerate((south, "east", "north", "west"))
    ]
    # The two windows are in line, so that the paper shows through them.
    walls[0]["openings"] = [{"x": 1, "z": 1, "width": window_width, "height": 1.2}]
    walls[2]["openings"] = [{"x": 5 - window_width, "z": 1, "width": window_width, "height": 1.2}]
    floor = {"outline": corners, "diaphragm": "rigid", "span": "two_way", "G1_kN_m2": 3}
    return {
        "format": 1,
        "analysis": {"mesh_size": 1.5},
        "masonry": {"m": MASONRY | {"confidence_factor": 1.2}},
        "wall": walls,
        "floor": [floor | {"name": "first", "z": 3}, floor | {"name": "roof", "z": 6}],
    }


class Screen:
    """Places are in the page's pixels from the canvas's upper left corner, or in metres after `look`."""

    def __init__(self, page):
        self.page, self.canvas = page, page.locator("#viewer canvas")
        self.canvas.scroll_into_view_if_needed()

    def pixels(self):
        """Once the view is still, when it has two pixels each way for one of the page's."""
        self.canvas.wait_for()
        self.page.mouse.move(0, 0)
        self.page.evaluate(_STILL)
        png = base64.b64decode(self.canvas.evaluate("canvas => canvas.toDataURL()").partition(",")[2])
        return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)

    def inked(self):
        return self.pixels().min(axis=2) < 255

    def bounds(self):
        """Left, top, right and bottom of what is drawn."""
        rows, columns = np.nonzero(self.inked())
        return np.array([columns.min(), rows.min(), columns.max(), rows.max()]) / 2

    def look(self, view, left, right, bottom):
        """Press a view's button. The building is known to reach from `left` to `right` there."""
        self.page.click(f"#viewer button[name={view}]")
        x0, _, x1, y1 = self.bounds()
        self.scale = (x1 - x0) / (right - left)
        self.origin = x0 - self.scale * left, y1 + self.scale * bottom

    def place(self, across, up):
        return self.origin[0] + self.scale * across, self.origin[1] - self.scale * up

    def on_page(self, x, y):
        self.canvas.scroll_into_view_if_needed()
        box = self.canvas.bounding_box()
        return box["x"] + x, box["y"] + y

    def edges(self, up):
        """Where a level line passes between paper and building, in metres."""
        row = self.inked()[round(2 * self.place(0, up)[1])]
        return (np.flatnonzero(np.diff(row)) / 2 - self.origin[0]) / self.scale

    def tip(self):
        self.page.evaluate(_STILL)
        tip = self.page.locator("#viewer .tip")
        return tip.inner_text().splitlines() if tip.is_visible() else []

    def point(self, across, up):
        """The lines shown for a place in metres."""
        self.page.mouse.move(*self.on_page(*self.place(across, up)))
        return self.tip()

    def drag(self, dx, dy, button="left"):
        x, y = self.on_page(300, 150)
        self.page.mouse.move(x, y)
        self.page.mouse.down(button=button)
        self.page.mouse.move(x + dx, y + dy, steps=3)
        self.page.mouse.up(button=button)

    def touch(self, starts, ends):
        session = self.page.context.new_cdp_session(self.page)
        starts, ends = (np.array([self.on_page(*at) for at in places]) for places in (starts, ends))
        for kind, share in ("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1):
            places = (starts + share * (ends - starts)).tolist()
            fingers = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(places)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
