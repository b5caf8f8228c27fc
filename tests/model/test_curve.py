import openpyxl
import pytest

import femech
from femech.errors import InputError
from femech.model.curve import given_curve, read_curve
from femech.report.language import Words
from femech.studies.targets import gather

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
        HEADER + "0 mm,0 kN\n1.5 mm,1200.5 kN\n4mm,1500kN\n",
        '"Spostamento\n[mm]";"Taglio alla\nbase [kN]"\n0;0\n1,5;1200,5\n4;1500\n',
        "TABLE:  Pushover Capacity Curve\n"
        "LoadCase;Step;Displacement;BaseForce;AtoB\nText;Unitless;m;KN;Unitless\n"
        "Push;0;0,000000;0,000;9\nPush;1;0,001500;1200,500;9\nPush;2;0,004000;1500,000;9\n",
        "Step   Monitored Displ   Base Force   A-B\n       mm                kN\n" + "-" * 30 + "\n"
        "0      0      0      9\n1      1.5    1200.5 9\n2      4      1500   9\n",
        "Step Number,Ux,Uy,Uz,VX,VY,VZ\n,mm,mm,mm,kN,kN,kN\n"
        "0,0,0,-2,0,0,9000\n1,0.1,1.5,-2,0,-1200.5,9000\n2,0.3,4,-9,0,-1500,9000\n",
        "Unit system: kN, m\nStep,Load Factor,Displacement,Base Shear\n"
        "0,0,0,0\n1,0.8,0.0015,1200.5\n2,1,0.004,1500\n",
        "Telaio equivalente\nMassa del sistema equivalente m* = 250 t\n"
        "Passo;d,c (mm);F,b (kN);d* (mm);F* (kN)\n"
        "0;0;0;0;0\n1;1,5;1200,5;1,2;960,4\n2;4;1500;3,2;1200\n",
        "Spostamento;Tagliante;Coeff. di taglio\nnodo 100;alla base;\n[cm];[daN];[-]\n"
        "0;0;0\n0,15;120050;0,3\n0,4;150000;0,4\n",
        "Passo;Spostamento [mm] dir. X;T [kN];Massa [t]\n0;0;0;250\n1;1,5;1200,5;250\n"
        "Passo;Spostamento [mm] dir. X;T [kN];Massa [t]\n2;4;1500;250\nTotale;5,5;2700,5;\n",
        "Fy [kN];dy [mm]\n1400;2\nCurva\nSpostamento in mm;Forza in kN\n0;0\n1,5;1200,5\n4;1500\n",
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
        ("d* [mm];F* [kN]\n0;0", "already divided"),
        ("d x [mm];d y [mm];V [kN]\n0;0;0\n1;2;3", "keep only one"),
        ("d 1 [mm];d 2 [mm];V [kN]\n0;0;0\n1;20;3", "keep only one"),
        ("Ux [mm];Vy [kN]\n0;0", "different directions"),
        ("d [mm];V [kN] x 0.1\n0;0", "must end in its unit"),
        ("d [mm];Taglio (T)\n0;0", "must end in its unit"),
        ("d [mm];Taglio [kN m]\n0;0", "must end in its unit"),
        ("d [mm];Taglio x1000 [kg]\n0;0", "must end in its unit"),
        ("Spostamento a quota 9,6 m;V [kN]\n0;0", "must end in its unit"),
        ("Units: kN, mm\nd;V [kp]\n0;0", "must end in its unit"),
        ("Units: kN, daN, mm\nd;V\n0;0", "must end in its unit"),
        ("Spostamento verticale [mm];V [kN]\n0;0", "no header"),
        ("d [mm];Coefficiente di taglio [-]\n0;0", "no header"),
        ("Step d[mm] Base Force[kN] Hinges\n0 0 0 1\n1 2 3 4", "4 values under 5 headings"),
        (HEADER + "0,0\n1 cm,2\n3,4", 'line 3: displacement_mm: "1 cm" is not a number'),
        ("d [m];V [N]\n0;0\n1 mm;2 kN\n3;4", '(?s)"1 mm" is not a number.*"2 kN" is not'),
        ('"d\n[mm]";V [kN]\n0;0\n1;?\n3;4', "line 4: "),
        (HEADER + "0,0\n1,0\n2,0", "0 on every row"),
        (HEADER + "7,600\n9,900\n13,1000", "line 2: the push starts at 60%"),
        (HEADER + "0,600\n2,900\n6,1000", "gravity state cannot be told"),
        (HEADER + "m,N\n0,0\n1,2\n3,4", "line 1: .* gives two units, mm and m"),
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


@pytest.mark.parametrize(
    "heading, newtons",
    [
        ("Taglio [kg]", 9.80665),
        ("BaseForce (Kgf)", 9.80665),
        ("Taglio [t]", 9806.65),
        ("shear_t", 9806.65),
        ("Base Shear Tonf", 9806.65),
        ("Forza in tonnellate", 9806.65),
        ("Force [Kip]", 4448.2216),
        ("Load [lbf]", 4.4482216),
    ],
)
def test_units_of_force(read, heading, newtons):
    curve = read(f"Displacement [in];{heading}\n0;0\n1;1000\n2;1000\n")
    assert (curve.displacement_mm[1], curve.base_shear_kN[1]) == pytest.approx((25.4, newtons))


@pytest.mark.parametrize(
    "header, told",
    [
        ("d [mm];V [kN];Passo", []),
        ("d [mm];V [kg];Passo", ["1 kg = 9.80665 N"]),
        ("d [mm];V [kN];Peso [kN]", ['shear from "V [kN]" in kN']),
        ("d [mm];Vx [kN];Vy [kN]", ['shear from "Vx [kN]" in kN']),
        ("Unità di misura: daN, cm\nd;V;Passo", ['shear from "V" in daN']),
    ],
)
def test_every_choice_is_told(read, header, told):
    curve = read(header + "\n0;0;0\n2;600;1\n4;900;2\n")
    for text, warning in zip(told, curve.warnings, strict=True):
        assert text in warning
        assert Words("it").message(warning) != warning


@pytest.mark.parametrize(
    "header",
    [
        "Spostamento sistema equivalente [mm];Forza sistema equivalente [kN]",
        "d [mm];F* [kN]",
        "d_star_mm;F_star_kN",
        "Displacement SDOF (mm);Force SDOF (kN)",
        "Spost. 1-GDL [mm];Forza 1-GDL [kN]",
        "dc/Γ [mm];Fb/Γ [kN]",
        "deq [mm];Feq [kN]",
        "Sd [m];Sa [g]",
        "Spostamento equivalente;Forza equivalente\nd [mm];F [kN]",
        "Curva del sistema equivalente\n\nd [mm];F [kN]",
        "Curva bilineare;\nd [mm];F [kN]",
    ],
)
def test_a_curve_already_divided_by_gamma_is_refused(read, header):
    with pytest.raises(InputError, match=r"line 1: .*already divided by Γ"):
        read(header + "\n0;0\n2;600\n4;900\n")


def test_a_file_named_after_the_equivalent_system_is_questioned(tmp_path):
    (tmp_path / "push_SDOF.csv").write_text(HEADER + "0,0\n2,600\n4,900\n")
    (notice,) = read_curve(tmp_path / "push_SDOF.csv").notices
    assert notice.severity == "critical" and Words("it").message(notice.text) != notice.text


CLEAN = [(0, 0), (2, 600), (4, 900), (8, 1000), (14, 1000), (20, 950), (22, 700)]


@pytest.fixture
def zeta(models):
    site = femech.load(models / "site.toml")

    def zeta(curve):
        return femech.run_n2(site, curve, gamma=1.25, m_star_t=250).pushover[0].limit_states["SLV"].zeta_E

    return zeta


@pytest.mark.parametrize("senses", [(1, 1), (-1, -1), (1, -1)])
@pytest.mark.parametrize("offset", [-30, -1, 0.5, 5])
@pytest.mark.parametrize(
    "start",
    [
        [(0, 0)],
        [(0.1, 30)],
        [(-0.1, -30)],
        [(0.6, 180)],
        [None, (0, 0)],
        [None, (0.1, 30)],
        [(0, 0), (0.1, 30)],
    ],
    ids=[
        "at rest",
        "residual shear",
        "opposite shear",
        "first step",
        "zeros",
        "zeros, residual",
        "small step",
    ],
)
def test_an_offset_changes_no_index(read, zeta, tmp_path, start, offset, senses):
    """Each start lies on the curve's first line, of 300 kN/mm. None is a row of zeros before gravity."""
    rows = [(0, 0) if row is None else (row[0] + offset, row[1]) for row in start + CLEAN[1:]]
    d, V = (
        [sense * value for value in values]
        for sense, values in zip(senses, zip(*rows, strict=True), strict=True)
    )
    from_file = read(HEADER + "".join(f"{a:.4f},{b}\n" for a, b in zip(d, V, strict=True)))
    for curve in from_file, given_curve((d, V)):
        assert curve.displacement_mm[-6:] == pytest.approx([2, 4, 8, 14, 20, 22])
        assert f"displacement of {senses[0] * offset:g} mm; this offset is removed" in curve.warnings[-1]
        assert all(Words("it").message(warning) != warning for warning in curve.warnings)
    assert zeta(tmp_path / "curve.csv") == pytest.approx(zeta(list(zip(*CLEAN, strict=True))))


@pytest.mark.parametrize(
    "rows, codes",
    [
        (CLEAN, []),
        ([(0, 0), (0.01, 40), (10, 1000), (20, 1000)], []),
        ([(0, 0), (0, 2), (0.1, 31), (2, 600), (9, 1000)], []),
        ([(0.1, 30), *CLEAN[1:]], []),
        (CLEAN[1:], ["curve_start"]),
        ([(2, 1000), (10, 1000), (20, 900)], ["curve_start"]),
        ([(0, 0), (7, 600), (9, 900), (13, 1000)], ["curve_start"]),
    ],
)
def test_a_curve_that_shows_no_offset_is_left_as_it_is(rows, codes):
    curve = given_curve(list(zip(*rows, strict=True)))
    assert list(zip(curve.displacement_mm, curve.base_shear_kN, strict=True)) == rows
    assert [notice.code for notice in curve.notices] == codes
    assert all(Words("it").message(warning) != warning for warning in curve.warnings)


TABLE = [["Spostamento\n[cm]", "Taglio [kN]"], [0, 0], [0.125, 1200.125], [0.375, 1500]]


@pytest.fixture
def workbook(tmp_path):
    def workbook(**sheets):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return workbook


@pytest.mark.parametrize(
    "sheets",
    [
        {"X": TABLE},
        {"X": [["Edificio A"], [], *([None, *row, None, "nota"] for row in TABLE), [None, "Fine"]]},
        {"X": [TABLE[0], ["0", "0"], ["0,125", "1.200,125"], ["0,375", "1.500"]]},
        {"X": [["d [cm],V [kN]"], ["0,0"], ["0.125,1200.125"], ["0.375,1500"]]},
        {"Dati": [["Comune", "Ragusa"]], "SDOF": [TABLE[0], [0, 0], [1, 1], [2, 2]], "X": TABLE},
    ],
)
def test_a_workbook_gives_the_same_curve(workbook, sheets):
    curve = read_curve(workbook(**sheets))
    assert (curve.displacement_mm, curve.base_shear_kN) == ((0, 1.25, 3.75), (0, 1200.125, 1500))
    assert ['sheet "X"' in warning for warning in curve.warnings] == [True] * (len(sheets) > 1)


def test_one_of_several_sheets_is_named(workbook):
    path = workbook(X=TABLE, Y=[*TABLE, [0.5, 1400]])
    with pytest.raises(InputError, match=r'"X", "Y" each hold a curve; name one, as in ".*book.xlsx#X"'):
        read_curve(path)
    with pytest.raises(InputError, match=r'no sheet "Z"; .*"X", "Y"'):
        read_curve(f"{path}#Z")
    assert read_curve(f"{path}#Y").name == "Y"
    assert gather({"+Y-uniform": f"{path}#y"}, None, None, []).curves["+Y-uniform"].base_shear_kN[-1] == 1400


def test_values_to_compare_come_from_a_workbook_too(workbook):
    targets = gather(None, workbook(modi=[["Modo", "T [s]"], [1, 0.215]]), None, [])
    assert list(targets.values.values()) == [0.215]


@pytest.mark.parametrize(
    "rows, message",
    [
        ([*TABLE, [0.5, "=B4*0.9"]], 'sheet "X", line 5: Taglio .*no value'),
        ([TABLE[0], [0, "0.000"], [1, 30082], [2, 177264]], "line 3: .*thousands separator"),
        ([], "workbook is empty"),
    ],
)
def test_a_doubtful_workbook_is_refused(workbook, rows, message):
    with pytest.raises(InputError, match=message):
        read_curve(workbook(X=rows))


def test_a_damaged_workbook_is_refused(workbook):
    path = workbook(X=TABLE)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read_curve(path)
