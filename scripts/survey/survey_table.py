"""The survey's table, and its place in a Markdown page."""

import os
import re
from pathlib import Path
from typing import Any

from second_opinion import Opinion
from subjects import Subject

BEGIN, END = "<!-- make survey: begin -->", "<!-- make survey: end -->"
HEADER = [
    "| Library | Type | Version | Seconds | Cases | Declined | Findings |",
    "|---|---|---|---|---|---|---|",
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


def row(subject: Subject, seconds: int, report: dict[str, Any], opinions: list[Opinion]) -> str:
    (backend,) = report["backends"]
    declined = sum(operation["unsupported"] for operation in backend["operations"])
    cells = [
        subject.library,
        subject.kind and f"`{subject.kind}`",
        backend["version"],
        str(seconds),
        f"{backend['cases']:,}",
        f"{declined / max(1, backend['cases'] + declined):.1%}",
        findings_cell(report["findings"], opinions),
    ]
    return f"| {' | '.join(cells)} |"


def around_table(page: Path) -> tuple[str, str]:
    """The text before and after the table."""
    parts = re.split(f"(?<={BEGIN}).*?(?={END})", page.read_text(encoding="utf-8"), flags=re.S)
    if len(parts) != 2:
        raise ValueError(f"{page} must have {BEGIN} and then {END}, once each")
    return parts[0], parts[1]


def write_table(page: Path, rows: list[str]) -> None:
    before, after = around_table(page)
    replace_file(page, "\n".join([before, "", *HEADER, *rows, "", after]))
