"""Tells the building as it stands from its interventions: the entries, of any table, that are `new`."""

from femech.model.root import Model


def _is_new(entry: object) -> bool:
    return bool(getattr(entry, "new", False))


def new_entries(model: Model) -> list[tuple[str, str]]:
    """The table and name of each intervention."""
    return [
        (table, entry.name)
        for table, entries in model
        if isinstance(entries, tuple)
        for entry in filter(_is_new, entries)
    ]


def as_it_stands(model: Model) -> Model:
    """The model without its interventions."""
    return model.model_copy(
        update={
            table: tuple(entry for entry in getattr(model, table) if not _is_new(entry))
            for table, _ in new_entries(model)
        }
    )
