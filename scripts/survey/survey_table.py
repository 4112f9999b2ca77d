"""The survey's table, and its place in a Markdown page."""

import os
import re
from pathlib import Path
from typing import Any

from second_opinion import Opinion

BEGIN, END = "<!-- make survey: begin -->", "<!-- make survey: end -->"
HEADER = [
    "| Library | Version | Types | Seconds each | Cases | Findings |",
    "|---|---|--:|--:|--:|---|",
]


def replace_file(path: Path, text: str) -> None:
    """A reader, or a run that is cut short, sees either the old text or the new."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def findings_cell(findings: list[dict[str, Any]], opinions: list[Opinion]) -> str:
    entries = set()
    for finding, opinion in zip(findings, opinions, strict=True):
        call = (finding.get("request") or "").partition(" ")[0]
        remark = "" if opinion is Opinion.AGREES else f" ({opinion.value})"
        entries.add((f"`{call}` " if call else "") + finding["symptom"] + remark)
    return ", ".join(sorted(entries)) or "None"


def row(library: str, seconds: int, reports: list[Any], opinions: list[Opinion]) -> str:
    """There is a report for each type, and an opinion for each of their findings."""
    cells = [
        library,
        reports[0]["backends"][0]["version"].split()[0],
        str(len(reports)),
        str(seconds),
        f"{sum(report['cases'] for report in reports):,}",
        findings_cell([one for report in reports for one in report["findings"]], opinions),
    ]
    return f"| {' | '.join(cells)} |"


def around_table(page: Path) -> tuple[str, str]:
    """The text before and after the table."""
    parts = re.split(f"(?<={BEGIN}).*?(?={END})", page.read_text(encoding="utf-8"), flags=re.S)
    if len(parts) != 2:
        raise ValueError(f"{page} must have {BEGIN} and then {END}, once each")
    return parts[0], parts[1]


def write_table(page: Path, rows: dict[str, str | None]) -> None:
    """A library with no new row keeps the one that it has."""
    before, after = around_table(page)
    lines = page.read_text(encoding="utf-8").removeprefix(before).removesuffix(after).splitlines()
    old = {line.split(" | ")[0].removeprefix("| "): line for line in lines}
    body = filter(None, (new or old.get(library) for library, new in rows.items()))
    replace_file(page, "\n".join([before, "", *HEADER, *body, "", after]))
