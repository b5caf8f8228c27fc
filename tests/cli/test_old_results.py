import gzip
from pathlib import Path

import pytest

import femech
from femech.assessment.cautions import with_version_notice

STORED = Path(__file__).parents[1] / "formats/1"


def unpack(name, folder):
    text = gzip.decompress((STORED / f"{name}-results.json.gz").read_bytes())
    (folder / "results.json").write_bytes(text)
    return text


@pytest.mark.parametrize(
    ("lang", "words"), [("en", "run the analysis again"), ("it", "Non farvi affidamento")]
)
def test_report_says_that_masonry_results_of_the_first_version_must_be_run_again(cli, tmp_path, lang, words):
    stored = unpack("masonry", tmp_path)
    done = cli("report", tmp_path, "--lang", lang)
    assert done.returncode == 0
    assert "warning: These results are from femech 0.1.0" in done.stderr
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert words in page
    # Nothing may be said of them that only the present model does.
    assert [word for word in ("Dolce", "P-Δ", "capacity.ultimate", "1.5 m high") if word in page] == []
    assert (tmp_path / "results.json").read_bytes() == stored


@pytest.mark.parametrize(("name", "version"), [("frame", "0.1.0"), ("masonry", femech.__version__)])
def test_infilled_frames_and_current_results_get_no_such_warning(tmp_path, name, version):
    unpack(name, tmp_path)
    result = femech.load_results(tmp_path).model_copy(update={"femech_version": version})
    assert with_version_notice(result).warnings == result.warnings
