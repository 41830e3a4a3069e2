"""xl-pelton doctor"""

import sys

from xl_pelton.commands import Argument

ARGUMENTS: list[Argument] = []


def doctor() -> None:
    """Say whether this machine can run the xlwings UDFs, and what to do if not."""
    from xl_pelton.addins.doctor import examine

    findings = examine()
    for subject, found, advice in findings:
        print(f"{'NO' if advice else 'ok':4}{subject:10}{found:22}{advice}".rstrip())
    can = not any(finding.advice for finding in findings)
    print(f"This machine {'can' if can else 'cannot'} run the UDFs." + f" Its Python is {sys.executable}" * can)
