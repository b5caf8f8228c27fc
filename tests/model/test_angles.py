import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from femech.errors import InputError
from femech.model.angles import read_angle
from femech.model.reading import from_dict, load

LATITUDE = 42 + 21 / 60 + 7.5 / 3600


@pytest.mark.parametrize(
    "text",
    [
        "42°21'07.5\"N",
        "42°21'07.5''N",
        "42° 21′ 07,5″ N",
        "42º21’7,5” Nord",
        "42°\u00a021´ 07,5´´",
        "42°21'07\",5",
        "42°21',125",
        "N 42° 21.125'",
        "N42°21,125",
        "Lat. 42° 21' 07,50'' n",
        "latitudine: 42 21 7.5",
        "+42:21:07.5",
        "42.21.07,5",
        "42d21m07.5s N",
        "42 gradi 21 primi 7,5 secondi",
        "42,3520833",
        "42°,3520833",
        " 42.3520833° N ",
    ],
)
def test_one_latitude_however_it_is_written(text):
    assert read_angle(text, "latitude") == pytest.approx(LATITUDE, abs=1e-7)


@pytest.mark.parametrize(
    "text, axis, degrees",
    [
        ("13°24' Est", "longitude", 13.4),
        ("13°24' O", "longitude", -13.4),
        ("-0°30'", "longitude", -0.5),
        ("42°21'00 S", "latitude", -42.35),
    ],
)
def test_signs(text, axis, degrees):
    assert read_angle(text, axis) == pytest.approx(degrees)


@given(st.integers(0, 89), st.integers(0, 59), st.integers(0, 5999))
def test_sexagesimal_arithmetic(degrees, minutes, hundredths):
    text = f"{degrees}°{minutes:02}'{hundredths // 100:02},{hundredths % 100:02}\""
    assert read_angle(text, "latitude") * 360_000 == pytest.approx(
        360_000 * degrees + 6000 * minutes + hundredths
    )


@pytest.mark.parametrize(
    "value, message",
    [
        ("42°61'00''", "minutes are 61, and must be below 60"),
        ("42°21'60''", "seconds are 60, and must be below 60"),
        ("42.5°21'", "only the last"),
        ("13°24'E", "swapped"),
        ("Long. 13°24'", "swapped"),
        ("-42°21'N", "not both"),
        ("42°21'00''N 13°24'00''E", "write latitude = 42.350000 and longitude = 13.400000"),
        ("42.35, 13.4", "write latitude = 42.350000 and longitude = 13.400000"),
        ("0°56'52'' E di Monte Mario", "from Greenwich"),
        ("42°21''", "is not a latitude"),
        ("42.351.234", "is not a latitude"),
        ("L'Aquila", "is not a latitude"),
        ("", "is not a latitude"),
        (True, "is not a latitude"),
        ("95°", "at most 90"),
        (4690000, "UTM or Gauss-Boaga"),
    ],
)
def test_what_is_no_latitude_is_refused(value, message):
    with pytest.raises(InputError, match=rf"\[site\], latitude: .*{message}"):
        from_dict({"format": 1, "site": {"latitude": value, "longitude": 13.4, "soil": "A"}})


@pytest.mark.parametrize(
    "template",
    [
        '[site]\nsoil = "A"\nlatitude = {}  # map\nlongitude = 13',
        'site = {{ latitude = {}, longitude = 13, soil = "A" }}',
    ],
)
@pytest.mark.parametrize(
    "pasted",
    [
        "42°21'07.5\"N",
        "42°21'07,5\"",
        '"42°21\'07.5"N"',
        '"42°21\'07.5""',
        "'42°21'07.5\"N'",
        "“42°21’07,5” N”",
        "N 42 21 07.5",
        "42 21 07.5",
        "42,3520833 N",
    ],
)
def test_a_paste_that_breaks_the_toml_is_told_the_line_to_write(tmp_path, template, pasted):
    path = tmp_path / "site.toml"
    path.write_text("format = 1\n" + template.format(pasted), encoding="utf-8")
    with pytest.raises(InputError) as refused:
        load(path)
    mended = re.fullmatch(r".*line \d.*: write latitude = (.*)", str(refused.value))[1]
    path.write_text("format = 1\n" + template.format(mended), encoding="utf-8")
    assert load(path).site.latitude == pytest.approx(LATITUDE, abs=1e-7)


@pytest.mark.parametrize("pasted", ["42.35, 13.4", "42°21'00.0\"N 13°24'00.0\"E"])
def test_both_coordinates_pasted_on_one_line(tmp_path, pasted):
    path = tmp_path / "site.toml"
    path.write_text(f'format = 1\n[site]\nsoil = "A"\nlatitude = {pasted}\n', encoding="utf-8")
    with pytest.raises(InputError, match=r"line 4.*write latitude = 42.350000 and longitude = 13.400000"):
        load(path)
