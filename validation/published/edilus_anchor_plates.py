"""EdiLus test 8: anchor plates."""

from validation.published._mechanisms import edilus_anchor


def compute(case):
    values = edilus_anchor(case.inputs)
    return values | {
        f"{mode}_safety_factor": values[f"{mode}_resistance_N"] / case.inputs["tie_force_N"]
        for mode in ("punching", "shear", "bar")
    }
