"""The spectra of the site."""

from femech.ntc.spectrum import CLAUSE
from femech.results.record import Record


class SpectrumRecord(Record):
    """One limit state's spectrum. A site-specific one has no Tc*, SS, ST or CC.

    A hazard from the grid gives the point at which it was read, in ED50; one from Table 2 names its `island`.
    """

    TR_years: float
    ag_g: float
    F0: float
    Tc_star_s: float | None = None
    S: float
    TB_s: float
    TC_s: float
    TD_s: float
    pga_g: float
    SS: float | None = None
    ST: float | None = None
    CC: float | None = None
    grid_latitude: float | None = None
    grid_longitude: float | None = None
    island: str | None = None
    clause: str = CLAUSE
