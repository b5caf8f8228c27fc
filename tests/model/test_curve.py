import pytest

from femech.errors import InputError
from femech.model.curve import read_curve

HEADER = "displacement_mm,base_shear_kN\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "curve.csv").write_bytes(text.encode(encoding))
        return read_curve(tmp_path / "curve.csv")

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        HEADER + "0,0\n1.5,1200.5\n4,1500\n",
        "Curva di capacità; taglio; spostamento\r\n\r\nPasso;Taglio alla base [daN];Spostamento [cm];\r\n"
        "0;0;0;\r\n;;;\r\n1;120.050,0;0,15;\r\n2;150.000;0,4;\r\nFine analisi\r\n",
        "d (m)\tV (N)\n0\t0\n-1,5E-3\t-1200500\n-0,004\t-1500000\n",
        'sep=,\nSpost. mm,Forza kN\n0,0\n"1,5","-1200,5"\n4,-1500\n',
        'Displacement,Base shear\n[mm],[kN]\n0,0\n1.5,"1,200.5"\n4,"1,500"\n',
        HEADER + "mm,kN\n0,0\n1.5,1200.5\n4,1500\n",
        HEADER + "mm,-\n0,0\n1.5,1200.5\n4,1500\n",
        "# dc [mm]  Fb [kN]\n0 0\n 1.5   1200.5\n4 1500\n",
        "displacement mm,base shear k N\n0,0\n1.5,1200.5\n4,1500\n",
        HEADER + "0.25,0\n-1.25,-1200.5\n-3.75,-1500\n",
    ],
)
def test_the_same_curve_however_it_is_saved(read, text, encoding):
    curve = read(text, encoding)
    assert curve.displacement_mm == pytest.approx([0, 1.5, 4])
    assert curve.base_shear_kN == pytest.approx([0, 1200.5, 1500])


@pytest.mark.parametrize(
    "text, message",
    [
        ("0,0\n1,2\n3,4", "line 1: no header"),
        ("title\nspostamento;taglio\n0;0", 'line 2: "spostamento" must end in its unit'),
        ("d [mm/m];V [kN]\n0;0", "must end in its unit"),
        ("d [mm];V [10^3 kN]\n0;0", "must end in its unit"),
        ("d* [mm];F* [kN]\n0;0", "no header"),
        ("d x [mm];d y [mm];V [kN]\n0;0;0", "keep only one"),
        (HEADER + "m,N\n0,0\n1,2\n3,4", 'line 2: displacement_mm: "m" is not a number'),
        ("d mm;V kN\n0;0\n2;1.200\n4;1.500", 'line 3: "1.200" may be 1.2 or 1200'),
        ("d mm;V kN\n0;0\n2,5;1.5\n4,5;2", "line 3: .*decimal comma"),
        (HEADER + "0,0\n1,5,1200,5\n4,1500", "line 3: 4 values under 2 headings"),
        (HEADER + "0,0\n1,nan\n2,\n3,4", "(?s)2 mistakes.*line 3.*line 4"),
        (HEADER + "0,0\n1,2\n3,4\n0,0\n1,2", "line 5: the displacement goes back"),
        (HEADER + "0,0\n1,2", "at least 3"),
        (HEADER, "no numbers"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
