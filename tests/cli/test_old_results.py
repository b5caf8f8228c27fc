import gzip
from pathlib import Path

import pytest

import femech
from femech.assessment.cautions import with_version_notice
from femech.assessment.verdict.saved import judged_again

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


def test_results_of_an_earlier_release_are_held_to_the_present_verdict(tmp_path):
    unpack("masonry", tmp_path)
    stored = femech.load_results(tmp_path)
    stored = stored.model_copy(update={"model": stored.model | {"local": {"generate": False}}})
    summary = judged_again(stored).summary
    assert (stored.summary.verdict, summary.risk_class) == (None, None)
    assert any("local.generate" in what for what in summary.omitted)
    assert True not in [state.verified for state in summary.limit_states.values()]
