"""Modes and floor spectra."""

from collections.abc import Iterator
from itertools import accumulate

from femech.report import lookup
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures import shells, spectra
from femech.report.language import Words
from femech.report.numbers import each
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if (modal := result.modal) is None:
        return
    yield Heading(t("Dynamic properties", "Proprietà dinamiche"), 1)
    yield Text(
        t(
            f"The mass that moves is {modal.mass_t:.1f} t; the foundations hold the rest. Each mode is"
            " scaled so that its largest movement is 1, and ψk(Z) is its mean at each level.",
            f"La massa in moto è {modal.mass_t:.1f} t; il resto grava direttamente sulle fondazioni. Ogni"
            " modo è normalizzato allo spostamento massimo e ψk(Z) ne è la media a ciascuna quota.",
        )
    )
    x, y = modal.mass_x_percent, modal.mass_y_percent
    yield Table(
        t("Modes and participating masses (NTC 7.3.3.1)", "Modi e masse partecipanti (NTC 7.3.3.1)"),
        [t("Mode", "Modo"), "T [s]", "γx", "γy", "Mx [%]", "My [%]", "ΣMx [%]", "ΣMy [%]"],
        [
            [str(number), *each(3, mode.period_s, mode.gamma_x, mode.gamma_y), *each(1, *masses)]
            for number, (mode, masses) in enumerate(
                zip(modal.modes, zip(x, y, accumulate(x), accumulate(y), strict=True), strict=True), 1
            )
        ],
    )
    if result.geometry:
        yield picture(t("Mode shapes.", "Forme modali."), shells.mode_shapes(result, lang=t.lang))
    caption = t("The main modes over the height.", "I modi principali lungo l'altezza.")
    yield picture(caption, spectra.mode_profiles(result, lang=t.lang))
    if modal.floor_spectra:
        caption = t("Floor spectra at the centres of mass", "Spettri di piano nei centri di massa")
        yield picture(
            f"{caption} ({modal.floor_spectra[0].clause}).", spectra.floor_spectra(result, lang=t.lang)
        )
        peaks = {(s.z, s.direction, s.limit_state): s.peak_acceleration_g for s in modal.floor_spectra}
        columns = [(a, sl) for a in sorted({key[1] for key in peaks}) for sl in lookup.limit_states(result)]
        yield Table(
            t("Peak floor accelerations [g]", "Accelerazioni massime di piano [g]"),
            ["z [m]", *(f"{axis} {sl}" for axis, sl in columns)],
            [
                [f"{z:.2f}", *each(3, *(peaks[z, *c] for c in columns))]
                for z in sorted({key[0] for key in peaks})
            ],
        )
