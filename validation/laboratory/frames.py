"""The laboratory frames as the manual's tables."""

from femech.workers.runner import Runner
from validation.laboratory import infilled_frames
from validation.laboratory.piers import scatter
from validation.markdown import fixed, folded, table

_GROUPS = {
    "all": lambda row: True,
    "bare": lambda row: not row["masonry_fc_MPa"],
    "infilled": lambda row: row["masonry_fc_MPa"],
    "all, without doubtful inputs": lambda row: not row["doubt"],
}


def measure():
    rows = infilled_frames.specimens()
    runs = Runner().run([infilled_frames.job(row) for row in rows])
    return {
        row["specimen"]: {"peak_kN": float(arrays["shear"].max()), "stop_reason": str(arrays["stop_reason"])}
        for row, arrays in zip(rows, runs, strict=True)
    }


def tables(predicted):
    rows = [row | predicted[row["specimen"]] for row in infilled_frames.specimens()]
    summary = []
    for name, chosen in _GROUPS.items():
        ratios = [row["peak_kN"] / row["Vmax_kN"] for row in rows if chosen(row)]
        summary.append([name, len(ratios), "{:.2f} ({:.2f})".format(*scatter(ratios))])
    each = [
        [
            row["specimen"],
            fixed(row["Vmax_kN"], 0),
            fixed(row["peak_kN"], 0),
            row["stop_reason"],
            row["doubt"] or "",
        ]
        for row in rows
    ]
    return {
        "frames_summary": table(["Frames", "Count", "Predicted over measured peak shear"], summary),
        "frames_each": folded(
            "Each frame", table(["Specimen", "Test, kN", "femech, kN", "Ended by", "Doubt"], each)
        ),
    }
