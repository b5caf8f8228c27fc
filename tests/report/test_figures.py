import sys
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex

import femech
from femech.report.figures import curves, mechanisms, plans, shells, walls
from femech.report.figures.canvas import NEUTRAL_KINDS, STATE_COLOURS, WALL
from femech.studies.figures import FIGURES


@pytest.mark.parametrize("name", [name for name in FIGURES if name != "cracks"])  # those need the damage law
def test_a_figure_is_drawn_within_its_edges_and_leaves_matplotlib_alone(assessed, name):
    settings, had_pyplot = dict(dict.items(matplotlib.rcParams)), "matplotlib.pyplot" in sys.modules
    figure = femech.figure(assessed, name, lang="it")
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    assert (np.asarray(canvas.buffer_rgba()) < 250).any(axis=2).mean() > 0.02
    lettering = [*figure.legends, *(text for axes in figure.axes for text in axes.texts if text.get_text())]
    boxes = [part.get_window_extent().padded(-1) for part in lettering]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert not [(a, b) for a, b in combinations(boxes, 2) if a.overlaps(b)]
    assert dict(dict.items(matplotlib.rcParams)) == settings
    assert ("matplotlib.pyplot" in sys.modules) == had_pyplot


def test_the_curve_and_its_bilinear_are_in_the_buildings_units(assessed):
    run = assessed.pushover[1]
    curve, bilinear = curves.capacity_curve(assessed, run.name).axes[0].lines[:2]
    assert tuple(curve.get_ydata()) == run.curve.base_shear_kN
    # Equal areas: only a bilinear scaled by gamma on both axes has the curve's.
    d, V = curve.get_data()
    kept = d <= bilinear.get_xdata()[-1] * (1 + 1e-9)
    assert np.trapezoid(*bilinear.get_data()[::-1]) == pytest.approx(np.trapezoid(V[kept], d[kept]), rel=0.01)


def test_damage_at_collapse_shows_the_members_that_failed(assessed):
    run = next(run for run in assessed.pushover if run.stop_reason == "strength_loss")
    final = {event.member: event.state for event in run.events}
    members = [member for plane in assessed.geometry.planes for member in plane.members]
    drawn = walls.damage(assessed, "SLC", run.name).axes[0].collections[1].get_facecolors()
    assert any(state.startswith(("failed", "residual")) for state in final.values())
    assert [to_hex(colour) for colour in drawn] == [
        WALL
        if m.kind in NEUTRAL_KINDS and m.name not in final
        else STATE_COLOURS[final.get(m.name, "elastic")]
        for m in members
    ]


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda r: curves.capacity_curve(r, "+Z"), 'no run "\\+Z"'),
        (lambda r: walls.damage(r, "SLU"), "no limit state SLU"),
        (lambda r: mechanisms.mechanism(r, "other"), 'no mechanism "other"'),
        (lambda r: walls.elevations(r, ["other"]), 'no wall "other"'),
        (lambda r: plans.plan(r, 9), "no floor at z = 9"),
        (lambda r: curves.before_and_after(r.before), "no assessment before"),
        (lambda r: shells.mesh(r.model_copy(update={"geometry": None})), "no geometry"),
    ],
)
def test_what_the_results_lack_is_named(assessed, draw, cause):
    with pytest.raises(femech.InputError, match=cause):
        draw(assessed)
