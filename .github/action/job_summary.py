"""Writes reports as Markdown in which no text from a library or a user is markup."""

from __future__ import annotations

import re
from typing import Any

Report = dict[str, Any]

# GitHub drops a summary of more than 1 MiB.
MOST_BYTES = 900_000


def visible(text: object, most: int) -> str:
    whole = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(text))
    return whole if len(whole) <= most else whole[:most] + "…"


def inline(text: object) -> str:
    """Entities hide it from Markdown, and <code> from GitHub's mentions, links and emoji."""
    line = visible(text, 200).replace("\n", " ")
    return "<code>" + re.sub(r"[^A-Za-z0-9 ]", lambda c: f"&#{ord(c[0])};", line) + "</code>"


def block(text: object) -> str:
    body = visible(text, 4000)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
    return f"{fence}text\n{body}\n{fence}"


def table(heads: list[str], rows: list[tuple[str, list[int]]]) -> str:
    lines = [heads, ["---", *["---:"] * (len(heads) - 1)]]
    lines += [[inline(name), *(f"{number:,}" for number in numbers)] for name, numbers in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def labelled(record: Report, *keys: str) -> str:
    return block("\n".join(f"{key}: {record[key]}" for key in keys if record.get(key)))


def baseline_parts(baseline: Report) -> list[str]:
    lines = [f"new: {signature}" for signature in baseline["new"]]
    for kind in "shared", "fixed":
        lines += [f"{kind}: {each['signature']}, as in {each['case']}" for each in baseline[kind]]
    slowest = sorted(baseline["times"], key=lambda times: -times["ratio"])[:5]
    lines += [
        f"{times['operation']} up to {times['up_to_limbs']} limbs: {times['ratio']} times as long"
        for times in slowest
    ]
    name = inline(f"{baseline['name']} {baseline['version']}")
    return [f"#### Beside the baseline, {name}", block("\n".join(lines))]


def stress_parts(report: Report) -> list[str]:
    rows, notes = [], []
    for backend in report["backends"]:
        operations = backend["operations"]
        counts = [sum(entry[key] for entry in operations) for key in ("unsupported", "failed")]
        rows.append((f"{backend['name']} {backend['version']}", [backend["cases"], *counts]))
        notes += [f"{inline(backend['name'])}: {inline(note)}" for note in backend.get("notes", [])]
    parts = [table(["Library", "Cases", "Unsupported", "Failed"], rows), *notes]
    if report.get("shortfalls"):
        parts += ["#### Not tested", block("\n".join(report["shortfalls"]))]
    if "baseline" in report:
        parts += baseline_parts(report["baseline"])
    for found in sorted(report["findings"], key=lambda found: bool(found["known"])):
        parts.append(
            f"#### {'Known' if found['known'] else 'Finding'} {inline(found['signature'])}"
        )
        parts.append(labelled(found, "case", "call", "symptom", "seen", "expected", "known"))
        if found.get("report"):
            parts.append(block(found["report"]))
        if found.get("test") and not found["known"]:
            parts.append(block(found["test"]))
    return parts


def campaign_parts(report: Report) -> list[str]:
    rows = [
        (t["target"], [t["runs"], t["edges_covered"], t["corpus_files"], len(t["findings"])])
        for t in report["targets"]
    ]
    parts = [table(["Target", "Runs", "Edges", "Corpus files", "Findings"], rows)] if rows else []
    if report["error"]:
        parts.append(block(report["error"]))
    if report["unmatched_known"]:
        parts += ["#### Given as known, but not seen", block("\n".join(report["unmatched_known"]))]
    for target in report["targets"]:
        name = inline(target["target"])
        parts.append(f"Sanitizer of {name}: {inline(target['sanitizer'])}")
        if blind := target["uninstrumented"]:
            parts.append(f"No coverage and no sanitizer in {', '.join(map(inline, blind))}")
        if target["never_ran"]:
            parts += [f"#### No right answer in {name}", block("\n".join(target["never_ran"]))]
        if target["error"]:
            parts += [f"#### Error in {name}", block(target["error"])]
        for found in target["findings"]:
            parts += [f"#### Finding in {name}", labelled(found, "cause", "input", "reproduce")]
        for saved in target["saved_findings"]:
            label = "Known" if saved["known"] else "Saved for replay"
            details = labelled(saved, "case", "file", "replay")
            parts += [f"#### {label} {inline(saved['signature'])}", details]
    return parts


def document(parts: list[str]) -> str:
    """Cuts only between parts, so that no code block is left open."""
    size = 0
    for count, part in enumerate(parts):
        size += len(part.encode()) + 2
        if size > MOST_BYTES:
            parts = [*parts[:count], "The rest is in the artifact."]
            break
    return "\n\n".join(parts) + "\n"
