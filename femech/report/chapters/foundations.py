"""The engineer's statement on the foundations (C8.3). Nothing is said of them that the model does not."""

from collections.abc import Iterator

from femech.report.document import Block, Heading, Text
from femech.report.language import Words
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if result.summary is None:
        return
    yield Heading(t("Foundations", "Fondazioni"), 1)
    yield Text(
        t(
            "The model is fixed at its base, and femech does not check the foundations. NTC 2018 8.3 requires"
            " that check where there may be global instability; where settlement has caused serious damage,"
            " now or in the past; where the building may overturn or slide; or where the soil may liquefy."
            " C8.3 asks the engineer to state that none of these holds.",
            "Il modello è incastrato alla base e femech non verifica le fondazioni. Il § 8.3 delle NTC 2018"
            " ne impone la verifica in caso di possibile instabilità globale, di importanti dissesti, in atto"
            " o passati, dovuti a cedimenti, di possibile ribaltamento o scorrimento della costruzione o di"
            " possibile liquefazione. Il § C8.3 chiede al tecnico di esplicitare che tali condizioni non"
            " sussistono.",
        )
    )
    given = result.model.get("foundations")
    yield Text(sentence(result, t), "plain" if given and given["finding"] != "not_verified" else "open")
    if given:
        yield from (Text(f"“{part.strip()}”") for part in given["statement"].split("\n\n") if part.strip())


def sentence(result: Assessment, t: Words) -> str:
    findings = {
        None: t(
            "the engineer has made no statement, and nothing is assumed.",
            "il tecnico non ha reso alcuna dichiarazione e nulla è assunto.",
        ),
        "no_check_needed": t(
            "the engineer states that none of the conditions of NTC 8.3 calls for a check.",
            "il tecnico dichiara che non ricorre alcuna delle condizioni del § 8.3 delle NTC.",
        ),
        "verified_separately": t(
            "the engineer states that they are verified in a separate calculation.",
            "il tecnico dichiara che sono verificate con un calcolo separato.",
        ),
        "not_verified": t(
            "the engineer states that they need a check, and are not verified.",
            "il tecnico dichiara che richiedono una verifica e non sono verificate.",
        ),
    }
    given = result.model.get("foundations") or {}
    return f"{t('Foundations', 'Fondazioni')}: {findings[given.get('finding')]}"
