"""What an assessment, or any single step of it, gives; and its file, `results.json`."""

import json
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError

from femech._version import __version__
from femech.errors import InputError
from femech.files import write_text
from femech.folders.draft import drafting
from femech.results.before_after import BeforeAfter
from femech.results.connections import ConnectionCheck
from femech.results.floors import EarthPush, FloorRecord
from femech.results.folder import RESULTS, earlier_assessment, model_of_page, outdated_preview
from femech.results.frames import FrameResults
from femech.results.geometry import Geometry
from femech.results.local import MechanismRecord, TieRecord
from femech.results.members import MemberRecord
from femech.results.modal import Modal
from femech.results.panels import PanelRecord
from femech.results.pushover import PushoverRecord
from femech.results.record import NoticedRecord
from femech.results.site import SpectrumRecord
from femech.results.static import Static
from femech.results.summary import Summary
from femech.results.variable_loads import VariableLoadCapacity

FORMAT = 1


class Assessment(NoticedRecord):
    """A single step leaves the parts it does not compute empty. `model` is the input, as the file gave it.

    Every part describes the building in `state`: "strengthened" if the model has interventions, which are
    then all in place. `assess` adds the whole assessment without them as `before`, and `before_after`.

    Positions are in the file's coordinates. "X" lies `axes_deg` anticlockwise from the file's x.
    """

    format: Literal[1] = 1
    femech_version: str = __version__
    name: str = ""
    state: Literal["existing", "strengthened"] = "existing"
    edition: str
    libraries: dict[str, str] = Field(default_factory=dict)
    input_sha256: str
    model: dict[str, Any]
    defaults: tuple[str, ...] = ()
    weight_kN: float | None = None
    floors: tuple[FloorRecord, ...] = ()
    earth: tuple[EarthPush, ...] = ()
    axes_deg: float | None = None
    summary: Summary | None = None
    before_after: BeforeAfter | None = None
    spectra: dict[str, SpectrumRecord] = Field(default_factory=dict)
    modal: Modal | None = None
    static: Static | None = None
    pushover: tuple[PushoverRecord, ...] = ()
    connections: tuple[ConnectionCheck, ...] = ()
    frames: FrameResults | None = None
    mechanisms: tuple[MechanismRecord, ...] = ()
    ties: tuple[TieRecord, ...] = ()
    members: tuple[MemberRecord, ...] = ()
    variable_loads: tuple[VariableLoadCapacity, ...] = ()
    panels: tuple[PanelRecord, ...] = ()
    geometry: Geometry | None = None
    before: "Assessment | None" = None

    @property
    def complete(self) -> bool:
        """False when any run lost convergence."""
        runs: list[PushoverRecord | PanelRecord] = [*self.pushover, *self.panels]
        converged = all(run.stop_reason != "no_convergence" for run in runs)
        return converged and (self.before is None or self.before.complete)

    @property
    def must_be_run_again(self) -> bool:
        """True for masonry assessed by version 0.1.0, whose model let parts of a wall carry any load."""
        walls = any(wall.get("role") != "infill" for wall in self.model.get("wall", ()))
        return self.femech_version == "0.1.0" and (walls or bool(self.panels))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a JSON file, or `results.json` when `path` is a folder.

        A new `results.json` takes away the report, tables and VTU files of the results that it replaces.
        """
        file, text = _file(path), self.model_dump_json() + "\n"
        if file.name != RESULTS:
            write_text(file, text)
            return
        with drafting(file.parent, "save") as draft:
            if not self._is_described_by(file.parent):
                draft.supersede(*earlier_assessment(file.parent))
            draft.supersede(*outdated_preview(file.parent, self.input_sha256))
            write_text(draft.path / RESULTS, text)

    def _is_described_by(self, folder: Path) -> bool:
        """Whether the folder's results are these or, if it has none, its report is of this model."""
        try:
            return load_results(folder).model_dump_json() == self.model_dump_json()
        except InputError:
            reported = model_of_page(folder / "report.html")
            return reported is not None and self.input_sha256.startswith(reported)


def _file(path: str | PathLike[str]) -> Path:
    return Path(path) / RESULTS if Path(path).is_dir() else Path(path)


def load_results(path: str | PathLike[str]) -> Assessment:
    """Read a file of results, or the `results.json` of a folder."""
    file = _file(path)
    try:
        document = json.loads(file.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"{file} is not a file of results: {error}") from None
    version = document.get("format") if isinstance(document, dict) else None
    if isinstance(version, int) and version > FORMAT:
        raise InputError(f"{file} has format {version}, and this femech reads up to {FORMAT}: upgrade femech")
    try:
        return Assessment.model_validate(document)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(
            f"{file} is not a file of results: {'.'.join(map(str, first['loc']))}: {first['msg']}"
        ) from None
