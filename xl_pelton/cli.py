"""The xl-pelton command. Each subcommand imports what it needs, so that none waits for the others' libraries."""

import gc
import json
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from xl_pelton import __version__
from xl_pelton.errors import InputError
from xl_pelton.files.disk import check_output, naming, read_bytes, write_files

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


class Edition(StrEnum):
    PLAIN = "plain"
    XLWINGS = "xlwings"
    LAMBDA = "lambda"

    @property
    def suffix(self) -> str:
        return ".xlsm" if self is Edition.XLWINGS else ".xlsx"


EDITION_HELP = "plain needs nothing; xlwings needs Excel on Windows and Python; lambda needs Excel 365 or 2024."
Site = Annotated[Path | None, typer.Argument(help="A .toml site file, or a filled workbook.", show_default=False)]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="An input. Repeat it for more.")]
Force = Annotated[bool, typer.Option("--force", help="Replace files that exist.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Output = Annotated[Path, typer.Option("--output", "-o", help="Where to write.")]
Font = Annotated[Path | None, typer.Option(help="A .ttf or .otf file, for a script that the built-in font lacks.")]


def _remark(remarks: Iterable[str]) -> None:
    for remark in remarks:
        print(f"note: {remark}", file=sys.stderr)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"xl-pelton {__version__}")
        raise typer.Exit


@app.callback()
def _about(version: Annotated[bool, typer.Option("--version", callback=_show_version, is_eager=True)] = False) -> None:
    """Design and price small Pelton and Banki water turbines in a spreadsheet."""


@app.command()
def build(
    site: Site = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The workbook to write.")] = None,
    settings: Settings = None,
    edition: Annotated[Edition | None, typer.Option(help=EDITION_HELP)] = None,
    prices: Annotated[Path | None, typer.Option(help="Your rates: a table, or an earlier workbook.")] = None,
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Design and price a site, print a summary, and write its workbook."""
    from xl_pelton.opening import open_site, store_paths_beside
    from xl_pelton.reports.summary import summary_text

    if output:
        edition = edition or (Edition.XLWINGS if output.suffix.lower() == ".xlsm" else Edition.PLAIN)
        if output.suffix.lower() != edition.suffix:
            raise InputError(f"{output}: the {edition} edition's file must end in {edition.suffix}")
        check_output(output, force, site, prices)
    outcome = open_site(site, settings or [], prices)
    if output:
        from xl_pelton.excel.writer import workbook_bytes

        store_paths_beside(outcome.entered, output)
        write_files({output: workbook_bytes(outcome.book, outcome.entered, str(edition))})
    _remark(outcome.entered.remarks)
    if as_json:
        print(json.dumps(outcome.results() | {"checks": outcome.checks, "notes": outcome.entered.remarks}, indent=2))
    else:
        print(summary_text(outcome) + (f"\n\nWrote {output}" if output else ""))


@app.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    edition: Annotated[Edition, typer.Option(help=EDITION_HELP)] = Edition.PLAIN,
    force: Force = False,
) -> None:
    """Write the blank templates: project, site, design, cost and maintenance."""
    from xl_pelton.excel.templates import TEMPLATES, template_book
    from xl_pelton.excel.writer import workbook_bytes
    from xl_pelton.scheme.entered import Entered

    paths = [folder / f"{name}{edition.suffix}" for name in ("project", *TEMPLATES)]
    for path in paths:
        check_output(path, force)
    _write({path: workbook_bytes(template_book(path.stem), Entered(), edition.value) for path in paths})


def _write(files: dict[Path, bytes]) -> None:
    write_files(files)
    print("\n".join(f"Wrote {path}" for path in files))


@app.command()
def quote(workbook: Path, output: Output, font: Font = None, force: Force = False) -> None:
    """Write the customer's quote as a PDF, from the workbook as you left it."""
    from xl_pelton.excel.quoted import read_quote
    from xl_pelton.reports.quote import quote_pdf

    if output.suffix.lower() != ".pdf":
        raise InputError(f"{output}: the quote's file must end in .pdf")
    check_output(output, force, workbook)
    with naming(workbook):
        quoted = read_quote(read_bytes(workbook), workbook.parent)
        pdf = quote_pdf(quoted, font)
    _write({output: pdf})
    _remark(quoted.remarks)


@app.command()
def flows(
    file: Path,
    unit: Annotated[str, typer.Option(help="The flow's unit, such as m3/s, l/s or cfs.")] = "",
    column: Annotated[str, typer.Option(help="The flow's column, by heading or by number from 1.")] = "",
    date_order: Annotated[str, typer.Option(help="dmy or mdy, for dates such as 03/04/2020.")] = "",
    as_json: AsJson = False,
) -> None:
    """Print the statistics of a flow record."""
    from xl_pelton.files.flows import read_flows

    record = read_flows(file, unit, column, date_order)
    _remark(record.remarks)
    statistics = record.statistics()
    lines = (f"{key:14}{value:{'.5g' * isinstance(value, float)}}" for key, value in statistics.items())
    print(json.dumps(statistics, indent=2) if as_json else "\n".join(lines))


@app.command()
def draw(output: Output, site: Site = None, settings: Settings = None, font: Font = None, force: Force = False) -> None:
    """Write the workshop drawings into a folder: DXF in millimetres, and one PDF."""
    from xl_pelton.opening import open_site
    from xl_pelton.reports.drawings import drawing_files

    outcome = open_site(site, settings or [])
    files = {output / name: data for name, data in drawing_files(outcome, font).items()}
    for path in files:
        check_output(path, force, site)
    _write(files)
    _remark(outcome.entered.remarks)


@app.command()
def screen(sites: Path, output: Output, force: Force = False) -> None:
    """Design one site for each row of a CSV file or a workbook."""
    from xl_pelton.files.screening import CHUNK_ROWS
    from xl_pelton.files.site_list import screen_file

    def progress(count: int) -> None:
        if count >= CHUNK_ROWS:
            print(f"{count:,} sites", end="\r" if sys.stderr.isatty() else "\n", file=sys.stderr, flush=True)

    check_output(output, force, sites)
    screened = screen_file(sites, output, progress)
    _remark(screened.remarks)
    print(f"Wrote {output}: {screened.sites:,} sites, {screened.problems:,} of them with a problem")


@app.command()
def doctor() -> None:
    """Say whether this machine can run the xlwings UDFs, and what to do if not."""
    from xl_pelton.doctor import examine

    findings = examine()
    for subject, found, advice in findings:
        print(f"{'NO' if advice else 'ok':4}{subject:10}{found:22}{advice}".rstrip())
    can = not any(finding.advice for finding in findings)
    print(f"This machine {'can' if can else 'cannot'} run the UDFs." + f" Its Python is {sys.executable}" * can)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a Windows pipe has no ³ or Đ
    # A build makes many small objects and keeps them all, so looking for garbage that often only costs time.
    gc.set_threshold(200_000)
    try:
        app(prog_name="xl-pelton")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
