"""What each command does. Each imports what it needs, so that none waits for the others' libraries."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path

from xl_pelton.errors import InputError
from xl_pelton.files.disk import check_output, naming, read_bytes, write_files

SUFFIXES = {"plain": ".xlsx", "xlwings": ".xlsm", "lambda": ".xlsx"}


def _remark(remarks: Iterable[str]) -> None:
    for remark in remarks:
        print(f"note: {remark}", file=sys.stderr)


def _write(files: dict[Path, bytes]) -> None:
    write_files(files)
    print("\n".join(f"Wrote {path}" for path in files))


def build(
    site: Path | None,
    output: Path | None,
    settings: list[str],
    edition: str | None,
    prices: Path | None,
    as_json: bool,
    force: bool,
) -> None:
    """Design and price a site, print a summary, and write its workbook."""
    from xl_pelton.opening import open_site, store_paths_beside
    from xl_pelton.reports.summary import summary_text

    edition = edition or ("xlwings" if output and output.suffix.lower() == SUFFIXES["xlwings"] else "plain")
    if output:
        if output.suffix.lower() != SUFFIXES[edition]:
            raise InputError(f"{output}: the {edition} edition's file must end in {SUFFIXES[edition]}")
        check_output(output, force, site, prices)
    outcome = open_site(site, settings, prices)
    if output:
        from xl_pelton.excel.writer import workbook_bytes

        store_paths_beside(outcome.entered, output)
        write_files({output: workbook_bytes(outcome.book, outcome.entered, edition)})
    _remark(outcome.entered.remarks)
    if as_json:
        print(json.dumps(outcome.results() | {"checks": outcome.checks, "notes": outcome.entered.remarks}, indent=2))
    else:
        print(summary_text(outcome) + (f"\n\nWrote {output}" if output else ""))


def new(folder: Path, edition: str | None, force: bool) -> None:
    """Write the blank templates: project, site, design, cost and maintenance."""
    from xl_pelton.excel.templates import TEMPLATES, template_book
    from xl_pelton.excel.writer import workbook_bytes
    from xl_pelton.scheme.entered import Entered

    edition = edition or "plain"
    paths = [folder / f"{name}{SUFFIXES[edition]}" for name in ("project", *TEMPLATES)]
    for path in paths:
        check_output(path, force)
    _write({path: workbook_bytes(template_book(path.stem), Entered(), edition) for path in paths})


def quote(workbook: Path, output: Path, font: Path | None, force: bool) -> None:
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


def flows(file: Path, unit: str, column: str, date_order: str, as_json: bool) -> None:
    """Print the statistics of a flow record."""
    from xl_pelton.files.flows import read_flows

    record = read_flows(file, unit, column, date_order)
    _remark(record.remarks)
    statistics = record.statistics()
    lines = (f"{key:14}{value:{'.5g' * isinstance(value, float)}}" for key, value in statistics.items())
    print(json.dumps(statistics, indent=2) if as_json else "\n".join(lines))


def draw(site: Path | None, output: Path, settings: list[str], font: Path | None, force: bool) -> None:
    """Write the workshop drawings: DXF files in millimetres, and one PDF."""
    from xl_pelton.opening import open_site
    from xl_pelton.reports.drawings import drawing_files

    outcome = open_site(site, settings)
    files = {output / name: data for name, data in drawing_files(outcome, font).items()}
    for path in files:
        check_output(path, force, site)
    _write(files)
    _remark(outcome.entered.remarks)


def screen(sites: Path, output: Path, force: bool) -> None:
    """Design one site for each row of a CSV file or a workbook."""
    from xl_pelton.files.screening import CHUNK_ROWS
    from xl_pelton.files.site_list import screen_file

    def progress(count: int) -> None:
        if count >= CHUNK_ROWS:
            print(f"{count:,} sites", end="\r" if sys.stderr.isatty() else "\n", file=sys.stderr, flush=True)

    check_output(output, force, sites)
    screened = screen_file(sites, output, progress)
    _remark(screened.remarks)
    print(f"Inputs: {', '.join(screened.inputs)}")
    print(f"Wrote {output}: {screened.sites:,} sites, {screened.problems:,} of them with a problem")


def doctor() -> None:
    """Say whether this machine can run the xlwings UDFs, and what to do if not."""
    from xl_pelton.addins.doctor import examine

    findings = examine()
    for subject, found, advice in findings:
        print(f"{'NO' if advice else 'ok':4}{subject:10}{found:22}{advice}".rstrip())
    can = not any(finding.advice for finding in findings)
    print(f"This machine {'can' if can else 'cannot'} run the UDFs." + f" Its Python is {sys.executable}" * can)
