import io
import re

import pypdf
import pytest

import xl_pelton
from tests import engines
from tests.support import ALPINE, ROOT, THRESHER, WORKBOOKS, build, command, settings

STREAM = WORKBOOKS / "examples" / "synthetic-stream.toml"
CHAPTERS = ["Verdict", "Site and hydrology", "Waterways", "Turbine", "Electrical side", "Energy", "Cost", "Cash flow"]
CHAPTERS += ["Sensitivity", "Open checks", "Assumptions and sources"]


def report(folder, *arguments):
    """Each page's text, on one line."""
    ran = command("report", *arguments, "-o", folder / "report.pdf", "--force")
    assert ran.status == 0, ran.err
    pages = pypdf.PdfReader(io.BytesIO((folder / "report.pdf").read_bytes())).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def rounded(value):
    return f"{float(f'{value:.3g}'):,.0f}"


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    return build(tmp_path_factory.mktemp("stream") / "stream.xlsx", STREAM)


def test_the_verdict_comes_first_and_every_chapter_follows(tmp_path, workbook):
    pages, site = report(tmp_path, STREAM, *settings(margin=0.1234)), xl_pelton.design(STREAM, margin=0.1234)
    assert 4 <= len(pages) <= 8
    text = " ".join(pages)
    places = [text.index(f"{number} {title}") for number, title in enumerate(CHAPTERS, 1)]
    assert places == sorted(places)
    assert "The scheme pays" in pages[0]
    assert f"{rounded(site.net_present_value)} CHF" in pages[0]
    assert f"{rounded(site.loan_payment)} CHF" in text
    assert "synthetic-flows.csv" in text
    assert not re.search(r"\b(None|nan|[Mm]argin)\b|12\.3 %", text)
    assert report(tmp_path, workbook) == report(tmp_path, STREAM)


def test_a_workbook_is_read_as_the_user_left_it(tmp_path, workbook):
    left = engines.type_into(workbook, tmp_path / "left.xlsx", {"tariff": 0.01, "firm_power_kw": 77.7})
    first, *_ = report(tmp_path, left)
    assert "does not pay" in first
    assert "77.7 kW" in first


def test_text_over_a_formula_is_named(tmp_path, workbook):
    left = engines.type_into(workbook, tmp_path / "left.xlsx", {"cost_per_kw": "ask"})
    assert command("report", left, "-o", tmp_path / "report.pdf").refused("cost_per_kw", "'ask'")


def test_users_text_stays_text(tmp_path):
    name = "=1+1 **bold** <b>{nb}</b> --x-- Річка"
    assert name in report(tmp_path, ALPINE, *settings(name=name))[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([THRESHER, *settings(scheme="mechanical")], ["No flow data", "pays at a tariff above", "drives its machine"]),
        ([ALPINE, *settings(penstock_rating=2, tariff=5, lifetime=100)], ["Do not build", "41–100"]),
        ([STREAM, *settings(currency="IDR", tariff=3000)], ["In million IDR"]),
        ([WORKBOOKS / "examples" / "jostedal.toml"], ["It is not known whether the scheme pays"]),
        ([ROOT / "tests" / "fixtures" / "format-1.xlsx"], ["Verdict"]),
    ],
    ids=["a mill", "a failed check", "large sums", "no price", "the first release's workbook"],
)
def test_a_report_says_what_is_missing_or_wrong(tmp_path, arguments, words):
    pages = report(tmp_path, *arguments)
    assert len(pages) <= 8
    assert [own for own in words if own not in " ".join(pages)] == []


def test_nothing_is_written_without_a_design_or_over_a_file(tmp_path):
    assert command("report", WORKBOOKS / "project.xlsx", "-o", tmp_path / "report.pdf").refused("head")
    assert command("report", ALPINE, "-o", tmp_path / "report.docx").refused(".pdf")
    assert list(tmp_path.iterdir()) == []
    (tmp_path / "report.pdf").write_text("mine")
    assert command("report", ALPINE, "-o", tmp_path / "report.pdf").refused("--force")
