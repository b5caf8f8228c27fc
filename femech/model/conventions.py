"""The keys that put another program's convention, or the user's own figure, in place of the code's rule."""

from femech.model.root import Model

_KEYS = {
    "site": ("distance_rule", "round_return_periods", "return_period_rule"),
    "capacity": (
        "rules",
        "secant_fraction",
        "strength_loss_percent",
        "pga_method",
        "q_star_limit_SLV",
        "q_star_limit_SLC",
        "q_star_limits_index",
    ),
    "checks": ("conventions", "gamma_M_seismic"),
    "frames": ("rotation_formula", "shear_formula", "concrete_strength"),
    "local": (
        "behaviour_factor",
        "finite_strength",
        "ground_check",
        "free_vibration",
        "floors_held",
        "building_damping_percent",
        "period_elongation",
        "return_period_exponent",
    ),
}


def conventions_in_use(model: Model) -> list[str]:
    """Each as `table.key`, whether the file or its preset sets it."""
    found = []
    for name, keys in _KEYS.items():
        table = getattr(model, name)
        for key in keys if table else ():
            # The code's loss of strength is not one number, so any that is given counts.
            given = key == "strength_loss_percent" and key in table.model_fields_set
            if given or getattr(table, key) != type(table).model_fields[key].default:
                found.append(f"{name}.{key}")
    return [*found, *_whole_tables(model)]


def _whole_tables(model: Model) -> list[str]:
    """A `[host_building]` is a convention where there are walls, whose own modes it overrules."""
    return ["host_building"] if model.host_building and model.wall else []


def without_conventions(model: Model) -> Model:
    """The same building with no preset, and with each of those keys left to its default."""
    left_out = {name: set(keys) for name, keys in _KEYS.items()}
    data = model.model_dump(exclude_unset=True, exclude=left_out)
    dropped = {"preset", *_whole_tables(model)}
    return Model.model_validate({key: value for key, value in data.items() if key not in dropped})
